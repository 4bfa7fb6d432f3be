//! Eases how much of a clip shows, and how firmly each limb is held to its contact.

use serde::{Deserialize, Serialize};

use super::Cue;
use crate::climb::ClimbState;
use crate::motion::ease::{approach, lerp, smooth};
use crate::rig::Overlay;

/// What the game asks for in the present state. Shares run from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mix {
    pub share: f32,
    /// For the hands, then the feet.
    pub ik: [f32; 2],
    /// Whether a mantle's clip places the hips.
    pub is_led: bool,
    /// How long a change from 0 to 1 takes.
    pub blend_time: f32,
}

impl Mix {
    pub const PROCEDURAL: Self = Self { share: 0.0, ik: [1.0; 2], is_led: false, blend_time: 0.25 };
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Levels {
    share: f32,
    ik: [f32; 2],
    led: f32,
    holds: [f32; 4],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mixer {
    /// The last tick's and this one's.
    levels: [Levels; 2],
    is_showing: bool,
}

impl Mixer {
    /// How long a limb takes to go back to the clip once it lets go.
    const LETTING_GO: f32 = 0.3;

    /// `is_posing` says whether any of the figure shows.
    pub fn step(&mut self, cue: &Cue, mix: Mix, is_posing: bool, delta: f32) {
        let last = self.levels[1];
        // The whole figure fades in and out, so nothing within it need change meanwhile.
        let is_new = !std::mem::replace(&mut self.is_showing, is_posing);
        if cue.state == ClimbState::None {
            self.levels = [if is_posing { last } else { Levels::default() }; 2];
            return;
        }
        let ease = |value: f32, target: f32, seconds: f32| {
            let target = if target.is_nan() { 0.0 } else { target.clamp(0.0, 1.0) };
            if is_new { target } else { approach(value, target, delta / seconds.max(0.05)) }
        };
        // A steady rate would start and stop with a jerk.
        let glide = |value: f32, target: f32| {
            let pace = (4.0 * (target - value).abs()).clamp(0.25, 1.4);
            ease(value, target, mix.blend_time / if pace.is_nan() { 1.0 } else { pace })
        };
        let now = Levels {
            share: glide(last.share, if cue.is_starting { 0.0 } else { mix.share }),
            ik: [0, 1].map(|pair| glide(last.ik[pair], mix.ik[pair])),
            led: ease(last.led, mix.is_led.into(), mix.blend_time),
            holds: [0, 1, 2, 3].map(|limb| {
                let arrival = cue.arrivals[limb];
                let eased = ease(last.holds[limb], arrival.is_some().into(), Self::LETTING_GO);
                eased.max(arrival.unwrap_or(0.0))
            }),
        };
        self.levels = [if is_new { now } else { last }, now];
    }

    /// `between` is how far the drawn frame lies from the last tick to this one.
    pub fn overlay(&self, between: f32) -> Overlay {
        let level =
            |of: &dyn Fn(&Levels) -> f32| lerp(of(&self.levels[0]), of(&self.levels[1]), between);
        let ik = [0, 1].map(|pair| level(&|it| it.ik[pair]));
        Overlay {
            share: level(&|it| it.share),
            grips: [0, 1, 2, 3].map(|limb| smooth(level(&|it| it.holds[limb])) * ik[limb / 2]),
            fit: ik[0].max(ik[1]),
            led: smooth(level(&|it| it.led)),
            ..Overlay::default()
        }
    }
}

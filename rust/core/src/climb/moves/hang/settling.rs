//! The trunk as it eases from one stance to the next.

use glam::{Quat, Vec3, Vec4, Vec4Swizzles};
use serde::{Deserialize, Serialize};

use crate::climb::Context;
use crate::climb::ledge::HangStance;
use crate::humanoid::posture::TrunkFit;
use crate::motion::{Frame, Spring, SpringTuning};

/// A stance's numbers, in the hang's space, grouped so that each group rides one spring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Channels<T> {
    /// The hips' position, then their pitch.
    hips: T,
    /// The body's position, then the ground's height.
    body: T,
    /// Head tilt, room and brace.
    ease: T,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settling {
    now: Channels<Spring<Vec4>>,
    wanted: Channels<Vec4>,
    swivels: Vec4,
}

impl Settling {
    pub fn new(cx: &Context, stance: &HangStance) -> Self {
        let mut settling = Self::default();
        settling.aim_for(cx, stance);
        let Channels { hips, body, ease } = settling.wanted;
        let [hips, body, ease] = [hips, body, ease].map(Spring::at);
        Self { now: Channels { hips, body, ease }, ..settling }
    }

    pub fn aim_for(&mut self, cx: &Context, stance: &HangStance) {
        let trunk = &stance.trunk;
        self.wanted = Channels {
            hips: trunk.hips.position.extend(trunk.pitch),
            body: stance.body.extend(stance.floor.unwrap_or(-1.5 * cx.dims.standing_reach())),
            ease: Vec4::new(trunk.head_tilt, trunk.room, f32::from(stance.is_braced()), 0.0),
        };
        self.swivels = stance.swivels;
    }

    pub fn step(&mut self, cx: &Context, delta: f32) {
        let (now, wanted) = (&mut self.now, &self.wanted);
        // Moving out gets clear of something, and moving up lets a hand reach, so those come sooner.
        let tuning = |is_urgent: bool| {
            SpringTuning::new(if is_urgent { 2.8 } else { 1.7 } / cx.timed(1.0), 1.0)
        };
        now.hips.step(
            wanted.hips,
            tuning((wanted.hips - now.hips.value).yz().max_element() > cx.sized(0.01)),
            delta,
        );
        now.body.step(wanted.body, tuning(wanted.body.z > now.body.value.z), delta);
        now.ease.step(wanted.ease, tuning(true), delta);
    }

    /// Stops the body on its way in to the wall, at `out`.
    pub fn hold_off(&mut self, out: f32) {
        let body = &mut self.now.body;
        if body.value.z < out {
            (body.value.z, body.velocity.z) = (out, 0.0);
        }
    }

    /// Swings the trunk about the hands, feet toward the wall.
    pub fn tip(&mut self, angle: f32) {
        for hips in [&mut self.now.hips.value, &mut self.wanted.hips] {
            *hips = (Quat::from_rotation_x(angle) * hips.truncate()).extend(hips.w + angle);
        }
    }

    pub fn hips(&self) -> Frame {
        Frame::new(self.now.hips.value.truncate(), Quat::from_rotation_x(self.now.hips.value.w))
    }

    pub fn trunk(&self) -> TrunkFit {
        let (pitch, ease) = (self.now.hips.value.w, self.now.ease.value);
        TrunkFit {
            hips: self.hips(),
            pitch,
            curl: Vec3::ZERO,
            head_tilt: ease.x,
            room: ease.y.max(0.0),
        }
    }

    pub fn body(&self) -> Vec3 {
        self.now.body.value.truncate()
    }

    /// Where the body is headed.
    pub fn wanted_body(&self) -> Vec3 {
        self.wanted.body.truncate()
    }

    pub fn floor(&self) -> f32 {
        self.now.body.value.w
    }

    /// 1 with feet on the wall and 0 hanging free.
    pub fn brace(&self) -> f32 {
        self.now.ease.value.z
    }

    pub fn swivels(&self) -> Vec4 {
        self.swivels
    }
}

//! A spine on its trail: what bones and plain segments share.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::lay::lay;
use super::spine::{Link, Spine};
use super::sway::Sway;
use super::{Head, SnakeSettings, Trail};
use crate::motion::Frame;
use crate::world::Supports;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SnakeBody {
    pub spine: Spine,
    pub trail: Trail,
    /// How far time has moved the wave, in turns.
    beat: f32,
    /// Each joint's place as last laid, with the trail's heading there.
    #[serde(skip)]
    pub joints: Vec<Frame>,
    #[serde(skip)]
    targets: Vec<Frame>,
}

/// A chain as its clip poses it.
#[derive(Clone, Copy, Default)]
pub struct Posed<'a> {
    /// `None` where they are at rest.
    pub links: Option<&'a [Link]>,
    /// How far the head is from its rest, in the spine's space.
    pub shift: Vec3,
}

impl SnakeBody {
    pub fn new(spine: Spine) -> Self {
        Self { spine, ..Self::default() }
    }

    pub fn pass_time(&mut self, settings: &SnakeSettings, delta: f32) {
        self.beat = (self.beat + settings.wave_frequency * delta).fract();
    }

    /// Lays [`Self::joints`] behind `head`. `localize` takes world space into the spine's.
    pub fn lay(
        &mut self,
        head: &Head,
        posed: Posed,
        settings: &SnakeSettings,
        supports: &impl Supports,
        localize: impl Fn(Frame) -> Frame,
    ) {
        let path = self.trail.frames(head, settings, supports).map(localize);
        let links = self.spine.links().iter().map(|link| (link.length, link.end.with_z(0.0)));
        lay(path, links, settings.fold_corners, &mut self.joints);
        let is_at_rest = posed.links.is_none() && posed.shift == Vec3::ZERO;
        if (is_at_rest && settings.wave_amplitude == 0.0) || self.spine.length() == 0.0 {
            return;
        }
        let (travelled, room_at) = self.trail.rooms(head, settings, supports);
        let sway = Sway {
            spine: &self.spine,
            posed: posed.links,
            shift: posed.shift,
            phase: (travelled / f64::from(settings.wave_length)).fract() as f32 + self.beat,
            settings,
        };
        sway.apply(room_at, &mut self.joints, &mut self.targets);
    }
}

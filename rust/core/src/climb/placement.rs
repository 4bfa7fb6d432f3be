//! Where an activity puts the body and the trunk.

use glam::{Quat, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::context::upright;
use crate::motion::Frame;
use crate::motion::ease::lerp;

/// In world space, before any sway. See [`Figure`](crate::rig::Figure) for the trunk's parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    /// What the trunk swings about, with +Z away from the wall.
    pub pivot: Frame,
    pub body: Frame,
    pub hips: Frame,
    pub spine: Vec3,
    pub head: Vec3,
    pub swivels: Vec4,
    /// How much nearer the wall the trunk could come.
    pub room: f32,
    /// 1 with the feet bearing weight, and 0 hanging free.
    pub brace: f32,
    /// The height that loose feet stay above.
    pub floor: f32,
}

impl Placement {
    /// The same placement after its support has taken its pivot to `pivot`.
    pub fn carried_to(&self, pivot: Frame) -> Self {
        let rise = pivot.position.y - self.pivot.position.y;
        let turn = upright(pivot.z()) * upright(self.pivot.z()).inverse();
        // A support may tip over, but what hangs from it only turns about Y.
        let follow = |frame: Frame| {
            let position = pivot.position + turn * (frame.position - self.pivot.position);
            Frame::new(position, (turn * frame.rotation).normalize())
        };
        Self {
            pivot: follow(self.pivot),
            body: follow(self.body),
            hips: follow(self.hips),
            floor: self.floor + rise,
            ..*self
        }
    }

    /// `turn` is about how far `to` is turned about Y. It says which way round a half turn goes.
    pub fn lerp(&self, to: &Self, turn: f32, t: f32) -> Self {
        let between = |from: Frame, to: Frame| {
            let unturned = Frame::new(to.position, Quat::from_rotation_y(-turn) * to.rotation);
            let Frame { position, rotation } = from.lerp(unturned, t);
            Frame::new(position, Quat::from_rotation_y(turn * t) * rotation)
        };
        Self {
            pivot: between(self.pivot, to.pivot),
            body: between(self.body, to.body),
            hips: between(self.hips, to.hips),
            spine: self.spine.lerp(to.spine, t),
            head: self.head.lerp(to.head, t),
            swivels: self.swivels.lerp(to.swivels, t),
            room: lerp(self.room, to.room, t),
            brace: lerp(self.brace, to.brace, t),
            floor: lerp(self.floor, to.floor, t),
        }
    }

    pub fn moved(&self, offset: Vec3) -> Self {
        let [pivot, body, hips] = [self.pivot, self.body, self.hips].map(|it| it.moved(offset));
        Self { pivot, body, hips, ..*self }
    }
}

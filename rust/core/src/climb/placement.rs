//! Where an activity puts the body and the trunk.

use glam::{Quat, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::Context;
use crate::motion::ease::lerp;
use crate::motion::{Frame, upright};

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
    /// 0 on a wall, and 1 where loose arms hang at the sides and knees may come up to the chest.
    pub upright: f32,
}

impl Placement {
    /// On `ground`, with the hips lowered by `crouch` leg lengths.
    pub fn standing(cx: &Context, ground: Frame, crouch: f32) -> Self {
        let ground = Frame::new(ground.position, upright(ground.z()));
        let sink = Vec3::new(0.0, -1.0, 0.6) * crouch * cx.build.leg();
        Self {
            pivot: ground * Frame::at(cx.build.hips),
            body: ground.moved(Vec3::Y * cx.body.height() / 2.0),
            hips: ground * Frame::at(cx.build.hips + sink),
            spine: Vec3::X * -crouch,
            head: Vec3::X * -crouch,
            swivels: Vec4::splat(0.15),
            room: 0.0,
            brace: 1.0,
            floor: ground.position.y,
            upright: 1.0,
        }
    }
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
            upright: lerp(self.upright, to.upright, t),
        }
    }

    pub fn moved(&self, offset: Vec3) -> Self {
        let [pivot, body, hips] = [self.pivot, self.body, self.hips].map(|it| it.moved(offset));
        Self { pivot, body, hips, ..*self }
    }
}

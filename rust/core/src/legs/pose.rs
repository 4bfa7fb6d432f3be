//! Turns the feet of the last two ticks into bone rotations.

use glam::{Quat, Vec3};

use super::{Gait, Leg};
use crate::motion::{Frame, ease};
use crate::rig::{BoneTransform, ChainJob};
use crate::world::Supports;

/// One drawn frame.
#[derive(Clone, Copy)]
pub struct Drawn<'a, S> {
    pub supports: &'a S,
    /// The skeleton, in world space.
    pub body: BoneTransform,
    /// How far the frame lies from the tick before last to the last, 0..=1.
    pub fraction: f32,
}

impl Gait {
    /// Takes the trunk bone from its animated pose to where the legs hold it, in skeleton space.
    pub fn shift(&self, fraction: f32) -> BoneTransform {
        let (before, now) = (self.trunk.previous, self.trunk.shift);
        BoneTransform::new(if fraction >= 1.0 { now } else { before.lerp(now, fraction) }, 1.0)
    }

    /// A foot in world space, turned as the skeleton would be if it stood there at rest.
    pub fn foot(&self, leg: usize, drawn: &Drawn<impl Supports>) -> Option<Frame> {
        let foot = self.feet.get(leg)?;
        let body = drawn.body * self.shift(drawn.fraction);
        let now = foot.frame(drawn.supports, body);
        if drawn.fraction >= 1.0 || foot.previous == foot.place {
            return Some(now);
        }
        let before = foot.previous.frame(drawn.supports, body);
        Some(before.map_or(now, |before| before.lerp(now, drawn.fraction)))
    }

    /// Whether the foot is down. Between ticks, one that has just landed is still on its way.
    pub fn is_planted(&self, leg: usize, supports: &impl Supports, fraction: f32) -> bool {
        self.feet.get(leg).is_some_and(|foot| {
            foot.support().is_some_and(|support| supports.frame_of(support).is_some())
                && (fraction >= 1.0 || foot.previous == foot.place)
        })
    }
}

impl Leg {
    /// Gives each bone its rotation in its parent's space, to stand on `foot`. `parent` is the
    /// animated pose of the leg's parent bone in world space, shifted with the trunk, and
    /// `extension` folds the leg from 1 down to 0.
    pub fn pose(
        &self,
        foot: Frame,
        body: BoneTransform,
        parent: BoneTransform,
        extension: f32,
        mut write: impl FnMut(usize, Quat),
    ) {
        let ankle = foot.rotation * self.ankle.unwrap_or(Vec3::ZERO) * body.scale;
        let target = self.parent_rest.point(parent.local_point(foot.position + ankle));
        let target = self.root.lerp(target, ease::lerp(0.3, 1.0, extension));
        let solution = ChainJob { start: self.root, target }.solve(&self.chain);
        let sole = self
            .ankle
            .map(|_| self.parent_rest.rotation * parent.rotation.inverse() * foot.rotation);
        let mut above = self.parent_rest.rotation;
        for ((&bone, &rest), turn) in
            self.bones.iter().zip(&self.rest_rotations).zip(solution.turns().chain(sole))
        {
            let rotation = turn * rest;
            write(bone, (above.inverse() * rotation).normalize());
            above = rotation;
        }
    }
}

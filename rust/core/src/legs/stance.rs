//! A leg and its settings, on a body in the world.

use glam::Vec3;

use super::{Leg, LegSettings};
use crate::motion::{Frame, direction_or, flatten, turn_between};
use crate::rig::{BoneTransform, ChainJob};
use crate::world::Hit;

/// The widest stance that a rest pose gives, as a share of the leg. It leaves room for a stride.
const WIDEST_STANCE: f32 = 0.74;

/// Everything here is in world space. A foot is a frame at its pad, turned as the skeleton would
/// be if it stood there at rest.
#[derive(Clone, Copy)]
pub struct LegStance<'a> {
    pub leg: &'a Leg,
    pub settings: &'a LegSettings,
    pub body: BoneTransform,
    /// In skeleton space.
    pub rig_up: Vec3,
    /// The unit normal of the plane through the root that the leg is kept in.
    pub plane: Option<Vec3>,
}

impl LegStance<'_> {
    pub fn length(&self) -> f32 {
        self.leg.length() * self.body.scale.abs()
    }

    /// From a flat foot's sole up to its ankle, which [`Self::length`] leaves out.
    pub fn foot_height(&self) -> f32 {
        self.leg.ankle.map_or(0.0, Vec3::length) * self.body.scale.abs()
    }

    pub fn stride(&self) -> f32 {
        self.settings.stride * self.length()
    }

    pub fn root(&self) -> Vec3 {
        self.body.point(self.leg.root)
    }

    pub fn up(&self) -> Vec3 {
        self.normal(self.body.frame())
    }

    pub fn outward(&self) -> Vec3 {
        self.body.rotation * self.leg.outward * self.body.scale.signum()
    }

    /// The normal of the surface that `foot` would lie on.
    pub fn normal(&self, foot: Frame) -> Vec3 {
        foot.rotation * self.rig_up * self.body.scale.signum()
    }

    /// The foot in its rest pose.
    pub fn rest(&self) -> Frame {
        Frame::new(self.body.point(self.leg.pad), self.body.rotation)
    }

    pub fn foot_on(&self, hit: &Hit) -> Frame {
        Frame::new(hit.point, turn_between(self.up(), hit.normal) * self.body.rotation)
    }

    /// Where the foot belongs on level ground, halfway through its stride.
    pub fn home(&self) -> Vec3 {
        let reach = self.leg.pad - self.leg.root;
        let spread = flatten(reach, self.rig_up);
        let drop = reach - spread;
        let width = |share: f32| {
            ((share * self.leg.length()).powi(2) - drop.length_squared()).max(0.0).sqrt()
        };
        let spread = match self.settings.cast_radius {
            0.0 => spread.clamp_length_max(width(WIDEST_STANCE).max(0.6 * spread.length())),
            radius => self.leg.outward * width(radius),
        };
        self.turn_into_plane(self.body.point(self.leg.root + drop + spread))
    }

    /// Where the foot hangs with no foothold, moved by `offset` leg lengths in skeleton space.
    pub fn hanging(&self, offset: Vec3) -> Frame {
        let (leg, settings) = (self.leg, self.settings);
        let offset = (offset + self.rig_up * settings.rest_lift) * leg.length();
        let point = self.body.point(leg.root.lerp(leg.pad, settings.rest_reach) + offset);
        let foot = Frame::new(self.turn_into_plane(point), self.body.rotation);
        self.within_reach(foot, self.range().1.max(self.reach(self.rest()).length()))
    }

    /// `vector`, less any part that leaves the leg's plane.
    pub fn in_plane(&self, vector: Vec3) -> Vec3 {
        self.plane.map_or(vector, |normal| flatten(vector, normal))
    }

    fn turn_into_plane(&self, point: Vec3) -> Vec3 {
        let Some(normal) = self.plane else { return point };
        let reach = point - self.root();
        let way = direction_or(flatten(reach, normal), normal.any_orthonormal_vector());
        self.root() + way * reach.length()
    }

    /// From the root to the end of the chain that stands on `foot`.
    pub fn reach(&self, foot: Frame) -> Vec3 {
        let ankle = self.leg.ankle.map_or(Vec3::ZERO, |ankle| foot.rotation * ankle);
        foot.position - self.root() + ankle * self.body.scale
    }

    /// The least and the most reach at which a foot stays planted. The rest pose is always within.
    pub fn range(&self) -> (f32, f32) {
        let (shortest, longest) = self.limits();
        let at_rest = self.reach(self.rest()).length();
        let upright = if self.is_upright(self.rest().position) { 1.005 * at_rest } else { 0.0 };
        let most = (self.settings.max_reach * longest).max(upright).min(longest);
        let least = (self.settings.min_reach * longest).min(0.8 * at_rest);
        (least.min(most - LegSettings::NARROWEST_RANGE * longest).max(1.1 * shortest), most)
    }

    /// The least and the most that the bones can span.
    pub fn limits(&self) -> (f32, f32) {
        (self.leg.chain.shortest() * self.body.scale.abs(), self.length())
    }

    pub fn can_reach(&self, foot: Frame) -> bool {
        let (shortest, longest) = self.limits();
        (shortest..=longest).contains(&self.reach(foot).length())
    }

    /// Whether the leg would stand under its root like a pillar, to reach `point`.
    pub fn is_upright(&self, point: Vec3) -> bool {
        (self.root() - point).normalize_or_zero().dot(self.up()) > 0.75
    }

    /// Draws `foot` in to where the leg need not lock straight.
    pub fn within_reach(&self, foot: Frame, most: f32) -> Frame {
        let reach = self.reach(foot);
        foot.moved(reach.clamp_length_max(most) - reach)
    }

    /// Calls `is_clear` along each bone of the leg that stands on `foot`, while it answers true.
    pub fn trace(&self, foot: Frame, mut is_clear: impl FnMut(Vec3, Vec3) -> bool) -> bool {
        let target = self.body.local_point(self.root() + self.reach(foot));
        let solution = ChainJob { start: self.leg.root, target }.solve(&self.leg.chain);
        let mut from = self.root();
        let mut joints = solution.joints().map(|joint| self.body.point(joint));
        joints.all(|joint| is_clear(std::mem::replace(&mut from, joint), joint))
    }
}

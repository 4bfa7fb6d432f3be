//! Bends a mantle clip's root motion to a real ledge: a hand to the lip, then a foot to the top.

use glam::{Vec2, Vec3};

use super::{MantleCue, Windows};
use crate::climb::MantleKind;
use crate::motion::ease::{inverse_lerp_clamped, lerp, smoothstep};
use crate::rig::{BodyDimensions, Landmark, Limb};

/// Where the clip's own origin lies in the lip's space, as the clip goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bend {
    start: Vec3,
    /// Each window, and the origin at its end.
    stages: [(Vec2, Vec3); 3],
    /// The window in which the clip takes over from the procedural pose, if not at once.
    entry: Option<Vec2>,
}

pub struct BendJob<'a> {
    pub mantle: &'a MantleCue,
    /// Where the hips are as the mantle begins, in the world.
    pub hips: Vec3,
    pub windows: Windows,
    pub dims: &'a BodyDimensions,
    /// A landmark in the clip's figure space, root motion included, at a progress from 0 to 1.
    pub clip: &'a dyn Fn(Landmark, f32) -> Vec3,
}

impl BendJob<'_> {
    /// The least time over which a correction is spread, in seconds.
    const QUICKEST: f32 = 0.25;

    pub fn solve(&self) -> Bend {
        let (mantle, Windows { hand, foot }) = (self.mantle, self.windows);
        let (kind, lip) = (mantle.status.kind, mantle.status.lip);
        let joined = self.windows.progress(kind, mantle.moment);
        let least = Self::QUICKEST * mantle.rate * self.windows.slope(kind);
        // A mantle that joins its clip late still needs time for each correction.
        let fit = |from: f32, to: f32| {
            let from = from.max(joined).min(1.0 - least);
            Vec2::new(from, to.max(from + least))
        };
        let stand = lip.local_point(mantle.status.stand);
        let on_lip = self.hand_to_lip();
        Bend {
            entry: self.entry(on_lip).map(|entry| fit(entry - 0.3 * least, entry + least)),
            start: lip.local_point(self.hips) - (self.clip)(Landmark::Hips, joined.max(0.0)),
            stages: [
                (fit(hand.x + joined.min(0.0), hand.y), on_lip),
                (fit(foot.x, foot.y), self.foot_to_top(on_lip, stand)),
                (fit(foot.y, 1.0), self.root_to(stand)),
            ],
        }
    }

    /// Under a chest-high lip the clip's hang would be a squat on the ground. Answers the progress
    /// at which it has risen clear of that.
    fn entry(&self, origin: Vec3) -> Option<f32> {
        let Windows { hand, foot } = self.windows;
        let lowest = self.mantle.floor + self.dims.hips.y - 0.2 * self.dims.leg();
        let is_clear =
            |&progress: &f32| origin.y + (self.clip)(Landmark::Hips, progress).y >= lowest;
        if self.mantle.status.kind != MantleKind::High || is_clear(&hand.y) {
            return None;
        }
        (1..=20u8).map(|step| lerp(hand.y, foot.y, f32::from(step) / 20.0)).find(is_clear)
    }

    fn pad(&self, limb: Limb, progress: f32) -> Vec3 {
        (self.clip)(Landmark::Pad(limb), progress.min(1.0))
    }

    /// The hand that then stays stiller is the one that bears the weight.
    fn hand_to_lip(&self) -> Vec3 {
        let end = self.windows.hand.y;
        let [left, right] = [Limb::LeftHand, Limb::RightHand].map(|hand| {
            let pad = self.pad(hand, end);
            (pad, pad.distance(self.pad(hand, end + 0.1)))
        });
        let pad = if left.1 < right.1 { left.0 } else { right.0 };
        let inside = if self.mantle.status.kind == MantleKind::High { 0.2 } else { 0.75 };
        let aside = self.dims.hips.x - (self.clip)(Landmark::Hips, 0.0).x;
        (Vec3::NEG_Z * inside * self.dims.hand() - pad).with_x(aside)
    }

    /// The foot keeps the place that the clip gives it, as long as that is one to stand on.
    fn foot_to_top(&self, origin: Vec3, stand: Vec3) -> Vec3 {
        let [left, right] = Limb::FEET.map(|foot| self.pad(foot, self.windows.foot.y));
        let is_vault = self.mantle.status.kind == MantleKind::Vault;
        let pad = if (left.y > right.y) == is_vault { right } else { left };
        let foot = self.dims.limb(Limb::LeftFoot).extremity_length();
        let nearest = if is_vault { stand.z } else { -foot };
        let z = (origin.z + pad.z).max(stand.z - 2.0 * foot).min(nearest);
        let y = if is_vault {
            stand.y
        } else {
            lerp(0.0, stand.y, inverse_lerp_clamped(0.0, -stand.z, -z))
        };
        Vec3::new(origin.x, y - pad.y, z - pad.z)
    }

    /// The clip ends over its lower foot, where the body does.
    fn root_to(&self, stand: Vec3) -> Vec3 {
        let [left, right] = Limb::FEET.map(|foot| self.pad(foot, 1.0).y);
        stand - ((self.clip)(Landmark::Hips, 1.0) - self.dims.hips).with_y(left.min(right))
    }
}

impl Bend {
    /// How much of the clip may show, 0..=1.
    pub fn presence(&self, progress: f32) -> f32 {
        self.entry.map_or(1.0, |span| smoothstep(span.x, span.y, progress))
    }

    pub fn origin(&self, progress: f32) -> Vec3 {
        let toward = |origin: Vec3, &(span, to): &(Vec2, Vec3)| {
            origin.lerp(to, smoothstep(span.x, span.y, progress))
        };
        self.stages.iter().fold(self.start, toward)
    }
}

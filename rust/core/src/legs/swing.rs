//! The path of a foot through the air.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::place::Place;
use super::stance::LegStance;
use crate::motion::{Frame, direction_or, ease, turn_between};
use crate::world::{Hit, World};

/// A swing has ended once its progress is this near 1.
const END: f32 = 1.0 - 1e-3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Swing {
    pub from: Place,
    pub to: Place,
    /// Where the foothold was sought, to tell when the body has changed its course.
    pub aim: Place,
    /// In metres.
    pub lift: f32,
    /// Whether its way is over flat, open ground, where nothing need be felt for.
    pub is_open: bool,
    /// Whether it has given up its foothold for a nearer one.
    pub is_cut_short: bool,
    /// Whether the ground keeps its leg from following the path.
    pub is_snagged: bool,
    pub progress: f32,
    /// Its time as a share of its group's.
    pub haste: f32,
}

impl Swing {
    /// Whether it ends on a foothold.
    pub fn is_grounded(&self) -> bool {
        matches!(self.to, Place::On(_))
    }

    pub fn has_ended(&self) -> bool {
        self.progress >= END
    }

    /// The foot's place at `progress`, if nothing is in its way.
    pub fn path(&self, stance: &LegStance, [from, to]: [Frame; 2], progress: f32) -> Frame {
        if progress >= END {
            return to;
        }
        let height = self.lift * stance.settings.lift_curve.sample(progress);
        let share = stance.settings.step_curve.sample(progress);
        let foot = from.lerp(to, share).moved(lift_direction(stance, from, to) * height);
        let foot = if self.is_open { foot } else { skirt_root(stance, [from, to], foot, share) };
        stance.within_reach(foot, stance.range().1.midpoint(stance.length()))
    }

    /// Takes back some of the progress since `before`, until the path between is about `most`
    /// metres long at most. Gives that length.
    pub fn slow_to(&mut self, stance: &LegStance, ends: [Frame; 2], before: f32, most: f32) -> f32 {
        const MOST_ROUNDS: usize = 3;
        let start = self.path(stance, ends, before).position;
        let length =
            |swing: &Self| swing.path(stance, ends, swing.progress).position.distance(start);
        let mut way = length(self);
        for _ in 0..MOST_ROUNDS {
            if way <= most {
                break;
            }
            // A path can jump, and the swing must still get past that.
            self.progress = ease::lerp(before, self.progress.min(1.0), (0.9 * most / way).max(0.5));
            way = length(self);
        }
        way
    }
}

fn lift_direction(stance: &LegStance, from: Frame, to: Frame) -> Vec3 {
    let away = stance.normal(from) + stance.normal(to) + stance.up() * 0.5;
    direction_or(stance.in_plane(away), stance.up())
}

/// A foot that passed close by its root would whip the leg round, so it goes by an arc.
fn skirt_root(stance: &LegStance, ends: [Frame; 2], foot: Frame, share: f32) -> Frame {
    let [from, to] = ends.map(|end| stance.reach(end));
    let arc = Quat::IDENTITY.slerp(turn_between(from, to), share) * from.normalize_or_zero();
    let least = stance.range().0.max(0.4 * stance.length()).min(ease::lerp(
        from.length(),
        to.length(),
        share,
    ));
    foot.moved(arc * (least - stance.reach(foot).dot(arc)).max(0.0))
}

/// Whether `from` and `to` lie on one plane, with nothing standing between them.
pub fn is_open(world: &impl World, stance: &LegStance, from: Frame, to: &Hit) -> bool {
    let margin = 0.005 * stance.length();
    stance.up().dot(to.normal) > 0.99
        && (from.position - to.point).dot(to.normal).abs() < margin
        && world
            .ray(from.position + to.normal * 2.0 * margin, to.point + to.normal * margin)
            .is_none()
}

/// How far the ground rises above the straight way between two footholds.
pub fn bump(world: &impl World, stance: &LegStance, from: Frame, to: Frame) -> f32 {
    let above = lift_direction(stance, from, to) * 0.4 * stance.length();
    let rise = |share: f32| {
        let point = from.position.lerp(to.position, share);
        world.ray(point + above, point).map_or(0.0, |hit| hit.point.distance(point))
    };
    [0.25, 0.5, 0.75].map(rise).into_iter().fold(0.0, f32::max)
}

//! A quick proof, with no casts, that a place is cut off.

use glam::Vec3;
use rustc_hash::FxHashSet;

use super::HangState;
use super::goal::Goal;
use crate::climb::Context;
use crate::climb::ledge::{Spread, gather};
use crate::climb::moves::leap::Launch;
use crate::motion::{Frame, upright};

/// Beyond this many holds the proof is no longer quick.
const LARGEST_ISLAND: usize = 300;

/// Works back from `goal` through holds that are a generous leap apart. True if they run out
/// before `from` is among them.
pub fn is_cut_off(cx: &Context, from: &HangState, goal: &Goal) -> bool {
    let launch = |lip: Frame| {
        let space = Frame::new(lip.position, upright(lip.z()));
        Launch { space, body: lip.position, is_braced: true }
    };
    // A hang's middle is not a hold's origin, and neither is the place that a leap aims at.
    let most = Spread::of(cx).most;
    let slack = most / 2.0 + Goal::slack(cx);
    let may_lead = |lip: Frame, to: Vec3| {
        let launch = launch(lip);
        let (way, distance) = launch.space.local_point(to).normalize_and_length();
        distance <= launch.range(cx, way).max(most) + slack
    };
    let start = from.space();
    let ranges = [Vec3::X, Vec3::Y, Vec3::NEG_Y, Vec3::Z].map(|way| launch(start).range(cx, way));
    let radius = ranges.into_iter().fold(most, f32::max) + slack;
    let (mut open, mut seen, mut holds) = (vec![goal.lip.position], FxHashSet::default(), vec![]);
    for _ in 0..LARGEST_ISLAND {
        let gap = |index: &usize| open[*index].distance_squared(start.position);
        let Some(nearest) = (0..open.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
            return true;
        };
        let place = open.swap_remove(nearest);
        if may_lead(start, place) {
            return false;
        }
        gather(cx, place, radius, &mut holds);
        let sources = holds.iter().filter(|it| may_lead(it.frame, place) && seen.insert(it.id));
        open.extend(sources.map(|hold| hold.frame.position));
    }
    false
}

//! A weighted A* over hangs.
//!
//! Checking a move costs dozens of casts, so the queue holds moves that are only guessed at, and
//! each is checked when its turn comes. The usual search crates ask for all of a node's successors
//! at once, and cannot be paused.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{IVec3, Vec3};
use rustc_hash::FxHashSet;

use super::HangState;
use super::action::{RouteAction, turning_cost};
use super::{Step, place_of};
use crate::climb::ledge::{Candidate, Spread, slide};
use crate::climb::{Context, Refusal};
use crate::holds::{Hold, HoldId, HoldJoint};
use crate::motion::Frame;
use crate::world::Anchor;

/// How much the way still to go counts. Above 1, it gives up the shortest route for a quick search.
const HASTE: f32 = 2.5;

/// A hold, and whether the hand is at the very end of its ledge, from where a gap is narrowest.
type Spot = (HoldId, bool);

fn spot(cx: &Context, hold: &Hold, lip: Frame) -> Spot {
    let is_at = |end: usize, way: f32| {
        let last = slide(cx, hold, hold.frame.point(Vec3::X * way * hold.span[end]));
        hold.joints[end] != HoldJoint::Smooth
            && last.position.distance(lip.position) < cx.sized(0.01)
    };
    (hold.id, is_at(0, -1.0) || is_at(1, 1.0))
}

/// Hangs with the same key count as one.
type Key = ([Spot; 2], u8);

/// Over a gap the hands inch along their holds, so there the distance between them counts too.
fn key(cx: &Context, spots: [Spot; 2], [left, right]: [Frame; 2]) -> Key {
    let is_at_end = spots.iter().any(|spot| spot.1);
    let stretch = left.position.distance(right.position) / cx.sized(0.07);
    (spots, if is_at_end { stretch as u8 } else { 0 })
}

struct Node {
    hang_state: HangState,
    spots: [Spot; 2],
    cost: f32,
    /// The node before, and the move from there.
    way_in: Option<(usize, Step)>,
}

#[expect(clippy::large_enum_variant, reason = "it is never stored")]
pub enum Progress {
    Reached(HangState),
    Nothing,
    Exhausted,
}

pub struct Explorer {
    /// With none, it spreads evenly.
    aim: Option<Vec3>,
    nodes: Vec<Node>,
    /// The bits of a priority, which order as it does, then a node and an action.
    queue: BinaryHeap<Reverse<(u32, usize, RouteAction)>>,
    seen: FxHashSet<Key>,
    /// Holds that have been hung from, or have no room, and so are not worth a leap.
    spent: FxHashSet<HoldId>,
    /// Where leaps have been tried from. Hangs that differ little are not each worth a try.
    launches: FxHashSet<(IVec3, IVec3, [bool; 3])>,
    effort: u32,
    holds: Vec<Hold>,
}

impl Explorer {
    pub fn new(cx: &Context, from: HangState, aim: Option<Vec3>) -> Self {
        let (nodes, queue, seen, spent, launches, holds) = Default::default();
        let mut explorer = Self { aim, nodes, queue, seen, spent, launches, effort: 0, holds };
        explorer.add(cx, from, 0.0, None);
        explorer
    }

    /// How many moves have been looked for or checked.
    pub fn effort(&self) -> u32 {
        self.effort
    }

    /// Tries the most promising move.
    pub fn advance(&mut self, cx: &Context) -> Progress {
        let Some(Reverse((_, index, action))) = self.queue.pop() else {
            return Progress::Exhausted;
        };
        self.effort += 1;
        let Node { hang_state: from, cost, .. } = self.nodes[index];
        if let Some(hop) = action.as_hop(cx, &from, &mut self.holds) {
            self.enqueue(cx, index, hop);
            return Progress::Nothing;
        }
        let shortlist = action.places(cx, &from, &mut self.holds);
        let made = if action.is_leap() {
            self.leap(cx, &from, shortlist.as_slice())
        } else {
            self.reach(cx, index, shortlist.as_slice())
        };
        let Some((to, hang_state)) = made else { return Progress::Nothing };
        let step = Step {
            hand: (!action.is_leap()).then_some(to.hand),
            hold: to.hold.id,
            lip: Anchor::pin(cx.world, to.hold.support, to.lip),
            place: place_of(cx, &hang_state),
        };
        let distance = hang_state.space().position.distance(from.space().position);
        let turning = if action.is_leap() { 0.0 } else { turning_cost(cx, &from, &to) };
        self.add(cx, hang_state, cost + action.cost(cx, distance) + turning, Some((index, step)));
        Progress::Reached(hang_state)
    }

    /// The moves that lead to the hang that was reached last.
    pub fn way_to_latest(&self) -> Vec<Step> {
        let latest = self.nodes.last().and_then(|node| node.way_in);
        let back = std::iter::successors(latest, |&(before, _)| self.nodes[before].way_in);
        let mut steps: Vec<_> = back.map(|(_, step)| step).collect();
        steps.reverse();
        steps
    }

    /// The first hand move that works, unless a better one leads to a known hang.
    fn reach(
        &mut self,
        cx: &Context,
        index: usize,
        candidates: &[Candidate],
    ) -> Option<(Candidate, HangState)> {
        let from = &self.nodes[index];
        for to in candidates {
            let (mut spots, mut lips) = (from.spots, from.hang_state.lips());
            lips[to.hand.side()] = to.lip;
            spots[to.hand.side()] = spot(cx, &to.hold, to.lip);
            if self.seen.contains(&key(cx, spots, lips)) {
                return None;
            }
            self.effort += 1;
            if let Ok(reach) = from.hang_state.reach(cx, to) {
                return Some((*to, from.hang_state.after(&reach)));
            }
        }
        None
    }

    /// The first leap to somewhere new that works.
    fn leap(
        &mut self,
        cx: &Context,
        from: &HangState,
        candidates: &[Candidate],
    ) -> Option<(Candidate, HangState)> {
        for to in candidates {
            if self.spent.contains(&to.hold.id) {
                continue;
            }
            self.effort += 1;
            let outcome = from.leap(cx, to, &mut self.holds);
            if matches!(outcome, Ok(_) | Err(Refusal::NoRoom)) {
                self.spent.insert(to.hold.id);
            }
            if let Ok(leap) = outcome {
                return Some((*to, HangState::on(&leap.landing)));
            }
        }
        None
    }

    fn add(
        &mut self,
        cx: &Context,
        hang_state: HangState,
        cost: f32,
        way_in: Option<(usize, Step)>,
    ) {
        let spots = hang_state.grips.map(|grip| {
            let hold = cx.holds.hold(cx.world, grip.hold);
            hold.map_or((grip.hold, false), |hold| spot(cx, &hold, grip.lip.frame))
        });
        self.seen.insert(key(cx, spots, hang_state.lips()));
        // Where only one hand has come, a leap may be the only way for both.
        let [left, right] = hang_state.lips();
        let apart = left.local_point(right.position);
        if apart.y.abs() < cx.sized(0.05) && apart.length() < 1.5 * Spread::of(cx).easy {
            self.spent.extend(spots.map(|(hold, _)| hold));
        }
        let (space, index) = (hang_state.space(), self.nodes.len());
        self.nodes.push(Node { hang_state, spots, cost, way_in });
        let cell = self.nodes[0].hang_state.space().local_point(space.position) / cx.sized(0.25);
        let [cell, facing] = [cell, 2.0 * space.z()].map(|it| it.round().as_ivec3());
        let may_leap =
            self.launches.insert((cell, facing, [hang_state.is_braced, spots[0].1, spots[1].1]));
        for action in RouteAction::all().filter(|action| may_leap || !action.is_leap()) {
            self.enqueue(cx, index, action);
        }
    }

    fn enqueue(&mut self, cx: &Context, index: usize, action: RouteAction) {
        let (node, travel) = (&self.nodes[index], action.guess(cx));
        let to_go = self.aim.map_or(0.0, |aim| aim.distance(node.hang_state.space().point(travel)));
        let priority = node.cost + action.cost(cx, travel.length()) + HASTE * to_go;
        self.queue.push(Reverse((priority.to_bits(), index, action)));
    }
}

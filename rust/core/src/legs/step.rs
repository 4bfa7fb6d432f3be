//! A foot's step, from lifting to landing.

use glam::Vec3;

use super::foot::{Foot, Goal, Phase};
use super::place::Place;
use super::stance::LegStance;
use super::swing::{Swing, bump, is_open};
use super::{cast, knees, travel};
use crate::motion::Frame;
use crate::world::{Hit, Supports, World};

/// A swing that has gone further than this share of its way keeps its goal.
const LAST_CHANGE: f32 = 0.7;
/// A swing keeps a foothold that will do, sooner than go further from it than this share of the leg.
const FURTHEST_CHANGE: f32 = 0.5;
/// How far a foot that was held up gains on its path in a tick, as a share of the leg.
const CATCH_UP: f32 = 0.05;
/// A foot that is held this far from its path, as a share of the leg, is snagged.
const SNAG: f32 = 0.2;
/// A step that turns the leg further than this about its root, in radians, takes longer.
const WIDE_SWEEP: f32 = 1.3;

impl Foot {
    /// Sets off for `hit`, or with none for the rest pose. `vigour` scales the time and the lift.
    pub fn lift(
        &mut self,
        world: &impl World,
        stance: &LegStance,
        goal: &Goal,
        hit: Option<Hit>,
        vigour: [f32; 2],
    ) {
        let start = stance.within_reach(self.frame(world, stance.body), stance.length());
        let to = Place::on(world, &goal.stance, hit);
        let from = if hit.is_some() && self.phase == Phase::Planted { self.place } else { to };
        let is_open = hit.is_some_and(|hit| is_open(world, stance, start, &hit));
        let lift = hit.map_or(0.0, |hit| {
            // A shuffle lifts less than a stride.
            let share = (start.position.distance(hit.point) / stance.stride()).clamp(0.4, 1.0);
            let height = stance.settings.lift_height * stance.length() * share * vigour[1];
            height
                + if is_open { 0.0 } else { bump(world, stance, start, goal.stance.foot_on(&hit)) }
        });
        let end = to.frame(world, stance.body).filter(|_| !is_open);
        let sweep = end.map_or(0.0, |end| stance.reach(start).angle_between(stance.reach(end)));
        (self.feeling, self.is_cramped, self.pinch) = (0.0, !is_open, None);
        self.phase = Phase::Swinging(Swing {
            from: from.with(world, stance.body, start),
            aim: to.with(world, stance.body, Frame::at(goal.aim)),
            progress: 0.0,
            haste: vigour[0] * (sweep / WIDE_SWEEP).max(1.0),
            to,
            lift,
            is_open,
            is_cut_short: false,
            is_snagged: false,
        });
    }

    /// Moves along the swing by `share` of its time, and over uneven ground by at most `most`
    /// metres. Answers false where its ground is gone or out of reach, so that it must set off
    /// again.
    pub fn advance(
        &mut self,
        world: &impl World,
        stance: &LegStance,
        share: f32,
        most: f32,
    ) -> bool {
        let Phase::Swinging(swing) = &mut self.phase else { return true };
        let Some(to) = swing.to.frame(world, stance.body) else { return false };
        let Some(from) = swing.from.frame(world, stance.body) else { return false };
        let before = swing.progress;
        // However quick the step, the foot is seen in the air for a tick.
        swing.progress += if before == 0.0 { share.min(0.5) } else { share };
        let mut next = swing.path(stance, [from, to], swing.progress);
        if !swing.is_open {
            let last = self.place.frame(world, stance.body).unwrap_or(next);
            let most = travel::allowance(stance, last, most);
            let most = most
                .min(swing.slow_to(stance, [from, to], before, most) + CATCH_UP * stance.length());
            next = swing.path(stance, [from, to], swing.progress);
            if !swing.has_ended() || !swing.is_grounded() {
                let on_path = next.position;
                next = travel::toward(world, stance, last, next, most);
                swing.is_snagged = next.position.distance(on_path) > SNAG * stance.length();
            } else {
                let way = next.position - last.position;
                if way.length() > 1.01 * most {
                    // Something held it up, and is as good a foothold as the one behind it.
                    let start = last.position + stance.normal(last) * 0.002 * stance.length();
                    let hit = world.ray(start, last.position + way.clamp_length_max(most));
                    let Some(hit) = hit else { return false };
                    (swing.to, next) = (Place::on(world, stance, Some(hit)), stance.foot_on(&hit));
                }
                if knees::is_buried(world, stance, next) {
                    return false;
                }
            }
        }
        if !swing.has_ended() || !swing.is_grounded() {
            self.place = swing.to.with(world, stance.body, next);
            if swing.has_ended() {
                self.phase = Phase::Loose;
            }
        } else if stance.can_reach(next) {
            (self.place, self.phase) = (swing.to, Phase::Planted);
        } else {
            return false;
        }
        true
    }

    /// Takes the nearest foothold, if it is snagged or its own is further off than the `most` metres that it can
    /// go before the standing feet must lift.
    pub fn cut_short(&mut self, world: &impl World, [stance, later]: [&LegStance; 2], most: f32) {
        let foot = self.frame(world, stance.body);
        let Phase::Swinging(swing) = &mut self.phase else { return };
        let Some(to) = swing.to.frame(world, stance.body) else { return };
        let way = foot.position.distance(to.position);
        if swing.is_cut_short || !swing.is_snagged && way <= travel::allowance(stance, foot, most) {
            return;
        }
        let radius = if swing.is_snagged { 3.0 * SNAG * stance.length() } else { way };
        if let Some(hit) = cast::beside(world, [stance, later], foot, radius) {
            let to = Place::on(world, stance, Some(hit));
            let from = to.with(world, stance.body, foot);
            *swing = Swing {
                from,
                to,
                lift: 0.0,
                progress: 0.0,
                haste: 0.1,
                is_cut_short: true,
                is_snagged: false,
                ..*swing
            };
        }
    }

    /// Whether its swing set off for somewhere else than `aim`, and can still be bent.
    pub fn is_off_course(&self, supports: &impl Supports, stance: &LegStance, aim: Vec3) -> bool {
        let Phase::Swinging(swing @ Swing { to: Place::On(_), .. }) = &self.phase else {
            return false;
        };
        let is_far = |old: Frame| old.position.distance(aim) >= 0.3 * stance.stride();
        !swing.is_cut_short
            && swing.aim.frame(supports, stance.body).is_some_and(is_far)
            && stance.settings.step_curve.sample(swing.progress) <= LAST_CHANGE
    }

    /// Bends the swing toward a new foothold if the body has changed its course, with no jump.
    pub fn steer(&mut self, world: &impl World, stance: &LegStance, goal: &Goal) {
        if !self.is_off_course(world, stance, goal.aim) {
            return;
        }
        let Phase::Swinging(swing) = &mut self.phase else { return };
        let done = stance.settings.step_curve.sample(swing.progress);
        let frames = [swing.from, swing.to].map(|place| place.frame(world, stance.body));
        let [Some(from), Some(to)] = frames else { return };
        let (least, most) = stance.range();
        let will_do = (least..=most).contains(&goal.stance.reach(to).length());
        let is_near =
            |hit: &Hit| hit.point.distance(to.position) < FURTHEST_CHANGE * stance.length();
        if let Some(hit) =
            cast::foothold(world, &goal.stance, goal.aim).filter(|hit| is_near(hit) || !will_do)
        {
            let from = from.moved((to.position - hit.point) * done / (1.0 - done));
            swing.from = swing.from.with(world, stance.body, from);
            swing.is_open = swing.is_open && is_open(world, stance, to, &hit);
            self.is_cramped = !swing.is_open;
            swing.to = Place::on(world, &goal.stance, Some(hit));
        }
        swing.aim = swing.to.with(world, stance.body, Frame::at(goal.aim));
    }
}

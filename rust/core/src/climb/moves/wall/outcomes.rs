//! Where a bare wall leads no farther.

use glam::{Vec2, Vec3};

use super::Wall;
use super::face::SurfaceKind;
use crate::climb::moves::Outcome;
use crate::climb::transitions::Trigger;
use crate::climb::{Context, Refusal, Release};
use crate::humanoid::is_ground;
use crate::motion::Clock;
use crate::world::Hit;

/// The share of a run after which it is spent.
const SPENT: f32 = 0.8;
/// Seconds between looks for a way off, while the wall leads on and while it does not.
const LOOK_EVERY: f32 = 0.05;
const RETRY_EVERY: f32 = 0.25;

impl Wall {
    pub(super) fn look_for_a_way_off(&mut self, cx: &Context, input: Vec2) -> Outcome {
        let is_near_the_top = self.face.head != SurfaceKind::Wall;
        match self.run {
            Some(run) if run.progress() > SPENT => return Outcome::offer(Trigger::Spent),
            Some(_) if is_near_the_top => return Outcome::offer(Trigger::NearTop),
            None if !self.face.is_climbable() => return Outcome::offer(Trigger::NearGround),
            None if input.length() >= 0.2 && self.rest.is_done() => {}
            _ => return Outcome::Continues,
        }
        self.rest = Clock::start(0.0, LOOK_EVERY);
        if self.is_going_to_ground(cx, input) {
            return Outcome::offer(Trigger::NearGround);
        }
        let goes_up = input.y > 0.3;
        let triggers = [
            (goes_up && self.face.middle == SurfaceKind::Ground, Trigger::LevelsOut),
            (goes_up && is_near_the_top, Trigger::NearTop),
            (self.detour == 0.0 && self.is_held_up(cx, input), Trigger::DeadEnd),
        ];
        Outcome::Offers(
            triggers.into_iter().filter_map(|(is_met, it)| is_met.then_some(it)).collect(),
        )
    }

    /// With no way off, a run ends in a climb or a fall, and a climb stops.
    pub(super) fn stay_on(
        &mut self,
        cx: &Context,
        input: Vec2,
        refusal: Option<Refusal>,
    ) -> Outcome {
        if self.run.is_some() {
            if cx.walls.is_some_and(|allows| allows(self.face.support)) {
                self.run = None;
                return Outcome::Continues;
            }
            let push = self.body.frame.rotation * Vec3::new(0.0, self.velocity.y, cx.sized(0.8));
            return Outcome::Ends(Release::Fell, push);
        }
        if !self.face.is_climbable() {
            return Outcome::Ends(Release::HoldLost, Vec3::ZERO);
        }
        if !self.is_held_up(cx, input) && !self.is_going_to_ground(cx, input) {
            return Outcome::Continues;
        }
        self.rest = Clock::start(0.0, RETRY_EVERY);
        Outcome::IsStopped(match refusal {
            _ if self.face.head == SurfaceKind::Forbidden => Refusal::NoWall,
            None | Some(Refusal::NoHold) => Refusal::Blocked,
            Some(refusal) => refusal,
        })
    }

    /// Where the wall has rounded off into ground.
    pub(super) fn ground_under_the_hips(&self, cx: &Context) -> Option<Hit> {
        let body = self.body.frame;
        let beyond = body.point(Vec3::NEG_Z * 2.0 * self.distance.value);
        (self.face.middle == SurfaceKind::Ground).then(|| cx.world.ray(body.position, beyond))?
    }

    fn is_held_up(&self, cx: &Context, input: Vec2) -> bool {
        // From rest, the body is slower than the wish for a moment.
        let wish = self.wish.value.length() - cx.sized(0.1);
        self.face.allow(input).length() < 0.3 * input.length()
            || self.velocity.length() < 0.25 * wish
    }

    fn is_going_to_ground(&self, cx: &Context, input: Vec2) -> bool {
        let (center, depth) = (self.body.frame.position, cx.body.height() / 2.0 + cx.sized(0.3));
        let below = || cx.world.ray(center, center - Vec3::Y * depth);
        input.y < -0.3 && below().is_some_and(|hit| is_ground(hit.normal))
    }
}

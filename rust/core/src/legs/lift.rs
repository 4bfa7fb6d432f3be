//! Sends feet toward footholds, and times their swings.

use super::foot::{Foot, Goal, Phase};
use super::gait::{QUICKEST_STEP, RECHECK_INTERVAL, WARNING};
use super::place::Place;
use super::stance::LegStance;
use super::{Footfall, Gait, GaitInput, cast, knees};
use crate::motion::flatten;
use crate::world::{Hit, World};

/// The fastest that a foot swings over uneven ground, in leg lengths a second, for a slow body.
const TOP_SPEED: f32 = 8.0;
/// How many times faster it may go when the standing feet are about to lose their hold.
const RUSH: f32 = 1.7;
/// Faster than this it would seem to jump, however fast the body goes.
const UTMOST_SPEED: f32 = 16.0;
/// Over uneven ground a step may be held up, so it sets out to take only this share of the time
/// that the standing feet can wait.
const CAUTION: f32 = 0.6;

impl Gait {
    /// How long the planted feet can wait before one is torn from its place.
    pub(super) fn slack(&self, input: &GaitInput) -> f32 {
        let time_left = |(leg, foot): (usize, &Foot)| {
            let (shortest, longest) = input.stance(leg).limits();
            let limit = if foot.reach_rate > 0.0 { 0.99 * longest } else { shortest };
            let is_strained =
                foot.phase == Phase::Planted && foot.reach_rate.abs() > 1e-3 * longest;
            let torn = is_strained.then(|| (limit - foot.reach) / foot.reach_rate - input.delta);
            torn.into_iter().chain(foot.pinch).reduce(f32::min)
        };
        self.feet.iter().enumerate().filter_map(time_left).fold(f32::MAX, f32::min)
    }

    /// Aims a step that lands in `time` half a stride ahead of the foot's home.
    fn goal<'a>(&self, input: &GaitInput<'a>, leg: usize, time: f32) -> Goal<'a> {
        /// A body that needs longer than this, in seconds, for half a stride is all but still.
        const LONGEST_LEAD: f32 = 1.0;
        let now = input.stance(leg);
        let after = |time: f32| LegStance { body: self.carriage.foresee(now.body, time), ..now };
        let lead = (0.5 * now.stride() / self.pace(input, &now).1).min(LONGEST_LEAD);
        let stance = after(time);
        let ahead = after(time + lead).home() - stance.home();
        Goal { stance, aim: stance.home() + flatten(ahead, stance.plane.unwrap_or(stance.up())) }
    }

    pub(super) fn lift(&mut self, input: &GaitInput, world: &impl World, leg: usize) {
        let stance = input.stance(leg);
        let mut random =
            fastrand::Rng::with_seed(self.seed ^ u64::from(input.style.variation_seed) << 32);
        let mut vary = || stance.settings.variation * random.f32();
        let vigour = [1.0 - vary(), 1.0 + vary() - vary()];
        let scatter = stance.outward() * (vary() - vary()) * 0.4 * stance.stride();
        let goal = self.goal(input, leg, self.pace(input, &stance).0 * vigour[0]);
        let goal = stop_at_walls(world, &stance, goal);
        let hit = input
            .can_plant
            .then(|| cast::foothold(world, &goal.stance, goal.aim + scatter))
            .flatten();
        let foot = &self.feet[leg];
        let hit = hit.or_else(|| {
            let has_left_ground = input.can_plant && matches!(foot.place, Place::On(_));
            has_left_ground.then(|| cast::any_foothold(world, &goal.stance))?
        });
        if hit.is_some() || foot.phase == Phase::Planted || foot.is_stepping() {
            self.held_back &= !(1 << leg);
            self.seed = self.seed.wrapping_add(1);
            self.feet[leg].lift(world, &stance, &goal, hit, vigour);
        }
    }

    /// Carries a swinging foot on, in time to relieve the planted ones within `slack`.
    pub(super) fn swing(
        &mut self,
        input: &GaitInput,
        world: &impl World,
        leg: usize,
        slack: f32,
    ) -> Option<Footfall> {
        let stance = input.stance(leg);
        let Phase::Swinging(swing) = self.feet[leg].phase else {
            self.feet[leg].fallback =
                Place::carried(input.body, self.feet[leg].frame(world, input.body));
            return None;
        };
        let (pace, speed) = self.pace(input, &stance);
        let rush = if slack < 2.0 * WARNING { RUSH } else { 1.0 };
        let top_speed = rush * (TOP_SPEED * stance.length() + 2.0 * speed);
        let top_speed = top_speed.min(UTMOST_SPEED * stance.length());
        if swing.is_grounded() && !swing.is_open {
            let most = top_speed * slack.max(input.delta);
            self.land_in_time(world, &stance, leg, [pace, slack], most);
        }
        let Phase::Swinging(swing) = self.feet[leg].phase else { return None };
        let slack = if swing.is_open { slack } else { CAUTION * slack };
        let left = 1.0 - swing.progress;
        let time = pace * swing.haste * left;
        let time =
            if swing.is_grounded() { time.min(slack.max(QUICKEST_STEP * left)) } else { time };
        let goal = self.goal(input, leg, (time - input.delta).max(0.0));
        if self.feet[leg].is_off_course(world, &stance, goal.aim) {
            self.feet[leg].steer(world, &stance, &stop_at_walls(world, &stance, goal));
        }
        let most = top_speed * input.delta;
        if !self.feet[leg].advance(world, &stance, left * input.delta / time, most) {
            self.lift(input, world, leg);
            // The body has moved on, so the leg must be cleared of the ground in this tick too.
            self.feet[leg].advance(world, &stance, input.delta / pace, most);
        }
        let foot = &mut self.feet[leg];
        let frame = foot.frame(world, input.body);
        foot.fallback = Place::carried(input.body, frame);
        foot.reach = stance.reach(frame).length();
        let support = foot.support()?;
        foot.wait = RECHECK_INTERVAL;
        if !input.can_plant {
            return None;
        }
        Some(Footfall {
            leg,
            on: Hit { point: frame.position, normal: stance.normal(frame), support },
        })
    }

    /// Gives up a foothold for a nearer one, where the foot is snagged, cannot get there by going
    /// `most` metres, or would bury its knee there with no time left for a second try.
    fn land_in_time(
        &mut self,
        world: &impl World,
        stance: &LegStance,
        leg: usize,
        [pace, slack]: [f32; 2],
        most: f32,
    ) {
        let after = |time| LegStance { body: self.carriage.glimpse(stance.body, time), ..*stance };
        let Phase::Swinging(swing) = &mut self.feet[leg].phase else { return };
        if slack < 3.0 * WARNING && !swing.is_snagged {
            let landing = after((pace * swing.haste * (1.0 - swing.progress)).min(slack.max(0.0)));
            let to = swing.to.frame(world, stance.body);
            swing.is_snagged = to.is_some_and(|to| knees::is_buried(world, &landing, to));
        }
        if swing.is_snagged || slack < QUICKEST_STEP {
            self.feet[leg].cut_short(world, [stance, &after(0.8 * WARNING)], most);
        }
    }
}

/// A body that is about to meet a wall or the floor will stop short of it.
fn stop_at_walls<'a>(world: &impl World, now: &LegStance<'a>, goal: Goal<'a>) -> Goal<'a> {
    let (from, to) = (now.root(), goal.stance.root());
    let is_blocked = from.distance(to) > 0.02 * now.length() && world.ray(from, to).is_some();
    if is_blocked { Goal { stance: *now, aim: now.home() } } else { goal }
}

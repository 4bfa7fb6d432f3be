//! Watches the feet, and carries them through their steps.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::carriage::Carriage;
use super::foot::{Foot, Goal, Phase, Place};
use super::stance::Stance;
use super::trunk::Trunk;
use super::{GaitSettings, LegRig, LegSettings, cast, knees};
use crate::motion::{Frame, flatten};
use crate::rig::BoneTransform;
use crate::world::{Hit, SupportId, World};

/// In seconds: the quickest step, and how often a loose foot looks for ground and a planted one
/// checks that its ground is still there.
pub(super) const QUICKEST_STEP: f32 = 0.05;
const SEARCH_INTERVAL: f32 = 0.1;
const RECHECK_INTERVAL: f32 = 0.5;
/// A body that moves more than this many leg lengths in one tick was put there.
const TELEPORT: f32 = 1.5;
/// A level's collision can come this many ticks late, and feet still start out standing on it.
const LATE_TICKS: u8 = 3;

/// What one tick brings.
#[derive(Clone, Copy)]
pub struct GaitInput<'a> {
    pub rig: &'a LegRig,
    /// One for each leg.
    pub settings: &'a [LegSettings],
    pub style: &'a GaitSettings,
    /// The unit normal of the planes, one through each root, that the legs are kept in.
    pub plane: Option<Vec3>,
    /// The skeleton, in world space.
    pub body: BoneTransform,
    /// Whether the legs are out. Folded, they let go of the ground.
    pub can_plant: bool,
    pub delta: f32,
}

impl<'a> GaitInput<'a> {
    pub(super) fn stance(&self, leg: usize) -> Stance<'a> {
        let Self { rig, body, plane, .. } = *self;
        Stance { leg: &rig.legs[leg], settings: &self.settings[leg], body, rig_up: rig.up, plane }
    }

    fn is_sound(&self) -> bool {
        let is_placed = self.body.frame().is_finite() && self.body.scale.abs() > 1e-9;
        is_placed && self.delta > 0.0 && self.settings.len() == self.rig.legs.len()
    }
}

/// A foot has come down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Footfall {
    pub leg: usize,
    pub on: Hit,
}

/// Where the feet are. A new one puts them all down on its first step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gait {
    pub(super) feet: Vec<Foot>,
    pub(super) carriage: Carriage,
    pub(super) trunk: Trunk,
    /// The group whose turn is next.
    pub(super) turn: usize,
    /// Seconds since the body moved, counted only as far as `settle_delay`.
    pub(super) still_for: f32,
    seed: u64,
    /// Ticks since the feet were put down, counted only as far as `LATE_TICKS`.
    age: u8,
}

impl Gait {
    /// Advances one tick, and adds each foot that lands to `footfalls`.
    pub fn step(&mut self, input: &GaitInput, world: &impl World, footfalls: &mut Vec<Footfall>) {
        if !input.is_sound() {
            return;
        }
        let legs = 0..input.rig.legs.len();
        let center = Frame::new(input.body.point(input.rig.center), input.body.rotation);
        let leap =
            TELEPORT * legs.clone().map(|leg| input.stance(leg).length()).fold(0.0, f32::max);
        let velocity = self.carriage.velocity();
        let has_walked =
            self.carriage.follow(world, center, input.stance(0).up(), leap, input.delta);
        let is_waiting =
            self.age < LATE_TICKS && self.feet.iter().all(|foot| foot.phase == Phase::Loose);
        self.age = if has_walked { (self.age + 1).min(LATE_TICKS) } else { 0 };
        if has_walked && !is_waiting && self.feet.len() == legs.len() {
            self.trunk.follow(input, world, &self.feet, self.carriage.velocity() - velocity);
            let body = input.body * BoneTransform::new(self.trunk.shift, 1.0);
            let input = &GaitInput { body, ..*input };
            let is_cramped = self.feet.iter().any(|foot| foot.is_cramped);
            legs.clone().for_each(|leg| self.watch(input, world, leg, is_cramped));
            self.take_turn(input, world);
            self.settle(input, world);
            let slack = self.slack(input);
            footfalls.extend(legs.filter_map(|leg| self.swing(input, world, leg, slack)));
        } else {
            self.trunk = Trunk::default();
            self.feet.clear();
            self.feet.extend(legs.map(|leg| Foot::new(world, &input.stance(leg), input.can_plant)));
        }
        self.carriage.remember(world, self.main_support(), center);
    }

    /// Whether any foot has ground under it, or ahead of it.
    pub fn has_footing(&self) -> bool {
        self.feet.iter().any(|foot| matches!(foot.place, Place::On(_)))
    }

    /// What the body's motion is measured against: the same as before, while any foot is on it.
    fn main_support(&self) -> SupportId {
        let (last, mut held) =
            (self.carriage.support(), self.feet.iter().filter_map(Foot::support));
        if held.clone().any(|support| support == last) { last } else { held.next().unwrap_or(last) }
    }

    /// Measures a foot, and lifts it out of turn if it cannot stay or has found ground at last.
    /// Knees cost rays, so they are watched closely only where the ground `is_cramped`.
    fn watch(&mut self, input: &GaitInput, world: &impl World, leg: usize, is_cramped: bool) {
        let (stance, foot) = (input.stance(leg), &mut self.feet[leg]);
        let frame = foot.frame(world, input.body);
        let reach = stance.reach(frame).length();
        foot.previous = foot.place;
        foot.reach_rate =
            if foot.support().is_some() { (reach - foot.reach) / input.delta } else { 0.0 };
        foot.reach = reach;
        foot.passed +=
            input.body.rotation.inverse() * self.carriage.velocity_at(frame.position) * input.delta;
        if foot.phase == Phase::Loose {
            foot.feel(world, &stance, leg, input.can_plant, input.delta);
        }
        foot.wait = (foot.wait - input.delta).max(0.0);
        let looks = foot.wait <= 0.0;
        if looks && input.can_plant {
            foot.wait = if foot.support().is_some() { RECHECK_INTERVAL } else { SEARCH_INTERVAL };
        }
        let must_lift = match foot.support() {
            Some(support) => {
                let is_held = world.frame_of(support).is_some() && stance.can_reach(frame);
                let is_moving = self.still_for == 0.0 || foot.reach_rate.abs() > 1e-2 * reach;
                !input.can_plant
                    || !is_held
                    || looks && !has_ground(world, &stance, frame)
                    || (looks || is_cramped && is_moving) && knees::is_buried(world, &stance, frame)
            }
            None => foot.phase == Phase::Loose && looks && input.can_plant,
        };
        if must_lift {
            self.lift(input, world, leg, false);
        }
    }

    /// How long the planted feet can wait before one is torn from its place.
    fn slack(&self, input: &GaitInput) -> f32 {
        let time_left = |(leg, foot): (usize, &Foot)| {
            let (shortest, longest) = input.stance(leg).limits();
            let limit = if foot.reach_rate > 0.0 { 0.99 * longest } else { shortest };
            let is_strained =
                foot.phase == Phase::Planted && foot.reach_rate.abs() > 1e-3 * longest;
            is_strained.then(|| (limit - foot.reach) / foot.reach_rate - input.delta)
        };
        self.feet.iter().enumerate().filter_map(time_left).fold(f32::MAX, f32::min)
    }

    /// Aims a step that lands in `time` half a stride ahead of the foot's home.
    fn goal<'a>(&self, input: &GaitInput<'a>, leg: usize, time: f32) -> Goal<'a> {
        /// A body that needs longer than this, in seconds, for half a stride is all but still.
        const LONGEST_LEAD: f32 = 1.0;
        let now = input.stance(leg);
        let after = |time: f32| Stance { body: self.carriage.foresee(now.body, time), ..now };
        let lead = (0.5 * now.stride() / self.pace(input, &now).1).min(LONGEST_LEAD);
        let stance = after(time);
        let ahead = after(time + lead).home() - stance.home();
        Goal { stance, aim: stance.home() + flatten(ahead, stance.plane.unwrap_or(stance.up())) }
    }

    pub(super) fn lift(
        &mut self,
        input: &GaitInput,
        world: &impl World,
        leg: usize,
        is_in_turn: bool,
    ) {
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
        if hit.is_some() || self.feet[leg].phase != Phase::Loose {
            self.seed = self.seed.wrapping_add(1);
            self.feet[leg].lift(world, &stance, &goal, hit, vigour, is_in_turn);
        }
    }

    /// Carries a swinging foot on, in time to relieve the planted ones within `slack`.
    fn swing(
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
        let left = 1.0 - swing.progress;
        let time = self.pace(input, &stance).0 * swing.haste * left;
        let time = if swing.is_in_turn { time.min(slack.max(QUICKEST_STEP * left)) } else { time };
        let goal = self.goal(input, leg, (time - input.delta).max(0.0));
        if self.feet[leg].is_off_course(world, &stance, goal.aim) {
            self.feet[leg].steer(world, &stance, &stop_at_walls(world, &stance, goal));
        }
        if !self.feet[leg].advance(world, &stance, left * input.delta / time) {
            self.lift(input, world, leg, false);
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
}

/// A body that is about to meet a wall or the floor will stop short of it.
fn stop_at_walls<'a>(world: &impl World, now: &Stance<'a>, goal: Goal<'a>) -> Goal<'a> {
    let (from, to) = (now.root(), goal.stance.root());
    let is_blocked = from.distance(to) > 0.02 * now.length() && world.ray(from, to).is_some();
    if is_blocked { Goal { stance: *now, aim: now.home() } } else { goal }
}

fn has_ground(world: &impl World, stance: &Stance, foot: Frame) -> bool {
    let depth = stance.normal(foot) * 0.03 * stance.length();
    world.ray(foot.position + depth, foot.position - depth).is_some()
}

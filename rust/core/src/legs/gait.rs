//! Decides which feet step, and when.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::carriage::Carriage;
use super::foot::{Foot, Goal, Phase, Place};
use super::stance::Stance;
use super::{LegRig, LegSettings, cast};
use crate::motion::{Frame, flatten};
use crate::rig::BoneTransform;
use crate::world::{Hit, SupportId, World};

/// In seconds: the quickest step, and how often a loose foot looks for ground and a planted one
/// checks that its ground is still there.
const QUICKEST_STEP: f32 = 0.05;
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
    /// The skeleton, in world space.
    pub body: BoneTransform,
    /// Whether the legs are out. Folded, they let go of the ground.
    pub can_plant: bool,
    pub delta: f32,
}

impl<'a> GaitInput<'a> {
    fn stance(&self, leg: usize) -> Stance<'a> {
        let (rig, body) = (self.rig, self.body);
        Stance { leg: &rig.legs[leg], settings: &self.settings[leg], body, rig_up: rig.up }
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
    carriage: Carriage,
    /// The group whose turn is next.
    turn: usize,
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
        let has_walked =
            self.carriage.follow(world, center, input.stance(0).up(), leap, input.delta);
        let is_waiting =
            self.age < LATE_TICKS && self.feet.iter().all(|foot| foot.phase == Phase::Loose);
        self.age = if has_walked { (self.age + 1).min(LATE_TICKS) } else { 0 };
        if has_walked && !is_waiting && self.feet.len() == legs.len() {
            legs.clone().for_each(|leg| self.watch(input, world, leg));
            self.take_turn(input, world);
            let slack = self.slack(input);
            footfalls.extend(legs.filter_map(|leg| self.swing(input, world, leg, slack)));
        } else {
            self.feet.clear();
            self.feet.extend(legs.map(|leg| Foot::new(world, &input.stance(leg), input.can_plant)));
        }
        self.carriage.remember(world, self.main_support(), center);
    }

    /// What the body's motion is measured against: the same as before, while any foot is on it.
    fn main_support(&self) -> SupportId {
        let (last, mut held) =
            (self.carriage.support(), self.feet.iter().filter_map(Foot::support));
        if held.clone().any(|support| support == last) { last } else { held.next().unwrap_or(last) }
    }

    /// Measures a foot, and lifts it out of turn if it cannot stay or has found ground at last.
    fn watch(&mut self, input: &GaitInput, world: &impl World, leg: usize) {
        let (stance, foot) = (input.stance(leg), &mut self.feet[leg]);
        let frame = foot.frame(world, input.body);
        let reach = stance.reach(frame).length();
        foot.previous = foot.place;
        foot.reach_rate =
            if foot.support().is_some() { (reach - foot.reach) / input.delta } else { 0.0 };
        foot.reach = reach;
        foot.passed +=
            input.body.rotation.inverse() * self.carriage.velocity_at(frame.position) * input.delta;
        foot.wait -= input.delta;
        let looks = foot.wait <= 0.0;
        if looks {
            foot.wait = if foot.support().is_some() { RECHECK_INTERVAL } else { SEARCH_INTERVAL };
        }
        let must_lift = match foot.support() {
            Some(support) => {
                let is_held = world.frame_of(support).is_some() && stance.can_reach(frame);
                !input.can_plant || !is_held || looks && !has_ground(world, &stance, frame)
            }
            None => foot.phase == Phase::Loose && looks && input.can_plant,
        };
        if must_lift {
            self.lift(input, world, leg, false);
        }
    }

    /// Steps the next group, if no other is in the air and some foot needs to.
    fn take_turn(&mut self, input: &GaitInput, world: &impl World) {
        let is_in_turn = |foot: &Foot| matches!(foot.phase, Phase::Swinging(s) if s.is_in_turn);
        let legs = || 0..input.rig.legs.len();
        if self.feet.iter().any(is_in_turn) || !legs().any(|leg| self.is_due(input, world, leg)) {
            return;
        }
        let group = self.next_group(input);
        self.turn = (group + 1) % input.rig.group_count;
        for leg in legs() {
            self.feet[leg].passed = Vec3::ZERO;
            if input.rig.legs[leg].group == group && self.feet[leg].phase == Phase::Planted {
                self.lift(input, world, leg, true);
            }
        }
    }

    /// The group whose turn it is, unless another has a foot out of range and it has none.
    fn next_group(&self, input: &GaitInput) -> usize {
        let count = input.rig.group_count;
        let is_out = |leg: usize| {
            let (least, most) = input.stance(leg).range();
            self.feet[leg].phase == Phase::Planted
                && !(least..=most).contains(&self.feet[leg].reach)
        };
        let groups =
            (0..self.feet.len()).filter(|&leg| is_out(leg)).map(|leg| input.rig.legs[leg].group);
        groups
            .min_by_key(|group| (group + count - self.turn % count) % count)
            .unwrap_or(self.turn % count)
    }

    /// Whether a planted foot is leaving its range, has swung too far toward a neighbour, or has
    /// had its share of a stride, which keeps the groups evenly apart in time.
    fn is_due(&self, input: &GaitInput, world: &impl World, leg: usize) -> bool {
        let (stance, foot) = (input.stance(leg), &self.feet[leg]);
        if foot.phase != Phase::Planted {
            return false;
        }
        let (least, most) = stance.range();
        let (time, speed) = self.pace(input, &stance);
        let groups = input.rig.group_count;
        let turns_to_wait = (stance.leg.group + groups - self.turn % groups) % groups;
        let soon = foot.reach + foot.reach_rate * (input.delta + 0.6 * time * turns_to_wait as f32);
        let strayed = foot.frame(world, input.body).position - stance.home();
        let is_astray = strayed.dot(stance.up().cross(stance.outward())).abs() > stance.stride();
        !(least..=most).contains(&soon)
            || is_astray && foot.passed.length() > 0.1 * stance.stride()
            || foot.passed.length() * groups as f32 > stance.stride() + speed * time
    }

    /// How long a step may take so that the other groups fit theirs into one stride, and the speed
    /// that asks for it.
    fn pace(&self, input: &GaitInput, stance: &Stance) -> (f32, f32) {
        let speed = self.carriage.velocity_at(stance.home()).length();
        let others = (input.rig.group_count - 1).max(1) as f32;
        let time = (stance.stride() / (speed * others)).max(QUICKEST_STEP);
        (time.min(stance.settings.step_time), speed)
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
    fn goal<'a>(
        &self,
        input: &GaitInput<'a>,
        world: &impl World,
        leg: usize,
        time: f32,
    ) -> Goal<'a> {
        /// A body that needs longer than this, in seconds, for half a stride is all but still.
        const LONGEST_LEAD: f32 = 1.0;
        let now = input.stance(leg);
        let after = |time: f32| Stance { body: self.carriage.foresee(now.body, time), ..now };
        let lead = (0.5 * now.stride() / self.pace(input, &now).1).min(LONGEST_LEAD);
        let stance = after(time);
        // A body that is about to meet a wall or the floor will stop short of it.
        let is_moving = stance.root().distance(now.root()) > 0.02 * now.length();
        if is_moving && world.ray(now.root(), stance.root()).is_some() {
            return Goal { stance: now, aim: now.home() };
        }
        let ahead = after(time + lead).home() - stance.home();
        Goal { stance, aim: stance.home() + flatten(ahead, stance.up()) }
    }

    fn lift(&mut self, input: &GaitInput, world: &impl World, leg: usize, is_in_turn: bool) {
        let stance = input.stance(leg);
        let mut random = fastrand::Rng::with_seed(self.seed);
        let mut vary = || stance.settings.variation * random.f32();
        let vigour = [1.0 - vary(), 1.0 + vary() - vary()];
        let goal = self.goal(input, world, leg, self.pace(input, &stance).0 * vigour[0]);
        let hit = input.can_plant.then(|| cast::foothold(world, &goal.stance, goal.aim)).flatten();
        if hit.is_some() || self.feet[leg].phase != Phase::Loose {
            self.seed = random.get_seed();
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
        let goal = self.goal(input, world, leg, (time - input.delta).max(0.0));
        self.feet[leg].steer(world, &stance, &goal);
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

fn has_ground(world: &impl World, stance: &Stance, foot: Frame) -> bool {
    let depth = stance.normal(foot) * 0.03 * stance.length();
    world.ray(foot.position + depth, foot.position - depth).is_some()
}

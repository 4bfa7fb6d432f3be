//! One tick of the legs, and the watch over their feet.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::carriage::BodyMotion;
use super::foot::{Foot, Phase};
use super::place::Place;
use super::stance::LegStance;
use super::trunk::CreatureTrunk;
use super::{GaitSettings, LegRig, LegSettings, knees};
use crate::detail::Ball;
use crate::motion::Frame;
use crate::rig::BoneTransform;
use crate::world::{Hit, SupportId, World};

/// In seconds: the quickest step, and how often a loose foot looks for ground and a planted one
/// checks that its ground is still there.
pub(super) const QUICKEST_STEP: f32 = 0.05;
const SEARCH_INTERVAL: f32 = 0.1;
pub(super) const RECHECK_INTERVAL: f32 = 0.5;
/// How long before a knee would meet the ground its leg asks for a turn, in seconds.
pub(super) const WARNING: f32 = 0.15;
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
    pub(super) fn stance(&self, leg: usize) -> LegStance<'a> {
        let Self { rig, body, plane, .. } = *self;
        LegStance {
            leg: &rig.legs[leg],
            settings: &self.settings[leg],
            body,
            rig_up: rig.up,
            plane,
        }
    }

    /// Holds the legs.
    pub fn ball(&self) -> Ball {
        let radius = 1.25 * self.rig.size * self.body.scale.abs();
        Ball { center: self.body.point(self.rig.hips), radius }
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
    pub(super) carriage: BodyMotion,
    pub(super) trunk: CreatureTrunk,
    /// The group whose turn is next.
    pub(super) turn: usize,
    /// A bit for each leg that stayed down in its group's turn, and goes when there is room.
    pub(super) held_back: u64,
    /// Seconds since the body moved, counted only as far as `settle_delay`.
    pub(super) still_for: f32,
    pub(super) seed: u64,
    /// Ticks since the feet were put down, counted only as far as `LATE_TICKS`.
    age: u8,
    pub(super) is_at_rest: bool,
}

impl Gait {
    /// Advances one tick, and adds each foot that lands to `footfalls`.
    pub fn step(&mut self, input: &GaitInput, world: &impl World, footfalls: &mut Vec<Footfall>) {
        if !input.is_sound() || self.doze(input, world) {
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
            self.trunk = CreatureTrunk::default();
            self.held_back = 0;
            self.feet.clear();
            self.feet.extend(legs.map(|leg| Foot::new(world, &input.stance(leg), input.can_plant)));
        }
        self.carriage.remember(world, self.main_support(), center);
        self.is_at_rest = self.age == LATE_TICKS && self.has_come_to_rest(input);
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
        let was_pinched = foot.pinch.take().is_some();
        let must_lift = match foot.support() {
            Some(support) => {
                let is_held = world.frame_of(support).is_some() && stance.can_reach(frame);
                let is_moving = self.still_for == 0.0 || foot.reach_rate.abs() > 1e-2 * reach;
                let minds_knees = looks || was_pinched || is_cramped && is_moving;
                let is_buried_in = |time: f32| {
                    let body = self.carriage.glimpse(stance.body, time);
                    knees::is_buried(world, &LegStance { body, ..stance }, frame)
                };
                if minds_knees && is_buried_in(WARNING) {
                    let mut times = [0.5, 0.25].into_iter().map(|share| share * WARNING);
                    foot.pinch = Some(times.find(|&time| !is_buried_in(time)).unwrap_or(0.0));
                }
                !input.can_plant
                    || !is_held
                    || looks && !has_ground(world, &stance, frame)
                    || (looks || was_pinched || foot.pinch.is_some())
                        && knees::is_buried(world, &stance, frame)
            }
            None => !foot.is_stepping() && looks && input.can_plant,
        };
        if must_lift {
            self.lift(input, world, leg);
        }
    }
}

fn has_ground(world: &impl World, stance: &LegStance, foot: Frame) -> bool {
    let depth = stance.normal(foot) * 0.03 * stance.length();
    world.ray(foot.position + depth, foot.position - depth).is_some()
}

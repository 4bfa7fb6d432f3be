//! Whose turn it is to step, and how long a step may take.

use glam::Vec3;

use super::foot::Phase;
use super::gait::QUICKEST_STEP;
use super::stance::LegStance;
use super::{Gait, GaitInput, cast};
use crate::motion::least;
use crate::world::World;

/// Sooner than step quicker than this share of `step_time`, a gait of many groups overlaps them.
const UNHURRIED: f32 = 0.6;
/// A body slower than this many leg lengths a second is still.
const STILL: f32 = 0.05;
/// At rest, a foot further than this share of a stride from its place steps there.
const UNTIDY: f32 = 0.25;

impl Gait {
    /// Steps the next group, if there is room in the air and some foot needs to.
    pub(super) fn take_turn(&mut self, input: &GaitInput, world: &impl World) {
        let legs = || 0..input.rig.legs.len();
        let aloft = legs()
            .filter(|&leg| self.feet[leg].is_stepping())
            .fold(0_u64, |groups, leg| groups | 1 << input.rig.legs[leg].group);
        if self.held_back != 0 {
            return self.release(input, world, aloft != 0);
        }
        let first = input.stance(0);
        let room = self.groups_aloft(input, &first, self.speed(&first));
        if aloft.count_ones() as usize >= room || !legs().any(|leg| self.is_due(input, world, leg))
        {
            return;
        }
        let group = self.next_group(input);
        if aloft & 1 << group != 0 {
            return;
        }
        self.turn = (group + 1) % input.rig.group_count;
        self.feet.iter_mut().for_each(|foot| foot.passed = Vec3::ZERO);
        let stepping = self.free_to_step(input, world, group);
        self.held_back = self.standing(input, group) & !stepping;
        for leg in legs().filter(|leg| stepping & 1 << leg != 0) {
            self.lift(input, world, leg);
        }
    }

    /// Lifts the legs that were held back, once enough others stand or none is left to wait for.
    fn release(&mut self, input: &GaitInput, world: &impl World, is_any_aloft: bool) {
        let planted = self.feet.iter().filter(|foot| foot.phase == Phase::Planted).count();
        let left = planted.saturating_sub(self.held_back.count_ones() as usize);
        if !is_any_aloft || left >= self.feet.len() / 2 {
            let going = std::mem::take(&mut self.held_back);
            for leg in (0..self.feet.len()).filter(|leg| going & 1 << leg != 0) {
                self.lift(input, world, leg);
            }
        }
    }

    /// A bit for each planted leg of `group`.
    fn standing(&self, input: &GaitInput, group: usize) -> u64 {
        (0..self.feet.len())
            .filter(|&leg| input.rig.legs[leg].group == group)
            .fold(0, |bits, leg| bits | u64::from(self.feet[leg].phase == Phase::Planted) << leg)
    }

    /// The legs of `group` that may go now. Where other legs lack footholds, as on an edge, up to
    /// half stay down in their stead: those that are nearest home.
    fn free_to_step(&self, input: &GaitInput, world: &impl World, group: usize) -> u64 {
        let count = self.feet.len();
        let mut free = self.standing(input, group);
        let members = free.count_ones() as usize;
        let planted = self.feet.iter().filter(|foot| foot.phase == Phase::Planted).count();
        let others = input.rig.legs.iter().filter(|leg| leg.group != group).count();
        let wanted = if planted == members { count } else { others.min(count / 2) };
        let strayed = |leg: usize| {
            let foot = &self.feet[leg];
            let distance =
                foot.frame(world, input.body).position.distance(input.stance(leg).home());
            if foot.pinch.is_some() { f32::MAX } else { distance }
        };
        for _ in 0..wanted.saturating_sub(planted - members).min(members / 2) {
            let stays = least((0..count).filter(|leg| free & 1 << leg != 0), strayed);
            free &= !stays.map_or(0, |leg| 1 << leg);
        }
        free
    }

    /// Once the body has stopped, gives each foot one chance to step home, a group at a time.
    pub(super) fn settle(&mut self, input: &GaitInput, world: &impl World) {
        let legs = 0..self.feet.len();
        let is_moving = |leg| self.speed(&input.stance(leg)) > STILL * input.stance(leg).length();
        if legs.clone().any(is_moving) {
            self.still_for = 0.0;
            return self.feet.iter_mut().for_each(|foot| foot.is_settled = false);
        }
        let delay = input.style.settle_delay;
        self.still_for = (self.still_for + input.delta).min(delay.max(input.delta));
        let is_busy = self.feet.iter().any(|foot| matches!(foot.phase, Phase::Swinging(_)));
        if delay == 0.0 || self.still_for < delay || is_busy {
            return;
        }
        let is_waiting =
            |&leg: &usize| !self.feet[leg].is_settled && self.feet[leg].phase == Phase::Planted;
        let Some(first) = legs.clone().find(is_waiting) else { return };
        let free = self.free_to_step(input, world, input.rig.legs[first].group) | 1 << first;
        for leg in legs.filter(|leg| free & 1 << leg != 0) {
            let (stance, foot) = (input.stance(leg), &mut self.feet[leg]);
            let was_settled = std::mem::replace(&mut foot.is_settled, true);
            let at = foot.frame(world, input.body).position;
            let is_far = |point: Vec3| point.distance(at) > UNTIDY * stance.stride();
            if !was_settled
                && is_far(stance.home())
                && cast::foothold(world, &stance, stance.home())
                    .is_some_and(|hit| is_far(hit.point))
            {
                self.lift(input, world, leg);
            }
        }
    }

    /// The group whose turn it is, unless another has a foot out of range and it has none.
    fn next_group(&self, input: &GaitInput) -> usize {
        let count = input.rig.group_count;
        let is_out = |leg: usize| {
            let (least, most) = input.stance(leg).range();
            self.feet[leg].phase == Phase::Planted
                && (self.feet[leg].pinch.is_some()
                    || !(least..=most).contains(&self.feet[leg].reach))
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
        let turns_to_wait = (stance.leg.group + groups - self.turn % groups) % groups
            / self.groups_aloft(input, &stance, speed);
        let soon = foot.reach + foot.reach_rate * (input.delta + 0.6 * time * turns_to_wait as f32);
        let strayed = foot.frame(world, input.body).position - stance.home();
        let aside = strayed.dot(stance.up().cross(stance.outward()));
        let is_astray = stance.plane.is_none() && aside.abs() > stance.stride();
        foot.pinch.is_some()
            || !(least..=most).contains(&soon)
            || is_astray && foot.passed.length() > 0.1 * stance.stride()
            || foot.passed.length() * groups as f32 > stance.stride() + speed * time
    }

    /// How fast the body passes over a leg's home.
    fn speed(&self, stance: &LegStance) -> f32 {
        self.carriage.velocity_at(stance.body.point(stance.leg.pad)).length()
    }

    /// How many groups may be in the air at once: one at a walk, and up to half at a run.
    fn groups_aloft(&self, input: &GaitInput, stance: &LegStance, speed: f32) -> usize {
        let passed = speed * UNHURRIED * stance.settings.step_time;
        let groups = input.rig.group_count;
        let wanted = groups as f32 * passed / (stance.stride() + passed);
        (wanted.ceil() as usize).min(groups / 2).max(1)
    }

    /// How long a step may take so that the other groups fit theirs into one stride, and the speed
    /// that asks for it.
    pub(super) fn pace(&self, input: &GaitInput, stance: &LegStance) -> (f32, f32) {
        let speed = self.speed(stance);
        let aloft = self.groups_aloft(input, stance, speed);
        let others = (input.rig.group_count - aloft).max(1) as f32 / aloft as f32;
        let time = (stance.stride() / (speed * others)).max(QUICKEST_STEP);
        (time.min(stance.settings.step_time), speed)
    }
}

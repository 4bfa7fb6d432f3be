//! Runs the limbs' state machines, and sets the posture that the muscles work toward.

use glam::{Quat, Vec2};

use super::{Event, Ragdoll, Scene};
use crate::climb::Context;
use crate::motion::Frame;
use crate::ragdoll::anatomy::{HEAD, PARTS, PELVIS, chain, girdle};
use crate::ragdoll::grasp::{Grasp, Pull};
use crate::ragdoll::landing::Search;
use crate::ragdoll::schedule::{Cue, LimbSchedule, Move};
use crate::ragdoll::stance::goal_of_end;
use crate::ragdoll::{LimbRule, LimbState, Rules};
use crate::rig::{Limb, LimbGoal, Socket};

type Frames = [Frame; PARTS];

impl Ragdoll {
    /// How far, in radians, a chain may be turned from its swing pose and count as there.
    const NEAR_ENOUGH: f32 = 0.4;

    pub fn rules(&self) -> &Rules {
        &self.schedule.rules
    }

    /// Takes up other rules once all four limbs hold, and says whether it has.
    pub fn change_rules(&mut self, rules: &Rules) -> bool {
        let is_still = self.grasps.iter().all(Grasp::holds);
        if is_still {
            self.schedule = LimbSchedule::new(rules.clone());
            self.grasps.iter_mut().for_each(|grasp| grasp.pull = Pull::Due);
        }
        is_still
    }

    fn rule(&self, limb: Limb) -> &LimbRule {
        &self.rules().strategy().limbs[limb.index()]
    }

    pub(super) fn decide(&mut self, scene: &Scene, frames: &Frames, input: Vec2, delta: f32) {
        let cx = scene.cx;
        let delta = delta / cx.dims.scale().sqrt();
        if input.length() > 0.1 {
            self.trunk.heading = input.normalize();
        }
        let has_wall = self.trunk.has_wall_ahead(cx, &self.stance);
        let is_going = has_wall && input.length() > 0.1;
        for limb in Limb::ALL {
            self.grasps[limb.index()].time += delta;
            match self.limb_state(limb) {
                LimbState::Holding => self.hold(cx, limb, if is_going { delta } else { 0.0 }),
                LimbState::Swinging => self.swing(cx, frames, limb),
                LimbState::Reached | LimbState::GaveUp => self.seek_wall(cx, frames, limb, delta),
                LimbState::Free => {}
            }
        }
        let (strategy, pace) =
            (self.schedule.rules.strategy(), input.length().max(0.4) * f32::from(has_wall));
        self.trunk.step(cx, &self.stance, strategy, &self.grasps, pace, delta);
        Limb::ALL.into_iter().for_each(|limb| self.aim_limb(scene, frames, limb));
        self.effort.turns[HEAD] =
            Quat::from_rotation_x(0.1 + 0.4 * self.trunk.heading.y * input.length());
    }

    /// With no `delta`, no new move begins.
    fn hold(&mut self, cx: &Context, limb: Limb, delta: f32) {
        let (grasp, rule) = (&self.grasps[limb.index()], self.rule(limb));
        // Another limb at the end of its stroke may yet let go, so that is waited out.
        let others = if grasp.time > rule.pull_time { &self.grasps[..] } else { &[] };
        let left = self.trunk.pull_left(&self.stance, others, grasp, rule.pull_reach);
        let lag = self.doll.frame(PELVIS).position.distance(self.trunk.hips(&self.stance).position);
        let is_over =
            left + 0.5 * lag < cx.sized(0.05) || grasp.time > rule.pull_time + rule.give_up_time;
        let pull = match grasp.pull {
            Pull::Moving if is_over => Some((Pull::Done, Cue::Pulled)),
            Pull::Due if delta > 0.0 && self.schedule.take_turn(limb, Move::Pull, delta) => {
                Some((Pull::Moving, Cue::Pulling))
            }
            _ => None,
        };
        if let Some((pull, cue)) = pull {
            (self.grasps[limb.index()].pull, self.grasps[limb.index()].time) = (pull, 0.0);
            self.schedule.note(limb, cue);
        }
        // The strategy was proved only for grips that never slip.
        let is_safe = self.grasps.iter().all(|grasp| !grasp.has_slipped);
        if delta > 0.0 && is_safe && self.schedule.take_turn(limb, Move::Swing, delta) {
            self.enter(limb, LimbState::Swinging);
            self.schedule.note(limb, Cue::Swinging);
        }
    }

    fn swing(&mut self, cx: &Context, frames: &Frames, limb: Limb) {
        let (time, rule) = (self.grasps[limb.index()].time, self.rule(limb));
        let [upper, lower, _] = chain(limb);
        let off = |parent: usize, part: usize| {
            (frames[parent].rotation * self.effort.turns[part]).angle_between(frames[part].rotation)
        };
        let distance = off(girdle(limb), upper).hypot(off(upper, lower));
        let state = if time >= rule.swing_time && distance < Self::NEAR_ENOUGH {
            LimbState::Reached
        } else if time >= rule.swing_time + rule.give_up_time {
            LimbState::GaveUp
        } else {
            return;
        };
        self.enter(limb, state);
        self.schedule.note(limb, Cue::Reached);
        self.find_landing(cx, frames, limb, state == LimbState::Reached);
    }

    fn seek_wall(&mut self, cx: &Context, frames: &Frames, limb: Limb, delta: f32) {
        let grasp = self.grasps[limb.index()];
        let patience = if grasp.landing.is_some() { Grasp::PATIENCE } else { 0.2 };
        if let Some(grip) = grasp.touch(cx, frames[chain(limb)[2]]) {
            self.enter(limb, LimbState::Holding);
            let pull = if grasp.has_slipped { grasp.pull } else { Pull::Due };
            self.grasps[limb.index()] = Grasp { pull, ..Grasp::holding(limb, grip) };
            if !grasp.has_slipped {
                self.schedule.note(limb, Cue::Holding);
            }
            let (pad, support) = (grip.goal.pad, grip.anchor.support);
            self.events.push(Event::LimbPlanted {
                limb,
                position: pad.position,
                normal: pad.y(),
                support,
            });
        } else if grasp.time > patience || (0.0..delta).contains(&grasp.time) && grasp.has_slipped {
            self.find_landing(cx, frames, limb, false);
        }
    }

    /// Goes for the wall behind the swing pose, or else behind where the end is.
    fn find_landing(&mut self, cx: &Context, frames: &Frames, limb: Limb, is_there: bool) {
        let (space, mut wish) = (self.trunk.space.frame, self.swing_pose(limb));
        let mut last = self.grasps[limb.index()].grip.goal.pad.position;
        if !is_there {
            last = space.point(self.stance.goal(limb, -0.6 * self.trunk.heading).pad.position);
            let now = goal_of_end(cx.dims, limb, wish, frames[chain(limb)[2]]);
            wish.pad.position = now.pad.position.lerp(last, 0.2);
        }
        let can_hold = |support| self.mirror.has(support);
        let start = frames[chain(limb)[0]].position;
        let grasp = &mut self.grasps[limb.index()];
        grasp.failures = grasp.failures.wrapping_add(u8::from(grasp.landing.is_some()));
        let search =
            Search { cx, limb, space, start, failures: grasp.failures, can_hold: &can_hold };
        (grasp.landing, grasp.time) = (search.find(&wish, last, &mut self.nearby), 0.0);
    }

    /// In world space, on the wall's plane.
    fn swing_pose(&self, limb: Limb) -> LimbGoal {
        let rule = self.rule(limb);
        let offset =
            self.trunk.heading * rule.swing_reach + Vec2::X * limb.outward() * rule.swing_width;
        let goal = self.stance.goal(limb, offset);
        goal.moved_to(self.trunk.space.frame * goal.pad)
    }

    fn aim_limb(&mut self, scene: &Scene, frames: &Frames, limb: Limb) {
        let (dims, grasp) = (scene.cx.dims, &self.grasps[limb.index()]);
        let [upper, _, end] = chain(limb);
        let out = grasp.tether().map_or(self.trunk.space.frame.z(), |goal| goal.wall_normal);
        let goal = grasp.goal(self.rule(limb), &self.swing_pose(limb), out * 0.2 * dims.arm());
        let goal = goal.end(limb, dims.limb(limb));
        // A limb that holds moves the trunk to where it should be. Others reach from where it is.
        let socket = if grasp.holds() {
            dims.socket(limb, self.trunk.hips(&self.stance))
        } else {
            Socket {
                limb,
                frame: Frame::new(frames[upper].position, frames[girdle(limb)].rotation),
            }
        };
        let turns = self.doll.anatomy.reach(dims, socket, goal);
        self.effort.turns[upper..=end].copy_from_slice(&turns);
        let speed = self.doll.velocity(end) - self.doll.velocity(girdle(limb));
        let gap = (goal.position - frames[end].position).clamp_length_max(0.3 * dims.arm());
        let stiffness = scene.settings.reach_stiffness * dims.scale().powi(2);
        let is_drawn = grasp.seeks_wall() && grasp.landing.is_some();
        self.effort.reaching[limb.index()] = (gap - 0.02 * speed) * stiffness * f32::from(is_drawn);
    }
}

//! The ragdoll's state, and its tick.

mod decide;
mod save;
mod start;

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

pub use self::save::RagdollState;
use super::anatomy::{PARTS, PELVIS, TORSO, chain};
use super::doll::Doll;
use super::grasp::Grasp;
use super::muscles::{Effort, tense};
use super::scenery::{ColliderMirror, ScannedArea};
use super::schedule::LimbSchedule;
use super::solver::advance;
use super::stance::{RagdollStance, goal_of_end};
use super::trunk::TrunkTarget;
use super::{Drawing, LimbState, RagdollSettings, Scenery};
use crate::climb::{Context, Motion, open_place};
use crate::holds::Hold;
use crate::humanoid::Contact;
use crate::motion::{Frame, upright};
use crate::rig::{BodyDimensions, Limb};
use crate::state::Footing;
use crate::world::{SupportId, Supports};

/// All that a ragdoll is given for one tick.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub cx: &'a Context<'a>,
    pub scenery: &'a dyn Scenery,
    pub settings: &'a RagdollSettings,
    pub gravity: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    LimbChanged { limb: Limb, state: LimbState },
    LimbPlanted { limb: Limb, position: Vec3, normal: Vec3, support: SupportId },
    GripBroke { limb: Limb, force: f32 },
    Fell,
}

/// How the wall moved in the last tick.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Ride {
    footing: Footing,
    velocity: Vec3,
    /// Whether the body takes on the wall's changes of speed without feeling them. At a start that
    /// speed is not yet known, and in a replay the wall stands still.
    is_loose: bool,
}

pub struct Ragdoll {
    doll: Doll,
    mirror: ColliderMirror,
    stance: RagdollStance,
    trunk: TrunkTarget,
    grasps: [Grasp; 4],
    schedule: LimbSchedule,
    effort: Effort,
    is_falling: bool,
    ride: Ride,
    /// Where the body was last put, and how far it still is from its place by the hips.
    body: Frame,
    body_lag: Vec3,
    events: Vec<Event>,
    nearby: Vec<Hold>,
}

impl Ragdoll {
    const LONGEST_STEP: f32 = 1.0 / 60.0;
    /// A longer tick than this many steps is simulated in slow motion.
    const MOST_STEPS: f32 = 24.0;
    const DAZE_TIME: f32 = 0.8;

    pub fn is_falling(&self) -> bool {
        self.is_falling
    }

    pub fn center_of_mass(&self) -> Vec3 {
        self.doll.center_of_mass()
    }

    pub fn limb_state(&self, limb: Limb) -> LimbState {
        self.grasps[limb.index()].state
    }

    /// The palm or the ball of the foot.
    pub fn limb_position(&self, dims: &BodyDimensions, limb: Limb) -> Vec3 {
        let end = self.doll.frame(chain(limb)[2]);
        goal_of_end(dims, limb, self.grasps[limb.index()].grip.goal, end).pad.position
    }

    pub fn is_pulling(&self, limb: Limb) -> bool {
        self.grasps[limb.index()].is_pulling()
    }

    /// The pull on a limb's grip, in newtons.
    pub fn strain(&self, limb: Limb) -> f32 {
        self.grasps[limb.index()].strain
    }

    #[cfg(test)]
    pub fn greatest_torque(&self) -> f32 {
        super::solver::greatest_torque(&self.doll, Self::LONGEST_STEP)
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    pub fn next_event(&mut self) -> Option<Event> {
        (!self.events.is_empty()).then(|| self.events.remove(0))
    }

    /// Beyond what would throw the whole body at 30 m/s, an impulse adds nothing.
    pub fn strike(&mut self, impulse: Vec3, point: Vec3) {
        self.effort.daze = (self.effort.daze + impulse.length() / self.doll.mass()).min(1.0);
        self.doll.strike(impulse.clamp_length_max(30.0 * self.doll.mass()), point, 6.0);
    }

    /// Opens every grip, and goes limp.
    pub fn let_go(&mut self) {
        if !std::mem::replace(&mut self.is_falling, true) {
            Limb::ALL.into_iter().for_each(|limb| self.enter(limb, LimbState::Free));
            self.events.push(Event::Fell);
        }
    }

    /// One physics tick. `input` is along the wall to the right, and up. `None` means that it can go
    /// on no longer, since the game has moved the body or the simulation has broken down.
    pub fn step(
        &mut self,
        scene: &Scene,
        drawing: &mut Drawing,
        input: Vec2,
        delta: f32,
    ) -> Option<Motion> {
        let cx = scene.cx;
        if cx.body.frame.position.distance(self.body.position) > 2.0 * cx.body.height() {
            return None;
        }
        self.follow_wall(cx.world, delta);
        for limb in Limb::ALL {
            let grasp = &mut self.grasps[limb.index()];
            let is_lost = |contact: &mut Contact| {
                !contact.follow(cx.world) || cx.world.is_switched_off(contact.anchor.support)
            };
            grasp.landing.take_if(is_lost);
            if is_lost(&mut grasp.grip) && grasp.holds() {
                self.slip(limb);
            }
        }
        self.simulate(scene, delta);
        let frames = self.doll.frames();
        is_whole(&frames, cx.dims).then_some(())?;
        self.mirror.look(&self.doll, cx.world, scene.scenery, cx.dims.height, delta);
        if !self.is_falling {
            self.check_grips(scene, frames[TORSO]);
        }
        if !self.is_falling {
            self.decide(scene, &frames, input.clamp_length_max(1.0), delta);
        }
        drawing.update_pose(cx, &frames, &self.grasps, self.support(), delta);
        self.note_footing(cx.world);
        Some(self.carry_body(cx, delta))
    }

    /// Makes `drawing` anew from the simulated parts.
    pub fn redraw(&self, cx: &Context, drawing: &mut Drawing) {
        drawing.rebuild(cx, &self.doll.frames(), &self.grasps, self.support());
    }

    fn support(&self) -> SupportId {
        if self.is_falling { SupportId::WORLD } else { self.trunk.space.support() }
    }

    fn follow_wall(&mut self, supports: &dyn Supports, delta: f32) {
        let (ride, place) = (&mut self.ride, self.trunk.space.frame.position);
        let shift = ride.footing.shift(supports).filter(|_| !self.is_falling);
        let velocity = shift.map_or(Vec3::ZERO, |shift| (shift.point(place) - place) / delta);
        if ride.is_loose && !self.is_falling {
            self.doll.add_velocity(velocity - ride.velocity);
        }
        (ride.velocity, ride.is_loose) = (velocity, ride.is_loose && shift.is_none());
        self.trunk.space.follow(supports);
    }

    fn note_footing(&mut self, supports: &dyn Supports) {
        self.ride.footing = Footing::on(supports, Some(self.trunk.space.support()));
    }

    fn simulate(&mut self, scene: &Scene, delta: f32) {
        let (dims, size) = (scene.cx.dims, scene.cx.dims.scale());
        let longest = Self::LONGEST_STEP * (1.2 * size.sqrt()).min(1.0);
        let steps = (delta / longest - 0.01).ceil().clamp(1.0, Self::MOST_STEPS);
        let seconds = (delta / steps).min(1.01 * longest);
        (self.doll.gravity, self.doll.is_limp) = (scene.gravity, self.is_falling);
        self.mirror.follow(scene.cx.world, scene.scenery);
        for left in (1..=steps as u32).rev() {
            let steered = self.grasps.map(|grasp| {
                let end = grasp.grip.goal.end(grasp.limb, dims.limb(grasp.limb));
                grasp.holds().then(|| self.doll.steer_weld(grasp.limb, end, left as f32 * seconds))
            });
            self.effort.held = self.grasps.map(|grasp| grasp.holds());
            self.effort.daze = (self.effort.daze - seconds / Self::DAZE_TIME).max(0.0);
            let effort = Some(&self.effort).filter(|_| !self.is_falling);
            tense(&mut self.doll, effort, scene.settings, size, seconds);
            let reach = ScannedArea::round(&self.doll, dims.height, seconds);
            let blocks = self.mirror.blocks(reach, 1.0 - left as f32 / steps, steps * seconds);
            advance(&mut self.doll, blocks, seconds);
            for (grasp, velocity) in self.grasps.iter_mut().zip(steered) {
                let Some(velocity) = velocity else { continue };
                let force = self.doll.weld_force(grasp.limb, velocity, seconds);
                grasp.strain += (force - grasp.strain) * (seconds / 0.03).min(1.0);
            }
        }
    }

    fn check_grips(&mut self, scene: &Scene, torso: Frame) {
        let strength = scene.settings.grip_strength * scene.cx.dims.scale().powi(3);
        for grasp in self.grasps.into_iter().filter(|it| it.holds() && it.strain >= strength) {
            self.events.push(Event::GripBroke { limb: grasp.limb, force: grasp.strain });
            self.slip(grasp.limb);
        }
        let holds = |limbs: [Limb; 2]| limbs.iter().any(|limb| self.grasps[limb.index()].holds());
        let has_toppled = torso.y().dot(self.trunk.space.frame.y()) < 0.5;
        if !holds(Limb::HANDS) && (has_toppled || !holds(Limb::FEET)) {
            self.let_go();
        }
    }

    /// Loses a grip out of turn. The limb is dazed for a moment before it seeks the wall.
    fn slip(&mut self, limb: Limb) {
        self.enter(limb, LimbState::GaveUp);
        let grasp = &mut self.grasps[limb.index()];
        (grasp.has_slipped, grasp.time) = (true, -0.35);
    }

    fn enter(&mut self, limb: Limb, state: LimbState) {
        let grasp = &mut self.grasps[limb.index()];
        if grasp.holds() != (state == LimbState::Holding) {
            self.doll.set_welded(limb, !grasp.holds());
        }
        (grasp.state, grasp.time, grasp.landing, grasp.strain) = (state, 0.0, None, 0.0);
        self.events.push(Event::LimbChanged { limb, state });
    }

    /// The game's body goes along upright, clear of the wall and no lower than the ground.
    fn carry_body(&mut self, cx: &Context, delta: f32) -> Motion {
        self.body_lag *= (-6.0 * delta).exp();
        let mut center = self.body_place(cx) + self.body_lag;
        let half = 0.51 * cx.body.height();
        if self.is_falling
            && let Some(ground) = cx.world.ray(center, center - Vec3::Y * half)
        {
            center.y = ground.point.y + half;
        }
        let velocity = (center - self.body.position) / delta;
        let facing = upright(self.trunk.space.frame.z() + 0.05 * self.body.z());
        self.body = Frame::new(center, self.body.rotation.slerp(facing, (10.0 * delta).min(1.0)));
        Motion { frame: self.body, velocity }
    }

    fn body_place(&self, cx: &Context) -> Vec3 {
        let room = (1.1 * cx.body.radius() - self.stance.hips.position.z).max(0.0);
        let out = self.trunk.space.frame.z() * room * f32::from(!self.is_falling);
        let above_hips = cx.body.frame.position.y - cx.body.figure.point(cx.dims.hips).y;
        self.doll.frame(PELVIS).position + out + Vec3::Y * above_hips
    }

    /// Gives the body back, clear of the level and at the ragdoll's speed.
    pub fn stop(self, cx: &Context, drawing: &mut Drawing) -> Motion {
        let here = cx.body.frame;
        let frame = Frame::new(open_place(cx, here), here.rotation);
        drawing.let_go(cx.world, cx.body.figure.moved(frame.position - here.position));
        Motion { frame, velocity: self.doll.velocity(PELVIS) }
    }
}

/// False for a body that has come apart, or is not made of numbers.
fn is_whole(frames: &[Frame; PARTS], dims: &BodyDimensions) -> bool {
    let is_near = |it: &Frame| it.position.distance(frames[0].position) < 50.0 * dims.height;
    frames.iter().all(|frame| frame.is_finite() && is_near(frame))
}

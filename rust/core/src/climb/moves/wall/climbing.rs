//! The life of a climb, or a run, on bare wall.

use glam::{Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::face::{Face, WallProbe, head_level, standoff};
use super::gait::{Stride, WallGait};
use super::stance::WallStance;
use super::travel::Travel;
use super::{run, style};
use crate::climb::moves::{Departure, Move, Outcome};
use crate::climb::{ClimbState, Context, Refusal, Release};
use crate::holds::Hold;
use crate::humanoid::{Contacts, PostureGoal};
use crate::motion::ease::{catch_up, smoothstep};
use crate::motion::{Clock, Frame, Spring, SpringTuning, aim, upright};
use crate::rig::Limb;
use crate::world::{Pin, SupportId};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wall {
    /// The body's centre, with +Z along the wall's normal.
    pub(super) body: Pin,
    pub(super) face: Face,
    /// How far the figure's wall is from the body's centre, and how fast the normal turns.
    pub(super) distance: Spring<f32>,
    pub(super) turning: Vec3,
    pub(super) bulge: Spring<f32>,
    /// In the wall's space: what is wished for, eased, and what the body really does.
    pub(super) wish: Spring<Vec2>,
    pub(super) velocity: Vec2,
    pub(super) gait: WallGait,
    /// Until it is worth looking again for a way off.
    pub(super) rest: Clock,
    pub(super) run: Option<Clock>,
    /// How many steps of the run have begun, and how far it had got when last it ran.
    pub(super) steps: usize,
    pub(super) run_progress: f32,
    /// 1 in a run and 0 in a climb, eased.
    pub(super) running: Spring<f32>,
    /// How far it must still go before it takes a ledge, having just left one.
    pub(super) detour: f32,
}

impl Wall {
    pub(super) fn new(cx: &Context, center: Vec3, face: Face, run: Option<Clock>) -> Self {
        Self {
            body: Pin::new(cx.world, face.support, Frame::new(center, aim(face.normal, Vec3::Y))),
            face,
            distance: Spring::at(face.distance),
            turning: Vec3::ZERO,
            bulge: Spring::default(),
            wish: Spring::default(),
            velocity: Vec2::ZERO,

            gait: WallGait::default(),
            rest: Clock::default(),
            detour: 0.0,
            run,
            steps: run.map_or(0, run::steps_begun),
            run_progress: run.map_or(0.0, |run| run.progress()),
            running: Spring::at(run.is_some().into()),
        }
    }

    pub(super) fn stance<'a>(&self, cx: &'a Context<'a>) -> WallStance<'a> {
        WallStance { cx, space: self.body.frame * Frame::at(Vec3::NEG_Z * self.distance.value) }
    }

    fn stride<'a>(&self, cx: &'a Context<'a>, velocity: Vec2) -> Stride<'a> {
        Stride { stance: self.stance(cx), velocity: velocity.extend(0.0) }
    }

    fn upright_body(&self) -> Frame {
        Frame::new(self.body.frame.position, upright(self.body.frame.z()))
    }

    fn wished_velocity(
        &mut self,
        cx: &Context,
        input: Vec2,
        contacts: &Contacts,
        delta: f32,
    ) -> Vec2 {
        if let Some(run) = &mut self.run {
            run.tick(delta);
            let mean = cx.settings.wall_run_height * cx.dims.height / run.duration();
            let (t, goes_on) = (run.progress(), self.face.allow(Vec2::Y).y);
            let wish = Vec2::Y * goes_on * mean * run::rising(t);
            return self.wish.step(wish, SpringTuning::new(9.0, 1.0), delta);
        }
        let wish = self.face.allow(input) * self.full_speed(cx);
        // Turning swings the limbs' homes along the wall, so it takes the place of travel.
        let turn = self.body.frame.z().angle_between(self.face.normal);
        let pace = self.stride(cx, wish).pace(contacts) * (1.0 - 0.7 * smoothstep(0.06, 0.3, turn));
        self.wish.step(wish * pace, SpringTuning::new(3.0, 1.0), delta)
    }

    /// Feels the wall, turns to it and goes along it.
    fn travel(&mut self, cx: &Context, wish: Vec2, delta: f32) -> Result<(), Release> {
        let (body, probe) = (self.body.frame, WallProbe { cx, takes_any: self.run.is_some() });
        self.face = probe.follow(body, self.distance.value).ok_or(Release::HoldLost)?;
        // It turns only as it goes, so that at rest nothing creeps.
        let eagerness = (wish.length() / cx.sized(0.15)).min(1.0);
        let mut normal = Spring { value: body.z(), velocity: self.turning };
        let wanted = body.z() + (self.face.normal - body.z()).clamp_length_max(0.2) * eagerness;
        let rotation = aim(normal.step(wanted, SpringTuning::new(1.9, 1.0), delta), Vec3::Y);
        self.turning = normal.velocity;
        let (normal, standoff) = (rotation * Vec3::Z, standoff(cx, rotation * Vec3::Z));
        let excess = self.face.distance - standoff;
        let travel = Travel {
            from: body.position,
            normal,
            step: rotation * wish.extend(0.0) * delta,
            settle: -excess * catch_up(7.0 * eagerness * delta),
            may_ride: excess < cx.sized(0.3),
        };
        let center = travel.solve(cx).ok_or(Release::Crushed)?;
        let went = (rotation.inverse() * (center - body.position)).truncate() / delta;
        self.detour = (self.detour - went.length() * delta).max(0.0);
        self.velocity = self.velocity.lerp(went, catch_up(30.0 * delta));
        let distance =
            self.face.distance.clamp(standoff - cx.sized(0.1), standoff + cx.sized(0.25));
        let distance = self.distance.value + (distance - self.distance.value) * eagerness;
        self.distance.step(distance, SpringTuning::new(2.5, 1.0), delta);
        self.bulge.step(
            self.face.bulge.min(0.3 * cx.dims.arm()),
            SpringTuning::new(2.5, 1.0),
            delta,
        );
        self.body = Pin::new(cx.world, self.face.support, Frame::new(center, rotation));
        Ok(())
    }

    fn hands(&self, cx: &Context) -> Frame {
        /// How far above the shoulders the hands look for a ledge, in arm lengths.
        const RISE: f32 = 0.36;
        let shoulder = cx.dims.limb_start(Limb::LeftHand, WallStance::trunk(cx).hips);
        let height = shoulder.y + RISE * cx.dims.arm() + 0.5 * cx.dims.hand();
        Frame::new(self.stance(cx).space.point(Vec3::Y * height), upright(self.body.frame.z()))
    }
}

impl Move for Wall {
    fn state(&self) -> ClimbState {
        if self.run.is_some() { ClimbState::WallRunning } else { ClimbState::Wall }
    }

    fn support(&self) -> SupportId {
        self.body.support()
    }

    fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        contacts: &mut Contacts,
        delta: f32,
    ) -> Result<(), Release> {
        if !self.body.follow(cx.world) || self.run.is_none() && cx.walls.is_none() {
            return Err(Release::HoldLost);
        }
        if self.body.frame.z().y.abs() > 0.9 {
            return Err(Release::HoldTipped);
        }
        self.gait.tick(delta);
        self.rest.tick(delta);
        let wish = self.wished_velocity(cx, input, contacts, delta);
        self.travel(cx, wish, delta)?;
        self.running.step(self.run.is_some().into(), SpringTuning::new(2.5, 1.0), delta);
        match self.run {
            Some(run) => self.run_on(cx, run, contacts),
            None => self.gait.step(&self.stride(cx, self.velocity), contacts),
        }
        Ok(())
    }

    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        _: &mut Contacts,
        _: &mut Vec<Hold>,
    ) -> Outcome {
        self.look_for_a_way_off(cx, input)
    }

    fn stay(&mut self, cx: &Context, input: Vec2, refusal: Option<Refusal>) -> Outcome {
        self.stay_on(cx, input, refusal)
    }

    fn posture(&self, cx: &Context) -> PostureGoal {
        let mut trunk = WallStance::trunk(cx);
        trunk.hips.position.z += style::CORNER_STANDOFF * self.bulge.value;
        let swivel =
            |limb: Limb| cx.settings.swivel(limb) + style::WIDER[usize::from(!limb.is_hand())];
        let goal = PostureGoal {
            look: Vec3::X * style::LOOK_UP,
            style: style::CLIMB,
            swivels: Vec4::from(Limb::ALL.map(swivel)),
            floor: self.body.frame.position.y - 0.55 * cx.body.height(),
            ..PostureGoal::new(self.hands(cx), self.upright_body(), self.stance(cx).space, &trunk)
        };
        if self.running.value < 1e-3 {
            goal
        } else {
            goal.lerp(&self.as_runner(cx, &goal), 0.0, self.running.value)
        }
    }

    fn departure(&self, cx: &Context, contacts: &Contacts) -> Departure {
        let head = self.stance(cx).space.point(Vec3::Y * head_level(cx)).y;
        Departure {
            tops: [head - 0.9 * cx.dims.arm(), head + 0.6 * cx.dims.arm()],
            ground: self.ground_under_the_hips(cx),
            ..Departure::from_posture(&self.posture(cx), contacts)
        }
    }

    /// Some hand is always on its way, and nothing need wait for it.
    fn is_busy(&self, _: &Contacts) -> bool {
        false
    }

    fn intent(&self, input: Vec2) -> Vec2 {
        if self.run.is_some() { Vec2::Y } else { input }
    }

    fn full_speed(&self, cx: &Context) -> Vec2 {
        Vec2::new(0.8, 1.0) * cx.settings.wall_speed * WallStance::limb_length(cx) / cx.timed(1.0)
    }
}

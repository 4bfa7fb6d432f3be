//! The life of a climb, or a run, on bare wall.

mod exits;

use glam::{Quat, Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::face::{Face, Feeler, head_level, standoff};
use super::gait::{Gait, Stride};
use super::stance::WallStance;
use super::travel::Travel;
use crate::climb::activity::{Act, Change, Entry, Limbs};
use crate::climb::alight::Alight;
use crate::climb::ledge::Launch;
use crate::climb::placement::Placement;
use crate::climb::{ClimbState, Context, Refusal, Release, mantle};
use crate::holds::Hold;
use crate::motion::ease::{catch_up, window};
use crate::motion::{Clock, Frame, Spring, SpringTuning, aim, upright};
use crate::rig::Limb;
use crate::world::{Pin, SupportId};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wall {
    /// The body's centre, with +Z along the wall's normal.
    body: Pin,
    face: Face,
    /// How far the figure's wall is from the body's centre, and how fast the normal turns.
    distance: Spring<f32>,
    turning: Vec3,
    bulge: Spring<f32>,
    /// In the wall's space: what is wished for, eased, and what the body really does.
    wish: Spring<Vec2>,
    velocity: Vec2,
    intent: Spring<Vec2>,
    /// How much higher the right hand is than the left, in arm lengths.
    stagger: Spring<f32>,
    gait: Gait,
    /// Until it is worth looking again for a way off.
    rest: Clock,
    run: Option<Clock>,
    /// How far it must still go before it takes a ledge, having just left one.
    pub(super) detour: f32,
}

/// Across the wall and up it, at full input.
pub fn full_speed(cx: &Context) -> Vec2 {
    Vec2::new(0.8, 1.0) * cx.settings.wall_speed * WallStance::limb_length(cx) / cx.timed(1.0)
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
            intent: Spring::default(),
            stagger: Spring::default(),
            gait: Gait::default(),
            rest: Clock::default(),
            detour: 0.0,
            run,
        }
    }

    pub(super) fn stance<'a>(&self, cx: &'a Context<'a>) -> WallStance<'a> {
        WallStance { cx, space: self.body.frame * Frame::at(Vec3::NEG_Z * self.distance.value) }
    }

    fn stride<'a>(&self, cx: &'a Context<'a>, velocity: Vec2) -> Stride<'a> {
        Stride { stance: self.stance(cx), velocity: velocity.extend(0.0), runs: self.run.is_some() }
    }

    fn upright_body(&self) -> Frame {
        Frame::new(self.body.frame.position, upright(self.body.frame.z()))
    }

    fn wished_velocity(&mut self, cx: &Context, input: Vec2, limbs: &Limbs, delta: f32) -> Vec2 {
        if let Some(run) = &mut self.run {
            run.tick(delta);
            let mean = cx.settings.wall_run_height * cx.build.height / run.duration();
            let (t, goes_on) = (run.progress(), self.face.allow(Vec2::Y).y);
            // Fastest a third of the way through, and at rest at both ends.
            let wish = Vec2::Y * goes_on * mean * 12.0 * t * (1.0 - t).powi(2);
            return self.wish.step(wish, SpringTuning::new(9.0, 1.0), delta);
        }
        let wish = self.face.allow(input) * full_speed(cx);
        // Turning swings the limbs' homes along the wall, so it takes the place of travel.
        let turn = self.body.frame.z().angle_between(self.face.normal);
        let pace = self.stride(cx, wish).pace(limbs) * (1.0 - 0.7 * window(0.06, 0.3, turn));
        self.wish.step(wish * pace, SpringTuning::new(3.0, 1.0), delta)
    }

    /// Feels the wall, turns to it and goes along it.
    fn travel(&mut self, cx: &Context, wish: Vec2, delta: f32) -> Result<(), Release> {
        let (body, feeler) = (self.body.frame, Feeler { cx, takes_any: self.run.is_some() });
        let depth = standoff(cx, body.z()) + cx.sized(0.55);
        self.face = feeler.feel(body, self.distance.value, depth).ok_or(Release::HoldLost)?;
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
            self.face.bulge.min(0.3 * cx.build.arm()),
            SpringTuning::new(2.5, 1.0),
            delta,
        );
        self.body = Pin::new(cx.world, self.face.support, Frame::new(center, rotation));
        Ok(())
    }

    fn hands(&self, cx: &Context) -> Frame {
        let height = WallStance::home(cx, Limb::LeftHand).y;
        Frame::new(self.stance(cx).space.point(Vec3::Y * height), upright(self.body.frame.z()))
    }

    fn launch(&self, cx: &Context) -> Launch {
        Launch { space: self.hands(cx), body: self.body.frame.position, is_braced: true }
    }
}

impl Act for Wall {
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
        limbs: &mut Limbs,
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
        let wish = self.wished_velocity(cx, input * f32::from(limbs.has_arrived), limbs, delta);
        self.travel(cx, wish, delta)?;
        self.gait.step(&self.stride(cx, self.velocity), limbs);
        let tuning = SpringTuning::new(1.6 / cx.timed(1.0), 1.0);
        self.intent.step(if self.run.is_some() { Vec2::Y } else { input }, tuning, delta);
        let [left, right] = [0, 1].map(|hand| limbs.effectors[hand].goal.pad.position.y);
        let stagger = ((right - left) / cx.build.arm()).clamp(-1.0, 1.0);
        self.stagger.step(stagger, SpringTuning::new(5.0, 1.0), delta);
        Ok(())
    }

    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        if self.run.is_some() {
            return Ok(self.end_run(cx, limbs, holds));
        }
        if !self.face.is_climbable() {
            let stand = Alight::find(cx, self.upright_body()).map(Change::Enter);
            return Ok(Some(stand.unwrap_or(Change::Leave(Release::HoldLost, Vec3::ZERO))));
        }
        if input.length() < 0.2 || !self.rest.is_done() {
            return Ok(None);
        }
        let way_off = self.way_off(cx, input, limbs, holds);
        self.rest = Clock::start(0.0, if way_off.is_some() { 0.25 } else { 0.05 });
        Ok(way_off.transpose()?.map(Change::Enter))
    }

    fn jump(&self, cx: &Context, input: Vec2, holds: &mut Vec<Hold>) -> Result<Change, Refusal> {
        self.launch(cx).jump(cx, input, holds)
    }

    fn mantle(&self, cx: &Context, limbs: &Limbs) -> Result<Entry, Refusal> {
        let (body, head) =
            (self.upright_body(), self.stance(cx).space.point(Vec3::Y * head_level(cx)).y);
        let heights = [head - 0.9 * cx.build.arm(), head + 0.6 * cx.build.arm()];
        mantle::from_wall(cx, body, self.stance(cx).hips(), limbs.contacts(), heights)
    }

    fn place(&self, cx: &Context) -> Placement {
        let (space, intent, stagger) =
            (self.stance(cx).space, self.intent.value, self.stagger.value);
        let mut hips = WallStance::local_hips(cx);
        let pitch = hips.y().z.asin();
        hips.rotation *= Quat::from_rotation_z(-0.1 * stagger);
        let roll = 0.26 * stagger - 0.08 * intent.x;
        // On an outer corner the trunk stands off, to leave the elbows room to come round it.
        hips.position.z += 0.35 * self.bulge.value;
        let swivels = Limb::ALL
            .map(|limb| cx.settings.swivel(limb) + if limb.is_hand() { 0.25 } else { 0.2 });
        let runs = f32::from(self.run.is_some());
        Placement {
            pivot: self.hands(cx),
            body: self.upright_body(),
            hips: space * hips,
            spine: Vec3::new(0.0, -0.12 * intent.x, roll),
            head: Vec3::new(0.2 - 0.6 * pitch + 0.45 * intent.y, -0.75 * intent.x, -0.5 * roll),
            swivels: Vec4::from(swivels) * (1.0 - 0.6 * runs),
            room: (hips.position.z - 1.5 * cx.build.belly.radius).max(0.0) / 2.0,
            brace: 1.0,
            floor: self.body.frame.position.y - 0.55 * cx.body.height(),
            upright: 0.0,
        }
    }
}

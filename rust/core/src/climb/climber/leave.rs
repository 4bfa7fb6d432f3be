//! Giving the body back to the game, and fading the figure out.

use glam::Vec3;

use super::{Climber, Motion};
use crate::climb::saved::Press;
use crate::climb::{ClimbState, Context, Event, Refusal, Release};
use crate::humanoid::{FollowThrough, PoseHistory, arm_clearance};
use crate::motion::Frame;
use crate::rig::PoseGoals;

/// How long after letting go no climb starts unasked, in seconds. A jump is clear of its ledge sooner.
const REST_AFTER_CLIMB: f32 = 0.5;
const REST_AFTER_JUMP: f32 = 0.25;
/// How fast a jumping figure fades beside the profile's time. Its flight needs time to show.
const JUMP_FADE: f32 = 0.75;
/// The running speed at which a figure fades twice as fast, in m/s. Its feet would slide meanwhile.
const FADE_SPEED: f32 = 4.0;

impl Climber {
    /// Ends a move that has come to its feet, with any jump or mantle that was kept for that.
    pub(super) fn stand(&mut self, cx: &Context, reason: Release, push: Vec3) -> Option<Motion> {
        if self.state == ClimbState::Mantling {
            self.tell(Event::MantleFinished(true));
        }
        let kept = self.buffered;
        let motion = match kept {
            Some(Press::Jump(_)) => self.let_go(
                cx,
                Release::Jumped,
                push + Vec3::Y * cx.settings.jump_up_speed * cx.dims.scale().sqrt(),
            ),
            Some(Press::Mantle) | None => self.let_go(cx, reason, push),
        };
        self.buffered = kept.filter(|&press| press == Press::Mantle);
        self.fade_haste = push.length() / FADE_SPEED;
        Some(motion)
    }

    /// `push` is the body's velocity on top of its support's.
    pub(super) fn leave(&mut self, cx: &Context, reason: Release, push: Vec3) -> Option<Motion> {
        self.is_climbing().then(|| {
            self.cut_mantle_short();
            self.let_go(cx, reason, push)
        })
    }

    pub(super) fn cut_mantle_short(&mut self) {
        if self.state == ClimbState::Mantling {
            self.tell(Event::MantleFinished(false));
        }
    }

    fn let_go(&mut self, cx: &Context, reason: Release, push: Vec3) -> Motion {
        let is_jump = reason == Release::Jumped && push != Vec3::ZERO;
        let velocity = if is_jump { cx.body.figure.rotation.inverse() * push } else { Vec3::ZERO };
        self.follow_through = FollowThrough::new(velocity, self.pose.history.latest().planted);
        self.fade_haste = if is_jump { JUMP_FADE - 1.0 } else { 0.0 };
        let here = cx.body.frame;
        let motion = if reason == Release::Teleported {
            self.pose.history = PoseHistory::default();
            Motion { frame: here, velocity: Vec3::ZERO }
        } else {
            // One who stands on a platform is carried by it, and needs none of its speed.
            let carried = if reason.ends_standing() { Vec3::ZERO } else { self.support_velocity };
            let place = open_place(cx, if self.current.is_some() { self.goal.body } else { here });
            Motion { frame: Frame::new(place, here.rotation), velocity: carried + push }
        };
        let origin = cx.body.figure.moved(motion.frame.position - here.position);
        self.pose.history.let_go(cx.world, origin).cramped =
            arm_clearance::beside(cx, motion.frame);
        self.pose.history.hold_still();
        self.left_at = self.space.to_world(motion.frame).position;
        self.load.push_off(self.space.0.rotation * push);
        self.end(reason);
        if is_jump {
            self.pushed = -REST_AFTER_JUMP;
        }
        motion
    }

    /// Takes over a figure in figure space, to fade it out or to begin the next climb from.
    pub fn inherit(&mut self, figure: PoseGoals, weight: f32) {
        if !self.is_climbing() {
            self.pose.history = PoseHistory::inherited(figure, weight);
            (self.follow_through, self.fade_haste) = Default::default();
        }
    }

    /// Ends the climb at once, where there is no world to ask.
    pub fn abandon(&mut self) {
        if self.is_climbing() {
            self.cut_mantle_short();
            self.end(Release::Requested);
        }
        self.pose.history = PoseHistory::default();
    }

    fn end(&mut self, reason: Release) {
        (self.current, self.resuming, self.buffered) = (None, None, None);
        self.pushed = -REST_AFTER_CLIMB;

        self.tell(Event::Released(reason));
        self.publish_state();
        self.give_up_route(Refusal::NotClimbing);
    }

    pub(super) fn fade(&mut self, cx: &Context, delta: f32) {
        self.pose
            .history
            .fade_out(delta * (1.0 + self.fade_haste) / cx.timed(cx.settings.blend_out_time));
        let here = self.space.to_world(cx.body.frame).position;
        let went =
            self.space.0.rotation.inverse() * (here - std::mem::replace(&mut self.left_at, here));
        let moved = cx.body.figure.rotation.inverse() * (went - self.support_velocity * delta);
        self.follow_through.step(cx.dims, &mut self.pose.history.snapshots[1].figure, moved, delta);
        self.pose.history.stay_above_ground(cx);
    }
}

/// The nearest place to `frame` where the body overlaps nothing. Moves are checked with a slimmer
/// body, so in mid-move it may brush the wall.
pub fn open_place(cx: &Context, frame: Frame) -> Vec3 {
    let ways = [
        Vec3::Z,
        Vec3::Y,
        Vec3::NEG_Y,
        Vec3::X,
        Vec3::NEG_X,
        Vec3::new(0.7, 0.0, 0.7),
        Vec3::new(-0.7, 0.0, 0.7),
        Vec3::new(0.0, 0.7, 0.7),
        Vec3::new(0.0, -0.7, 0.7),
        Vec3::NEG_Z,
    ];
    let nearby = [0.05, 0.12, 0.25, 0.5, 0.9]
        .into_iter()
        .flat_map(|distance| ways.map(|way| frame.point(way * cx.sized(distance))));
    let mut places = std::iter::once(frame.position).chain(nearby);
    places.find(|&place| cx.fits(place) && cx.sees(frame.position, place)).unwrap_or(frame.position)
}

//! Giving the body back to the game, and fading the figure out.

use glam::Vec3;

use super::{Climber, Motion};
use crate::climb::{ClimbState, Context, Event, Refusal, Release};
use crate::humanoid::{PoseHistory, arm_clearance};
use crate::motion::Frame;
use crate::rig::{ArmClearance, PoseGoals};

/// How long after a climb a push into a wall starts none, in seconds.
const REST_AFTER_CLIMB: f32 = 0.5;

impl Climber {
    /// `push` is the body's velocity on top of its support's.
    pub(super) fn leave(&mut self, cx: &Context, reason: Release, push: Vec3) -> Option<Motion> {
        if !self.is_climbing() {
            return None;
        }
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
        let beside = arm_clearance::beside(cx, motion.frame);
        self.pose.history.let_go(cx.world, origin).arm_clearance =
            ArmClearance { beside, ..ArmClearance::default() };
        self.pose.history.hold_still();
        self.load.push_off(self.space.0.rotation * push);
        self.end(reason);
        Some(motion)
    }

    /// Takes over a figure in figure space, to fade it out or to begin the next climb from.
    pub fn inherit(&mut self, figure: PoseGoals, weight: f32) {
        if !self.is_climbing() {
            self.pose.history = PoseHistory::inherited(figure, weight);
        }
    }

    /// Ends the climb at once, where there is no world to ask.
    pub fn abandon(&mut self) {
        if self.is_climbing() {
            self.end(Release::Requested);
        }
        self.pose.history = PoseHistory::default();
    }

    fn end(&mut self, reason: Release) {
        (self.current, self.resuming, self.buffered) = (None, None, None);
        self.pushed = -REST_AFTER_CLIMB;
        if self.state == ClimbState::Mantling {
            self.tell(Event::MantleFinished(reason == Release::Mantled));
        }
        self.tell(Event::Released(reason));
        self.publish_state();
        self.give_up_route(Refusal::NotClimbing);
    }

    pub(super) fn fade(&mut self, cx: &Context, delta: f32) {
        self.pose.history.fade_out(delta / cx.timed(cx.settings.blend_out_time));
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

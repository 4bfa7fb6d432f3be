//! Giving the body back to the game, and fading the figure out.

use glam::Vec3;

use super::{Climber, Motion};
use crate::climb::shot::Shot;
use crate::climb::{ClimbState, Context, Event, Refusal, Release, cramp};
use crate::motion::Frame;
use crate::motion::ease::{approach, smooth};
use crate::rig::{Cramp, Figure};

impl Climber {
    /// `push` is the body's velocity on top of its support's.
    pub(super) fn leave(&mut self, cx: &Context, reason: Release, push: Vec3) -> Option<Motion> {
        self.activity.as_ref()?;
        let here = cx.body.frame;
        let motion = if reason == Release::Teleported {
            self.stop_posing();
            Motion { frame: here, velocity: Vec3::ZERO }
        } else {
            // One who stands on a platform is carried by it, and needs none of its speed.
            let carried = if reason.ends_standing() { Vec3::ZERO } else { self.support_velocity };
            let place = open_place(cx, self.placement.body);
            Motion { frame: Frame::new(place, here.rotation), velocity: carried + push }
        };
        let origin = cx.body.figure.moved(motion.frame.position - here.position);
        self.shots[1].let_go(cx.world, origin);
        self.shots[1].figure.cramp =
            Cramp { beside: cramp::beside(cx, motion.frame), ..Cramp::default() };
        self.shots[0] = Shot { weight: self.shots[0].weight, ..self.shots[1] };
        self.load.push_off(push);
        self.end(reason);
        Some(motion)
    }

    /// Takes over a figure in figure space, to fade it out or to begin the next climb from.
    pub fn inherit(&mut self, figure: Figure, weight: f32) {
        if !self.is_climbing() {
            self.midway.clear();
            (self.blend, self.shots) = (weight, [Shot { figure, weight, ..Shot::default() }; 2]);
        }
    }

    /// Ends the climb at once, where there is no world to ask.
    pub fn abandon(&mut self) {
        self.end(Release::Requested);
        self.stop_posing();
    }

    fn end(&mut self, reason: Release) {
        if self.activity.take().is_some() {
            self.midway.clear();
            (self.buffered, self.pushed) = (None, -0.5);
            if self.state == ClimbState::Mantling {
                self.events.push(Event::MantleFinished(reason == Release::Mantled));
            }
            self.events.push(Event::Released(reason));
            self.publish_state();
            self.give_up_route(Refusal::NotClimbing);
        }
    }

    fn stop_posing(&mut self) {
        (self.blend, self.shots) = Default::default();
    }

    pub(super) fn fade(&mut self, cx: &Context, delta: f32) {
        self.blend = approach(self.blend, 0.0, delta / cx.timed(cx.settings.blend_out_time));
        self.shots[0] = self.shots[1];
        self.shots[1].weight = smooth(self.blend);
        // Feet hang lower than the body does, so they meet the ground first.
        let sunk = -self.shots[1].lowest_foot();
        if self.blend > 0.0 && sunk > 0.0 {
            let (center, soles) = (cx.body.frame.position, cx.body.figure.position.y);
            let ground = cx.world.ray(center, center.with_y(soles - sunk));
            if let Some(ground) = ground {
                self.shots[1].lift(sunk - (soles - ground.point.y).max(0.0));
            }
        }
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

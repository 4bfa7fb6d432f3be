//! The climber's state, and what a game can ask of it.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::dodge::Dodge;
use super::effector::Effector;
use super::ledge::{Hang, find_grab};
use super::shot::Shot;
use super::sway::{Oscillator, Sway};
use super::transit::{Bearing, Transit};
use super::{ClimbState, Context, Event, Refusal, Release};
use crate::holds::Hold;
use crate::motion::ease::{approach, smooth};
use crate::motion::{Clock, Frame};
use crate::rig::{Figure, Limb};
use crate::world::{Pin, Supports};

/// What lasts from one activity to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limbs {
    pub effectors: [Effector; 4],
    pub sway: Sway,
    pub dodge: Dodge,
}

/// Where an activity puts the body and the trunk. See [`Figure`].
pub struct Placement {
    pub body: Frame,
    pub hips: Frame,
    pub bearing: Bearing,
    pub swivels: glam::Vec4,
    pub out: Vec3,
    pub room: f32,
}

/// What the game's body must do at this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motion {
    /// For [`Body::frame`](super::Body::frame).
    pub frame: Frame,
    pub velocity: Vec3,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Climber {
    hang: Option<Hang>,
    limbs: Limbs,
    transit: Transit,
    /// How far the figure has blended in, before easing.
    blend: f32,
    /// The last tick's figure and this one's.
    shots: [Shot; 2],
    /// Where the body was last put.
    body: Pin,
    state: ClimbState,
    refusal: Refusal,
    #[serde(skip)]
    events: Vec<Event>,
    #[serde(skip)]
    nearby: Vec<Hold>,
}

impl Climber {
    pub fn state(&self) -> ClimbState {
        self.state
    }

    /// Whether it moves the body.
    pub fn is_climbing(&self) -> bool {
        self.hang.is_some()
    }

    /// Whether it still poses the figure, as it does for a moment after letting go.
    pub fn is_posing(&self) -> bool {
        self.is_climbing() || self.shots.iter().any(|shot| shot.weight > 0.0)
    }

    pub fn last_refusal(&self) -> Refusal {
        self.refusal
    }

    pub fn refuse(&mut self, refusal: Refusal) -> bool {
        self.refusal = refusal;
        false
    }

    /// True only once every drawn frame shows the limb on its contact.
    pub fn is_planted(&self, limb: Limb) -> bool {
        self.shots.iter().all(|shot| shot.planted[limb.index()])
    }

    /// Where the palm or the ball of the foot is, while climbing.
    pub fn limb_position(&self, limb: Limb) -> Option<Vec3> {
        self.is_climbing().then(|| self.limbs.effectors[limb.index()].goal.pad.position)
    }

    /// The oldest event that the game has not been told.
    pub fn next_event(&mut self) -> Option<Event> {
        (!self.events.is_empty()).then(|| self.events.remove(0))
    }

    pub fn try_grab(&mut self, cx: &Context) -> bool {
        if self.is_climbing() {
            return self.refuse(Refusal::Busy);
        }
        let landing = match find_grab(cx, &mut self.nearby) {
            Ok(landing) => landing,
            Err(refusal) => return self.refuse(refusal),
        };
        let hang = Hang::new(cx, &landing);
        let [left, right] = landing.grips.map(|grip| Some(grip.contact));
        let contacts = [left, right, landing.stance.feet[0], landing.stance.feet[1]];
        let (support, clock) =
            (hang.support(), Clock::start(0.0, cx.timed(cx.settings.blend_in_time)));
        let pin = |frame| Pin::new(cx.world, support, frame);
        // A figure that is still fading out travels from where it is.
        let fading =
            self.is_posing().then(|| self.shots[1].figure.seen_from(cx.body.figure.inverse()));
        let swivels = fading
            .map_or(landing.stance.swivels.into(), |figure| figure.limbs.map(|goal| goal.swivel));
        self.limbs = Limbs {
            effectors: contacts.map(Effector::resting_on),
            sway: Sway::default(),
            dodge: Dodge::at(swivels),
        };
        for (effector, goal) in
            self.limbs.effectors.iter_mut().zip(fading.iter().flat_map(|figure| figure.limbs))
        {
            effector.arrive_from(cx.world, support, goal, clock);
        }
        let momentum = Vec3::Y * cx.body.velocity.y.clamp(-cx.sized(3.0), cx.sized(3.0));
        let has_room = cx.can_pass(&[
            cx.body.frame.position,
            cx.body.frame.position + momentum * 0.15 * clock.duration(),
        ]);
        let momentum = if has_room { momentum } else { Vec3::ZERO };
        self.body = pin(cx.body.frame);
        // From a standstill the arms go up before the body does.
        let wait = if fading.is_none() && momentum.length() < cx.sized(0.5) {
            0.25 * clock.duration()
        } else {
            0.0
        };
        self.transit = Transit {
            clock: Clock::start(wait, clock.duration() - wait),
            bow: landing.bow,
            body_from: self.body,
            trunk_from: fading.map(|figure| (pin(figure.hips), Bearing::of(&figure))),
            momentum,
        };
        let space = landing.stance.space;
        self.events.push(Event::Grabbed { position: space.position, normal: space.z(), support });
        self.refusal = Refusal::None;
        self.set_state(hang.state());
        self.shots[1] = self.shoot(cx, &hang, 0.0).0;
        self.shots[0] = Shot { weight: self.shots[0].weight, ..self.shots[1] };
        self.hang = Some(hang);
        true
    }

    /// Lets go. The body is left clear of the level, at the place returned.
    pub fn release(&mut self, cx: &Context, reason: Release) -> Option<Motion> {
        self.hang.take()?;
        let here = cx.body.frame;
        let frame = if reason == Release::Teleported {
            here
        } else {
            Frame::new(open_place(cx), here.rotation)
        };
        if reason == Release::Teleported {
            self.stop_posing();
        }
        self.shots[1].let_go(cx.body.figure.moved(frame.position - here.position));
        self.shots[0] = Shot { weight: self.shots[0].weight, ..self.shots[1] };
        self.events.push(Event::Released(reason));
        self.set_state(ClimbState::None);
        Some(Motion { frame, velocity: Vec3::ZERO })
    }

    /// Ends the climb at once, where there is no world to ask.
    pub fn abandon(&mut self) {
        if self.hang.take().is_some() {
            self.events.push(Event::Released(Release::Requested));
            self.set_state(ClimbState::None);
        }
        self.stop_posing();
    }

    fn stop_posing(&mut self) {
        (self.blend, self.shots) = Default::default();
    }

    /// Advances a figure that is fading out. It needs no world.
    pub fn fade(&mut self, seconds: f32, delta: f32) {
        self.blend = approach(self.blend, 0.0, delta / seconds);
        self.shots[0] = self.shots[1];
        self.shots[1].weight = smooth(self.blend);
    }

    /// One physics tick. `input` is along the wall to the right, and up.
    pub fn step(&mut self, cx: &Context, input: Vec2, delta: f32) -> Option<Motion> {
        if delta <= 0.0 {
            return None;
        }
        if !self.is_climbing() {
            self.fade(cx.timed(cx.settings.blend_out_time), delta);
            return None;
        }
        let was_at = self.body.frame.position;
        self.body.follow(cx.world);
        let here = cx.body.frame.position;
        if here.distance(was_at).min(here.distance(self.body.frame.position))
            > cx.body.height() / 2.0
        {
            return self.release(cx, Release::Teleported);
        }
        let mut hang = self.hang.take()?;
        let outcome = self.step_hang(cx, &mut hang, input.clamp_length_max(1.0), delta);
        self.hang = Some(hang);
        match outcome {
            Ok(frame) => Some(Motion { frame, velocity: (frame.position - was_at) / delta }),
            Err(reason) => self.release(cx, reason),
        }
    }

    fn step_hang(
        &mut self,
        cx: &Context,
        hang: &mut Hang,
        input: Vec2,
        delta: f32,
    ) -> Result<Frame, Release> {
        let was_arriving = !self.transit.clock.is_done();
        self.transit.step(cx.world, delta);
        self.blend = approach(self.blend, 1.0, delta / cx.timed(cx.settings.blend_in_time));
        for effector in &mut self.limbs.effectors {
            if !effector.follow(cx.world) {
                effector.send(
                    cx.world,
                    None,
                    Clock::start(0.0, cx.timed(cx.settings.foot_time)),
                    Vec3::ZERO,
                );
            }
            effector.clock.tick(delta);
        }
        hang.advance(cx, input, &mut self.limbs, delta)?;
        if self.transit.clock.is_done() {
            if was_arriving {
                let fall = (-self.transit.momentum.y).max(0.0);
                self.limbs.sway.kick(Oscillator::Impact, cx.sized(0.7) + 0.3 * fall);
                self.limbs.sway.kick(Oscillator::SwingWall, 0.5);
            } else if let Err(refusal) = hang.act(cx, input, &mut self.limbs, &mut self.nearby) {
                self.refusal = refusal;
            }
        }
        let (shot, body) = self.shoot(cx, hang, delta);
        self.push_shot(shot);
        self.set_state(hang.state());
        self.body = Pin::new(cx.world, hang.support(), body);
        Ok(body)
    }

    /// This tick's figure, and the body's frame.
    fn shoot(&mut self, cx: &Context, hang: &Hang, delta: f32) -> (Shot, Frame) {
        let Placement { body, hips, bearing, swivels, out, room } = hang.place(cx, &self.limbs);
        let (hips, Bearing { spine, head }) = self.transit.trunk(hips, bearing);
        let mut riding = [hang.support(); 5];
        let mut planted = [false; 4];
        let limbs = Limb::ALL.map(|limb| {
            let effector = &mut self.limbs.effectors[limb.index()];
            effector.update(limb, hang.loose(cx, limb, hips));
            if !limb.is_hand() {
                let firmness = crate::motion::ease::arch(effector.clock.progress()).sqrt();
                super::foothold::keep_below(cx, limb, hips, &mut effector.goal, firmness);
            }
            if let Some(contact) = effector.planted() {
                riding[limb.index()] = contact.anchor.support;
                planted[limb.index()] = self.blend >= 1.0;
            }
            crate::rig::LimbGoal { swivel: swivels[limb.index()], ..effector.goal }
        });
        let mut figure = Figure { hips, spine, head, out, room, limbs };
        let support = cx.world.frame_of(hang.support()).unwrap_or_default();
        self.limbs.dodge.step(cx, &mut figure, support, delta);
        (Shot::new(cx.world, figure, riding, smooth(self.blend), planted), self.transit.body(body))
    }

    fn push_shot(&mut self, shot: Shot) {
        let were_planted = Limb::ALL.map(|limb| self.is_planted(limb));
        self.shots = [self.shots[1], shot];
        for limb in Limb::ALL {
            if self.is_planted(limb) && !were_planted[limb.index()] {
                let effector = &self.limbs.effectors[limb.index()];
                let pad = effector.goal.pad;
                self.events.push(Event::LimbPlanted {
                    limb,
                    position: pad.position,
                    normal: pad.y(),
                    support: effector.support(),
                });
            }
        }
    }

    fn set_state(&mut self, state: ClimbState) {
        let previous = std::mem::replace(&mut self.state, state);
        if previous != state {
            self.events.push(Event::StateChanged { state, previous });
        }
    }

    /// The figure to draw, in the space of `origin`, and its weight over the clip. `between` is
    /// how far the frame lies from the last tick to this one.
    pub fn figure(
        &self,
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(Figure, f32)> {
        let [last, now] = &self.shots;
        let weight = crate::motion::ease::lerp(last.weight, now.weight, between);
        (weight > 0.0).then(|| {
            let figure = now.seen_from(supports, origin);
            (
                if between < 1.0 {
                    last.seen_from(supports, origin).lerp(&figure, between)
                } else {
                    figure
                },
                weight,
            )
        })
    }
}

/// The nearest place to the body where it overlaps nothing. Moves are checked with a slimmer
/// body, so in mid-move it may brush the wall.
fn open_place(cx: &Context) -> Vec3 {
    let frame = cx.body.frame;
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
    ];
    let nearby = [0.05, 0.12, 0.25, 0.5, 0.9]
        .into_iter()
        .flat_map(|distance| ways.map(|way| frame.point(way * cx.sized(distance))));
    let mut places = std::iter::once(frame.position).chain(nearby);
    places.find(|&place| cx.fits(place) && cx.sees(frame.position, place)).unwrap_or(frame.position)
}

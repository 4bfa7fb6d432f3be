//! The life of a hang: one hand moves at a time, and the root follows from the hands.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::footwork;
use super::grip::Grip;

use super::leap::{Launch, direction_of};
use super::perch::Perch;
use super::posture::Posture;
use super::reach::{self, Reach};
use super::ride::Ride;
use super::search::Search;
use super::stance::{Stance, hang_space, tip};
use crate::climb::activity::{Act, Change, Entry, Limbs};
use crate::climb::alight::Alight;
use crate::climb::placement::Placement;
use crate::climb::{ClimbState, Context, Oscillator, Refusal, Release, Target, mantle, wall};
use crate::holds::Hold;
use crate::motion::ease::{bell, lerp};
use crate::motion::{Clock, Frame, Spring, SpringTuning};
use crate::rig::Limb;
use crate::world::{Pin, Solid, SupportId};

/// One hand's part in the root's motion, which starts before the hand's own and ends after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Carry {
    from: Pin,
    clock: Clock,
    bulge: f32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hang {
    /// Where each hand is, or is going.
    grips: [Grip; 2],
    carries: [Carry; 2],
    posture: Posture,
    is_braced: bool,
    last_mover: Limb,
    /// Where the climber wants to go, eased: it leads the head and the spine.
    intent: Spring<Vec2>,
    /// The same for a way that leads nowhere, shortened to the room that there is.
    lean: Spring<Vec2>,
    dead_end: Vec2,
    /// The hang's space at this tick.
    space: Frame,
    search: Search,
    ride: Ride,
}

impl Hang {
    /// How far the trunk leans at a dead end, in arm lengths.
    const LEAN: f32 = 0.2;

    pub fn new(cx: &Context, grips: [Grip; 2], stance: &Stance) -> Self {
        Self {
            grips,
            carries: Default::default(),
            posture: Posture::new(cx, stance),
            is_braced: stance.is_braced(),
            last_mover: Limb::RightHand,
            intent: Spring::default(),
            lean: Spring::default(),
            dead_end: Vec2::ZERO,
            space: stance.space,
            search: Search::default(),
            ride: Ride::new(&grips),
        }
    }

    pub fn target(&self) -> Target {
        let [left, right] = self.grips.map(|grip| grip.lip.frame);
        Target { hold: self.grips[0].hold, lip: left.lerp(right, 0.5), support: self.support() }
    }

    fn carried_lips(&self) -> [Frame; 2] {
        [0, 1].map(|side| {
            let (Carry { from, clock, .. }, to) = (self.carries[side], self.grips[side].lip.frame);
            if clock.is_done() { to } else { from.frame.lerp(to, clock.eased()) }
        })
    }

    fn launch(&self) -> Launch {
        self.perch().launch()
    }

    /// Where the present move ends.
    pub fn perch(&self) -> Perch {
        Perch { grips: self.grips, body: self.posture.wanted_body(), is_braced: self.is_braced }
    }

    /// Keeps the feet and the stance up to date, and says whether a move may start.
    pub fn tend(&mut self, cx: &Context, limbs: &mut Limbs) -> bool {
        footwork::lift_strained(cx, self.space * self.posture.hips(), &mut limbs.effectors);
        if limbs.effectors[..2].iter().any(|hand| !hand.clock.is_done()) {
            return false;
        }
        if let Some(stance) = self.ride.new_stance(cx, &self.grips, &limbs.effectors) {
            self.shift(cx, &stance, limbs, cx.timed(cx.settings.foot_time), 0.0);
            return false;
        }
        true
    }

    /// Whether the root has finished following this hand.
    pub fn is_free(&self, hand: Limb) -> bool {
        self.carries[hand.side()].clock.is_done()
    }

    /// `pace` is how hard the stick is pushed.
    pub fn start(&mut self, cx: &Context, reach: &Reach, limbs: &mut Limbs, pace: f32) {
        let (settings, side) = (cx.settings, reach.hand.side());
        let travel = (reach.grip.position().distance(self.grips[side].position())
            + reach.arc.length())
            / cx.build.arm();
        let slowness = (1.2 - 0.2 * self.posture.brace()) / pace.sqrt();
        let delay = cx.timed(settings.hand_delay);
        let duration = cx.timed(settings.hand_time) * (0.6 + 0.36 * travel) * slowness;
        let clock = Clock::start(0.0, delay + duration + cx.timed(settings.root_lag));
        self.carries[side] = Carry { from: self.grips[side].lip, clock, bulge: reach.bulge };
        let hand_clock = Clock::start(delay, duration);
        limbs.effectors[side].send(cx.world, Some(reach.grip.contact), hand_clock, reach.arc);
        self.grips[side] = reach.grip;
        (self.last_mover, self.dead_end) = (reach.hand, Vec2::ZERO);
        let foot_delay = delay + settings.foot_delay * duration;
        self.shift(cx, &reach.stance, limbs, clock.duration(), foot_delay);
        // The weight goes up and onto the hand that stays.
        limbs.sway.kick(Oscillator::Side, -reach.hand.outward() * cx.sized(0.3));
        limbs.sway.kick(Oscillator::Bob, cx.sized(0.4));
    }

    /// Takes the trunk and the feet to `stance`.
    fn shift(&mut self, cx: &Context, stance: &Stance, limbs: &mut Limbs, time: f32, delay: f32) {
        self.is_braced = stance.is_braced();
        self.posture.aim_for(cx, stance);
        self.ride.settle(&self.grips);
        let shift =
            footwork::Shift { from: self.space * self.posture.hips(), stance, duration: time };
        shift.send_feet(cx, &mut limbs.effectors, delay);
    }

    /// No hand can go toward `direction`: step off, mantle, take to the wall, leap or lean.
    fn meet_dead_end(
        &mut self,
        cx: &Context,
        direction: Vec2,
        limbs: &Limbs,
        holds: &mut Vec<Hold>,
    ) -> Option<Change> {
        let launch = self.launch();
        let body = Frame::new(launch.body, launch.space.rotation);
        let way_off = (direction.y < -0.7).then(|| Alight::find(cx, body)).flatten();
        let leap = || cx.settings.auto_leap.then(|| launch.toward(cx, direction, holds).ok())?;
        let over = || {
            (direction.y > 0.8 && cx.settings.auto_mantle).then(|| self.mantle(cx, limbs).ok())?
        };
        let onto_wall = || cx.walls.and_then(|_| wall::from_hang(cx, body, direction).ok());
        if let Some(entry) = way_off.or_else(over).or_else(onto_wall).or_else(leap) {
            return Some(Change::Enter(entry));
        }
        let beside = self.space.x() * direction.x * 2.0 * Self::LEAN * cx.build.arm();
        let room =
            cx.world.sweep(Solid::Sphere { radius: cx.body.slim().size().x / 2.0 }, body, beside);
        self.dead_end = Vec2::new(direction.x * (2.0 * room - 1.0).max(0.0), direction.y);
        None
    }
}

impl Act for Hang {
    fn state(&self) -> ClimbState {
        if self.is_braced { ClimbState::Braced } else { ClimbState::Free }
    }

    fn support(&self) -> SupportId {
        self.grips[self.last_mover.twin().side()].lip.support()
    }

    fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        _: &mut Limbs,
        delta: f32,
    ) -> Result<(), Release> {
        let was_tipped = tip(&self.grips);
        for (grip, carry) in self.grips.iter_mut().zip(&mut self.carries) {
            if !grip.follow(cx.world) {
                return Err(Release::HoldLost);
            }
            if !carry.clock.is_done() {
                carry.from.follow(cx.world);
                carry.clock.tick(delta);
            }
        }
        // A face that tips takes braced feet along, and shoves a body that hangs free.
        let tipped = tip(&self.grips);
        if tipped != was_tipped {
            let shove = tipped.min(0.0) - was_tipped.min(0.0);
            self.posture.tip(lerp(shove, tipped - was_tipped, self.posture.brace()));
        }
        self.search.tick(delta);
        self.posture.step(cx, delta);
        if input.dot(self.dead_end) <= 0.0 {
            self.dead_end = Vec2::ZERO;
        }
        self.intent.step(input, SpringTuning::new(1.6 / cx.timed(1.0), 1.0), delta);
        self.lean.step(self.dead_end, SpringTuning::new(1.1 / cx.timed(1.0), 1.0), delta);
        self.space = hang_space(self.carried_lips());
        self.ride.check(cx, &self.grips, self.space.point(self.posture.body()), delta)
    }

    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        if !self.tend(cx, limbs) {
            return Ok(None);
        }
        let direction = direction_of(input);
        if !self.search.is_due(direction) {
            return Ok(None);
        }
        let shortlist = if direction == Vec2::ZERO {
            reach::closing(cx, &self.grips, self.last_mover.twin(), holds)
        } else {
            reach::onward(cx, &self.grips, direction, self.posture.brace(), holds)
        };
        // The same hand cannot go again until the root has finished following it.
        let waits = self.carries.map(|carry| carry.clock.remaining());
        let (grips, body) = (&self.grips, self.posture.wanted_body());
        match self.search.next(&shortlist, waits, |it| Reach::check(cx, grips, body, it)) {
            Ok(Some(reach)) => self.start(cx, &reach, limbs, input.length().clamp(0.5, 1.0)),
            Err(refusal) if direction != Vec2::ZERO => {
                return self.meet_dead_end(cx, direction, limbs, holds).map(Some).ok_or(refusal);
            }
            Ok(None) | Err(_) => {}
        }
        Ok(None)
    }

    fn jump(&self, cx: &Context, input: Vec2, holds: &mut Vec<Hold>) -> Result<Change, Refusal> {
        self.launch().jump(cx, input, holds)
    }

    fn mantle(&self, cx: &Context, limbs: &Limbs) -> Result<Entry, Refusal> {
        let Launch { space, body, .. } = self.launch();
        let heights = [-0.2, 0.2].map(|rise| space.position.y + cx.sized(rise));
        let (body, hips) = (Frame::new(body, space.rotation), space * self.posture.hips());
        mantle::from_wall(cx, body, hips, limbs.contacts(), heights)
    }

    fn place(&self, cx: &Context) -> Placement {
        let (posture, intent, lean) = (&self.posture, self.intent.value, self.lean.value);
        let bulges = self.carries.map(|carry| carry.bulge * bell(carry.clock.progress()));
        let bulge = bulges[0] + bulges[1];
        let [left, right] = self.carried_lips().map(|lip| lip.position);
        let stagger = ((right.y - left.y) / cx.build.arm()).clamp(-1.0, 1.0);
        let toward = Vec3::new(lean.x, 0.0, 0.3 * lean.length()) * Self::LEAN * cx.build.arm();
        let mut hips = posture.hips().moved(Vec3::Z * 0.8 * bulge + toward * posture.brace());
        hips.rotation *= Quat::from_rotation_z(-0.08 * stagger);
        let roll = 0.2 * stagger - 0.08 * intent.x - 0.14 * lean.x;
        let nod = (0.2 - 0.6 * posture.pitch() + 0.55 * intent.y).max(posture.head_tilt());
        Placement {
            pivot: self.space,
            body: self.space * Frame::at(posture.body() + Vec3::Z * bulge),
            hips: self.space * hips,
            spine: Vec3::new(0.0, -0.12 * intent.x, roll),
            head: Vec3::new(nod.min(0.7), -0.75 * intent.x - 0.3 * lean.x, -0.5 * roll),
            swivels: posture.swivels(),
            room: posture.room(),
            brace: posture.brace(),
            floor: self.space.position.y + posture.floor(),
            upright: 0.0,
        }
    }
}

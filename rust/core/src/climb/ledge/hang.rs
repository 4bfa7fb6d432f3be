//! The life of a hang: one hand moves at a time, and the root follows from the hands.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::choose::{self, Candidate, Shortlist, Spread};
use super::footwork;
use super::grab::{Landing, first_that_works};
use super::grip::Grip;
use super::posture::Posture;
use super::stance::{Stance, hang_space};
use crate::climb::climber::{Limbs, Placement};
use crate::climb::effector::clear_arc;
use crate::climb::sway::Oscillator;
use crate::climb::transit::Bearing;
use crate::climb::{ClimbState, Context, Refusal, Release, foothold};
use crate::holds::Hold;
use crate::motion::ease::bell;
use crate::motion::{Clock, Frame, Spring, SpringTuning};
use crate::rig::{Limb, LimbGoal};
use crate::world::{Pin, SupportId};

/// One hand's part in the root's motion, which starts before the hand's own and ends after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Carry {
    from: Pin,
    clock: Clock,
    /// How far the root swings out on the way.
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
    /// The hang's space at the last tick, and its velocity.
    space: Frame,
    velocity: Vec3,
    /// After a failed search: its direction, and the time until it is worth trying again.
    stuck: (Vec2, Clock),
}

/// One hand's move, checked and ready to start.
struct Reach {
    hand: Limb,
    grip: Grip,
    arc: Vec3,
    stance: Stance,
    bulge: f32,
}

impl Hang {
    pub fn new(cx: &Context, landing: &Landing) -> Self {
        Self {
            grips: landing.grips,
            carries: Default::default(),
            posture: Posture::new(cx, &landing.stance),
            is_braced: landing.stance.is_braced(),
            last_mover: Limb::RightHand,
            intent: Spring::default(),
            space: landing.stance.space,
            velocity: Vec3::ZERO,
            stuck: Default::default(),
        }
    }

    pub fn state(&self) -> ClimbState {
        if self.is_braced { ClimbState::Braced } else { ClimbState::Free }
    }

    pub fn support(&self) -> SupportId {
        self.grips[self.last_mover.twin().side()].lip.support()
    }

    /// Rides the supports and advances what is under way.
    pub fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        delta: f32,
    ) -> Result<(), Release> {
        for (grip, carry) in self.grips.iter_mut().zip(&mut self.carries) {
            if !grip.follow(cx.world) {
                return Err(Release::HoldLost);
            }
            if !carry.clock.is_done() {
                carry.from.follow(cx.world);
                carry.clock.tick(delta);
            }
        }
        self.stuck.1.tick(delta);
        self.posture.step(cx, delta);
        self.intent.step(input, SpringTuning::new(1.6 / cx.timed(1.0), 1.0), delta);
        self.swing_with_hands(cx, limbs, delta);
        limbs.sway.step(cx, self.posture.brace(), delta);
        Ok(())
    }

    /// The body lags behind whatever moves the hands, as a weight on a rope does.
    fn swing_with_hands(&mut self, cx: &Context, limbs: &mut Limbs, delta: f32) {
        let space = hang_space(self.carried_lips());
        let velocity = (space.position - self.space.position) / delta;
        let change = space.rotation.inverse() * (velocity - self.velocity);
        (self.space, self.velocity) = (space, velocity);
        let swing = (0.55 - 0.35 * self.posture.brace()) / cx.build.height.midpoint(cx.build.arm());
        limbs.sway.kick(Oscillator::SwingSide, -change.x * swing);
        limbs.sway.kick(Oscillator::SwingWall, change.z * swing);
        limbs.sway.kick(Oscillator::Bob, -0.2 * change.y);
    }

    fn carried_lips(&self) -> [Frame; 2] {
        [0, 1].map(|side| {
            let (Carry { from, clock, .. }, to) = (self.carries[side], self.grips[side].lip.frame);
            if clock.is_done() { to } else { from.frame.lerp(to, clock.eased()) }
        })
    }

    /// Starts the next move if the hands are free for one. `holds` is scratch space.
    pub fn act(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
    ) -> Result<(), Refusal> {
        footwork::lift_strained(cx, self.space * self.posture.hips(), &mut limbs.effectors);
        let direction = if input.length() > 0.2 { input.normalize() } else { Vec2::ZERO };
        let hands_are_busy = limbs.effectors[..2].iter().any(|hand| !hand.clock.is_done());
        if hands_are_busy || (!self.stuck.1.is_done() && self.stuck.0.distance(direction) < 0.3) {
            return Ok(());
        }
        let shortlist = self.shortlist(cx, direction, holds);
        // The same hand cannot go again until the root has finished following it.
        if shortlist
            .as_slice()
            .first()
            .is_some_and(|best| !self.carries[best.hand.side()].clock.is_done())
        {
            return Ok(());
        }
        match first_that_works(shortlist.as_slice(), |candidate| self.check(cx, candidate)) {
            Ok(reach) => self.start(cx, &reach, limbs, input.length().clamp(0.5, 1.0)),
            Err(Refusal::Busy) => {}
            Err(refusal) => {
                self.stuck = (direction, Clock::start(0.0, 0.4));
                if direction != Vec2::ZERO {
                    return Err(refusal);
                }
            }
        }
        Ok(())
    }

    fn shortlist(&self, cx: &Context, direction: Vec2, holds: &mut Vec<Hold>) -> Shortlist {
        let spread = Spread::of(cx);
        let [left, right] = self.grips.map(|grip| grip.position());
        let middle = left.midpoint(right);
        if direction != Vec2::ZERO {
            choose::gather(cx, middle, spread.most + left.distance(middle), holds);
            return choose::toward(cx, &self.grips, direction, self.posture.brace(), holds);
        }
        // With no input, the hand that was left behind comes up beside the other.
        let mut shortlist = Shortlist::default();
        let hand = self.last_mover.twin();
        let [own, other] = [hand, self.last_mover].map(|hand| self.grips[hand.side()].lip.frame);
        let ideal = other.point(Vec3::X * hand.outward() * spread.easy);
        let unease = own.position.distance(ideal) / cx.build.arm();
        if unease > 0.3 {
            choose::gather(cx, ideal, 0.5 * cx.build.arm(), holds);
            let places = choose::beside(cx, hand, other, holds);
            let better =
                places.as_slice().iter().filter(|place| -place.score < (unease - 0.2).min(0.5));
            better.for_each(|&place| shortlist.offer(place));
        }
        shortlist
    }

    fn check(&self, cx: &Context, candidate: &Candidate) -> Result<Reach, Refusal> {
        let hand = candidate.hand;
        if !self.carries[hand.side()].clock.is_done() {
            return Err(Refusal::Busy);
        }
        let last = &self.grips[hand.side()];
        let grip = Grip::fit(cx, hand, &candidate.hold, candidate.lip)?;
        let out = hang_space([last.lip.frame, candidate.lip]).z();
        let lift = (out + 0.55 * Vec3::Y) * cx.settings.hand_arc * cx.build.arm();
        let arc = clear_arc(cx, hand, &last.contact.goal, &grip.contact.goal, lift)
            .ok_or(Refusal::Blocked)?;
        let mut grips = self.grips;
        grips[hand.side()] = grip;
        let stance = Stance::plan(cx, &grips)?;
        let halfway = hang_space(self.grips.map(|grip| grip.lip.frame)).lerp(stance.space, 0.5);
        let is_clear = |&bulge: &f32| {
            let middle = halfway.point(self.posture.body().midpoint(stance.body) + Vec3::Z * bulge);
            cx.can_pass(&[self.space.point(self.posture.body()), middle, stance.body_center()])
        };
        let turn = choose::turn(last.lip.frame, candidate.lip).min(1.6);
        let bulge = [0.0, 0.12, 0.28]
            .map(|out| cx.sized(out + 0.06 * turn))
            .into_iter()
            .find(is_clear)
            .ok_or(Refusal::Blocked)?;
        Ok(Reach { hand, grip, arc, stance, bulge })
    }

    /// `pace` is how hard the stick is pushed.
    fn start(&mut self, cx: &Context, reach: &Reach, limbs: &mut Limbs, pace: f32) {
        let (settings, side) = (cx.settings, reach.hand.side());
        let travel = (reach.grip.position().distance(self.grips[side].position())
            + reach.arc.length())
            / cx.build.arm();
        let slowness = (1.2 - 0.2 * self.posture.brace()) / pace.sqrt();
        let delay = cx.timed(settings.hand_delay);
        let duration = cx.timed(settings.hand_time) * (0.6 + 0.36 * travel) * slowness;
        let clock = Clock::start(0.0, delay + duration + cx.timed(settings.root_lag));
        self.carries[side] = Carry { from: self.grips[side].lip, clock, bulge: reach.bulge };
        limbs.effectors[side].send(
            cx.world,
            Some(reach.grip.contact),
            Clock::start(delay, duration),
            reach.arc,
        );
        self.grips[side] = reach.grip;
        self.last_mover = reach.hand;
        self.is_braced = reach.stance.is_braced();
        self.posture.aim_for(cx, &reach.stance);
        let from = self.space * self.posture.hips();
        let shift = footwork::Shift { from, stance: &reach.stance, duration: clock.duration() };
        shift.send_feet(cx, &mut limbs.effectors, delay + settings.foot_delay * duration);
        // The weight goes up and onto the hand that stays.
        limbs.sway.kick(Oscillator::Side, -reach.hand.outward() * cx.sized(0.3));
        limbs.sway.kick(Oscillator::Bob, cx.sized(0.4));
    }

    /// Where the body and the trunk are at this tick.
    pub fn place(&self, cx: &Context, limbs: &Limbs) -> Placement {
        let (posture, amount) = (&self.posture, cx.settings.sway);
        let bulge = Vec3::Z
            * self
                .carries
                .iter()
                .map(|carry| carry.bulge * bell(carry.clock.progress()))
                .sum::<f32>();
        let steady = posture.hips().moved(0.8 * bulge);
        let pivot = self
            .space
            .local_point(self.grips[0].position().midpoint(self.grips[1].position()))
            .with_x(0.0);
        let swing = Frame::new(pivot, limbs.sway.swing(amount));
        let mut hips = (swing * steady.moved(-pivot)).moved(limbs.sway.offset(amount));
        hips.position.z = hips.position.z.max(steady.position.z - posture.room());
        let [left, right] = self.carried_lips().map(|lip| lip.position);
        let stagger = ((right.y - left.y) / cx.build.arm()).clamp(-1.0, 1.0);
        let intent = self.intent.value;
        let spine = Vec3::new(0.0, -0.12 * intent.x, 0.2 * stagger - 0.08 * intent.x);
        hips.rotation *= glam::Quat::from_rotation_z(-0.08 * stagger);
        let nod = (0.2 - 0.6 * posture.pitch() + 0.55 * intent.y).max(posture.head_tilt());
        Placement {
            body: self.space * Frame::at(posture.body() + bulge),
            hips: self.space * hips,
            bearing: Bearing {
                spine,
                head: Vec3::new(nod.min(0.7), -0.75 * intent.x, -0.5 * spine.z),
            },
            swivels: posture.swivels(),
            out: self.space.z(),
            room: posture.room() + hips.position.z - steady.position.z,
        }
    }

    /// Where a limb hangs with nothing to hold.
    pub fn loose(&self, cx: &Context, limb: Limb, hips: Frame) -> LimbGoal {
        let down = Vec3::NEG_Y.lerp(-hips.y(), 1.0 - self.posture.brace());
        foothold::loose(cx, limb, hips, down, self.space.position.y + self.posture.floor())
    }
}

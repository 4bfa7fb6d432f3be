//! Starts each move of a hand, and takes the trunk and the feet along.

use glam::Vec2;

use super::{Carry, Hang, footwork};
use crate::climb::Context;
use crate::climb::ledge::HangStance;
use crate::climb::ledge::reach::Reach;
use crate::humanoid::{Contacts, Effector, PostureGoal, foothold};
use crate::motion::ease::smoothstep;
use crate::motion::{Clock, Frame};
use crate::rig::Limb;
use crate::world::{Pin, Solid};

impl Hang {
    /// Keeps the feet and the stance up to date, and says whether a move may start.
    pub fn tend(&mut self, cx: &Context, contacts: &mut Contacts) -> bool {
        footwork::lift_strained(cx, self.space * self.settling.hips(), &mut contacts.effectors);
        // On one hand there is none to spare.
        if contacts.is_reaching() || contacts.is_one_handed(cx) {
            return false;
        }
        if let Some(stance) = self.ride.new_stance(cx, &self.grips, &contacts.effectors) {
            self.shift(cx, &stance, contacts, cx.timed(cx.settings.foot_time), 0.0);
            return false;
        }
        true
    }

    /// Slows a limb that is coming down out of the trunk's reach, as round a corner. Landing on
    /// time, it would jerk the trunk after it.
    pub(super) fn wait_for_trunk(&self, cx: &Context, contacts: &mut Contacts, delta: f32) {
        let hips = self.space * self.settling.hips();
        // Along a straight ledge the trunk is on its way there, and may be drawn on a little.
        let slack = if self.goes_straight(cx) { 0.08 } else { 0.0 };
        for (limb, effector) in Limb::ALL.into_iter().zip(&mut contacts.effectors) {
            let is_landing = !effector.clock.is_done() && effector.clock.progress() > 0.5;
            let Some(next) = effector.next.filter(|_| is_landing && !effector.is_carried) else {
                continue;
            };
            // A shoulder lifts toward its hold.
            let shrug = if limb.is_hand() { cx.dims.shrug_gain(limb) + slack } else { 0.0 };
            let stretch = foothold::stretch(cx, limb, hips, &next.goal) - shrug;
            effector.clock.hold_back(0.85 * smoothstep(0.97, 1.05, stretch) * delta);
        }
    }

    pub(super) fn goes_straight(&self, cx: &Context) -> bool {
        self.carries.iter().all(|carry| carry.clock.is_done() || carry.bulge < cx.sized(0.02))
    }

    /// Whether the root has finished following this hand.
    pub fn is_free(&self, hand: Limb) -> bool {
        self.carries[hand.side()].clock.is_done()
    }

    /// `pace` is how hard the stick is pushed.
    pub fn start(&mut self, cx: &Context, reach: &Reach, contacts: &mut Contacts, pace: f32) {
        let (settings, side) = (cx.settings, reach.hand.side());
        let travel = (reach.grip.position().distance(self.grips[side].position())
            + reach.arc.length())
            / cx.dims.arm();
        let slowness = (1.2 - 0.2 * self.settling.brace()) / pace.sqrt();
        let delay = cx.timed(settings.hand_delay);
        let duration = cx.timed(settings.hand_time) * (0.6 + 0.36 * travel) * slowness;
        let clock = Clock::start(0.0, delay + duration + cx.timed(settings.root_lag));
        let from = Pin::new(cx.world, self.grips[side].lip.support(), self.carried_lips()[side]);
        self.carries[side] = Carry { from, clock, bulge: reach.bulge };
        self.left = (reach.bulge < cx.sized(0.02)).then_some(self.grips[side]);
        self.lead.forget_room();
        let hand_clock = Clock::start(delay, duration);
        contacts.effectors[side].send(cx.world, Some(reach.grip.contact), hand_clock, reach.arc);
        self.grips[side] = reach.grip;
        (self.last_mover, self.dead_end) = (reach.hand, Vec2::ZERO);
        let foot_delay = delay + settings.foot_delay * duration;
        self.shift(cx, &reach.stance, contacts, clock.duration(), foot_delay);
    }

    /// Sends the last hand back to where it came from, if the stick has turned round since.
    pub(super) fn turn_back(&mut self, cx: &Context, input: Vec2, contacts: &mut Contacts) {
        let (hand, side) = (self.last_mover, self.last_mover.side());
        let Some(mut grip) = self.left.filter(|_| !self.is_free(hand) && cx.taken_hand.is_none())
        else {
            return;
        };
        let is_there = grip.follow(cx.world);
        let way = self.space.rotation.inverse() * (self.grips[side].position() - grip.position());
        if !is_there || way.truncate().normalize_or_zero().dot(input) > -0.5 {
            return;
        }
        let mut grips = self.grips;
        grips[side] = grip;
        if let Ok(stance) = HangStance::plan(cx, &grips) {
            let effector = contacts.effectors[side];
            let arc = effector.arc * effector.clock.eased();
            self.start(cx, &Reach { hand, grip, arc, stance, bulge: 0.0 }, contacts, 1.0);
            if effector.clock.is_waiting() {
                contacts.effectors[side] = Effector::resting_on(Some(grip.contact));
            } else {
                contacts.effectors[side].hurry();
            }
        }
        self.left = None;
    }

    /// Takes the trunk and the feet to `stance`.
    fn shift(
        &mut self,
        cx: &Context,
        stance: &HangStance,
        contacts: &mut Contacts,
        time: f32,
        delay: f32,
    ) {
        self.is_braced = stance.is_braced();
        self.settling.aim_for(cx, stance);
        self.ride.settle(&self.grips);
        let shift =
            footwork::Shift { from: self.space * self.settling.hips(), stance, duration: time };
        shift.send_feet(cx, &mut contacts.effectors, delay);
    }

    /// No hand can go toward `direction`, so it leans that way as far as there is room.
    pub(super) fn lean_toward(&mut self, cx: &Context, direction: Vec2) {
        let body = self.space * Frame::at(self.settling.wanted_body());
        let beside = self.space.x() * direction.x * 2.0 * PostureGoal::STRAIN_SHIFT * cx.dims.arm();
        let room =
            cx.world.sweep(Solid::Sphere { radius: cx.body.slim().size().x / 2.0 }, body, beside);
        self.dead_end = Vec2::new(direction.x * (2.0 * room - 1.0).max(0.0), direction.y);
    }
}

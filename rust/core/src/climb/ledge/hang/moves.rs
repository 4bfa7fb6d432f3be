//! Starts the moves of a hang, and the ways out of one.

use glam::Vec2;

use super::{Carry, Hang};
use crate::climb::activity::{Act, Change, Limbs};
use crate::climb::alight::Alight;
use crate::climb::ledge::footwork;
use crate::climb::ledge::reach::Reach;
use crate::climb::ledge::stance::Stance;
use crate::climb::{Context, Oscillator, foothold, wall};
use crate::holds::Hold;
use crate::motion::ease::window;
use crate::motion::{Clock, Frame};
use crate::rig::Limb;
use crate::world::Solid;

impl Hang {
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

    /// Slows a limb that is coming down out of the trunk's reach, as round a corner. Landing on
    /// time, it would jerk the trunk after it.
    pub(super) fn wait_for_trunk(&self, cx: &Context, limbs: &mut Limbs, delta: f32) {
        let hips = self.space * self.posture.hips();
        for (limb, effector) in Limb::ALL.into_iter().zip(&mut limbs.effectors) {
            let is_landing = !effector.clock.is_done() && effector.clock.progress() > 0.5;
            let Some(next) = effector.next.filter(|_| is_landing && !effector.is_carried) else {
                continue;
            };
            // A shoulder lifts toward its hold.
            let shrug = if limb.is_hand() { 0.08 } else { 0.0 };
            let stretch = foothold::stretch(cx, limb, hips, &next.goal) - shrug;
            effector.clock.hold_back(0.85 * window(0.97, 1.05, stretch) * delta);
        }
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
    pub(super) fn meet_dead_end(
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

//! A climber's rhythm: the hands take turns, and each foot follows the opposite hand.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::stance::WallStance;

use crate::humanoid::{Contact, Contacts, clear_arc, foothold};
use crate::motion::ease::smoothstep;
use crate::motion::{Clock, Frame};
use crate::rig::Limb;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WallGait {
    /// The side of the hand that moved last.
    last_side: usize,
    /// Until each limb looks again for a place, after finding none.
    rests: [Clock; 4],
}

/// How the body is going.
pub struct Stride<'a> {
    pub stance: WallStance<'a>,
    /// In the wall's space.
    pub velocity: Vec3,
}

impl Stride<'_> {
    /// How far ahead of its home a limb lands, and how far behind it leaves.
    fn range(&self) -> f32 {
        let way = self.velocity.normalize_or_zero();
        WallStance::limb_length(self.stance.cx) * (0.35 - 0.13 * way.x.abs())
    }

    /// From a limb's home to where it is, or is going.
    fn offset(&self, limb: Limb, contacts: &Contacts) -> Option<Vec3> {
        let place =
            self.stance.space.local_point(contacts.effectors[limb.index()].next?.position());
        Some((place - WallStance::home(self.stance.cx, limb)).with_z(0.0))
    }

    /// How far a limb has been left behind, as a share of the range.
    fn lag(&self, limb: Limb, contacts: &Contacts) -> Option<f32> {
        Some(-self.offset(limb, contacts)?.dot(self.velocity.normalize_or_zero()) / self.range())
    }

    /// The share of its speed that the body can keep without dragging a limb that waits its turn.
    pub fn pace(&self, contacts: &Contacts) -> f32 {
        let planted =
            Limb::ALL.into_iter().filter(|limb| contacts.effectors[limb.index()].clock.is_done());
        let worst = planted.filter_map(|limb| self.lag(limb, contacts)).fold(0.0, f32::max);
        1.0 - 0.9 * smoothstep(1.2, 1.6, worst)
    }

    fn swing_time(&self) -> f32 {
        let cx = self.stance.cx;
        let hurry = (1.25 / cx.settings.wall_speed).clamp(0.6, 1.0);
        cx.timed(cx.settings.hand_time * hurry)
    }

    /// Whether the limb cannot stay where it is.
    fn is_strained(&self, limb: Limb, contacts: &Contacts) -> bool {
        let Some(contact) = contacts.effectors[limb.index()].next else { return false };
        let (cx, hips) = (self.stance.cx, self.stance.hips());
        let stretch = foothold::stretch(cx, limb, hips, &contact.goal);
        let span = if limb.is_hand() { 0.25..=1.15 } else { 0.28..=0.96 };
        !span.contains(&stretch) || contact.goal.wall_normal.dot(self.stance.space.z()) < 0.1
    }
}

impl WallGait {
    pub fn tick(&mut self, delta: f32) {
        self.rests.iter_mut().for_each(|rest| rest.tick(delta));
    }

    /// Sends the limb whose turn it is. One at most, to spread the cost.
    pub fn step(&mut self, stride: &Stride, contacts: &mut Contacts) {
        let side = self.last_side;
        let order =
            [Limb::HANDS[1 - side], Limb::HANDS[side], Limb::FEET[1 - side], Limb::FEET[side]];
        if let Some(limb) = order.into_iter().find(|&it| self.is_due(it, stride, contacts)) {
            self.send(limb, stride, contacts);
        }
    }

    fn is_due(&self, limb: Limb, stride: &Stride, contacts: &Contacts) -> bool {
        let [own, twin] = [limb, limb.twin()].map(|limb| &contacts.effectors[limb.index()]);
        // On one hand there is none to spare.
        let is_needed = limb.is_hand() && contacts.is_one_handed(stride.stance.cx);
        if is_needed || !own.clock.is_done() || !self.rests[limb.index()].is_done() {
            return false;
        }
        // Even where both are loose, one limb of a pair leads.
        let Some(offset) = stride.offset(limb, contacts) else {
            return twin.clock.progress() > 0.5 || twin.clock.is_done();
        };
        if stride.is_strained(limb, contacts) {
            return true;
        }
        let lag = stride.lag(limb, contacts).unwrap_or(0.0);
        if !twin.clock.is_done() {
            return false;
        }
        // Two lags that add up to this keep the pair half a cycle apart.
        let travel = stride.velocity.length() * stride.swing_time() / stride.range();
        let even = 1.0 - travel / 2.0 + if limb.is_hand() { 0.0 } else { 1.1 };
        let other = stride.lag(limb.twin(), contacts).unwrap_or(-0.3);
        let leader = contacts.effectors[limb.twin().side()].clock;
        let follows =
            !limb.is_hand() && !leader.is_done() && leader.progress() > 0.4 && lag > -0.15;
        let is_its_turn = travel > 0.05 && (follows || lag + other > even && lag > other - 0.15);
        is_its_turn || offset.length() > 1.7 * stride.range()
    }

    fn send(&mut self, limb: Limb, stride: &Stride, contacts: &mut Contacts) {
        let (cx, space, time) = (stride.stance.cx, stride.stance.space, stride.swing_time());
        let eagerness = (stride.velocity.length() * time / (0.3 * stride.range())).min(1.0);
        let lead = stride.velocity.normalize_or_zero() * stride.range() * eagerness;
        // Sideways the body may slow for a corner, and a limb that went too far would cross it.
        let then = WallStance {
            cx,
            space: space * Frame::at(stride.velocity * Vec3::new(0.5, 1.0, 0.0) * time),
        };
        let effector = &contacts.effectors[limb.index()];
        let height = if limb.is_hand() {
            cx.settings.hand_arc * cx.dims.arm()
        } else {
            cx.settings.foot_arc * cx.dims.leg()
        };
        // Round a corner the whole limb has to clear it.
        let turn = effector.planted().map_or(0.0, |last| last.goal.wall_normal.distance(space.z()));
        let lift = space.z() * (0.75 + turn.min(1.0)) * height;
        let with_arc = |next: Contact| match effector.planted() {
            Some(last) => Some((next, clear_arc(cx, limb, &last.goal, &next.goal, lift)?)),
            None => Some((next, lift)),
        };
        let is_worth_it = |next: &Contact| {
            effector
                .next
                .is_none_or(|now| now.position().distance(next.position()) > 0.4 * stride.range())
        };
        let found = then.find(limb, lead).filter(is_worth_it).and_then(with_arc);
        if found.is_none() {
            self.rests[limb.index()] = Clock::start(0.0, 0.12);
            // One that has nowhere to go holds on for as long as it can.
            let is_left_behind = stride.lag(limb, contacts).is_some_and(|lag| lag > 1.3);
            if !stride.is_strained(limb, contacts) && !is_left_behind {
                return;
            }
        }
        let (next, arc) = found.map_or((None, lift), |(next, arc)| (Some(next), arc));
        contacts.effectors[limb.index()].send(cx.world, next, Clock::start(0.0, time), arc);
        if limb.is_hand() {
            self.last_side = limb.side();
        }
    }
}

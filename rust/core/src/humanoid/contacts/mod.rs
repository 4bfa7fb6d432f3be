//! Where each hand and foot is, where it is going, and how much weight it bears.

mod effector;
pub mod foothold;
pub mod loose;

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub use self::effector::{Contact, Effector, clear_arc};
use super::limits::joint_range;
use super::{BodyContext, PostureGoal};
use crate::motion::ease::{approach, arch, bell, smooth};
use crate::motion::{Clock, Frame};
use crate::rig::{Limb, LimbGoal};

/// The four limbs. They last from one move to the next, so that moves join smoothly.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Contacts {
    pub effectors: [Effector; 4],
}

/// How limbs behave that travel with the trunk, as in a leap.
pub struct Flight<'a> {
    /// Takes a place by the trunk as that is some seconds from now to the same place by it now.
    pub carry: &'a dyn Fn(f32) -> Frame,
    /// How loose each goes in mid-way, from 0 to 1.
    pub slack: [f32; 4],
    /// Added to the way that loose legs hang.
    pub trail: Vec3,
}

impl Contacts {
    pub fn resting_on(contacts: [Option<Contact>; 4]) -> Self {
        Self { effectors: contacts.map(Effector::resting_on) }
    }

    /// Where each limb is, or is going.
    pub fn destinations(&self) -> [Option<Contact>; 4] {
        self.effectors.each_ref().map(|effector| effector.next)
    }

    pub fn is_reaching(&self) -> bool {
        self.effectors[..2].iter().any(|hand| !hand.clock.is_done())
    }

    pub fn is_one_handed(&self, cx: &BodyContext) -> bool {
        cx.taken_hand.is_some() || self.effectors.iter().any(|limb| limb.away > 0.0)
    }

    /// Rides the supports and runs the clocks. A limb whose support is gone goes loose over
    /// `loosening` seconds.
    pub fn advance(&mut self, cx: &BodyContext, loosening: f32, delta: f32) {
        /// How long a hand takes to leave for other work, or to come back, in seconds.
        const LEAVING: f32 = 0.25;
        /// The least time between two landings. In the same frame they look like a machine's.
        const APART: f32 = 0.03;
        let spared = cx.taken_hand.filter(|hand| {
            !self.effectors[hand.index()].is_needed_by(&self.effectors[hand.twin().index()])
        });
        let mut last_landing = None::<f32>;
        for (limb, effector) in Limb::ALL.into_iter().zip(&mut self.effectors) {
            if !effector.follow(cx.world) {
                effector.send(cx.world, None, Clock::start(0.0, loosening), Vec3::ZERO);
            }
            let is_taken = f32::from(spared == Some(limb));
            effector.away = approach(effector.away, is_taken, delta / cx.timed(LEAVING));
            // The other hand hurries, so that it can be spared soon.
            let haste = if cx.taken_hand == Some(limb.twin()) { 1.5 } else { 1.0 };
            let left = effector.clock.remaining();
            if effector.next.is_some() && left > 0.0 && left < 4.0 * APART && delta < APART {
                if last_landing.is_some_and(|other| (left - other).abs() < APART) {
                    effector.clock.hold_back(0.6 * delta);
                }
                last_landing = Some(left);
            }
            effector.clock.tick(haste * delta);
        }
    }

    /// Each limb's goal, for a trunk whose hips are drawn at `hips`. `dangle` moves the ankles
    /// of legs that hang loose.
    pub(super) fn goals(
        &mut self,
        cx: &BodyContext,
        posture: &PostureGoal,
        hips: Frame,
        flight: &Flight,
        dangle: [Vec3; 2],
    ) -> [LimbGoal; 4] {
        Limb::ALL.map(|limb| {
            let effector = &mut self.effectors[limb.index()];
            let loose = if limb.is_hand() {
                loose::hand(cx, limb, hips, posture.upright)
            } else {
                let down = Vec3::NEG_Y.lerp(-hips.y(), 0.6 * (1.0 - posture.brace)) + flight.trail;
                loose::foot(cx, limb, hips, down, posture.pivot.rotation * dangle[limb.side()])
            };
            let loose = loose::reaching(cx, limb, hips, loose, posture);
            effector.update(limb, loose, flight.carry);
            let (t, freedom) = (effector.clock.progress(), effector.freedom());
            let (goal, away) = (&mut effector.goal, effector.away);
            if away > 0.0 {
                let lift = goal.wall_normal * 0.2 * cx.dims.arm() * arch(away);
                *goal = goal.lerp(&loose, smooth(away));
                goal.pad.position += lift;
            }
            if effector.is_carried {
                let slack = flight.slack[limb.index()] * bell(t);
                *goal = LimbGoal { pull: goal.pull, ..goal.lerp(&loose, slack) };
            }
            if !limb.is_hand() {
                joint_range::keep_below(cx, limb, hips, goal, posture.upright, arch(t).sqrt());
            }
            if freedom > 0.0 {
                joint_range::keep_open(cx, limb, hips, goal, freedom);
            }
            LimbGoal { swivel: posture.swivels[limb.index()], ..*goal }
        })
    }
}

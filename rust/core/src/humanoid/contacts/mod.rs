//! Where each hand and foot is, where it is going, and how much weight it bears.

mod effector;
pub mod foothold;
pub mod loose;

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub use self::effector::{Contact, Effector, clear_arc};
use super::limits::joint_range;
use super::{BodyContext, PostureGoal};
use crate::motion::ease::{arch, bell};
use crate::motion::{Clock, Frame};
use crate::rig::{Limb, LimbGoal};
use crate::world::Supports;

/// The four limbs. They last from one move to the next, so that moves join smoothly.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Contacts {
    pub effectors: [Effector; 4],
}

/// How limbs behave that travel with the trunk, as in a leap.
pub struct Flight<'a> {
    /// Takes a place by the trunk as that is some seconds from now to the same place by it now.
    pub carry: &'a dyn Fn(f32) -> Frame,
    /// How loose the hands and the feet go in mid-way, from 0 to 1.
    pub slack: [f32; 2],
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

    /// Rides the supports and runs the clocks. A limb whose support is gone goes loose over
    /// `loosening` seconds.
    pub fn advance(&mut self, supports: &dyn Supports, loosening: f32, delta: f32) {
        for effector in &mut self.effectors {
            if !effector.follow(supports) {
                effector.send(supports, None, Clock::start(0.0, loosening), Vec3::ZERO);
            }
            effector.clock.tick(delta);
        }
    }

    /// Each limb's goal, for a trunk whose hips are drawn at `hips`.
    pub(super) fn goals(
        &mut self,
        cx: &BodyContext,
        posture: &PostureGoal,
        hips: Frame,
        flight: &Flight,
    ) -> [LimbGoal; 4] {
        Limb::ALL.map(|limb| {
            let effector = &mut self.effectors[limb.index()];
            let loose = if limb.is_hand() {
                loose::hand(cx, limb, hips, posture.upright)
            } else {
                let down = Vec3::NEG_Y.lerp(-hips.y(), 1.0 - posture.brace) + flight.trail;
                loose::foot(cx, limb, hips, down, posture.floor)
            };
            effector.update(limb, loose, flight.carry);
            let (t, freedom) = (effector.clock.progress(), effector.freedom());
            let goal = &mut effector.goal;
            if effector.is_carried {
                let slack = flight.slack[usize::from(!limb.is_hand())] * bell(t);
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

//! Hands the move's goal to the pose pipeline, and gives the figure to draw.

use glam::Vec2;

use super::Climber;
use crate::climb::{Context, Event};
use crate::humanoid::{Flight, PoseJob};
use crate::motion::Frame;
use crate::rig::{Limb, PoseGoals};
use crate::world::{InSpace, Pin, Supports};

impl Climber {
    pub(super) fn update_pose(&mut self, cx: &Context, input: Vec2, delta: f32) {
        let Some(current) = &self.current else { return };
        let (to, support, intent) = (current.posture(cx), current.support(), current.intent(input));
        let were_planted = Limb::ALL.map(|limb| self.is_planted(limb));
        self.goal = self.transition.place(&to, 0.0);
        self.pivot = Pin::new(cx.world, support, self.goal.pivot);
        let (goal, transition) = (&self.goal, &self.transition);
        // Each end of a carried limb's way keeps the place by the trunk that it has at its own time.
        let carry = |seconds| goal.hips * transition.place(&to, seconds).hips.inverse();
        let flight =
            Flight { carry: &carry, slack: transition.spec.slack, trail: transition.trail() };
        self.pose.update(cx, &PoseJob { goal, support, intent, flight }, &mut self.contacts, delta);
        for limb in Limb::ALL {
            if self.is_planted(limb) && !were_planted[limb.index()] {
                let effector = &self.contacts.effectors[limb.index()];
                let (pad, support) = (effector.goal.pad, effector.support());
                self.tell(Event::LimbPlanted {
                    limb,
                    position: pad.position,
                    normal: pad.y(),
                    support,
                });
            }
        }
        self.publish_state();
    }

    /// The figure to draw, in the space of `origin`, and its weight over the clip. `between` is
    /// how far the frame lies from the last tick to this one.
    pub fn figure(
        &self,
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(PoseGoals, f32)> {
        let (space, history) = (self.space.0, &self.pose.history);
        if space == Frame::IDENTITY {
            return history.figure(supports, origin, between);
        }
        history.figure(&InSpace { inner: supports, space }, space.local(origin), between)
    }
}

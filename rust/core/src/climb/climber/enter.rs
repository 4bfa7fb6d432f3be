//! Beginning a move, from another or from the game's own clip.

use glam::{Vec2, Vec3};

use super::Climber;
use crate::climb::load::Load;
use crate::climb::transitions::{Entry, Transition, TransitionSpec};
use crate::climb::{ClimbState, Context, Event};
use crate::humanoid::{Contact, Contacts, PostureGoal, arm_clearance, foothold};
use crate::motion::{Clock, Frame};
use crate::rig::{ArmClearance, Limb};
use crate::world::SupportId;

/// How much longer a grab takes for each radian that the body turns. A turn adds to every bone's own.
const TURN_TIME: f32 = 0.2;
/// How far the hips of one who stands have sunk as a move begins, in leg lengths.
const READY_CROUCH: f32 = 0.06;

impl Climber {
    pub(super) fn enter(&mut self, cx: &Context, Entry { next, contacts, spec }: Entry) {
        let (to, support) = (next.posture(cx), next.support());
        let is_start = self.current.replace(next).is_none();
        let (position, normal) = (to.pivot.position, to.pivot.z());
        if is_start {
            self.tell(Event::Grabbed { position, normal, support });
            self.support_velocity = Vec3::ZERO;
            self.load = Load::arriving(self.space.0.rotation * cx.body.velocity);
            let settings = cx.settings;
            self.blend_time =
                if spec.stands { settings.mantle_blend_time } else { settings.blend_in_time };
        }
        self.events.extend(self.mantle_status(cx).map(Event::MantleStarted));
        if is_start {
            if spec.stands {
                self.take_over_standing(cx, &to, support, spec);
            } else {
                self.take_over(cx, &to, support, contacts, spec);
            }
            self.update_pose(cx, Vec2::ZERO, 0.0);
            self.pose.history.hold_still();
        } else {
            self.hand_over(cx, &to, contacts, spec);
        }
        if spec.state == Some(ClimbState::Leaping) {
            self.tell(Event::Leapt { position, normal, support });
        }
        self.publish_state();
    }

    fn hand_over(
        &mut self,
        cx: &Context,
        to: &PostureGoal,
        contacts: [Option<Contact>; 4],
        spec: TransitionSpec,
    ) {
        let sends = self.contacts.effectors.iter_mut().zip(contacts).zip(spec.limb_clocks());
        for ((effector, next), clock) in sends {
            let is_there = effector.next.map(|it| it.anchor) == next.map(|it| it.anchor);
            if !is_there && clock.duration() > 0.0 {
                effector.send(cx.world, next, clock, Vec3::ZERO);
                effector.is_carried = true;
            }
        }
        let way = to.body.position - self.goal.body.position;
        if spec.wait > 0.0 {
            self.pose.sway.wind_up(cx, self.goal.pivot.rotation.inverse() * way);
        }
        self.transition = Transition::new(cx.world, self.pivot.support(), self.goal, to, spec);
    }

    /// The body travels, while the figure blends in where it will be.
    fn take_over(
        &mut self,
        cx: &Context,
        to: &PostureGoal,
        support: SupportId,
        contacts: [Option<Contact>; 4],
        spec: TransitionSpec,
    ) {
        let mut from = PostureGoal { body: cx.body.frame, ..*to };
        let clock = Clock::start(0.0, spec.wait + spec.duration);
        self.contacts = Contacts::resting_on(contacts);
        let is_fading = self.pick_up_fading(cx, support, clock, &mut from);
        let spec = if is_fading {
            from.pivot.rotation = cx.body.frame.rotation;
            TransitionSpec { wait: 0.0, duration: clock.duration(), ..spec }
        } else {
            let longer = 1.0 + TURN_TIME * from.body.z().angle_between(to.body.z());
            self.blend_time *= longer;
            TransitionSpec { wait: spec.wait * longer, duration: spec.duration * longer, ..spec }
        };
        self.pose.restart(&from);
        self.transition = Transition::new(cx.world, support, from, to, spec);
        self.transition.carries_trunk = is_fading;
        let below = Limb::HANDS.map(|hand| {
            contacts[hand.index()].map_or(0.0, |it| arm_clearance::below(cx, hand, &it.goal))
        });
        let beside =
            arm_clearance::beside(cx, cx.body.frame).max(arm_clearance::beside(cx, to.body));
        self.pose.arm_clearance = ArmClearance { beside, below: below.into() };
    }

    /// The figure blends in where it stands, and travels with the body.
    fn take_over_standing(
        &mut self,
        cx: &Context,
        to: &PostureGoal,
        support: SupportId,
        spec: TransitionSpec,
    ) {
        let ground = Frame::new(cx.body.figure.position, cx.body.frame.rotation);
        let mut from =
            PostureGoal { body: cx.body.frame, ..PostureGoal::standing(cx, ground, READY_CROUCH) };
        // They ride with the trunk from the first, in case its support is going past.
        let [left, right] = Limb::FEET.map(|foot| {
            Some(Contact::new(cx.world, support, foothold::standing(cx, foot, ground)?.goal))
        });
        self.contacts = Contacts::resting_on([None, None, left, right]);
        self.pick_up_fading(cx, support, Clock::start(0.0, spec.duration), &mut from);
        self.pose.restart(&from);
        self.transition = Transition::new(cx.world, support, from, to, spec);
    }

    /// A figure that is still fading out travels on from where it is. Says whether there is one.
    fn pick_up_fading(
        &mut self,
        cx: &Context,
        support: SupportId,
        clock: Clock,
        from: &mut PostureGoal,
    ) -> bool {
        let snapshot = self.pose.history.latest();
        if snapshot.weight <= 0.0 {
            return false;
        }
        let figure = snapshot.figure.seen_from(cx.body.figure.inverse());
        *from = from.posed_as(&figure);
        // A hand that has fallen below its hold goes round the lip.
        let arc = cx.body.frame.z() * 0.15 * cx.dims.arm();
        for (effector, goal) in self.contacts.effectors.iter_mut().zip(figure.limbs) {
            effector.arrive_from(cx.world, support, goal, clock, arc);
        }
        true
    }
}

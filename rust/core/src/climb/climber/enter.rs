//! Beginning a move, from another or from the game's own clip.

use glam::{Vec2, Vec3};

use super::Climber;
use crate::climb::load::Load;
use crate::climb::transitions::{Entry, Transition, TransitionSpec};
use crate::climb::{ClimbState, Context, Event};
use crate::humanoid::{Contact, Contacts, PostureGoal, foothold, loose};
use crate::motion::{Clock, Frame};
use crate::rig::{Limb, PoseGoals};
use crate::world::SupportId;

/// How much longer a grab takes for each radian that the body turns. A turn adds to every bone's own.
const TURN_TIME: f32 = 0.2;
/// How far the hips of one who stands have sunk as a move begins, in leg lengths.
const READY_CROUCH: f32 = 0.06;

/// How far a limb swings out from the wall on its way to its first contact, in its own length.
const ROUND_THE_LIP: f32 = 0.15;
/// The share of a grab's time in which the figure takes the place of the game's animation. They
/// start in the same pose, and only the figure can keep out of the level.
const SWITCHING: f32 = 0.45;
/// How high a foot must be to count as lifted, in leg lengths.
const LIFTED: f32 = 0.2;
/// How far ahead of a runner the feet come down, in seconds of the run.
const RUN_AHEAD: f32 = 0.07;

impl Climber {
    pub(super) fn enter(&mut self, cx: &Context, Entry { next, contacts, spec }: Entry) {
        let (to, support) = (next.posture(cx), next.support());
        self.cut_mantle_short();
        let is_start = self.current.replace(next).is_none();
        self.is_grabbing = is_start && !spec.stands;
        let (position, normal) = (to.pivot.position, to.pivot.z());
        if is_start {
            self.tell(Event::Grabbed { position, normal, support });
            self.support_velocity = Vec3::ZERO;
            self.load = Load::arriving(self.space.0.rotation * cx.body.velocity);
            let settings = cx.settings;
            self.blend_time =
                if spec.stands { settings.mantle_blend_time } else { settings.blend_in_time };
        }
        if let Some(status) = self.mantle_status(cx) {
            self.mantles = self.mantles.wrapping_add(1);
            self.events.push(Event::MantleStarted(status));
        }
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
        let way = to.body.position - self.goal.body.position;
        if spec.wait > 0.0 {
            self.pose.sway.wind_up(cx, self.goal.pivot.rotation.inverse() * way);
        }
        self.transition = Transition::new(cx.world, self.pivot.support(), self.goal, to, spec);
        for (limb, wish) in Limb::ALL.into_iter().zip(spec.limb_clocks()) {
            let (effector, next) =
                (&mut self.contacts.effectors[limb.index()], contacts[limb.index()]);
            let is_there = match (effector.next, next) {
                (Some(now), Some(next)) => {
                    now.position().distance(next.position()) < cx.sized(0.002)
                }
                (now, next) => now.is_none() && next.is_none(),
            };
            if !is_there && wish.duration() > 0.0 {
                let ends = [effector.planted().copied(), next];
                // One that is in the air has nothing to wait on.
                let wish =
                    if ends[0].is_some() { wish } else { Clock::start(0.0, wish.remaining()) };
                let arc = match limb.is_hand() {
                    true => spec.throw * cx.dims.arm(),
                    false => {
                        to.pivot.z() * ROUND_THE_LIP * cx.dims.leg() * f32::from(ends[0].is_some())
                    }
                };
                effector.send(
                    cx.world,
                    next,
                    self.transition.limb_clock(cx, to, limb, ends, wish),
                    arc,
                );
                effector.is_carried = true;
            }
        }
    }

    /// The figure starts from the pose that is drawn, and each limb travels to its contact.
    fn take_over(
        &mut self,
        cx: &Context,
        to: &PostureGoal,
        support: SupportId,
        contacts: [Option<Contact>; 4],
        spec: TransitionSpec,
    ) {
        let fading = self.fading(cx);
        let figure = fading.unwrap_or_else(|| animated(cx));
        let pivot = Frame::new(to.pivot.position, cx.body.frame.rotation);
        let from =
            PostureGoal { body: cx.body.frame, pivot, upright: 1.0, ..*to }.posed_as(&figure);
        let longer = 1.0 + TURN_TIME * from.body.z().angle_between(to.body.z());
        let spec =
            TransitionSpec { wait: spec.wait * longer, duration: spec.duration * longer, ..spec };
        self.blend_time *= if fading.is_some() { longer } else { SWITCHING };
        self.contacts = Contacts::resting_on(contacts);
        for (limb, clock) in Limb::ALL.into_iter().zip(spec.limb_clocks()) {
            let effector = &mut self.contacts.effectors[limb.index()];
            // Feet that are on the ground push off it.
            let clock = if limb.is_hand() || spec.wait == 0.0 {
                Clock::start(0.0, clock.remaining())
            } else {
                clock
            };
            // A hand passes its own shoulder on the outside, and a foot comes at the wall from the front.
            let way = if limb.is_hand() {
                Vec3::new(limb.outward(), 1.0, 0.3) * f32::from(fading.is_none())
            } else {
                Vec3::Z * f32::from(effector.next.is_some())
            };
            let arc = to.pivot.rotation * way * ROUND_THE_LIP * cx.dims.limb(limb).length();
            effector.arrive_from(cx.world, support, figure.limbs[limb.index()], clock, arc);
            effector.is_carried = true;
        }
        self.pose.restart(&from);
        self.transition = Transition::new(cx.world, support, from, to, spec);
    }

    /// The figure of the last climb, while it is still drawn.
    fn fading(&self, cx: &Context) -> Option<PoseGoals> {
        let snapshot = self.pose.history.latest();
        (snapshot.weight > 0.0).then(|| snapshot.figure.seen_from(cx.body.figure.inverse()))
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
            Some(Contact::new(
                cx.world,
                support,
                foothold::standing(cx, foot, ground.moved(spec.run * RUN_AHEAD))?.goal,
            ))
        });
        self.contacts = Contacts::resting_on([None, None, left, right]);
        if let Some(figure) = self.fading(cx) {
            from = from.posed_as(&figure);
            let (clock, arc) = (
                Clock::start(0.0, spec.duration),
                cx.body.frame.z() * ROUND_THE_LIP * cx.dims.arm(),
            );
            for (effector, goal) in self.contacts.effectors.iter_mut().zip(figure.limbs) {
                effector.arrive_from(cx.world, support, goal, clock, arc);
            }
        } else {
            let figure = animated(cx);
            from = from.posed_as(&figure);
            for (limb, goal) in Limb::ALL.into_iter().zip(figure.limbs) {
                let (dims, effector) =
                    (cx.dims.limb(limb), &mut self.contacts.effectors[limb.index()]);
                let span = goal.end(limb, dims).position - cx.dims.limb_start(limb, figure.hips);
                from.loose[limb.index()] =
                    (from.pivot.rotation.inverse() * span / dims.length()).extend(1.0);
                // A foot that the animation has in the air stays there.
                effector.next.take_if(|ground| {
                    goal.pad.position.y - ground.position().y > LIFTED * dims.length()
                });
            }
        }
        self.blend_time = self.blend_time.min(spec.duration / cx.timed(1.0));
        self.pose.restart(&from);
        self.transition = Transition::new(cx.world, support, from, to, spec);
    }
}

/// The pose of the game's own animation, or else that of someone who stands.
fn animated(cx: &Context) -> PoseGoals {
    if let Some(figure) = cx.animated.and_then(|capture| capture()) {
        return figure.seen_from(cx.body.figure.inverse());
    }
    let hips = cx.body.figure * Frame::at(cx.dims.hips);
    let limbs = Limb::ALL.map(|limb| match limb.is_hand() {
        true => loose::hand(cx, limb, hips, 1.0),
        false => loose::foot(cx, limb, hips, Vec3::NEG_Y, Vec3::ZERO),
    });
    PoseGoals { hips, limbs, ..PoseGoals::default() }
}

//! Beginning an activity, from another or from the game's own clip.

use glam::{Vec3, Vec4};

use super::Climber;
use crate::climb::activity::{Entry, Limbs};
use crate::climb::dodge::Dodge;
use crate::climb::effector::{Contact, Effector};
use crate::climb::load::Load;
use crate::climb::placement::Placement;
use crate::climb::shot::Shot;
use crate::climb::transit::{Passage, Transit};
use crate::climb::{ClimbState, Context, Event, cramp, foothold};
use crate::motion::{Clock, Frame};
use crate::rig::{Cramp, Limb};
use crate::world::SupportId;

impl Climber {
    pub(super) fn enter(&mut self, cx: &Context, entry: Entry) {
        let Entry { activity, contacts, passage } = entry;
        let (to, support) = (activity.place(cx), activity.support());
        let is_start = self.activity.replace(activity).is_none();
        let (position, normal) = (to.pivot.position, to.pivot.z());
        if is_start {
            self.events.push(Event::Grabbed { position, normal, support });
            self.support_velocity = Vec3::ZERO;
            self.load = Load::arriving(cx.body.velocity);
            let settings = cx.settings;
            self.blend_time =
                if passage.stands { settings.mantle_blend_time } else { settings.blend_in_time };
        }
        self.events.extend(self.mantle_status(cx).map(Event::MantleStarted));
        if is_start && passage.stands {
            self.take_over_standing(cx, &to, support, passage);
        } else if is_start {
            self.take_over(cx, &to, support, contacts, passage);
        } else {
            self.hand_over(cx, &to, contacts, passage);
            if passage.state == Some(ClimbState::Leaping) {
                self.events.push(Event::Leapt { position, normal, support });
            }
        }
        self.publish_state();
    }

    fn hand_over(
        &mut self,
        cx: &Context,
        to: &Placement,
        contacts: [Option<Contact>; 4],
        passage: Passage,
    ) {
        let sends = self.limbs.effectors.iter_mut().zip(contacts).zip(passage.limb_clocks());
        for ((effector, next), clock) in sends {
            let is_there = effector.next.map(|it| it.anchor) == next.map(|it| it.anchor);
            if !is_there && clock.duration() > 0.0 {
                effector.send(cx.world, next, clock, Vec3::ZERO);
                effector.is_carried = true;
            }
        }
        let way = to.body.position - self.placement.body.position;
        if passage.wait > 0.0 {
            self.limbs.sway.wind_up(cx, self.placement.pivot.rotation.inverse() * way);
        }
        self.transit = Transit::new(cx.world, self.pivot.support(), self.placement, to, passage);
    }

    /// The body travels, while the figure blends in where it will be.
    fn take_over(
        &mut self,
        cx: &Context,
        to: &Placement,
        support: SupportId,
        contacts: [Option<Contact>; 4],
        passage: Passage,
    ) {
        let mut from = Placement { body: cx.body.frame, ..*to };
        let mut effectors = contacts.map(Effector::resting_on);
        let clock = Clock::start(0.0, passage.wait + passage.duration);
        let fading = self.pick_up_fading(cx, support, clock, &mut from, &mut effectors);
        if fading {
            from.pivot.rotation = cx.body.frame.rotation;
        }
        self.limbs = Limbs { effectors, dodge: Dodge::at(from.swivels.into()), ..Limbs::default() };
        let passage = if fading {
            Passage { wait: 0.0, duration: clock.duration(), ..passage }
        } else {
            // A turn adds to every bone's own, so it is given time.
            let longer = 1.0 + 0.2 * from.body.z().angle_between(to.body.z());
            self.blend_time *= longer;
            Passage { wait: passage.wait * longer, duration: passage.duration * longer, ..passage }
        };
        self.transit = Transit::new(cx.world, support, from, to, passage);
        self.transit.carries_trunk = fading;
        let below = Limb::HANDS.map(|hand| {
            contacts[hand.index()].map_or(0.0, |contact| cramp::below(cx, hand, &contact.goal))
        });
        let beside = cramp::beside(cx, cx.body.frame).max(cramp::beside(cx, to.body));
        self.limbs.cramp = Cramp { beside, below: below.into() };
        self.take_first_shot(cx);
    }

    /// The figure blends in where it stands, and travels with the body.
    fn take_over_standing(
        &mut self,
        cx: &Context,
        to: &Placement,
        support: SupportId,
        passage: Passage,
    ) {
        let ground = Frame::new(cx.body.figure.position, cx.body.frame.rotation);
        let mut from = Placement { body: cx.body.frame, ..Placement::standing(cx, ground, 0.06) };
        // They ride with the trunk from the first, in case its support is going past.
        let [left, right] = Limb::FEET.map(|foot| {
            Some(Contact::new(cx.world, support, foothold::standing(cx, foot, ground)?.goal))
        });
        let mut effectors = [None, None, left, right].map(Effector::resting_on);
        let clock = Clock::start(0.0, passage.duration);
        self.pick_up_fading(cx, support, clock, &mut from, &mut effectors);
        self.limbs = Limbs { effectors, dodge: Dodge::at(from.swivels.into()), ..Limbs::default() };
        self.transit = Transit::new(cx.world, support, from, to, passage);
        self.take_first_shot(cx);
    }

    /// A figure that is still fading out travels on from where it is. Says whether there is one.
    fn pick_up_fading(
        &self,
        cx: &Context,
        support: SupportId,
        clock: Clock,
        from: &mut Placement,
        effectors: &mut [Effector; 4],
    ) -> bool {
        if self.shots[1].weight <= 0.0 {
            return false;
        }
        let figure = self.shots[1].figure.seen_from(cx.body.figure.inverse());
        (from.hips, from.spine, from.head) = (figure.hips, figure.spine, figure.head);
        // A hand that has fallen below its hold goes round the lip.
        let arc = cx.body.frame.z() * 0.15 * cx.build.arm();
        from.swivels = Vec4::from(figure.limbs.map(|goal| goal.swivel));
        for (effector, goal) in effectors.iter_mut().zip(figure.limbs) {
            effector.arrive_from(cx.world, support, goal, clock, arc);
        }
        true
    }

    fn take_first_shot(&mut self, cx: &Context) {
        let weight = self.shots[0].weight;
        self.take_shot(cx, 0.0);
        self.shots[0] = Shot { weight, ..self.shots[1] };
    }
}

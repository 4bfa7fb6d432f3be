//! Finds the place on the wall that a hand or foot goes for.

use glam::{Vec2, Vec3};

use crate::climb::{Context, Grip, slide};
use crate::holds::Hold;
use crate::humanoid::Contact;
use crate::motion::{Frame, turn_between};
use crate::rig::{Limb, LimbGoal};
use crate::world::SupportId;

pub struct Search<'a> {
    pub cx: &'a Context<'a>,
    pub limb: Limb,
    /// The wall's space.
    pub space: Frame,
    /// The shoulder or hip.
    pub start: Vec3,
    /// How many places it has already failed to land on, each of which is passed over.
    pub failures: u8,
    pub can_hold: &'a dyn Fn(SupportId) -> bool,
}

impl Search<'_> {
    /// A hold near `wish`, or the bare wall behind it, or failing both a place nearer to `last`.
    /// `wish` is in world space, and turned to lie on the wall's plane.
    pub fn find(&self, wish: &LimbGoal, last: Vec3, nearby: &mut Vec<Hold>) -> Option<Contact> {
        let aside = [Vec2::ZERO, Vec2::new(0.1, -0.03), Vec2::new(-0.1, -0.03)];
        let places = [0.0, 0.15, 0.35, 0.65, 1.0].into_iter().flat_map(|back| {
            let place = wish.pad.position.lerp(last, back);
            aside.map(|it| place + self.space.rotation * (it * self.cx.dims.arm()).extend(0.0))
        });
        let hold = (self.failures == 0).then(|| self.on_hold(wish.pad.position, last, nearby));
        let mut places = places.cycle().skip(4 * usize::from(self.failures) % 15).take(15);
        hold.flatten().or_else(|| places.find_map(|place| self.on_wall(wish, place)))
    }

    fn on_hold(&self, wish: Vec3, last: Vec3, nearby: &mut Vec<Hold>) -> Option<Contact> {
        let (cx, arm) = (self.cx, self.cx.dims.arm());
        nearby.clear();
        if self.limb.is_hand() {
            cx.holds.holds_near(cx.world, wish, arm, nearby);
        }
        // A hold that gains little on the last one would be taken for ever.
        let most = (0.85 * arm).min(0.8 * wish.distance(last));
        let off = |hold: &Hold| {
            let way = self.space.rotation.inverse() * (slide(cx, hold, wish).position - wish);
            way.truncate().length()
        };
        // Or one ledge that is too far would use up every try.
        let is_in_reach = |hold: &Hold| {
            slide(cx, hold, wish).position.distance(self.start) < 0.96 * arm + 0.8 * cx.dims.hand()
        };
        nearby.retain(|hold| {
            off(hold) < most && hold.frame.z().dot(self.space.z()) > 0.8 && is_in_reach(hold)
        });
        nearby.sort_unstable_by(|a, b| off(a).total_cmp(&off(b)));
        nearby.iter().take(3).find_map(|hold| {
            let grip = Grip::fit(cx, self.limb, hold, slide(cx, hold, wish)).ok()?;
            self.is_usable(&grip.contact).then_some(grip.contact)
        })
    }

    fn on_wall(&self, wish: &LimbGoal, place: Vec3) -> Option<Contact> {
        let (cx, out) = (self.cx, self.space.z());
        let from = place + out * (self.start - place).dot(out);
        let hit = cx.world.ray(from, from - out * 1.2 * cx.dims.limb(self.limb).length())?;
        let rotation = turn_between(out, hit.normal) * wish.pad.rotation;
        let pad = Frame::new(hit.point + hit.normal * cx.sized(0.003), rotation);
        let contact = Contact::new(cx.world, hit.support, wish.moved_to(pad));
        let end = contact.goal.end(self.limb, cx.dims.limb(self.limb)).position;
        let has_room = || {
            [pad.position, end]
                .iter()
                .all(|at| cx.has_room(at + hit.normal * cx.sized(0.065), cx.sized(0.055)))
        };
        (hit.normal.dot(out) > 0.7 && self.is_usable(&contact) && has_room()).then_some(contact)
    }

    fn is_usable(&self, contact: &Contact) -> bool {
        let dims = self.cx.dims.limb(self.limb);
        let stretch = contact.goal.end(self.limb, dims).position.distance(self.start);
        (0.3..=0.96).contains(&(stretch / dims.length())) && (self.can_hold)(contact.anchor.support)
    }
}

//! Where each limb rests during a mantle, and when it goes on.

use arrayvec::ArrayVec;
use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::edge::{Edge, Stand};
use super::path::{CROUCHED, FOOT_UP, PRESSED, PULLED, Path};
use crate::climb::Context;
use crate::humanoid::{Contact, foothold, is_ground};
use crate::motion::Frame;
use crate::rig::Limb;

/// A limb rests on `contact`, or hangs loose, between two moments of the path.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stay {
    pub contact: Option<Contact>,
    pub during: [f32; 2],
}

/// In the order of the path.
pub type Stays = ArrayVec<Stay, 5>;

pub struct StepsJob<'a> {
    pub cx: &'a Context<'a>,
    pub edge: Edge,
    pub path: &'a Path,
    pub stand: Stand,
    /// The foot that comes up first.
    pub lead: Limb,
    /// Nothing is planted before this moment.
    pub first: f32,
}

impl StepsJob<'_> {
    /// The least time between two stays.
    const TRAVEL: f32 = 0.12;

    /// Where `foot` rests after `start`.
    pub fn foot(&self, foot: Limb, start: Stay) -> Stays {
        let mut stays = Stays::from_iter([start]);
        let leads = foot == self.lead;
        // The leading foot steps up the wall. The other leg pushes until it is long, and then trails.
        if !leads || !self.offer(&mut stays, foot, self.on_wall(foot, 0.24), [0.0, 0.42]) {
            let hangs = (start.during[1] + 1.5 * Self::TRAVEL).max(self.first);
            let leaves = if leads { 0.42 } else { FOOT_UP + 0.02 };
            stays.extend(
                (hangs <= leaves).then_some(Stay { contact: None, during: [hangs, leaves] }),
            );
        }
        let contact =
            if leads { self.near_lip(foot) } else { None }.or_else(|| self.on_ground(foot));
        let last = stays.last().map_or(0.0, |stay| stay.during[1]);
        let wish = if leads { FOOT_UP - 0.02 } else { 0.93 }.max(last + 1.7 * Self::TRAVEL);
        let reached = contact.and_then(|contact| self.reaches(foot, &contact, [wish, 1.0]));
        stays.push(Stay { contact, during: [reached.map_or(1.0, |span| span[0]), f32::MAX] });
        stays
    }

    /// Where `hand` rests after `start`. It takes `hook` on the lip first, if there is one.
    pub fn hand(&self, hand: Limb, start: Stay, hook: Option<Contact>, presses: bool) -> Stays {
        let mut stays = Stays::from_iter([start]);
        let later = if hand.side() == self.lead.side() { 0.0 } else { 0.1 };
        if hook.is_some() {
            let leaves = PULLED - 0.07 + later;
            if start.contact == hook {
                stays[0].during[1] = leaves;
            } else {
                stays.push(Stay { contact: hook, during: [self.first, leaves.max(self.first)] });
            }
        }
        if presses {
            self.offer(&mut stays, hand, self.palm(hand), [0.0, FOOT_UP + 0.07 + 0.6 * later]);
        }
        let rests = stays.last().map_or(CROUCHED, |stay| stay.during[1] + 0.22);
        stays.push(Stay { contact: None, during: [rests, f32::MAX] });
        stays
    }

    /// Adds a stay for as much of `wish` as the limb reaches `contact`, if that is worth while.
    pub fn offer(
        &self,
        stays: &mut Stays,
        limb: Limb,
        contact: Option<Contact>,
        wish: [f32; 2],
    ) -> bool {
        let free = stays.last().map_or(0.0, |stay| stay.during[1] + Self::TRAVEL);
        let wish = [wish[0].max(free).max(self.first), wish[1]];
        let during = contact.and_then(|contact| self.reaches(limb, &contact, wish));
        let stay =
            during.filter(|span| span[1] - span[0] > 0.03).map(|during| Stay { contact, during });
        stays.extend(stay);
        stay.is_some()
    }

    /// The first unbroken part of `wish` in which the limb reaches `contact`.
    fn reaches(&self, limb: Limb, contact: &Contact, [from, to]: [f32; 2]) -> Option<[f32; 2]> {
        let most = if limb.is_hand() { 1.1 } else { 0.92 };
        let is_in_reach = |&moment: &f32| {
            let trunk = self.path.trunk(self.cx, moment);
            let hips =
                self.edge.lip * if limb.is_hand() { trunk.straightened() } else { trunk.hips };
            let stretch = foothold::stretch(self.cx, limb, hips, &contact.goal);
            (0.25..=most).contains(&stretch)
        };
        let moments =
            (0..50u8).map(|step| from + 0.02 * f32::from(step)).take_while(|&it| it <= to);
        let mut run = moments.skip_while(|moment| !is_in_reach(moment)).take_while(is_in_reach);
        let first = run.next()?;
        Some([first, run.last().unwrap_or(first)])
    }

    fn hips(&self, moment: f32) -> Frame {
        self.edge.lip * self.path.hips(self.cx, moment)
    }

    fn on_wall(&self, foot: Limb, moment: f32) -> Option<Contact> {
        let (hips, leg) = (self.hips(moment), self.cx.dims.leg());
        let aside = self.cx.dims.limb(foot).start.x + 0.08 * leg * foot.outward();
        let natural = Frame::new(hips.position, self.edge.lip.rotation);
        let natural = natural * Frame::at(Vec3::new(aside, -0.62 * leg, 0.0));
        let is_under_the_lip = natural.position.y < self.edge.lip.position.y - 0.2 * leg;
        // The ground is no sill: the block may be going past it.
        let is_on_the_block =
            |it: &Contact| it.anchor.support == self.edge.support || !is_ground(it.goal.pad.y());
        is_under_the_lip
            .then(|| foothold::find(self.cx, foot, hips, natural))?
            .filter(is_on_the_block)
    }

    /// A pad on top at the first of `places` that has one, turned inward or outward by `turn`.
    fn on_top(&self, limb: Limb, places: &[(f32, f32)], turn: f32) -> Option<Contact> {
        let hits = places.iter().filter_map(|&(x, z)| self.edge.top_at(self.cx, x, z));
        let hit = foothold::flattest(self.cx, hits)?;
        let heading = Quat::from_rotation_y(-turn * limb.outward()) * -self.edge.lip.z();
        Some(foothold::planted(self.cx, hit, heading, 0.0))
    }

    pub fn palm(&self, hand: Limb) -> Option<Contact> {
        let dims = self.cx.dims;
        let x = hand.outward() * (dims.shoulder_width() / 2.0 + 0.12 * dims.arm());
        let z = -self.stand.thickness.map_or(0.75 * dims.hand(), |it| (it / 2.0).min(dims.hand()));
        let places = [(x, z), (0.6 * x, z), (x, 0.4 * z), (x, 3.0 * z), (0.25 * x, z)];
        let mut contact = self.on_top(hand, &places, -0.3)?;
        // The elbow must clear the face, and is no nearer the top than the wrist is.
        (contact.goal.wall_normal, contact.goal.wall_gap) = (Vec3::Y, self.cx.sized(0.12));
        let pad = contact.goal.pad;
        self.cx
            .has_room(pad.point(Vec3::Y * self.cx.sized(0.06)), self.cx.sized(0.04))
            .then_some(contact)
    }

    /// A foot on top of what is vaulted, out to its own side.
    pub fn on_rail(&self, foot: Limb) -> Option<Contact> {
        let x = foot.outward() * 0.85 * self.cx.dims.leg();
        self.on_top(foot, &[(x, -self.stand.thickness? / 2.0)], 0.5)
    }

    pub fn near_lip(&self, foot: Limb) -> Option<Contact> {
        let dims = self.cx.dims.limb(foot);
        let stand = self.stand.feet.clamp_length_max(2.2 * self.cx.body.radius());
        let x = 0.5 * stand.x + 1.2 * dims.start.x;
        let z = (0.6 * stand.z).min(-1.1 * dims.extremity_length());
        self.on_top(foot, &[(x, z), (x, 1.25 * z), (0.4 * x, z), (0.4 * x, 1.25 * z)], 0.15)
    }

    pub fn on_ground(&self, foot: Limb) -> Option<Contact> {
        foothold::standing(self.cx, foot, self.edge.lip * Frame::at(self.stand.feet)).filter(
            |contact| {
                self.stand.thickness.is_none()
                    || self.reaches(foot, contact, [PRESSED, 1.0]).is_some()
            },
        )
    }
}

/// How far off the straight line the middle of a limb's way lies. Its ends are in the lip's space,
/// and so is the answer.
pub fn arc(cx: &Context, limb: Limb, from: Vec3, to: Vec3) -> Vec3 {
    let (middle, low) = (from.midpoint(to), from.y.min(to.y));
    let size = cx.dims.limb(limb).extremity_length().min(0.3 * cx.dims.limb(limb).length());
    let aside = Vec3::X * limb.outward();
    if low < -0.5 * size && from.z.min(to.z) < -0.3 * size && from.y.max(to.y) > -size {
        // Round the lip.
        let corner = Vec3::new(middle.x, 0.5 * size, 0.9 * size);
        return (corner - middle).max(Vec3::ZERO) + aside * 0.3 * size;
    }
    let swing = if limb.is_hand() { aside * 0.2 * from.distance(to) } else { Vec3::ZERO };
    swing + if low < -size { Vec3::new(0.0, 0.15, 0.5) } else { Vec3::new(0.0, 0.5, 0.2) } * size
}

//! A hand or foot on its way from one contact to the next.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::humanoid::BodyContext;
use crate::motion::ease::{arch, bell, lerp, smooth, smoothstep};
use crate::motion::{Clock, Frame};
use crate::rig::{Limb, LimbGoal};
use crate::world::{Anchor, SupportId, Supports};

/// A limb's goal, riding a support.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Contact {
    pub anchor: Anchor,
    /// In world space, as of the last [`Self::follow`].
    pub goal: LimbGoal,
}

impl Contact {
    pub fn new(supports: &(impl Supports + ?Sized), support: SupportId, goal: LimbGoal) -> Self {
        Self { anchor: Anchor::pin(supports, support, goal.pad), goal }
    }

    pub fn position(&self) -> Vec3 {
        self.goal.pad.position
    }

    /// Moves with the support, and says whether that is still there.
    pub fn follow(&mut self, supports: &(impl Supports + ?Sized)) -> bool {
        self.anchor.frame(supports).map(|pad| self.goal = self.goal.moved_to(pad)).is_some()
    }
}

/// Either end of a move may be `None`: the limb hangs loose there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Effector {
    pub last: Option<Contact>,
    /// Whether `last` is on a surface, and not where a move was cut short.
    pub left_a_surface: bool,
    pub next: Option<Contact>,
    pub clock: Clock,
    /// How far off the straight line the middle of the move is.
    pub arc: Vec3,
    /// Whether it travels with the trunk, as in a leap, and not straight across the wall.
    pub is_carried: bool,
    /// How far something else has taken it, from 0 to 1. Its contact is kept for its return.
    pub away: f32,
    /// As of the last [`Self::update`].
    pub goal: LimbGoal,
}

impl Effector {
    pub fn resting_on(contact: Option<Contact>) -> Self {
        Self { next: contact, ..Self::default() }
    }

    /// Starts toward `next` from wherever the limb is.
    pub fn send(
        &mut self,
        supports: &dyn Supports,
        next: Option<Contact>,
        clock: Clock,
        arc: Vec3,
    ) {
        if self.clock.is_done() {
            (self.last, self.left_a_surface) = (self.next, true);
        } else if !self.clock.is_waiting() {
            (self.last, self.left_a_surface) =
                (Some(Contact::new(supports, self.support(), self.goal)), false);
        }
        (self.next, self.clock, self.arc, self.is_carried) = (next, clock, arc, false);
    }

    /// Comes to its contact from `goal`, in mid-air.
    pub fn arrive_from(
        &mut self,
        supports: &dyn Supports,
        support: SupportId,
        goal: LimbGoal,
        clock: Clock,
        arc: Vec3,
    ) {
        *self = Self {
            arc,
            last: Some(Contact::new(supports, support, goal)),
            next: self.next,
            away: self.away,
            clock,
            ..Self::default()
        };
    }

    /// Starts a move that was waiting its turn.
    pub fn hurry(&mut self) {
        if self.clock.is_waiting() {
            self.clock = Clock::start(0.0, self.clock.duration());
        }
    }

    /// Leaves its contact now: for the next one if it was waiting for that, or else to hang loose.
    pub fn come_off(&mut self, supports: &dyn Supports, seconds: f32) {
        if self.clock.is_waiting() {
            self.clock = Clock::start(0.0, self.clock.remaining());
        } else {
            self.send(supports, None, Clock::start(0.0, seconds), Vec3::ZERO);
        }
    }

    /// The contact that the limb is on now.
    pub fn planted(&self) -> Option<&Contact> {
        if self.clock.is_done() {
            self.next.as_ref()
        } else {
            self.last.as_ref().filter(|_| self.left_a_surface && self.clock.is_waiting())
        }
    }

    /// How much of its share of the weight it bears, from 0 to 1. The weight comes off a limb
    /// before that lets go, and starts back before it lands.
    pub fn load(&self) -> f32 {
        /// In seconds.
        const UNLOADING: f32 = 0.1;
        /// The share of its way after which the weight starts back.
        const LOADING: f32 = 0.55;
        let load = match self.planted() {
            Some(_) if self.clock.is_done() => 1.0,
            Some(_) => smoothstep(0.0, UNLOADING, self.clock.remaining() - self.clock.duration()),
            None if self.next.is_some() => smoothstep(LOADING, 1.0, self.clock.progress()),
            None => 0.0,
        };
        load * (1.0 - smooth(self.away))
    }

    /// About where it is on its way between contacts, or `None` where it has none.
    pub fn place(&self) -> Option<Vec3> {
        let last = self.last.filter(|_| !self.clock.is_done());
        let [from, to] = [last.or(self.next)?, self.next.or(last)?];
        Some(from.position().lerp(to.position(), self.clock.eased()))
    }

    /// How freely it can be pushed aside: 0 on a contact, and 1 once it is well clear.
    pub fn freedom(&self) -> f32 {
        if self.planted().is_some() {
            return smooth(self.away);
        }
        let t = self.clock.progress();
        let near_next = if self.next.is_some() { smoothstep(1.0, 0.85, t) } else { 1.0 };
        let near_last =
            if self.last.is_some() && self.left_a_surface { smoothstep(0.0, 0.15, t) } else { 1.0 };
        (near_last * near_next).max(1e-3)
    }

    /// Whether it has to stay for now, since `twin` is between two holds.
    pub fn is_needed_by(&self, twin: &Self) -> bool {
        self.away == 0.0 && self.planted().is_some() && twin.next.is_some() && !twin.clock.is_done()
    }

    pub fn support(&self) -> SupportId {
        let nearest = self.planted().or(self.next.as_ref()).or(self.last.as_ref());
        nearest.map_or(SupportId::WORLD, |contact| contact.anchor.support)
    }

    /// Rides the supports, and says whether the next one is still there.
    pub fn follow(&mut self, supports: &dyn Supports) -> bool {
        if let Some(last) = self.last.as_mut().filter(|_| !self.clock.is_done()) {
            last.follow(supports);
        }
        self.next.as_mut().is_none_or(|next| next.follow(supports))
    }

    /// `loose` is where the limb would hang with nothing to hold. `carry` takes a place by the
    /// trunk as that is some seconds from now to the same place by the trunk now.
    pub fn update(&mut self, limb: Limb, loose: LimbGoal, carry: impl Fn(f32) -> Frame) {
        if self.clock.is_done() {
            self.goal = self.next.map_or(loose, |contact| contact.goal);
            return;
        }
        let left = self.clock.remaining();
        let ends = [(self.last, left - self.clock.duration()), (self.next, left)];
        let [from, to] = ends.map(|(end, seconds)| match end {
            Some(Contact { goal, .. }) if self.is_carried && !self.clock.is_waiting() => {
                goal.moved_to(carry(seconds) * goal.pad)
            }
            Some(contact) => contact.goal,
            None => loose,
        });
        let t = self.clock.progress();
        // A hand that is thrown ahead of the body is there early, and waits for it.
        let way = if self.is_carried && limb.is_hand() {
            smooth(t * (1.35 - 0.35 * t))
        } else {
            smooth(t)
        };
        let mut goal = from.lerp(&to, way);
        let lift = self.arc * lift_at(t);
        goal.pad.position += lift;
        goal.wall_gap += lift.dot(goal.wall_normal);
        // In mid-move the hand gives up its hold's rotation and opens, and bears no weight.
        goal.relax = lerp(goal.relax, 1.0, bell(t) * if limb.is_hand() { 0.4 } else { 0.55 });
        if limb.is_hand() {
            goal.bend *= 1.0 - 0.55 * arch(t);
        }
        goal.pull = (from.pull * smoothstep(0.5, 0.0, t)).max(to.pull * smoothstep(0.3, 1.0, t));
        self.goal = goal;
    }
}

/// Rises sooner than the limb travels, so that it clears a lip, but not with a jerk.
fn lift_at(t: f32) -> f32 {
    arch(t).midpoint(bell(t))
}

/// The lowest arc along `lift`, or a multiple of it, that takes a pad between two places without
/// passing through anything. This is what stops a limb reaching through a wall.
pub fn clear_arc(
    cx: &BodyContext,
    limb: Limb,
    from: &LimbGoal,
    to: &LimbGoal,
    lift: Vec3,
) -> Option<Vec3> {
    let pads = [from, to].map(|goal| goal.pad.point(Vec3::Y * cx.sized(0.02)));
    let joints = [from, to].map(|goal| goal.end(limb, cx.dims.limb(limb)).position);
    let is_clear = |[start, end]: [Vec3; 2], arc: Vec3| {
        // A lower arc than the real one is tried, to leave room for the limb's thickness.
        let [a, b] = [0.3, 0.7].map(|t| start.lerp(end, smooth(t)) + arc * 0.7 * lift_at(t));
        [start, a, b, end].windows(2).all(|leg| cx.world.ray(leg[0], leg[1]).is_none())
    };
    let arcs = [1.0, 1.8, 2.8, 4.0].map(|height| lift * height);
    arcs.into_iter().find(|&arc| is_clear(pads, arc) && is_clear(joints, arc))
}

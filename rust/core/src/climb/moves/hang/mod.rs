//! The life of a hang: one hand moves at a time, and the root follows from the hands.

mod entry;
mod footwork;
mod lead;
mod record;
mod ride;
mod search;
mod settling;
mod shimmy;
mod style;

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

pub use self::entry::{arrive, catch, from_feet, settle, within_reach};
use self::lead::Lead;
pub use self::record::HangRecord;
use self::ride::Ride;
use self::search::Search;
use self::settling::Settling;
use super::{Departure, Move, Outcome};
use crate::climb::ledge::reach::{self, Reach};
use crate::climb::ledge::{Grip, HangStance, hang_space, tip};
use crate::climb::transitions::{Trigger, direction_of};
use crate::climb::{ClimbState, Context, Refusal, Release, Target};
use crate::holds::Hold;
use crate::humanoid::{Contacts, PostureGoal};
use crate::motion::ease::{bell, lerp};
use crate::motion::{Clock, Frame, Spring, SpringTuning};
use crate::rig::Limb;
use crate::world::{Pin, SupportId};

/// One hand's part in the root's motion, which starts before the hand's own and ends after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Carry {
    from: Pin,
    clock: Clock,
    bulge: f32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hang {
    /// Where each hand is, or is going.
    grips: [Grip; 2],
    carries: [Carry; 2],
    settling: Settling,
    is_braced: bool,
    last_mover: Limb,
    /// What that hand left, while it may still go back there.
    left: Option<Grip>,
    lead: Lead,
    /// A way that leads nowhere, shortened to the room that there is: eased, and as it is.
    lean: Spring<Vec2>,
    dead_end: Vec2,
    /// Why the hands could not go that way.
    refusal: Refusal,
    /// The hang's space at this tick.
    space: Frame,
    search: Search,
    ride: Ride,
}

impl Hang {
    pub fn new(cx: &Context, grips: [Grip; 2], stance: &HangStance) -> Self {
        Self {
            grips,
            carries: Default::default(),
            settling: Settling::new(cx, stance),
            is_braced: stance.is_braced(),
            last_mover: Limb::RightHand,
            left: None,
            lead: Lead::default(),

            lean: Spring::default(),
            dead_end: Vec2::ZERO,
            refusal: Refusal::None,
            space: stance.space,
            search: Search::default(),
            ride: Ride::new(&grips),
        }
    }

    fn carried_lips(&self) -> [Frame; 2] {
        [0, 1].map(|side| {
            let (Carry { from, clock, .. }, to) = (self.carries[side], self.grips[side].lip.frame);
            if clock.is_done() { to } else { from.frame.lerp(to, clock.eased()) }
        })
    }

    /// The grips, and the body's centre in their space, where the present move ends.
    pub fn destination(&self) -> ([Grip; 2], Vec3) {
        (self.grips, self.settling.wanted_body())
    }
}

impl Move for Hang {
    fn state(&self) -> ClimbState {
        if self.is_braced { ClimbState::Braced } else { ClimbState::Free }
    }

    fn support(&self) -> SupportId {
        self.grips[self.last_mover.twin().side()].lip.support()
    }

    fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        contacts: &mut Contacts,
        delta: f32,
    ) -> Result<(), Release> {
        let was_tipped = tip(&self.grips);
        for (grip, carry) in self.grips.iter_mut().zip(&mut self.carries) {
            if !grip.follow(cx.world) {
                return Err(Release::HoldLost);
            }
            if !carry.clock.is_done() {
                carry.from.follow(cx.world);
                carry.clock.tick(delta);
            }
        }
        // A face that tips takes braced feet along, and shoves a body that hangs free.
        let tipped = tip(&self.grips);
        if tipped != was_tipped {
            let shove = tipped.min(0.0) - was_tipped.min(0.0);
            self.settling.tip(lerp(shove, tipped - was_tipped, self.settling.brace()));
        }
        self.search.tick(delta);
        let out = self.settling.body().z;
        self.settling.step(cx, delta);
        // Coming past a pillar, the body would be back at the wall before the hands had led it by.
        if self.ride.is_brushing && !Limb::HANDS.into_iter().all(|hand| self.is_free(hand)) {
            self.settling.hold_off(out);
        }
        if input.dot(self.dead_end) <= 0.0 {
            self.dead_end = Vec2::ZERO;
        }
        self.lean.step(self.dead_end, SpringTuning::new(1.1 / cx.timed(1.0), 1.0), delta);
        self.space = hang_space(self.carried_lips());
        let body = || {
            hang_space(self.grips.map(|grip| grip.lip.frame))
                * Frame::at(self.settling.wanted_body())
        };
        // Round a corner, the way ahead is not to the side.
        let input_ahead = if self.goes_straight(cx) { input } else { Vec2::ZERO };
        self.lead.step(cx, input_ahead, body, delta);
        self.wait_for_trunk(cx, contacts, delta);
        self.ride.check(cx, &self.grips, self.space.point(self.settling.body()), delta)
    }

    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        contacts: &mut Contacts,
        holds: &mut Vec<Hold>,
    ) -> Outcome {
        self.turn_back(cx, input, contacts);
        if !self.tend(cx, contacts) {
            return Outcome::Continues;
        }
        let direction = direction_of(input);
        if !self.search.is_due(direction) {
            return Outcome::Continues;
        }
        let shortlist = if direction == Vec2::ZERO {
            reach::closing(cx, &self.grips, self.last_mover.twin(), holds)
        } else {
            reach::onward(cx, &self.grips, direction, self.settling.brace(), holds)
        };
        // The same hand cannot go again until the root has finished following it.
        let waits = self.carries.map(|carry| carry.clock.remaining());
        let (grips, body) = (&self.grips, self.settling.wanted_body());
        match self.search.next(&shortlist, waits, |it| Reach::check(cx, grips, body, it)) {
            Ok(Some(reach)) => self.start(cx, &reach, contacts, input.length().clamp(0.5, 1.0)),
            Err(refusal) if direction != Vec2::ZERO => {
                self.refusal = refusal;
                return Outcome::offer(Trigger::DeadEnd);
            }
            Ok(None) | Err(_) => {}
        }
        Outcome::Continues
    }

    fn stay(&mut self, cx: &Context, input: Vec2, _: Option<Refusal>) -> Outcome {
        self.lean_toward(cx, direction_of(input));
        Outcome::IsStopped(self.refusal)
    }

    fn posture(&self, _: &Context) -> PostureGoal {
        let (settling, space) = (&self.settling, self.space);
        let bulge: f32 = self.carries.iter().map(|it| it.bulge * bell(it.clock.progress())).sum();
        let body = space * Frame::at(settling.body() + Vec3::Z * bulge + self.lead.offset());
        let mut trunk = settling.trunk();
        trunk.hips.position +=
            Vec3::Z * style::HIPS_BULGE * bulge + style::HIPS_LEAD * self.lead.offset();

        PostureGoal {
            look: Vec3::X * style::LOOK_UP,
            strain: self.lean.value,
            style: style::FREE.lerp(&style::BRACED, settling.brace()),
            swivels: settling.swivels(),
            brace: settling.brace(),
            floor: space.position.y + settling.floor(),
            ..PostureGoal::new(space, body, space, &trunk)
        }
    }

    fn departure(&self, cx: &Context, contacts: &Contacts) -> Departure {
        let hands = hang_space(self.grips.map(|grip| grip.lip.frame));
        Departure {
            body: hands * Frame::at(self.settling.wanted_body()),
            hips: hands * self.settling.hips(),
            hands,
            contacts: contacts.destinations(),
            is_braced: self.is_braced,
            tops: [-0.2, 0.2].map(|rise| hands.position.y + cx.sized(rise)),
            grips: Some(self.grips),
            ground: None,
        }
    }

    /// Hand over hand, the body gains one stride for each two moves.
    fn full_speed(&self, cx: &Context) -> Vec2 {
        Vec2::splat(cx.settings.stride * cx.dims.arm() / cx.timed(2.0 * cx.settings.hand_time))
    }

    fn target(&self) -> Option<Target> {
        let [left, right] = self.grips.map(|grip| grip.lip.frame);
        Some(Target {
            hold: self.grips[0].hold,
            lip: left.lerp(right, 0.5),
            support: self.support(),
        })
    }
}

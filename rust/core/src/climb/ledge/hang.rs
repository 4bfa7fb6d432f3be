//! The life of a hang: one hand moves at a time, and the root follows from the hands.

mod moves;

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::grip::Grip;
use super::leap::{Launch, direction_of};
use super::perch::Perch;
use super::posture::Posture;
use super::reach::{self, Reach};
use super::ride::Ride;
use super::search::Search;
use super::stance::{Stance, hang_space, tip};
use crate::climb::activity::{Act, Change, Entry, Limbs};
use crate::climb::placement::Placement;
use crate::climb::{ClimbState, Context, Refusal, Release, Target, mantle};
use crate::holds::Hold;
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
    posture: Posture,
    is_braced: bool,
    last_mover: Limb,
    /// Where the climber wants to go, eased: it leads the head and the spine.
    intent: Spring<Vec2>,
    /// The same for a way that leads nowhere, shortened to the room that there is.
    lean: Spring<Vec2>,
    dead_end: Vec2,
    /// The hang's space at this tick.
    space: Frame,
    search: Search,
    ride: Ride,
}

impl Hang {
    /// How far the trunk leans at a dead end, in arm lengths.
    const LEAN: f32 = 0.2;

    pub fn new(cx: &Context, grips: [Grip; 2], stance: &Stance) -> Self {
        Self {
            grips,
            carries: Default::default(),
            posture: Posture::new(cx, stance),
            is_braced: stance.is_braced(),
            last_mover: Limb::RightHand,
            intent: Spring::default(),
            lean: Spring::default(),
            dead_end: Vec2::ZERO,
            space: stance.space,
            search: Search::default(),
            ride: Ride::new(&grips),
        }
    }

    pub fn target(&self) -> Target {
        let [left, right] = self.grips.map(|grip| grip.lip.frame);
        Target { hold: self.grips[0].hold, lip: left.lerp(right, 0.5), support: self.support() }
    }

    fn carried_lips(&self) -> [Frame; 2] {
        [0, 1].map(|side| {
            let (Carry { from, clock, .. }, to) = (self.carries[side], self.grips[side].lip.frame);
            if clock.is_done() { to } else { from.frame.lerp(to, clock.eased()) }
        })
    }

    fn launch(&self) -> Launch {
        self.perch().launch()
    }

    /// Where the present move ends.
    pub fn perch(&self) -> Perch {
        Perch { grips: self.grips, body: self.posture.wanted_body(), is_braced: self.is_braced }
    }
}

impl Act for Hang {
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
        limbs: &mut Limbs,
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
            self.posture.tip(lerp(shove, tipped - was_tipped, self.posture.brace()));
        }
        self.search.tick(delta);
        let out = self.posture.body().z;
        self.posture.step(cx, delta);
        // Coming past a pillar, the body would be back at the wall before the hands had led it by.
        if self.ride.is_brushing && !Limb::HANDS.into_iter().all(|hand| self.is_free(hand)) {
            self.posture.hold_off(out);
        }
        if input.dot(self.dead_end) <= 0.0 {
            self.dead_end = Vec2::ZERO;
        }
        self.intent.step(input, SpringTuning::new(1.6 / cx.timed(1.0), 1.0), delta);
        self.lean.step(self.dead_end, SpringTuning::new(1.1 / cx.timed(1.0), 1.0), delta);
        self.space = hang_space(self.carried_lips());
        self.wait_for_trunk(cx, limbs, delta);
        self.ride.check(cx, &self.grips, self.space.point(self.posture.body()), delta)
    }

    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        if !self.tend(cx, limbs) {
            return Ok(None);
        }
        let direction = direction_of(input);
        if !self.search.is_due(direction) {
            return Ok(None);
        }
        let shortlist = if direction == Vec2::ZERO {
            reach::closing(cx, &self.grips, self.last_mover.twin(), holds)
        } else {
            reach::onward(cx, &self.grips, direction, self.posture.brace(), holds)
        };
        // The same hand cannot go again until the root has finished following it.
        let waits = self.carries.map(|carry| carry.clock.remaining());
        let (grips, body) = (&self.grips, self.posture.wanted_body());
        match self.search.next(&shortlist, waits, |it| Reach::check(cx, grips, body, it)) {
            Ok(Some(reach)) => self.start(cx, &reach, limbs, input.length().clamp(0.5, 1.0)),
            Err(refusal) if direction != Vec2::ZERO => {
                return self.meet_dead_end(cx, direction, limbs, holds).map(Some).ok_or(refusal);
            }
            Ok(None) | Err(_) => {}
        }
        Ok(None)
    }

    fn jump(&self, cx: &Context, input: Vec2, holds: &mut Vec<Hold>) -> Result<Change, Refusal> {
        self.launch().jump(cx, input, holds)
    }

    fn mantle(&self, cx: &Context, limbs: &Limbs) -> Result<Entry, Refusal> {
        let Launch { space, body, .. } = self.launch();
        let heights = [-0.2, 0.2].map(|rise| space.position.y + cx.sized(rise));
        let (body, hips) = (Frame::new(body, space.rotation), space * self.posture.hips());
        mantle::from_wall(cx, body, hips, limbs.contacts(), heights)
    }

    fn place(&self, cx: &Context) -> Placement {
        let (posture, intent, lean) = (&self.posture, self.intent.value, self.lean.value);
        let bulges = self.carries.map(|carry| carry.bulge * bell(carry.clock.progress()));
        let bulge = bulges[0] + bulges[1];
        let [left, right] = self.carried_lips().map(|lip| lip.position);
        let stagger = ((right.y - left.y) / cx.build.arm()).clamp(-1.0, 1.0);
        let toward = Vec3::new(lean.x, 0.0, 0.3 * lean.length()) * Self::LEAN * cx.build.arm();
        let mut hips = posture.hips().moved(Vec3::Z * 0.8 * bulge + toward * posture.brace());
        hips.rotation *= Quat::from_rotation_z(-0.08 * stagger);
        let roll = 0.2 * stagger - 0.08 * intent.x - 0.14 * lean.x;
        let nod = (0.2 - 0.6 * posture.pitch() + 0.55 * intent.y).max(posture.head_tilt());
        Placement {
            pivot: self.space,
            body: self.space * Frame::at(posture.body() + Vec3::Z * bulge),
            hips: self.space * hips,
            spine: Vec3::new(0.0, -0.12 * intent.x, roll),
            head: Vec3::new(nod.min(0.7), -0.75 * intent.x - 0.3 * lean.x, -0.5 * roll),
            swivels: posture.swivels(),
            room: posture.room(),
            brace: posture.brace(),
            floor: self.space.position.y + posture.floor(),
            upright: 0.0,
        }
    }
}

//! A hang at rest, and the moves that lead on from it. Routes are chains of these.

use glam::{Vec2, Vec3};

use crate::climb::ledge::reach::{self, Reach};
use crate::climb::ledge::{Candidate, Grip, Landing, Shortlist, Spread, choose, hang_space};
use crate::climb::moves::Move;
use crate::climb::moves::hang::Hang;
use crate::climb::moves::leap::{Launch, Leap};
use crate::climb::{ClimbState, Context, Refusal};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::rig::Limb;

#[derive(Clone, Copy, Debug)]
pub struct HangState {
    pub grips: [Grip; 2],
    /// The body's centre, in the hang's space.
    pub body: Vec3,
    pub is_braced: bool,
}

impl HangState {
    /// Where its present move ends.
    pub fn of(hang: &Hang) -> Self {
        let (grips, body) = hang.destination();
        Self { grips, body, is_braced: hang.state() == ClimbState::Braced }
    }

    pub fn on(Landing { grips, stance, .. }: &Landing) -> Self {
        Self { grips: *grips, body: stance.body, is_braced: stance.is_braced() }
    }

    pub fn lips(&self) -> [Frame; 2] {
        self.grips.map(|grip| grip.lip.frame)
    }

    pub fn space(&self) -> Frame {
        hang_space(self.lips())
    }

    pub fn launch(&self) -> Launch {
        let space = self.space();
        Launch { space, body: space.point(self.body), is_braced: self.is_braced }
    }

    /// The hand moves that input toward `direction` would try.
    pub fn reaches(&self, cx: &Context, direction: Vec2, holds: &mut Vec<Hold>) -> Shortlist {
        reach::onward(cx, &self.grips, direction, f32::from(self.is_braced), holds)
    }

    /// The moves that would bring `hand` up beside the other.
    pub fn closings(&self, cx: &Context, hand: Limb, holds: &mut Vec<Hold>) -> Shortlist {
        reach::closing(cx, &self.grips, hand, holds)
    }

    /// Checks one hand's move, which may have been chosen some time ago.
    pub fn reach(&self, cx: &Context, to: &Candidate) -> Result<Reach, Refusal> {
        if !Spread::of(cx).allows(to.hand, to.lip, self.lips()[to.hand.twin().side()]) {
            return Err(Refusal::OutOfReach);
        }
        Reach::check(cx, &self.grips, self.body, to)
    }

    pub fn after(&self, reach: &Reach) -> Self {
        let mut grips = self.grips;
        grips[reach.hand.side()] = reach.grip;
        Self { grips, body: reach.stance.body, is_braced: reach.stance.is_braced() }
    }

    /// Checks a leap, which may have been chosen some time ago.
    pub fn leap(
        &self,
        cx: &Context,
        to: &Candidate,
        holds: &mut Vec<Hold>,
    ) -> Result<Leap, Refusal> {
        let launch = self.launch();
        let (way, distance) = launch.space.local_point(to.lip.position).normalize_and_length();
        if distance > launch.range(cx, way) {
            return Err(Refusal::OutOfReach);
        }
        choose::gather(cx, to.lip.position, Spread::of(cx).most, holds);
        launch.onto(cx, to, holds)
    }

    /// Whether something keeps the body from its usual place by the wall.
    pub fn is_crowded(&self, cx: &Context) -> bool {
        self.body.x != 0.0 || self.body.z > cx.body.radius() + cx.sized(0.09)
    }
}

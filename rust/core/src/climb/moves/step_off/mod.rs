//! Stepping off onto the ground.

use glam::{Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::{AnyMove, Move, Outcome};
use crate::climb::transitions::{Entry, TransitionSpec};
use crate::climb::{ClimbState, Context, Refusal, Release};
use crate::holds::Hold;
use crate::humanoid::{Contacts, PostureGoal, foothold, is_ground};
use crate::motion::Frame;
use crate::rig::Limb;
use crate::world::{Anchor, Hit, Pin, SupportId};

/// How far the hips sink as it lands, in leg lengths.
const CROUCH: f32 = 0.25;
/// Where the hands reach for balance by then: to the right, up and back, in arm lengths.
const ARMS: [Vec4; 2] = [Vec4::new(-0.45, -0.68, -0.2, 1.0), Vec4::new(0.4, -0.55, -0.35, 1.0)];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepOff {
    /// Between the soles.
    ground: Pin,
}

/// A step off as it is saved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepOffRecord {
    pub ground: Anchor,
}

impl StepOffRecord {
    pub fn resume(&self, cx: &Context, _: &Contacts) -> Option<StepOff> {
        Some(StepOff { ground: Pin::at(cx.world, self.ground)? })
    }
}

impl StepOff {
    pub fn record(&self) -> StepOffRecord {
        StepOffRecord { ground: self.ground.anchor }
    }

    /// The way down from the body's frame `from`, if there is ground within a step of its feet.
    pub fn find(cx: &Context, from: Frame) -> Result<Entry, Refusal> {
        let depth = cx.body.height() / 2.0 + cx.settings.step_off_height * cx.dims.height;
        let found = [0.15, 0.3, 0.0].into_iter().find_map(|back| {
            let above = from.point(Vec3::Z * cx.sized(back));
            Self::onto(cx, from, cx.world.ray(above, above - Vec3::Y * depth)?)
        });
        found.ok_or(Refusal::NoRoom)
    }

    /// The way from the body's frame `from` to standing at `ground`.
    pub fn onto(cx: &Context, from: Frame, ground: Hit) -> Option<Entry> {
        let feet = Frame::new(cx.body.feet_on(ground, cx.sized(0.015)), from.rotation);
        let step_off = Self { ground: Pin::new(cx.world, ground.support, feet) };
        let body = step_off.posture(cx).body.position;
        let is_open = || cx.fits(body) && cx.can_pass(&[from.position, body]);
        (is_ground(ground.normal) && is_open()).then(|| {
            let soles = Frame::new(ground.point, from.rotation);
            let [left, right] = Limb::FEET.map(|foot| foothold::standing(cx, foot, soles));
            let way = body - from.position;
            // Coming up over a slope, the feet step one after the other.
            let feet =
                if way.y > 0.0 { [[0.0, 0.6], [0.35, 1.0]] } else { [[0.15, 1.0], [0.0, 0.85]] };
            let spec = TransitionSpec {
                state: Some(ClimbState::SteppingOff),
                duration: cx
                    .timed(0.38 + (0.2 * way.length() + 1.2 * way.y.max(0.0)) / cx.dims.height),
                landing: if way.y > 0.0 { 0.0 } else { 0.8 },
                limbs: [[0.0, 0.9], [0.2, 1.1], feet[0], feet[1]],
                ..TransitionSpec::default()
            };
            Entry { next: AnyMove::StepOff(step_off), contacts: [None, None, left, right], spec }
        })
    }
}

impl Move for StepOff {
    fn state(&self) -> ClimbState {
        ClimbState::SteppingOff
    }

    fn support(&self) -> SupportId {
        self.ground.support()
    }

    fn advance(&mut self, cx: &Context, _: Vec2, _: &mut Contacts, _: f32) -> Result<(), Release> {
        if self.ground.follow(cx.world) { Ok(()) } else { Err(Release::HoldLost) }
    }

    fn decide(&mut self, _: &Context, _: Vec2, _: &mut Contacts, _: &mut Vec<Hold>) -> Outcome {
        Outcome::Ends(Release::SteppedOff, Vec3::ZERO)
    }

    fn keeps_presses(&self) -> bool {
        true
    }

    fn posture(&self, cx: &Context) -> PostureGoal {
        PostureGoal {
            loose: [ARMS[0], ARMS[1], Vec4::ZERO, Vec4::ZERO],
            ..PostureGoal::standing(cx, self.ground.frame, CROUCH)
        }
    }
}

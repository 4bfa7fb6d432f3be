//! Stepping off onto the ground.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::activity::{Act, Activity, Change, Entry, Limbs};
use super::placement::Placement;
use super::transit::Passage;
use super::{ClimbState, Context, Refusal, Release, foothold};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::rig::Limb;
use crate::world::{Hit, Pin, SupportId};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alight {
    /// Between the soles.
    ground: Pin,
}

impl Alight {
    /// The way down from the body's frame `from`, if there is ground within a step of its feet.
    pub fn find(cx: &Context, from: Frame) -> Option<Entry> {
        let depth = cx.body.height() / 2.0 + cx.settings.step_off_height * cx.build.height;
        [0.15, 0.3, 0.0].into_iter().find_map(|back| {
            let above = from.point(Vec3::Z * cx.sized(back));
            Self::onto(cx, from, cx.world.ray(above, above - Vec3::Y * depth)?)
        })
    }

    /// The way from the body's frame `from` to standing at `ground`.
    pub fn onto(cx: &Context, from: Frame, ground: Hit) -> Option<Entry> {
        let feet = Frame::new(cx.body.feet_on(ground, cx.sized(0.015)), from.rotation);
        let alight = Self { ground: Pin::new(cx.world, ground.support, feet) };
        let body = alight.place(cx).body.position;
        let is_open = || cx.fits(body) && cx.can_pass(&[from.position, body]);
        (ground.normal.y > 0.715 && is_open()).then(|| {
            let soles = Frame::new(ground.point, from.rotation);
            let [left, right] = Limb::FEET.map(|foot| foothold::standing(cx, foot, soles));
            let way = body - from.position;
            // Coming up over a slope, the feet step one after the other.
            let feet = if way.y > 0.0 { [[0.0, 0.6], [0.35, 1.0]] } else { [[0.0, 1.0]; 2] };
            let passage = Passage {
                state: Some(ClimbState::SteppingOff),
                duration: cx
                    .timed(0.38 + (0.2 * way.length() + 1.2 * way.y.max(0.0)) / cx.build.height),
                landing: if way.y > 0.0 { 0.0 } else { 0.8 },
                limbs: [[0.0, 1.0], [0.0, 1.0], feet[0], feet[1]],
                ..Passage::default()
            };
            Entry {
                activity: Activity::Alight(alight),
                contacts: [None, None, left, right],
                passage,
            }
        })
    }
}

impl Act for Alight {
    fn state(&self) -> ClimbState {
        ClimbState::SteppingOff
    }

    fn support(&self) -> SupportId {
        self.ground.support()
    }

    fn advance(&mut self, cx: &Context, _: Vec2, _: &mut Limbs, _: f32) -> Result<(), Release> {
        if self.ground.follow(cx.world) { Ok(()) } else { Err(Release::HoldLost) }
    }

    fn decide(
        &mut self,
        _: &Context,
        _: Vec2,
        _: &mut Limbs,
        _: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        Ok(Some(Change::Leave(Release::SteppedOff, Vec3::ZERO)))
    }

    fn place(&self, cx: &Context) -> Placement {
        Placement { upright: 0.6, ..Placement::standing(cx, self.ground.frame, 0.16) }
    }
}

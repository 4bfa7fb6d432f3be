//! Stepping off onto the ground.

use glam::{Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::activity::{Act, Activity, Change, Entry, Limbs};
use super::placement::Placement;
use super::transit::Passage;
use super::{ClimbState, Context, Refusal, Release, foothold};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::rig::Limb;
use crate::world::{Pin, SupportId};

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
            let hit = cx.world.ray(above, above - Vec3::Y * depth)?;
            // A round foot stands higher on a slope.
            let lift = cx.body.radius() * (1.0 / hit.normal.y.max(0.1) - 1.0) + cx.sized(0.01);
            let feet = Frame::new(hit.point + Vec3::Y * lift, from.rotation);
            let alight = Self { ground: Pin::new(cx.world, hit.support, feet) };
            let Placement { body, hips, .. } = alight.place(cx);
            let is_open = || cx.fits(body.position) && cx.can_pass(&[from.position, body.position]);
            (hit.normal.y > 0.7 && is_open()).then(|| {
                let [left, right] =
                    Limb::FEET.map(|foot| foothold::on_ground(cx, foot, hips, hit.point.y));
                let fall = from.position.distance(body.position) / cx.build.height;
                let passage = Passage {
                    state: Some(ClimbState::SteppingOff),
                    duration: cx.timed(0.38 + 0.2 * fall),
                    landing: 0.8,
                    limbs: [[0.0, 1.0]; 4],
                    ..Passage::default()
                };
                let contacts = [None, None, left, right];
                Entry { activity: Activity::Alight(alight), contacts, passage }
            })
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
        let ground = self.ground.frame;
        let ground = Frame::new(ground.position, super::context::upright(ground.z()));
        let crouch = Vec3::new(0.0, -0.16, 0.1) * cx.build.leg();
        Placement {
            pivot: ground * Frame::at(cx.build.hips),
            body: ground.moved(Vec3::Y * cx.body.height() / 2.0),
            hips: ground * Frame::at(cx.build.hips + crouch),
            spine: Vec3::X * -0.15,
            head: Vec3::X * -0.15,
            swivels: Vec4::splat(0.15),
            room: 0.0,
            brace: 1.0,
            floor: ground.position.y,
        }
    }
}

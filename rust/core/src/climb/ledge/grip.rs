//! Fits a hand to a hold.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use crate::climb::{Context, Refusal};
use crate::holds::{Hold, HoldId, HoldJoint};
use crate::humanoid::Contact;
use crate::motion::{Frame, upright};
use crate::rig::{Limb, LimbGoal};
use crate::world::{Pin, SupportId, Supports};

/// Even on a sheer face the wrist stands a little off it.
const LEAST_TILT: f32 = 0.22;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grip {
    pub hold: HoldId,
    /// The place on the lip, turned as its hold is.
    pub lip: Pin,
    pub contact: Contact,
}

/// The place on `hold` nearest to `target` that leaves the whole hand on the ledge.
pub fn slide(cx: &Context, hold: &Hold, target: Vec3) -> Frame {
    let [left, right] = [0, 1].map(|end| {
        let margin = if hold.joints[end] == HoldJoint::Smooth { 0.0 } else { 0.6 * cx.dims.hand() };
        hold.span[end] - margin
    });
    let along = hold.frame.local_point(target).x;
    let along = if -left <= right { along.clamp(-left, right) } else { (right - left) / 2.0 };
    hold.frame.moved(hold.frame.x() * along)
}

impl Grip {
    /// Fingers hook over the lip with the palm on the face under it. A hand with no fingers lies
    /// over the lip instead.
    pub fn fit(cx: &Context, hand: Limb, hold: &Hold, lip: Frame) -> Result<Self, Refusal> {
        let dims = cx.dims.limb(hand);
        let length = dims.extremity_length();
        // On a top that slopes toward the climber, the wrist still hangs outside the lip.
        let slope = (-lip.z().y).clamp(0.0, 0.8).asin();
        let face = face_tilt(cx, hold, lip, length).max(slope + LEAST_TILT);
        // The angle of the hand from upright, with the fingers leaning over the top.
        let tilt = if dims.has_digits { face } else { face.max(1.2) };
        let rotation = lip.rotation * Quat::from_rotation_x(FRAC_PI_2 - tilt);
        let knuckle = dims.pad.local_point(dims.knuckle);
        // The lip lies just short of the knuckles, so that the fingers clear it as they bend.
        let to_lip = if dims.has_digits { knuckle.z + 0.6 * knuckle.y } else { 0.0 };
        let pad = Frame::new(lip.position, rotation)
            * Frame::at(Vec3::new(0.0, cx.sized(0.002), -to_lip));
        let wall_normal = upright(lip.z()) * Vec3::Z;
        let wall_gap = (pad.position - lip.position).dot(wall_normal) - hold.nose;
        let bend = FRAC_PI_2 - tilt + 0.35;
        let goal = LimbGoal { pad, bend, pull: 1.0, wall_normal, wall_gap, ..LimbGoal::default() };
        let wrist = goal.end(hand, dims).position;
        // A hand is wider than its wrist.
        let back = pad.point(Vec3::Y * cx.sized(0.025));
        let is_hemmed = |side: f32| cx.world.ray(back, back + pad.x() * cx.sized(side)).is_some();
        if !cx.has_room(wrist + pad.y() * cx.sized(0.02), cx.sized(0.025))
            || [-0.04, 0.04].into_iter().any(is_hemmed)
        {
            return Err(Refusal::NoRoom);
        }
        // The collider under the fingers is the truest support: it can be freed by itself.
        let on_top = |height: f32| lip.point(Vec3::new(0.0, height, -0.015));
        let support =
            cx.world.ray(on_top(0.03), on_top(-0.03)).map_or(hold.support, |hit| hit.support);
        let contact = Contact::new(cx.world, support, goal);
        Ok(Self { hold: hold.id, lip: Pin::new(cx.world, support, lip), contact })
    }

    /// The same on a square lip that has no hold.
    pub fn on_lip(
        cx: &Context,
        hand: Limb,
        lip: Frame,
        support: SupportId,
    ) -> Result<Self, Refusal> {
        let hold = Hold {
            id: HoldId::default(),
            support,
            frame: lip,
            span: [0.0; 2],
            joints: [HoldJoint::End; 2],
            neighbours: [None; 2],
            nose: 0.0,
            wall_below: true,
            room_above: true,
        };
        Self::fit(cx, hand, &hold, lip)
    }

    /// Moves with the support, and says whether that is still there.
    pub fn follow(&mut self, supports: &dyn Supports) -> bool {
        self.lip.follow(supports) && self.contact.follow(supports)
    }

    pub fn position(&self) -> Vec3 {
        self.lip.frame.position
    }
}

/// How far from upright a hand of this length must lean to lie on what is under the lip.
fn face_tilt(cx: &Context, hold: &Hold, lip: Frame, length: f32) -> f32 {
    let tilt_at = |drop: f32| {
        let from = lip.point(Vec3::new(0.0, -drop, hold.nose + 2.0 * length));
        let hit = cx.world.ray(from, lip.point(Vec3::new(0.0, -drop, -length)));
        hit.map_or(0.0, |hit| lip.local_point(hit.point).z.atan2(drop))
    };
    tilt_at(0.35 * length).max(tilt_at(0.9 * length)).min(1.3)
}

//! Places the trunk under the hands, as near its key pose as the arms and the wall allow.

use glam::{Quat, Vec3};

use super::{KeyPose, TrunkFit, WallFit};
use crate::humanoid::BodyContext;
use crate::motion::Frame;
use crate::motion::ease::smoothstep;
use crate::rig::{Ball, Limb, shrug};
use crate::world::Solid;

/// All of it is in the hang's space.
pub struct HangingFit {
    pub space: Frame,
    pub key: KeyPose,
    /// How far an outer corner stands out between the hands.
    pub corner: f32,
    pub wrists: [Vec3; 2],
    /// The body's centre, around which it is known to be open.
    pub body: Vec3,
    pub lowest_hips: f32,
    pub legs_dangle: bool,
}

/// Why no trunk fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    NoRoom,
    OutOfReach,
}

impl HangingFit {
    /// The share of its length that an arm spans at most, before the shoulder lifts.
    const LONGEST_ARM: f32 = 0.97;
    const MOST_HEAD_TILT: f32 = 0.5;

    pub fn solve(&self, cx: &BodyContext) -> Result<TrunkFit, Misfit> {
        let dims = cx.dims;
        let farthest = self.farthest_shoulders(cx)?;
        let neck = dims.head.center.distance(dims.shoulders());
        let (mut shoulder_out, mut hips_out) = (self.key.shoulder_out, self.key.hips_out);
        let first = self.place(cx, shoulder_out, hips_out, farthest).hips;
        let elbow_room = self.elbow_room(cx, first.point(dims.shoulders() - dims.hips).y);
        hips_out = hips_out.max(elbow_room - 0.15 * dims.trunk());
        let mut trunk = self.place(cx, shoulder_out.max(elbow_room), hips_out, farthest);
        for _ in 0..2 {
            let tried = trunk.hips;
            let [head, chest, belly] =
                [dims.head, dims.chest, dims.belly].map(|ball| self.spare(cx, tried, ball));
            let below =
                if self.legs_dangle { belly.min(self.spare_for_legs(cx, tried)) } else { belly };
            let head_tilt = (-head / neck).min(Self::MOST_HEAD_TILT);
            let push = (-chest).max(-head - Self::MOST_HEAD_TILT * neck).max(0.0);
            shoulder_out = tried.point(dims.shoulders() - dims.hips).z + push;
            hips_out = tried.position.z + (-below).max(0.0);
            // A cartoon's head or belly may be deeper than its arms are long, and has to squeeze.
            if shoulder_out - farthest > 0.6 * dims.head.radius.max(dims.chest.radius) {
                return Err(Misfit::NoRoom);
            }
            let room = chest.min(below).min(head + head_tilt.max(0.0) * neck).max(0.0);
            trunk = TrunkFit {
                head_tilt,
                room,
                ..self.place(cx, shoulder_out.min(farthest), hips_out, farthest)
            };
            if (trunk.hips.position.y - tried.position.y).abs() < cx.sized(0.04) {
                break;
            }
        }
        if hips_out - trunk.hips.position.z > 0.6 * dims.belly.radius {
            Err(Misfit::NoRoom)
        } else {
            Ok(trunk)
        }
    }

    /// How far out shoulders at `height` must be, so that a low hand does not fold its arm flat.
    fn elbow_room(&self, cx: &BodyContext, height: f32) -> f32 {
        let arm = cx.dims.arm();
        let room = |wrist: Vec3| {
            wrist.z + 0.58 * arm * smoothstep(0.8 * arm, 0.35 * arm, wrist.y - height)
        };
        room(self.wrists[0]).max(room(self.wrists[1]))
    }

    /// From a shoulder to its wrist, across the wall.
    fn across(&self, cx: &BodyContext, hand: Limb) -> f32 {
        self.wrists[hand.side()].x - hand.outward() * cx.dims.shoulder_width() / 2.0
    }

    /// How far out the shoulders can be and still reach both wrists from somewhere below.
    fn farthest_shoulders(&self, cx: &BodyContext) -> Result<f32, Misfit> {
        let arm = Self::LONGEST_ARM * cx.dims.arm();
        let stagger = (self.wrists[0].y - self.wrists[1].y).abs() / 2.0;
        let reach = |hand: Limb| {
            let spare = arm * arm - self.across(cx, hand).powi(2) - stagger.max(0.3 * arm).powi(2);
            if spare > 0.0 {
                Ok(self.wrists[hand.side()].z + spare.sqrt())
            } else {
                Err(Misfit::OutOfReach)
            }
        };
        Ok(reach(Limb::LeftHand)?.min(reach(Limb::RightHand)?))
    }

    fn place(&self, cx: &BodyContext, shoulder_out: f32, hips_out: f32, farthest: f32) -> TrunkFit {
        /// The sines of the most that the trunk leans toward the wall, and away.
        const LEAN: [f32; 2] = [0.6, 0.4];
        let dims = cx.dims;
        let (arm, length) = (self.key.arm_reach * dims.arm(), dims.trunk());
        let shoulder_out = shoulder_out.max(hips_out - LEAN[0] * length).min(farthest);
        let lean = WallFit { shoulders_out: shoulder_out, hips_out, most_lean: LEAN }.lean(dims);
        let lowest_for = |hand: Limb| {
            let wrist = self.wrists[hand.side()];
            let level = Vec3::new(self.across(cx, hand), 0.0, wrist.z - shoulder_out);
            let rise = |level: Vec3| (arm * arm - level.length_squared()).max(0.0).sqrt();
            // A shoulder lifts as its arm goes overhead.
            let (limb, pitch) = (dims.limb(hand), Quat::from_rotation_x(lean));
            let reach = pitch.inverse() * level.with_y(1.1 * rise(level)) / dims.arm();
            let collar = limb.start - limb.collar;
            let lift = pitch * (shrug(hand, reach, 0.0) * collar - collar);
            wrist.y - rise(level - lift.with_y(0.0)) - lift.y
        };
        let stagger = (self.wrists[0].y - self.wrists[1].y).abs();
        let height = (stagger / 4.0 - self.key.shoulder_drop)
            .max(lowest_for(Limb::LeftHand))
            .max(lowest_for(Limb::RightHand))
            .max(self.lowest_hips + length * lean.cos());
        TrunkFit::from_shoulders(dims, Vec3::new(0.0, height, shoulder_out), lean)
    }

    /// How much nearer the wall `ball` could come; negative where it is already too near.
    fn spare(&self, cx: &BodyContext, hips: Frame, ball: Ball) -> f32 {
        self.spare_at(cx, hips.point(ball.center - cx.dims.hips), ball.radius)
    }

    fn spare_for_legs(&self, cx: &BodyContext, hips: Frame) -> f32 {
        let (leg, radius) = (cx.dims.leg(), cx.dims.belly.radius);
        let lowest = self.lowest_hips - 0.2 * leg;
        let spare = |drop: f32| {
            self.spare_at(
                cx,
                hips.position.with_y((hips.position.y - drop * leg).max(lowest)),
                radius,
            )
        };
        spare(0.45).min(spare(0.9))
    }

    fn spare_at(&self, cx: &BodyContext, center: Vec3, radius: f32) -> f32 {
        let open = self.body.z + (radius - cx.body.inner_radius).max(0.0);
        let start = open.max(center.z);
        let travel = start - center.z + cx.sized(0.25);
        let from = Frame::at(self.space.point(center.with_z(start)));
        let share = cx.world.sweep(Solid::Sphere { radius }, from, -self.space.z() * travel);
        center.z - (start - share * travel)
    }
}

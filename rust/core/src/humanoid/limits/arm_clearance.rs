//! Feels for what is in the arms' way, which posing cannot do as it blends them with a clip.

use glam::{Vec2, Vec3};

use crate::humanoid::BodyContext;
use crate::motion::Frame;
use crate::motion::ease::inverse_lerp_clamped;
use crate::rig::{Limb, LimbGoal};
use crate::world::Solid;

/// [`ArmClearance::beside`](crate::rig::ArmClearance::beside) for a body whose frame is `body`.
pub fn beside(cx: &BodyContext, body: Frame) -> Vec2 {
    let (dims, arm) = (cx.dims, cx.dims.arm());
    let chest = body.moved(Vec3::Y * (dims.shoulders().y - cx.body.height() / 2.0 - 0.15 * arm));
    let radius = 0.6 * cx.body.inner_radius;
    let span = dims.shoulder_width() / 2.0 + 0.8 * arm - radius;
    Vec2::from(Limb::HANDS.map(|hand| {
        let way = body.rotation * Vec3::new(hand.outward(), 0.0, -0.25) * span;
        let room = cx.world.sweep(Solid::Capsule { radius, height: 1.3 * arm }, chest, way);
        inverse_lerp_clamped(1.0, 0.6, room)
    }))
}

/// [`ArmClearance::below`](crate::rig::ArmClearance::below) for a hand that is to rise to `goal`.
pub fn below(cx: &BodyContext, hand: Limb, goal: &LimbGoal) -> f32 {
    let (arm, out) = (cx.dims.arm(), goal.wall_normal);
    let aside = Vec3::Y.cross(out) * hand.outward() * 0.2 * arm;
    let on_wall = goal.pad.position - out * goal.wall_gap + aside;
    let bulge = |drop: f32| {
        let to = on_wall - Vec3::Y * drop * arm;
        cx.world.ray(to + out * 0.8 * arm, to).map_or(0.0, |hit| hit.point.distance(to))
    };
    [0.6, 0.9, 1.2, 1.5, 1.8].map(bulge).into_iter().fold(0.0, f32::max)
}

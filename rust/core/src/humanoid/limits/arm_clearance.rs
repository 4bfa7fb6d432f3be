//! Feels for what is in the arms' way, which posing cannot do as it blends them with a clip.

use glam::{Vec2, Vec3};

use crate::humanoid::BodyContext;
use crate::motion::Frame;
use crate::motion::ease::inverse_lerp_clamped;
use crate::rig::Limb;
use crate::world::Solid;

/// [`PoseGoals::cramped`](crate::rig::PoseGoals::cramped) for a body whose frame is `body`.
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

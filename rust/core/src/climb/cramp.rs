//! Feels for walls at the sides, which posing cannot do as it blends the arms with a clip.

use glam::{Vec2, Vec3};

use super::Context;
use crate::motion::Frame;
use crate::motion::ease::share;
use crate::rig::Limb;
use crate::world::Solid;

/// [`Figure::cramp`](crate::rig::Figure::cramp) for a body whose frame is `body`.
pub fn cramp(cx: &Context, body: Frame) -> Vec2 {
    let (build, arm) = (cx.build, cx.build.arm());
    let chest = body.moved(Vec3::Y * (build.shoulders().y - cx.body.height() / 2.0 - 0.15 * arm));
    let radius = 0.6 * cx.body.inner_radius;
    let span = build.shoulder_width() / 2.0 + 0.8 * arm - radius;
    Vec2::from(Limb::HANDS.map(|hand| {
        let way = body.rotation * Vec3::new(hand.outward(), 0.0, -0.25) * span;
        let room = cx.world.sweep(Solid::Capsule { radius, height: 1.3 * arm }, chest, way);
        share(1.0, 0.6, room)
    }))
}

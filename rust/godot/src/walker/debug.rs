//! What both walkers show.

use clamber_core::walker::{Size, WalkerSettings};
use glam::{Affine3A, Vec3};

use super::carrier::{Carrier, bulk_of};
use crate::debug::{Notes, color};

pub const HELP: &str =
    "While playing, draws its probes, and the normal of the surface that it is on.";

impl Carrier {
    pub fn describe(&self, notes: &mut Notes, settings: &WalkerSettings, usual_radius: f32) {
        let (center, normal) = (self.walker.center(), self.walker.surface_normal());
        let radius = Size::new(settings, self.bulk, usual_radius).radius;
        if self.walker.is_attached() {
            notes.contact(center - normal * radius, true);
            notes.sketch.arrow(center - normal * radius, normal * 3.0 * radius, color::RANGE);
        } else if self.knows_body() {
            notes.say("In the air");
        }
    }
}

/// The centre and radius of the ball that a body would roll on. `corners` are of its shapes.
pub fn ball(
    body: Affine3A,
    corners: &[Vec3],
    settings: &WalkerSettings,
    usual_radius: f32,
) -> (Vec3, f32) {
    let (scale, rotation, origin) = body.to_scale_rotation_translation();
    let size = Size::new(settings, bulk_of(corners, scale), usual_radius);
    (origin + rotation * Vec3::Y * size.lift, size.radius)
}

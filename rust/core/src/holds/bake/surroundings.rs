//! What a hold knows of the place around it.

use glam::Vec3;

use super::Site;
use crate::motion::{Frame, flatten};

/// How far in front of the lip, and behind it, a foot can find the wall.
const FOOT_REACH: f32 = 0.4;
/// How far behind the lip a climber stands.
const STAND_IN: f32 = 0.3;

fn out(site: &Site, hold: &Frame) -> Vec3 {
    flatten(hold.z(), site.up).normalize_or_zero()
}

/// How far the wall stands out from the lip, at the depths of a palm and a wrist.
pub fn nose(site: &Site, hold: &Frame) -> f32 {
    let (out, bevel) = (out(site, hold), site.settings.max_bevel);
    let at_depth = |depth: f32| {
        let under = hold.position - site.up * depth;
        let (point, _) = site.surface.ray(under + out * bevel, under)?;
        Some((point - under).dot(out))
    };
    [0.04, 0.15].into_iter().filter_map(at_depth).fold(0.0, f32::max)
}

pub fn has_wall_below(site: &Site, hold: &Frame) -> bool {
    let (out, feet) = (out(site, hold), hold.position - site.up * site.settings.foot_drop);
    let wall = site.surface.ray(feet + out * FOOT_REACH, feet - out * FOOT_REACH);
    wall.is_some_and(|(_, normal)| normal.dot(out) > 0.5)
}

pub fn has_room_above(site: &Site, hold: &Frame) -> bool {
    let (surface, up) = (site.surface, site.up);
    let over_lip = hold.position + up * STAND_IN;
    let over_top = over_lip - out(site, hold) * STAND_IN;
    let floor = surface.ray(over_top, over_top - up * 2.0 * STAND_IN);
    floor.is_some_and(|(floor, normal)| {
        normal.dot(up) >= site.settings.max_slope.to_radians().cos()
            && surface.ray(over_lip, over_top).is_none()
            && surface.ray(over_top, floor + up * site.settings.stand_height).is_none()
    })
}

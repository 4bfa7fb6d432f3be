//! Finds a place for a foot. Feet have no baked holds: rays find the wall.

use glam::{Quat, Vec3};

use super::Context;
use super::effector::Contact;
use crate::motion::{Frame, aim};
use crate::rig::{Limb, LimbGoal};
use crate::world::Hit;

/// The shares of its length between which a planted leg looks easy.
pub const EASY_LEG: [f32; 2] = [0.34, 0.9];

/// Casts straight at the wall from `from`, which must be in the open, and keeps a hit that faces
/// back along `out`.
pub fn probe_wall(cx: &Context, from: Vec3, out: Vec3, depth: f32) -> Option<Hit> {
    cx.world
        .ray(from, from - out * depth)
        .filter(|hit| hit.normal.dot(out) > 0.45 && hit.normal.y > -0.6)
}

/// The ball of the foot on a wall, toes up and a little out.
pub fn on_wall(cx: &Context, foot: Limb, hit: Hit) -> Contact {
    const TOES_OUT: f32 = 0.3;
    /// A foot with no toe bone must lie flatter, since its whole sole tilts.
    const STIFF_HEEL_LIFT: f32 = 0.45;
    let toes = Quat::from_axis_angle(hit.normal, -TOES_OUT * foot.outward()) * Vec3::Y;
    let lift = cx.settings.heel_lift.to_radians() - hit.normal.y.clamp(0.0, 1.0).asin();
    let most = if cx.build.limb(foot).has_digits { f32::MAX } else { STIFF_HEEL_LIFT };
    planted(cx, hit, toes, lift.clamp(0.0, most))
}

/// A pad flat on a surface, pointing as near `heading` as that allows.
pub fn planted(cx: &Context, hit: Hit, heading: Vec3, bend: f32) -> Contact {
    let rotation = aim(hit.normal, heading) * Quat::from_rotation_x(std::f32::consts::FRAC_PI_2);
    let pad = Frame::new(hit.point + hit.normal * cx.sized(0.003), rotation);
    let goal = LimbGoal { pad, bend, pull: 1.0, wall_normal: hit.normal, ..LimbGoal::default() };
    Contact::new(cx.world, hit.support, goal)
}

pub fn hip_joint(cx: &Context, foot: Limb, hips: Frame) -> Vec3 {
    hips.point(cx.build.limb(foot).start - cx.build.hips)
}

/// The share of its length that the leg spans to reach `goal` from `hips`.
pub fn stretch(cx: &Context, foot: Limb, hips: Frame, goal: &LimbGoal) -> f32 {
    let build = cx.build.limb(foot);
    hip_joint(cx, foot, hips).distance(goal.end(foot, build).position) / build.length()
}

/// Whether the leg reaches `contact` easily, from the side that the hips are on, with room for
/// the ankle.
pub fn is_usable(cx: &Context, foot: Limb, hips: Frame, contact: &Contact) -> bool {
    let (goal, build) = (&contact.goal, cx.build.limb(foot));
    let ankle = goal.end(foot, build).position;
    (EASY_LEG[0]..=EASY_LEG[1]).contains(&stretch(cx, foot, hips, goal))
        && cx
            .world
            .ray(hip_joint(cx, foot, hips), goal.pad.point(Vec3::Y * cx.sized(0.03)))
            .is_none()
        && cx.has_room(ankle, cx.sized(0.025))
}

/// Searches around the foot's `natural` place, which lies in the open in front of the wall.
pub fn find(cx: &Context, foot: Limb, hips: Frame, natural: Frame) -> Option<Contact> {
    let leg = cx.build.leg();
    let inward = -foot.outward();
    let around = [(0.0, 0.0), (0.0, -0.14), (0.0, 0.15), (0.12, 0.0), (0.24, -0.1), (-0.14, 0.0)];
    around.into_iter().find_map(|(x, y)| {
        let from = natural.point(Vec3::new(x * inward, y, 0.0) * leg);
        let contact = on_wall(cx, foot, probe_wall(cx, from, natural.z(), 1.2 * leg)?);
        is_usable(cx, foot, hips, &contact).then_some(contact)
    })
}

/// A foot that dangles from `hips`, with its ankle along `down` and no lower than `floor`.
pub fn loose(cx: &Context, foot: Limb, hips: Frame, down: Vec3, floor: f32) -> LimbGoal {
    let build = cx.build.limb(foot);
    // One knee hangs a little more bent, as two alike look like a doll's.
    let [length, back] = [[0.965, 0.05], [0.93, 0.1]][foot.side()];
    let direction =
        (down + hips.rotation * Vec3::new(0.03 * foot.outward(), 0.0, back)).normalize_or(down);
    let mut ankle = hip_joint(cx, foot, hips) + direction * length * build.length();
    ankle.y = ankle.y.max(floor + 1.2 * build.extremity_length());
    let pad = Frame::new(ankle, hips.rotation) * build.pad.moved(-build.end);
    LimbGoal {
        pad,
        relax: 1.0,
        wall_normal: hips.z(),
        wall_gap: 0.5 * build.length(),
        ..LimbGoal::default()
    }
}

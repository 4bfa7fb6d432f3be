//! Finds a place for a foot. Feet have no baked holds: rays find the wall.

use glam::{Quat, Vec3};

use super::Contact;
use crate::humanoid::{BodyContext, is_ground};
use crate::motion::{Frame, aim, upright};
use crate::rig::{Limb, LimbGoal};
use crate::world::Hit;

/// Casts straight at the wall from `from`, which must be in the open, and keeps a hit that faces
/// back along `out`.
pub fn probe_wall(cx: &BodyContext, from: Vec3, out: Vec3, depth: f32) -> Option<Hit> {
    cx.world
        .ray(from, from - out * depth)
        .filter(|hit| hit.normal.dot(out) > 0.45 && hit.normal.y > -0.6)
}

/// The ball of the foot on a wall, toes up and a little out.
pub fn on_wall(cx: &BodyContext, foot: Limb, hit: Hit) -> Contact {
    const TOES_OUT: f32 = 0.42;
    /// The share of the heel's lift that the toes follow, and the most of that in radians.
    const TOE_SHARE: f32 = 0.42;
    const MOST_TOE_SLANT: f32 = 0.38;
    /// A foot with no toe bone must lie flatter, since its whole sole tilts.
    const STIFF_HEEL_LIFT: f32 = 0.45;
    let toes = Quat::from_axis_angle(hit.normal, -TOES_OUT * foot.outward()) * Vec3::Y;
    let lift = cx.style.heel_lift.to_radians() - hit.normal.y.clamp(0.0, 1.0).asin();
    let (dims, lift) = (cx.dims.limb(foot), lift.max(0.0));
    if !dims.has_digits {
        return planted(cx, hit, toes, lift.min(STIFF_HEEL_LIFT));
    }
    // The toes meet the wall at a slant, or they would curl up like an elf's shoe.
    let slant = (TOE_SHARE * lift).min(MOST_TOE_SLANT);
    let flat = planted(cx, hit, toes, lift - slant).goal;
    let ball =
        Frame::new(Vec3::Y * 0.3 * dims.extremity_length() * slant, Quat::from_rotation_x(-slant));
    Contact::new(cx.world, hit.support, LimbGoal { pad: flat.pad * ball, ..flat })
}

/// A hand on bare wall, on the heel of its palm and its hooked fingers.
pub fn clawed(cx: &BodyContext, hand: Limb, hit: Hit, heading: Vec3) -> Contact {
    /// How far the knuckles stand off the wall, and the fingers hook back to it. In radians.
    const SLANT: f32 = 0.2;
    const HOOK: f32 = 0.6;
    let (dims, flat) = (cx.dims.limb(hand), planted(cx, hit, heading, HOOK));
    if !dims.has_digits {
        return flat;
    }
    let palm =
        Frame::new(Vec3::Y * 0.7 * dims.extremity_length() * SLANT, Quat::from_rotation_x(SLANT));
    Contact::new(cx.world, hit.support, LimbGoal { pad: flat.goal.pad * palm, ..flat.goal })
}

/// A pad flat on a surface, pointing as near `heading` as that allows.
pub fn planted(cx: &BodyContext, hit: Hit, heading: Vec3, bend: f32) -> Contact {
    let rotation = aim(hit.normal, heading) * Quat::from_rotation_x(std::f32::consts::FRAC_PI_2);
    let pad = Frame::new(hit.point + hit.normal * cx.sized(0.003), rotation);
    let goal = LimbGoal { pad, bend, pull: 1.0, wall_normal: hit.normal, ..LimbGoal::default() };
    Contact::new(cx.world, hit.support, goal)
}

/// The share of its length that the leg spans to reach `goal` from `hips`.
pub fn stretch(cx: &BodyContext, foot: Limb, hips: Frame, goal: &LimbGoal) -> f32 {
    let dims = cx.dims.limb(foot);
    cx.dims.limb_start(foot, hips).distance(goal.end(foot, dims).position) / dims.length()
}

/// How far the ankle is below the hip joint, in leg lengths.
pub fn drop(cx: &BodyContext, foot: Limb, hips: Frame, goal: &LimbGoal) -> f32 {
    let dims = cx.dims.limb(foot);
    (cx.dims.limb_start(foot, hips) - goal.end(foot, dims).position).y / dims.length()
}

/// Whether the leg can be on `goal` at all.
pub fn is_bearable(cx: &BodyContext, foot: Limb, hips: Frame, goal: &LimbGoal) -> bool {
    (0.3..=0.93).contains(&stretch(cx, foot, hips, goal)) && drop(cx, foot, hips, goal) > 0.12
}

/// Whether the leg reaches `contact` easily, from the side that the hips are on, with room for
/// the foot.
pub fn is_usable(cx: &BodyContext, foot: Limb, hips: Frame, contact: &Contact) -> bool {
    let goal = &contact.goal;
    let ankle = goal.end(foot, cx.dims.limb(foot)).position;
    (0.4..=0.9).contains(&stretch(cx, foot, hips, goal))
        && is_bearable(cx, foot, hips, goal)
        && cx.has_room(goal.pad.point(Vec3::Y * cx.sized(0.055)), cx.sized(0.05))
        && cx.has_room(ankle, cx.sized(0.025))
        && cx
            .world
            .ray(cx.dims.limb_start(foot, hips), goal.pad.point(Vec3::Y * cx.sized(0.08)))
            .is_none()
}

/// Searches around the foot's `natural` place, which lies in the open in front of the wall.
pub fn find(cx: &BodyContext, foot: Limb, hips: Frame, natural: Frame) -> Option<Contact> {
    let leg = cx.dims.leg();
    let usable = |contact: Contact| is_usable(cx, foot, hips, &contact).then_some(contact);
    let around = [(0.0, 0.0), (0.0, -0.14), (0.0, 0.15), (0.12, 0.0), (0.24, -0.1), (-0.14, 0.0)];
    around.into_iter().enumerate().find_map(|(attempt, (x, y))| {
        let from = natural.point(Vec3::new(-x * foot.outward(), y, 0.0) * leg);
        let hit = probe_wall(cx, from, natural.z(), 1.2 * leg)?;
        let sill = if attempt < 3 { on_sill(cx, foot, hit) } else { None };
        // The ball of the foot stands a little off the wall, and must not come on a lip there.
        let is_smooth = |contact: &Contact| {
            let instep = contact.goal.pad.point(Vec3::Y * cx.sized(0.045));
            cx.has_room(instep, (instep - hit.point).dot(hit.normal) - cx.sized(0.005))
        };
        sill.and_then(usable).or_else(|| usable(on_wall(cx, foot, hit)).filter(is_smooth))
    })
}

/// The ball of the foot on a sill near `wall`, which a climber takes before bare wall.
fn on_sill(cx: &BodyContext, foot: Limb, wall: Hit) -> Option<Contact> {
    let out = wall.normal.with_y(0.0).normalize_or_zero();
    let (from, span) = (wall.point + out * cx.sized(0.075), Vec3::Y * 0.24 * cx.dims.leg());
    let top = cx.world.ray(from + span, from - span).filter(|hit| is_ground(hit.normal))?;
    let mut contact = planted(cx, top, Quat::from_rotation_y(-0.45 * foot.outward()) * -out, 0.1);
    (contact.goal.wall_normal, contact.goal.wall_gap) = (out, cx.sized(0.075));
    Some(contact)
}

/// A foot on the ground under its hip, if that is no lower than about `floor`.
pub fn on_ground(cx: &BodyContext, foot: Limb, hips: Frame, floor: f32) -> Option<Contact> {
    let ahead = upright(hips.z()) * Vec3::NEG_Z;
    let from = cx.dims.limb_start(foot, hips) + ahead * 0.6 * cx.dims.limb(foot).extremity_length();
    let hit = cx.world.ray(from, from.with_y(floor - cx.sized(0.1)))?;
    let contact = planted(cx, hit, ahead, 0.3);
    (is_ground(hit.normal) && is_usable(cx, foot, hips, &contact)).then_some(contact)
}

/// A foot where it is at rest, for a figure whose origin is at `ground`.
pub fn standing(cx: &BodyContext, foot: Limb, ground: Frame) -> Option<Contact> {
    let pad = cx.dims.limb(foot).pad.position.with_y(0.0);
    let span = Vec3::Y * (0.2 * cx.dims.leg() + cx.sized(0.05));
    let hits = [1.0, 0.7, 0.4].into_iter().filter_map(|share| {
        let place = ground.point(pad * share);
        cx.world.ray(place + span, place - span).filter(|hit| is_ground(hit.normal))
    });
    Some(planted(cx, flattest(cx, hits)?, -ground.z(), 0.0))
}

/// The first of `hits` that is not in a groove or against a step, or else the first of all.
pub fn flattest(cx: &BodyContext, hits: impl Iterator<Item = Hit>) -> Option<Hit> {
    let mut hits = hits.peekable();
    let first = *hits.peek()?;
    let is_open = |hit: &Hit| cx.has_room(hit.point + hit.normal * cx.sized(0.06), cx.sized(0.058));
    Some(hits.find(is_open).unwrap_or(first))
}

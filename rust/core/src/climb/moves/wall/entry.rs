//! The ways onto a bare wall.

use glam::{Vec2, Vec3};

use super::Wall;
use super::face::{Face, SurfaceKind, WallProbe, reach_level, standoff};
use crate::climb::moves::AnyMove;
use crate::climb::transitions::{Entry, TransitionSpec};
use crate::climb::{Context, Refusal};
use crate::motion::{Clock, Frame, aim};
use crate::rig::Limb;

/// From the ground or the air, onto the wall just ahead.
pub fn from_feet(cx: &Context) -> Result<Entry, Refusal> {
    let reach = cx.settings.wall_reach * cx.body.radius();
    let wall = meet(&WallProbe { cx, takes_any: false }, cx.body.frame, reach, None)?;
    let time = cx.timed(cx.settings.blend_in_time);
    let impact = Vec3::Y * (0.3 * cx.body.velocity.y).clamp(-cx.sized(1.5), 0.0);
    let limbs = [[0.0, 1.1], [0.0, 0.92], [0.0, 1.45], [0.0, 1.22]];
    entry(cx, wall, TransitionSpec { duration: time, impact, limbs, ..TransitionSpec::default() })
}

/// From a climb whose body is at `body`, onto wall that goes on toward `direction`.
pub fn beside(cx: &Context, body: Frame, direction: Vec2) -> Result<Entry, Refusal> {
    let probe = WallProbe { cx, takes_any: false };
    let reach = cx.body.radius() + cx.sized(0.45);
    let mut wall = meet(&probe, body, reach, None)?;
    wall.detour = cx.sized(0.3);
    // Or the climb would come straight back to what it left.
    let onward = body * Frame::at(direction.extend(0.0) * cx.sized(0.3));
    let face = probe.feel(onward, standoff(cx, body.z()), reach + cx.sized(0.2));
    if face.is_none_or(|face| face.allow(direction).length() < 0.5) {
        return Err(Refusal::NoWall);
    }
    let limbs = [[0.0, 0.55], [0.45, 1.0], [0.5, 1.1], [0.1, 0.7]];
    entry(cx, wall, TransitionSpec { duration: cx.timed(0.6), limbs, ..TransitionSpec::default() })
}

/// Onto the wall before `body`, for a leap from the centre `from`. The leap gives it its manner.
pub fn landing(cx: &Context, from: Vec3, body: Frame) -> Option<Entry> {
    let reach = cx.body.radius() + cx.sized(0.45);
    let mut wall = meet(&WallProbe { cx, takes_any: false }, body, reach, None).ok()?;
    wall.detour = cx.sized(0.3);
    cx.can_enter(&[from, wall.body.frame.position])
        .then(|| entry(cx, wall, TransitionSpec::default()).ok())?
}

/// From the ground, up the steep wall ahead.
pub fn run_up(cx: &Context) -> Result<Entry, Refusal> {
    if !cx.is_grounded() {
        return Err(Refusal::Busy);
    }
    let reach = cx.settings.mantle_distance(cx.dims, &cx.body);
    let run = Clock::start(cx.timed(0.1), cx.timed(cx.settings.wall_run_time));
    let wall = meet(&WallProbe { cx, takes_any: true }, cx.body.frame, reach, Some(run))?;
    // It keeps the speed of its approach, as far as the way to the wall allows.
    let (way, duration) = (wall.body.frame.position - cx.body.frame.position, cx.timed(0.3));
    let momentum = way.normalize_or_zero()
        * cx.body.velocity.dot(way.normalize_or_zero()).clamp(0.0, 2.5 * way.length() / duration);
    let spec = TransitionSpec { duration, momentum, stands: true, ..TransitionSpec::default() };
    Ok(Entry { next: AnyMove::Wall(wall), contacts: [None; 4], spec })
}

/// The wall that both head and knees find within `reach` of `body`.
fn meet(probe: &WallProbe, body: Frame, reach: f32, run: Option<Clock>) -> Result<Wall, Refusal> {
    let cx = probe.cx;
    let span = 0.3 * cx.body.height();
    let first = [0.0, -span, span, reach_level(cx)].into_iter().find_map(|rise| {
        let from = body.point(Vec3::Y * rise);
        // A wall that leans back is farther from the body's axis than from its foot.
        let hit = cx.world.ray(from, from - body.z() * (reach + cx.body.height() / 2.0))?;
        let gap = (body.position - hit.point).dot(hit.normal) - standoff(cx, hit.normal);
        (probe.touch(Some(hit)) == SurfaceKind::Wall && gap <= reach - cx.body.radius())
            .then_some(hit)
    });
    let hit = first.filter(|hit| hit.normal.dot(body.z()) > 0.4).ok_or(Refusal::NoWall)?;
    let settle = |center: Vec3, normal: Vec3, distance: f32| -> Option<(Vec3, Face)> {
        let depth = distance.max(standoff(cx, normal)) + cx.sized(0.5);
        let face = probe.feel(Frame::new(center, aim(normal, Vec3::Y)), distance, depth)?;
        let distance = standoff(cx, face.normal);
        Some((center + face.normal * (distance - face.distance), Face { distance, ..face }))
    };
    let (center, face) =
        settle(body.position, hit.normal, (body.position - hit.point).dot(hit.normal))
            .filter(|(_, face)| {
                face.head == SurfaceKind::Wall && face.knees != SurfaceKind::Nothing
            })
            .ok_or(Refusal::NoWall)?;
    let center = center.with_y(center.y.max(body.position.y));
    let tries = [(0.0, 0.0), (0.0, 0.06), (0.08, 0.1), (0.18, 0.2)];
    let place = tries.into_iter().find_map(|(out, up)| {
        let center = center + (face.normal * out + Vec3::Y * up) * cx.dims.scale();
        let face = Face { distance: face.distance + cx.sized(out + up * face.normal.y), ..face };
        (cx.fits(center) && cx.can_pass(&[body.position, center])).then_some((center, face))
    });
    place.map(|(center, face)| Wall::new(cx, center, face, run)).ok_or(Refusal::NoRoom)
}

fn entry(cx: &Context, wall: Wall, spec: TransitionSpec) -> Result<Entry, Refusal> {
    // The limbs start a little staggered, as they will be in the climb.
    let lead = |limb: Limb| {
        Vec3::Y * 0.16 * cx.dims.arm() * limb.outward() * if limb.is_hand() { 1.0 } else { -1.0 }
    };
    let contacts = Limb::ALL.map(|limb| wall.stance(cx).find(limb, lead(limb)));
    if contacts[..2].iter().all(Option::is_none) {
        return Err(Refusal::NoRoom);
    }
    Ok(Entry { next: AnyMove::Wall(wall), contacts, spec })
}

//! The route through open air: straight on, along a slope, or aside into an opening.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::DashSettings;
use super::route::Route;
use super::space::Space;
use crate::motion::{GOLDEN_ANGLE, flatten};
use crate::world::World;

/// How often it asks whether there is room, in heights.
const STRIDE: f32 = 0.15;
/// How many heights before a wall it looks for an opening.
const SWERVE: f32 = 0.9;
/// How many heights it goes on past a passage's end, to come clear of it.
const RUN_OUT: f32 = 0.5;
/// It slides along a surface that leaves it this share of its speed.
const SLIDING: f32 = 0.5;
const MOST_OPENINGS_TRIED: usize = 400;

/// How the dash goes on wherever there is room.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flight {
    pub direction: Vec3,
    /// What remains of the dash's own distance.
    pub left: f32,
    run_out: f32,
    has_sought_opening: bool,
}

impl Flight {
    pub fn new(direction: Vec3, left: f32) -> Self {
        Self { direction, left, run_out: 0.0, has_sought_opening: false }
    }

    pub fn after(self, distance: f32) -> Self {
        Self { left: self.left - distance, run_out: self.run_out - distance, ..self }
    }

    /// On leaving a passage along `way`. A mere gap does not turn the dash from its aim.
    pub fn emerging(self, way: Vec3, height: f32) -> Self {
        let is_on_course = self.left > 0.0 && way.dot(self.direction) > 0.8;
        let direction = if is_on_course { self.direction } else { way };
        Self { run_out: (RUN_OUT + STRIDE) * height, ..Self::new(direction, self.left) }
    }
}

impl Route {
    pub(super) fn fly(&mut self, space: &Space<impl World>, settings: &DashSettings) {
        let tip = self.tip();
        let (from, mut flight) = (tip.position, tip.flight);
        let step = flight.left.max(flight.run_out).min(STRIDE * space.height);
        if step < 0.01 * space.radius {
            self.is_complete = true;
            return;
        }
        let ahead = flight.direction * flight.left.min(SWERVE * space.height);
        if flight.left > 0.0 && !flight.has_sought_opening {
            let share = space.free_share(from, ahead);
            // A wall that is inside a passage is only a bend.
            let is_walled = share < 1.0 && space.room_at(from + ahead * share).is_some();
            flight.has_sought_opening = is_walled;
            let reach = settings.aim_assist * space.height;
            if is_walled && let Some([outside, inside]) = opening(space, from, ahead, share, reach)
            {
                self.add(outside, space.room_at(outside), flight);
                let flight = flight.emerging((inside - outside).normalize(), space.height);
                return self.add(inside, space.room_at(inside), flight);
            }
        }
        // Out of a passage it makes for where the character's middle will be.
        let lift = tip.room.filter(|_| flight.run_out > 0.0).map_or(Vec3::ZERO, |room| room - from);
        let lift = flatten(space.in_plane(lift), flight.direction).clamp_length_max(0.7 * step);
        let straight = from + flight.direction * step;
        let onward = [straight + lift, straight].into_iter().find(|&to| space.is_open(from, to));
        let onward = onward.map(|to| (to, flight)).or_else(|| glance(space, from, flight, step));
        match onward.map(|(to, flight)| (to, space.room_at(to), flight)) {
            // Running out of one passage is no reason to enter the next.
            Some((to, room, flight)) if room.is_some() || flight.left > 0.0 => {
                self.add(to, room, flight);
            }
            _ => self.is_complete = true,
        }
    }
}

/// A step along the surface that is in the way, or past the edge that is.
fn glance(
    space: &Space<impl World>,
    from: Vec3,
    flight: Flight,
    step: f32,
) -> Option<(Vec3, Flight)> {
    let way = flight.direction;
    if let Some(hit) = space.ray(from, way * (step + 4.0 * space.radius)) {
        let (along, share) = flatten(way, hit.normal).normalize_and_length();
        let to = from + along * step;
        let flight = Flight { direction: along, has_sought_opening: false, ..flight };
        return (share > SLIDING && space.is_open(from, to)).then_some((to, flight));
    }
    let aside = offsets(space.plane, way, 0.15).skip(1).take_while(|aside| aside.length() < 0.8);
    let mut places = aside.map(|aside| from + (way + aside).normalize() * step);
    let leads_on = |&to: &Vec3| {
        space.is_open(from, to) && space.is_open(to, to + way * (step + 4.0 * space.radius))
    };
    places.find(leads_on).map(|to| (to, flight))
}

/// Points just outside and inside the nearest opening in the wall that stops `motion` at `share`.
fn opening(
    space: &Space<impl World>,
    from: Vec3,
    motion: Vec3,
    share: f32,
    reach: f32,
) -> Option<[Vec3; 2]> {
    let (way, radius) = (motion.normalize(), space.radius);
    let stopped = from + motion * share;
    let (wall, normal) = match space.ray(from, motion * share + way * 3.0 * radius) {
        Some(hit) => (hit.point, hit.normal),
        None => (stopped + way * radius, -way),
    };
    if way.dot(-normal) < SLIDING {
        return None;
    }
    let offsets = offsets(space.plane, normal, 0.8 * radius).take(MOST_OPENINGS_TRIED);
    offsets.take_while(|offset| offset.length() < reach).find_map(|offset| {
        let [outside, throat, inside] =
            [2.0, -0.2, -1.5].map(|out| wall + offset + normal * out * radius);
        let is_opening = space.is_open(outside, inside)
            && (space.room_at(inside).is_none() || space.room_at(throat).is_none())
            && space.is_open(from, outside)
            && space.room_at(outside).is_some();
        is_opening.then_some([outside, inside])
    })
}

/// Points about `spacing` apart at right angles to `axis`, nearest first.
fn offsets(plane: Option<Vec3>, axis: Vec3, spacing: f32) -> impl Iterator<Item = Vec3> {
    let (x, y) = axis.any_orthonormal_pair();
    (0_u16..).map(move |index| match plane {
        Some(plane) => {
            let side = if index.is_multiple_of(2) { 1.0 } else { -1.0 };
            plane.cross(axis) * side * f32::from(index.div_ceil(2)) * spacing
        }
        None => {
            let (sin, cos) = (GOLDEN_ANGLE * f32::from(index)).sin_cos();
            (x * cos + y * sin) * 0.56 * f32::from(index).sqrt() * spacing
        }
    })
}

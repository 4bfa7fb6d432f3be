//! Finds the edges where a top ends and the surface falls away.

use glam::Vec3;
use rayon::prelude::*;

use super::surface::Surface;
use super::tree::Bounds;
use super::{PartInput, Reason, Site, Verdict};
use crate::motion::{direction_or, flatten};

/// The sine of the least turn that tells one facet of a rounded lip from the next: 3°.
const LEAST_TURN: f32 = 0.052;
/// The cosine of 50°. A facet that leans further from the way its wall faces is a bump in the top.
const SAME_FALL: f32 = 0.64;
/// A walk across a lip stops after this many faces.
const MOST_STEPS: usize = 64;
/// The ups of a part that turns are at least this far apart, in degrees, so that they are few.
const CLOSEST_UPS: f32 = 30.0;

/// A straight stretch of a top's border. Seen from above, the top is on its left.
#[derive(Clone, Copy, Debug)]
pub struct Lip {
    pub start: Vec3,
    pub end: Vec3,
    /// The top's normal.
    pub top: Vec3,
    /// Whether the surface goes on gently before it falls.
    pub rounded: bool,
}

impl Lip {
    pub fn length(&self) -> f32 {
        self.start.distance(self.end)
    }

    pub fn along(&self) -> Vec3 {
        (self.end - self.start).normalize_or_zero()
    }

    pub fn middle(&self) -> Vec3 {
        self.start.midpoint(self.end)
    }

    pub fn bounds(&self) -> Bounds {
        (self.start.min(self.end), self.start.max(self.end))
    }

    /// The stretch between two distances from the start.
    pub fn cut(&self, from: f32, to: f32) -> Self {
        let (along, length) = (self.along(), self.length());
        Self { start: self.start + along * from, end: self.end - along * (length - to), ..*self }
    }
}

/// The directions to take as up: for a part that turns, one for each side, the widest first.
pub fn ups(surface: &Surface, part: &PartInput, max_slope: f32) -> Vec<Vec3> {
    if !part.turns {
        return vec![direction_or(part.up, Vec3::Y)];
    }
    let area = |face: u32| {
        let [a, b, c] = surface.corners(face);
        (b - a).cross(c - a).length()
    };
    let mut faces: Vec<_> = (0..surface.face_count()).map(|face| (area(face), face)).collect();
    faces.sort_by(|a, b| b.0.total_cmp(&a.0));
    let same_side = max_slope.max(CLOSEST_UPS).to_radians().cos();
    let mut ups: Vec<Vec3> = Vec::new();
    for normal in faces.iter().map(|&(_, face)| surface.normal(face)) {
        if ups.iter().all(|up| up.dot(normal) < same_side) {
            ups.push(normal);
        }
    }
    ups
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Top,
    /// Gentle enough for a top, but only the start of a bevelled or rounded lip.
    Shoulder,
    Steep,
}

/// The lips of the tops that look nearer to the site's up than to any other of `ups`.
pub fn find(site: &Site, ups: &[Vec3]) -> Vec<Verdict> {
    let surface = site.surface;
    let least_up = site.settings.max_slope.to_radians().cos();
    let faces = || (0..surface.face_count()).into_par_iter();
    let roles: Vec<_> = faces().map(|face| role(site, face, least_up)).collect();
    let is_ours = |normal: Vec3| ups.iter().all(|up| up.dot(normal) <= site.up.dot(normal));
    faces()
        .filter(|&face| roles[face as usize] == Role::Top && is_ours(surface.normal(face)))
        .flat_map_iter(|face| {
            let roles = &roles;
            (0..3).filter_map(move |edge| lip_at(site, roles, face, edge))
        })
        .collect()
}

fn lip_at(site: &Site, roles: &[Role], face: u32, edge: usize) -> Option<Verdict> {
    let across = site.surface.across(face, edge);
    let role = across.map_or(Role::Steep, |other| roles[other as usize]);
    if role == Role::Top {
        return None;
    }
    let (corners, top) = (site.surface.corners(face), site.surface.normal(face));
    let rounded = role == Role::Shoulder;
    let lip = Lip { start: corners[edge], end: corners[(edge + 1) % 3], top, rounded };
    // An unpaired edge may be a T-junction or a seam. The clearance checks will tell.
    let Some(wall) = across.map(|other| site.surface.normal(other)) else {
        return Some((lip, None));
    };
    let is_inner = top.cross(wall).dot(lip.along()) < -1e-3;
    let too_sharp = top.dot(wall) < site.settings.max_edge_angle.to_radians().cos() - 1e-4;
    (!is_inner).then_some((lip, too_sharp.then_some(Reason::TooSharp)))
}

/// A shoulder has a fall just below it and a flatter face just above it.
fn role(site: &Site, face: u32, least_up: f32) -> Role {
    let (surface, up) = (site.surface, site.up);
    let normal = surface.normal(face);
    if normal.dot(up) < least_up {
        return Role::Steep;
    }
    let lean = flatten(normal, up).length();
    if lean < LEAST_TURN {
        return Role::Top;
    }
    // The other half of the bevel is left for the steep facets.
    let width = site.settings.max_bevel / 2.0;
    let downhill = flatten(normal, up) / lean;
    let fall = walk(site, face, downhill, width)
        .find(|(_, next)| next.is_none_or(|it| it.dot(up) < least_up));
    let faces_downhill = |wall: Vec3| wall.dot(downhill) > SAME_FALL * flatten(wall, up).length();
    let Some((below, _)) = fall.filter(|(_, next)| next.is_none_or(faces_downhill)) else {
        return Role::Top;
    };
    let flatter = walk(site, face, -downhill, width - below)
        .map_while(|(_, next)| next.filter(|it| it.dot(up) >= least_up))
        .any(|next| {
            next.dot(downhill) < lean - LEAST_TURN && flatten(next, up).length() < lean - 0.01
        });
    if flatter { Role::Shoulder } else { Role::Top }
}

/// Crosses faces from the middle of `face` along the level `heading`, for at most `reach`. At each
/// edge it gives the distance so far and the next face's normal, or `None` at an unpaired edge.
fn walk(
    site: &Site,
    face: u32,
    heading: Vec3,
    reach: f32,
) -> impl Iterator<Item = (f32, Option<Vec3>)> {
    let surface = site.surface;
    let origin = surface.corners(face).iter().sum::<Vec3>() / 3.0;
    let left = site.up.cross(heading);
    let mut current = Some(face);
    let step = move || {
        let face = current?;
        let corners = surface.corners(face).map(|corner| corner - origin);
        let side = |corner: usize| corners[corner % 3].dot(left);
        let exit = (0..3).find(|&edge| side(edge) < 0.0 && side(edge + 1) >= 0.0)?;
        let share = side(exit) / (side(exit) - side(exit + 1));
        let distance = corners[exit].lerp(corners[(exit + 1) % 3], share).dot(heading);
        current = surface.across(face, exit);
        (distance <= reach + 1e-4).then(|| (distance, current.map(|next| surface.normal(next))))
    };
    std::iter::from_fn(step).take(MOST_STEPS)
}

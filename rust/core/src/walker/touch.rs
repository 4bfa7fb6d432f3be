//! Finds the nearest point of a surface, be it on a face, an edge or a tip, with rays alone.
//!
//! Each face that a ray hits bounds the solid. The search aims just under the nearest point of
//! what those bounds leave. Where that proves to be air, a second ray from there to a point known
//! to be inside must cross the missing face, however sharp the corner is.

use arrayvec::ArrayVec;
use glam::{Mat3, Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::terrain::Terrain;
use crate::motion::{direction_or, flatten};
use crate::world::{Hit, SupportId, World};

const MOST_FACES: usize = 4;
const MOST_ROUNDS: usize = 6;
/// The cosine of the angle within which two hits lie on one face.
const SAME_FACE: f32 = 0.9997;

/// Where the ball meets a surface.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Touch {
    pub support: SupportId,
    pub point: Vec3,
    /// Toward the ball. On an edge it lies between the faces' normals.
    pub normal: Vec3,
    /// A face at or beside `point`, from which the next search starts.
    face: Face,
    /// A point just under that face.
    inside: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Face {
    point: Vec3,
    normal: Vec3,
}

impl Face {
    fn height_of(&self, point: Vec3) -> f32 {
        (point - self.point).dot(self.normal)
    }
}

impl Touch {
    pub fn on(hit: Hit, skin: f32) -> Self {
        let Hit { point, normal, support } = hit;
        Self { support, point, normal, face: Face { point, normal }, inside: point - normal * skin }
    }

    fn at(self, point: Vec3, center: Vec3) -> Self {
        Self { point, normal: direction_or(center - point, self.normal), ..self }
    }

    /// How far `point` lies above the plane that the ball rests on.
    pub fn height_of(&self, point: Vec3) -> f32 {
        (point - self.point).dot(self.normal)
    }

    pub fn mapped(&self, point: impl Fn(Vec3) -> Vec3, direction: impl Fn(Vec3) -> Vec3) -> Self {
        Self {
            support: self.support,
            point: point(self.point),
            normal: direction(self.normal),
            face: Face { point: point(self.face.point), normal: direction(self.face.normal) },
            inside: point(self.inside),
        }
    }
}

impl<W: World> Terrain<'_, W> {
    /// The point nearest to `center` of the surface round `start`; `None` where that is gone.
    pub fn nearest(&self, center: Vec3, start: &Touch) -> Option<Touch> {
        let mut faces = ArrayVec::<Face, MOST_FACES>::from_iter([start.face]);
        let (mut found, mut closest) = (*start, start.face.point);
        for _ in 0..MOST_ROUNDS {
            let target = center - self.way_out(center, &faces, self.skin);
            let direct = self.ray(center, target);
            // A little further, since the point inside may lie on the very face that is missing.
            let past = found.inside + (found.inside - target).normalize_or_zero() * self.skin;
            let Some(hit) = direct.or_else(|| self.ray(target, past)) else {
                return self.nearest_on_sheet(center, &found);
            };
            if hit.point.distance(center) < closest.distance(center) {
                closest = hit.point;
            }
            let face = Face { point: hit.point, normal: hit.normal };
            let is_same = |known: &Face| {
                known.normal.dot(face.normal) > SAME_FACE
                    && known.height_of(face.point).abs() < self.skin
            };
            // A face that the hit lies in front of does not bound this solid.
            let bounds = |known: &Face| known.height_of(face.point) < self.skin / 2.0;
            let is_known = faces.iter().any(is_same)
                && faces.iter().all(|known| is_same(known) || bounds(known));
            faces.retain(|known| !is_same(known) && bounds(known));
            if faces.is_full() {
                faces.remove(0);
            }
            faces.push(face);
            if direct.is_some() {
                let inside = if is_known { target } else { hit.point - hit.normal * self.skin };
                found = Touch { inside, ..Touch::on(hit, self.skin) };
                if is_known {
                    return Some(found.at(center - self.way_out(center, &faces, 0.0), center));
                }
            }
        }
        // The faces round a saddle bound nothing, and the search circles close to it.
        Some(found.at(closest, center))
    }

    /// The shortest vector to `center` from any point that lies `depth` under all of `faces`.
    fn way_out(&self, center: Vec3, faces: &[Face], depth: f32) -> Vec3 {
        let height = |face: &Face| face.height_of(center) + depth;
        let mut best: Option<Vec3> = None;
        let mut offer = |way: Vec3| {
            let clears = |face: &Face| way.dot(face.normal) >= height(face) - 0.02 * self.skin;
            if faces.iter().all(clears) && best.is_none_or(|best| way.length() < best.length()) {
                best = Some(way);
            }
        };
        let meet = |normals: [Vec3; 3], heights: Vec3| {
            let rows = Mat3::from_cols(normals[0], normals[1], normals[2]).transpose();
            if rows.determinant().abs() > 1e-5 { rows.inverse() * heights } else { Vec3::NAN }
        };
        offer(Vec3::ZERO);
        for (i, a) in faces.iter().enumerate() {
            offer(a.normal * height(a));
            for (j, b) in faces[..i].iter().enumerate() {
                let edge = a.normal.cross(b.normal).normalize_or_zero();
                offer(meet([a.normal, b.normal, edge], Vec3::new(height(a), height(b), 0.0)));
                for c in &faces[..j] {
                    let heights = Vec3::new(height(a), height(b), height(c));
                    offer(meet([a.normal, b.normal, c.normal], heights));
                }
            }
        }
        best.or(faces.last().map(|face| face.normal * height(face))).unwrap_or_default()
    }

    /// The same for a face with no thickness, whose rim has no second face to give it away. The
    /// ball goes round the rim if the sheet has a back, and otherwise stops there.
    fn nearest_on_sheet(&self, center: Vec3, start: &Touch) -> Option<Touch> {
        /// Turns from the straight way to the ball, for sliding along the rim.
        const SLIDES: [f32; 5] = [25.0, 50.0, 70.0, 80.0, 85.0];
        let Face { point, normal } = start.face;
        let probe = |at: Vec3, side: Vec3| {
            self.ray(at + side * 0.2 * self.radius, at - side * 2.0 * self.skin)
        };
        let goal = point + flatten(center - point, normal);
        let to_rim = |mut hit: Hit| {
            let mut beyond = goal;
            for _ in 0..10 {
                let middle = hit.point.midpoint(beyond);
                match probe(middle, normal) {
                    Some(further) => hit = further,
                    None => beyond = middle,
                }
            }
            hit
        };
        let mut hit = to_rim(probe(point, normal)?);
        if self.plane.is_none() {
            let slide = |degrees: f32| {
                let angle = degrees.to_radians();
                let way = Quat::from_axis_angle(normal, angle) * (goal - hit.point) * angle.cos();
                probe(hit.point + way, normal)
            };
            let slid = SLIDES.iter().flat_map(|&degrees| [degrees, -degrees]).find_map(slide);
            hit = slid.map_or(hit, to_rim);
        }
        // A little way in, since a ray may slip past the very rim.
        let inward = (hit.point - goal).normalize_or_zero() * self.skin;
        let Some(back) = probe(hit.point + inward, -normal) else {
            return Some(Touch::on(hit, self.skin));
        };
        let side = if start.face.height_of(center) < 0.0 { back } else { hit };
        Some(Touch::on(side, self.skin).at(hit.point, center))
    }
}

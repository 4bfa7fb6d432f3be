//! Volumes in which a designer wants no holds.

use glam::Vec3;
use parry3d::bounding_volume::Aabb;

use super::clearance::{Interval, split};
use super::lips::Lip;
use super::tree::Tree;
use super::weld::is_sound;
use super::{PartInput, Piece, Reason, Verdict};
use crate::holds::Shape;

/// A lip that lies on a zone's face is inside it.
const MARGIN: f32 = 1e-3;

pub struct Zones {
    /// The outward normal of each face of each zone, and a point on it.
    faces: Vec<Vec<(Vec3, Vec3)>>,
    tree: Tree,
}

impl Zones {
    pub fn of(part: &PartInput) -> Self {
        let hull = |zone: &Piece| {
            let triangles = match *zone.shape {
                Shape::Solid(_) | Shape::Hull(_) => zone.triangles(part.scale).collect(),
                _ => Shape::Hull(zone.triangles(part.scale).flatten().collect()).triangles(),
            };
            triangles.iter().flatten().all(|&corner| is_sound(corner)).then_some(())?;
            let origin = triangles.first()?[0];
            let volume = |face: &[Vec3; 3]| {
                let [a, b, c] = face.map(|corner| corner - origin);
                a.dot(b.cross(c))
            };
            (triangles.iter().map(volume).sum::<f32>() > 1e-9).then_some(triangles)
        };
        let hulls: Vec<Vec<[Vec3; 3]>> = part.zones.iter().filter_map(hull).collect();
        let bounds = |hull: &Vec<[Vec3; 3]>| {
            let bounds = Aabb::from_points(hull.iter().flatten().copied());
            (bounds.mins - MARGIN, bounds.maxs + MARGIN)
        };
        let plane = |&[a, b, c]: &[Vec3; 3]| Some(((b - a).cross(c - a).try_normalize()?, a));
        Self {
            tree: Tree::new(hulls.len(), |zone| bounds(&hulls[zone as usize])),
            faces: hulls.iter().map(|hull| hull.iter().filter_map(plane).collect()).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.faces.is_empty()
    }

    /// Cuts `lip` where it enters and leaves zones.
    pub fn judge(&self, lip: &Lip) -> Vec<Verdict> {
        let length = lip.length();
        let cover = |(from, to): Interval| ((from * length, to * length), Reason::InZone);
        let stretches =
            split(length, self.crossings(lip.start, lip.end).into_iter().map(cover).collect());
        stretches.into_iter().map(|((from, to), why)| (lip.cut(from, to), why)).collect()
    }

    pub fn lie_between(&self, from: Vec3, to: Vec3) -> bool {
        !self.crossings(from, to).is_empty()
    }

    /// The shares of a segment that lie in each zone.
    fn crossings(&self, start: Vec3, end: Vec3) -> Vec<Interval> {
        let clip = |(from, to): Interval, &(normal, point): &(Vec3, Vec3)| {
            let [before, after] = [start, end].map(|at| (at - point).dot(normal) - MARGIN);
            let share = before / (before - after);
            let (from, to) = match (before > 0.0, after > 0.0) {
                (true, true) => return None,
                (true, false) => (from.max(share), to),
                (false, true) => (from, to.min(share)),
                (false, false) => (from, to),
            };
            (from < to).then_some((from, to))
        };
        let mut crossings = Vec::new();
        self.tree.on_ray(start, end - start, 1.0, |zone| {
            crossings.extend(self.faces[zone as usize].iter().try_fold((0.0, 1.0), clip));
        });
        crossings
    }
}

//! Finds the way out of the level for one chain of two bones.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::humanoid::BodyContext;
use crate::motion::{Frame, flatten, least};
use crate::world::Hit;

/// What the bones are tested against at one step.
pub struct Site<'a> {
    pub cx: &'a BodyContext<'a>,
    /// The frame of what carries the body.
    pub support: Frame,
    /// Away from the wall.
    pub out: Vec3,
}

/// Follows the middle and the end of a chain, in the support's space.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trail {
    /// For each, a point in the open a little behind it.
    open: [Vec3; 2],
    /// Where they were last found clear.
    clear: [Vec3; 2],
}

impl Trail {
    /// How far behind, for an adult, in metres.
    const LEASH: f32 = 0.03;
    /// Less travel than this cannot take a bone too deep, and saves most of the rays.
    const SAFE_TRAVEL: f32 = 0.013;

    pub fn at(site: &Site, places: [Vec3; 2]) -> Self {
        let places = places.map(|place| site.support.local_point(place));
        Self { open: places, clear: places }
    }

    /// The pushes for the middle and the end that free a chain from `start` through `places`. Each
    /// is kept its one of `radii` clear.
    pub fn way_out(
        &mut self,
        site: &Site,
        start: Vec3,
        places: [Vec3; 2],
        radii: [f32; 2],
    ) -> [Vec3; 2] {
        let (cx, local) = (site.cx, places.map(|place| site.support.local_point(place)));
        if (0..2)
            .all(|joint| local[joint].distance(self.clear[joint]) < cx.sized(Self::SAFE_TRAVEL))
        {
            return [Vec3::ZERO; 2];
        }
        let bones = [[start, places[0]], places];
        let is_met = [0, 1].map(|bone| {
            let [from, to] = bones[bone];
            let to = to + (to - from).normalize_or_zero() * radii[bone];
            !(cx.body.holds(from) && cx.body.holds(to)) && cx.world.ray(from, to).is_some()
        });
        if is_met == [false; 2] {
            self.clear = local;
        }
        let mut pushes = [0, 1].map(|joint| {
            let (leash, open) = (cx.sized(Self::LEASH), &mut self.open[joint]);
            let exit = is_met
                .contains(&true)
                .then(|| site.joint_exit(site.support.point(*open), places[joint], radii[joint]));
            let Some((normal, way)) = exit.flatten() else {
                *open = local[joint] + (*open - local[joint]).clamp_length_max(leash);
                return Vec3::ZERO;
            };
            *open = site.support.local_point(places[joint] + way + normal * leash);
            way
        });
        for bone in (0..2).filter(|&bone| is_met[bone]) {
            if pushes[bone] == Vec3::ZERO {
                // It is the middle joint that is pushed, and a cut far from that moves by less.
                let (push, share) = site.bone_exit(bones[bone]);
                pushes[0] += push / (if bone == 0 { share } else { 1.0 - share }).max(0.4);
            }
        }
        pushes
    }
}

impl Site<'_> {
    /// The face that a joint has sunk into on its way from `open`, and the push that takes it
    /// `radius` clear.
    fn joint_exit(&self, open: Vec3, at: Vec3, radius: f32) -> Option<(Vec3, Vec3)> {
        let (cx, leash) = (self.cx, self.cx.sized(Trail::LEASH));
        let exit = |from: Vec3| {
            let to = at + (at - from).normalize_or_zero() * radius;
            let hit = cx.world.ray(from, to)?;
            Some((hit.normal, (hit.point - to).dot(hit.normal)))
        };
        let back = exit(open)?;
        // Through a corner, the way in is not the shortest way out. In an inner corner that may
        // lie toward the body.
        let inward = flatten(cx.body.frame.position - at, self.out).with_y(0.0).normalize_or_zero();
        let sides = [self.out, inward].into_iter().filter_map(|way| exit(at + way * 4.0 * leash));
        let side = least(sides, |side| side.1);
        let (normal, depth) = side.filter(|side| side.1 < back.1).unwrap_or(back);
        // A knee that comes down on a sill slides off it, or the body would hang there.
        let slide = side
            .filter(|side| side.0.dot(normal) < 0.5)
            .map_or(Vec3::ZERO, |side| side.0 * side.1.min(depth + 0.3 * leash));
        // One that is caught behind something slips past it.
        (depth < 4.0 * leash).then_some((normal, normal * depth + slide))
    }

    /// The push that takes a bone off what it cuts, and how far along the bone that is.
    fn bone_exit(&self, [from, to]: [Vec3; 2]) -> (Vec3, f32) {
        let Some(entry) = self.cx.world.ray(from, to) else { return (Vec3::ZERO, 0.5) };
        (self.way_off([from, to], entry), entry.point.distance(from) / from.distance(to))
    }

    fn way_off(&self, [from, to]: [Vec3; 2], entry: Hit) -> Vec3 {
        let (cx, axis) = (self.cx, (to - from).normalize_or_zero());

        let Some(exit) = cx.world.ray(to, from) else {
            // Its end is inside, and has lost its trail.
            return entry.normal * (entry.point - to).dot(entry.normal);
        };
        let agreement = entry.normal.dot(exit.normal);
        if agreement.abs() < 0.8 {
            // The edge is where the two faces meet.
            let along_face = exit.normal - entry.normal * agreement;
            let edge = along_face * (exit.point - entry.point).dot(exit.normal)
                / along_face.length_squared();
            let push = flatten(edge, axis);
            if push.length() < cx.sized(0.08) {
                return push;
            }
        }
        // A sill, a rail or a round shape has no one edge, so the ways off it are tried.
        let toward_body = cx.body.frame.position - entry.point;
        let ways = [
            entry.normal + exit.normal,
            self.out,
            toward_body,
            Vec3::Y,
            axis.cross(self.out),
            self.out.cross(axis),
        ];
        let ways = ways.into_iter().filter_map(|way| {
            Some(flatten(way, axis)).filter(|it| it.length() > 0.1)?.try_normalize()
        });
        let mut pushes = [0.015, 0.04, 0.08, 0.14]
            .into_iter()
            .flat_map(|length| ways.clone().map(move |way| way * cx.sized(length)));
        let is_clear = |push: &Vec3| {
            cx.sees(from + *push, to + *push) && cx.world.ray(from, from + *push).is_none()
        };
        pushes.find(is_clear).unwrap_or_default() * 0.7
    }
}

//! Feels the wall around the body.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use crate::climb::Context;
use crate::motion::{Frame, direction_or};
use crate::world::{Hit, Solid, SupportId};

/// What one probe found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum SurfaceKind {
    #[default]
    Nothing,
    Wall,
    /// A slope that can be walked on.
    Ground,
    /// Too overhung, or not of a kind that the game allows.
    Forbidden,
}

/// The wall as the probes found it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Face {
    pub normal: Vec3,
    /// From the body's centre.
    pub distance: f32,
    /// How far it stands out past what lies to each side.
    pub bulge: f32,
    pub support: SupportId,
    pub head: SurfaceKind,
    pub middle: SurfaceKind,
    pub knees: SurfaceKind,
    /// To the left, and to the right.
    pub sides: [SurfaceKind; 2],
}

pub struct WallProbe<'a> {
    pub cx: &'a Context<'a>,
    /// A run takes any wall, and a climb only those that the game allows.
    pub takes_any: bool,
}

/// How far from a wall with this normal the body's centre stays.
pub fn standoff(cx: &Context, normal: Vec3) -> f32 {
    let (radius, half, up) = (cx.body.radius(), cx.body.height() / 2.0, normal.y.abs().min(1.0));
    let extent = match cx.body.solid {
        Solid::Capsule { .. } | Solid::Sphere { .. } => radius + (half - radius) * up,
        Solid::Cylinder { .. } | Solid::Box { .. } => radius * (1.0 - up * up).sqrt() + half * up,
    };
    extent + cx.sized(0.06)
}

/// How far up the wall from the body's centre the head's probe is.
pub fn head_level(cx: &Context) -> f32 {
    cx.dims.shoulders().y - cx.body.height() / 2.0 + 0.62 * cx.dims.arm()
}

/// How far up the wall from the body's centre a stretched arm finds a place.
pub fn reach_level(cx: &Context) -> f32 {
    head_level(cx) + cx.sized(0.3)
}

impl WallProbe<'_> {
    pub fn touch(&self, hit: Option<Hit>) -> SurfaceKind {
        let Some(hit) = hit else { return SurfaceKind::Nothing };
        let (cx, slope) = (self.cx, hit.normal.y.clamp(-1.0, 1.0).acos().to_degrees());
        if slope < cx.settings.wall_min_slope {
            SurfaceKind::Ground
        } else if slope > cx.settings.wall_max_slope {
            SurfaceKind::Forbidden
        } else if self.takes_any || cx.walls.is_some_and(|allows| allows(hit.support)) {
            SurfaceKind::Wall
        } else {
            SurfaceKind::Forbidden
        }
    }

    /// [`Self::feel`] for a body that is on the wall already.
    pub fn follow(&self, body: Frame, distance: f32) -> Option<Face> {
        self.feel(body, distance, standoff(self.cx, body.z()) + self.cx.sized(0.55))
    }

    /// `body` is at the body's centre, with +Z along the wall's normal as last known, and the wall
    /// about `distance` away. Probes go `depth` from the body's centre.
    pub fn feel(&self, body: Frame, distance: f32, depth: f32) -> Option<Face> {
        let cx = self.cx;
        let probe = |up: f32| {
            let from = body.point(Vec3::Y * up);
            cx.world.ray(from, from - body.z() * depth)
        };
        let knee_level = cx.dims.hips.y - 0.45 * cx.dims.leg() - cx.body.height() / 2.0;
        let mut column = [head_level(cx), 0.15 * cx.dims.trunk(), knee_level].map(probe);
        // A hand reaches past a narrow strip that it cannot use, such as a ledge's underside.
        if self.touch(column[0]) == SurfaceKind::Forbidden {
            let beyond =
                probe(reach_level(cx)).filter(|&hit| self.touch(Some(hit)) == SurfaceKind::Wall);
            column[0] = beyond.or(column[0]);
        }
        let sides = [-1.0, 1.0].map(|side| self.round(body, distance, side));
        let [head, middle, knees] = column.map(|hit| self.touch(hit));
        let on_wall = |hit: Option<Hit>| hit.filter(|_| self.touch(hit) == SurfaceKind::Wall);
        let [left, right] = sides.map(on_wall);
        // Where the wall rounds off into a top, that is followed too.
        let [top, center, bottom] = column
            .map(|hit| on_wall(hit).or(hit.filter(|_| self.touch(hit) == SurfaceKind::Ground)));
        let nearest = center.or(top).or(bottom).or(left).or(right)?;
        let between = |from: Option<Hit>, to: Option<Hit>, fallback: Vec3| {
            let span = match (from, center, to) {
                (Some(from), _, Some(to))
                | (Some(from), Some(to), None)
                | (None, Some(from), Some(to)) => to.point - from.point,
                _ => Vec3::ZERO,
            };
            direction_or(span, fallback)
        };
        let across = between(left, right, body.x());
        let normal = direction_or(across.cross(between(bottom, top, body.y())), body.z());
        let lean = [cx.settings.wall_max_slope, 0.8 * cx.settings.wall_min_slope];
        let up = normal.y.clamp(lean[0].to_radians().cos(), lean[1].to_radians().cos());
        let normal =
            (direction_or(normal.with_y(0.0), body.z()) * (1.0 - up * up).sqrt()).with_y(up);
        let gap = |hit: Hit| (body.position - hit.point).dot(normal);
        let mean = |a: Option<Hit>, b: Option<Hit>| Some(gap(a?).midpoint(gap(b?)));
        let gaps = [mean(left, right), mean(top, bottom), Some(gap(nearest))];
        Some(Face {
            normal,
            distance: gaps.into_iter().flatten().fold(f32::MAX, f32::min),
            bulge: gaps[0].map_or(0.0, |sides| (sides - gap(nearest)).max(0.0)),
            support: nearest.support,
            head,
            middle,
            knees,
            sides: sides.map(|hit| self.touch(hit)),
        })
    }

    /// The wall a little to one side, by chords that follow it into a corner or round one.
    fn round(&self, body: Frame, distance: f32, side: f32) -> Option<Hit> {
        let radius = self.cx.body.radius() + self.cx.sized(0.22);
        let at =
            |x: f32, z: f32| body.point(Vec3::new(side * x * radius, 0.0, z * radius - distance));
        let points = [body.position, at(1.0, 0.6), at(0.85, -0.55), at(-0.3, -0.95)];
        points.windows(2).find_map(|chord| self.cx.world.ray(chord[0], chord[1]))
    }
}

impl Face {
    pub fn is_climbable(&self) -> bool {
        let bears = |touch| matches!(touch, SurfaceKind::Wall | SurfaceKind::Ground);
        [self.head, self.middle, self.knees].into_iter().any(bears)
            || self.sides == [SurfaceKind::Wall; 2]
    }

    /// `input` without the parts that lead off the wall.
    pub fn allow(&self, input: Vec2) -> Vec2 {
        // At an outer corner the straight probes pass beside the wall.
        let is_on_corner = self.middle == SurfaceKind::Nothing && self.head == self.knees;
        let ahead = match self.head {
            _ if input.y < 0.0 => matches!(self.knees, SurfaceKind::Wall | SurfaceKind::Ground),
            touch => matches!(touch, SurfaceKind::Wall | SurfaceKind::Ground),
        };
        let aside = self.sides[usize::from(input.x > 0.0)] == SurfaceKind::Wall;
        input * Vec2::new(f32::from(aside), f32::from(ahead && !is_on_corner))
    }
}

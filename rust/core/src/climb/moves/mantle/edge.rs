//! Finds a lip to get over, and the place to stand beyond it. It needs no bake.

use arrayvec::ArrayVec;
use glam::Vec3;

use crate::climb::{Context, Refusal};
use crate::humanoid::is_ground;
use crate::motion::{Frame, upright};
use crate::world::{Hit, SupportId};

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// On the lip, upright, with +Z away from the wall.
    pub lip: Frame,
    pub support: SupportId,
}

/// Where the move ends, in the lip's space.
#[derive(Clone, Copy, Debug)]
pub struct Stand {
    /// The bottom of the body.
    pub feet: Vec3,
    /// How thick the obstacle is, if the place lies beyond it.
    pub thickness: Option<f32>,
}

fn is_top(cx: &Context, hit: &Hit) -> bool {
    hit.normal.y >= cx.settings.mantle_slope.to_radians().cos() - 1e-3
}

impl Edge {
    /// The nearest lip ahead of `body`, between two heights in world space.
    pub fn ahead(cx: &Context, body: Frame, lowest: f32, highest: f32) -> Result<Self, Refusal> {
        let (ahead, margin) = (-body.z(), cx.sized(0.01));
        let axis = |height: f32| body.position.with_y(height);
        let reach = cx.settings.mantle_distance(cx.dims, &cx.body);
        let ceiling =
            cx.world.ray(body.position, axis(highest.max(body.position.y) + 10.0 * margin));
        let above = ceiling.map_or(highest + 10.0 * margin, |hit| hit.point.y - margin);
        // Looking down finds a slab, and looking ahead finds a fence that is too thin for that.
        let mut distances = ArrayVec::<f32, 12>::new();
        for share in [-0.03, 0.25, 0.5, 0.75] {
            let from = axis(lowest + share * (above - lowest));
            let face = cx.world.ray(from, from + ahead * reach);
            distances.extend(face.map(|hit| hit.point.distance(from) + 1.5 * margin));
        }
        let mut refusal = if distances.len() == 4 { Refusal::TooHigh } else { Refusal::NoLedge };
        distances
            .extend((1..=6u8).map(|step| (reach + 5.0 * margin) * (0.25 + f32::from(step) / 8.0)));
        distances.sort_by(f32::total_cmp);
        for distance in distances {
            let from = axis(above) + ahead * distance;
            let Some(top) = cx.world.ray(from, from.with_y(lowest - margin)) else { continue };
            if top.point.y > highest + margin || !cx.sees(axis(above), from) {
                refusal = if ceiling.is_some() { Refusal::Ceiling } else { Refusal::TooHigh };
            } else if !is_top(cx, &top) {
                refusal = Refusal::TooSteep;
            } else {
                return Self::under(cx, body, top).ok_or(Refusal::NoLedge);
            }
        }
        Err(if ceiling.is_some() && refusal == Refusal::TooHigh {
            Refusal::Ceiling
        } else {
            refusal
        })
    }

    /// The lip between `body` and `top`. A slope that can be walked up has none.
    fn under(cx: &Context, body: Frame, top: Hit) -> Option<Self> {
        let face = [0.02, 0.1, 0.22, 0.4].into_iter().find_map(|drop| {
            let to = top.point - Vec3::Y * cx.sized(drop);
            cx.world.ray(body.position.with_y(to.y), to).filter(|hit| !is_ground(hit.normal))
        })?;
        let rotation = upright(face.normal);
        let inside = face.point.with_y(top.point.y) - rotation * Vec3::Z * cx.sized(0.012);
        let rim = cx.world.ray(inside + Vec3::Y * cx.sized(0.2), inside.with_y(face.point.y));
        let lip = Frame::new(face.point.with_y(rim.unwrap_or(top).point.y), rotation);
        Some(Self { lip, support: top.support })
    }

    /// Whether there is a real drop before it, as there is not on stairs.
    pub fn has_drop(&self, cx: &Context, depth: f32) -> bool {
        let from = self.lip.point(Vec3::Z * cx.sized(0.12));
        cx.world.ray(from, from - Vec3::Y * depth).is_none()
    }

    /// The top, under a point in the lip's space.
    pub fn top_at(&self, cx: &Context, x: f32, z: f32) -> Option<Hit> {
        self.surface_at(cx, x, z).filter(|hit| is_ground(hit.normal))
    }

    fn surface_at(&self, cx: &Context, x: f32, z: f32) -> Option<Hit> {
        let span = cx.sized(0.15) + 0.75 * x.hypot(z);
        let at = |y: f32| self.lip.point(Vec3::new(x, y, z));
        cx.world.ray(at(span), at(-span))
    }

    /// A place on top for the body, which comes from `from` in world space.
    pub fn stand(&self, cx: &Context, from: Vec3) -> Result<Stand, Refusal> {
        let (radius, mut refusal) = (cx.body.radius(), Refusal::NoRoom);
        let tries = [(0.0, 1.25), (0.7, 1.25), (-0.7, 1.25), (0.0, 0.7), (0.0, 2.2)];
        for (x, z) in tries.map(|(x, z)| (x * radius, -z * radius)) {
            // Both soles need something under them.
            let beside = |side: f32| self.surface_at(cx, x + side * 0.5 * radius, z).is_some();
            // The ground behind a fence is not its top.
            let joins =
                |top: &Hit| (self.lip.position - top.point).dot(top.normal) < cx.sized(0.15);
            let top = self.surface_at(cx, x, z).filter(joins);
            let Some(top) = top.filter(|_| beside(-1.0) && beside(1.0)) else {
                continue;
            };
            let feet = self.lip.local_point(cx.body.feet_on(top, cx.sized(0.01)));
            let stand = Stand { feet, thickness: None };
            match self.check_way(cx, from, &stand) {
                Ok(()) if is_top(cx, &top) => return Ok(stand),
                Ok(()) => refusal = Refusal::TooSteep,
                Err(Refusal::NoRoom) => {}
                Err(other) => refusal = other,
            }
        }
        Err(refusal)
    }

    /// The place `onward` from `stand`, if a run can go on to there over ground of the same height.
    pub fn farther(&self, cx: &Context, from: Vec3, stand: Stand, onward: Vec3) -> Option<Stand> {
        let (place, span) = (self.lip.point(stand.feet + onward), Vec3::Y * cx.sized(0.12));
        let ground = cx.world.ray(place + span, place - span).filter(|hit| is_top(cx, hit))?;
        let stand =
            Stand { feet: self.lip.local_point(cx.body.feet_on(ground, cx.sized(0.01))), ..stand };
        self.check_way(cx, from, &stand).ok().map(|()| stand)
    }

    /// A place beyond an obstacle that is `height` high and too thin to stand on.
    pub fn beyond(&self, cx: &Context, from: Vec3, height: f32) -> Option<Stand> {
        let at = |y: f32, z: f32| self.lip.point(Vec3::new(0.0, y, z));
        let (under, widest) = (-cx.sized(0.03), 1.5 * cx.body.radius());
        let back = cx.world.ray(at(under, -widest), at(under, 0.0))?;
        let thickness = -self.lip.local_point(back.point).z;
        let z = -thickness - cx.body.radius() - cx.sized(0.25);
        let ground = cx.world.ray(at(0.0, z), at(-height - cx.sized(0.4), z));
        let feet = ground.map_or(at(-height, z), |hit| cx.body.feet_on(hit, cx.sized(0.01)));
        let stand = Stand { feet: self.lip.local_point(feet), thickness: Some(thickness) };
        self.check_way(cx, from, &stand).ok().map(|()| stand)
    }

    /// Where the body rises, in the lip's space, for one that comes from `from`.
    pub fn shaft(&self, cx: &Context, from: Vec3) -> Vec3 {
        let (from, least) = (self.lip.local_point(from), cx.body.radius() + cx.sized(0.04));
        // A wall that leans back, or has a plinth, keeps the body farther out.
        let places = [0.0, 0.12, 0.3].map(|out| Vec3::new(0.0, from.y, least + cx.sized(out)));
        let is_open = |place: &Vec3| cx.fits(self.lip.point(*place) + Vec3::Y * cx.sized(0.03));
        places.into_iter().find(is_open).unwrap_or(from)
    }

    /// The way rises and then goes in, so that it never cuts the lip.
    fn check_way(&self, cx: &Context, from: Vec3, stand: &Stand) -> Result<(), Refusal> {
        let half = Vec3::Y * cx.body.height() / 2.0;
        let end = self.lip.point(stand.feet + half);
        if !cx.fits(end) {
            return Err(Refusal::NoRoom);
        }
        let (shaft, height) =
            (self.lip.point(self.shaft(cx, from)), end.y.max(self.lip.point(half).y));
        if !cx.can_enter(&[shaft, shaft.with_y(height)]) {
            return Err(Refusal::Ceiling);
        }
        let is_clear = cx.can_enter(&[from, shaft])
            && cx.can_enter(&[shaft.with_y(height), end.with_y(height), end]);
        if is_clear { Ok(()) } else { Err(Refusal::Blocked) }
    }
}

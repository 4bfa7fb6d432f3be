//! What holds know of the place around them.
//!
//! Holds in a straight row cast all their rays together, at the price of one search of the tree.
//! In the row's own space X runs along it, Y up and Z away from the wall.

use arrayvec::ArrayVec;
use glam::{Mat3, Vec3};

use super::Site;
use super::lips::Lip;
use super::tree::{Bounds, Region, union};

/// The most holds that are looked at together.
pub const LONGEST_ROW: usize = 16;
/// How far in front of the lip, and behind it, a foot can find the wall.
const FOOT_REACH: f32 = 0.4;
/// How far behind the lip a climber stands.
const STAND_IN: f32 = 0.3;
/// How far under the lip a palm and a wrist lie.
const PALM: f32 = 0.04;
const WRIST: f32 = 0.15;
/// A ray this near a face meets it, so that none slips between two.
const GRAZE: f32 = 1e-4;

#[derive(Clone, Copy, Default)]
pub struct Surroundings {
    /// How far the wall stands out from the lip.
    pub nose: f32,
    pub wall_below: bool,
    pub room_above: bool,
}

type Row<T> = ArrayVec<T, LONGEST_ROW>;

/// The same level or upright ray at each hold of a row.
struct Rays {
    from: Vec3,
    to: Vec3,
    /// The axis that they run along, and the other one across the row.
    axes: (usize, usize),
    /// How much of its length each has run when it first meets a face, on either side.
    shares: [f32; LONGEST_ROW],
    faces: [u32; LONGEST_ROW],
}

impl Rays {
    /// Each end is a height and a distance out from the lip.
    fn new(from: (f32, f32), to: (f32, f32)) -> Self {
        Self {
            from: Vec3::new(0.0, from.0, from.1),
            to: Vec3::new(0.0, to.0, to.1),
            axes: if from.0 == to.0 { (2, 1) } else { (1, 2) },
            shares: [f32::INFINITY; LONGEST_ROW],
            faces: [0; LONGEST_ROW],
        }
    }

    fn bounds(&self, length: f32) -> Bounds {
        (self.from.min(self.to) - GRAZE, self.from.max(self.to).with_x(length) + GRAZE)
    }

    /// Slices the triangle by the rays' plane, and reads each hit off the slice.
    fn meet(&mut self, face: u32, triangle: &[Vec3; 3], places: &[f32]) {
        let (along, across) = self.axes;
        let aside = |corner: usize| triangle[corner][across] - self.from[across];
        let is_over = |corner: usize| aside(corner) > 0.0;
        let lone = match (is_over(0) == is_over(1), is_over(0) == is_over(2)) {
            (true, true) => return,
            (true, false) => 2,
            (false, true) => 1,
            (false, false) => 0,
        };
        let end = |other: usize| {
            let at =
                triangle[lone].lerp(triangle[other], aside(lone) / (aside(lone) - aside(other)));
            (at.x, (at[along] - self.from[along]) / (self.to[along] - self.from[along]))
        };
        let (one, other) = (end((lone + 1) % 3), end((lone + 2) % 3));
        let (least, most) = (one.0.min(other.0), one.0.max(other.0));
        if most - least < GRAZE {
            return;
        }
        let slope = (other.1 - one.1) / (other.0 - one.0);
        for ((&x, best), best_face) in places.iter().zip(&mut self.shares).zip(&mut self.faces) {
            let share = one.1 + slope * (x - one.0);
            let is_hit = (least - GRAZE <= x) & (x <= most + GRAZE) & (0.0..=1.0).contains(&share);
            if is_hit & (share < *best) {
                (*best, *best_face) = (share, face);
            }
        }
    }

    fn hit(&self, at: usize) -> Option<(f32, u32)> {
        self.shares[at].is_finite().then_some((self.shares[at], self.faces[at]))
    }
}

/// `spans` lie in one straight line.
pub fn look(site: &Site, spans: &[Lip]) -> Row<Surroundings> {
    let (settings, up) = (site.settings, site.up);
    let first = spans[0].middle();
    let along = (spans[spans.len() - 1].end - spans[0].start).normalize_or_zero();
    // A marker may stand on end, and a space needs three axes.
    let out = along.cross(up).try_normalize().unwrap_or(up.any_orthonormal_vector());
    let along = if along.dot(up).abs() < 0.999 { along } else { up.cross(out) };
    let places: Row<_> = spans.iter().map(|span| span.middle().distance(first)).collect();
    let (feet, over_top) = (-settings.foot_drop, (STAND_IN, -STAND_IN));
    let mut rays = [
        Rays::new((-PALM, settings.max_bevel), (-PALM, 0.0)),
        Rays::new((-WRIST, settings.max_bevel), (-WRIST, 0.0)),
        Rays::new((feet, FOOT_REACH), (feet, -FOOT_REACH)),
        Rays::new(over_top, (-STAND_IN, -STAND_IN)),
        Rays::new((STAND_IN, 0.0), over_top),
        Rays::new(over_top, (STAND_IN + settings.stand_height, -STAND_IN)),
    ];
    let parts = rays.each_ref().map(|it| it.bounds(places[places.len() - 1]));
    let whole = parts.into_iter().fold(parts[0], union);
    let region = Region::new(first, Mat3::from_cols(along, up, out), whole);
    site.surface.faces_in(&region, parts, |face, triangle| {
        rays.iter_mut().for_each(|rays| rays.meet(face, triangle, &places));
    });

    let [palms, wrists, walls, floors, fences, ceilings] = &rays;
    let least_up = settings.max_slope.to_radians().cos();
    let about = |at: usize| {
        let room_above = floors.hit(at).is_some_and(|(share, floor)| {
            let headroom = 2.0 * STAND_IN * share + settings.stand_height * ceilings.shares[at];
            site.surface.normal(floor).dot(up) >= least_up
                && fences.hit(at).is_none()
                && headroom > settings.stand_height
        });
        let faces_out = |(_, wall)| site.surface.normal(wall).dot(out) > 0.5;
        Surroundings {
            nose: settings.max_bevel * (1.0 - palms.shares[at].min(wrists.shares[at])).max(0.0),
            wall_below: walls.hit(at).is_some_and(faces_out),
            room_above,
        }
    };
    (0..spans.len()).map(about).collect()
}

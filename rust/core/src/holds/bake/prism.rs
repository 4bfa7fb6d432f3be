//! A convex space that runs along X without end. A bake spends most of its time clipping to these.

use glam::{Vec3, Vec4};

use super::clearance::Interval;

/// Four cuts leave at most seven corners, or one more through rounding.
const MOST_CORNERS: usize = 8;

/// Four sides, one in each lane. A point lies `y * per_y + z * per_z + base` inside each.
#[derive(Clone, Copy)]
pub struct Prism {
    per_y: Vec4,
    per_z: Vec4,
    base: Vec4,
}

/// How far a corner lies inside each side, and its X.
type Corner = (Vec4, f32);

impl Prism {
    /// Between two depths, above one line and below another. A line is a height at Z = 0 and a slope.
    pub fn new(depths: Interval, floor: (f32, f32), ceiling: (f32, f32)) -> Self {
        Self {
            per_y: Vec4::new(0.0, 0.0, 1.0, -1.0),
            per_z: Vec4::new(1.0, -1.0, -floor.1, ceiling.1),
            base: Vec4::new(-depths.0, depths.1, -floor.0, ceiling.0),
        }
    }

    /// How far along X the triangle's part inside this prism lies.
    #[inline]
    pub fn clip(&self, [a, b, c]: &[Vec3; 3]) -> Option<Interval> {
        let corner = |at: &Vec3| (at.y * self.per_y + at.z * self.per_z + self.base, at.x);
        let [a, b, c] = [corner(a), corner(b), corner(c)];
        let outside = |corner: Corner| corner.0.cmplt(Vec4::ZERO).bitmask();
        if outside(a) & outside(b) & outside(c) != 0 {
            return None;
        }
        cut([a, b, c], outside(a) | outside(b) | outside(c))
    }
}

/// `sides` has a bit for each side that crosses the triangle.
fn cut(triangle: [Corner; 3], sides: u32) -> Option<Interval> {
    let [mut corners, mut kept] =
        [&mut [triangle[0]; MOST_CORNERS], &mut [triangle[0]; MOST_CORNERS]];
    corners[..3].copy_from_slice(&triangle);
    let mut count = 3;
    for side in (0..4).filter(|side| sides >> side & 1 != 0) {
        let (mut from, mut next) = (&corners[count - 1], 0);
        let mut keep = |corner: Corner| {
            kept[next.min(MOST_CORNERS - 1)] = corner;
            next += 1;
        };
        for to in &corners[..count] {
            let (before, after) = (from.0[side], to.0[side]);
            if (before < 0.0) != (after < 0.0) {
                let share = before / (before - after);
                keep((from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share));
            }
            if after >= 0.0 {
                keep(*to);
            }
            from = to;
        }
        if next == 0 {
            return None;
        }
        (corners, kept, count) = (kept, corners, next.min(MOST_CORNERS));
    }
    corners[..count].iter().map(|&(_, x)| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

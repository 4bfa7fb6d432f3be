//! Fits the tube's cross-sections to its path, so that no face is ever turned inside out.

use glam::Vec3A;

use crate::motion::ease;

/// The cosines of the turns at which a corner starts to be rounded, and is cut off altogether.
const CORNER: [f32; 2] = [0.5, 0.1];
/// The most that the skin turns about the path from ring to ring, in radians.
const MOST_ROLL: f32 = 0.45;
/// The share of the way to the next ring that a ring may lean on the inside of a bend.
const MOST_LEAN: f32 = 0.42;
/// The most that the radius changes along a length of path, short of the ends.
const STEEPEST: f32 = 0.7;

/// One cross-section, from the hand.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ring {
    pub center: Vec3A,
    /// Of unit length and at right angles: toward the tip, and the side that has the suckers.
    pub along: Vec3A,
    pub belly: Vec3A,
    pub radius: f32,
    /// The distance to the next ring.
    pub gap: f32,
}

/// Rounds off the corners that a sudden change in a curve puts in the path. Its ends stay.
pub fn unkink(rings: &mut [Ring]) {
    // A hairpin gives way by one ring in each round.
    for _ in 0..2 * rings.len() {
        let mut is_smooth = true;
        for index in 1..rings.len() - 1 {
            let [before, here, after] = [index - 1, index, index + 1].map(|it| rings[it].center);
            let (from, to) = (here - before, after - here);
            let (agreement, lengths) = (from.dot(to), from.length_squared() * to.length_squared());
            if agreement * agreement.abs() < CORNER[0] * CORNER[0] * lengths {
                let share =
                    ease::inverse_lerp_clamped(CORNER[0], CORNER[1], agreement / lengths.sqrt());
                rings[index].center = here.lerp(before.midpoint(after), share);
                is_smooth &= share < 0.5;
            }
        }
        if is_smooth {
            break;
        }
    }
}

/// Turns each ring to the path. One that would cut its neighbour on a tight bend is made thinner,
/// and the skin twists only so fast.
pub fn orient(rings: &mut [Ring]) {
    let last = rings.len() - 1;
    let mut way = (rings[1].center - rings[0].center).normalize_or(Vec3A::Z);
    let (mut gap_before, mut radius_before) = (f32::MAX, f32::MAX);
    for index in 0..last {
        let step = rings[index + 1].center - rings[index].center;
        let ring = &mut rings[index];
        ring.gap = step.length();
        let next = if ring.gap > 1e-12 { step / ring.gap } else { way };
        ring.along = (way + next).normalize_or(next);
        let (lean, upright) = (ring.along.cross(next).length(), ring.along.dot(next));
        let room = MOST_LEAN * ring.gap.min(gap_before) * upright / lean.max(1e-6);
        ring.radius = ring.radius.min(room).min(radius_before + STEEPEST * gap_before);
        (way, gap_before, radius_before) = (next, ring.gap, ring.radius);
    }
    for index in (1..last - 1).rev() {
        let most = rings[index + 1].radius + STEEPEST * rings[index].gap;
        rings[index].radius = rings[index].radius.min(most);
    }
    // A rim that flared just before a blunt end would be too sharp for its normals.
    for (rim, inner) in [(1, 2), (last - 1, last - 2)] {
        rings[rim].radius = rings[rim].radius.min(rings[inner].radius);
    }
    (rings[0].radius, rings[last].radius) = (0.0, 0.0);
    (rings[last].along, rings[last].gap) = (way, 0.0);
    rings[0].belly = at_right_angles(rings[0].belly, rings[0].along);
    for index in 1..=last {
        let (before, ring) = (rings[index - 1], &mut rings[index]);
        let way = (ring.center - before.center).normalize_or(before.along);
        let carried = carry(carry(before.belly, before.along, way), way, ring.along);
        let wanted = ring.belly - ring.along * ring.belly.dot(ring.along);
        // On the inside of a bend the rings are close, and a little roll shears the faces a lot.
        let lean = |ring: &Ring| ring.radius * ring.along.cross(way).length();
        let closest = (before.gap - lean(&before) - lean(ring)).max(0.0);
        let most = MOST_ROLL.min(0.7 * closest / ring.radius.max(before.radius).max(1e-12));
        let rolled = carried + (wanted - carried).clamp_length_max(most);
        ring.belly = at_right_angles(rolled, ring.along);
    }
}

/// `vector`, which lies across `from`, after the shortest turn from there to `to`.
fn carry(vector: Vec3A, from: Vec3A, to: Vec3A) -> Vec3A {
    vector - (from + to) * (vector.dot(to) / (1.0 + from.dot(to)).max(1e-4))
}

/// The unit vector nearest `vector` that lies across the unit `axis`.
pub fn at_right_angles(vector: Vec3A, axis: Vec3A) -> Vec3A {
    let across = vector - axis * vector.dot(axis);
    let length = across.length();
    if length > 1e-4 { across / length } else { axis.any_orthonormal_vector() }
}

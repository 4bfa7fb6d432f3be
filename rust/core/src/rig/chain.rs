//! IK for a leg of two or more segments.
//!
//! One number opens or folds every joint together, each the way that it bends at rest, until the
//! chain spans the distance to its target. The chain then swings there by the shortest turn. The
//! pose depends on the target alone and changes smoothly with it, so nothing flips or drifts.

use std::f32::consts::{PI, TAU};

use glam::{Quat, Vec2, Vec3};

use crate::motion::{direction_or, flatten, turn_between};

/// A joint that bends less than this at rest, in radians, shows no way of its own.
const SLIGHT_BEND: f32 = 0.09;
const TIGHTEST_BEND: f32 = 2.95;
/// The amounts of bend at which a chain is straight, as at rest, and fully folded.
const STRAIGHT: f32 = 0.0;
const AT_REST: f32 = 1.0;
const FOLDED: f32 = 2.0;

/// Headings are angles about the hinge.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Segment {
    rest: Vec3,
    /// As seen along the hinge.
    length: f32,
    rest_heading: f32,
    /// How far the heading turns from straight to the rest, and from there to folded.
    opening: f32,
    folding: f32,
}

impl Segment {
    /// The heading, and its rate of change with `bend`.
    fn heading(&self, bend: f32) -> (f32, f32) {
        let rate = if bend < AT_REST { self.opening } else { self.folding };
        (self.opening + (bend - AT_REST) * rate, rate)
    }
}

/// A chain at rest. Solved rotations are turns from this rest, so bone roll plays no part.
#[derive(Clone, Debug, PartialEq)]
pub struct ChainRest {
    segments: Vec<Segment>,
    along: Vec3,
    hinge: Vec3,
    /// The bend past which the end would move away from the start again.
    most_bend: f32,
    /// The distances spanned when straight, at rest and at `most_bend`.
    spans: [f32; 3],
}

impl ChainRest {
    /// `joints` runs from the start to the end. A chain that is straight bends toward `pole`.
    /// `None` with fewer than two segments that have a length.
    pub fn new(joints: &[Vec3], pole: Vec3) -> Option<Self> {
        let steps = || joints.windows(2).map(|pair| pair[1] - pair[0]);
        let length: f32 = steps().map(Vec3::length).sum();
        if steps().filter(|step| step.length() > 1e-3 * length).count() < 2 {
            return None;
        }
        let along = ((joints[joints.len() - 1] - joints[0]) / length).try_normalize()?;
        let offsets = joints.iter().map(|&joint| flatten(joint - joints[0], along) / length);
        let bulge = offsets.max_by(|a, b| a.length().total_cmp(&b.length()))?;
        let slants = || steps().map(|step| flatten(step.normalize_or_zero(), along));
        let is_bent = slants().any(|slant| slant.length() > SLIGHT_BEND / 2.0);
        // A zigzag hardly bulges, so its plane is the one that its segments slant in most.
        let lean = |side: Vec3, _| {
            slants().map(|slant| slant * slant.dot(side)).sum::<Vec3>().normalize_or_zero()
        };
        let side = if is_bent { (0..4).fold(bulge, lean) } else { flatten(pole, along) };
        let side = direction_or(side, along.any_orthonormal_vector());
        let mut segments = flat_segments(steps(), along, side, length);
        plan_bends(&mut segments, is_bent);
        let hinge = along.cross(side);
        let mut rest = Self { segments, along, hinge, most_bend: AT_REST, spans: [0.0; 3] };
        rest.measure();
        Some(rest)
    }

    fn measure(&mut self) {
        const STEP: f32 = 1.0 / 256.0;
        let span = |rest: &Self, bend| rest.chord(bend).0.length();
        // Near no span the chord's direction spins, and the chain would spin with it.
        let floor = 0.1 * span(self, STRAIGHT);
        while self.most_bend < FOLDED
            && (floor..span(self, self.most_bend)).contains(&span(self, self.most_bend + STEP))
        {
            self.most_bend += STEP;
        }
        self.spans = [STRAIGHT, AT_REST, self.most_bend].map(|bend| span(self, bend));
    }

    /// The furthest that the end can be from the start.
    pub fn longest(&self) -> f32 {
        self.spans[0]
    }

    /// The nearest that the end can be to the start.
    pub fn shortest(&self) -> f32 {
        self.spans[2]
    }

    /// The end's place in the chain's plane, and its rate of change with `bend`.
    fn chord(&self, bend: f32) -> (Vec2, Vec2) {
        self.segments.iter().fold((Vec2::ZERO, Vec2::ZERO), |(end, motion), segment| {
            let (heading, rate) = segment.heading(bend);
            let step = Vec2::from_angle(heading) * segment.length;
            (end + step, motion + step.perp() * rate)
        })
    }

    /// Newton's method, kept inside a shrinking bracket.
    fn bend_for(&self, span: f32) -> f32 {
        const MOST_ROUNDS: usize = 24;
        let [longest, at_rest, shortest] = self.spans;
        if span >= longest || span <= shortest {
            return if span >= longest { STRAIGHT } else { self.most_bend };
        }
        let (mut low, mut high, mut bend) = if span > at_rest {
            (STRAIGHT, AT_REST, ((longest - span) / (longest - at_rest)).sqrt())
        } else {
            let share = (at_rest - span) / (at_rest - shortest);
            (AT_REST, self.most_bend, AT_REST + share * (self.most_bend - AT_REST))
        };
        for _ in 0..MOST_ROUNDS {
            let (end, motion) = self.chord(bend);
            let excess = end.length() - span;
            if excess.abs() < 2e-6 * longest {
                break;
            }
            *(if excess > 0.0 { &mut low } else { &mut high }) = bend;
            let next = bend - excess * end.length() / end.dot(motion);
            bend = if next > low && next < high { next } else { low.midpoint(high) };
        }
        bend
    }
}

/// Lays the segments in the plane of `along` and `side`. One with no length follows the last.
fn flat_segments(
    steps: impl Iterator<Item = Vec3>,
    along: Vec3,
    side: Vec3,
    total: f32,
) -> Vec<Segment> {
    let mut heading = 0.0;
    let lay = |rest: Vec3| {
        let flat = Vec2::new(rest.dot(along), rest.dot(side));
        if flat.length() > 1e-4 * total {
            heading += (flat.to_angle() - heading + PI).rem_euclid(TAU) - PI;
        }
        Segment { rest, length: flat.length(), rest_heading: heading, opening: 0.0, folding: 0.0 }
    };
    steps.map(lay).collect()
}

/// Sets how each joint opens and folds. One with no way of its own arches the chain.
fn plan_bends(segments: &mut [Segment], is_bent: bool) {
    for joint in 1..segments.len() {
        let (before, after) = (segments[joint - 1], &mut segments[joint]);
        let angle = if is_bent { after.rest_heading - before.rest_heading } else { 0.0 };
        let way = if angle > SLIGHT_BEND { 1.0 } else { -1.0 };
        let fold = (TIGHTEST_BEND - angle.abs()).max(0.0);
        after.opening = before.opening + angle;
        after.folding = before.folding + way * fold;
    }
}

/// One solve, in the space of the rest.
#[derive(Clone, Copy, Debug)]
pub struct ChainJob {
    pub start: Vec3,
    /// Out of range, the chain points at it and comes as near as it can. One that is not finite,
    /// or is at the start, leaves the chain pointing as at rest. The pose is smooth everywhere but
    /// straight opposite that.
    pub target: Vec3,
}

impl ChainJob {
    pub fn solve<'a>(&self, rest: &'a ChainRest) -> ChainSolution<'a> {
        let reach = self.target - self.start;
        let bend = if reach.is_finite() { rest.bend_for(reach.length()) } else { AT_REST };
        ChainSolution {
            rest,
            start: self.start,
            bend,
            chord_heading: rest.chord(bend).0.to_angle(),
            swing: turn_between(rest.along, reach),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ChainSolution<'a> {
    rest: &'a ChainRest,
    start: Vec3,
    bend: f32,
    chord_heading: f32,
    swing: Quat,
}

impl ChainSolution<'_> {
    /// Each segment's turn from its rest.
    pub fn turns(&self) -> impl Iterator<Item = Quat> {
        self.rest.segments.iter().map(|segment| {
            let angle = segment.heading(self.bend).0 - self.chord_heading - segment.rest_heading;
            self.swing * Quat::from_axis_angle(self.rest.hinge, angle)
        })
    }

    /// Where each segment ends.
    pub fn joints(&self) -> impl Iterator<Item = Vec3> {
        self.turns().zip(&self.rest.segments).scan(self.start, |joint, (turn, segment)| {
            *joint += turn * segment.rest;
            Some(*joint)
        })
    }
}

#[cfg(test)]
mod tests;

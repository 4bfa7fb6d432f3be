//! A row of joints at rest.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::lay::midway;
use crate::motion::{Frame, aim, direction_or, turn_between};

/// A body within 30° of one of its model's axes was made to travel along that axis.
const AXIS_SNAP: f32 = 0.866;
/// A body that doubles back by more than this share of its length rests in a coil.
const MOST_DOUBLING_BACK: f32 = 0.1;
/// The least share of the body's length over which its heading takes up a turn.
const LEAST_TURN_SPAN: f32 = 0.01;

/// The straight piece from one joint to the next, in the space of the body's axis.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Link {
    pub length: f32,
    /// Zero where the joints share a place.
    pub direction: Vec3,
    /// Where its far joint lies.
    pub end: Vec3,
    /// From the space of the pose that it was measured in, into the axis's.
    pub from_pose: Quat,
}

impl Link {
    /// How far it has turned from its pose, once it is laid between two joints.
    pub fn turn(&self, start: Frame, end: Frame) -> Quat {
        let mut chord = end.position - start.position;
        if chord.length_squared() < 0.998 * self.length * self.length {
            // A folded link points across the fold, so that it swings round and does not flip.
            let across = midway(start.rotation, end.rotation) * self.direction;
            chord += across * (self.length - chord.length());
        }
        turn_between(start.rotation * self.direction, chord) * start.rotation * self.from_pose
    }
}

/// Joints at fixed distances, each with its offset from an axis through the first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Spine {
    links: Vec<Link>,
    axis: Frame,
    length: f32,
    turn_span: f32,
    is_uncoiled: bool,
}

impl Spine {
    /// Takes two or more joints at rest, head first. The back faces +Y, unless the body lies along
    /// Y: then it faces whichever way along Z is nearer `up_hint`.
    pub fn new(joints: &[Vec3], up_hint: Vec3) -> Self {
        let axis = Frame::new(joints[0], axis_along(joints[joints.len() - 1] - joints[0], up_hint));
        let places: Vec<_> = joints.iter().map(|&joint| axis.local_point(joint)).collect();
        let length: f32 = places.windows(2).map(|at| at[0].distance(at[1])).sum();
        let link = |at: &[Vec3]| Link {
            length: at[0].distance(at[1]),
            direction: direction_or((at[1] - at[0]) / length, Vec3::ZERO),
            end: at[1],
            from_pose: axis.rotation.inverse(),
        };
        let mut links: Vec<_> = places.windows(2).map(link).collect();
        let doubled: f32 =
            links.iter().map(|link| link.length * (-link.direction.z).max(0.0)).sum();
        let is_uncoiled = doubled > MOST_DOUBLING_BACK * length;
        if is_uncoiled {
            uncoil(&mut links);
        }
        let mut spine = Self { links, axis, is_uncoiled, ..Self::default() };
        spine.set_lengths(places.windows(2).map(|at| at[0].distance(at[1])));
        spine
    }

    /// Gives each link a new length along its own direction. Further links go along the axis.
    pub fn set_lengths(&mut self, lengths: impl ExactSizeIterator<Item = f32>) {
        let straight =
            Link { length: 0.0, direction: Vec3::Z, end: Vec3::ZERO, from_pose: Quat::IDENTITY };
        self.links.resize(lengths.len(), straight);
        let (mut end, mut widest) = (Vec3::ZERO, 0.0_f32);
        self.length = 0.0;
        for (link, length) in self.links.iter_mut().zip(lengths) {
            end += link.direction * length;
            (link.length, link.end) = (length, end);
            self.length += length;
            widest = widest.max(end.truncate().length());
        }
        self.turn_span = LEAST_TURN_SPAN.max(widest / self.length);
    }

    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The head's frame at rest: +Z is toward the tail and +Y out of the back.
    pub fn axis(&self) -> Frame {
        self.axis
    }

    pub fn length(&self) -> f32 {
        self.length
    }

    /// Offsets swing with the heading, which must turn no faster than they can follow.
    pub fn turn_span(&self) -> f32 {
        self.turn_span
    }

    /// Whether it was pulled straight, and so differs from the pose that it was made from.
    pub fn is_uncoiled(&self) -> bool {
        self.is_uncoiled
    }
}

/// The rotation whose +Z is along a body that reaches along `line`.
pub fn axis_along(line: Vec3, up_hint: Vec3) -> Quat {
    let line = line.normalize_or(Vec3::NEG_Z);
    let axis = Vec3::AXES.into_iter().find(|axis| axis.dot(line).abs() > AXIS_SNAP);
    let back = axis.map_or(line, |axis| axis * axis.dot(line).signum());
    aim(back, if back.y.abs() < 0.7 { Vec3::Y } else { Vec3::Z * up_hint.z.signum() })
}

/// A coil has no axis to keep offsets from, so it is pulled straight.
fn uncoil(links: &mut [Link]) {
    let mut turn = Quat::IDENTITY;
    for link in links {
        let direction = turn * link.direction;
        let level = Quat::from_rotation_y(-direction.x.atan2(direction.z));
        turn = turn_between(level * direction, Vec3::Z) * level * turn;
        link.from_pose = turn * link.from_pose;
        link.direction = turn * link.direction;
    }
}

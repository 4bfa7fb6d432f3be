//! A row of joints, and how it lies along a path.

use glam::{Quat, Vec3};

use crate::motion::{Frame, aim, direction_or, flatten, turn_between};

/// A body within 30° of one of its model's axes was made to travel along that axis.
const AXIS_SNAP: f32 = 0.866;
/// A body that doubles back by more than this share of its length rests in a coil.
const MOST_DOUBLING_BACK: f32 = 0.1;
/// The least share of the body's length over which its heading takes up a turn.
const LEAST_TURN_SPAN: f32 = 0.01;

/// The straight piece from one joint to the next, in the space of the body's axis.
#[derive(Clone, Copy, Debug)]
struct Link {
    length: f32,
    /// Zero where the joints share a place.
    direction: Vec3,
    /// Where its far joint lies, across the axis.
    offset: Vec3,
    /// From the rest pose's space into the axis's.
    from_rest: Quat,
}

/// Joints at fixed distances, each with its offset from an axis through the first.
#[derive(Clone, Debug)]
pub struct Spine {
    links: Vec<Link>,
    axis: Frame,
    length: f32,
}

impl Spine {
    /// Takes two or more joints at rest, head first. The back faces +Y, unless the body lies along
    /// Y: then it faces whichever way along Z is nearer `up_hint`.
    pub fn new(joints: &[Vec3], up_hint: Vec3) -> Self {
        let back = axis_along(joints[joints.len() - 1] - joints[0]);
        let up = if back.y.abs() < 0.7 { Vec3::Y } else { Vec3::Z * up_hint.z.signum() };
        let axis = Frame::new(joints[0], aim(back, up));
        let places: Vec<_> = joints.iter().map(|&joint| axis.local_point(joint)).collect();
        let length: f32 = places.windows(2).map(|at| at[0].distance(at[1])).sum();
        let link = |at: &[Vec3]| Link {
            length: at[0].distance(at[1]),
            direction: direction_or((at[1] - at[0]) / length, Vec3::ZERO),
            offset: flatten(at[1], Vec3::Z),
            from_rest: axis.rotation.inverse(),
        };
        let mut links: Vec<_> = places.windows(2).map(link).collect();
        let doubled: f32 =
            links.iter().map(|link| link.length * (-link.direction.z).max(0.0)).sum();
        if doubled > MOST_DOUBLING_BACK * length {
            uncoil(&mut links);
        }
        Self { links, axis, length }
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
        let widest = self.links.iter().map(|link| link.offset.length()).fold(0.0, f32::max);
        (widest / self.length).max(LEAST_TURN_SPAN)
    }

    /// Puts each joint where `path` first comes one link's length from the joint before.
    ///
    /// `path` runs backward from the head, and is continued straight past its end. `shift` moves
    /// the head off it, and fades out toward the tail. `joints` gets each joint's place, with the
    /// path's heading there.
    pub fn lay(&self, mut path: impl Iterator<Item = Frame>, shift: Vec3, joints: &mut Vec<Frame>) {
        joints.clear();
        let Some(mut near) = path.next() else { return };
        let mut after =
            |last: Frame| path.next().unwrap_or_else(|| last.moved(last.z() * self.length));
        let mut far = after(near);
        let (mut joint, mut left) = (near.position + shift, self.length);
        joints.push(near.moved(shift));
        for link in &self.links {
            left -= link.length;
            let shift = shift * (left / self.length).powi(2);
            let reach = |frame: Frame| frame.point(link.offset) + shift - joint;
            while reach(far).length_squared() < link.length * link.length {
                (near, far) = (far, after(far));
            }
            let (from, to) = (reach(near), reach(far));
            let share = sphere_exit(from, to, link.length);
            near = near.lerp(far, share);
            joint += from.lerp(to, share).normalize_or(near.z()) * link.length;
            joints.push(Frame::new(joint, near.rotation));
        }
    }

    /// How far a link has turned from rest, given the `joints` that [`Self::lay`] made.
    pub fn turn_of(&self, link: usize, joints: &[Frame]) -> Quat {
        let (start, end, link) = (joints[link], joints[link + 1], &self.links[link]);
        let swing = turn_between(start.rotation * link.direction, end.position - start.position);
        swing * start.rotation * link.from_rest
    }
}

fn axis_along(line: Vec3) -> Vec3 {
    let line = line.normalize_or(Vec3::NEG_Z);
    let axis = Vec3::AXES.into_iter().find(|axis| axis.dot(line).abs() > AXIS_SNAP);
    axis.map_or(line, |axis| axis * axis.dot(line).signum())
}

/// A coil has no axis to keep offsets from, so it is pulled straight.
fn uncoil(links: &mut [Link]) {
    let mut turn = Quat::IDENTITY;
    for link in links {
        let direction = turn * link.direction;
        let level = Quat::from_rotation_y(-direction.x.atan2(direction.z));
        turn = turn_between(level * direction, Vec3::Z) * level * turn;
        link.from_rest = turn * link.from_rest;
        (link.direction, link.offset) = (turn * link.direction, Vec3::ZERO);
    }
}

/// The share of the way from `from` to `to` at which it leaves a sphere about the origin.
fn sphere_exit(from: Vec3, to: Vec3, radius: f32) -> f32 {
    let Some(direction) = (to - from).try_normalize() else { return 0.0 };
    let half_chord = (radius * radius - flatten(from, direction).length_squared()).max(0.0).sqrt();
    ((half_chord - from.dot(direction)) / from.distance(to)).clamp(0.0, 1.0)
}

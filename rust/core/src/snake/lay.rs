//! Steps along a path in straight links.

use glam::{Quat, Vec3, Vec4};

use crate::motion::{Frame, flatten};

/// A folding link is walked in steps of this share of its length.
const FOLD_STEP: f32 = 1.0 / 16.0;
const MOST_FOLD_STEPS: usize = 1024;
/// A link that has doubled back by this share of its length is measured wholly along the path.
const FULL_FOLD: f32 = 0.1;

/// A place on a path, which is continued straight past its end.
struct Cursor<P> {
    path: P,
    near: Frame,
    far: Frame,
    /// How far each piece of the continuation goes.
    stride: f32,
    /// How many more of those this link may take. Far from the origin they gain nothing.
    strides_left: u8,
}

/// Puts each joint where `path` first comes one link's length from the joint before.
///
/// `path` runs backward from the head. Each link is a length, and its far joint's offset from the
/// path. `joints` gets each joint's place, with the path's heading there.
pub fn lay(
    mut path: impl Iterator<Item = Frame>,
    links: impl Iterator<Item = (f32, Vec3)>,
    may_fold: bool,
    joints: &mut Vec<Frame>,
) {
    joints.clear();
    let Some(head) = path.next() else { return };
    let mut cursor = Cursor { path, near: head, far: head, stride: 0.0, strides_left: 0 };
    let mut joint = head.position;
    joints.push(head);
    for (length, offset) in links {
        (cursor.stride, cursor.strides_left) = (4.0 * (length + offset.length()), 8);
        joint += cursor.step(length, may_fold, |frame| frame.point(offset) - joint);
        joints.push(Frame::new(joint, cursor.near.rotation));
    }
}

impl<P: Iterator<Item = Frame>> Cursor<P> {
    fn advance(&mut self) {
        self.near = self.far;
        self.far = self.path.next().unwrap_or_else(|| {
            self.strides_left = self.strides_left.saturating_sub(1);
            self.far.moved(self.far.z() * self.stride)
        });
    }

    /// Moves on by one link, and gives that link. `reach` is the link to a place on the path.
    fn step(&mut self, length: f32, may_fold: bool, reach: impl Fn(Frame) -> Vec3) -> Vec3 {
        let start = self.near.position;
        let mut to = reach(self.far);
        while to.length_squared() < length * length && self.strides_left > 0 {
            self.advance();
            let (gone, next) = (self.near.position - start, self.far.position - self.near.position);
            if may_fold && turns_back(gone, next, length) {
                return self.fold(length, reach);
            }
            to = reach(self.far);
        }
        let from = reach(self.near);
        let share = sphere_exit(from, to, length);
        self.near = blend(self.near, self.far, share);
        from.lerp(to, share).normalize_or(self.near.z()) * length
    }

    /// A rigid link cannot slide round a corner that leads back toward its start: its end would
    /// leap across. So the way back counts toward its length, and the link comes out shorter.
    fn fold(&mut self, length: f32, reach: impl Fn(Frame) -> Vec3) -> Vec3 {
        let mut radius = reach(self.near).length();
        let (mut spent, mut fallen) = (radius, 0.0);
        for _ in 0..MOST_FOLD_STEPS {
            let gap = self.near.position.distance(self.far.position);
            let share = (FOLD_STEP * length / gap).min(1.0);
            let next = blend(self.near, self.far, share);
            let rise = reach(next).length() - radius;
            fallen += (-rise).max(0.0);
            let gain = rise.abs().max(gap * share * (fallen / (FULL_FOLD * length)).min(1.0));
            if spent + gain > length {
                self.near = blend(self.near, next, ((length - spent) / gain).clamp(0.0, 1.0));
                break;
            }
            (spent, radius, self.near) = (spent + gain, radius + rise, next);
            if share == 1.0 {
                self.advance();
            }
        }
        reach(self.near).clamp_length_max(length)
    }
}

/// Whether `next` turns from `gone` by more than a right angle and a degree.
fn turns_back(gone: Vec3, next: Vec3, length: f32) -> bool {
    let along = gone.dot(next);
    along < 0.0
        && gone.length_squared() > 1e-4 * length * length
        && along * along > 3e-4 * gone.length_squared() * next.length_squared()
}

/// A cheaper [`Frame::lerp`], for frames that are turned much alike.
pub fn blend(from: Frame, to: Frame, share: f32) -> Frame {
    let position = from.position + (to.position - from.position) * share;
    Frame::new(position, from.rotation.lerp(to.rotation, share))
}

/// Half way between two headings of one path. Their signs tell which way a half turn went.
pub fn midway(from: Quat, to: Quat) -> Quat {
    Vec4::from(from + to).try_normalize().map_or(from, Quat::from_vec4)
}

/// The share of the way from `from` to `to` at which it leaves a sphere about the origin.
fn sphere_exit(from: Vec3, to: Vec3, radius: f32) -> f32 {
    let (direction, distance) = (to - from).normalize_and_length();
    if distance == 0.0 {
        return 0.0;
    }
    let half_chord = (radius * radius - flatten(from, direction).length_squared()).max(0.0).sqrt();
    ((half_chord - from.dot(direction)) / distance).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_ends_where_floats_are_coarser_than_a_link() {
        let (head, mut joints) = (Frame::at(Vec3::splat(9e8)), Vec::new());
        lay([head].into_iter(), [(0.4, Vec3::ZERO); 3].into_iter(), true, &mut joints);
        assert!(joints.len() == 4 && joints.iter().all(Frame::is_finite));
    }
}

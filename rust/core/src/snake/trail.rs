//! The path that a head has taken, pinned to whatever it passed over.

mod drawn;
mod walls;

use std::collections::VecDeque;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::heading::Heading;
use super::survey::{Room, ground};
use super::{Head, SnakeSettings};
use crate::motion::Frame;
use crate::world::{Anchor, Hit, SupportId, Supports, World};

/// The least gap between points, in body lengths.
const SPACING: f32 = 1.0 / 256.0;
/// How many body lengths are remembered. The second is for backing up.
const KEPT_LENGTHS: f32 = 2.0;
/// The body lengths between looks at the ground, and between looks at the walls too.
const GROUND_SPACING: f32 = 1.0 / 16.0;
const WALL_SPACING: f32 = 1.0 / 48.0;
/// Colliders can come a few ticks after their nodes, so a new trail keeps looking this long.
const SETTLING_TICKS: u8 = 3;
/// The cosine of the widest angle from straight back that is still backing up.
const BACKING_CONE: f32 = 0.7;
/// The same for going back over the last of the path.
const RETRACING_CONE: f32 = 0.85;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Point {
    anchor: Anchor,
    pitching: f32,
    /// Body lengths from the point before.
    run: f32,
    /// Of the surface under it, in its support's space.
    normal: Option<Vec3>,
    room: Room,
}

/// The last two body lengths of a head's path.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trail {
    /// Newest first.
    points: VecDeque<Point>,
    /// The sum of their runs.
    kept: f64,
    /// Where each of their supports was at the last tick, so that they stay when it is freed.
    supports: Vec<(SupportId, Frame)>,
    last_head: Anchor,
    settling: u8,
    /// What a length is, in metres.
    body_length: f32,
    /// The lengths from the trail's start to its newest point.
    travelled: f64,
    /// The room at the last look, and the lengths gone since.
    room: Room,
    unseen: f32,
    is_new: bool,
    /// Whether the last step laid a point, which a head drawn between ticks has yet to reach.
    has_laid: bool,
}

impl Trail {
    /// No trail holds more, however long it runs.
    pub const MOST_POINTS: usize = (KEPT_LENGTHS / SPACING) as usize + 2;

    /// Forgets the path, so that the body lies straight behind its head.
    pub fn reset(&mut self) {
        self.points.clear();
        self.supports.clear();
        (self.kept, self.travelled, self.unseen, self.room) = (0.0, 0.0, 0.0, Room::OPEN);
    }

    /// Whether the last step began it afresh.
    pub fn is_new(&self) -> bool {
        self.is_new
    }

    pub fn point_count(&self) -> usize {
        self.points.len()
    }

    /// Records where the head is at this tick.
    pub fn step(&mut self, head: &Head, settings: &SnakeSettings, world: &impl World) {
        for (support, frame) in &mut self.supports {
            *frame = world.frame_of(*support).unwrap_or(*frame);
        }
        self.rescale(head.body_length);
        self.has_laid = false;
        let motion = head.frame.position - self.place(world, &self.last_head).position;
        self.is_new = self.points.is_empty() || is_teleport(motion, head, settings);
        if self.is_new {
            let surface = ground(head, head.frame.y(), settings, world);
            self.settling = if surface.is_none() { SETTLING_TICKS } else { 0 };
            self.start(head, surface, settings, world);
        } else if let Some(surface) = self.late_ground(head, settings, world) {
            self.start(head, Some(surface), settings, world);
        } else if !self.back_up(head, motion, world) && !self.retrace(head, motion, world) {
            self.extend(head, settings, world);
        }
        let support = self.points[0].anchor.support;
        self.last_head = Anchor { support, local: self.base(world, support).local(head.frame) };
    }

    /// Keeps what is counted in body lengths true when the body grows or shrinks.
    fn rescale(&mut self, body_length: f32) {
        let ratio = self.body_length / body_length;
        if (ratio - 1.0).abs() > 1e-3 {
            self.body_length = body_length;
            for point in &mut self.points {
                point.run *= ratio;
                point.room = point.room.with(point.room, |room, _| room * ratio);
            }
            self.kept = self.points.iter().map(|point| f64::from(point.run)).sum();
        }
    }

    fn late_ground(
        &mut self,
        head: &Head,
        settings: &SnakeSettings,
        world: &impl World,
    ) -> Option<Hit> {
        self.settling = self.settling.checked_sub(1)?;
        ground(head, head.frame.y(), settings, world).inspect(|_| self.settling = 0)
    }

    /// Begins with a straight path behind the head.
    fn start(
        &mut self,
        head: &Head,
        surface: Option<Hit>,
        settings: &SnakeSettings,
        world: &impl World,
    ) {
        self.reset();
        self.has_laid = true;
        let lain_on = surface.filter(|_| settings.faces_surface());
        let first = lain_on.map_or_else(|| head.lying(settings), |hit| head.rolled_to(hit.normal));
        let room = self.look_round(first, head, settings, world);
        let behind = first.moved(first.z() * head.body_length * KEPT_LENGTHS);
        for (frame, run) in [(behind, 0.0), (first, KEPT_LENGTHS)] {
            let point = self.pin(world, surface, frame);
            self.points.push_front(Point { run, room, ..point });
            self.kept += f64::from(run);
        }
    }

    /// A head that moves tail first down its own trail takes it up again, and so pushes the body.
    fn back_up(&mut self, head: &Head, motion: Vec3, world: &impl World) -> bool {
        let back = self.place(world, &self.points[0].anchor).z();
        if motion.dot(head.frame.z()) <= 0.0 || motion.dot(back) <= BACKING_CONE * motion.length() {
            return false;
        }
        loop {
            let newest = self.points[0];
            let passed = self.place(world, &newest.anchor).local_point(head.frame.position).z;
            if passed <= 0.0 {
                return true;
            }
            if self.points.len() == 1 {
                self.points[0].anchor.local.position += newest.anchor.local.z() * passed;
                self.travelled -= f64::from(passed / head.body_length);
                return true;
            }
            self.forget_newest();
        }
    }

    /// A head that bobs, jumps or sidles on the spot takes up the path that it has just laid, or
    /// the body would pile up there.
    fn retrace(&mut self, head: &Head, motion: Vec3, world: &impl World) -> bool {
        let Some(way) = motion.try_normalize() else { return false };
        while self.points.len() > 1 && way.dot(head.frame.z()).abs() < BACKING_CONE {
            let [newest, before] =
                [0, 1].map(|at| self.place(world, &self.points[at].anchor).position);
            if way.dot((before - newest).normalize_or_zero()) < RETRACING_CONE {
                break;
            }
            if (head.frame.position - newest).dot(before - newest) <= 0.0 {
                return true;
            }
            self.forget_newest();
        }
        false
    }

    fn forget_newest(&mut self) {
        let run = self.points.pop_front().map_or(0.0, |newest| f64::from(newest.run));
        (self.kept, self.travelled) = (self.kept - run, self.travelled - run);
    }

    fn extend(&mut self, head: &Head, settings: &SnakeSettings, world: &impl World) {
        let (newest, position) = (self.points[0], head.frame.position);
        let run = position.distance(self.place(world, &newest.anchor).position) / head.body_length;
        if run < SPACING {
            return;
        }
        let Heading { rotation, pitching } = self.heading_from(&newest, head, settings, world);
        let frame = Frame::new(position, rotation);
        let last_room = self.room;
        (self.unseen, self.has_laid) = (self.unseen + run, true);
        let point = if self.unseen < head.radius.map_or(GROUND_SPACING, |_| WALL_SPACING) {
            let local = self.base(world, newest.anchor.support).local(frame);
            Point { anchor: Anchor { local, ..newest.anchor }, ..newest }
        } else {
            self.look_round(frame, head, settings, world);
            self.mark_walls(run);
            self.pin(world, ground(head, frame.y(), settings, world), frame)
        };
        // A wall that is gone now may have ended only just.
        let room = self.room.near(last_room, 0.0).near(self.points[0].room, run);
        self.points.push_front(Point { pitching, run, room, ..point });
        self.kept += f64::from(run);
        self.travelled += f64::from(run);
        self.forget_oldest();
        if head.radius.is_some() {
            self.taper(run);
        }
    }

    /// An oldest point's own run leads to one that is already gone, so it does not count.
    fn forget_oldest(&mut self) {
        while let [Some(oldest), Some(next)] =
            [1, 2].map(|back| self.points.get(self.points.len().wrapping_sub(back)).copied())
            && (self.kept - f64::from(oldest.run + next.run) >= f64::from(KEPT_LENGTHS)
                || self.points.len() > Self::MOST_POINTS)
        {
            self.kept -= f64::from(oldest.run);
            self.points.pop_back();
            if oldest.anchor.support != next.anchor.support {
                let points = &self.points;
                self.supports.retain(|(id, _)| points.iter().any(|at| at.anchor.support == *id));
            }
        }
    }

    fn heading_from(
        &self,
        point: &Point,
        head: &Head,
        settings: &SnakeSettings,
        supports: &impl Supports,
    ) -> Heading {
        let base = self.base(supports, point.anchor.support);
        let Frame { position, rotation } = base * point.anchor.local;
        let surface =
            point.normal.filter(|_| settings.faces_surface()).map(|it| base.rotation * it);
        let up = surface.or(settings.fixed_up()).unwrap_or(head.frame.y());
        let heading = Heading { rotation, pitching: point.pitching };
        heading.after(head.frame.position - position, head, up, settings.roll_rate)
    }

    fn pin(&mut self, world: &impl World, surface: Option<Hit>, frame: Frame) -> Point {
        let anchor = Anchor::pin(world, surface.map_or(SupportId::WORLD, |hit| hit.support), frame);
        let base = self.base(world, anchor.support);
        if self.supports.iter().all(|(known, _)| *known != anchor.support) {
            self.supports.push((anchor.support, base));
        }
        let normal = surface.map(|hit| base.rotation.inverse() * hit.normal);
        Point { anchor, normal, ..Point::default() }
    }

    fn place(&self, supports: &impl Supports, anchor: &Anchor) -> Frame {
        self.base(supports, anchor.support) * anchor.local
    }

    fn base(&self, supports: &impl Supports, support: SupportId) -> Frame {
        let last_seen = || Some(self.supports.iter().find(|(known, _)| *known == support)?.1);
        supports.frame_of(support).or_else(last_seen).unwrap_or(Frame::IDENTITY)
    }
}

fn is_teleport(motion: Vec3, head: &Head, settings: &SnakeSettings) -> bool {
    motion.length() > settings.teleport_distance * head.body_length
}

//! The path that a head has taken, pinned to whatever it passed over.

use std::collections::VecDeque;

use glam::Vec3;

use super::SnakeSettings;
use super::heading::Heading;
use crate::motion::Frame;
use crate::world::{Anchor, SupportId, Supports, World};

/// The least gap between points, in body lengths.
const SPACING: f32 = 1.0 / 256.0;
/// How many body lengths are remembered. The second is for backing up.
const KEPT_LENGTHS: f32 = 2.0;
/// Colliders can come a few ticks after their nodes, so a new trail keeps looking this long.
const SETTLING_TICKS: u8 = 3;
/// The cosine of the widest angle from straight back that is still backing up.
const BACKING_CONE: f32 = 0.7;

/// A head at one moment, in world space.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    /// +Z is toward the tail and +Y out of the back.
    pub frame: Frame,
    /// Above zero.
    pub body_length: f32,
    /// The body lengths over which the heading takes up a turn. Above zero.
    pub turn_span: f32,
}

#[derive(Clone, Copy, Debug)]
struct Point {
    anchor: Anchor,
    pitching: f32,
    /// Body lengths from the point before, when it was laid.
    run: f32,
}

/// The last two body lengths of a head's path.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// Newest first.
    points: VecDeque<Point>,
    /// The sum of their runs.
    kept: f64,
    /// Where each of their supports was at the last tick, so that they stay when it is freed.
    supports: Vec<(SupportId, Frame)>,
    last_head: Anchor,
    settling: u8,
}

impl Trail {
    /// No trail holds more, however long it runs.
    pub const MOST_POINTS: usize = (KEPT_LENGTHS / SPACING) as usize + 2;

    /// Forgets the path, so that the body lies straight behind its head.
    pub fn reset(&mut self) {
        self.points.clear();
        self.supports.clear();
        self.kept = 0.0;
    }

    pub fn point_count(&self) -> usize {
        self.points.len()
    }

    /// Records where the head is at this tick. It casts one ray for each point that it lays.
    pub fn step(&mut self, head: &Head, settings: &SnakeSettings, world: &impl World) {
        for (support, frame) in &mut self.supports {
            *frame = world.frame_of(*support).unwrap_or(*frame);
        }
        let motion = head.frame.position - self.place(world, &self.last_head).position;
        if self.points.is_empty() || is_teleport(motion, head, settings) {
            let support = ground(head, settings, world);
            self.settling = if support.is_none() { SETTLING_TICKS } else { 0 };
            self.start(head, support, world);
        } else if let Some(support) = self.late_ground(head, settings, world) {
            self.start(head, Some(support), world);
        } else if !self.back_up(head, motion, world) {
            self.extend(head, settings, world);
        }
        let support = self.points[0].anchor.support;
        self.last_head = Anchor { support, local: self.base(world, support).local(head.frame) };
    }

    /// The path as it is drawn, from `head` backward. It always has a first frame, at the head.
    pub fn frames<'a>(
        &'a self,
        head: &Head,
        settings: &SnakeSettings,
        supports: &'a impl Supports,
    ) -> impl Iterator<Item = Frame> + 'a {
        let (first, skipped) = self.join(head, settings, supports);
        let mut known = (SupportId::WORLD, Frame::IDENTITY);
        let older = self.points.iter().skip(skipped).map(move |Point { anchor, .. }| {
            if known.0 != anchor.support {
                known = (anchor.support, self.base(supports, anchor.support));
            }
            known.1 * anchor.local
        });
        std::iter::once(first).chain(older)
    }

    /// The drawn head's frame, and how many of the newest points to leave out. Under physics
    /// interpolation the head is drawn before it has reached the newest.
    fn join(&self, head: &Head, settings: &SnakeSettings, at: &impl Supports) -> (Frame, usize) {
        let position = head.frame.position;
        let motion = position - self.place(at, &self.last_head).position;
        let Some(newest) = self.points.front().filter(|_| !is_teleport(motion, head, settings))
        else {
            return (head.frame, usize::MAX);
        };
        let frame = self.place(at, &newest.anchor);
        let before = self.points.get(1).map(|point| self.place(at, &point.anchor).position);
        let arrival = before.map_or(-frame.z(), |before| frame.position - before);
        let skipped = usize::from((position - frame.position).dot(arrival) < 0.0);
        let rotation = match self.points.get(skipped) {
            Some(point) => self.heading_from(point, head, settings, at).rotation,
            None => frame.rotation,
        };
        (Frame::new(position, rotation), skipped)
    }

    fn late_ground(
        &mut self,
        head: &Head,
        settings: &SnakeSettings,
        world: &impl World,
    ) -> Option<SupportId> {
        self.settling = self.settling.checked_sub(1)?;
        ground(head, settings, world).inspect(|_| self.settling = 0)
    }

    /// Begins with a straight path behind the head.
    fn start(&mut self, head: &Head, support: Option<SupportId>, world: &impl World) {
        self.reset();
        let behind = head.frame.moved(head.frame.z() * head.body_length * KEPT_LENGTHS);
        for (frame, run) in [(behind, 0.0), (head.frame, KEPT_LENGTHS)] {
            let anchor = self.pin(world, support, frame);
            self.points.push_front(Point { anchor, pitching: 0.0, run });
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
                return true;
            }
            self.kept -= f64::from(newest.run);
            self.points.pop_front();
        }
    }

    fn extend(&mut self, head: &Head, settings: &SnakeSettings, world: &impl World) {
        let (newest, position) = (self.points[0], head.frame.position);
        let run = position.distance(self.place(world, &newest.anchor).position) / head.body_length;
        if run < SPACING {
            return;
        }
        let Heading { rotation, pitching } = self.heading_from(&newest, head, settings, world);
        let anchor = self.pin(world, ground(head, settings, world), Frame::new(position, rotation));
        self.points.push_front(Point { anchor, pitching, run });
        self.kept += f64::from(run);
        self.forget_oldest();
    }

    /// An oldest point's own run leads to one that is already gone, so it does not count.
    fn forget_oldest(&mut self) {
        while let [Some(oldest), Some(next)] =
            [1, 2].map(|back| self.points.get(self.points.len().wrapping_sub(back)).copied())
            && self.kept - f64::from(oldest.run + next.run) >= f64::from(KEPT_LENGTHS)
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
        let Frame { position, rotation } = self.place(supports, &point.anchor);
        let heading = Heading { rotation, pitching: point.pitching };
        heading.after(head.frame.position - position, head, settings.roll_rate)
    }

    fn pin(&mut self, world: &impl World, support: Option<SupportId>, frame: Frame) -> Anchor {
        let anchor = Anchor::pin(world, support.unwrap_or(SupportId::WORLD), frame);
        if self.supports.iter().all(|(known, _)| *known != anchor.support) {
            self.supports.push((anchor.support, self.base(world, anchor.support)));
        }
        anchor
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

fn ground(head: &Head, settings: &SnakeSettings, world: &impl World) -> Option<SupportId> {
    let (from, up) = (head.frame.position, head.frame.y() * head.body_length);
    // From a little above, for a head whose joint slides on the very surface.
    let cast = || world.ray(from + up * SPACING, from - up * settings.ground_reach);
    Some((settings.ground_reach > 0.0).then(cast)??.support)
}

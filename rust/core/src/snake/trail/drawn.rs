//! Reads a trail from where its head is drawn, which can be between two ticks.

use super::{Point, Trail, is_teleport};
use crate::motion::Frame;
use crate::motion::ease::{inverse_lerp_clamped, lerp};
use crate::snake::survey::Room;
use crate::snake::{Head, SnakeSettings};
use crate::world::{SupportId, Supports};

impl Trail {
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

    /// How many body lengths the drawn head has come, and the room at any length behind it. That
    /// is quickest when asked from head to tail.
    pub(in crate::snake) fn rooms<'a, S: Supports>(
        &'a self,
        head: &Head,
        settings: &SnakeSettings,
        supports: &S,
    ) -> (f64, impl FnMut(f32) -> Room + use<'a, S>) {
        let (_, first) = self.join(head, settings, supports);
        let lead = self.points.get(first).map(|point| {
            self.place(supports, &point.anchor).position.distance(head.frame.position)
                / head.body_length
        });
        let unreached: f32 = self.points.iter().take(first).map(|point| point.run).sum();
        let travelled = lead.map_or(0.0, |lead| self.travelled + f64::from(lead - unreached));
        let (mut index, mut start, fits) = (first, lead.unwrap_or(0.0), settings.fit_tunnels);
        let room_at = move |behind: f32| {
            if lead.is_none() || !fits {
                return Room::OPEN;
            }
            while index > first && behind < start {
                index -= 1;
                start -= self.points[index].run;
            }
            while index + 1 < self.points.len() && behind > start + self.points[index].run {
                start += self.points[index].run;
                index += 1;
            }
            let Point { room, run, .. } = self.points[index];
            let older = self.points.get(index + 1).map_or(room, |point| point.room);
            room.with(older, |new, old| {
                lerp(new, old, inverse_lerp_clamped(start, start + run, behind))
            })
        };
        (travelled, room_at)
    }

    /// The drawn head's frame, and how many of the newest points to leave out. Under physics
    /// interpolation the head is drawn before it has reached the newest.
    fn join(&self, head: &Head, settings: &SnakeSettings, at: &impl Supports) -> (Frame, usize) {
        let position = head.frame.position;
        let motion = position - self.place(at, &self.last_head).position;
        let Some(newest) = self.points.front().filter(|_| !is_teleport(motion, head, settings))
        else {
            return (head.lying(settings), usize::MAX);
        };
        let frame = self.place(at, &newest.anchor);
        let before = self.points.get(1).map(|point| self.place(at, &point.anchor).position);
        let arrival = before.map_or(-frame.z(), |before| frame.position - before);
        let skipped = usize::from(self.has_laid && (position - frame.position).dot(arrival) < 0.0);
        let rotation = match self.points.get(skipped) {
            Some(point) => self.heading_from(point, head, settings, at).rotation,
            None => frame.rotation,
        };
        (Frame::new(position, rotation), skipped)
    }
}

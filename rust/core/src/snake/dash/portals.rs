//! What is drawn: a snake that comes out of one portal and goes into another.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::DashInput;
use crate::motion::ease::{approach, smooth};
use crate::motion::{Frame, aim};
use crate::world::{Anchor, SupportId, Supports};

/// The share of its length by which a snake's skin may reach past its end bones.
const OVERHANG: f32 = 0.15;

/// A portal as it is drawn, in world space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Portal {
    /// +Z points to the side where the snake is seen.
    pub frame: Frame,
    /// From 0, gone, to 1.
    pub openness: f32,
    /// How far behind it there is snake to hide.
    pub depth: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Show {
    /// The snake's head, facing +Z, while any of the snake is to be seen.
    pub head: Option<Frame>,
    /// The entry, then the exit.
    pub portals: [Portal; 2],
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Portals {
    /// Each faces the way that the snake goes through it.
    places: [Option<Anchor>; 2],
    openness: [f32; 2],
    /// How far the head has gone since each.
    runs: [f32; 2],
    head: Frame,
}

impl Portals {
    /// Notes the head's move in one tick, as its support sees it. The first opens the entry.
    pub fn follow(&mut self, at: &impl Supports, support: SupportId, to: Vec3, motion: Vec3) {
        let Some(way) = motion.try_normalize() else { return self.head.position = to };
        let up = if way.y.abs() < 0.99 { Vec3::Y } else { self.head.y() - self.head.z() * way.y };
        self.head = Frame::new(to, aim(way, up));
        self.places[0].get_or_insert_with(|| Anchor::pin(at, support, self.head.moved(-motion)));
        self.runs[0] += motion.length();
    }

    pub fn open_exit(&mut self, at: &impl Supports, support: SupportId) {
        self.places[1] = self.places[0].map(|_| Anchor::pin(at, support, self.head));
    }

    pub fn is_showing(&self) -> bool {
        self.places[0].is_some()
    }

    /// Opens and closes them, and draws the rest of the snake into the exit at `speed`.
    pub fn step(&mut self, at: &impl Supports, input: &DashInput, speed: f32) -> Show {
        if !self.is_showing() {
            return Show::default();
        }
        let length = input.snake_length * (1.0 + OVERHANG);
        let frames = self.places.map(|place| place?.frame(at));
        if self.places[1].is_some() {
            self.runs = self.runs.map(|run| run + speed * input.delta);
            match frames[1] {
                Some(exit) => self.head = exit.moved(exit.z() * self.runs[1]),
                None => self.runs = [length; 2],
            }
        }
        let rate = input.delta / input.settings.portal_time.max(1e-6);
        let portals = [0, 1].map(|index| {
            let (run, openness) = (self.runs[index], &mut self.openness[index]);
            let is_used = frames[index].is_some() && run < length;
            let (goal, pace) = if is_used { (1.0, 3.0) } else { (0.0, 1.0) };
            *openness = approach(*openness, goal, pace * rate);
            let Some(frame) = frames[index] else { return Portal::default() };
            // A tick's travel more, since the snake may be drawn between ticks.
            let spare = speed * input.delta;
            let (side, hidden) = match index {
                0 => (1.0, length - run + spare),
                _ => (-1.0, run + OVERHANG * input.snake_length),
            };
            Portal {
                frame: Frame::new(frame.position, aim(frame.z() * side, frame.y())),
                openness: smooth(*openness),
                depth: hidden.max(0.0),
            }
        });
        let head = (self.runs[1] < length).then_some(self.head);
        if head.is_none() && self.openness == [0.0; 2] {
            *self = Self::default();
        }
        Show { head, portals }
    }
}

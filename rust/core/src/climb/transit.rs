//! Carries the body and the trunk from one activity to the next.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::motion::{Clock, Frame};
use crate::rig::Figure;
use crate::world::{Pin, Supports};

/// How the figure carries itself about its hips. See [`Figure`] for each part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bearing {
    pub spine: Vec3,
    pub head: Vec3,
}

impl Bearing {
    pub fn of(figure: &Figure) -> Self {
        Self { spine: figure.spine, head: figure.head }
    }

    fn lerp(&self, to: &Self, t: f32) -> Self {
        Self { spine: self.spine.lerp(to.spine, t), head: self.head.lerp(to.head, t) }
    }
}

/// How a path bows off its straight line: the offsets of a cubic's two inner points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bow {
    pub early: Vec3,
    pub late: Vec3,
}

impl Bow {
    /// Reaches `offset` in the middle.
    pub fn even(offset: Vec3) -> Self {
        Self { early: offset / 0.75, late: offset / 0.75 }
    }

    pub fn at(&self, t: f32) -> Vec3 {
        (self.early * (1.0 - t) + self.late * t) * 3.0 * t * (1.0 - t)
    }

    /// Points along the bowed path from `from` to `to`.
    pub fn path(&self, from: Vec3, to: Vec3) -> [Vec3; 4] {
        [0.0, 0.33, 0.67, 1.0].map(|t| from.lerp(to, t) + self.at(t))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Transit {
    pub clock: Clock,
    pub bow: Bow,
    pub body_from: Pin,
    /// `None` where the figure blends in from a clip instead.
    pub trunk_from: Option<(Pin, Bearing)>,
    /// The body's velocity at the start, which it loses on the way.
    pub momentum: Vec3,
}

impl Transit {
    pub fn step(&mut self, supports: &dyn Supports, delta: f32) {
        if !self.clock.is_done() {
            self.clock.tick(delta);
            self.body_from.follow(supports);
            self.trunk_from.as_mut().map(|(hips, _)| hips.follow(supports));
        }
    }

    pub fn body(&self, to: Frame) -> Frame {
        self.carry(self.body_from.frame, to)
    }

    pub fn trunk(&self, hips: Frame, bearing: Bearing) -> (Frame, Bearing) {
        match self.trunk_from.filter(|_| !self.clock.is_done()) {
            Some((from, start)) => {
                (self.carry(from.frame, hips), start.lerp(&bearing, self.clock.eased()))
            }
            None => (hips, bearing),
        }
    }

    fn carry(&self, from: Frame, to: Frame) -> Frame {
        if self.clock.is_done() {
            return to;
        }
        let (t, eased) = (self.clock.progress(), self.clock.eased());
        let coast = self.momentum * self.clock.duration() * t * (1.0 - t).powi(2);
        from.lerp(to, eased).moved(self.bow.at(eased) + coast)
    }
}

//! The way ahead of the head, and the search through passages that finds it.

use std::collections::VecDeque;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::DashSettings;
use super::open::Flight;
use super::space::Space;
use crate::motion::{Frame, direction_or};
use crate::world::{SupportId, World};

/// The route is known this many heights ahead, so that the head is never led into a mere corner.
const LOOK_AHEAD: f32 = 0.8;

/// A place on the route.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RoutePoint {
    pub position: Vec3,
    /// Where the character could stand instead. `None` in a passage.
    pub room: Option<Vec3>,
    pub flight: Flight,
    /// The bead that it was reached from. The first is its own parent.
    pub parent: usize,
    /// Half the passage's width, once that is known.
    pub radius: f32,
    /// The distance since there was last room.
    pub depth: f32,
    is_passed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Route {
    /// In the order of their finding, so that a bead's descendants come straight after it.
    pub(super) beads: Vec<RoutePoint>,
    /// The beads still to pass. The search stands at the last.
    ahead: VecDeque<usize>,
    pub is_complete: bool,
    /// Whose walls the search last stood between.
    pub support: SupportId,
}

impl Route {
    pub fn start(&mut self, position: Vec3, room: Option<Vec3>, flight: Flight) {
        self.beads.clear();
        self.ahead.clear();
        let (parent, radius, depth) = (0, 0.0, 0.0);
        self.beads.push(RoutePoint {
            position,
            room,
            flight,
            parent,
            radius,
            depth,
            is_passed: true,
        });
        self.ahead.push_back(0);
        self.is_complete = false;
    }

    /// Whether there is a way ahead, and every index leads to a bead.
    pub fn is_sound(&self) -> bool {
        let follows = |(index, bead): (usize, &RoutePoint)| bead.parent < index.max(1);
        !self.ahead.is_empty()
            && self.ahead.iter().all(|&bead| bead < self.beads.len())
            && self.beads.iter().enumerate().all(follows)
    }

    /// The bead that the head is making for.
    pub fn next(&self) -> &RoutePoint {
        &self.beads[self.ahead[0]]
    }

    pub fn is_at_last(&self) -> bool {
        self.ahead.len() == 1
    }

    /// Goes on to the bead after, and says whether that is the way back.
    pub fn pass(&mut self) -> bool {
        let Some(passed) = self.ahead.pop_front() else { return false };
        self.beads[passed].is_passed = true;
        self.ahead[0] < passed
    }

    /// Whether the next bead, just out of a passage, lies before the mouth that it was entered by.
    /// In a wide dead end the search turns round without retracing a step.
    pub fn leaves_by_the_way_in(&self, space: &Space<impl World>) -> bool {
        let last = self.beads[self.next().parent];
        let first = self.first_in_passage(last);
        let way_in = first.position - self.beads[first.parent].position;
        (self.next().position - last.position).dot(way_in) < 0.0
            && first.position.distance(last.position) < space.height
            && space.world.ray(first.position, last.position).is_none()
    }

    /// The bead at which the passage that holds `bead` was entered.
    pub(super) fn first_in_passage(&self, mut bead: RoutePoint) -> RoutePoint {
        while bead.parent > 0 && self.beads[bead.parent].room.is_none() {
            bead = self.beads[bead.parent];
        }
        bead
    }

    pub fn is_known_far_enough(&self, height: f32) -> bool {
        let places = self.ahead.iter().map(|&bead| self.beads[bead].position);
        let length: f32 = places.clone().zip(places.skip(1)).map(|(a, b)| a.distance(b)).sum();
        self.is_complete || (length >= LOOK_AHEAD * height && self.ahead.len() > 3)
    }

    /// Forgets the forks that the head has yet to reach, so that they are chosen again.
    pub fn reconsider(&mut self) {
        let next = self.ahead[0];
        let is_onward = self.ahead.iter().is_sorted() && !self.beads[next].is_passed;
        if is_onward && self.ahead.iter().any(|&bead| self.beads[bead].room.is_none()) {
            self.beads.truncate(next + 1);
            self.ahead.truncate(1);
            self.is_complete = false;
        }
    }

    pub fn carry(&mut self, moved: impl Fn(Frame) -> Frame) {
        let turn = moved(Frame::IDENTITY).rotation;
        let point = |point: Vec3| moved(Frame::at(point)).position;
        for bead in &mut self.beads {
            (bead.position, bead.room) = (point(bead.position), bead.room.map(point));
            bead.flight.direction = turn * bead.flight.direction;
        }
    }

    /// Takes the search one step on, or one step back.
    pub fn grow(&mut self, space: &Space<impl World>, settings: &DashSettings, wish: Vec3) {
        if self.tip().room.is_some() {
            self.fly(space, settings);
        } else if !self.burrow(space, settings, wish) {
            self.go_back(space);
        }
    }

    pub(super) fn tip(&self) -> RoutePoint {
        self.beads[self.tip_index()]
    }

    pub(super) fn tip_index(&self) -> usize {
        self.ahead[self.ahead.len() - 1]
    }

    pub(super) fn add(&mut self, position: Vec3, room: Option<Vec3>, flight: Flight) {
        let (parent, tip) = (self.tip_index(), self.tip());
        let step = tip.position.distance(position);
        let depth = if room.is_some() { 0.0 } else { tip.depth + step };
        let flight = flight.after(step);
        self.ahead.push_back(self.beads.len());
        let (radius, is_passed) = (0.0, false);
        self.beads.push(RoutePoint { position, room, flight, parent, radius, depth, is_passed });
    }

    fn go_back(&mut self, space: &Space<impl World>) {
        let (index, tip) = (self.tip_index(), self.tip());
        let parent = self.beads[tip.parent];
        if index == 0 {
            self.is_complete = true;
        } else if self.ahead.iter().rev().nth(1) == Some(&tip.parent) {
            // The head has not come this far, and need not.
            self.ahead.pop_back();
            self.is_complete = parent.room.is_some();
        } else {
            if self.is_at_last() && !tip.is_passed {
                self.visit_dead_end(index);
            }
            self.ahead.push_back(tip.parent);
            if parent.room.is_some() {
                let way = direction_or(parent.position - tip.position, -tip.flight.direction);
                self.add(
                    parent.position,
                    parent.room,
                    Flight::new(way, 0.0).emerging(way, space.height),
                );
            }
        }
    }

    /// Leads the head to the end that the search has found beyond `from`, and back, since a snake
    /// that turned sooner would seem to turn for nothing.
    fn visit_dead_end(&mut self, from: usize) {
        let is_roomy = |&bead: &usize| self.beads[bead].radius > 0.7 * self.beads[from].radius;
        let deepest = (from..self.beads.len())
            .filter(is_roomy)
            .max_by(|&a, &b| self.beads[a].depth.total_cmp(&self.beads[b].depth));
        let Some(mut bead) = deepest.filter(|&bead| bead != from) else { return };
        self.ahead[0] = bead;
        while bead > from {
            bead = self.beads[bead].parent;
            self.ahead.push_front(bead);
            self.ahead.push_back(bead);
        }
    }
}

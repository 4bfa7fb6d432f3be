//! Takes the head along the route, and grows the route ahead of it.

use arrayvec::ArrayVec;
use glam::Vec3;

use super::{Dash, DashEnd, DashEvent, DashInput};
use crate::motion::ease::catch_up;
use crate::snake::dash::open::Flight;
use crate::snake::dash::space::Space;
use crate::world::World;

/// The most steps of the search in one tick. The head waits for any more.
const MOST_SEARCHING: u32 = 24;
const MOST_MOVES: f32 = 128.0;
/// How fast the speed closes on that of the open air or of a passage, each second.
const SPEED_RATE: f32 = 12.0;

impl Dash {
    /// Moves the head for one tick, and gives the character's place if the dash is over.
    pub(super) fn travel(
        &mut self,
        space: &Space<impl World>,
        input: &DashInput,
        events: &mut ArrayVec<DashEvent, 4>,
    ) -> Option<Vec3> {
        let DashInput { settings, delta, .. } = *input;
        let wish = space.in_plane(input.wish).normalize_or_zero();
        if wish.distance(self.wish) > 0.4 {
            self.wish = wish;
            self.route.reconsider();
        }
        let wanted = if self.is_in_tunnel { settings.tunnel_speed } else { settings.speed };
        self.speed += (wanted * space.height - self.speed) * catch_up(SPEED_RATE * delta);
        let moves = (self.speed * delta / (0.7 * space.radius)).ceil().min(MOST_MOVES);
        let mut searching = MOST_SEARCHING;
        for _ in 0..moves as usize {
            let is_ending = loop {
                while !self.route.is_known_far_enough(space.height) {
                    searching = searching.checked_sub(1)?;
                    self.route.grow(space, settings, self.wish);
                }
                let has_arrived = self.head.draw_lure(space, self.route.next().position);
                if !has_arrived || self.route.is_at_last() {
                    break has_arrived;
                }
                self.pass_bead(space, events);
            };
            let has_moved = self.head.chase(space, self.speed * delta / moves, is_ending);
            if !has_moved || (is_ending && self.head.position == self.head.lure) {
                return self.halt(space, is_ending);
            }
        }
        None
    }

    fn pass_bead(&mut self, space: &Space<impl World>, events: &mut ArrayVec<DashEvent, 4>) {
        self.refuge = self.route.next().room.unwrap_or(self.refuge);
        let is_going_back = self.route.pass();
        let is_in_tunnel = self.route.next().room.is_none();
        // More events than fit in one tick would tell a game nothing new.
        if is_in_tunnel && !self.is_in_tunnel {
            self.end = DashEnd::Tunnel;
            let _ = events.try_push(DashEvent::TunnelEntered(self.route.support));
        }
        if is_going_back && !self.is_going_back {
            let _ = events.try_push(DashEvent::TurnedBack);
        }
        let is_leaving = self.is_in_tunnel && !is_in_tunnel;
        if is_leaving && (is_going_back || self.route.leaves_by_the_way_in(space)) {
            self.end = DashEnd::TurnedBack;
        }
        (self.is_in_tunnel, self.is_going_back) = (is_in_tunnel, is_going_back);
    }

    /// The head can go no further. With no room here the level has changed, so it searches afresh.
    fn halt(&mut self, space: &Space<impl World>, is_ending: bool) -> Option<Vec3> {
        let room = space.room_at(self.head.position);
        if room.is_none() {
            self.head.break_free(space);
            self.route.start(self.head.position, None, Flight::new(self.head.heading, 0.0));
        } else if self.end == DashEnd::Open {
            let is_short = !is_ending || self.route.next().flight.left > space.radius;
            self.end = if is_short { DashEnd::Blocked } else { DashEnd::Open };
        }
        room
    }
}

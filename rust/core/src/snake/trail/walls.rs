//! Keeps the room that each point of a trail has for a sway.

use super::Trail;
use crate::motion::Frame;
use crate::motion::ease::{catch_up, lerp};
use crate::snake::survey::Room;
use crate::snake::{Head, SnakeSettings};
use crate::world::World;

/// The body lengths of travel over which the trail behind takes up a narrowing.
const TAPER_SPAN: f32 = 0.05;

impl Trail {
    pub(super) fn look_round(
        &mut self,
        frame: Frame,
        head: &Head,
        settings: &SnakeSettings,
        world: &impl World,
    ) -> Room {
        self.room = head.radius.filter(|_| settings.fit_tunnels).map_or(Room::OPEN, |own| {
            let radius = if settings.body_radius > 0.0 { settings.body_radius } else { own };
            Room::round(frame, radius, head.body_length, world)
        });
        self.room
    }

    /// A wall that is found now, `run` past the newest point, may have begun at the last look.
    pub(super) fn mark_walls(&mut self, run: f32) {
        let mut unseen = std::mem::take(&mut self.unseen) - run;
        for point in &mut self.points {
            point.room = point.room.near(self.room, 0.0);
            if unseen < 0.5 * point.run {
                break;
            }
            unseen -= point.run;
        }
    }

    /// Shapes the room into a funnel ahead of each narrow place. It does so little by little, as
    /// the head goes on by `run`, since the body already lies there.
    pub(super) fn taper(&mut self, run: f32) {
        let share = catch_up(run / TAPER_SPAN);
        let (mut funnel, mut gap, mut behind) = (Room::OPEN, 0.0, 0.0);
        for point in &mut self.points {
            funnel = point.room.near(funnel, gap);
            point.room = point.room.with(funnel, |now, goal| lerp(now, goal, share));
            (gap, behind) = (point.run, behind + point.run);
            if behind > 1.0 {
                break;
            }
        }
    }
}

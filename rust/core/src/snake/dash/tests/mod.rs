//! Dashes through levels of boxes and triangles.

mod levels;
mod moves;
mod tunnels;

use glam::Vec3;

use super::*;
use crate::motion::Frame;
use crate::world::{ParryWorld, Solid, World};

const DELTA: f32 = 1.0 / 60.0;
const HULL: Solid = Solid::Capsule { radius: 0.3, height: 1.8 };
const RADIUS: f32 = 0.108;

/// A character in a level.
#[derive(Default)]
struct Run {
    world: ParryWorld,
    dash: Dash,
    settings: DashSettings,
    plane: Vec3,
    wish: Vec3,
    show: Show,
    events: Vec<DashEvent>,
    /// Its centre after each tick.
    path: Vec<Vec3>,
}

fn input(settings: &DashSettings, plane: Vec3, wish: Vec3) -> DashInput<'_> {
    DashInput { settings, hull: HULL, plane, wish, snake_length: 2.0, delta: DELTA }
}

impl Run {
    fn new(world: ParryWorld, plane: Vec3) -> Self {
        Self { world, plane, ..Self::default() }
    }

    fn start(&mut self, center: Vec3, direction: Vec3) -> bool {
        (self.path, self.events) = (vec![center], Vec::new());
        let input = input(&self.settings, self.plane, self.wish);
        self.dash.start(&self.world, &input, center, direction)
    }

    fn tick(&mut self) {
        let input = input(&self.settings, self.plane, self.wish);
        let (show, events) = self.dash.step(&self.world, &self.world, &input);
        self.show = show;
        self.events.extend(events);
        self.path.push(self.dash.center());
    }

    /// Ticks to the end, holding the head clear of the level and the character out of it.
    fn finish(&mut self, mut each: impl FnMut(&mut Self)) -> DashEnd {
        while self.dash.is_dashing() {
            self.tick();
            let center = self.dash.center();
            assert!(self.path.len() < 3000, "still going at {center}");
            let ball = Solid::Sphere { radius: 0.98 * RADIUS };
            assert!(!self.world.overlaps(ball, Frame::at(center)), "in a wall at {center}");
            each(self);
        }
        let hull = Solid::Capsule { radius: 0.297, height: 1.794 };
        assert!(!self.world.overlaps(hull, Frame::at(self.dash.center())), "it ends in a wall");
        let Some(&DashEvent::Finished(end)) = self.events.last() else { panic!("no end") };
        end
    }

    /// A whole dash in a level that stands still, where no tick may cross a wall.
    fn dash(&mut self, center: Vec3, direction: Vec3) -> DashEnd {
        assert!(self.start(center, direction));
        self.finish(Self::check_last_move)
    }

    fn check_last_move(&mut self) {
        let [.., from, to] = self.path[..] else { return };
        assert!(self.world.ray(from, to).is_none(), "through a wall from {from} to {to}");
    }
}

#[track_caller]
fn assert_near(a: Vec3, b: Vec3, tolerance: f32) {
    assert!(a.distance(b) <= tolerance, "{a} is not {b}");
}

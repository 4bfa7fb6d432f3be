mod laps;
mod moves;

use glam::{Quat, Vec2, Vec3};

use super::*;
use crate::motion::Frame;
use crate::world::ParryWorld;

const DELTA: f32 = 1.0 / 60.0;
const RADIUS: f32 = 0.25;

/// A walker in a level.
struct Run {
    world: ParryWorld,
    walker: Walker,
    settings: WalkerSettings,
    bulk: Option<ShapeBounds>,
    steering: Steering,
    plane: Vec3,
    events: Vec<WalkerEvent>,
}

impl Run {
    /// Puts it down at `position`, facing +X.
    fn new(world: ParryWorld, position: Vec3) -> Self {
        let mut walker = Walker::default();
        walker.place(Frame::new(position, Quat::from_rotation_y(-90_f32.to_radians())));
        Self {
            world,
            walker,
            settings: WalkerSettings::default(),
            bulk: None,
            steering: Steering::default(),
            plane: Vec3::ZERO,
            events: Vec::new(),
        }
    }

    fn tick(&mut self) {
        let drive = Drive {
            settings: &self.settings,
            size: Size::new(&self.settings, self.bulk, RADIUS),
            steering: self.steering,
            plane: self.plane,
            gravity: Vec3::NEG_Y * 9.8,
            delta: DELTA,
        };
        self.events.extend(self.walker.step(&self.world, &self.world, &drive));
        assert!(self.walker.body().is_finite());
    }

    fn ticks(&mut self, count: usize) {
        (0..count).for_each(|_| self.tick());
    }

    fn position(&self) -> Vec3 {
        self.walker.body().position
    }

    /// How far the ball's centre is from the level, in radii.
    fn clearance(&self) -> f32 {
        let center = self.walker.center();
        self.world.nearest(center, 10.0).unwrap().0.distance(center) / RADIUS
    }
}

fn boxes(boxes: &[(Vec3, Vec3)]) -> ParryWorld {
    let mut world = ParryWorld::default();
    for &(center, size) in boxes {
        world.add_box(center, size);
    }
    world
}

fn mesh(triangles: &[[Vec3; 3]]) -> ParryWorld {
    let mut world = ParryWorld::default();
    world.add_triangles(triangles, Frame::IDENTITY);
    world
}

/// The inside of a 4 m cube about the origin, of six slabs with `seam` between them.
fn room(seam: f32) -> ParryWorld {
    let slab = |side: Vec3| {
        (side * 2.1, Vec3::splat(4.0 - 2.0 * seam) * (1.0 - side.abs()) + side.abs() * 0.2)
    };
    boxes(&Vec3::AXES.map(|axis| [slab(axis), slab(-axis)]).concat())
}

/// The sides of an anticlockwise outline, drawn out along Z.
fn prism(outline: &[Vec2]) -> Vec<[Vec3; 3]> {
    let sides = outline.iter().zip(outline.iter().cycle().skip(1));
    let quad = |(a, b): (&Vec2, &Vec2)| {
        let [a0, a1, b0, b1] = [a.extend(-5.0), a.extend(5.0), b.extend(-5.0), b.extend(5.0)];
        [[a0, b0, b1], [a0, b1, a1]]
    };
    sides.flat_map(quad).collect()
}

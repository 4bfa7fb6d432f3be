//! A climbing ragdoll beside a bare one.

use clamber_core::climb::{ClimbSettings, CollisionBody, Context};
use clamber_core::holds::PlacedSet;
use clamber_core::motion::Frame;
use clamber_core::ragdoll::{BareDoll, Drawing, Ragdoll, RagdollSettings, Scene, Strategy};
use clamber_core::rig::BodyDimensions;
use clamber_core::world::{ParryWorld, Solid};
use glam::{Vec2, Vec3};

use crate::measure::{at_most, best_of, seconds};

const TICKS: u32 = 1200;
const TICK: f32 = 1.0 / 60.0;

fn bare(dims: &BodyDimensions) -> f64 {
    let mut doll = BareDoll::new(dims);
    seconds(|| (0..TICKS).for_each(|_| doll.step(TICK)))
}

fn climbing(dims: &BodyDimensions) -> f64 {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::NEG_Z, Vec3::new(10.0, 100.0, 2.0));
    let (holds, settings) = (&Vec::<PlacedSet>::new(), &ClimbSettings::default());
    let (mut frame, mut drawing) = (Frame::at(Vec3::new(0.0, 0.9, 0.5)), Drawing::default());
    let mut ragdoll = None;
    let mut tick = || {
        let solid = Solid::Capsule { radius: 0.3, height: 1.8 };
        let figure = frame.moved(Vec3::NEG_Y * 0.9);
        let body = CollisionBody { frame, solid, inner_radius: 0.3, figure, velocity: Vec3::ZERO };
        let cx = &Context::new(&world, holds, settings, dims, body);
        let (settings, gravity) = (&RagdollSettings::default(), Vec3::NEG_Y * 9.8);
        let scene = Scene { cx, scenery: &world, settings, gravity };
        let ragdoll = ragdoll.get_or_insert_with(|| {
            let rules = Strategy::default().rules().unwrap();
            Ragdoll::start(&scene, rules, &mut drawing, None).unwrap()
        });
        frame = ragdoll.step(&scene, &mut drawing, Vec2::Y, TICK).unwrap().frame;
        while ragdoll.next_event().is_some() {}
    };
    tick();
    let time = seconds(|| (0..TICKS).for_each(|_| tick()));
    assert!(frame.position.y > 4.0, "it climbed");
    time
}

pub fn beside_a_bare_one() {
    let dims = BodyDimensions::adult(1.8);
    let times = best_of(9, [&|| bare(&dims), &|| climbing(&dims)]);
    let [bare, climbing] = times.map(|time| time * 1e6 / f64::from(TICKS));
    println!("a bare ragdoll: {bare:.0} µs");
    at_most("a climber's tick", climbing, 500.0, " µs");
    at_most("the one over the other", climbing / bare, 5.0, "×");
}

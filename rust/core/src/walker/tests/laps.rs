//! Round and round, at speed and without letting go.

use std::f32::consts::TAU;

use super::*;
use crate::testing::{box_triangles, load_level};
use crate::world::Solid;

/// Walks 20 laps each way about the origin. Where `lap` gives the length of the ball's path, the
/// time must agree with it.
fn laps(world: &ParryWorld, start: Vec3, plane: Vec3, lap: Option<f32>) {
    for way in [1.0, -1.0] {
        let mut run = Run::new(world.clone(), start);
        run.plane = plane;
        run.ticks(30);
        run.steering.input = Vec2::Y * way;
        let (mut swept, mut distance, mut time) = (0.0_f32, 0.0, 0.0);
        while swept < 20.0 * TAU {
            let (center, body) = (run.walker.center(), run.walker.body());
            run.tick();
            let now = run.walker.center();
            swept += center.cross(now).length().atan2(center.dot(now));
            (distance, time) = (distance + center.distance(now), time + DELTA);
            assert!(run.walker.is_attached() && time < 400.0, "at {now} after {time} s");
            assert!(center.distance(now) < 2.0 * run.settings.speed * DELTA, "a jump at {now}");
            assert!((0.9..1.03).contains(&run.clearance()), "{} at {now}", run.clearance());
            let turn = body.rotation.angle_between(run.walker.body().rotation).to_degrees();
            assert!(turn < run.settings.tilt_speed * DELTA + 0.1, "{turn}° at {now}");
        }
        let share = lap.map_or(distance, |lap| 20.0 * lap) / time / run.settings.speed;
        assert!((0.97..1.03).contains(&share), "{share} of its speed");
        assert_eq!(run.events.len(), 1);
    }
}

/// Both locked to a plane, as in 2D, and free.
fn laps_both(world: &ParryWorld, start: Vec3, lap: f32) {
    laps(world, start, Vec3::Z, Some(lap));
    laps(world, start, Vec3::ZERO, Some(lap));
}

#[test]
fn laps_a_circle_and_a_wire() {
    for radius in [1.0, 0.03] {
        let mut world = ParryWorld::default();
        world.add_solid(Solid::Sphere { radius }, Frame::IDENTITY);
        laps_both(&world, Vec3::Y * radius, TAU * (radius + RADIUS));
    }
}

#[test]
fn laps_a_cube() {
    let size = Vec3::splat(2.0);
    laps_both(&boxes(&[(Vec3::ZERO, size)]), Vec3::Y, 8.0 + TAU * RADIUS);
    laps_both(&mesh(&box_triangles(Vec3::ZERO, size)), Vec3::Y, 8.0 + TAU * RADIUS);
}

#[test]
fn laps_a_sharp_triangle() {
    let corners = [Vec2::new(-1.0, 0.2), Vec2::new(-1.0, -0.4), Vec2::new(3.0, 0.2)];
    let lap = 4.6 + corners[1].distance(corners[2]) + TAU * RADIUS;
    laps_both(&mesh(&prism(&corners)), Vec3::Y * 0.2, lap);
}

#[test]
fn laps_a_thin_plate_and_a_sheet() {
    for thickness in [0.02, 0.001] {
        let world = boxes(&[(Vec3::ZERO, Vec3::new(2.0, thickness, 10.0))]);
        laps_both(&world, Vec3::Y * 0.01, 4.0 + 2.0 * thickness + TAU * RADIUS);
    }
    laps_both(&mesh(&prism(&[Vec2::X, Vec2::NEG_X])), Vec3::ZERO, 4.0 + TAU * RADIUS);
}

#[test]
fn laps_a_room_without_leaking_through_its_seams() {
    for seam in [0.0, 0.05] {
        laps_both(&room(seam), Vec3::NEG_Y * 2.0, 4.0 * (4.0 - 2.0 * RADIUS));
    }
}

#[test]
fn laps_tiles_with_cracks_between_them() {
    for size in [1.0, 0.95] {
        let tiles = [(0, 0), (-1, 0), (1, 0), (1, 1), (0, -1), (-2, 0)]
            .map(|(x, y)| (Vec3::new(x as f32, y as f32, 0.0), Vec3::splat(size)));
        laps(&boxes(&tiles), Vec3::Y * 0.5, Vec3::Z, None);
    }
}

#[test]
fn laps_a_rock() {
    let Some(mut rock) = load_level("levels/rock_smooth.glb") else { return };
    let middle = rock.as_flattened().iter().sum::<Vec3>() / (3 * rock.len()) as f32;
    rock.as_flattened_mut().iter_mut().for_each(|corner| *corner -= middle);
    let world = mesh(&rock);
    let top = crate::world::World::ray(&world, Vec3::Y * 20.0, Vec3::ZERO).unwrap().point;
    laps(&world, top, Vec3::ZERO, None);
}

#[test]
fn wanders_cluttered_rooms_for_ten_minutes_each() {
    (0..7).for_each(wander);
}

fn wander(seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut vector = || Vec3::new(random.f32(), random.f32(), random.f32()) * 2.0 - 1.0;
    let mut world = room(0.02);
    for index in 0..12 {
        let solid = match index % 3 {
            0 => Solid::Sphere { radius: 0.4 },
            1 => Solid::Box { size: Vec3::new(1.5, 0.03, 1.0) },
            _ => Solid::Box { size: vector().abs() + 0.3 },
        };
        let place = vector();
        let place = place / place.abs().max_element() * 1.8;
        world.add_solid(solid, Frame::new(place, Quat::from_scaled_axis(vector() * 3.0)));
    }
    let mut run = Run::new(world, Vec3::ZERO);
    run.ticks(90);
    let (mut total, mut least) = (0.0, f32::MAX);
    for _ in 0..600 {
        let input = vector().truncate().normalize();
        run.steering = Steering { input, turn: vector().x * 0.3, ..Steering::default() };
        let mut distance = 0.0;
        for _ in 0..60 {
            let before = run.walker.center();
            run.tick();
            let center = run.walker.center();
            distance += before.distance(center);
            least = least.min(run.clearance());
            assert!(run.walker.is_attached() && center.abs().max_element() < 2.0, "at {center}");
            assert!(run.clearance() < 1.1, "floating at {center}");
        }
        assert!(distance > 0.75 * 2.0, "{distance} m in a second, at {}", run.position());
        total += distance;
    }
    assert!(total > 0.95 * 1200.0 && least > 0.7, "{total} m, and {least} radii clear");
}

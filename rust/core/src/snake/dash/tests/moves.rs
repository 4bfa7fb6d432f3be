//! In the open, and at walls.

use glam::Quat;

use super::*;

const STANDING: Vec3 = Vec3::new(0.0, 0.9, 0.0);
const DISTANCE: f32 = 2.2 * 1.8;
const PLANES: [Vec3; 2] = [Vec3::Z, Vec3::ZERO];

/// A floor, and boxes given by two corners.
fn yard(boxes: &[([f32; 3], [f32; 3])]) -> ParryWorld {
    let mut world = ParryWorld::default();
    for &(a, b) in [([-9.0, -1.0, -9.0], [15.0, 0.0, 9.0])].iter().chain(boxes) {
        world.add_box(Vec3::from(a).midpoint(b.into()), Vec3::from(b) - Vec3::from(a));
    }
    world
}

#[test]
fn it_goes_its_distance_in_eight_directions_or_any() {
    for eighth in 0..8 {
        let way = |degrees: f32| Quat::from_rotation_z(degrees.to_radians()) * Vec3::X;
        let (exact, rough) = (way(45.0 * eighth as f32), way(45.0 * eighth as f32 + 20.0));
        for (is_eight, expected) in [(true, exact), (false, rough)] {
            let mut run = Run::new(ParryWorld::default(), Vec3::Z);
            run.settings.eight_directions = is_eight;
            assert_eq!(run.dash(Vec3::ZERO, rough * 3.0 + Vec3::Z), DashEnd::Open);
            assert_near(run.dash.center(), expected * DISTANCE, 0.005);
            assert_eq!(run.path.len() - 1, (2.2 / 8.0 / DELTA).ceil() as usize);
        }
    }
}

#[test]
fn it_refuses_no_direction_and_a_start_inside_a_wall() {
    let mut run = Run::new(yard(&[]), Vec3::Z);
    assert!([Vec3::ZERO, Vec3::Z, Vec3::NAN].iter().all(|&way| !run.start(STANDING, way)));
    assert!(!run.start(Vec3::NEG_Y * 0.5, Vec3::X) && !run.dash.is_busy());
}

#[test]
fn a_thin_wall_and_a_crack_stop_it_at_any_speed() {
    for plane in PLANES {
        for (speed, crack) in [(1.0, 0.0), (40.0, 0.0), (8.0, 0.18)] {
            let wall = |low, high| ([2.0, low, -9.0], [2.002, high, 9.0]);
            let mut run = Run::new(yard(&[wall(0.0, 0.81), wall(0.81 + crack, 9.0)]), plane);
            run.settings.speed = speed;
            assert_eq!(run.dash(STANDING, Vec3::X), DashEnd::Blocked);
            assert_near(run.dash.center(), STANDING + Vec3::X * 1.65, 0.1);
        }
    }
}

#[test]
fn it_slides_along_the_floor_and_stands_up_out_of_it() {
    let mut run = Run::new(yard(&[]), Vec3::Z);
    assert_eq!(run.dash(STANDING, Vec3::new(1.0, -1.0, 0.0)), DashEnd::Open);
    assert!(run.dash.center().x > 3.3 && run.dash.center().y < 0.92, "{}", run.dash.center());
    assert_eq!(run.dash(STANDING, Vec3::NEG_Y), DashEnd::Blocked);
    assert_near(run.dash.center(), STANDING, 0.02);
}

#[test]
fn it_swerves_into_an_opening_at_its_feet_unless_told_not_to() {
    for plane in PLANES {
        for (wall_x, thickness) in [(0.31, 5.0), (2.0, 5.0), (3.7, 5.0), (2.0, 0.1)] {
            let slab = |low: [f32; 2], high: [f32; 2]| {
                ([wall_x, low[0], low[1]], [wall_x + thickness, high[0], high[1]])
            };
            let sides = [slab([0.0, -9.0], [9.0, -0.25]), slab([0.0, 0.25], [9.0, 9.0])];
            let world = yard(&[slab([0.45, -1.0], [9.0, 1.0]), sides[0], sides[1]]);
            let mut run = Run::new(world, plane);
            run.dash(STANDING, Vec3::X);
            let end = run.dash.center();
            assert!(end.x > wall_x + thickness && end.y < 1.0, "{end} past {wall_x} in {plane}");
            run.settings.aim_assist = 0.0;
            assert_eq!(run.dash(STANDING, Vec3::X), DashEnd::Blocked);
        }
    }
}

#[test]
fn it_crosses_a_wide_crawlspace_in_a_straight_line() {
    for roof in [0.6, 1.2, 1.7] {
        let mut run = Run::new(yard(&[([2.0, roof, -20.0], [12.0, 5.0, 20.0])]), Vec3::ZERO);
        assert_eq!(run.dash(STANDING, Vec3::X), DashEnd::Tunnel);
        assert_near(run.dash.center(), STANDING + Vec3::X * 13.2, 1.0);
    }
}

#[test]
fn dashes_at_random_through_clutter_all_end_in_the_clear() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut vector = || Vec3::new(random.f32(), random.f32(), random.f32()) * 2.0 - 1.0;
    let mut world = yard(&[]);
    for _ in 0..70 {
        let frame =
            Frame::new(vector() * 5.0 + Vec3::Y * 3.0, Quat::from_scaled_axis(vector() * 3.0));
        world.add_solid(Solid::Box { size: vector().abs() * 2.5 + 0.01 }, frame);
    }
    let (mut run, mut tunnels) = (Run::new(world, Vec3::ZERO), 0);
    for _ in 0..300 {
        let from = vector() * 4.0 + Vec3::Y * 4.9;
        if !run.world.overlaps(HULL, Frame::at(from)) {
            tunnels += u32::from(run.dash(from, vector()) == DashEnd::Tunnel);
            assert!(run.path.len() < 150, "{} ticks from {from}", run.path.len());
        }
    }
    assert!(tunnels > 10, "only {tunnels} met a passage");
}

#[test]
fn the_portals_hide_just_what_is_behind_them_and_then_close() {
    let mut run = Run::new(ParryWorld::default(), Vec3::Z);
    assert!(run.start(Vec3::ZERO, Vec3::Y));
    let mut seen = 0;
    while run.dash.is_busy() {
        run.tick();
        assert!(run.path.len() < 60);
        let Show { head: Some(head), portals: [entry, exit] } = run.show else { continue };
        assert_near(head.z(), Vec3::Y, 1e-4);
        for place in (0..=20).map(|joint| head.position - Vec3::Y * 0.1 * joint as f32) {
            let hides = |it: Portal| (-it.depth..0.0).contains(&it.frame.local_point(place).z);
            let beyond = (-place.y).max(place.y - DISTANCE);
            let is_hidden = hides(entry) || hides(exit);
            assert!(beyond.abs() < 1e-4 || is_hidden == (beyond > 0.0), "{place}");
        }
        seen += 1;
    }
    assert!(seen > 24 && run.show.portals.iter().all(|portal| portal.openness == 0.0));
}

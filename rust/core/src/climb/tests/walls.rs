//! Bare walls, and runs up them.

use std::f32::consts::TAU;

use glam::{Quat, Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, corner_box, ensure, on_every_rig};
use super::ledges::wall;
use super::levels::level;
use super::mantles::finish;
use super::moves::tower;
use crate::climb::{ClimbState, Climber, Event, Refusal, Release};
use crate::motion::{Frame, aim, turn_toward};
use crate::rig::Limb;
use crate::world::{Solid, SupportId, World};

const AT_THE_WALL: Vec3 = Vec3::new(0.0, 0.0, 0.4);

fn unbaked(mut level: Level) -> Level {
    level.holds.clear();
    level
}

fn take_wall(fixture: &mut ClimbFixture) -> Result<(), String> {
    fixture.walls = Some(|_| true);
    ensure(
        fixture.try_grab(),
        &format!("it takes the wall: {:?}", fixture.climber.last_refusal()),
    )?;
    fixture.run(Vec2::ZERO, 0.6);
    ensure(fixture.climber.state() == ClimbState::Wall, "it is on the wall")
}

fn climb_to_the_top(fixture: &mut ClimbFixture, seconds: f32) -> Result<(), String> {
    fixture.go(Vec2::Y, seconds, |fixture| !fixture.climber.is_climbing())?;
    let reason = fixture.last_release();
    ensure(
        reason.is_some_and(Release::ends_standing),
        &format!("{reason:?} at {:.2}", fixture.feet.position),
    )
}

/// A wall 4 m high whose top is `lean` farther back than its foot.
fn leaning(lean: f32) -> Level {
    let tilt = |it: Vec3| it - Vec3::Z * lean * it.y / 4.0;
    let block = corner_box([-4.0, 0.0, -4.0], [4.0, 4.0, 0.0]).into_iter().map(|it| it.map(tilt));
    unbaked(Level::of_triangles(block.collect()))
}

#[test]
fn every_rig_climbs_in_eight_directions_at_a_steady_distance() {
    on_every_rig(&unbaked(wall(12.0)), AT_THE_WALL.with_y(3.0), |fixture| {
        take_wall(fixture)?;
        let distance = fixture.feet.position.z;
        for eighth in [0, 4, 1, 5, 2, 6, 3, 7] {
            let (way, start) = (Vec2::from_angle(TAU * eighth as f32 / 8.0), fixture.feet.position);
            fixture.go(way, 8.0, |fixture| {
                (fixture.feet.position - start).truncate().dot(way) > 1.0
            })?;
            ensure((fixture.feet.position.z - distance).abs() < 0.01, "it keeps its distance")?;
        }
        fixture.settings.idle_motion = 0.0;
        fixture.run(Vec2::ZERO, 2.5);
        let (still, events) = (fixture.bones.clone(), fixture.events.len());
        fixture.run(Vec2::ZERO, 1.0);
        ensure(
            ClimbFixture::farthest_between(&still, &fixture.bones) < 0.002
                && events == fixture.events.len(),
            "it rests",
        )
    });
}

#[test]
fn hands_take_turns_and_each_foot_follows_the_opposite_hand_at_the_set_speed() {
    let mut fixture = ClimbFixture::new(&unbaked(wall(12.0)), &Rig::adult(), AT_THE_WALL);
    take_wall(&mut fixture).unwrap();
    fixture.run(Vec2::Y, 2.0);
    let (start, from) = (fixture.events.len(), fixture.feet.position.y);
    fixture.run(Vec2::Y, 5.0);
    let speed = (fixture.feet.position.y - from) / 5.0 / fixture.dims().arm();
    assert!((speed / fixture.settings.wall_speed - 1.0).abs() < 0.05, "{speed}");
    let planted = fixture.events[start..].iter().filter_map(|event| match event {
        Event::LimbPlanted { limb, .. } => Some(*limb),
        _ => None,
    });
    let order: Vec<_> = planted.skip_while(|&limb| limb != Limb::LeftHand).collect();
    let cycle = [Limb::LeftHand, Limb::RightFoot, Limb::RightHand, Limb::LeftFoot];
    assert!(
        order.len() > 16 && order.iter().zip(cycle.iter().cycle()).all(|(a, b)| a == b),
        "{order:?}"
    );
}

#[test]
fn every_rig_climbs_slopes_and_overhangs_from_the_ground_to_the_top() {
    for (lean, away) in [(0.0, 0.4), (2.5, 0.2), (-1.5, 0.95)] {
        on_every_rig(&leaning(lean), Vec3::Z * away, |fixture| {
            take_wall(fixture)
                .and_then(|()| climb_to_the_top(fixture, 20.0))
                .map_err(|it| format!("{lean}: {it}"))?;
            ensure((fixture.feet.position.y - 4.0).abs() < 0.03, "it stands on top")
        });
    }
}

#[test]
fn every_rig_rounds_corners_and_a_tower_and_never_rolls() {
    let walls = [([-2.0, 0.0, -2.0], [3.0, 9.0, 0.0]), ([1.5, 0.0, 0.0], [3.0, 9.0, 2.0])];
    on_every_rig(&unbaked(Level::of_boxes(&walls)), AT_THE_WALL.with_y(2.0), |fixture| {
        take_wall(fixture)?;
        fixture.go(Vec2::X, 25.0, |fixture| fixture.feet.position.x > 2.3)?;
        ensure(fixture.feet.z().z > 0.98 && fixture.feet.y().y > 0.9999, "it faces the third wall")
    });
    let block = unbaked(Level::of_boxes(&[([-3.0, 0.0, -3.0], [1.0, 8.0, 0.0])]));
    on_every_rig(&block, AT_THE_WALL, |fixture| {
        take_wall(fixture)?;
        fixture.go(Vec2::new(0.9, 0.4), 25.0, |fixture| fixture.feet.position.z < -1.0)
    });
    on_every_rig(&unbaked(tower(1.2, 9.0)), Vec3::new(0.0, 2.0, 1.6), |fixture| {
        take_wall(fixture)?;
        fixture.go(Vec2::new(-1.0, 0.3), 25.0, |fixture| fixture.feet.position.z < -1.4)
    });
}

#[test]
fn descending_ends_on_the_ground_or_stops_where_the_wall_does() {
    on_every_rig(&unbaked(wall(9.0)), AT_THE_WALL.with_y(1.5), |fixture| {
        take_wall(fixture)?;
        fixture.go(Vec2::NEG_Y, 8.0, |fixture| !fixture.climber.is_climbing())?;
        ensure(fixture.last_release() == Some(Release::SteppedOff), "it stepped off")
    });
    let hanging = unbaked(Level::of_boxes(&[([-3.0, 4.0, -1.0], [3.0, 9.0, 0.0])]));
    on_every_rig(&hanging, AT_THE_WALL.with_y(4.6), |fixture| {
        take_wall(fixture)?;
        fixture.run(Vec2::NEG_Y, 5.0);
        ensure(
            fixture.climber.state() == ClimbState::Wall && fixture.feet.position.y > 3.2,
            "it stopped",
        )
    });
}

#[test]
fn the_body_slides_round_an_obstacle_and_over_a_sill() {
    let mut level = unbaked(Level::of_boxes(&[
        ([-6.0, 0.0, -2.0], [6.0, 9.0, 0.0]),
        ([-6.0, 5.5, 0.0], [6.0, 5.6, 0.08]),
    ]));
    let ball = Solid::Sphere { radius: 0.6 };
    level.world.add_solid(ball, Frame::at(Vec3::new(0.55, 3.5, 0.45)));
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), AT_THE_WALL);
    take_wall(&mut fixture).unwrap();
    fixture.walls = Some(|support| support == SupportId(1));
    fixture.go(Vec2::Y, 20.0, |fixture| fixture.feet.position.y > 6.0).unwrap();
    fixture.bar().unwrap();
}

#[test]
fn a_climb_passes_between_holds_and_bare_wall() {
    let level = Level::of_boxes(&[
        ([-3.0, 0.0, -2.0], [1.0, 9.0, 0.0]),
        ([-3.0, 2.1, 0.0], [-1.0, 2.2, 0.1]),
        ([1.0, 2.0, -2.0], [4.0, 2.2, 0.0]),
    ]);
    on_every_rig(&level, Vec3::new(-1.6, 0.0, 0.45), |fixture| {
        fixture.walls = Some(|_| true);
        fixture.grab();
        fixture.go(Vec2::X, 8.0, |fixture| fixture.climber.state() == ClimbState::Wall)?;
        fixture.go(Vec2::X, 8.0, |fixture| fixture.feet.position.x > 0.0)?;
        fixture.run(Vec2::ZERO, 0.5);
        fixture.leap(Vec2::X, |hands| hands.x > 1.0)?;
        ensure(!fixture.events.iter().any(|event| matches!(event, Event::Released(_))), "one climb")
    });
}

/// Allowed wall over `rock`'s spans of height, and `forbidden` boxes.
fn banded(forbidden: &[([f32; 3], [f32; 3])], rock: &[[f32; 2]], feet: Vec3) -> ClimbFixture {
    let mut level = Level::of_boxes(forbidden);
    for &[low, high] in rock {
        level.add(&corner_box([-3.0, low, -2.0], [3.0, high, 0.0]), Frame::IDENTITY);
    }
    level.holds.truncate(1);
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), feet);
    fixture.walls = Some(|support| support != SupportId(1));
    fixture
}

#[test]
fn a_climb_goes_on_from_a_forbidden_ledge_to_the_allowed_wall_above_it() {
    let plinth = [([-3.0, 0.0, -2.0], [3.0, 2.2, 0.1])];
    let mut fixture = banded(&plinth, &[[2.2, 5.0]], Vec3::Z * 0.55);
    fixture.grab();
    assert_eq!(fixture.climber.state(), ClimbState::Braced);
    climb_to_the_top(&mut fixture, 12.0).unwrap();
}

#[test]
fn a_narrow_forbidden_band_is_reached_past_and_a_wide_one_is_not() {
    for (top, passes) in [(3.2, true), (4.0, false)] {
        let band = [([-3.0, 3.0, -2.0], [3.0, top, 0.0])];
        let mut fixture = banded(&band, &[[0.0, 3.0], [top, 6.0]], AT_THE_WALL);
        fixture.level.holds.clear();
        assert!(fixture.try_grab());
        assert_eq!(climb_to_the_top(&mut fixture, 12.0).is_ok(), passes, "{top}");
        assert!(passes || fixture.climber.last_refusal() == Refusal::NoWall);
    }
}

#[test]
fn a_wall_with_scattered_ledges_is_climbed_to_the_top_from_anywhere() {
    let ledges = [(-0.5, 2.2), (0.4, 3.3), (-0.2, 4.1), (0.9, 5.2)];
    let ledges = ledges.map(|(x, top)| ([x - 0.6, top - 0.12, 0.0], [x + 0.6, top, 0.1]));
    let level = Level::of_boxes(&[&ledges[..], &[([-4.0, 0.0, -2.0], [4.0, 7.0, 0.0])]].concat());
    for x in (-6..=8i8).map(|step| 0.2 * f32::from(step)) {
        let mut fixture = ClimbFixture::new(&level, &Rig::adult(), AT_THE_WALL.with_x(x));
        fixture.walls = Some(|_| true);
        assert!(fixture.try_grab());
        climb_to_the_top(&mut fixture, 18.0)
            .unwrap_or_else(|failure| panic!("from {x}: {failure}"));
    }
}

#[test]
fn only_allowed_walls_that_are_too_steep_to_walk_are_taken() {
    let mut fixture = ClimbFixture::new(&unbaked(wall(9.0)), &Rig::adult(), AT_THE_WALL);
    assert!(!fixture.try_grab());
    fixture.walls = Some(|_| false);
    assert!(!fixture.try_grab());
    assert_eq!(fixture.climber.last_refusal(), Refusal::NoWall);
    let mut fixture = ClimbFixture::new(&leaning(4.5), &Rig::adult(), Vec3::Z * 0.15);
    fixture.walls = Some(|_| true);
    assert!(!fixture.try_grab() && !fixture.with(Climber::try_mantle));
}

#[test]
fn pushing_into_a_wall_starts_a_climb_only_where_that_is_asked_for() {
    let mut fixture = ClimbFixture::new(&unbaked(wall(9.0)), &Rig::adult(), AT_THE_WALL);
    fixture.walls = Some(|_| true);
    assert!(!fixture.run_until(Vec2::Y, 1.0, |fixture| fixture.climber.is_climbing()));
    fixture.settings.wall_push_to_climb = true;
    assert!(fixture.run_until(Vec2::Y, 0.3, |fixture| fixture.climber.is_climbing()));
}

#[test]
fn a_wall_run_ends_in_a_mantle_a_grab_a_climb_or_a_fall() {
    let run = |fixture: &mut ClimbFixture| {
        ensure(fixture.with(Climber::try_wall_run), "it runs")?;
        fixture.go(Vec2::ZERO, 2.0, |fixture| fixture.climber.state() != ClimbState::WallRunning)
    };
    on_every_rig(&unbaked(wall(2.45)), Vec3::Z * 0.8, |fixture| {
        run(fixture).and_then(|()| finish(fixture, Vec2::ZERO))
    });
    let sill = Level::of_boxes(&[
        ([-3.0, 0.0, -2.0], [3.0, 9.0, 0.0]),
        ([-3.0, 2.75, 0.0], [3.0, 2.85, 0.06]),
    ]);
    on_every_rig(&sill, Vec3::Z * 0.8, |fixture| {
        run(fixture)?;
        fixture.run(Vec2::ZERO, 1.0);
        ensure((fixture.hands().y - 2.85).abs() < 0.15, "it hangs from the sill")
    });
    on_every_rig(&unbaked(wall(9.0)), Vec3::Z * 0.8, |fixture| {
        run(fixture)?;
        fixture.run(Vec2::ZERO, 0.6);
        ensure(
            fixture.last_release() == Some(Release::Fell) && fixture.feet.position.y > 1.2,
            "it rose and fell",
        )
    });
    on_every_rig(&unbaked(wall(9.0)), Vec3::Z * 0.8, |fixture| {
        fixture.walls = Some(|_| true);
        run(fixture)?;
        fixture.run(Vec2::Y, 1.0);
        ensure(fixture.climber.state() == ClimbState::Wall, "it climbs on")
    });
}

/// Walks on over walkable ground toward `goal`, as a game would. False where it can go no farther.
fn walk(fixture: &mut ClimbFixture, goal: Vec3) -> bool {
    let way = (goal - fixture.feet.position).with_y(0.0).normalize_or_zero();
    fixture.feet.rotation = turn_toward(fixture.feet.rotation, aim(-way, Vec3::Y), 0.1);
    let (body, world) = (fixture.body(), &fixture.level.world);
    let raised = body.frame.moved(way * 0.04 + Vec3::Y * 0.06);
    let fall = 3.0 * world.sweep(body.solid, raised, Vec3::NEG_Y * 3.0);
    // Rising by more than it goes ahead is too steep.
    let goes = fall > 0.025;
    if goes {
        fixture.feet.position += way * 0.04 + Vec3::Y * (0.065 - fall);
    }
    fixture.tick(Vec2::ZERO);
    goes
}

#[test]
fn every_rig_climbs_real_rock_from_the_ground_and_stands_on_top() {
    let mut failures = Vec::new();
    for (name, scale, degrees) in [
        ("rock_smooth", 1.75, 0.0f32),
        ("rock_smooth", 1.75, 270.0),
        ("mountain", 6.0, 90.0),
        ("mountain", 6.0, 0.0),
    ] {
        let Some(rock) = level(name, scale).map(unbaked) else { return };
        let peak = rock.world.ray(Vec3::Y * 30.0, Vec3::ZERO).unwrap().point;
        let out = Quat::from_rotation_y(degrees.to_radians()) * Vec3::Z;
        for rig in Rig::all() {
            let mut fixture = ClimbFixture::new(&rock, &rig, out * 9.0).facing(degrees).idling();
            fixture.walls = Some(|_| true);
            let outcome = scale_rock(&mut fixture, peak).and_then(|()| fixture.bar());
            failures
                .extend(outcome.err().map(|it| format!("{name} {degrees}° {}: {it}", rig.name)));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// Walks and climbs by turns, since a mountain has terraces.
fn scale_rock(fixture: &mut ClimbFixture, peak: Vec3) -> Result<(), String> {
    for _ in 0..2000 {
        let feet = fixture.feet.position;
        if (feet - peak).with_y(0.0).length() < 0.5 {
            return ensure(feet.y > peak.y - 0.5, "it stands on top");
        }
        if !walk(fixture, peak) {
            fixture.tick(Vec2::ZERO);
            let starts = fixture.try_grab() || fixture.with(Climber::try_mantle);
            ensure(
                starts,
                &format!("it goes on from {feet:.2}: {:?}", fixture.climber.last_refusal()),
            )?;
            climb_to_the_top(fixture, 60.0)?;
            fixture.run(Vec2::ZERO, 0.5);
        }
    }
    Err(format!("it is stuck at {:.2}", fixture.feet.position))
}

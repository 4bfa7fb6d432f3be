//! How soon the climber answers a player, at 60 ticks a second.

use glam::{Quat, Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, TICK, ensure, on_every_rig};
use super::ledges::{slab, wall};
use super::likeness::{FENCE, hang, run_at};
use crate::climb::{ClimbSettings, ClimbState, Climber, Event, Release};
use crate::motion::{Curve, Frame};

const IN_THE_AIR: Vec3 = Vec3::new(0.0, 2.0, 0.45);
const ON_TOP: Vec3 = Vec3::new(0.0, 4.005, -0.45);

fn adult(level: &Level, feet: Vec3) -> ClimbFixture {
    ClimbFixture::new(level, &Rig::adult(), feet).idling()
}

fn ticks_until(
    fixture: &mut ClimbFixture,
    input: Vec2,
    done: impl Fn(&ClimbFixture) -> bool,
) -> u32 {
    let start = fixture.time;
    fixture.go(input, 4.0, done).unwrap();
    ((fixture.time - start) / TICK).round() as u32
}

#[test]
fn a_vault_and_a_step_follow_the_speed_of_the_run_and_hand_it_back() {
    for level in [Level::of_boxes(FENCE), Level::of_boxes(&[([-6.0, 0.0, -6.0], [6.0, 0.6, 0.0])])]
    {
        for rig in Rig::all() {
            for distance in [0.45, 0.75, 1.0] {
                let times = [2.0, 4.5, 8.0].map(|speed| {
                    let (mut fixture, name) =
                        (ClimbFixture::new(&level, &rig, Vec3::ZERO).idling(), rig.name);
                    run_at(&mut fixture, distance, speed);
                    assert_eq!(fixture.bar(), Ok(()), "{name} from {distance} m at {speed} m/s");
                    assert!(
                        rig.is_cartoon() || -fixture.velocity.z >= 0.8 * speed,
                        "{name}: {}",
                        fixture.velocity
                    );
                    fixture.time
                });
                println!("{} from {distance} m: {times:.2?} s", rig.name);
                assert!(
                    rig.is_cartoon()
                        || times[0] > times[1] && times[1] > times[2] && times[1] <= 0.9,
                    "{times:?}"
                );
            }
        }
    }
}

#[test]
fn a_lowering_takes_a_second_and_a_mantle_a_little_more() {
    for (level, degrees) in [(wall(4.0), 0.0), (wall(4.0), 180.0), (slab(), 180.0)] {
        let mut fixture = adult(&level, ON_TOP).facing(degrees);
        assert!(fixture.with(Climber::try_lower));
        let down =
            ticks_until(&mut fixture, Vec2::ZERO, |it| it.climber.state() != ClimbState::Lowering);
        fixture.run(Vec2::ZERO, 1.0);
        let up =
            ticks_until(&mut fixture, Vec2::Y, |it| it.last_release() == Some(Release::Mantled));
        println!("down in {down} ticks, and up in {up}");
        assert!(down <= 60 && up <= 75, "{down} and {up} ticks");
    }
}

#[test]
fn a_shimmy_starts_at_once_and_turns_round_at_any_moment() {
    for level in [wall(4.0), slab()] {
        let mut slowest = (0, 0);
        for ticks in (30..90).step_by(2) {
            let mut fixture = adult(&level, IN_THE_AIR);
            hang(&mut fixture);
            let from = fixture.feet.position.x;
            let start = ticks_until(&mut fixture, Vec2::X, |it| it.feet.position.x > from + 0.1);
            (0..ticks).for_each(|_| fixture.tick(Vec2::X));
            let from = fixture.feet.position.x;
            let back = ticks_until(&mut fixture, Vec2::NEG_X, |it| it.feet.position.x < from - 0.1);
            slowest = (slowest.0.max(start), slowest.1.max(back));
            fixture.run(Vec2::NEG_X, 1.0);
            assert_eq!(fixture.bar(), Ok(()), "after {ticks} ticks");
        }
        println!("10 cm in {} ticks, and 10 cm back in {}", slowest.0, slowest.1);
        assert!(slowest.0 <= 12 && slowest.1 <= 15, "{slowest:?}");
    }
}

#[test]
fn the_action_preset_is_fast_and_meets_the_bar() {
    on_every_rig(&wall(4.0), IN_THE_AIR.with_x(-4.0), |fixture| {
        fixture.settings = crate::settings::from_preset::<ClimbSettings>("action").unwrap();
        fixture.grab();
        fixture.run(Vec2::X, 1.0);
        let from = fixture.feet.position.x;
        fixture.run(Vec2::X, 4.0);
        let speed = (fixture.feet.position.x - from) / 4.0;
        println!("{}: {speed:.2} m/s", fixture.rig.name);
        ensure(fixture.rig.is_cartoon() || speed >= 1.3, &format!("{speed} m/s is fast"))
    });
}

#[test]
fn a_jump_or_a_mantle_pressed_while_lowering_is_made_from_the_hang() {
    for (ticks, jumps) in (1..45).step_by(8).flat_map(|ticks| [(ticks, true), (ticks, false)]) {
        let mut fixture = adult(&wall(4.0), ON_TOP);
        assert!(fixture.with(Climber::try_lower));
        (0..ticks).for_each(|_| fixture.tick(Vec2::ZERO));
        assert!(if jumps {
            fixture.jump(Vec2::ZERO).is_ok()
        } else {
            fixture.with(Climber::try_mantle)
        });
        assert_eq!(fixture.climber.state(), ClimbState::Lowering);
        fixture.go(Vec2::ZERO, 3.0, |it| !it.climber.is_climbing()).unwrap();
        assert_eq!(
            fixture.last_release(),
            Some(if jumps { Release::Jumped } else { Release::Mantled })
        );
    }
}

#[test]
fn a_jump_or_a_mantle_pressed_late_in_a_mantle_is_made_from_the_top() {
    let tiers = Level::of_boxes(&[
        ([-3.0, 0.0, -4.0], [3.0, 1.5, 0.0]),
        ([-3.0, 1.5, -4.0], [3.0, 2.6, -1.0]),
    ]);
    for jumps in [true, false] {
        let mut fixture = adult(&tiers, Vec3::Z * 0.45);
        assert!(fixture.with(Climber::try_mantle));
        assert!(fixture.jump(Vec2::ZERO).is_err(), "so early, it would come as a surprise");
        fixture.go(Vec2::ZERO, 2.0, |it| it.feet.position.z < 0.0).unwrap();
        assert!(if jumps {
            fixture.jump(Vec2::ZERO).is_ok()
        } else {
            fixture.with(Climber::try_mantle)
        });
        fixture.run(Vec2::ZERO, 2.5);
        assert!(!fixture.events.contains(&Event::MantleFinished(false)));
        assert!(if jumps { fixture.velocity.y > 3.0 } else { fixture.feet.position.y > 2.55 });
    }
}

#[test]
fn pulling_back_early_in_a_mantle_returns_to_the_hang_and_late_does_not() {
    for level in [wall(4.0), slab()] {
        for (seconds, returns) in [(0.1, true), (0.3, true), (0.5, true), (0.8, false)] {
            on_every_rig(&level, IN_THE_AIR, |fixture| {
                fixture.grab();
                ensure(fixture.with(Climber::try_mantle), "it mantles")?;
                fixture.go(Vec2::ZERO, 1.0, |it| it.climber.state() == ClimbState::Mantling)?;
                fixture.run(Vec2::ZERO, seconds);
                fixture.run(Vec2::NEG_Y, 0.25);
                fixture.run(Vec2::ZERO, 1.0);
                let is_told = fixture.events.contains(&Event::MantleFinished(!returns));
                ensure(
                    is_told && fixture.climber.is_climbing() == returns,
                    &format!("after {seconds} s"),
                )
            });
        }
    }
}

#[test]
fn a_jump_with_no_ledge_to_land_on_is_made() {
    let bare = Level { holds: Vec::new(), ..wall(12.0) };
    for way in [Vec2::Y, Vec2::X, Vec2::new(-0.7, 0.7)] {
        on_every_rig(&bare, IN_THE_AIR.with_z(0.4), |fixture| {
            fixture.walls = Some(|_| true);
            fixture.grab();
            let from = fixture.feet.position;
            fixture.jump(way)?;
            fixture.run(Vec2::ZERO, 1.4);
            let went = (fixture.feet.position - from).truncate().dot(way);
            ensure(
                went > 1.0 && fixture.climber.state() == ClimbState::Wall,
                "it lands on the wall",
            )
        });
    }
    on_every_rig(&wall(4.0), IN_THE_AIR.with_x(5.65), |fixture| {
        hang(fixture);
        fixture.jump(Vec2::X)?;
        ensure(fixture.velocity.x > 3.0 && fixture.velocity.y > 2.0, "it flies off the end")?;
        fixture.fall(0.0, 0.6);
        Ok(())
    });
}

#[test]
fn a_jump_from_a_swinging_hold_keeps_the_swings_velocity() {
    let path = |time: f32| Frame::at(Vec3::NEG_Z * 4.5 * time);
    let bar = Level::of_boxes(&[]).with_mover([-2.0, 3.85, -0.15], [2.0, 4.0, 0.0], path);
    for stick in [Vec2::ZERO, Vec2::Y] {
        let mut fixture = adult(&bar, IN_THE_AIR);
        hang(&mut fixture);
        fixture.jump(stick).unwrap();
        assert!(fixture.velocity.z <= -4.45 && fixture.velocity.y > 2.0, "{}", fixture.velocity);
    }
}

#[test]
fn auto_grab_catches_a_ledge_in_a_jump_or_a_fall_but_not_the_one_let_go() {
    for (top, feet, rise, catches) in [
        (3.0, 0.0, 4.4, true),
        (4.0, 5.0, 0.0, true),
        (1.3, 0.0, 6.0, true),
        (2.2, 0.0, 0.0, false),
    ] {
        for is_on in [true, false] {
            let mut fixture = adult(&wall(top), Vec3::new(0.0, feet, 0.45));
            (fixture.auto_grab, fixture.velocity.y) = (is_on, rise);
            fixture.fall(0.0, 0.4);
            assert!(
                top > 2.0 || !fixture.climber.is_climbing(),
                "a ledge that it clears is left alone"
            );
            fixture.fall(0.0, 1.6);
            assert_eq!(fixture.climber.is_climbing(), is_on && catches, "{top} m");
            fixture.release();
            fixture.fall(0.0, 1.5);
            assert!(!fixture.climber.is_climbing(), "{top} m");
        }
    }
}

#[test]
fn a_direction_held_round_a_block_keeps_its_meaning_whether_or_not_the_camera_follows() {
    let block = Level::of_boxes(&[([-1.0, 0.0, -2.0], [1.0, 4.0, 0.0])]);
    for follows in [0.0, 0.03] {
        let (mut fixture, mut camera) = (adult(&block, IN_THE_AIR), Quat::IDENTITY);
        fixture.grab();
        for _ in 0..600 {
            camera = camera.slerp(fixture.feet.rotation, follows);
            let body = fixture.body().frame;
            let input = fixture.climber.steer(camera * Vec3::X, body);
            assert!(input.x > 0.9, "{input}");
            fixture.tick(input);
        }
        let body = fixture.body().frame;
        assert!(body.z().z < 0.5, "it went round");
        fixture.climber.steer(Vec3::ZERO, body);
        assert!(fixture.climber.steer(-body.z(), body).y > 0.99, "toward the wall is up");
    }
}

#[test]
fn each_curve_shapes_its_own_correction() {
    let early = Curve::through(&[(0.0, 0.0, 4.0), (0.3, 1.0, 0.0)]);
    let hips = |across: &Curve, up: &Curve| {
        let mut fixture = adult(&wall(2.2), Vec3::Z * 1.0);
        (fixture.settings.mantle_horizontal_curve, fixture.settings.mantle_vertical_curve) =
            (across.clone(), up.clone());
        assert!(fixture.with(Climber::try_mantle));
        fixture.run(Vec2::ZERO, 0.2);
        fixture.with(|climber, cx| climber.cue(cx).hips)
    };
    let (none, plain) = (Curve::default(), hips(&Curve::default(), &Curve::default()));
    let [across, up] = [hips(&early, &none) - plain, hips(&none, &early) - plain];
    assert!(across.z < -0.1 && across.y.abs() < 1e-3, "{across}");
    assert!(up.y.abs() > 0.02 && up.z.abs() < 1e-3, "{up}");
}

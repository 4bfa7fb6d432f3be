//! Leaps, drops, catches and jumps away.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, ensure, on_every_rig};
use super::ledges::{BY_THE_WALL, slab, wall};
use crate::climb::{ClimbState, Event, Refusal, Release};
use crate::rig::Limb;

const IN_THE_AIR: Vec3 = Vec3::new(0.0, 2.0, 0.5);

/// A tall wall with sills 1 m wide, given by the middles of their lips.
fn pegs(places: &[(f32, f32)]) -> Level {
    let pegs = places.iter().map(|&(x, y)| ([x - 0.5, y - 0.1, 0.0], [x + 0.5, y, 0.1]));
    Level::of_boxes(&pegs.chain([([-6.0, 0.0, -2.0], [6.0, 12.0, 0.0])]).collect::<Vec<_>>())
}

fn near(x: f32, y: f32) -> impl Fn(Vec3) -> bool {
    move |hands| (hands.x - x).abs() < 0.5 && (hands.y - y).abs() < 0.2
}

#[test]
fn every_rig_leaps_across_up_aslant_and_down() {
    let level = pegs(&[(0.0, 4.0), (2.2, 4.0), (2.2, 5.2), (1.0, 6.0), (0.9, 8.0)]);
    on_every_rig(&level, IN_THE_AIR, |fixture| {
        fixture.grab();
        fixture.leap(Vec2::X, near(2.2, 4.0))?;
        fixture.leap(Vec2::Y, near(2.2, 5.2))?;
        fixture.leap(Vec2::new(-1.0, 1.0), near(1.0, 6.0))?;
        fixture.leap(Vec2::NEG_Y, |hands| hands.y < 5.3)
    });
}

#[test]
fn every_rig_leaps_from_a_free_hang() {
    let slabs = [([-3.0, 3.8, -2.0], [0.5, 4.0, 0.0]), ([1.5, 3.8, -2.0], [4.0, 4.0, 0.0])];
    on_every_rig(&Level::of_boxes(&slabs), IN_THE_AIR, |fixture| {
        fixture.grab();
        fixture.leap(Vec2::X, |hands| hands.x > 1.5)?;
        fixture.run(Vec2::ZERO, 2.0);
        ensure(fixture.climber.state() == ClimbState::Free, "it hangs free")
    });
}

#[test]
fn every_rig_leaps_to_a_ledge_behind() {
    let walls = [([-3.0, 0.0, -2.0], [3.0, 4.0, 0.0]), ([-3.0, 0.0, 2.8], [3.0, 4.4, 4.0])];
    on_every_rig(&Level::of_boxes(&walls), IN_THE_AIR, |fixture| {
        fixture.grab();
        fixture.leap(Vec2::ZERO, |hands| hands.z > 2.6)?;
        ensure(fixture.feet.z().z < -0.99, "it has turned round")?;
        fixture.leap(Vec2::ZERO, |hands| hands.z < 0.2)
    });
}

#[test]
fn a_range_of_zero_forbids_only_leaps_that_way() {
    let walls = [([-3.0, 0.0, -2.0], [0.5, 4.0, 0.0]), ([1.8, 0.0, -2.0], [4.0, 4.03, 0.1])];
    let mut fixture = ClimbFixture::new(&Level::of_boxes(&walls), &Rig::adult(), IN_THE_AIR);
    (fixture.settings.leap_behind, fixture.settings.leap_height) = (0.0, 0.0);
    fixture.grab();
    fixture.leap(Vec2::X, |hands| hands.x > 1.8).unwrap();
    let mut fixture =
        ClimbFixture::new(&pegs(&[(0.0, 4.0), (0.0, 5.2)]), &Rig::adult(), IN_THE_AIR);
    fixture.settings.leap_height = 0.0;
    fixture.grab();
    assert!(fixture.jump(Vec2::Y).is_err());
}

#[test]
fn a_leap_winds_up_then_flies_with_all_four_limbs_and_takes_longer_for_a_longer_way() {
    let flight = |width: f32| {
        let mut fixture =
            ClimbFixture::new(&pegs(&[(0.0, 4.0), (width, 4.0)]), &Rig::adult(), IN_THE_AIR);
        fixture.grab();
        fixture.run(Vec2::ZERO, 1.5);
        let promised = fixture.with(|climber, cx| climber.peek_jump(cx, Vec2::X)).unwrap();
        let hips = fixture.bones[0].position;
        fixture.jump(Vec2::X).unwrap();
        fixture.run(Vec2::ZERO, 0.12);
        assert!(fixture.bones[0].position.x < hips.x - 0.05, "it sinks away first");
        let mut ticks = 0;
        while fixture.climber.state() == ClimbState::Leaping {
            fixture.tick(Vec2::ZERO);
            ticks += i32::from(Limb::ALL.iter().all(|&limb| !fixture.climber.is_planted(limb)));
        }
        assert!(fixture.hands().distance(promised.lip.position) < 0.12);
        assert!(fixture.events.iter().any(|event| matches!(event, Event::Leapt { .. })));
        ticks
    };
    let (short, long) = (flight(1.6), flight(2.7));
    assert!(short > 15 && long > short, "{short} and {long} ticks");
}

#[test]
fn a_leap_never_drags_the_limbs_through_a_block() {
    let mut level = pegs(&[(0.0, 4.0), (2.2, 4.0)]);
    level.world.add_box(Vec3::new(1.1, 4.0, 0.0), Vec3::new(0.4, 3.0, 0.7));
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
    fixture.grab();
    if fixture.jump(Vec2::X).is_ok() {
        fixture.run(Vec2::ZERO, 1.5);
    }
    fixture.bar().unwrap();
}

#[test]
fn a_leap_too_high_is_refused_and_the_climber_stays() {
    let mut fixture =
        ClimbFixture::new(&pegs(&[(0.0, 4.0), (0.0, 6.5)]), &Rig::adult(), IN_THE_AIR);
    assert!(fixture.jump(Vec2::X).is_err());
    assert_eq!(fixture.climber.last_refusal(), Refusal::NotClimbing);
    fixture.grab();
    assert!(fixture.jump(Vec2::Y).is_err());
    assert_eq!(fixture.climber.last_refusal(), Refusal::NoHold);
    assert_eq!(fixture.climber.state(), ClimbState::Braced);
}

#[test]
fn a_jump_pressed_at_any_moment_of_a_move_is_made_once() {
    let level = Level::of_boxes(&[
        ([-4.0, 0.0, -2.0], [4.0, 9.0, 0.0]),
        ([-4.0, 3.9, 0.0], [4.0, 4.0, 0.1]),
        ([-4.0, 5.2, 0.0], [4.0, 5.3, 0.1]),
    ]);
    for ticks in (0..100).step_by(6) {
        let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
        assert!(fixture.try_grab());
        (0..ticks).for_each(|_| fixture.tick(Vec2::X));
        let outcome = fixture.leap(Vec2::Y, |hands| hands.y > 5.2).and_then(|()| fixture.bar());
        outcome.unwrap_or_else(|failure| panic!("after {ticks} ticks: {failure}"));
        let leaps = fixture.events.iter().filter(|event| matches!(event, Event::Leapt { .. }));
        assert_eq!(leaps.count(), 1);
    }
}

#[test]
fn with_auto_leap_the_input_alone_crosses_a_wide_gap() {
    let mut fixture =
        ClimbFixture::new(&pegs(&[(0.0, 4.0), (2.2, 4.0)]), &Rig::adult(), IN_THE_AIR);
    fixture.grab();
    assert!(!fixture.run_until(Vec2::X, 3.0, |fixture| fixture.hands().x > 1.7));
    fixture.settings.auto_leap = true;
    fixture.go(Vec2::X, 3.0, |fixture| fixture.hands().x > 1.7).unwrap();
}

#[test]
fn with_nothing_behind_a_jump_leaves_the_wall_up_and_out() {
    on_every_rig(&wall(4.0), IN_THE_AIR, |fixture| {
        fixture.grab();
        fixture.jump(Vec2::ZERO)?;
        ensure(fixture.velocity.y > 3.0 && fixture.velocity.z > 3.0, "it flies up and out")?;
        fixture.fall(0.0, 0.6);
        ensure(fixture.last_release() == Some(Release::Jumped), "it jumped")
    });
}

#[test]
fn every_rig_catches_a_ledge_in_a_fast_fall() {
    let sills = (0..5u8).map(|row| 4.0 - 0.4 * f32::from(row));
    let sills = sills.map(|top| ([-3.0, top - 0.1, 0.0], [3.0, top, 0.1]));
    let ribbed: Vec<_> = sills.chain([([-3.0, 0.0, -2.0], [3.0, 4.0, 0.0])]).collect();
    for level in [wall(4.0), slab(), Level::of_boxes(&ribbed)] {
        on_every_rig(&level, BY_THE_WALL.with_y(6.0), |fixture| {
            fixture.velocity = Vec3::NEG_Y * 8.0;
            while !fixture.try_grab() {
                ensure(fixture.feet.position.y > 0.0, "it is caught")?;
                fixture.feet.position += fixture.velocity * super::fixture::TICK;
                fixture.tick(Vec2::ZERO);
            }
            fixture.run(Vec2::ZERO, 1.5);
            ensure(near(0.0, 4.0)(fixture.hands()), "it hangs from the ledge")
        });
    }
}

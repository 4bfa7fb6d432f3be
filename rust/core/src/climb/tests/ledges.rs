//! Grabbing, traversing and letting go.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, ensure, on_every_rig};
use crate::climb::{ClimbState, Event, Refusal, Release};
use crate::world::World;

pub const BY_THE_WALL: Vec3 = Vec3::new(0.0, 0.0, 0.45);

pub fn wall(height: f32) -> Level {
    Level::of_boxes(&[([-6.0, 0.0, -2.0], [6.0, height, 0.0])])
}

/// A slab with nothing under it, to be caught from the air.
pub fn slab() -> Level {
    Level::of_boxes(&[([-6.0, 3.8, -2.0], [6.0, 4.0, 0.0])])
}

fn traverse(fixture: &mut ClimbFixture, state: ClimbState) -> Result<(), String> {
    fixture.grab();
    fixture.go(Vec2::X, 12.0, |fixture| fixture.hands().x > 3.0)?;
    fixture.run(Vec2::ZERO, 1.2);
    ensure(fixture.climber.state() == state, "the state fits the wall")?;
    fixture.go(Vec2::NEG_X, 8.0, |fixture| fixture.hands().x < 2.0)?;
    fixture.release();
    fixture.run(Vec2::ZERO, 0.6);
    ensure(!fixture.climber.is_posing(), "the pose has faded")
}

#[test]
fn every_rig_traverses_braced() {
    on_every_rig(&wall(2.1), BY_THE_WALL, |fixture| traverse(fixture, ClimbState::Braced));
}

#[test]
fn every_rig_traverses_free() {
    on_every_rig(&slab(), BY_THE_WALL.with_y(2.0), |fixture| traverse(fixture, ClimbState::Free));
}

#[test]
fn every_rig_climbs_up_and_down_a_run_of_sills() {
    let sills = (0..6)
        .map(|row| 2.0 + 0.4 * row as f32)
        .map(|top| ([-2.0, top - 0.1, 0.0], [2.0, top, 0.1]));
    let boxes: Vec<_> = sills.chain([([-3.0, 0.0, -2.0], [3.0, 7.0, 0.0])]).collect();
    on_every_rig(&Level::of_boxes(&boxes), Vec3::Z * 0.5, |fixture| {
        fixture.grab();
        fixture.go(Vec2::Y, 12.0, |fixture| fixture.hands().y > 3.9)?;
        fixture.run(Vec2::ZERO, 1.0);
        fixture.go(Vec2::NEG_Y, 12.0, |fixture| fixture.hands().y < 2.45)
    });
}

#[test]
fn small_and_tall_rigs_meet_the_bar() {
    for height in [0.6, 3.0] {
        let scale = height / 1.8;
        let mut fixture =
            ClimbFixture::sized(&wall(2.3 * scale), &Rig::adult(), BY_THE_WALL * scale, height);
        fixture.grab();
        fixture.go(Vec2::X, 12.0, |fixture| fixture.hands().x > 3.0 * scale).unwrap();
        fixture.bar().unwrap();
    }
}

#[test]
fn any_height_within_reach_is_grabbed_and_none_beyond() {
    for decimetres in 8..30 {
        let height = decimetres as f32 / 10.0;
        for level in
            [wall(height), Level::of_boxes(&[([-6.0, height - 0.15, -2.0], [6.0, height, 0.0])])]
        {
            let mut fixture = ClimbFixture::new(&level, &Rig::adult(), BY_THE_WALL).facing(25.0);
            assert_eq!(
                fixture.try_grab(),
                (11..=25).contains(&decimetres),
                "{height} m: {:?}",
                fixture.climber.last_refusal()
            );
            if !fixture.climber.is_climbing() {
                continue;
            }
            fixture.run(Vec2::ZERO, 0.6);
            fixture.run(Vec2::X, 1.5);
            fixture.bar().unwrap_or_else(|failure| panic!("{height} m: {failure}"));
        }
    }
}

#[test]
fn a_ledge_behind_the_back_or_a_wall_is_refused_with_the_reason() {
    let mut turned = ClimbFixture::new(&wall(2.1), &Rig::adult(), BY_THE_WALL).facing(180.0);
    assert!(!turned.try_grab());
    assert_eq!(turned.climber.last_refusal(), Refusal::NoHold);
    let mut level = wall(2.1);
    level.world.add_box(Vec3::new(0.0, 3.0, 0.4), Vec3::new(12.0, 6.0, 0.02));
    let mut walled = ClimbFixture::new(&level, &Rig::adult(), Vec3::Z * 0.75);
    assert!(!walled.try_grab());
    assert_ne!(walled.climber.last_refusal(), Refusal::NoHold);
}

#[test]
fn letting_go_at_any_moment_leaves_the_body_clear_and_tells_the_game() {
    for ticks in (0..90).step_by(7) {
        let mut fixture = ClimbFixture::new(&wall(2.2), &Rig::adult(), BY_THE_WALL.with_y(0.01));
        assert!(fixture.try_grab());
        (0..ticks).for_each(|_| fixture.tick(Vec2::X));
        fixture.release();
        assert!(!fixture.level.world.overlaps(fixture.body().solid, fixture.body().frame));
        assert!(fixture.events.contains(&Event::Released(Release::Requested)));
        fixture.run(Vec2::ZERO, 0.1);
        fixture.grab();
        fixture.bar().unwrap_or_else(|failure| panic!("after {ticks} ticks: {failure}"));
    }
}

//! Mantles, vaults and lowering.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, corner_box, ensure, on_every_rig};
use super::ledges::{BY_THE_WALL, slab, wall};
use crate::climb::{ClimbState, Climber, Event, MantleKind, Refusal, Release};
use crate::motion::Frame;
use crate::rig::Limb;

/// Plays the mantle out. The body may never cut into the level.
pub fn finish(fixture: &mut ClimbFixture, input: Vec2) -> Result<(), String> {
    for _ in 0..400 {
        fixture.tick(input);
        let is_clear = fixture.with(|_, cx| cx.can_pass(&[cx.body.frame.position; 2]));
        ensure(is_clear, &format!("the body is clear at {:.2}", fixture.feet.position))?;
        if !fixture.climber.is_climbing() {
            break;
        }
    }
    ensure(
        fixture.last_release() == Some(Release::Mantled),
        &format!("{:?}", fixture.climber.last_refusal()),
    )?;
    ensure(fixture.events.contains(&Event::MantleFinished(true)), "the game is told")
}

fn mantle(fixture: &mut ClimbFixture, top: f32) -> Result<(), String> {
    ensure(
        fixture.with(Climber::try_mantle),
        &format!("{top} m: {:?}", fixture.climber.last_refusal()),
    )?;
    finish(fixture, Vec2::ZERO)
        .and_then(|()| fixture.bar())
        .map_err(|failure| format!("{top} m: {failure}"))?;
    ensure((fixture.feet.position.y - top).abs() < 0.03, &format!("it stands at {top} m"))
}

fn refusal(level: &Level, feet: Vec3) -> Refusal {
    let mut fixture = ClimbFixture::new(level, &Rig::adult(), feet);
    assert!(!fixture.with(Climber::try_mantle));
    fixture.climber.last_refusal()
}

fn kind(fixture: &ClimbFixture) -> Option<MantleKind> {
    fixture.events.iter().find_map(|event| match event {
        Event::MantleStarted(status) => Some(status.kind),
        _ => None,
    })
}

#[test]
fn every_rig_mantles_every_height_in_range() {
    for top in (3..=22u8).map(|decimetres| f32::from(decimetres) / 10.0) {
        let away = 0.35 + 0.65 * (top * 7.3).fract();
        on_every_rig(&wall(top), Vec3::Z * away, |fixture| {
            fixture.settings.mantle_min_height = 0.15;
            mantle(fixture, top)?;
            fixture.run(Vec2::ZERO, 0.6);
            let expected = if top < 1.25 { MantleKind::Low } else { MantleKind::High };
            ensure(kind(fixture) == Some(expected), "its kind fits its height")
        });
    }
}

#[test]
fn every_rig_mantles_from_a_hang_and_lowers_back_into_it() {
    for (level, state) in [(wall(4.0), ClimbState::Braced), (slab(), ClimbState::Free)] {
        on_every_rig(&level, BY_THE_WALL.with_y(2.0), |fixture| {
            fixture.grab();
            finish(fixture, Vec2::Y)?;
            fixture.run(Vec2::ZERO, 0.6);
            ensure(
                fixture.with(Climber::try_lower),
                &format!("{:?}", fixture.climber.last_refusal()),
            )?;
            fixture.go(Vec2::ZERO, 4.0, |fixture| fixture.climber.state() == state)?;
            fixture.run(Vec2::ZERO, 0.6);
            ensure(Limb::HANDS.iter().all(|&hand| fixture.climber.is_planted(hand)), "it hangs")
        });
    }
}

#[test]
fn one_who_faces_the_drop_turns_round_to_lower() {
    let behind = Level::of_boxes(&[([-6.0, 0.0, 0.0], [6.0, 4.0, 2.0])]);
    on_every_rig(&behind, Vec3::new(0.0, 4.0, 0.6), |fixture| {
        ensure(fixture.with(Climber::try_lower), "it lowers")?;
        fixture.go(Vec2::ZERO, 4.0, |fixture| fixture.climber.state() == ClimbState::Braced)
    });
}

#[test]
fn every_rig_mantles_from_the_air_and_onto_a_moving_block() {
    on_every_rig(&slab(), BY_THE_WALL.with_y(2.8), |fixture| mantle(fixture, 4.0));
    assert_eq!(refusal(&wall(4.0), BY_THE_WALL.with_y(2.3)), Refusal::TooHigh);
    for top in [0.6, 1.1, 1.6, 2.1] {
        let train = |time| Frame::at(Vec3::X * 5.0 * time);
        let level = Level::of_boxes(&[]).with_mover([-3.0, 0.0, -2.0], [3.0, top, 0.0], train);
        on_every_rig(&level, BY_THE_WALL, |fixture| {
            mantle(fixture, top)?;
            ensure(
                train(fixture.time).local_point(fixture.feet.position).x.abs() < 0.2,
                "it rode along",
            )
        });
    }
}

#[test]
fn every_rig_vaults_a_thin_obstacle() {
    for (height, thickness) in [(0.6, 0.05), (0.9, 0.2), (0.95, 0.1), (1.2, 0.05)] {
        let fence = Level::of_boxes(&[([-3.0, 0.0, -thickness], [3.0, height, 0.0])]);
        on_every_rig(&fence, Vec3::Z * 0.6, |fixture| {
            mantle(fixture, 0.0).map_err(|failure| format!("over {height} m: {failure}"))?;
            ensure(
                kind(fixture) == Some(MantleKind::Vault) && fixture.feet.position.z < -0.4,
                "it is over",
            )
        });
    }
}

#[test]
fn low_mantles_lead_with_either_hand() {
    let mut fixture = ClimbFixture::new(&wall(1.0), &Rig::adult(), BY_THE_WALL);
    let hands = [(); 2].map(|()| {
        (fixture.feet, fixture.events) = (Frame::at(BY_THE_WALL), Vec::new());
        mantle(&mut fixture, 1.0).unwrap();
        fixture.run(Vec2::ZERO, 0.6);
        let planted = fixture.events.iter().filter_map(|event| match event {
            Event::LimbPlanted { limb, .. } if limb.is_hand() => Some(*limb),
            _ => None,
        });
        planted.collect::<Vec<_>>()
    });
    assert_eq!(hands, [[Limb::LeftHand], [Limb::RightHand]]);
}

#[test]
fn a_box_met_at_its_corner_is_landed_on() {
    for top in [0.8, 1.9] {
        let level = Level::of_boxes(&[([-2.0, 0.0, -2.0], [0.0, top, 0.0])]);
        let mut fixture =
            ClimbFixture::new(&level, &Rig::adult(), Vec3::new(0.35, 0.0, 0.36)).facing(45.0);
        mantle(&mut fixture, top).unwrap();
        assert!(fixture.feet.position.x < -0.1 && fixture.feet.position.z < -0.1);
    }
}

#[test]
fn a_top_may_slope_to_the_limit() {
    let roof = |degrees: f32| {
        let tilt =
            |it: Vec3| it - Vec3::Y * it.z * degrees.to_radians().tan() * f32::from(it.y > 0.0);
        let block = corner_box([-3.0, 0.0, -2.0], [3.0, 1.5, 0.0]);
        Level::of_triangles(block.into_iter().map(|corners| corners.map(tilt)).collect())
    };
    on_every_rig(&roof(33.0), BY_THE_WALL, |fixture| {
        ensure(fixture.with(Climber::try_mantle), "it starts")?;
        finish(fixture, Vec2::ZERO)
    });
    assert_eq!(refusal(&roof(42.0), BY_THE_WALL), Refusal::TooSteep);
}

#[test]
fn what_cannot_be_mantled_is_refused_with_the_reason() {
    assert_eq!(refusal(&wall(0.4), BY_THE_WALL), Refusal::NoLedge);
    assert_eq!(refusal(&wall(1.5), Vec3::Z * 1.2), Refusal::NoLedge);
    let stacked = [([-3.0, 0.0, -2.0], [3.0, 1.5, 0.0]), ([-3.0, 1.5, -2.0], [3.0, 6.0, 0.0])];
    assert_eq!(refusal(&Level::of_boxes(&stacked), BY_THE_WALL), Refusal::TooHigh);
    let room = [([-3.0, 0.0, -0.3], [3.0, 2.0, 0.0]), ([-3.0, 2.0, -3.0], [3.0, 2.1, 3.0])];
    assert_eq!(refusal(&Level::of_boxes(&room), BY_THE_WALL), Refusal::Ceiling);
    let porch = [([-3.0, 0.0, -2.0], [3.0, 1.5, 0.0]), ([-3.0, 2.6, 0.2], [3.0, 2.7, 3.0])];
    assert_eq!(refusal(&Level::of_boxes(&porch), BY_THE_WALL), Refusal::Ceiling);
    let niche = [([-3.0, 0.0, -2.0], [3.0, 1.5, 0.0]), ([-3.0, 2.6, -2.0], [3.0, 2.7, 0.0])];
    assert_eq!(refusal(&Level::of_boxes(&niche), BY_THE_WALL), Refusal::NoRoom);
    let steps =
        (0..12u8).map(f32::from).map(|it| ([-2.0, 0.0, -9.0], [2.0, 0.2 * it + 0.2, -0.25 * it]));
    assert_eq!(
        refusal(&Level::of_boxes(&steps.collect::<Vec<_>>()), Vec3::Z * 0.31),
        Refusal::NoLedge
    );
    let tilt = |it: Vec3| it.with_y(if it.y > 0.0 { -0.65 * it.z } else { -1.0 });
    let ramp = corner_box([-3.0, 0.0, -4.0], [3.0, 1.0, 0.0]).into_iter().map(|it| it.map(tilt));
    assert_eq!(refusal(&Level::of_triangles(ramp.collect()), Vec3::Z * 0.1), Refusal::NoLedge);
}

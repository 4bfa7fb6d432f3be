//! Climbing under another up than the world's.

use std::f32::consts::{FRAC_PI_2, PI};

use glam::{Quat, Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, corner_box};
use super::scripts::scripts;
use crate::climb::{Event, Release};
use crate::motion::Frame;
use crate::world::SupportId;

#[test]
fn every_move_is_the_same_on_its_side_and_upside_down() {
    let turns = [
        Quat::from_rotation_z(FRAC_PI_2),
        Quat::from_rotation_x(PI),
        Quat::from_scaled_axis(Vec3::new(0.7, 1.1, -0.4)),
    ];
    for (script, turn) in scripts().iter().flat_map(|script| turns.map(|turn| (script, turn))) {
        let (name, space) = (script.name, Frame::new(Vec3::ZERO, turn));
        let [mut plain, mut turned] = [(); 2].map(|()| script.fixture(&Rig::adult()));
        turned.level.world.place(SupportId(1), space);
        turned.feet = space * turned.feet;
        let mut is_shown = false;
        for tick in 0..script.ticks {
            script.tick(&mut plain, tick);
            script.tick(&mut turned, tick);
            assert_eq!(plain.climber.state(), turned.climber.state(), "{name}, tick {tick}");
            is_shown |= turned.climber.state() == script.shows;
            for (plain, turned) in plain.bones.iter().zip(&turned.bones) {
                let miss = space.point(plain.position).distance(turned.position);
                assert!(miss < 0.01, "{name} under {turn}: a bone is {miss} m off at tick {tick} ");
            }
        }
        assert!(is_shown && (turn * plain.velocity).abs_diff_eq(turned.velocity, 0.02), "{name}");
        for events in plain.events.iter().zip(&turned.events) {
            if let (
                Event::LimbPlanted { position: plain, .. },
                Event::LimbPlanted { position, .. },
            ) = events
            {
                assert!(space.point(*plain).distance(*position) < 0.01, "{name}: {events:?}");
            }
        }
    }
}

#[test]
fn a_ledge_is_followed_round_a_small_planet_and_mantled() {
    const RADIUS: f32 = 6.0;
    let mut level = Level::default();
    for block in 0..24u8 {
        let turn = Quat::from_rotation_z(-f32::from(block) * 0.1);
        level.add(
            &corner_box([-0.3, -3.0, -2.0], [0.3, 0.0, 0.0]),
            Frame::new(turn * Vec3::Y * RADIUS, turn),
        );
    }
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), Vec3::new(0.1, RADIUS - 2.0, 0.45));
    fixture.up = Some(|place| place.with_z(0.0).normalize());
    fixture.grab();
    fixture.go(Vec2::X, 40.0, |fixture| fixture.hands().y < -1.0).unwrap();
    fixture.run(Vec2::ZERO, 1.0);
    assert!(fixture.feet.y().angle_between(fixture.hands().with_z(0.0)) < 0.1, "it hangs upright");
    fixture.go(Vec2::Y, 4.0, |fixture| fixture.last_release() == Some(Release::Mantled)).unwrap();
    assert!((fixture.feet.position.truncate().length() - RADIUS).abs() < 0.05);
    fixture.bar().unwrap();
}

//! Hand over hand, on every shape of ledge.

use std::f32::consts::TAU;

use glam::{Quat, Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, corner_box, ensure, on_every_rig};
use super::ledges::{BY_THE_WALL, wall};
use crate::climb::{ClimbState, Event, Refusal, Release};
use crate::rig::Limb;

/// A wall with sills 0.4 m apart, from 2 m up.
pub fn sills() -> Level {
    let tops = (0..10).map(|row| 2.0 + 0.4 * row as f32);
    let sills = tops.map(|top| ([-4.0, top - 0.1, 0.0], [4.0, top, 0.1]));
    Level::of_boxes(&sills.chain([([-5.0, 0.0, -2.0], [5.0, 8.0, 0.0])]).collect::<Vec<_>>())
}

pub fn tower(radius: f32, height: f32) -> Level {
    let rim = |side: u8| {
        Quat::from_rotation_y(TAU * (f32::from(side % 24) + 0.5) / 24.0) * Vec3::Z * radius
    };
    let up = Vec3::Y * height;
    let sides = (0..24).flat_map(|side| {
        let (a, b) = (rim(side), rim(side + 1));
        [[a, b, b + up], [a, b + up, a + up], [up, a + up, b + up]]
    });
    Level::of_triangles(sides.collect())
}

#[test]
fn every_rig_goes_in_all_eight_directions() {
    on_every_rig(&sills(), Vec3::new(0.0, 1.9, 0.5), |fixture| {
        fixture.grab();
        for eighth in [0, 4, 1, 5, 2, 6, 3, 7] {
            let (way, start) = (Vec2::from_angle(TAU * eighth as f32 / 8.0), fixture.hands());
            fixture.go(way, 6.0, |fixture| (fixture.hands() - start).truncate().dot(way) > 0.75)?;
            fixture.run(Vec2::ZERO, 1.0);
            let went = (fixture.hands() - start).truncate();
            ensure(went.angle_to(way).abs() < 0.42, &format!("{went:.2} lies along {way:.2}"))?;
        }
        Ok(())
    });
}

#[test]
fn every_rig_rounds_outer_corners_braced_and_free() {
    for bottom in [0.0, 3.75] {
        let block = Level::of_boxes(&[([-2.0, bottom, -3.0], [1.0, 4.0, 0.0])]);
        on_every_rig(&block, BY_THE_WALL.with_y(2.0), |fixture| {
            fixture.grab();
            fixture.go(Vec2::X, 10.0, |fixture| fixture.hands().z < -1.0)?;
            ensure(fixture.feet.z().x > 0.95, "it faces the next wall")?;
            fixture.go(Vec2::NEG_X, 10.0, |fixture| fixture.hands().x < 0.0)
        });
    }
}

#[test]
fn no_corner_is_mistaken_for_a_crush_wherever_the_hands_meet_it() {
    let block = Level::of_boxes(&[([-2.0, 0.0, -3.0], [1.0, 4.0, 0.0])]);
    for rig in Rig::all() {
        for start in (0..12u8).map(|step| 0.04 * f32::from(step)) {
            let mut fixture = ClimbFixture::new(&block, &rig, Vec3::new(start, 2.0, 0.45));
            assert!(fixture.try_grab());
            (0..240).for_each(|_| fixture.step(Vec2::X));
            assert_eq!(fixture.last_release(), None, "{} from {start}", rig.name);
        }
    }
}

#[test]
fn every_rig_rounds_inner_corners_braced_and_free() {
    for bottom in [0.0, 3.75] {
        let walls =
            [([-2.0, bottom, -2.0], [3.0, 4.0, 0.0]), ([1.5, bottom, 0.0], [3.0, 4.0, 4.0])];
        on_every_rig(&Level::of_boxes(&walls), BY_THE_WALL.with_y(2.0), |fixture| {
            fixture.grab();
            fixture.go(Vec2::X, 12.0, |fixture| fixture.hands().z > 1.3)?;
            ensure(fixture.feet.z().x < -0.95, "it faces the next wall")?;
            fixture.go(Vec2::NEG_X, 12.0, |fixture| fixture.hands().x < 0.2)
        });
    }
}

#[test]
fn every_rig_circles_a_tower() {
    on_every_rig(&tower(1.2, 4.0), Vec3::new(0.0, 2.0, 1.65), |fixture| {
        fixture.grab();
        fixture.go(Vec2::X, 16.0, |fixture| fixture.hands().z < -1.1)
    });
}

#[test]
fn every_rig_follows_a_sloping_ledge_both_ways() {
    let slope = |corner: Vec3| corner + Vec3::Y * 0.45 * corner.x * f32::from(corner.y > 0.0);
    let ramp = corner_box([-4.0, 0.0, -2.0], [4.0, 4.0, 0.0]).into_iter().map(|it| it.map(slope));
    on_every_rig(&Level::of_triangles(ramp.collect()), BY_THE_WALL.with_y(2.0), |fixture| {
        fixture.grab();
        fixture.go(Vec2::X, 10.0, |fixture| fixture.hands().x > 2.0)?;
        fixture.go(Vec2::NEG_X, 10.0, |fixture| fixture.hands().x < 0.0)
    });
}

#[test]
fn every_rig_crosses_a_gap_and_goes_from_braced_to_free_and_back() {
    let level = Level::of_boxes(&[
        ([-2.0, 0.0, -2.0], [0.8, 4.0, 0.0]),
        ([1.1, 0.0, -2.0], [2.0, 4.0, 0.0]),
        ([2.0, 3.8, -2.0], [4.5, 4.0, 0.0]),
        ([4.5, 0.0, -2.0], [8.0, 4.0, 0.0]),
    ]);
    on_every_rig(&level, BY_THE_WALL.with_y(2.0), |fixture| {
        fixture.grab();
        fixture.go(Vec2::X, 14.0, |fixture| fixture.climber.state() == ClimbState::Free)?;
        fixture.go(Vec2::X, 14.0, |fixture| fixture.hands().x > 5.5)?;
        ensure(fixture.climber.state() == ClimbState::Braced, "braced again")
    });
}

#[test]
fn every_rig_climbs_out_over_an_overhang() {
    let course = |row: u8| {
        let (top, out) = (4.0 + 0.4 * f32::from(row), 0.1 + 0.1 * f32::from(row));
        [
            ([-3.0, top - 0.1, 0.0], [3.0, top, out]),
            ([-3.0, top, -1.0], [3.0, top + 0.4, out - 0.1]),
        ]
    };
    let boxes = (0..5).flat_map(course).chain([([-3.0, 0.0, -2.0], [3.0, 4.0, 0.0])]);
    on_every_rig(
        &Level::of_boxes(&boxes.collect::<Vec<_>>()),
        Vec3::new(0.0, 2.0, 0.75),
        |fixture| {
            fixture.grab();
            fixture.go(Vec2::Y, 12.0, |fixture| fixture.hands().y > 5.5)?;
            fixture.go(Vec2::NEG_Y, 12.0, |fixture| fixture.hands().y < 4.1)
        },
    );
}

#[test]
fn every_rig_steps_off_onto_the_ground() {
    on_every_rig(&sills(), Vec3::new(0.0, 1.0, 0.5), |fixture| {
        fixture.grab();
        fixture.go(Vec2::NEG_Y, 8.0, |fixture| !fixture.climber.is_climbing())?;
        fixture.run(Vec2::ZERO, 0.6);
        ensure(fixture.last_release() == Some(Release::SteppedOff), "it stepped off")?;
        ensure((0.0..0.03).contains(&fixture.feet.position.y), "it stands on the ground")
    });
}

#[test]
fn at_a_dead_end_the_climber_leans_and_looks_and_then_keeps_still() {
    on_every_rig(&wall(4.0), Vec3::new(5.0, 2.0, 0.45), |fixture| {
        (fixture.settings.auto_mantle, fixture.settings.idle_motion) = (false, 0.0);
        fixture.grab();
        fixture.run(Vec2::ZERO, 1.0);
        let (upright, hands) = (fixture.bones.clone(), fixture.hands());
        fixture.run(Vec2::Y, 4.0);
        let (leaning, events) = (fixture.bones.clone(), fixture.events.len());
        let gap = |a: &[_], b: &[_]| ClimbFixture::farthest_between(a, b);
        ensure(gap(&upright, &leaning) > 0.015, "it leans")?;
        for _ in 0..90 {
            fixture.tick(Vec2::Y);
            ensure(gap(&fixture.bones, &leaning) < 0.001, "it keeps still")?;
        }
        ensure(fixture.climber.last_refusal() == Refusal::NoHold, "it says why")?;
        ensure(fixture.events.len() == events && fixture.hands() == hands, "no limb moves")
    });
}

#[test]
fn no_hand_or_foot_goes_through_a_thin_wall() {
    let level = Level::of_boxes(&[
        ([-4.0, 0.0, -2.0], [4.0, 4.0, 0.0]),
        ([1.0, 0.0, -2.0], [1.02, 7.0, 3.0]),
    ]);
    on_every_rig(&level, BY_THE_WALL.with_y(2.0), |fixture| {
        fixture.grab();
        fixture.run(Vec2::X, 5.0);
        ensure(fixture.jump(Vec2::X).is_err(), "the leap is refused")?;
        let is_beyond = |event: &Event| matches!(event, Event::LimbPlanted { position, .. } if position.x > 1.0);
        ensure(!fixture.events.iter().any(is_beyond), "every limb stays on this side")
    });
}

#[test]
fn feet_stay_on_the_near_side_of_a_thin_fence() {
    let fence = Level::of_boxes(&[([-4.0, 0.0, -0.05], [4.0, 4.0, 0.0])]);
    let mut fixture = ClimbFixture::new(&fence, &Rig::adult(), BY_THE_WALL.with_y(2.0));
    fixture.grab();
    for _ in 0..180 {
        fixture.tick(Vec2::X);
        let is_near = |foot| fixture.climber.limb_position(foot).is_some_and(|at| at.z >= 0.0);
        assert!(Limb::FEET.into_iter().all(is_near));
    }
    assert!(fixture.hands().x > 1.5);
    fixture.bar().unwrap();
}

#[test]
fn the_hips_go_smoothly_round_outer_corners() {
    for (width, depth) in [(2.5, 2.0), (1.0, 1.0), (1.7, 1.3)] {
        let block = Level::of_boxes(&[([-width / 2.0, 0.0, -depth], [width / 2.0, 4.0, 0.0])]);
        for rig in Rig::all() {
            let mut fixture = ClimbFixture::new(&block, &rig, Vec3::new(0.0, 2.2, 0.6));
            fixture.grab();
            let (mut last, mut most) = (fixture.bones[rig.humanoid.hips].position, 0.0_f32);
            for _ in 0..600 {
                fixture.tick(Vec2::X);
                let hips = fixture.bones[rig.humanoid.hips].position;
                most = most.max(hips.distance(std::mem::replace(&mut last, hips)));
            }
            assert!(most < 0.08, "{}: the hips went {most} m in a tick", rig.name);
        }
    }
}

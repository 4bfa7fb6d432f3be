use glam::{Quat, Vec2, Vec3};

use super::fixture::{PRESETS, RagdollFixture};
use crate::climb::Refusal;
use crate::holds::PlacedSet;
use crate::motion::Frame;
use crate::ragdoll::{Event, LimbState};
use crate::testing::{Rig, box_triangles};
use crate::world::Solid;

fn climbs_on_every_rig(name: &str, in_order: impl Fn(&RagdollFixture, [Vec<f32>; 4]) -> bool) {
    for rig in Rig::all().iter().filter(|rig| !rig.is_cartoon()) {
        let mut fixture = RagdollFixture::new(rig, 1.8).started(name);
        let rise = fixture.run(Vec2::Y, 30.0).y;
        println!("{name} on {}: {rise:.1} m, {:.0} N", rig.name, fixture.greatest_strain);
        assert!(rise >= 3.0, "{}: {rise} m", rig.name);
        fixture.assert_bar(name);
        let swings = fixture.times(LimbState::Swinging);
        assert!(in_order(&fixture, swings.clone()), "{}: {swings:?}", rig.name);
    }
}

/// Whether each of `later` comes between `least` and `most` seconds after its one of `first`.
fn follows(first: &[f32], later: &[f32], least: f32, most: f32) -> bool {
    later.len() >= 6 && first.iter().zip(later).all(|(a, b)| (least..=most).contains(&(b - a)))
}

fn together(one: &[f32], other: &[f32]) -> bool {
    follows(one, other, -0.25, 0.25)
}

fn in_turn(first: &[f32], second: &[f32]) -> bool {
    follows(first, second, 0.6, 3.0) && follows(second, &first[1..], 0.6, 3.0)
}

#[test]
fn crosswise_swings_the_opposite_hand_and_foot_together() {
    climbs_on_every_rig("crosswise", |_, [lh, rh, lf, rf]| {
        together(&lh, &rf) && together(&rh, &lf) && in_turn(&lh, &rh)
    });
}

#[test]
fn a_frog_swings_both_arms_and_then_both_legs() {
    climbs_on_every_rig("frog", |_, [lh, rh, lf, rf]| {
        together(&lh, &rh) && together(&lf, &rf) && in_turn(&lh, &lf)
    });
}

#[test]
fn three_to_one_swings_the_right_arm_alone() {
    climbs_on_every_rig("three_to_one", |_, [lh, rh, lf, rf]| {
        together(&lh, &lf) && together(&lh, &rf) && in_turn(&rh, &lh)
    });
}

#[test]
fn a_staggered_frogs_left_limbs_are_late() {
    climbs_on_every_rig("staggered_frog", |_, [lh, rh, lf, rf]| {
        follows(&rh, &lh, 0.4, 0.5) && follows(&rf, &lf, 0.4, 0.5) && in_turn(&rh, &rf)
    });
}

#[test]
fn a_late_leg_frog_is_still_while_its_arms_go_up() {
    climbs_on_every_rig("late_leg_frog", |_, [lh, rh, lf, rf]| {
        together(&lh, &rh) && together(&lf, &rf) && in_turn(&lh, &lf)
    });
    let rise = |name| RagdollFixture::adult().started(name).run(Vec2::Y, 0.55).y;
    assert!(rise("frog") > rise("late_leg_frog") + 0.1);
}

#[test]
fn five_minutes_stay_stable() {
    let mut fixture = RagdollFixture::adult().started("crosswise");
    let minutes = [(); 5].map(|()| fixture.run(Vec2::Y, 60.0));
    assert!(
        minutes.iter().all(|went| went.y > 0.9 * minutes[0].y && went.x.abs() < 1.0),
        "{minutes:?}"
    );
    fixture.assert_bar("five minutes");
}

#[test]
fn it_steers_in_eight_directions_and_rests_with_no_input() {
    for (eighth, name) in (0..8).zip(PRESETS.into_iter().cycle()) {
        let mut fixture = RagdollFixture::adult();
        fixture.feet.position.y = 10.0;
        let (mut fixture, input) =
            (fixture.started(name), Vec2::from_angle(eighth as f32 * 45_f32.to_radians()));
        let went = fixture.run(input, 12.0).truncate();
        assert!(went.length() > 0.9 && went.angle_to(input).abs() < 0.4, "{name} {input}: {went}");
        fixture.run(Vec2::ZERO, 3.0);
        assert!(fixture.run(Vec2::ZERO, 2.0).length() < 0.005, "{name} {input} is still");
        fixture.assert_bar(&format!("{name} {input}"));
    }
}

#[test]
fn it_climbs_slabs_and_overhangs() {
    for degrees in [-35_f32, -15.0, 20.0] {
        let mut fixture = RagdollFixture::adult();
        let tilt = Frame::new(Vec3::Y * 11.0, Quat::from_rotation_x(degrees.to_radians()));
        fixture.world.place(fixture.wall, tilt * Frame::at(Vec3::NEG_Z));
        fixture.feet.position =
            Vec3::new(0.0, 11.3, if degrees < -20.0 { 0.0 } else { 0.4 + 0.02 * degrees });
        let mut fixture = fixture.started("crosswise");
        let went = fixture.run(Vec2::Y, 15.0).dot(tilt.y());
        assert!(went > 2.0, "{degrees}°: {went} m");
        fixture.assert_bar(&format!("{degrees}°"));
    }
}

#[test]
fn it_climbs_a_wall_of_boulders() {
    for (seed, name) in (0..).zip(PRESETS) {
        let (mut fixture, mut random) = (RagdollFixture::adult(), fastrand::Rng::with_seed(seed));
        for _ in 0..14 {
            let (radius, height) = (0.7 + random.f32(), 0.04 + 0.1 * random.f32());
            let center =
                Vec3::new(2.4 * random.f32() - 1.2, 2.6 + 6.0 * random.f32(), height - radius);
            fixture.world.add_solid(Solid::Sphere { radius }, Frame::at(center));
        }
        let mut fixture = fixture.started(name);
        let rise = fixture.run(Vec2::Y, 30.0).y;
        assert!(rise > 3.0, "{name}: {rise} m");
        fixture.assert_bar(name);
    }
}

#[test]
fn hands_take_baked_holds_where_there_are_some() {
    let on_rungs = |is_baked: bool| {
        let mut fixture = RagdollFixture::adult();
        let rung = |index: u8| Vec3::new(0.0, 2.2 + 0.45 * f32::from(index), 0.025);
        let rungs =
            (0..14).flat_map(|index| box_triangles(rung(index), Vec3::new(3.0, 0.06, 0.07)));
        let rungs = Vec::from_iter(rungs);
        let support = fixture.world.add_triangles(&rungs, Frame::IDENTITY).unwrap();
        fixture.holds.extend(is_baked.then(|| PlacedSet::from_triangles(&rungs, support)));
        let mut fixture = fixture.started("crosswise");
        assert!(fixture.run(Vec2::Y, 20.0).y > 2.0, "baked: {is_baked}, at {}", fixture.center());
        let hands = fixture.events.iter().filter_map(|(_, event)| match event {
            // A hand that is hooked over a lip leans, where one on the wall lies flat.
            Event::LimbPlanted { limb, normal, support: on, .. } if limb.is_hand() => {
                Some(*on == support && normal.y > 0.1)
            }
            _ => None,
        });
        let hands = Vec::from_iter(hands);
        hands.iter().filter(|on| **on).count() as f32 / hands.len() as f32
    };
    let (baked, bare) = (on_rungs(true), on_rungs(false));
    assert!(baked > 0.5 && bare == 0.0, "{baked} against {bare}");
}

#[test]
fn at_the_top_of_a_wall_it_holds_on() {
    let mut fixture = RagdollFixture::adult();
    fixture.world.place(fixture.wall, Frame::at(Vec3::new(0.0, -196.0, -1.0)));
    let mut fixture = fixture.started("frog");
    fixture.run(Vec2::Y, 25.0);
    assert!(!fixture.doll().is_falling() && fixture.center().y > 2.8, "{}", fixture.center());
    assert!(fixture.run(Vec2::NEG_Y, 10.0).y < -1.0, "it can come down again");
}

#[test]
fn other_sizes_and_tick_rates_climb_too() {
    for (height, rate) in [(0.6, 60.0), (3.0, 60.0), (1.8, 10.0), (1.8, 30.0), (1.8, 120.0)] {
        let mut fixture = RagdollFixture::new(&Rig::adult(), height).started("crosswise");
        fixture.tick = 1.0 / rate;
        let rise = fixture.run(Vec2::Y, 15.0).y;
        assert!(rise > height, "{height} m at {rate} Hz: {rise} m");
        fixture.assert_bar(&format!("{height} m at {rate} Hz"));
    }
}

#[test]
fn it_rides_a_fast_wall_and_a_spinning_one() {
    let paths: [fn(f32) -> Frame; 2] = [
        |time| Frame::at(Vec3::X * 5.0 * time),
        |time| Frame::new(Vec3::ZERO, Quat::from_rotation_y(0.8 * time)),
    ];
    for path in paths {
        let mut fixture = RagdollFixture::adult().started("crosswise");
        for _ in 0..600 {
            fixture
                .world
                .place(fixture.wall, path(fixture.time + fixture.tick) * Frame::at(Vec3::NEG_Z));
            fixture.step(Vec2::Y);
        }
        assert!(fixture.center().y > 2.5, "{}", fixture.center());
        fixture.assert_bar("riding");
    }
}

#[test]
fn with_no_wall_it_refuses() {
    let mut fixture = RagdollFixture::adult();
    fixture.feet.position.z = 3.0;
    assert_eq!(fixture.try_start("frog"), Err(Refusal::NoWall));
}

#[test]
fn seeded_steering_keeps_well_under_the_grips_strength() {
    for (seed, rig) in (0..).zip(Rig::all().iter().filter(|rig| !rig.is_cartoon())) {
        let mut random = fastrand::Rng::with_seed(seed);
        for name in PRESETS {
            let mut fixture = RagdollFixture::new(rig, 1.8);
            fixture.feet.position.y = 20.0;
            let mut fixture = fixture.started(name);
            for _ in 0..8 {
                fixture.run(Vec2::from_angle(7.0 * random.f32()), 1.0 + 3.0 * random.f32());
            }
            let has_slipped =
                fixture.events.iter().any(|it| matches!(it.1, Event::GripBroke { .. }));
            assert!(
                !has_slipped && fixture.greatest_strain < 0.75 * fixture.settings.grip_strength,
                "{name}"
            );
            fixture.assert_bar(name);
        }
    }
}

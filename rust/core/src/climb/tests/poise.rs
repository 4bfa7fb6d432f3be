//! The causes of a lifelike climb that no band measures.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, ensure, on_every_rig};
use super::ledges::{slab, wall};
use super::likeness::{TAKES, hang};
use crate::check::Likeness;
use crate::climb::{ClimbSettings, Event};
use crate::rig::Limb;

const IN_THE_AIR: Vec3 = Vec3::new(0.0, 2.0, 0.45);

#[test]
fn someone_at_rest_breathes_and_shifts_with_no_limb_moving() {
    on_every_rig(&wall(4.0), IN_THE_AIR, |fixture| {
        hang(fixture);
        let (events, hips) = (fixture.events.len(), fixture.rig.humanoid.hips);
        fixture.run(Vec2::ZERO, 12.0);
        let places = || fixture.film.iter().flatten().map(|bones| bones[hips].position.x);
        let range = places().fold(f32::MIN, f32::max) - places().fold(f32::MAX, f32::min);
        ensure((0.01..0.12).contains(&range), &format!("the hips shift by {range} m"))?;
        ensure(fixture.events.len() == events, "no limb moves")
    });
}

#[test]
fn no_two_limbs_land_in_the_same_frame_and_no_toe_curls() {
    for take in TAKES {
        let (rig, level) = (Rig::adult(), Level::of_boxes(take.boxes));
        let fixture = take.shoot(&level, &rig);
        let is_landing = |event: &Event| matches!(event, Event::LimbPlanted { .. });
        let landings =
            fixture.events.iter().zip(&fixture.event_times).filter(|it| is_landing(it.0));
        let times: Vec<f32> = landings.map(|it| *it.1).collect();
        assert!(
            times.len() > 1 && times.windows(2).all(|pair| pair[0] < pair[1]),
            "{}: {times:?}",
            take.name
        );
        for (bones, leg) in fixture
            .film
            .iter()
            .flatten()
            .flat_map(|bones| [2, 3].map(|leg| (bones, &rig.humanoid.limbs[leg])))
        {
            let turned = |bone: usize| {
                bones[bone].rotation * rig.skeleton.global_rest(bone).rotation.inverse()
            };
            let curl = turned(leg.end).angle_between(turned(leg.toe.unwrap())).to_degrees();
            assert!(curl < 35.0, "{}: a toe bends by {curl}°", take.name);
        }
    }
}

#[test]
fn with_an_arm_taken_the_other_hand_stays_on_and_the_body_swings_under_it() {
    let bare = Level { holds: Vec::new(), ..wall(9.0) };
    for (level, ticks) in [(wall(4.0), 30), (slab(), 45), (slab(), 60), (bare, 50)] {
        on_every_rig(&level, IN_THE_AIR.with_z(0.4), |fixture| {
            fixture.walls = fixture.level.holds.is_empty().then_some(|_| true);
            hang(fixture);
            (0..ticks).for_each(|_| fixture.tick(Vec2::X));
            fixture.taken_hand = Some(Limb::RightHand);
            fixture.go(Vec2::X, 0.6, |it| !it.climber.needs(Limb::RightHand))?;
            fixture.run(Vec2::X, 0.05);
            for _ in 0..120 {
                fixture.tick(Vec2::X);
                ensure(
                    Limb::HANDS.map(|hand| fixture.climber.is_planted(hand)) == [true, false],
                    "one hand holds",
                )?;
            }
            let hand = fixture.climber.limb_position(Limb::LeftHand).unwrap();
            let aside = fixture.bones[fixture.rig.humanoid.hips].position.x - hand.x;
            ensure(aside.abs() < 0.2, &format!("the hips are under it, and not {aside} m aside"))?;
            fixture.taken_hand = None;
            fixture.go(Vec2::X, 5.0, |it| it.feet.position.x > hand.x + 1.0)
        });
    }
}

#[test]
fn the_presets_differ_in_how_the_body_moves() {
    let twist = |preset: &str| {
        let mut fixture = ClimbFixture::new(&slab(), &Rig::adult(), IN_THE_AIR);
        fixture.settings = crate::settings::from_preset::<ClimbSettings>(preset).unwrap();
        hang(&mut fixture);
        fixture.run(Vec2::X, 3.0);
        assert_eq!(fixture.bar(), Ok(()), "{preset}");
        let mut likeness = Likeness::new(&fixture.rig.humanoid);
        fixture.film.iter().flatten().for_each(|bones| likeness.observe(bones));
        likeness.figures(Vec3::NEG_Z, Vec3::Y).twist_range
    };
    let [heavy, realistic, nimble] = ["heavy", "realistic", "nimble"].map(twist);
    assert!(1.2 * heavy < realistic && 1.8 * realistic < nimble, "{heavy}, {realistic}, {nimble}");
}

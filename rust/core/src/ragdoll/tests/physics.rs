//! Only gravity, contacts, grips and joint torques may move the body.

use glam::{Vec2, Vec3};

use super::fixture::{PRESETS, RagdollFixture};
use crate::ragdoll::{Event, LimbState};
use crate::rig::Limb;

fn high_up(name: &str) -> RagdollFixture {
    let mut fixture = RagdollFixture::adult();
    fixture.feet.position.y = 12.0;
    let mut fixture = fixture.started(name);
    fixture.run(Vec2::Y, 2.0);
    fixture.run(Vec2::ZERO, 2.0);
    fixture
}

fn has_fallen(fixture: &RagdollFixture) -> bool {
    fixture.events.iter().any(|it| it.1 == Event::Fell)
}

#[test]
fn with_the_torques_off_it_hangs_limp_and_with_the_grips_off_too_it_falls_freely() {
    let mut fixture = high_up("frog");
    fixture.settings.max_torque = 0.0;
    let sag = -fixture.run(Vec2::ZERO, 4.0).y;
    assert!((0.1..0.8).contains(&sag) && !has_fallen(&fixture), "{sag}");
    assert_eq!(fixture.doll().greatest_torque(), 0.0);
    fixture.settings.grip_strength = 0.0;
    fixture.run(Vec2::Y, 0.1);
    let [first, second] = [(); 2].map(|()| fixture.run(Vec2::Y, 0.25).y);
    let acceleration = (second - first) / 0.25_f32.powi(2);
    assert!((acceleration + 9.8).abs() < 0.3, "{acceleration}");
}

#[test]
fn with_no_torque_it_gains_no_height_however_it_tries() {
    let mut fixture = high_up("crosswise");
    fixture.settings.max_torque = 0.0;
    let top = fixture.center().y + 0.005;
    for _ in 0..600 {
        fixture.step(Vec2::Y);
        assert!(fixture.center().y < top);
    }
}

#[test]
fn at_rest_the_grips_bear_its_weight() {
    let mut fixture = high_up("crosswise");
    let total = Limb::ALL.map(|limb| fixture.doll().strain(limb)).iter().sum::<f32>();
    assert!((0.99..1.5).contains(&(total / (70.0 * 9.8))), "{total} N");
}

#[test]
fn no_joint_passes_its_cap() {
    for (name, cap) in PRESETS.into_iter().zip([250.0, 120.0, 250.0, 80.0, 250.0]) {
        let mut fixture = high_up(name);
        fixture.settings.max_torque = cap;
        let torques = (0..300).map(|_| {
            fixture.step(Vec2::Y);
            fixture.doll().greatest_torque()
        });
        let greatest = torques.fold(0.0, f32::max);
        assert!((50.0..=1.001 * cap).contains(&greatest), "{name}: {greatest}");
    }
}

#[test]
fn a_light_blow_shakes_it_and_a_hard_one_knocks_it_off() {
    let mut fixture = high_up("crosswise");
    let center = fixture.center();
    fixture.doll().strike(Vec3::X * 70.0, center);
    assert!(fixture.run(Vec2::ZERO, 0.15).length() > 0.05);
    assert!(fixture.run(Vec2::Y, 6.0).y > 0.6 && !has_fallen(&fixture));
    let center = fixture.center();
    fixture.doll().strike(Vec3::new(400.0, 0.0, 400.0), center);
    fixture.run(Vec2::Y, 8.0);
    assert!(has_fallen(&fixture) && fixture.doll().limb_state(Limb::LeftFoot) == LimbState::Free);
    assert!(
        (0.03..0.4).contains(&fixture.center().y),
        "it lies on the ground: {}",
        fixture.center()
    );
    assert!(fixture.run(Vec2::Y, 1.0).length() < 0.02, "it lies still");
    let fits = fixture.with(|scene, ragdoll, drawing| {
        scene.cx.fits(ragdoll.take().unwrap().stop(scene.cx, drawing).frame.position)
    });
    assert!(fits, "the body is given back clear of the ground");
}

#[test]
fn after_seeded_blows_it_either_falls_or_climbs_on() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut recoveries = 0;
    for name in PRESETS.into_iter().cycle().take(15) {
        let mut fixture = high_up(name);
        fixture.run(Vec2::Y, 2.0 * random.f32());
        let mut any = || Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5;
        let (impulse, point) = (any() * 500.0, fixture.center() + any());
        fixture.doll().strike(impulse, point);
        fixture.run(Vec2::Y, 4.0);
        let rise = fixture.run(Vec2::Y, 6.0).y;
        assert!(has_fallen(&fixture) || rise > 0.4, "{name} is stuck after {impulse}: {rise}");
        recoveries += u32::from(!has_fallen(&fixture));
    }
    assert!((3..15).contains(&recoveries), "{recoveries}");
}

#[test]
fn it_falls_when_its_wall_is_freed() {
    let mut fixture = high_up("frog");
    fixture.world.remove(fixture.wall);
    assert!(fixture.run(Vec2::Y, 1.0).y < -4.0 && has_fallen(&fixture));
}

#[test]
fn a_run_repeats_exactly() {
    let [one, other] = [(); 2].map(|()| {
        let mut fixture = high_up("three_to_one");
        fixture.doll().strike(Vec3::X * 60.0, Vec3::Y * 14.0);
        fixture.run(Vec2::new(0.3, 1.0), 10.0);
        (fixture.center(), fixture.events)
    });
    assert_eq!(one, other);
}

#[test]
fn however_hard_it_is_thrown_down_it_comes_to_lie_on_the_ground() {
    for impulse in [0.0, 500.0, 1000.0, 1500.0, 5000.0] {
        let mut fixture = RagdollFixture::adult().started("crosswise");
        fixture.run(Vec2::Y, 4.0);
        let center = fixture.center();
        fixture.doll().strike(Vec3::NEG_Y * impulse, center);
        fixture.doll().let_go();
        fixture.run(Vec2::ZERO, 4.0);
        let (height, depth) = (fixture.center().y, fixture.check.figures().depth.value);
        assert!(
            (0.05..0.5).contains(&height) && depth < 0.02,
            "{impulse}: at {height}, {depth} deep"
        );
    }
}

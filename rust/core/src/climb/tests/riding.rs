//! Holds that move.

use glam::{Mat3, Quat, Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, TICK, ensure, on_every_rig};
use super::ledges::slab;
use crate::climb::{Bodies, Inertia, Oscillator, Release};
use crate::motion::Frame;
use crate::world::SupportId;

const IN_THE_AIR: Vec3 = Vec3::new(0.0, 2.0, 0.45);

/// A block whose lip starts 4 m up, along X.
fn block(path: fn(f32) -> Frame) -> Level {
    Level::of_boxes(&[]).with_mover([-3.0, 1.0, -2.0], [3.0, 4.0, 0.0], path)
}

/// The seconds since the climber has settled.
fn since(time: f32) -> f32 {
    (time - 1.0).max(0.0)
}

fn ends_with(level: &Level, reason: Release) {
    on_every_rig(level, IN_THE_AIR, |fixture| {
        fixture.grab();
        fixture.go(Vec2::ZERO, 8.0, |fixture| !fixture.climber.is_climbing())?;
        ensure(fixture.last_release() == Some(reason), &format!("{:?}", fixture.last_release()))
    });
}

#[test]
fn every_rig_traverses_a_lift_a_train_and_a_turntable() {
    let paths: [fn(f32) -> Frame; 3] = [
        |time| Frame::at(Vec3::Y * (1.0 - (1.5 * time).cos())),
        |time| Frame::at(Vec3::X * 5.0 * since(time).min(since(time).powi(2) / 2.0)),
        |time| Frame::new(Vec3::ZERO, Quat::from_rotation_y(0.8 * time)),
    ];
    for path in paths {
        on_every_rig(&block(path), IN_THE_AIR, |fixture| {
            fixture.grab();
            fixture.go(Vec2::X, 10.0, |fixture| {
                path(fixture.time).local_point(fixture.hands()).x > 2.0
            })
        });
    }
}

#[test]
fn letting_go_inherits_the_speed_of_the_support_and_not_of_the_climb() {
    let mut fixture =
        ClimbFixture::new(&block(|time| Frame::at(Vec3::Z * -time)), &Rig::adult(), IN_THE_AIR);
    fixture.grab();
    fixture.run(Vec2::X, 0.8);
    fixture.release();
    assert!(fixture.velocity.abs_diff_eq(Vec3::NEG_Z, 0.01), "{}", fixture.velocity);
}

#[test]
fn a_windmill_sail_is_ridden_until_it_tips() {
    let sail = |time: f32| Frame::new(Vec3::new(-2.0, 4.0, 0.0), Quat::from_rotation_z(0.4 * time));
    let level = Level::of_boxes(&[]).with_mover([0.0, -0.25, -0.2], [4.0, 0.0, 0.0], sail);
    ends_with(&level, Release::HoldTipped);
}

#[test]
fn hands_on_two_supports_follow_each_until_they_part() {
    // The gap is off centre, or rounding would choose which side the grab favours.
    let level = Level::of_boxes(&[([-3.0, 1.0, -2.0], [-0.04, 4.0, 0.0])]).with_mover(
        [0.06, 1.0, -2.0],
        [3.0, 4.0, 0.0],
        |time| Frame::at(Vec3::new(0.25, 0.1, 0.0) * since(time)),
    );
    ends_with(&level, Release::OutOfReach);
}

#[test]
fn a_lift_that_would_crush_the_climber_against_the_floor_is_let_go() {
    let path = |time| Frame::at(Vec3::NEG_Y * since(time));
    let mut fixture = ClimbFixture::new(&block(path), &Rig::adult(), IN_THE_AIR);
    fixture.grab();
    fixture.go(Vec2::ZERO, 8.0, |fixture| !fixture.climber.is_climbing()).unwrap();
    assert_eq!(fixture.last_release(), Some(Release::Crushed));
    assert!(fixture.with(|_, cx| cx.fits(cx.body.frame.position)));
    fixture.bar().unwrap();
}

#[test]
fn a_support_that_starts_to_move_swings_a_free_hang_by_the_pendulum_weight() {
    let lag = |weight: f32| {
        let path = |time| Frame::at(Vec3::X * 1.5 * since(time - 3.0));
        let level = Level::of_boxes(&[]).with_mover([-3.0, 3.8, -2.0], [3.0, 4.0, 0.0], path);
        let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
        fixture.settings.pendulum = weight;
        fixture.grab();
        fixture.run(Vec2::ZERO, 3.7);
        let lag = fixture.hands().x - fixture.bones[0].position.x;
        fixture.run(Vec2::ZERO, 8.0);
        assert!(
            (fixture.hands().x - fixture.bones[0].position.x).abs() < 0.01,
            "it hangs straight again"
        );
        fixture.bar().unwrap();
        lag
    };
    assert!(lag(0.4) > lag(0.0) + 0.05, "{} and {}", lag(0.4), lag(0.0));
}

#[test]
fn the_hardest_kick_to_any_spring_moves_the_figure_and_keeps_the_bar() {
    for level in [slab(), block(|_| Frame::IDENTITY)] {
        on_every_rig(&level, IN_THE_AIR, |fixture| {
            fixture.grab();
            for (spring, speed) in
                Oscillator::ALL.into_iter().flat_map(|it| [(it, 9.0), (it, -9.0)])
            {
                let before = fixture.bones.clone();
                fixture.climber.kick_spring(spring, speed);
                let moves = |fixture: &ClimbFixture| {
                    ClimbFixture::farthest_between(&fixture.bones, &before) > 0.005
                };
                ensure(fixture.run_until(Vec2::ZERO, 0.3, moves), &format!("{spring:?} moves it"))?;
                fixture.run(Vec2::ZERO, 1.0);
            }
            Ok(())
        });
    }
}

#[test]
fn a_support_that_rocks_into_the_body_is_given_way_to() {
    let level = Level::of_boxes(&[]).with_mover([-3.0, -3.0, -2.0], [3.0, 0.0, 0.0], |time| {
        Frame::new(Vec3::Y * 4.0, Quat::from_rotation_x(-0.25 * (1.5 * since(time)).sin()))
    });
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
    fixture.grab();
    fixture.run(Vec2::ZERO, 8.0);
    assert_eq!(fixture.last_release(), None);
}

/// A support that is held still, and adds up what it is given.
#[derive(Default)]
struct Scales {
    mass: f32,
    impulse: Vec3,
    /// About the origin.
    moment: Vec3,
}

impl Scales {
    fn weigh(&mut self, fixture: &mut ClimbFixture, seconds: f32) {
        (self.impulse, self.moment) = Default::default();
        for _ in 0..(seconds / TICK).round() as u32 {
            fixture.tick(Vec2::ZERO);
            fixture.climber.press(self, 70.0, TICK);
        }
    }
}

impl Bodies for Scales {
    fn inertia(&mut self, _: SupportId) -> Option<Inertia> {
        let (mass, [center, velocity, spin]) = (self.mass, [Vec3::ZERO; 3]);
        Some(Inertia { mass, center, inverse_tensor: Mat3::ZERO, velocity, spin })
    }

    fn push(&mut self, _: SupportId, point: Vec3, impulse: Vec3) {
        self.impulse += impulse;
        self.moment += point.cross(impulse);
    }

    fn twist(&mut self, _: SupportId, angular_impulse: Vec3) {
        self.moment += angular_impulse;
    }

    fn gravity(&self) -> Vec3 {
        Vec3::NEG_Y * 10.0
    }
}

#[test]
fn a_support_bears_the_weight_where_the_hips_are_up_to_twice_its_own_mass() {
    for (mass, weight) in [(500.0, 700.0), (5.0, 100.0)] {
        let mut fixture = ClimbFixture::new(&block(|_| Frame::IDENTITY), &Rig::adult(), IN_THE_AIR);
        let mut scales = Scales { mass, ..Scales::default() };
        assert!(fixture.try_grab());
        scales.weigh(&mut fixture, 3.0);
        scales.weigh(&mut fixture, 1.0);
        assert!(scales.impulse.abs_diff_eq(Vec3::NEG_Y * weight, 0.5), "{}", scales.impulse);
        let moment = fixture.bones[0].position.cross(scales.impulse);
        assert!(scales.moment.abs_diff_eq(moment, 0.03 * weight), "{} {moment}", scales.moment);
        fixture.release();
        scales.weigh(&mut fixture, TICK);
        scales.weigh(&mut fixture, 1.0);
        assert_eq!(scales.impulse, Vec3::ZERO);
    }
}

#[test]
fn a_swinging_crate_takes_the_trunk_along() {
    let path = |time: f32| {
        let swing = 0.3 * (2.0 * (time - 0.7).max(0.0)).sin();
        Frame::new(
            Vec3::new(0.0, 6.0, -0.8),
            Quat::from_scaled_axis(Vec3::new(-1.0, 0.0, 0.3) * swing),
        )
    };
    let level = Level::of_boxes(&[]).with_mover([-0.8, -3.6, -0.8], [0.8, -2.0, 0.8], path);
    on_every_rig(&level, Vec3::new(0.0, 2.1, 0.5), |fixture| {
        fixture.grab();
        fixture.run(Vec2::ZERO, 6.5);
        ensure(fixture.climber.is_climbing(), "it holds on")
    });
}

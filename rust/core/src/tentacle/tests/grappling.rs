//! Shots and pulls, with a ball for an owner.

use glam::{Quat, Vec3};

use crate::motion::Frame;
use crate::tentacle::*;
use crate::world::{ParryWorld, Solid, SupportId, Supports, World};

const TICK: f32 = 1.0 / 60.0;
const BALL: Solid = Solid::Sphere { radius: 0.3 };

struct Run {
    grapple: Grapple,
    settings: GrappleSettings,
    /// What the tip meets, with the owner in it, and what stops a pulled body.
    world: ParryWorld,
    obstacles: ParryWorld,
    owner: SupportId,
    prey: Option<SupportId>,
    events: Vec<GrappleEvent>,
}

impl Run {
    /// Shoots along +X, at a box whose near face is at `distance`.
    fn shot_at(distance: f32) -> (Self, SupportId) {
        let mut world = ParryWorld::default();
        let owner = world.add_solid(Solid::Sphere { radius: 1e-3 }, Frame::IDENTITY);
        let target = world.add_box(Vec3::X * (distance + 0.5), Vec3::ONE);
        let (mut grapple, settings, obstacles) = <(Grapple, _, _)>::default();
        assert!(grapple.shoot(Vec3::ZERO, Vec3::X) && !grapple.shoot(Vec3::ZERO, Vec3::Y));
        (
            Self { grapple, settings, world, obstacles, owner, prey: None, events: Vec::new() },
            target,
        )
    }

    fn at(&self, body: SupportId) -> Vec3 {
        self.world.frame_of(body).unwrap().position
    }

    fn tip(&self) -> Vec3 {
        self.grapple.tip(&self.world, self.at(self.owner), 1.0)
    }

    fn run(&mut self, ticks: usize) {
        for _ in 0..ticks {
            let input = GrappleInput {
                settings: &self.settings,
                hand: self.at(self.owner),
                owner: Some(self.owner),
                max_length: 8.0,
                is_prey: &|support| Some(support) == self.prey,
                delta: TICK,
            };
            self.events.extend(self.grapple.step(&input, &self.world));
            if let Some(Haul { body, velocity }) = self.grapple.haul() {
                let from = self.world.frame_of(body).unwrap();
                let share = self.obstacles.sweep(BALL, from, velocity * TICK);
                self.world.place(body, from.moved(velocity * TICK * share));
            }
        }
    }

    /// Why it let go, and the velocity that it left the body with.
    fn ending(&self) -> (Release, Vec3) {
        use GrappleEvent::*;
        let [Attached { .. }, Released { reason, parting, .. }, Retracted] = self.events[..] else {
            panic!("{:?}", self.events)
        };
        (reason, parting.map_or(Vec3::ZERO, |haul| haul.velocity))
    }
}

#[test]
fn a_wall_pulls_the_owner_to_it() {
    let (mut run, _) = Run::shot_at(7.9);
    run.run(90);
    let (reason, velocity) = run.ending();
    assert!(reason == Release::Arrived && velocity.abs_diff_eq(Vec3::X * 4.2, 1e-3));
    assert!((run.at(run.owner).x - 7.3).abs() < 0.02);
}

#[test]
fn an_obstacle_ends_the_pull() {
    let (mut run, _) = Run::shot_at(6.0);
    run.obstacles.add_box(Vec3::X * 3.0, Vec3::new(0.02, 5.0, 5.0));
    run.run(90);
    assert_eq!(run.ending(), (Release::Blocked, Vec3::ZERO));
    assert!((run.at(run.owner).x - 2.69).abs() < 0.01);
}

#[test]
fn prey_comes_to_the_owner_and_stops() {
    let (mut run, target) = Run::shot_at(6.0);
    run.prey = Some(target);
    run.run(90);
    assert_eq!(run.ending(), (Release::Arrived, Vec3::ZERO));
    assert!(run.at(run.owner) == Vec3::ZERO && (run.at(target).x - 1.1).abs() < 0.02);
}

#[test]
fn a_miss_flies_its_length_and_catches_up_with_a_running_owner() {
    let (mut run, _) = Run::shot_at(8.01);
    run.run(20);
    assert!((run.tip().x - 8.0).abs() < 1e-3);
    for tick in 0..40 {
        run.world.place(run.owner, Frame::at(Vec3::NEG_X * tick as f32));
        run.run(1);
    }
    assert_eq!(run.events, [GrappleEvent::Missed, GrappleEvent::Retracted]);
}

#[test]
fn the_tip_rides_its_target_until_that_is_freed() {
    let (mut run, target) = Run::shot_at(4.0);
    run.settings.pull_speed = 0.0;
    run.run(20);
    for tick in 0..100 {
        let time = tick as f32 * TICK;
        let frame = Frame::new(Vec3::new(4.5, time, 0.0), Quat::from_rotation_y(3.0 * time));
        run.world.place(target, frame);
        run.world.place(run.owner, Frame::at(Vec3::Z * 3.0 * time));
        run.run(1);
        assert!(run.tip().abs_diff_eq(frame.point(Vec3::NEG_X * 0.5), 1e-4));
    }
    let last = run.tip();
    run.world.remove(target);
    run.run(1);
    assert!(run.tip().abs_diff_eq(last, 1e-4));
    run.run(40);
    assert_eq!(run.ending().0, Release::TargetGone);
}

#[test]
fn it_tears_loose_from_an_owner_that_is_teleported_and_is_soon_back() {
    let (mut run, _) = Run::shot_at(6.0);
    run.run(20);
    run.world.place(run.owner, Frame::at(Vec3::Z * 5000.0));
    run.run(40);
    assert_eq!(run.ending().0, Release::TooFar);
}

#[test]
fn without_auto_release_it_hangs_on_until_asked() {
    let (mut run, target) = Run::shot_at(6.0);
    run.settings.auto_release = false;
    run.run(200);
    assert!(run.grapple.target() == Some(target) && (run.at(run.owner).x - 5.4).abs() < 0.02);
    run.events.extend(run.grapple.retract(&run.settings, run.at(run.owner)));
    run.run(10);
    assert!(run.ending().0 == Release::Asked && run.ending().1.length() < 0.5);
}

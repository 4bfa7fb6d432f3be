//! Every move as a short script, for tests that play all of them.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig};
use super::ledges::{slab, wall};
use super::moves::sills;
use crate::climb::{ClimbState, Climber};

pub struct Script {
    pub name: &'static str,
    pub level: Level,
    pub feet: Vec3,
    /// A state that it comes to.
    pub shows: ClimbState,
    pub ticks: u32,
    /// Presses what is due at a tick, and gives the stick.
    pub play: fn(&mut ClimbFixture, u32) -> Vec2,
}

impl Script {
    pub fn fixture(&self, rig: &Rig) -> ClimbFixture {
        ClimbFixture::new(&self.level, rig, self.feet).idling()
    }

    pub fn tick(&self, fixture: &mut ClimbFixture, tick: u32) {
        let input = (self.play)(fixture, tick);
        fixture.tick(input);
    }
}

fn grab_and_go(fixture: &mut ClimbFixture, tick: u32, way: Vec2) -> Vec2 {
    assert!(tick != 0 || fixture.try_grab());
    if (40..160).contains(&tick) { way } else { Vec2::ZERO }
}

fn grab_and_jump(fixture: &mut ClimbFixture, tick: u32, way: Vec2) -> Vec2 {
    assert!(tick != 50 || fixture.jump(way).is_ok());
    grab_and_go(fixture, tick, Vec2::ZERO)
}

fn mantle(fixture: &mut ClimbFixture, tick: u32) -> Vec2 {
    assert!(tick != 0 || fixture.with(Climber::try_mantle));
    Vec2::ZERO
}

pub fn scripts() -> Vec<Script> {
    use ClimbState::{Braced, Free, Leaping, Lowering, Mantling, SteppingOff, Wall, WallRunning};
    // Off centre, or rounding would choose between two holds that are equally good.
    let at = |y: f32, z: f32| Vec3::new(0.137, y, z);
    let script =
        |name, level, feet, shows, ticks, play| Script { name, level, feet, shows, ticks, play };
    let gap = [([-3.0, 0.0, -2.0], [0.6, 4.0, 0.0]), ([1.9, 0.0, -2.0], [4.0, 4.0, 0.0])];
    let fence = Level::of_boxes(&[([-3.0, 0.0, -0.1], [3.0, 1.0, 0.0])]);
    let bare = || Level { holds: Vec::new(), ..wall(9.0) };
    vec![
        script("braced shimmy", wall(4.0), at(2.0, 0.45), Braced, 240, |it, tick| {
            grab_and_go(it, tick, Vec2::X)
        }),
        script("free shimmy", slab(), at(2.0, 0.45), Free, 240, |it, tick| {
            grab_and_go(it, tick, Vec2::NEG_X)
        }),
        script("leap", Level::of_boxes(&gap), at(2.0, 0.45), Leaping, 160, |it, tick| {
            grab_and_jump(it, tick, Vec2::X)
        }),
        script("jump away", wall(4.0), at(2.0, 0.45), Braced, 100, |it, tick| {
            grab_and_jump(it, tick, Vec2::ZERO)
        }),
        script("step off", sills(), at(0.02, 0.5), SteppingOff, 240, |it, tick| {
            grab_and_go(it, tick, Vec2::NEG_Y)
        }),
        script("high mantle", wall(4.0), at(2.0, 0.45), Mantling, 200, |it, tick| {
            grab_and_go(it, tick, Vec2::Y)
        }),
        script("low mantle", wall(0.9), at(0.01, 0.6), Mantling, 120, mantle),
        script("vault", fence, at(0.01, 0.6), Mantling, 120, mantle),
        script("lowering", wall(4.0), at(4.01, -0.53), Lowering, 200, |it, tick| {
            assert!(tick != 0 || it.with(Climber::try_lower));
            Vec2::ZERO
        }),
        script("bare wall", bare(), at(1.0, 0.4), Wall, 240, |it, tick| {
            it.walls = Some(|_| true);
            grab_and_go(it, tick, Vec2::new(0.3, 0.9))
        }),
        script("wall run", bare(), at(0.01, 0.8), WallRunning, 100, |it, tick| {
            assert!(tick != 0 || it.with(Climber::try_wall_run));
            Vec2::ZERO
        }),
    ]
}

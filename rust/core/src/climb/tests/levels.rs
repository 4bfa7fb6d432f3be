//! Climbing other people's levels.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig};
use crate::holds::Hold;
use crate::testing::load_level;
use crate::world::World;

pub fn level(name: &str, scale: f32) -> Option<Level> {
    let triangles = load_level(&format!("levels/{name}.glb"))?;
    Some(Level::of_triangles(
        triangles.iter().map(|corners| corners.map(|corner| corner * scale)).collect(),
    ))
}

/// A climber in the air before `hold`, if there is room for one.
pub fn before(level: &Level, rig: &Rig, hold: &Hold) -> Option<ClimbFixture> {
    let out = hold.frame.z().with_y(0.0).normalize();
    let feet = hold.frame.position + out * 0.62 - Vec3::Y * 1.9;
    let fixture = ClimbFixture::new(level, rig, feet.with_y(feet.y.max(0.01)))
        .facing(out.x.atan2(out.z).to_degrees());
    let body = fixture.body();
    let is_open = !level.world.overlaps(body.solid, body.frame)
        && level.world.depth(body.frame.position) == 0.0;
    is_open.then_some(fixture)
}

#[test]
fn the_crypt_is_climbed_within_the_bar_from_anywhere() {
    let Some(level) = level("crypt", 1.0) else { return };
    let holds: Vec<_> = level.holds[0].all(&level.world).collect();
    let starts = holds
        .iter()
        .filter(|hold| hold.frame.y().y > 0.75 && hold.frame.position.y > 1.2)
        .step_by(5);
    let mut travelled = 0;
    for hold in starts {
        let Some(mut fixture) = before(&level, &Rig::adult(), hold) else { continue };
        if fixture.try_grab() {
            fixture.run(Vec2::ZERO, 0.5);
            let start = fixture.hands();
            fixture.run(Vec2::X, 3.0);
            travelled += i32::from(fixture.hands().distance(start) > 1.0);
            fixture
                .bar()
                .unwrap_or_else(|failure| panic!("from {:.2}: {failure}", hold.frame.position));
        }
    }
    assert!(travelled >= 12, "{travelled}");
}

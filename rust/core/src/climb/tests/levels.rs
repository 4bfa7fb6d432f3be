//! Climbing other people's levels.

use glam::{Vec2, Vec3};

use super::yard::{Level, Rig, Yard};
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
pub fn before(level: &Level, rig: &Rig, hold: &Hold) -> Option<Yard> {
    let out = hold.frame.z().with_y(0.0).normalize();
    let feet = hold.frame.position + out * 0.62 - Vec3::Y * 1.9;
    let yard = Yard::new(level, rig, feet.with_y(feet.y.max(0.01)))
        .facing(out.x.atan2(out.z).to_degrees());
    let body = yard.body();
    let is_open = !level.world.overlaps(body.solid, body.frame)
        && level.world.depth(body.frame.position) == 0.0;
    is_open.then_some(yard)
}

#[test]
fn survey() {
    for (name, scale) in [("crypt", 1.0), ("dungeon_wall_broken", 1.0), ("castle", 6.0)] {
        let Some(level) = level(name, scale) else { return };
        let holds: Vec<_> = level.holds[0]
            .all(&level.world)
            .filter(|hold| hold.frame.y().y > 0.75 && hold.frame.position.y > 1.2)
            .collect();
        let (mut tried, mut grabbed, mut clean, mut moved) = (0, 0, 0, 0);
        for hold in holds.iter().step_by(holds.len() / 40 + 1) {
            let Some(mut yard) = before(&level, &Rig::adult(), hold) else { continue };
            tried += 1;
            if !yard.try_grab() {
                println!("{name} {:.2} {:?}", hold.frame.position, yard.climber.last_refusal());
                continue;
            }
            grabbed += 1;
            yard.run(Vec2::ZERO, 0.5);
            let start = yard.hands();
            yard.run(Vec2::X, 3.0);
            moved += i32::from(yard.hands().distance(start) > 1.0);
            match yard.bar() {
                Ok(()) => clean += 1,
                Err(failure) => {
                    println!("{name} {:.2} -> {:.2} {failure}", hold.frame.position, yard.hands())
                }
            }
        }
        println!(
            "== {name}: {} holds {tried} tried {grabbed} grabbed {clean} clean {moved} moved",
            holds.len()
        );
    }
}

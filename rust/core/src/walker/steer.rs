//! Turns a game's input into a way along the surface.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::WalkerSettings;
use super::terrain::Terrain;
use crate::motion::{flatten, turn_between};
use crate::world::World;

/// A normal's height above this is a floor's, and below its negative a ceiling's.
const LEVEL: f32 = 0.7;
/// The cosine of the angle within which two directions count as one.
const ALIKE: f32 = 0.9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Steering {
    /// In the walker's own frame: x is right and y is forward.
    pub input: Vec2,
    /// From -1 to 1. Positive turns right.
    pub turn: f32,
    /// In world space. Unless it is zero, it replaces `input`.
    pub direction: Vec3,
}

/// What steering remembers. Vectors are in the ball's frame, so corners carry them round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SteeringState {
    /// The velocity, as a share of full speed.
    pub pace: Vec3,
    /// The world direction that is being held, and the way that it has come to mean.
    held: Option<(Vec3, Vec3)>,
}

impl SteeringState {
    /// Updates the pace of a ball that has `rotation`, and gives its turn about its own +Y.
    pub fn steer(
        &mut self,
        terrain: &Terrain<impl World>,
        rotation: Quat,
        steering: &Steering,
        settings: &WalkerSettings,
        delta: f32,
    ) -> Quat {
        let most_turn = settings.turn_speed.to_radians() * delta;
        let mut angle = -steering.turn.clamp(-1.0, 1.0) * most_turn;
        let wanted = if let Some(wish) = steering.direction.try_normalize() {
            let way = self.follow(terrain, rotation, wish);
            if way != Vec3::ZERO && angle == 0.0 && !settings.keep_upright {
                angle = (-way.x).atan2(-way.z).clamp(-most_turn, most_turn);
            }
            way * steering.direction.length().min(1.0)
        } else {
            self.held = None;
            let input = steering.input.clamp_length_max(1.0);
            rotation.inverse() * terrain.in_plane(rotation * Vec3::new(input.x, 0.0, -input.y))
        };
        self.pace = self.pace.move_towards(wanted, delta / settings.ramp_time.max(1e-6));
        let turn = Quat::from_rotation_y(angle);
        self.keep_course(turn);
        turn
    }

    /// A world direction that is held stays as it was when the ball makes a `turn`.
    pub fn keep_course(&mut self, turn: Quat) {
        if let Some((_, way)) = &mut self.held {
            (*way, self.pace) = (turn.inverse() * *way, turn.inverse() * self.pace);
        }
    }

    /// A held direction goes on meaning the same way where its plain sense would turn the walker
    /// back, as on passing from a wall to the ceiling.
    fn follow(&mut self, terrain: &Terrain<impl World>, rotation: Quat, wish: Vec3) -> Vec3 {
        let normal = rotation * Vec3::Y;
        let plain = terrain.in_plane(along_surface(wish, normal));
        let plain =
            if plain.length() > 0.2 { rotation.inverse() * plain.normalize() } else { Vec3::ZERO };
        match self.held {
            Some((held, way))
                if normal.y < LEVEL
                    && way != Vec3::ZERO
                    && held.dot(wish) > ALIKE
                    && way.dot(plain) < ALIKE =>
            {
                way
            }
            _ => self.held.insert((wish, plain)).1,
        }
    }
}

/// Pushing at a wall climbs it, and pulling away comes down.
fn along_surface(wish: Vec3, normal: Vec3) -> Vec3 {
    let level = if normal.y < -LEVEL { Vec3::NEG_Y } else { Vec3::Y };
    turn_between(level, normal) * wish.with_y(0.0) + flatten(Vec3::Y * wish.y, normal)
}

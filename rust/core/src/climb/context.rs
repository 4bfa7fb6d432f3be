//! All that a climber is given for one tick.

use super::ClimbSettings;
use crate::holds::HoldSource;
use crate::humanoid::{BodyContext, CollisionBody};
use crate::rig::BodyDimensions;
use crate::world::{SupportId, World};

/// It can be used wherever its [`BodyContext`] can.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub humanoid: BodyContext<'a>,
    pub holds: &'a dyn HoldSource,
    pub settings: &'a ClimbSettings,
    /// Says whether a bare wall may be climbed. With `None`, none may.
    pub walls: Option<&'a dyn Fn(SupportId) -> bool>,
}

impl<'a> Context<'a> {
    /// In m/s². It is Godot's default too.
    pub const EARTH_GRAVITY: f32 = 9.8;

    /// Under the earth's gravity, and with no bare wall to climb.
    pub fn new(
        world: &'a dyn World,
        holds: &'a dyn HoldSource,
        settings: &'a ClimbSettings,
        dims: &'a BodyDimensions,
        body: CollisionBody,
    ) -> Self {
        let (style, gravity) = (settings.body_style(), Self::EARTH_GRAVITY);
        let humanoid = BodyContext { world, dims, body, style, gravity };
        Self { humanoid, holds, settings, walls: None }
    }

    pub fn with_walls(self, walls: Option<&'a dyn Fn(SupportId) -> bool>) -> Self {
        Self { walls, ..self }
    }

    pub fn with_gravity(self, gravity: f32) -> Self {
        Self { humanoid: BodyContext { gravity, ..self.humanoid }, ..self }
    }
}

impl<'a> std::ops::Deref for Context<'a> {
    type Target = BodyContext<'a>;

    fn deref(&self) -> &Self::Target {
        &self.humanoid
    }
}

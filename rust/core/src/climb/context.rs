//! All that a climber is given for one tick.

use super::ClimbSettings;
use crate::holds::HoldSource;
use crate::humanoid::{BodyContext, CollisionBody};
use crate::rig::{BodyDimensions, Limb, PoseGoals};
use crate::world::{SupportId, World};

/// It can be used wherever its [`BodyContext`] can.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub humanoid: BodyContext<'a>,
    pub holds: &'a dyn HoldSource,
    pub settings: &'a ClimbSettings,
    /// Says whether a bare wall may be climbed. With `None`, none may.
    pub walls: Option<&'a dyn Fn(SupportId) -> bool>,
    /// Whether it catches ledges by itself while it is in the air.
    pub auto_grab: bool,
    /// Gives the pose of the game's own animation, in figure space. It is asked as a grab begins.
    pub animated: Option<&'a dyn Fn() -> Option<PoseGoals>>,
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
        let humanoid = BodyContext { world, dims, body, style, gravity, taken_hand: None };
        Self { humanoid, holds, settings, walls: None, auto_grab: false, animated: None }
    }

    pub fn with_walls(self, walls: Option<&'a dyn Fn(SupportId) -> bool>) -> Self {
        Self { walls, ..self }
    }

    pub fn with_animated(self, animated: &'a dyn Fn() -> Option<PoseGoals>) -> Self {
        Self { animated: Some(animated), ..self }
    }

    pub fn with_auto_grab(self, auto_grab: bool) -> Self {
        Self { auto_grab, ..self }
    }

    /// See [`BodyContext::taken_hand`].
    pub fn with_taken_hand(self, taken_hand: Option<Limb>) -> Self {
        Self { humanoid: BodyContext { taken_hand, ..self.humanoid }, ..self }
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

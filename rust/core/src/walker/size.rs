//! The ball that fits a body.

use serde::{Deserialize, Serialize};

use super::WalkerSettings;

/// The bounds of a body's collision shapes, along its own axes and from its origin.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShapeBounds {
    pub bottom: f32,
    pub top: f32,
    pub half_width: f32,
}

impl ShapeBounds {
    /// A ball that stands on the origin: the stand-in for a body with no shapes.
    pub const fn standing(radius: f32) -> Self {
        Self { bottom: 0.0, top: 2.0 * radius, half_width: radius }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub radius: f32,
    /// How far the ball's centre lies above the body's origin.
    pub lift: f32,
    /// How much nearer than the ball a tall, upright body can come to a wall.
    pub slack: f32,
}

impl Size {
    /// Rays cannot tell a smaller ball from the surface.
    const LEAST_RADIUS: f32 = 0.01;

    /// `bulk` is `None` for a body with no shapes, whose ball is then `usual_radius` or more.
    pub fn new(settings: &WalkerSettings, bulk: Option<ShapeBounds>, usual_radius: f32) -> Self {
        let chosen = |length: f32| (length > 0.0).then_some(length);
        let shapes = bulk.unwrap_or(ShapeBounds::standing(usual_radius));
        let height = chosen(settings.ride_height).unwrap_or((-shapes.bottom).max(0.0));
        let fitted = bulk.map_or(usual_radius, |bulk| height + (bulk.bottom + bulk.top) / 2.0);
        let radius = chosen(settings.radius).unwrap_or(fitted).max(height).max(Self::LEAST_RADIUS);
        let half_height = ((shapes.top - shapes.bottom) / 2.0).min(radius);
        Self { radius, lift: radius - height, slack: (half_height - shapes.half_width).max(0.0) }
    }
}

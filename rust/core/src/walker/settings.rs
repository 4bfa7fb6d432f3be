//! What users can tune.

crate::settings! {
    /// How a walker moves.
    pub struct WalkerSettings {
        "Movement" {
            /// How fast it travels at full input.
            speed: f32 = 2.0, Range(0.0, 100.0, "m/s");
            /// How long it takes to reach full speed, and to stop. More feels heavier.
            ramp_time: f32 = 0.1, Range(0.0, 5.0, "s");
            /// How fast it turns on the spot, at full `turn_input` or to face `move_direction`.
            turn_speed: f32 = 240.0, Range(0.0, 3600.0, "°/s");
        }
        "Body" {
            /// How far the body's origin rides above the surface. With 0 its collision shapes
            /// rest on the surface, or its origin does where it has none.
            ride_height: f32 = 0.0, Range(0.0, 100.0, "m");
            /// The radius of the ball that it rolls on, and at least `ride_height`. More bridges
            /// wider gaps and rounds corners more widely. With 0 it fits the collision shapes.
            radius: f32 = 0.0, Range(0.0, 100.0, "m");
            /// The fastest that the body tilts to follow the surface. Lower it if bumps shake the
            /// body. With too little it is still tilting long after a corner.
            tilt_speed: f32 = 540.0, Range(1.0, 3600.0, "°/s");
            /// Keeps the body vertical on walls and ceilings.
            keep_upright: bool = false, Any;
        }
    }
}

crate::settings! {
    /// [`WalkerSettings`] for 2D, where lengths are pixels and nothing turns on the spot.
    pub struct PixelWalkerSettings {
        "Movement" {
            /// How fast it travels at full input.
            speed: f32 = 150.0, Range(0.0, 10000.0, "px/s");
            /// How long it takes to reach full speed, and to stop. More feels heavier.
            ramp_time: f32 = 0.1, Range(0.0, 5.0, "s");
        }
        "Body" {
            /// How far the body's origin rides above the surface. With 0 its collision shapes
            /// rest on the surface, or its origin does where it has none.
            ride_height: f32 = 0.0, Range(0.0, 10000.0, "px");
            /// The radius of the ball that it rolls on, and at least `ride_height`. More bridges
            /// wider gaps and rounds corners more widely. With 0 it fits the collision shapes.
            radius: f32 = 0.0, Range(0.0, 10000.0, "px");
            /// The fastest that the body tilts to follow the surface. Lower it if bumps shake the
            /// body. With too little it is still tilting long after a corner.
            tilt_speed: f32 = 720.0, Range(1.0, 3600.0, "°/s");
            /// Keeps the body vertical on walls and ceilings.
            keep_upright: bool = false, Any;
        }
    }
}

impl From<PixelWalkerSettings> for WalkerSettings {
    fn from(pixels: PixelWalkerSettings) -> Self {
        let PixelWalkerSettings { speed, ramp_time, ride_height, radius, tilt_speed, keep_upright } =
            pixels;
        Self { speed, ramp_time, turn_speed: 0.0, ride_height, radius, tilt_speed, keep_upright }
    }
}

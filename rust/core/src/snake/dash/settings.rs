//! What users can tune.

crate::settings! {
    /// How a character dashes. Lengths are in heights of its collision shape.
    pub struct DashSettings {
        "Dash" {
            /// How far it goes in the open.
            distance: f32 = 2.2, Range(0.1, 20.0, "heights");
            /// How fast it goes in the open.
            speed: f32 = 8.0, Range(0.5, 40.0, "heights/s");
            /// The speed that the body is left with at the end.
            exit_speed: f32 = 2.0, Range(0.0, 40.0, "heights/s");
            /// Rounds a dash's direction to the nearest of eight in the node's plane. With no
            /// `plane_normal` every direction is taken as it is.
            eight_directions: bool = true, Any;
        }
        "Tunnels" {
            /// The radius of the snake's collider. A passage should be four of these wide.
            radius: f32 = 0.06, Range(0.02, 0.15, "heights");
            /// How fast it follows a passage. Lower it to give players more time at forks.
            tunnel_speed: f32 = 5.0, Range(0.5, 40.0, "heights/s");
            /// How far a dash at a wall swerves to enter an opening. Half a height finds one at
            /// the feet. With 0 it must be aimed at the opening.
            aim_assist: f32 = 0.5, Range(0.0, 1.0, "heights");
            /// It turns back once it has gone this far with no room to stand.
            longest_tunnel: f32 = 50.0, Range(1.0, 200.0, "heights");
        }
        "Portals" {
            /// The radius of each portal. Raise it if parts of a wide snake show behind one.
            portal_radius: f32 = 0.28, Range(0.01, 2.0, "heights");
            /// How long a portal takes to close. It opens three times as fast.
            portal_time: f32 = 0.15, Range(0.0, 2.0, "s");
        }
    }
}

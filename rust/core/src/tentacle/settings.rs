//! What a tentacle looks like, and how it grapples.

use crate::motion::Curve;

crate::settings! {
    /// A curve runs from the root, at 0, to the tip, at 1.
    pub struct TentacleSettings {
        "Shape" {
            /// The diameter where `thickness_curve` is 1.
            thickness: f32 = 0.17, Range(0.001, 10.0, "m");
            /// Scales `thickness` from the root to the tip. Empty is slim on the arm, and tapers
            /// at the tip.
            thickness_curve: Curve = Curve::through(&[
                (0.0, 0.08, 3.0), (0.22, 0.4, 1.0), (0.55, 1.0, 0.0), (0.8, 0.7, -2.1),
                (1.0, 0.08, -3.0),
            ]), Any;
            /// How many turns it would wind round its axis if `twist_curve` were 1 all along.
            /// Below 0 it winds the other way. Tight coils need more `rings`.
            twist: f32 = 9.0, Range(-32.0, 32.0, "turns");
            /// Scales how tightly it winds at each place. Empty is tight on the arm, and loose
            /// beyond it.
            twist_curve: Curve = Curve::through(&[
                (0.22, 1.0, 0.0), (0.42, 0.2, 0.0), (0.75, 0.22, 0.2), (1.0, 0.6, 2.0),
            ]), Any;
            /// How far from its axis it winds where `offset_curve` is 1.
            offset: f32 = 0.26, Range(0.0, 10.0, "m");
            /// Scales `offset`. Empty hugs the arm and swings wide in the middle. The very tip
            /// is always on the axis.
            offset_curve: Curve = Curve::through(&[
                (0.0, 0.2, 0.2), (0.3, 0.29, 0.4), (0.62, 1.0, 0.0), (1.0, 0.3, -1.5),
            ]), Any;
        }
        "Arm" {
            /// How far back from the node its root lies.
            arm_length: f32 = 0.3, Range(0.01, 10.0, "m");
            /// The share of each curve that lies on the arm, however far the tip has gone. At 0
            /// it starts at the node. Read from the main profile only.
            arm_share: f32 = 0.28, Range(0.0, 0.8, "");
        }
        "Writhing" {
            /// The height of the waves that run toward the tip. At 0 it holds its shape.
            wave_height: f32 = 0.12, Range(0.0, 10.0, "m");
            /// How many waves set off each second.
            wave_rate: f32 = 2.2, Range(0.0, 20.0, "Hz");
        }
        "Suckers" {
            /// How many there are at most. They are laid from the tip back, as far as they fit.
            /// Read from the main profile only.
            sucker_count: u32 = 96, Range(0.0, 512.0, "");
            /// How many staggered rows they stand in. Read from the main profile only.
            sucker_rows: u32 = 2, Range(1.0, 4.0, "");
            /// A sucker's width, as a share of the thickness where it sits.
            sucker_size: f32 = 0.56, Range(0.05, 1.0, "");
            /// The distance from one to the next in its row, in sucker widths.
            sucker_spacing: f32 = 1.45, Range(1.0, 20.0, "");
        }
        "Detail" {
            /// Rings of vertices along it. Raise it if coils look angular or pinched. Read from
            /// the main profile only.
            rings: u32 = 112, Range(8.0, 512.0, "");
            /// Faces round it. Read from the main profile only.
            sides: u32 = 10, Range(4.0, 32.0, "");
        }
    }
}

crate::settings! {
    pub struct GrappleSettings {
        "Speeds" {
            /// How fast the tip flies out.
            reach_speed: f32 = 24.0, Range(0.1, 500.0, "m/s");
            /// How fast it pulls. At 0 it only holds on, until it is retracted.
            pull_speed: f32 = 14.0, Range(0.0, 100.0, "m/s");
            /// How long a pull takes to reach its speed. Raise it for a heavier owner.
            pull_ramp: f32 = 0.25, Range(0.0, 5.0, "s");
            /// How fast the tip comes back.
            return_speed: f32 = 18.0, Range(0.1, 500.0, "m/s");
            /// How long it takes to change from one profile's shape to the next.
            blend_time: f32 = 0.14, Range(0.0, 5.0, "s");
        }
        "Pulling" {
            /// A pull has arrived when the tip is this near the node.
            stop_distance: f32 = 0.6, Range(0.01, 100.0, "m");
            /// Whether it lets go once it has arrived or is blocked. Off, it hangs on until it is
            /// retracted.
            auto_release: bool = true, Any;
            /// A rigid body of up to this mass is pulled in. A heavier one pulls the owner.
            max_mass: f32 = 30.0, Range(0.0, 100000.0, "kg");
            /// The share of the pull's velocity that a body keeps when it is let go.
            momentum: f32 = 0.3, Range(0.0, 1.0, "");
        }
    }
}

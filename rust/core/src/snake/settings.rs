//! What users can tune.

use glam::Vec3;

crate::settings! {
    /// How a body follows its head. A length is the body's own, from head to tail.
    pub struct SnakeSettings {
        "Head" {
            /// Turns the head bone to face along its path. Switch it off to leave the head's
            /// rotation to its node and its clip.
            turn_head: bool = true, Any;
            /// Lays the trail where the head bone is posed, for a script that moves that bone and
            /// not the model. The chain then plays no clip.
            follow_head_pose: bool = false, Any;
            /// How fast the built-in head moves `driven_node` at full input.
            head_speed: f32 = 2.0, Range(0.0, 200.0, "m/s");
            /// How fast the built-in head turns at full speed. Raise it for tighter turns.
            head_turn_speed: f32 = 240.0, Range(0.0, 3600.0, "°/s");
        }
        "Body" {
            /// The distance from each joint to the next. With 0 each keeps what it has at rest.
            spacing: f32 = 0.0, Range(0.0, 100.0, "m");
            /// What the belly faces. Surface falls back on the model's down where none is within
            /// `ground_reach`. With -Z a side-scroller's camera always sees the back.
            belly: u32 = 0, Choice(&["Surface", "Model's down", "-X", "+X", "-Y", "+Y", "-Z", "+Z"]);
            /// How fast the body rolls to bring its belly round, in degrees for each length
            /// travelled. Too much wrings the skin. With 0 it never rolls.
            roll_rate: f32 = 360.0, Range(0.0, 3600.0, "°");
            /// Lets a link shorten while it passes a corner sharper than a right angle. Off, it
            /// keeps its length, and the body skips across the corner.
            fold_corners: bool = true, Any;
            /// How long a new segment takes to slide out, and a gap to close.
            grow_time: f32 = 0.25, Range(0.0, 10.0, "s");
        }
        "Sway" {
            /// How much of a clip's pose the chain plays on top of the trail.
            clip_weight: f32 = 1.0, Range(0.0, 1.0, "");
            /// How far the built-in wave swings to each side. With 0 there is none, and 0.04 is a
            /// slither.
            wave_amplitude: f32 = 0.0, Range(0.0, 0.25, "lengths");
            /// From one crest to the next. Keep it over six links, or the wave turns jagged.
            wave_length: f32 = 0.4, Range(0.05, 4.0, "lengths");
            /// Crests sent toward the tail each second, as in swimming. With 0 they stand still on
            /// the ground while the body slides through them.
            wave_frequency: f32 = 0.0, Range(0.0, 20.0, "Hz");
            /// Which way the wave swings.
            wave_shape: u32 = 0, Choice(&["Sideways", "Up and down", "Spiral"]);
            /// Narrows the wave and the clip where walls are near.
            fit_tunnels: bool = true, Any;
            /// How far from a wall the sway keeps the joints. With 0 it is the skin's radius, or
            /// half a segment.
            body_radius: f32 = 0.0, Range(0.0, 100.0, "m");
        }
        "Trail" {
            /// A move longer than this in one tick is a teleport, and lays the body out straight.
            /// Raise it if a short, fast tail snaps straight.
            teleport_distance: f32 = 1.0, Range(0.05, 100.0, "lengths");
            /// How far under the head to look for a surface for the trail to ride on. Raise it if
            /// a moving platform leaves the tail behind. With 0 the trail stays in world space.
            ground_reach: f32 = 0.3, Range(0.0, 10.0, "lengths");
        }
    }
}

impl SnakeSettings {
    pub(super) fn faces_surface(&self) -> bool {
        self.belly == 0
    }

    /// The way that the back faces, where `belly` is an axis.
    pub(super) fn fixed_up(&self) -> Option<Vec3> {
        let choice = self.belly.checked_sub(2)? as usize;
        let axis = *Vec3::AXES.get(choice / 2)?;
        Some([axis, -axis][choice % 2])
    }
}

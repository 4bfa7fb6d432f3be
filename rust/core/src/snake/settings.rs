//! What users can tune.

crate::settings! {
    /// How a body follows its head. Lengths are in body lengths: the chain's own, head to tail.
    pub struct SnakeSettings {
        "Head" {
            /// Turns the head to face along its path. Switch it off to leave the head's rotation
            /// to its node and its clip.
            turn_head: bool = true, Any;
            /// Lays the trail where the head bone is posed, for a script that moves that bone and
            /// not the model. Leave it off under a clip, whose every sway would become trail.
            follow_head_pose: bool = false, Any;
        }
        "Trail" {
            /// A move longer than this in one tick is a teleport, and lays the body out straight.
            /// Raise it if a short, fast tail snaps straight.
            teleport_distance: f32 = 1.0, Range(0.05, 100.0, "lengths");
            /// How far under the head to look for a surface for the trail to ride on. Raise it if
            /// a moving platform leaves the tail behind. With 0 the trail stays in world space.
            ground_reach: f32 = 0.3, Range(0.0, 10.0, "lengths");
            /// How fast the body rolls to bring its back round to the model's up, in degrees for
            /// each body length travelled. Too much wrings the skin. With 0 it never rolls.
            roll_rate: f32 = 360.0, Range(0.0, 3600.0, "°");
        }
    }
}

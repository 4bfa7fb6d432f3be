//! What a game can tune in an aim.

crate::settings! {
    pub struct AimSettings {
        "Timing" {
            /// The least time that the arm takes to come up, or to go back to the animation. A wide
            /// swing takes about twice as long.
            raise_time: f32 = 0.25, Range(0.2, 2.0, "s");
            /// How tightly the arm follows its direction. Lower it to calm a shaky stick.
            responsiveness: f32 = 7.0, Range(0.5, 20.0, "Hz");
            /// The fastest that the arm swings.
            swing_speed: f32 = 720.0, Range(30.0, 1000.0, "°/s");
        }
        "Body" {
            /// How much the back and shoulder take part. At 0 the arm moves alone.
            torso: f32 = 1.0, Range(0.0, 1.5, "");
            /// How far the elbow is bent. More looks relaxed, and less looks braced.
            elbow_bend: f32 = 27.0, Range(26.0, 50.0, "°");
        }
        "Head" {
            /// With no `look_direction`, the head looks where the arm points.
            head_follows_aim: bool = true, Any;
            /// How far the head turns to either side of the chest.
            head_turn: f32 = 70.0, Range(0.0, 90.0, "°");
            /// How far it looks up.
            head_up: f32 = 45.0, Range(0.0, 80.0, "°");
            /// How far it looks down.
            head_down: f32 = 40.0, Range(0.0, 80.0, "°");
        }
    }
}

//! What a game can tune in a ragdoll's body.

crate::settings! {
    /// Figures are for a character 1.8 m tall. They grow and shrink with the rig, so that a giant
    /// and a child climb alike.
    pub struct RagdollSettings {
        "Body" {
            /// The whole body's mass. It is read when the climb starts.
            mass: f32 = 70.0, Range(10.0, 200.0, "kg");
            /// The pull that breaks one grip. Keep it well above the body's weight, since one hand
            /// may bear all of that with a jerk.
            grip_strength: f32 = 2600.0, Range(0.0, 50000.0, "N");
        }
        "Muscles" {
            /// The most torque in any joint. Less makes it sag and strain, and at 0 it hangs limp.
            max_torque: f32 = 250.0, Range(0.0, 1000.0, "N·m");
            /// How firmly a shoulder keeps to its pose. Other joints follow, by the mass that they
            /// move. More looks like a machine, and less like a drunk.
            stiffness: f32 = 200.0, Range(20.0, 600.0, "N·m/rad");
            /// How much a shoulder resists turning. Raise it if the body bounces.
            damping: f32 = 20.0, Range(5.0, 80.0, "N·m·s/rad");
            /// How hard a hand or foot is drawn to the wall, for each metre that it is away.
            reach_stiffness: f32 = 500.0, Range(0.0, 1500.0, "N/m");
        }
    }
}

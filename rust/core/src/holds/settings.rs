//! What counts as a ledge.

crate::settings! {
    /// What is baked, and what a ledge must offer to get holds.
    pub struct HoldSettings {
        "Sources" {
            /// What to bake. With both, a collider and a mesh in one place give one row of holds,
            /// on whichever is outermost.
            geometry: u32 = 0, Choice(&["Meshes and Colliders", "Meshes", "Colliders"]);
            /// Only meshes on one of these render layers are baked.
            render_layers: u32 = 0xf_ffff, RenderLayers;
            /// Only bodies on one of these physics layers are baked.
            collision_mask: u32 = u32::MAX, PhysicsLayers;
            /// Where set, only nodes in this group, and what lies under them, are baked.
            group: String = String::new(), Any;
        }
        "Ledges" {
            /// The steepest top that a hand can hang from. At 45° and over, chamfers count as tops.
            max_slope: f32 = 40.0, Range(1.0, 60.0, "°");
            /// How sharply the surface must turn from the top to the wall, across any bevel. Lower
            /// it for holds on banks and round rocks.
            min_edge_angle: f32 = 60.0, Range(20.0, 90.0, "°");
            /// The sharpest turn from the top to the next face. Lower it to leave out blades.
            max_edge_angle: f32 = 180.0, Range(90.0, 180.0, "°");
            /// How far a bevelled or rounded lip may stand out from its top. Raise it if soft
            /// edges get no holds. Too much gives holds to stairs.
            max_bevel: f32 = 0.2, Range(0.03, 1.0, "m");
            /// The distance between holds. Hands slide between them, so it seldom shows.
            spacing: f32 = 0.25, Range(0.05, 0.5, "m");
            /// Shorter ledges get no holds.
            min_length: f32 = 0.12, Range(0.04, 10.0, "m");
        }
        "Clearance" {
            /// How far the fingers reach in from the lip. A shallower sill gets no holds.
            grip_depth: f32 = 0.04, Range(0.02, 0.5, "m");
            /// The height of the air that the fingers need on top.
            finger_room: f32 = 0.06, Range(0.03, 1.0, "m");
            /// The least drop under the lip. Raise it to clear holds off low steps.
            min_drop: f32 = 0.5, Range(0.1, 5.0, "m");
            /// How far under a hold the bake looks for wall, for `HoldBaker.has_wall_below`.
            foot_drop: f32 = 1.1, Range(0.1, 5.0, "m");
            /// The headroom on top that `HoldBaker.has_room_above` asks for.
            stand_height: f32 = 1.8, Range(0.1, 5.0, "m");
        }
    }
}

impl HoldSettings {
    pub fn bakes_meshes(&self) -> bool {
        self.geometry != 2
    }

    pub fn bakes_colliders(&self) -> bool {
        self.geometry != 1
    }
}

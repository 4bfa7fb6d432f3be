//! Hides from the inspector the fields that an object's mode does not use. They are still saved.

use std::collections::BTreeMap;

use godot::classes::{EditorInspectorPlugin, EditorPlugin, IEditorInspectorPlugin, Input};
use godot::global::MouseButton;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyUsageFlags};

use super::Tool;

/// When a field is in use.
#[derive(Clone, Copy)]
enum While {
    /// One of these properties is on, above zero or not empty.
    Any(&'static [&'static str]),
    Empty(&'static str),
    IsNot(&'static str, i64),
}

use While::{Any, Empty, IsNot};

/// A class, some of its fields, and when those are in use.
const RULES: &[(&str, &[&str], While)] = &[
    ("ClimbController", &["wall_climb_layers", "wall_climb_group"], Any(&["wall_climb_enabled"])),
    ("ClimbController", &["animation_map"], Any(&["animation_tree", "animation_map"])),
    ("ClimbController", &["lod_bias"], Any(&["lod_enabled"])),
    ("SpiderLegRig", &["lod_bias", "lod_casts"], Any(&["lod_enabled"])),
    ("SnakeTail", &["lod_bias"], Any(&["lod_enabled"])),
    ("ProceduralTentacle", &["lod_bias"], Any(&["lod_enabled"])),
    ("SurfaceWalker3D", &["lod_bias"], Any(&["lod_casts"])),
    ("ClimbAnimationMap", &["weight_braced"], Any(&["state_braced"])),
    ("ClimbAnimationMap", &["weight_free"], Any(&["state_free"])),
    ("ClimbAnimationMap", &["weight_leaping"], Any(&["state_leaping"])),
    ("ClimbAnimationMap", &["weight_stepping_off"], Any(&["state_stepping_off"])),
    ("ClimbAnimationMap", &["weight_lowering"], Any(&["state_lowering"])),
    ("ClimbAnimationMap", &["weight_wall"], Any(&["state_wall"])),
    ("ClimbAnimationMap", &["weight_wall_running"], Any(&["state_wall_running"])),
    (
        "ClimbAnimationMap",
        &["weight_mantle_low", "low_hand_window", "low_foot_window"],
        Any(&["state_mantle_low"]),
    ),
    (
        "ClimbAnimationMap",
        &["weight_mantle_high", "high_hand_window", "high_foot_window"],
        Any(&["state_mantle_high"]),
    ),
    (
        "ClimbAnimationMap",
        &["weight_vault", "vault_hand_window", "vault_foot_window"],
        Any(&["state_vault"]),
    ),
    ("GrappleProfile", &["pull_ramp", "momentum"], Any(&["pull_speed"])),
    ("HoldProfile", &["collision_mask"], IsNot("geometry", 1)),
    ("HoldProfile", &["render_layers"], IsNot("geometry", 2)),
    ("NoClimbZone", &["size"], Empty("shape")),
    ("ProceduralTentacle", &["preview_reach"], Any(&["preview"])),
    ("SnakeProfile", &["wave_length", "wave_frequency", "wave_shape"], Any(&["wave_amplitude"])),
    ("SnakeProfile", &["body_radius"], Any(&["fit_tunnels"])),
];

fn unused_fields(object: &Gd<Object>) -> Vec<&'static str> {
    let is_used = |rule: While| match rule {
        Any(names) => names.iter().any(|&name| object.get(name).booleanize()),
        Empty(name) => !object.get(name).booleanize(),
        IsNot(name, value) => object.get(name) != value.to_variant(),
    };
    let unused = RULES.iter().filter(|(class, _, rule)| object.is_class(*class) && !is_used(*rule));
    unused.flat_map(|(_, fields, _)| fields.iter().copied()).collect()
}

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorInspectorPlugin)]
struct ClamberFieldFilter {
    /// What was left out of each object when it was last shown.
    hidden: BTreeMap<InstanceId, Vec<&'static str>>,
    base: Base<EditorInspectorPlugin>,
}

#[godot_api]
impl IEditorInspectorPlugin for ClamberFieldFilter {
    fn can_handle(&self, object: Option<Gd<Object>>) -> bool {
        object.is_some_and(|object| RULES.iter().any(|(class, ..)| object.is_class(*class)))
    }

    fn parse_begin(&mut self, object: Option<Gd<Object>>) {
        self.hidden.extend(object.map(|object| (object.instance_id(), unused_fields(&object))));
    }

    fn parse_property(
        &mut self,
        object: Option<Gd<Object>>,
        _type: VariantType,
        name: GString,
        _hint: PropertyHint,
        _hint_string: GString,
        _usage: PropertyUsageFlags,
        _is_wide: bool,
    ) -> bool {
        let hidden = object.and_then(|object| self.hidden.get(&object.instance_id()));
        hidden.is_some_and(|hidden| hidden.iter().any(|&field| name == field))
    }
}

pub struct UnusedTool(Gd<ClamberFieldFilter>);

impl UnusedTool {
    pub fn new(plugin: &mut Gd<EditorPlugin>) -> Self {
        let filter = ClamberFieldFilter::new_gd();
        plugin.add_inspector_plugin(&filter);
        Self(filter)
    }
}

impl Tool for UnusedTool {
    fn process(&mut self, _delta: f64) {
        // Building the inspector anew would take a slider from under the mouse.
        if Input::singleton().is_mouse_button_pressed(MouseButton::LEFT) {
            return;
        }
        let mut changed = Vec::new();
        self.0.bind_mut().hidden.retain(|&id, hidden| {
            let Ok(object) = Gd::<Object>::try_from_instance_id(id) else { return false };
            let is_current = unused_fields(&object) == *hidden;
            changed.extend((!is_current).then_some(object));
            is_current
        });
        changed.iter_mut().for_each(|object| object.notify_property_list_changed());
    }

    fn remove(&mut self, plugin: &mut Gd<EditorPlugin>) {
        plugin.remove_inspector_plugin(&self.0);
    }
}

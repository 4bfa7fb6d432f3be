//! Gives each node its "Debug" group, after all of its other properties.

use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyHintInfo, PropertyInfo, PropertyUsageFlags};

use super::{Debugged, Detects};
use crate::profile::add_property;

const BONES_HELP: &str = "The bones that it has found, to read only. It is empty where none were \
    found, and the node's warning then says why. It is not saved.";

pub fn register() {
    switch::<crate::holds::HoldBaker>();
    switch::<crate::walker::SurfaceWalker2D>();
    switch::<crate::walker::SurfaceWalker3D>();
    switch::<crate::snake::SnakeSegments>();
    switch::<crate::snake::dash::SnakeDash>();
    switch::<crate::tentacle::ProceduralTentacle>();
    switch_and_bones::<crate::climb::ClimbController>();
    switch_and_bones::<crate::ragdoll::PhysicsClimber>();
    switch_and_bones::<crate::legs::SpiderLegRig>();
    switch_and_bones::<crate::snake::SnakeTail>();
    switch_and_bones::<crate::aim::ArmAimRig>();
}

fn switch<C: Debugged>() {
    godot::register::private::register_group::<C>("Debug", "");
    let info = PropertyInfo::new_export::<bool>("debug_draw");
    add_property::<C>(&info, ["_set_debug_draw", "_get_debug_draw"], None, C::HELP);
}

fn switch_and_bones<C: Debugged + Detects>() {
    switch::<C>();
    let hint = PropertyHint::MULTILINE_TEXT;
    let info = PropertyInfo {
        hint_info: PropertyHintInfo { hint, hint_string: GString::new() },
        usage: PropertyUsageFlags::EDITOR | PropertyUsageFlags::READ_ONLY,
        ..PropertyInfo::new_var::<GString>("detected_bones")
    };
    add_property::<C>(&info, ["", "_get_detected_bones"], None, BONES_HELP);
}

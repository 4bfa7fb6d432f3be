//! What each colour means.

use clamber_core::holds::Reason;
use godot::prelude::*;

/// One entry of the legend.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub name: &'static str,
    pub color: Color,
    /// What it means, and what to change.
    pub help: &'static str,
}

const fn look(name: &'static str, rgb: u32, help: &'static str) -> Look {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Look { name, color: Color::from_rgba8(red, green, blue, 255), help }
}

pub const HOLD: Look = look("Holds", 0x2ff58f, "Each arrow points away from the wall.");
pub const STALE: Look =
    look("Out of date", 0xa9bdb3, "The level or a setting has changed. Click Bake Holds.");
pub const NO_COLLIDER: Look = look(
    "No collider",
    0xff8a1f,
    "A climber cannot use these. Give their mesh a collider, or leave it out of the bake.",
);
pub const TURNED_AWAY: Look =
    look("Not facing up", 0x2c8a68, "These serve once the part that carries them turns over.");
pub const REACHABLE: Look =
    look("Reachable", 0x19b5ff, "A route leads here from a ClimbReachProbe.");
pub const OUT_OF_REACH: Look = look(
    "Out of reach",
    0xff2a55,
    "No route leads here from a ClimbReachProbe. Add a ledge on the way, or clear room to hang.",
);
/// A `ClimbHold`, as against the holds that a bake makes of it.
pub const MARKER: Color = Color::from_rgba8(0xff, 0xc8, 0x3d, 255);
pub const DOUBLED: Look = look("Doubled", 0xb98a5e, "Another edge serves the same lip.");
pub const ZONE: Look = look("In a zone", 0xff4545, "The edge lies in a NoClimbZone.");

pub fn of_reason(reason: Reason) -> Look {
    match reason {
        Reason::TooSharp => {
            look("Too sharp", 0xffb3a0, "The edge is sharper than the profile's Max Edge Angle.")
        }
        Reason::NoFingerRoom => look(
            "No finger room",
            0xff5fd7,
            "Something stands where the fingers would lie. See the profile's Finger Room.",
        ),
        Reason::NoRoomInFront => {
            look("No room in front", 0xffe438, "Something stands in front, or the top goes on.")
        }
        Reason::NoDrop => look(
            "No drop",
            0x3d8bff,
            "The ground is too near, or the wall too gentle. See the profile's Min Drop and Min \
             Edge Angle.",
        ),
        Reason::TooThin => look("Too thin", 0x5fe9ff, "There is too little top for a finger."),
        Reason::Buried => look("Buried", 0xa56bff, "The edge lies inside another piece."),
        Reason::Doubled => DOUBLED,
        Reason::TooShort => {
            look("Too short", 0xffffff, "The ledge is shorter than the profile's Min Length.")
        }
        Reason::InZone => ZONE,
    }
}

/// With its thousands set apart.
pub fn count(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

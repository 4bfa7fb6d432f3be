//! What the naming conventions call a limb's bones.

use super::FIRST_LEG;
use crate::rig::anatomy::Anatomy;
use crate::rig::names::Side;

/// For each joint, its names from the surest to the vaguest.
const ARM: [&[&str]; 3] = [
    &["upperarm", "uparm", "armupper", "shldr", "humerus", "bicep", "arm"],
    &["lowerarm", "forearm", "armlower", "lowarm", "elbow"],
    &["hand", "wrist"],
];
const LEG: [&[&str]; 3] = [
    &["upperleg", "upleg", "legupper", "thigh", "femur"],
    &["lowerleg", "leglower", "lowleg", "calf", "shin", "knee", "leg"],
    &["foot", "ankle"],
];

/// The bones whose names claim a limb's three joints.
pub fn joints(body: &Anatomy, limb: usize) -> [Option<usize>; 3] {
    let side = [Side::Left, Side::Right][limb % 2];
    let mut found = [None; 3];
    // From the end inward, so that "ForeArm" is taken before "Arm" is looked for.
    for (slot, names) in (if limb < FIRST_LEG { ARM } else { LEG }).iter().enumerate().rev() {
        let is_free = |bone| !found.iter().flatten().any(|&taken| body.carries(taken, bone));
        found[slot] = names.iter().find_map(|part| {
            body.bones().find(|&bone| {
                let name = &body.names[bone];
                name.side == Some(side)
                    && name.ends_with(part)
                    && (body.has_flesh(bone) || !name.is_control())
                    && is_free(bone)
            })
        });
    }
    found
}

//! What an aim shows in the editor, and of itself while playing.

use std::rc::Rc;

use clamber_core::rig::{HumanoidPoser, Limb};
use glam::Vec3;
use godot::classes::Skeleton3D;
use godot::prelude::*;

use super::ArmAimRig;
use crate::convert::{self, ToCore};
use crate::debug::{Debugged, Detects, Notes, Outlined, Sketch, Trace, color, debug_api};
use crate::rig::{Detection, bone_map_overrides};

debug_api!(ArmAimRig, bones);

impl Debugged for ArmAimRig {
    const HELP: &'static str =
        "While playing, draws the directions that it is given, and how far the arm has come up.";

    fn trace(&self) -> &Trace {
        &self.trace
    }

    fn describe(&self, notes: &mut Notes) {
        let Some((skeleton, poser)) = self.base().get_skeleton().zip(self.poser.as_ref()) else {
            return;
        };
        let shoulder = self.sketch_directions(&skeleton, poser, &mut notes.sketch);
        if let Some(aim) = self.aim_direction.core().try_normalize() {
            notes.anchor = Some(shoulder + aim * poser.dims().height);
            notes.say(format!("Aim {:.0}%", 100.0 * self.get_aim_weight()));
        }
    }
}

impl Detects for ArmAimRig {
    fn detected_bones(&self) -> Vec<String> {
        self.detection().map(|(_, found)| found.lines()).unwrap_or_default()
    }
}

impl Outlined for ArmAimRig {
    fn outline(&self, sketch: &mut Sketch) {
        let Some((skeleton, found)) = self.detection() else { return };
        found.outline(&skeleton, sketch);
        if let Ok(poser) = found.poser(&skeleton) {
            self.sketch_directions(&skeleton, &poser, sketch);
        }
    }
}

impl ArmAimRig {
    fn detection(&self) -> Option<(Gd<Skeleton3D>, Rc<Detection>)> {
        let skeleton = self.base().get_skeleton()?;
        let overrides = self.bone_map.as_ref().map(bone_map_overrides).unwrap_or_default();
        let found = Detection::of(&skeleton, overrides);
        Some((skeleton, found))
    }

    /// Gives the shoulder, where the aim starts.
    fn sketch_directions(
        &self,
        skeleton: &Gd<Skeleton3D>,
        poser: &HumanoidPoser,
        to: &mut Sketch,
    ) -> Vec3 {
        let origin = poser.origin(convert::bone_transform(skeleton.get_global_transform()));
        let dims = poser.dims();
        let shoulder = origin.point(dims.limb(Limb::HANDS[self.arm as usize]).start);
        let span = |direction: Vector3| direction.core().normalize_or_zero() * dims.height;
        to.arrow(shoulder, span(self.aim_direction), color::RANGE);
        to.arrow(origin.point(dims.head.center), span(self.look_direction) / 2.0, color::CLEAR);
        shoulder
    }
}

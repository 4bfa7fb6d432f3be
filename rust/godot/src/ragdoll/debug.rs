//! What a ragdoll shows in the editor, and of itself while playing.

use std::rc::Rc;

use clamber_core::ragdoll::LimbState;
use clamber_core::rig::Limb;
use godot::classes::Skeleton3D;
use godot::prelude::*;

use super::node::PhysicsClimber;
use crate::climb::{Character, say_refusal, skeleton_for};
use crate::debug::{Debugged, Detects, Notes, Outlined, Sketch, Trace, color, debug_api};
use crate::rig::{Detection, bone_map_overrides};

debug_api!(PhysicsClimber, bones);

impl Debugged for PhysicsClimber {
    const HELP: &'static str = "While playing, draws its probes and grips, the hardest pull on a \
        grip, and why a start was refused.";

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        notes.anchor = self.character.as_ref().and_then(Character::overhead);
        if let Some((ragdoll, character)) = self.ragdoll.as_ref().zip(self.character.as_ref()) {
            for limb in Limb::ALL {
                let at = ragdoll.limb_position(&character.dims, limb);
                notes.contact(at, ragdoll.limb_state(limb) == LimbState::Holding);
                notes.sketch.line(ragdoll.center_of_mass(), at, color::MOVING.with_alpha(0.5));
            }
            let pull = Limb::ALL.map(|limb| ragdoll.strain(limb)).into_iter().fold(0.0, f32::max);
            notes.say(match ragdoll.is_falling() {
                true => "Falling".to_owned(),
                false => format!("Grip {:.0} N", (pull / 10.0).round() * 10.0),
            });
        }
        say_refusal(notes, self.refusal);
    }
}

impl Detects for PhysicsClimber {
    fn detected_bones(&self) -> Vec<String> {
        self.detection().map(|(_, found)| found.lines()).unwrap_or_default()
    }
}

impl Outlined for PhysicsClimber {
    fn outline(&self, sketch: &mut Sketch) {
        self.detection().iter().for_each(|(skeleton, found)| found.outline(skeleton, sketch));
    }
}

impl PhysicsClimber {
    fn detection(&self) -> Option<(Gd<Skeleton3D>, Rc<Detection>)> {
        let skeleton = skeleton_for(&self.to_gd().upcast(), self.get_skeleton())?;
        let overrides = self.bone_map.as_ref().map(bone_map_overrides).unwrap_or_default();
        let found = Detection::of(&skeleton, overrides);
        Some((skeleton, found))
    }
}

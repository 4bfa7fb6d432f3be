//! What the legs show in the inspector, and of themselves while playing.

use godot::prelude::*;

use super::SpiderLegRig;
use crate::debug::{Debugged, Detects, Notes, Trace, debug_api};
use crate::link::NodeLink;
use crate::rig::chain_line;
use crate::world::SceneSupports;

debug_api!(SpiderLegRig, bones);

impl Debugged for SpiderLegRig {
    const HELP: &'static str = "While playing, draws the casts for footholds, and each foot.";
    const TICKS_SHOWN: usize = 6;

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        let Some(walk) = self.walk.as_ref().filter(|walk| walk.is_current()) else { return };
        if self.extension > 0.0 {
            walk.feet(&SceneSupports::drawn()).for_each(|(at, is_down)| notes.contact(at, is_down));
        }
        if self.extension >= 1.0 && !walk.gait.has_footing() {
            notes.say("No foothold in reach");
        }
    }
}

impl Detects for SpiderLegRig {
    fn detected_bones(&self) -> Vec<String> {
        let walk = self.walk.as_ref().filter(|walk| walk.is_current());
        let Some((walk, skeleton)) = walk.zip(self.base().get_skeleton()) else {
            return Vec::new();
        };
        let name = |&bone: &usize| skeleton.get_bone_name(bone as i32).to_string();
        let legs = walk.rig.legs.iter().enumerate();
        legs.map(|(at, leg)| chain_line(&format!("Leg {at}"), leg.bones.iter().map(name))).collect()
    }
}

impl SpiderLegRig {
    /// A resource cannot know its skeleton, so each leg is told where its drop-downs come from.
    pub(super) fn offer_bones(&self) {
        for mut leg in self.legs.iter_shared().flatten() {
            let skeleton = self.base().get_skeleton();
            if leg.bind().skeleton.get() != skeleton {
                leg.bind_mut().skeleton = NodeLink::to(skeleton);
                leg.notify_property_list_changed();
            }
        }
    }
}

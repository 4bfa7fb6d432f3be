//! What a tail shows in the editor, and of itself while playing.

use godot::prelude::*;

use super::SnakeTail;
use crate::debug::{Debugged, Detects, Notes, Outlined, Sketch, Trace, debug_api};
use crate::rig::{chain_line, joint};
use crate::snake::debug::{PROBES_HELP, TICKS_SHOWN, outline_body};
use crate::snake::rig::chain_of;
use crate::snake::settings_of;

debug_api!(SnakeTail, bones);

impl Debugged for SnakeTail {
    const HELP: &'static str = PROBES_HELP;
    const TICKS_SHOWN: usize = TICKS_SHOWN;

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        if let Some((rig, skeleton)) = self.rig.as_ref().zip(self.skeleton.as_ref())
            && rig.tail.head_bone() < skeleton.get_bone_count() as usize
        {
            notes.contact(joint(skeleton, rig.tail.head_bone()), false);
        }
    }
}

impl Detects for SnakeTail {
    fn detected_bones(&self) -> Vec<String> {
        let Some(skeleton) = self.parent_skeleton() else { return Vec::new() };
        let (chain, name) = (self.chain(), |&bone: &usize| skeleton.get_bone_name(bone as i32));
        let line = chain_line(
            &format!("{} bones", chain.len()),
            chain.iter().map(|bone| name(bone).to_string()),
        );
        Vec::from_iter((!chain.is_empty()).then_some(line))
    }
}

impl Outlined for SnakeTail {
    fn outline(&self, sketch: &mut Sketch) {
        let Some(skeleton) = self.parent_skeleton() else { return };
        let joints: Vec<_> = self.chain().into_iter().map(|bone| joint(&skeleton, bone)).collect();
        outline_body(sketch, &joints, &settings_of(self.profile.as_ref()));
    }
}

/// The chain that was last shown, and what it was found from. The inspector asks often.
#[derive(Default)]
pub struct ShownChain {
    source: Option<(InstanceId, u64, [GString; 2])>,
    bones: Vec<usize>,
}

impl SnakeTail {
    fn chain(&self) -> Vec<usize> {
        let Some(skeleton) = self.parent_skeleton() else { return Vec::new() };
        let names = [&self.head_bone, &self.tail_bone];
        let source =
            Some((skeleton.instance_id(), skeleton.get_version(), names.map(Clone::clone)));
        let mut shown = self.shown_chain.borrow_mut();
        if shown.source != source {
            let bones = chain_of(&skeleton, names).map(|(_, chain)| chain);
            *shown = ShownChain { source, bones: bones.unwrap_or_default() };
        }
        shown.bones.clone()
    }
}

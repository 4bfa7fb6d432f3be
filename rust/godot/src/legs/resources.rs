//! What a `SpiderLegRig` is set up with.

use clamber_core::legs::{GaitSettings, LegChoice, LegSettings};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use crate::link::NodeLink;
use crate::rig::bone_hint;

crate::profile_class!(
    /// How the legs of a [SpiderLegRig] step.
    ///
    /// Lengths are shares of each leg's own length, so one profile fits a creature of any size. It
    /// can be edited while the game runs.
    LegProfile,
    LegSettings
);

crate::profile_class!(
    /// The order in which the legs of a [SpiderLegRig] step, and how they carry the body.
    ///
    /// It can be edited while the game runs.
    GaitProfile,
    GaitSettings
);

/// One leg of a [SpiderLegRig], for a skeleton whose legs are not found as you want them.
#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct SpiderLeg {
    /// The leg's first bone, which turns where it joins the body.
    #[export]
    #[var(set)]
    root_bone: GString,
    /// The leg's last bone. Empty takes the end of the longest chain under [member root_bone].
    #[export]
    #[var(set)]
    foot_bone: GString,
    /// Legs with the same number step together, and the groups take turns in order. -1 leaves
    /// it to [member GaitProfile.pattern].
    #[export(range = (-1.0, 63.0))]
    #[var(set)]
    #[init(val = -1)]
    group: i32,
    /// How this leg steps. Empty uses the rig's [member SpiderLegRig.profile].
    #[export]
    pub(super) profile: Option<Gd<LegProfile>>,
    /// Counts the changes after which the legs must be built again.
    pub(super) revision: u64,
    /// In the editor, the one whose bones it offers.
    pub(super) skeleton: NodeLink,
    base: Base<Resource>,
}

#[godot_api]
impl IResource for SpiderLeg {
    fn on_validate_property(&self, property: &mut PropertyInfo) {
        if (property.property_name == "root_bone" || property.property_name == "foot_bone")
            && let Some(skeleton) = self.skeleton.get()
        {
            property.hint_info = bone_hint(&skeleton);
        }
    }
}

#[godot_api]
impl SpiderLeg {
    #[func]
    fn set_root_bone(&mut self, bone: GString) {
        self.root_bone = bone;
        self.revision += 1;
        self.base_mut().emit_changed();
    }

    #[func]
    fn set_foot_bone(&mut self, bone: GString) {
        self.foot_bone = bone;
        self.revision += 1;
        self.base_mut().emit_changed();
    }

    #[func]
    fn set_group(&mut self, group: i32) {
        self.group = group.max(-1);
        self.revision += 1;
        self.base_mut().emit_changed();
    }
}

impl SpiderLeg {
    pub(super) fn choice(&self) -> LegChoice {
        LegChoice {
            root_bone: self.root_bone.to_string(),
            foot_bone: self.foot_bone.to_string(),
            group: self.group.try_into().ok(),
        }
    }
}

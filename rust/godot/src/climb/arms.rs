//! Other nodes that take an arm away from a climb.

use std::sync::atomic::{AtomicU32, Ordering};

use clamber_core::rig::{HumanoidPoser, Limb};
use godot::classes::{BoneAttachment3D, Skeleton3D};
use godot::prelude::*;

use crate::aim::ArmAimRig;
use crate::tentacle::ProceduralTentacle;

/// How many such nodes have entered the tree. A climber looks for its own again when that changes.
static ARRIVALS: AtomicU32 = AtomicU32::new(0);

pub fn note_arm_user() {
    ARRIVALS.fetch_add(1, Ordering::Relaxed);
}

#[derive(Default)]
pub struct ArmUsers {
    arrivals: u32,
    aims: Vec<Gd<ArmAimRig>>,
    tentacles: Vec<Gd<ProceduralTentacle>>,
}

impl ArmUsers {
    /// The hand that one of them has, or wants.
    pub fn taken_hand(&mut self, skeleton: &Gd<Skeleton3D>, poser: &HumanoidPoser) -> Option<Limb> {
        let arrivals = ARRIVALS.load(Ordering::Relaxed);
        if self.arrivals != arrivals {
            *self = Self { arrivals, aims: under(skeleton), tentacles: under(skeleton) };
        }
        let is_there = |node: &Gd<Node>| skeleton.is_ancestor_of(node);
        self.aims.retain(|it| it.is_instance_valid() && is_there(&it.clone().upcast()));
        self.tentacles.retain(|it| it.is_instance_valid() && is_there(&it.clone().upcast()));
        let shooting = |tentacle: &Gd<ProceduralTentacle>| {
            let parent = tentacle.get_parent().filter(|_| tentacle.bind().is_out())?;
            let bone = parent.try_cast::<BoneAttachment3D>().ok()?.get_bone_idx();
            poser.hand_of(usize::try_from(bone).ok()?)
        };
        let aiming = self.aims.iter().find_map(|aim| aim.bind().wanted_hand());
        aiming.or_else(|| self.tentacles.iter().find_map(shooting))
    }
}

fn under<T: Inherits<Node>>(skeleton: &Gd<Skeleton3D>) -> Vec<Gd<T>> {
    let found =
        skeleton.find_children_ex("*").type_(&T::class_id().to_gstring()).owned(false).done();
    found.iter_shared().filter_map(|node| node.try_cast().ok()).collect()
}

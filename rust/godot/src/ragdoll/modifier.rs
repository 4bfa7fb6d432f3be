//! The hidden modifier through which a ragdoll poses its skeleton.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::ragdoll::Drawing;
use clamber_core::rig::HumanoidPoser;
use godot::classes::node::InternalMode;
use godot::classes::{ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use crate::convert;
use crate::rig::{BoneWriter, tick_fraction};
use crate::world::SceneSupports;

/// What the tick and the drawn frame share.
#[derive(Default)]
pub struct Shared {
    pub drawing: Drawing,
    pub poser: Option<HumanoidPoser>,
}

#[derive(GodotClass)]
#[class(init, internal, base = SkeletonModifier3D)]
pub struct RagdollModifier {
    shared: Rc<RefCell<Shared>>,
    bone_count: i32,
    base: Base<SkeletonModifier3D>,
}

impl RagdollModifier {
    pub fn attach(skeleton: &mut Gd<Skeleton3D>, shared: &Rc<RefCell<Shared>>) -> Gd<Self> {
        let (shared, bone_count) = (Rc::clone(shared), skeleton.get_bone_count());
        let mut modifier = Gd::from_init_fn(|base| Self { shared, bone_count, base });
        modifier.set_active(false);
        skeleton.add_child_ex(&modifier).internal(InternalMode::FRONT).done();
        modifier
    }
}

#[godot_api]
impl ISkeletonModifier3D for RagdollModifier {
    fn process_modification_with_delta(&mut self, _delta: f64) {
        let skeleton =
            self.base().get_skeleton().filter(|it| it.get_bone_count() == self.bone_count);
        let (Some(mut skeleton), Ok(mut shared)) = (skeleton, self.shared.try_borrow_mut()) else {
            return;
        };
        let Shared { drawing, poser: Some(poser) } = &mut *shared else { return };
        let origin =
            poser.origin(convert::bone_transform(skeleton.get_global_transform_interpolated()));
        let drawn = drawing.figure(&SceneSupports::drawn(), origin, tick_fraction(&skeleton));
        if let Some((figure, weight)) = drawn {
            let reader = skeleton.clone();
            let animated =
                move |bone| convert::bone_transform(reader.get_bone_global_pose(bone as i32));
            BoneWriter::new(&mut skeleton).write_poses(poser.pose(&figure, weight, animated));
        }
    }
}

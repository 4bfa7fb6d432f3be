//! The hidden modifier through which a ragdoll poses its skeleton.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::ragdoll::Drawing;
use clamber_core::rig::Puppet;
use godot::classes::node::InternalMode;
use godot::classes::{ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use crate::convert;
use crate::rig::{Pen, tick_fraction};
use crate::world::SceneSupports;

/// What the tick and the drawn frame share.
#[derive(Default)]
pub struct Shared {
    pub drawing: Drawing,
    pub puppet: Option<Puppet>,
}

#[derive(GodotClass)]
#[class(init, internal, base = SkeletonModifier3D)]
pub struct RagdollPoser {
    shared: Rc<RefCell<Shared>>,
    bone_count: i32,
    base: Base<SkeletonModifier3D>,
}

impl RagdollPoser {
    pub fn attach(skeleton: &mut Gd<Skeleton3D>, shared: &Rc<RefCell<Shared>>) -> Gd<Self> {
        let (shared, bone_count) = (Rc::clone(shared), skeleton.get_bone_count());
        let mut poser = Gd::from_init_fn(|base| Self { shared, bone_count, base });
        poser.set_active(false);
        skeleton.add_child_ex(&poser).internal(InternalMode::FRONT).done();
        poser
    }
}

#[godot_api]
impl ISkeletonModifier3D for RagdollPoser {
    fn process_modification_with_delta(&mut self, _delta: f64) {
        let skeleton =
            self.base().get_skeleton().filter(|it| it.get_bone_count() == self.bone_count);
        let (Some(mut skeleton), Ok(mut shared)) = (skeleton, self.shared.try_borrow_mut()) else {
            return;
        };
        let Shared { drawing, puppet: Some(puppet) } = &mut *shared else { return };
        let origin =
            puppet.origin(convert::bone_transform(skeleton.get_global_transform_interpolated()));
        let drawn = drawing.figure(&SceneSupports::drawn(), origin, tick_fraction(&skeleton));
        if let Some((figure, weight)) = drawn {
            let reader = skeleton.clone();
            let animated =
                move |bone| convert::bone_transform(reader.get_bone_global_pose(bone as i32));
            Pen::new(&mut skeleton).write_poses(puppet.pose(&figure, weight, animated));
        }
    }
}

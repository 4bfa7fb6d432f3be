//! The hidden modifier through which a controller poses its skeleton.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::climb::Climber;
use clamber_core::rig::Puppet;
use godot::classes::node::InternalMode;
use godot::classes::{Engine, ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use super::animation::Director;
use crate::convert::{self, ToEngine};
use crate::world::SceneSupports;

/// What the tick and the drawn frame share.
#[derive(Default)]
pub struct Shared {
    pub climber: Climber,
    pub puppet: Option<Puppet>,
    pub director: Director,
}

impl Shared {
    pub fn is_posing(&self) -> bool {
        self.climber.is_posing() || self.director.is_posing()
    }
}

#[derive(GodotClass)]
#[class(init, internal, base = SkeletonModifier3D)]
pub struct ClimbPoser {
    shared: Rc<RefCell<Shared>>,
    bone_count: i32,
    base: Base<SkeletonModifier3D>,
}

impl ClimbPoser {
    /// Adds one to `skeleton`, ahead of the user's own modifiers. It is never saved or duplicated.
    pub fn attach(skeleton: &mut Gd<Skeleton3D>, shared: &Rc<RefCell<Shared>>) -> Gd<Self> {
        let bone_count = skeleton.get_bone_count();
        let mut poser =
            Gd::from_init_fn(|base| Self { shared: Rc::clone(shared), bone_count, base });
        poser.set_active(false);
        skeleton.add_child_ex(&poser).internal(InternalMode::FRONT).done();
        poser
    }
}

#[godot_api]
impl ISkeletonModifier3D for ClimbPoser {
    fn process_modification_with_delta(&mut self, _delta: f64) {
        let Some(mut skeleton) = self.base().get_skeleton() else { return };
        let Ok(mut shared) = self.shared.try_borrow_mut() else { return };
        let Shared { climber, puppet: Some(puppet), director } = &mut *shared else { return };
        if skeleton.get_bone_count() != self.bone_count {
            return;
        }
        let is_between_ticks = skeleton.is_physics_interpolated_and_enabled();
        let between = if is_between_ticks {
            Engine::singleton().get_physics_interpolation_fraction()
        } else {
            1.0
        };
        let origin =
            puppet.origin(convert::bone_transform(skeleton.get_global_transform_interpolated()));
        let figure = climber.figure(&SceneSupports::drawn(), origin, between as f32);
        let figure = figure.as_ref().map(|(figure, weight)| (figure, *weight));
        let overlay = director.overlay(puppet, figure.map(|it| it.0), origin, between as f32);
        if figure.is_none() && overlay.travel.length_squared() < 1e-6 {
            return;
        }
        let reader = skeleton.clone();
        let animated =
            move |bone: usize| convert::bone_transform(reader.get_bone_global_pose(bone as i32));
        for posed in puppet
            .pose_with(figure, &overlay, animated)
            .filter(|posed| posed.pose.frame().is_finite())
        {
            if posed.only_turns {
                skeleton.set_bone_pose_rotation(posed.bone as i32, posed.pose.rotation.engine());
            } else {
                skeleton.set_bone_pose(posed.bone as i32, posed.pose.engine());
            }
        }
    }
}

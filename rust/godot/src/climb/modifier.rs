//! The hidden modifier through which a controller poses its skeleton.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::climb::Climber;
use clamber_core::detail::Ball;
use clamber_core::rig::{HumanoidPoser, Limb};
use godot::classes::node::InternalMode;
use godot::classes::{ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use super::animation::Director;
use crate::convert;
use crate::detail::{self, Pacer, Posing};
use crate::rig::{hidden_children, tick_fraction};

/// What the tick and the drawn frame share.
#[derive(Default)]
pub struct Shared {
    pub climber: Climber,
    pub poser: Option<HumanoidPoser>,
    pub director: Director,
    /// `None` keeps full detail.
    pub lod_bias: Option<f32>,
    /// Holds the figure, as of the last move.
    pub ball: Ball,
    /// Whether the modifier has been switched off since it last posed.
    pub has_rested: bool,
}

impl Shared {
    pub fn is_posing(&self) -> bool {
        self.climber.is_posing() || self.director.is_posing()
    }
}

#[derive(GodotClass)]
#[class(init, internal, base = SkeletonModifier3D)]
pub struct ClimbModifier {
    shared: Rc<RefCell<Shared>>,
    skeleton: Option<Gd<Skeleton3D>>,
    bone_count: i32,
    pacer: Option<Pacer>,
    base: Base<SkeletonModifier3D>,
}

impl ClimbModifier {
    /// Adds one to `skeleton`, ahead of the user's own modifiers. It is never saved or duplicated.
    pub fn attach(skeleton: &mut Gd<Skeleton3D>, shared: &Rc<RefCell<Shared>>) -> Gd<Self> {
        let bone_count = skeleton.get_bone_count();
        let mut modifier = Gd::from_init_fn(|base| Self {
            shared: Rc::clone(shared),
            skeleton: Some(skeleton.clone()),
            bone_count,
            pacer: None,
            base,
        });
        let pacer = Pacer::new(skeleton.clone(), modifier.clone().upcast());
        modifier.bind_mut().pacer = Some(pacer);
        modifier.set_active(false);
        skeleton.add_child_ex(&modifier).internal(InternalMode::FRONT).done();
        modifier
    }
}

#[godot_api]
impl ISkeletonModifier3D for ClimbModifier {
    fn process_modification_with_delta(&mut self, _delta: f64) {
        // Its parent, and so alive for as long as this is called.
        let (Some(skeleton), Some(pacer)) = (&self.skeleton, &mut self.pacer) else { return };
        let Ok(mut shared) = self.shared.try_borrow_mut() else { return };
        let period = shared.lod_bias.map_or(1, |bias| detail::period(true, bias, shared.ball));
        if std::mem::take(&mut shared.has_rested) {
            pacer.forget();
        }
        let Shared { climber, poser: Some(poser), director, .. } = &mut *shared else { return };
        if skeleton.get_bone_count() != self.bone_count {
            return;
        }
        pacer.pose(period, |Posing { mut writer, placement, supports }| {
            let between = tick_fraction(writer.skeleton);
            let origin = poser.origin(convert::bone_transform(placement));
            let figure = climber.figure(supports, origin, between);
            let figure = figure.as_ref().map(|(figure, weight)| (figure, *weight));
            let overlay = director.overlay(poser, figure.map(|it| it.0), origin, between);
            if figure.is_none() && overlay.travel.length_squared() < 1e-6 {
                return;
            }
            poser.arrange(figure, &overlay, |bone| {
                convert::bone_transform(writer.skeleton.get_bone_global_pose(bone as i32))
            });
            writer.write_poses(poser.bone_poses());
        });
    }
}

/// Whether a climber that poses `skeleton` cannot spare `hand` yet.
pub fn needs_hand(skeleton: &Gd<Skeleton3D>, hand: Limb) -> bool {
    let mut modifiers =
        hidden_children(skeleton).filter_map(|child| child.try_cast::<ClimbModifier>().ok());
    modifiers.any(|it| it.bind().shared.try_borrow().is_ok_and(|shared| shared.climber.needs(hand)))
}

//! The nodes that make up a character: its body, what turns, and its skeleton.

mod state;

use std::cell::RefCell;

use clamber_core::climb::{CollisionBody, Context, Motion};
use clamber_core::motion::{Frame, aim, direction_or, flatten, turn_between, twist_angle};
use clamber_core::rig::{BodyDimensions, HumanoidPoser, Limb, PoseGoals};
use clamber_core::world::Solid;
use glam::{Affine3A, Quat, Vec3};
use godot::classes::{
    CapsuleShape3D, CharacterBody3D, CollisionShape3D, CylinderShape3D, ProjectSettings,
    SeparationRayShape3D, Skeleton3D, SphereShape3D,
};
use godot::prelude::*;

pub use self::state::CharacterState;
use super::arms::ArmUsers;
use crate::convert::{self, ToCore, ToEngine};
use crate::rig::world_scale;
use crate::world::can_query;
use crate::world::geometry::shape_triangles;

pub struct Character {
    pub body: Gd<CharacterBody3D>,
    pub skeleton: Option<Gd<Skeleton3D>>,
    /// What is turned to face the wall.
    facing: Gd<Node3D>,
    pub dims: BodyDimensions,
    hull: Hull,
    /// The skeleton's scale in the world when it was measured.
    scale: f32,
    /// For reading the skeleton while the one that poses it is borrowed.
    reader: Option<HumanoidPoser>,
    arm_users: RefCell<ArmUsers>,
}

/// An upright solid that holds the body's collision shapes.
#[derive(Clone, Copy)]
struct Hull {
    solid: Solid,
    inner_radius: f32,
    /// From the body's origin, on its own axes, in metres.
    center: Vec3,
}

pub fn body_above(node: &Gd<Node>) -> Result<Gd<CharacterBody3D>, String> {
    let body = std::iter::successors(node.get_parent(), |node| node.get_parent())
        .find_map(|node| node.try_cast().ok());
    body.ok_or_else(|| "It has no body to move. Put it under a CharacterBody3D.".to_owned())
}

/// The one that is `chosen`, or else the first under the body above `node`.
pub fn skeleton_for(node: &Gd<Node>, chosen: Option<Gd<Skeleton3D>>) -> Option<Gd<Skeleton3D>> {
    chosen.filter(|skeleton| skeleton.is_inside_tree()).or_else(|| {
        let body = body_above(node).ok()?;
        Some(body.find_children_ex("*").type_("Skeleton3D").owned(false).done().front()?.cast())
    })
}

impl Character {
    pub fn new(
        body: Gd<CharacterBody3D>,
        facing: Option<Gd<Node3D>>,
        skeleton: Option<Gd<Skeleton3D>>,
        poser: Option<&HumanoidPoser>,
    ) -> Result<Self, String> {
        let hull = Hull::of(&body)?;
        let dims = poser.map_or_else(
            || BodyDimensions::adult(hull.solid.size().y),
            |poser| poser.dims().clone(),
        );
        let scale = skeleton.as_ref().map_or(1.0, world_scale);
        Ok(Self {
            facing: facing.unwrap_or_else(|| body.clone().upcast()),
            body,
            skeleton,
            dims,
            hull,
            scale,
            reader: poser.cloned(),
            arm_users: RefCell::default(),
        })
    }

    /// Whether its nodes are all still there.
    pub fn is_whole(&self) -> bool {
        let is_there = |node: &Gd<Node3D>| node.is_instance_valid() && node.is_inside_tree();
        self.body.is_instance_valid()
            && is_there(&self.facing)
            && self
                .skeleton
                .as_ref()
                .is_none_or(|skeleton| skeleton.is_instance_valid() && skeleton.is_inside_tree())
    }

    /// Takes up a collision shape that has changed, as it does in a crouch. Says whether the
    /// skeleton still has the size that it was measured at.
    pub fn refresh(&mut self) -> bool {
        self.hull = Hull::of(&self.body).unwrap_or(self.hull);
        self.skeleton
            .as_ref()
            .is_none_or(|skeleton| (world_scale(skeleton) / self.scale - 1.0).abs() < 1e-4)
    }

    /// The body as it stands under its own `up_direction`.
    pub fn read_upright(&self, poser: Option<&HumanoidPoser>) -> CollisionBody {
        self.read_along(direction_or(self.body.get_up_direction().core(), Vec3::Y), poser)
    }

    /// The body for what knows only of the world's up.
    pub fn read(&self, poser: Option<&HumanoidPoser>) -> CollisionBody {
        self.read_along(Vec3::Y, poser)
    }

    /// The hand that another node poses.
    pub fn taken_hand(&self) -> Option<Limb> {
        self.arm_users.borrow_mut().taken_hand(self.skeleton.as_ref()?, self.reader.as_ref()?)
    }

    /// The pose of the game's own animation, in figure space.
    pub fn animated(&self) -> Option<PoseGoals> {
        // The game's filter may have freed it.
        let (skeleton, reader) =
            (self.skeleton.as_ref().filter(|it| it.is_instance_valid())?, self.reader.as_ref()?);
        let mut is_whole = true;
        let figure = reader.capture(|bone| {
            is_whole &= (bone as i32) < skeleton.get_bone_count();
            convert::bone_transform(if is_whole {
                skeleton.get_bone_global_pose(bone as i32)
            } else {
                Transform3D::IDENTITY
            })
        });
        (is_whole && figure.hips.is_finite() && figure.limbs.iter().all(|it| it.pad.is_finite()))
            .then_some(figure)
    }

    /// The strength of gravity where the body is, or else the project's.
    pub fn gravity(&self) -> f32 {
        let felt = if can_query() { self.body.get_gravity().length() } else { 0.0 };
        if felt > 0.0 {
            return felt;
        }
        let setting = ProjectSettings::singleton().get_setting("physics/3d/default_gravity");
        setting.try_to_relaxed().ok().filter(|it: &f32| *it > 0.0).unwrap_or(Context::EARTH_GRAVITY)
    }

    fn read_along(&self, up: Vec3, poser: Option<&HumanoidPoser>) -> CollisionBody {
        let center = convert::frame(self.body.get_global_transform()).point(self.hull.center);
        let figure = match self.skeleton.as_ref().zip(poser) {
            Some((skeleton, poser)) => {
                poser.origin(convert::bone_transform(skeleton.get_global_transform()))
            }
            None => {
                let feet = center - up * self.dims.height / 2.0;
                Frame::new(feet, convert::frame(self.facing.get_global_transform()).rotation)
            }
        };
        let velocity = self.body.get_velocity().core();
        CollisionBody {
            frame: Frame::new(center, aim(flatten(figure.z(), up), up)),
            solid: self.hull.solid,
            inner_radius: self.hull.inner_radius,
            figure,
            velocity: if velocity.is_finite() { velocity } else { Vec3::ZERO },
        }
    }

    /// Gives the move that takes the body from `before`, as [`Self::read`] gave it, to where
    /// `motion` says. Make it with the node unbound, since the body's script may hear of it.
    pub fn mover(&self, before: &CollisionBody, motion: Motion) -> impl FnOnce() + use<> {
        let (mut body, mut facing, center) =
            (self.body.clone(), self.facing.clone(), self.hull.center);
        let turn = (motion.frame.rotation * before.frame.rotation.inverse()).normalize();
        // Under another up than the world's, the body stands along it. Its model comes with it.
        let (up, stands) = (motion.frame.y(), convert::frame(body.get_global_transform()).y());
        let is_plain = up.abs_diff_eq(Vec3::Y, 1e-5) && before.frame.y().abs_diff_eq(Vec3::Y, 1e-5);
        let tilt = if is_plain { Quat::IDENTITY } else { turn_between(stands, up) };
        let yaw = if is_plain { turn } else { Quat::from_axis_angle(up, twist_angle(turn, up)) };
        move || {
            if !motion.frame.is_finite() {
                return;
            }
            rotate(&mut body.clone().upcast(), tilt);
            rotate(&mut facing, yaw);
            let offset = convert::frame(body.get_global_transform()).rotation * center;
            body.set_global_position((motion.frame.position - offset).engine());
            body.set_velocity(motion.velocity.engine());
        }
    }
}

/// Turns `node` about its own origin, on the world's axes.
fn rotate(node: &mut Gd<Node3D>, turn: Quat) {
    if turn.xyz().length_squared() > 1e-10 {
        let placed = node.get_global_transform().core();
        let turned = Affine3A { matrix3: (Affine3A::from_quat(turn) * placed).matrix3, ..placed };
        node.set_global_transform(turned.engine());
    }
}

impl Hull {
    fn of(body: &Gd<CharacterBody3D>) -> Result<Self, String> {
        let space = convert::frame(body.get_global_transform()).inverse().to_affine();
        let children = body.get_children();
        let nodes =
            children.iter_shared().filter_map(|child| child.try_cast::<CollisionShape3D>().ok());
        let (mut low, mut high) = (Vec3::MAX, Vec3::MIN);
        let (mut is_round, mut is_capped) = (true, true);
        for node in nodes.filter(|node| !node.is_disabled()) {
            let Some(shape) = node.get_shape() else { continue };
            let transform = space * node.get_global_transform().core();
            // It only holds the body up, as for stairs.
            if let Ok(ray) = shape.clone().try_cast::<SeparationRayShape3D>() {
                low.y = low.y.min(transform.transform_point3(Vec3::Z * ray.get_length()).y);
                continue;
            }
            let stands = transform.y_axis.normalize_or_zero().y.abs() > 0.999;
            let round = round_size(&shape).filter(|_| stands || shape.is_class("SphereShape3D"));
            let points = match round {
                Some(size) => vec![size / 2.0, -size / 2.0],
                None => shape_triangles(&shape).into_flattened(),
            };
            for point in points {
                // A round shape is as wide whichever way it is turned about Y.
                let point = if round.is_some() {
                    Vec3::from(transform.translation) + point * transform.y_axis.length()
                } else {
                    transform.transform_point3(point)
                };
                (low, high) = (low.min(point), high.max(point));
            }
            is_round &= round.is_some();
            is_capped &= !shape.is_class("CylinderShape3D");
        }
        // Rounded, so that the engine's query shapes are not made anew for each last digit.
        let size = ((high - low) * 1e3).round() / 1e3;
        if !size.is_finite() || size.min_element() <= 0.0 {
            return Err(
                "Its body has no size. Give the CharacterBody3D a CollisionShape3D with a shape."
                    .to_owned(),
            );
        }
        let radius = if is_round { size.x.max(size.z) } else { size.x.hypot(size.z) } / 2.0;
        let height = size.y;
        let solid = if is_round && is_capped {
            Solid::Capsule { radius, height }
        } else {
            Solid::Cylinder { radius, height }
        };
        Ok(Self { solid, inner_radius: size.x.min(size.z) / 2.0, center: low.midpoint(high) })
    }
}

/// The size of a capsule, cylinder or sphere.
fn round_size(shape: &Gd<godot::classes::Shape3D>) -> Option<Vec3> {
    let (radius, height) = match_class! { shape.clone(),
        shape @ CapsuleShape3D => (shape.get_radius(), shape.get_height()),
        shape @ CylinderShape3D => (shape.get_radius(), shape.get_height()),
        shape @ SphereShape3D => (shape.get_radius(), 2.0 * shape.get_radius()),
        _ => return None,
    };
    Some(Vec3::new(2.0 * radius, height, 2.0 * radius))
}

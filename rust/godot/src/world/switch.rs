//! The ways in which a game takes a node's collision away without freeing it.

use godot::classes::{
    CollisionShape3D, CsgShape3D, MeshInstance3D, PhysicsBody3D, PhysicsServer3D,
};
use godot::prelude::*;

pub(super) enum Switch {
    Body {
        body: Gd<PhysicsBody3D>,
        /// A shape that was on at the last look. It spares a list of all, which may be thousands.
        witness: Option<Gd<CollisionShape3D>>,
    },
    Csg(Gd<CsgShape3D>),
    /// A bare mesh or a marker, which has no collision to lose.
    None,
}

impl Switch {
    pub fn of(node: &Gd<Node3D>) -> Self {
        match_class! { node.clone(),
            body @ PhysicsBody3D => Self::Body { body, witness: None },
            csg @ CsgShape3D => Self::Csg(csg),
            // The importer puts a mesh's body under it.
            mesh @ MeshInstance3D => (mesh.get_children().iter_shared())
                .find_map(|child| child.try_cast().ok())
                .map_or(Self::None, |body| Self::Body { body, witness: None }),
            _ => Self::None,
        }
    }

    /// The node that it was made from must still be valid.
    pub fn is_off(&mut self) -> bool {
        match self {
            Self::Body { body, witness } if body.is_instance_valid() => {
                body.get_collision_layer() == 0
                    || has_left_space(body)
                    || has_no_shape_on(body, witness)
            }
            // One that is only seen is climbed as any mesh is.
            Self::Csg(csg) => !csg.is_using_collision() && !csg.is_visible_in_tree(),
            _ => false,
        }
    }
}

fn has_no_shape_on(
    body: &mut Gd<PhysicsBody3D>,
    witness: &mut Option<Gd<CollisionShape3D>>,
) -> bool {
    if witness.as_ref().is_some_and(|it| it.is_instance_valid() && !it.is_disabled()) {
        return false;
    }
    let owners = body.get_shape_owners();
    let on = owners.as_slice().iter().find(|&&it| !body.is_shape_owner_disabled(it as u32));
    *witness = on.and_then(|&owner| body.shape_owner_get_owner(owner as u32)?.try_cast().ok());
    on.is_none() && !owners.is_empty()
}

/// As a body does whose `process_mode` is disabled.
fn has_left_space(body: &Gd<PhysicsBody3D>) -> bool {
    body.is_inside_tree()
        && !body.can_process()
        && PhysicsServer3D::singleton().body_get_space(body.get_rid()).is_invalid()
}

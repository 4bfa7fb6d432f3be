//! What must be known of the whole scene before any of it is read: which branches have bakers of
//! their own, and which nodes are meant to move.

use std::collections::{HashMap, HashSet};

use godot::classes::animation::TrackType;
use godot::classes::{Animation, AnimationMixer, RemoteTransform3D};
use godot::prelude::*;

use crate::holds::HoldBaker;

/// Marks a node that a script moves, where its class does not say so.
const MOVING_GROUP: &str = "clamber_moving";
const MOVING_CLASSES: [&str; 3] = ["AnimatableBody3D", "RigidBody3D", "PathFollow3D"];
const SLIDING_PROPERTIES: [&str; 2] = ["position", "global_position"];
const TURNING_PROPERTIES: [&str; 9] = [
    "rotation",
    "rotation_degrees",
    "quaternion",
    "basis",
    "transform",
    "global_rotation",
    "global_rotation_degrees",
    "global_basis",
    "global_transform",
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Motion {
    /// It keeps the same side up.
    Slides,
    Turns,
}

pub struct Survey {
    /// The sources of bakers.
    taken: HashSet<InstanceId>,
    driven: HashMap<InstanceId, Motion>,
    moving_classes: [GString; 3],
    moving_group: StringName,
}

impl Survey {
    pub fn new() -> Self {
        Self {
            taken: HashSet::new(),
            driven: HashMap::new(),
            moving_classes: MOVING_CLASSES.map(GString::from),
            moving_group: MOVING_GROUP.into(),
        }
    }

    pub fn note(&mut self, node: &Gd<Node>) {
        match_class! { node.clone(),
            baker @ HoldBaker => {
                self.taken.extend(baker.bind().baked_node().map(|node| node.instance_id()));
            },
            mixer @ AnimationMixer => self.note_animations(&mixer),
            remote @ RemoteTransform3D => {
                let motion = if remote.get_update_rotation() { Motion::Turns } else { Motion::Slides };
                self.drive(remote.get_node_or_null(&remote.get_remote_node()), motion);
            },
            _ => {},
        }
    }

    /// Has every branch read, whatever bakers it has.
    pub fn forget_bakers(&mut self) {
        self.taken.clear();
    }

    pub fn is_taken(&self, node: &Gd<Node>) -> bool {
        self.taken.contains(&node.instance_id())
    }

    /// `None` where nothing says that the node will move.
    pub fn motion(&self, node: &Gd<Node>) -> Option<Motion> {
        let is_free = self.moving_classes.iter().any(|class| node.is_class(class))
            || node.is_in_group(&self.moving_group);
        if is_free { Some(Motion::Turns) } else { self.driven.get(&node.instance_id()).copied() }
    }

    pub fn drive(&mut self, node: Option<Gd<Node>>, motion: Motion) {
        if let Some(node) = node {
            let known = self.driven.entry(node.instance_id()).or_insert(motion);
            *known = motion.max(*known);
        }
    }

    fn note_animations(&mut self, mixer: &Gd<AnimationMixer>) {
        let Some(root) = mixer.get_node_or_null(&mixer.get_root_node()) else { return };
        for name in mixer.get_animation_list().as_slice() {
            let Some(animation) = mixer.get_animation(&StringName::from(name)) else { continue };
            for track in 0..animation.get_track_count() {
                if let Some(motion) = motion_of(&animation, track) {
                    let path = animation.track_get_path(track);
                    self.drive(
                        root.get_node_or_null(&path).filter(|_| !path.is_absolute()),
                        motion,
                    );
                }
            }
        }
    }
}

/// How a track moves its node. Importers write tracks for nodes that stand still, too.
fn motion_of(animation: &Gd<Animation>, track: i32) -> Option<Motion> {
    let path = animation.track_get_path(track);
    let property = (path.get_subname_count() > 0).then(|| path.get_subname(0).to_string());
    let motion = match (animation.track_get_type(track), property.as_deref()) {
        (TrackType::POSITION_3D, None) => Motion::Slides,
        (TrackType::ROTATION_3D, None) => Motion::Turns,
        (_, Some(name)) if SLIDING_PROPERTIES.contains(&name) => Motion::Slides,
        (_, Some(name)) if TURNING_PROPERTIES.contains(&name) => Motion::Turns,
        _ => return None,
    };
    // The keys of a compressed animation are rounded, so still ones are equal there too.
    let key = |key: i32| animation.track_get_key_value(track, key);
    let changes = (1..animation.track_get_key_count(track)).any(|next| key(next) != key(0));
    (changes && animation.track_is_enabled(track)).then_some(motion)
}

//! A plain humanoid, so that the core's tests need no model.

use glam::Vec3;

use crate::motion::Frame;
use crate::rig::{Bone, BoneTransform, Flesh, Skeleton};

/// 1.8 m tall, in a T-pose facing -Z, with Godot's bone names and no skin.
pub fn adult_skeleton() -> Skeleton {
    let mut joints: Vec<(String, String, Vec3)> = Vec::new();
    let mut chain = |side: &str, mut parent: String, links: &[(&str, [f32; 3])]| {
        for &(name, [x, y, z]) in links {
            let name = format!("{side}{name}");
            joints.push((
                name.clone(),
                parent,
                Vec3::new(if side == "Left" { -x } else { x }, y, z),
            ));
            parent = name;
        }
    };
    let trunk = [("Hips", 1.0), ("Spine", 1.12), ("Chest", 1.28), ("Neck", 1.52), ("Head", 1.6)];
    chain("", String::new(), &trunk.map(|(name, y)| (name, [0.0, y, 0.0])));
    for side in ["Left", "Right"] {
        let arm = [("Shoulder", 0.04), ("UpperArm", 0.18), ("LowerArm", 0.47), ("Hand", 0.73)];
        chain(side, "Chest".into(), &arm.map(|(name, x)| (name, [x, 1.45, 0.0])));
        for (finger, z) in [("Index", -0.025), ("Middle", 0.0), ("Ring", 0.025)] {
            let names =
                ["Proximal", "Intermediate", "Distal"].map(|joint| format!("{finger}{joint}"));
            let links = [0, 1, 2]
                .map(|joint| (names[joint].as_str(), [0.82 + 0.035 * joint as f32, 1.45, z]));
            chain(side, format!("{side}Hand"), &links);
        }
        let leg = [
            ("UpperLeg", 0.94, 0.0),
            ("LowerLeg", 0.5, 0.0),
            ("Foot", 0.08, 0.0),
            ("Toes", 0.017, -0.14),
        ];
        chain(side, "Hips".into(), &leg.map(|(name, y, z)| (name, [0.09, y, z])));
    }
    let bones = joints.iter().map(|(name, parent, at)| {
        let parent = joints.iter().position(|joint| joint.0 == *parent);
        let offset = *at - parent.map_or(Vec3::ZERO, |parent| joints[parent].2);
        Bone {
            name: name.clone(),
            parent,
            rest: BoneTransform::new(Frame::at(offset), 1.0),
            flesh: Flesh::default(),
        }
    });
    Skeleton::new(bones.collect())
}

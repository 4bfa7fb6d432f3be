//! A tail on its `Skeleton3D`, read and written in as few engine calls as will do.

use clamber_core::detail::Ball;
use clamber_core::rig::{BoneTransform, Skeleton};
use clamber_core::snake::{SnakeSettings, Tail, TailInput, find_chain};
use clamber_core::world::World;
use godot::classes::{Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use crate::convert::{self, ToCore, ToEngine};
use crate::detail::{Pacer, Posing};
use crate::rig::{BoneWrite, BoneWriter, read_skinned_skeleton};

/// A bone's place is not written while it is within this share of where its clip has it.
const PLACE_TOLERANCE: f32 = 1e-4;

pub struct TailRig {
    pub tail: Tail,
    /// Each of the chain's bones, with the pose that it last came with.
    incoming: Vec<(i32, Option<Transform3D>)>,
    /// The head bone as it last came, in skeleton space.
    head: BoneTransform,
    pub pacer: Pacer,
    /// Holds the body, as of the last tick.
    pub ball: Ball,
    /// As of the last tick.
    settings: SnakeSettings,
}

impl TailRig {
    pub fn find(
        node: &Gd<Skeleton3D>,
        modifier: Gd<SkeletonModifier3D>,
        names: [&GString; 2],
    ) -> Result<Self, String> {
        let (skeleton, chain) = chain_of(node, names)?;
        let placed = node.is_inside_tree().then(|| node.get_global_transform());
        let up = placed.unwrap_or(Transform3D::IDENTITY).basis.rows[1].core();
        Ok(Self {
            tail: Tail::new(&skeleton, &chain, up),
            incoming: chain.iter().map(|&bone| (bone as i32, None)).collect(),
            head: skeleton.global_rest(chain[0]),
            pacer: Pacer::new(node.clone(), modifier),
            ball: Ball::default(),
            settings: SnakeSettings::default(),
        })
    }

    /// What the physics tick needs.
    pub fn input(&mut self, skeleton: &Gd<Skeleton3D>, settings: &SnakeSettings) -> TailInput {
        if settings.follow_head_pose {
            self.head = global_pose(skeleton, self.tail.head_bone());
        }
        TailInput { placement: skeleton.get_global_transform().core(), head: self.head }
    }

    pub fn step(
        &mut self,
        input: &TailInput,
        settings: SnakeSettings,
        world: &impl World,
        delta: f32,
    ) -> Result<(), &'static str> {
        self.pacer.tick(self.settings == settings);
        self.settings = settings;
        self.ball = self.tail.ball(input);
        self.tail.pass_time(&self.settings, delta);
        self.tail.step(input, &self.settings, world)
    }

    pub fn pose(&mut self, period: u32, settings: impl FnOnce() -> SnakeSettings) {
        let Self { tail, incoming, head, pacer, .. } = self;
        pacer.pose(period, |Posing { mut writer, placement, supports }| {
            for (joint, (bone, known)) in incoming.iter_mut().enumerate() {
                let pose = writer.skeleton.get_bone_pose(*bone);
                if known.replace(pose) != Some(pose) {
                    tail.play(joint, convert::bone_transform(pose));
                }
            }
            *head = global_pose(writer.skeleton, tail.head_bone());
            let base = tail.base_bone();
            let base =
                base.map_or(BoneTransform::IDENTITY, |bone| global_pose(writer.skeleton, bone));
            let mut incoming = incoming.iter();
            let input = TailInput { placement: placement.core(), head: *head };
            tail.pose(&input, base, &settings(), supports, |_, pose| {
                if let Some(&(bone, Some(before))) = incoming.next() {
                    write_bone(&mut writer, bone, before, pose);
                }
            });
        });
    }
}

/// The bones from head to tail. An empty name is found.
pub fn chain_of(
    node: &Gd<Skeleton3D>,
    names: [&GString; 2],
) -> Result<(Skeleton, Vec<usize>), String> {
    let [head, tail] = names.map(|it| (!it.is_empty()).then(|| it.to_string()));
    let skeleton = read_skinned_skeleton(node)?;
    let chain = find_chain(&skeleton, head.as_deref(), tail.as_deref())?;
    Ok((skeleton, chain))
}

/// Most bones of a chain only turn, which is the cheapest thing to write.
fn write_bone(writer: &mut BoneWriter, bone: i32, before: Transform3D, pose: BoneTransform) {
    if pose.scale < 0.0 || !before.is_finite() {
        return writer.write(bone, BoneWrite::Pose(pose.engine()));
    }
    writer.write(bone, BoneWrite::Rotation(pose.rotation.engine()));
    let moved = pose.position.distance_squared(before.origin.core());
    if moved > PLACE_TOLERANCE.powi(2) * pose.position.length_squared() {
        writer.write(bone, BoneWrite::Position(pose.position.engine()));
    }
}

fn global_pose(skeleton: &Gd<Skeleton3D>, bone: usize) -> BoneTransform {
    convert::bone_transform(skeleton.get_bone_global_pose(bone as i32))
}

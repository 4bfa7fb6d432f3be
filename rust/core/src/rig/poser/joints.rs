//! Which bones a poser moves, and what each one follows.

use std::ops::Range;

use glam::{Quat, Vec3};

use crate::motion::{Frame, direction_or, turn_between};
use crate::rig::{BodyDimensions, BoneTransform, Finger, Limb, LimbDimensions, Measure};

#[derive(Clone, Debug)]
pub struct PosedJoint {
    pub bone: usize,
    /// The joint that this one follows. The hips lead themselves.
    pub leader: usize,
    /// The joint whose bone is this bone's parent.
    pub parent: Option<usize>,
    /// In figure space.
    pub rest: BoneTransform,
    /// From the leader, at rest.
    pub offset: Vec3,
    pub is_digit: bool,
}

impl PosedJoint {
    /// The position and the turn from rest of its bone, which is given in figure space.
    pub fn turned(&self, bone: BoneTransform) -> Frame {
        Frame::new(bone.position, (bone.rotation * self.rest.rotation.inverse()).normalize())
    }
}

/// A finger joint's turn is `straighten`, then its share of the hand's wrap.
#[derive(Clone, Debug)]
pub struct Digit {
    pub joint: usize,
    pub straighten: Quat,
    pub share: f32,
}

#[derive(Clone, Debug, Default)]
pub struct LimbJoints {
    pub collar: Option<usize>,
    pub upper: usize,
    pub lower: usize,
    pub end: usize,
    /// Bones along the lower segment, each with its share of the end's twist.
    pub twists: Vec<(usize, f32)>,
    pub toe: Option<usize>,
    pub digits: Vec<Digit>,
}

impl LimbJoints {
    /// The joints that a reach poses.
    pub fn segments(&self) -> impl Iterator<Item = usize> + '_ {
        [self.upper, self.lower, self.end].into_iter().chain(self.twists.iter().map(|it| it.0))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Roles {
    pub spine: Range<usize>,
    /// The neck, then the head.
    pub neck: Range<usize>,
    pub limbs: [LimbJoints; 4],
    /// Bones that only ride their leader.
    pub riders: Vec<usize>,
}

impl Roles {
    /// The joint that a limb hangs from: the chest or the hips.
    pub fn girdle(&self, limb: Limb) -> usize {
        if limb.is_hand() { self.spine.end - 1 } else { 0 }
    }
}

struct Gatherer<'a> {
    measure: &'a Measure<'a>,
    joints: Vec<PosedJoint>,
    joint_of: Vec<Option<usize>>,
    riders: Vec<usize>,
}

pub fn gather(measure: &Measure, dims: &BodyDimensions) -> (Vec<PosedJoint>, Roles) {
    let (skeleton, humanoid) = (measure.skeleton, measure.humanoid);
    let joint_of = vec![None; skeleton.bones().len()];
    let mut all = Gatherer { measure, joints: Vec::new(), joint_of, riders: Vec::new() };
    all.add(humanoid.hips, 0);
    let spine = all.add_chain(humanoid.spine.iter().copied(), 0);
    let chest = spine.end - 1;
    let neck = all.add_chain(humanoid.neck.iter().copied().chain([humanoid.head]), chest);
    let limbs = Limb::ALL
        .map(|limb| all.add_limb(limb, dims.limb(limb), if limb.is_hand() { chest } else { 0 }));
    all.add_strays();
    all.add_ancestors();
    for joint in &mut all.joints {
        joint.parent = skeleton.parent(joint.bone).and_then(|parent| all.joint_of[parent]);
    }
    (all.joints, Roles { spine, neck, limbs, riders: all.riders })
}

impl Gatherer<'_> {
    fn add(&mut self, bone: usize, leader: usize) -> usize {
        let rest = self.measure.rest(bone);
        let offset = self
            .joints
            .get(leader)
            .map_or(Vec3::ZERO, |leader| rest.position - leader.rest.position);
        self.joints.push(PosedJoint { bone, leader, parent: None, rest, offset, is_digit: false });
        *self.joint_of[bone].insert(self.joints.len() - 1)
    }

    fn add_chain(&mut self, bones: impl Iterator<Item = usize>, leader: usize) -> Range<usize> {
        let first = self.joints.len();
        bones.fold(leader, |leader, bone| self.add(bone, leader));
        first..self.joints.len()
    }

    fn add_rider(&mut self, bone: usize, leader: usize) {
        let rider = self.add(bone, leader);
        self.riders.push(rider);
    }

    fn add_limb(&mut self, limb: Limb, dims: &LimbDimensions, girdle: usize) -> LimbJoints {
        let bones = &self.measure.humanoid.limbs[limb.index()];
        let collar = bones.root.map(|bone| self.add(bone, girdle));
        let upper = self.add(bones.upper, collar.unwrap_or(girdle));
        let lower = self.add(bones.lower, upper);
        let end = self.add(bones.end, lower);
        bones.upper_twists.iter().for_each(|&bone| self.add_rider(bone, upper));
        let twist = |&bone: &usize| {
            let twist = self.add(bone, lower);
            let along = self.joints[twist].offset.length() / dims.bones.lower_length.max(1e-6);
            (twist, (0.25 + 0.75 * along).min(1.0))
        };
        let twists = bones.lower_twists.iter().map(twist).collect();
        let toe = bones.toe.map(|bone| self.add(bone, end));
        let digits = bones
            .fingers
            .iter()
            .flat_map(|finger| self.add_finger(finger, limb, dims, end))
            .collect();
        LimbJoints { collar, upper, lower, end, twists, toe, digits }
    }

    fn add_finger(
        &mut self,
        finger: &Finger,
        limb: Limb,
        dims: &LimbDimensions,
        hand: usize,
    ) -> Vec<Digit> {
        let joints = self.add_chain(finger.joints.iter().copied(), hand);
        let shares: &[f32] = match (finger.is_thumb, joints.len()) {
            (true, _) => &[],
            (_, 1) => &[0.9],
            (_, 2) => &[0.6, 0.4],
            _ => &[0.56, 0.34, 0.14],
        };
        // Rigs rest with their fingers flat, curled or splayed. Each is first laid in the palm's
        // plane, where a wall will be.
        let splay = if finger.is_thumb { -0.75 * limb.outward() } else { 0.0 };
        let flat = dims.pad.rotation * Vec3::new(splay, 0.0, -1.0);
        let mut turned = Quat::IDENTITY;
        let digit = |(place, joint): (usize, usize)| {
            self.joints[joint].is_digit = true;
            let laid = match self.joints[joint + 1..joints.end].first() {
                Some(next) => turn_between(
                    next.offset,
                    flat.normalize().lerp(direction_or(next.offset, flat), 0.2),
                ),
                None => turned,
            };
            let straighten = std::mem::replace(&mut turned, laid).inverse() * laid;
            Digit { joint, straighten, share: shares.get(place).copied().unwrap_or(0.0) }
        };
        joints.clone().enumerate().map(digit).collect()
    }

    /// Skinned bones that no joint carries, such as a pelvis or a face under control bones,
    /// follow the joint nearest to them.
    fn add_strays(&mut self) {
        let skeleton = self.measure.skeleton;
        let posed = self.joints.len();
        for &bone in skeleton.order() {
            let mut line = std::iter::once(bone).chain(skeleton.ancestors(bone));
            let carrier = line.find_map(|bone| self.joint_of[bone]);
            let flesh = &skeleton.bones()[bone].flesh;
            if carrier.is_none() && flesh.weight > 0.0 {
                let middle = flesh.points.iter().sum::<Vec3>() / flesh.points.len() as f32;
                let place = if middle.is_finite() {
                    self.measure.to_figure.point(middle)
                } else {
                    self.measure.at(bone)
                };
                self.add_rider(bone, self.nearest(place, posed));
            }
        }
    }

    /// Of the first `count` joints, the one whose segment passes nearest to `place`.
    fn nearest(&self, place: Vec3, count: usize) -> usize {
        let ends = self.joints[..count].iter().enumerate().filter(|(_, joint)| !joint.is_digit);
        let distances = ends.flat_map(|(index, joint)| {
            let from_end = place - joint.rest.position;
            let back = (-from_end.dot(joint.offset) / joint.offset.length_squared().max(1e-9))
                .clamp(0.0, 1.0);
            [(index, from_end.length()), (joint.leader, (from_end + joint.offset * back).length())]
        });
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(joint, _)| joint)
    }

    /// Bones above a joint are posed too, or a clip that moved them would move the joint.
    fn add_ancestors(&mut self) {
        let skeleton = self.measure.skeleton;
        let mut is_above = vec![false; skeleton.bones().len()];
        for joint in &self.joints {
            skeleton.ancestors(joint.bone).for_each(|bone| is_above[bone] = true);
        }
        for &bone in skeleton.order() {
            if is_above[bone] && self.joint_of[bone].is_none() {
                self.add_rider(
                    bone,
                    skeleton.parent(bone).and_then(|parent| self.joint_of[parent]).unwrap_or(0),
                );
            }
        }
    }
}

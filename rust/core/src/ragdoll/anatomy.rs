//! The fifteen parts and fourteen joints, sized from a rig.
//!
//! A part's frame lies at the joint that it hangs from, and its rotation is its turn from rest.

use glam::{Quat, Vec3};

use super::stance::RagdollStance;
use crate::motion::{Frame, direction_or, turn_between, twist_angle};
use crate::rig::{Ball, BodyDimensions, Limb, Socket, TwoBoneJob, TwoBoneSolution};

pub const PARTS: usize = 15;
pub const PELVIS: usize = 0;
pub const TORSO: usize = 1;
pub const HEAD: usize = 2;

/// A limb's upper, lower and end parts.
pub fn chain(limb: Limb) -> [usize; 3] {
    [3, 4, 5].map(|part| part + 3 * limb.index())
}

pub fn girdle(limb: Limb) -> usize {
    if limb.is_hand() { TORSO } else { PELVIS }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Part {
    /// Of the body's mass.
    pub share: f32,
    /// A capsule, in its own space.
    pub flesh: ([Vec3; 2], f32),
    /// Where that ends in a fall, when no pad needs to reach a wall.
    pub limp_flesh_end: Option<Vec3>,
    pub center: Vec3,
    /// What it hangs from. The pelvis has none.
    pub joint: Option<RagdollJoint>,
}

#[derive(Clone, Copy, Debug)]
pub struct RagdollJoint {
    pub parent: usize,
    /// In the parent's space.
    pub anchor: Vec3,
    /// The part's turn from its parent, in the middle of its range.
    pub neutral: Quat,
    /// The joint's axes in the part's own space. X is a hinge, or runs along the bone.
    pub axes: Quat,
    /// The least and greatest turn about each axis. One with none is locked.
    pub limits: [Option<[f32; 2]>; 3],
}

#[derive(Clone, Debug)]
pub struct Anatomy {
    /// Each after its parent.
    pub parts: [Part; PARTS],
}

impl Anatomy {
    pub fn new(dims: &BodyDimensions, stance: &RagdollStance) -> Self {
        let mut parts = [Part::default(); PARTS];
        let count = dims.spine.len().max(1) as f32;
        let waist = dims.hips + dims.spine.iter().map(|it| it - dims.hips).sum::<Vec3>() / count;
        let neck = dims.shoulders().lerp(dims.head.center, 0.4);
        let origins = [dims.hips, waist, neck];
        let ball = |part: usize, share, ball: Ball, limits: Option<[f32; 2]>| {
            let center = ball.center - origins[part];
            let joint = limits.map(|limits| RagdollJoint {
                parent: part - 1,
                anchor: origins[part] - origins[part - 1],
                neutral: Quat::IDENTITY,
                axes: Quat::IDENTITY,
                limits: [Some(limits), None, None],
            });
            Part { share, flesh: ([center; 2], ball.radius), limp_flesh_end: None, center, joint }
        };
        parts[PELVIS] = ball(PELVIS, 0.222, dims.belly, None);
        parts[TORSO] = ball(TORSO, 0.275, dims.chest, Some([-1.0, 0.45]));
        parts[HEAD] = ball(HEAD, 0.081, dims.head, Some([-0.7, 0.8]));
        for limb in Limb::ALL {
            let [upper, _, end] = chain(limb);
            parts[upper..=end].copy_from_slice(&limb_parts(dims, stance, limb, origins));
        }
        Self { parts }
    }

    /// Every part's frame, from the pelvis and each part's turn from its parent.
    pub fn assemble(&self, pelvis: Frame, turns: &[Quat; PARTS]) -> [Frame; PARTS] {
        let mut frames = [pelvis; PARTS];
        for (index, part) in self.parts.iter().enumerate() {
            if let Some(joint) = part.joint {
                frames[index] = frames[joint.parent] * Frame::new(joint.anchor, turns[index]);
            }
        }
        frames
    }

    /// The turns of a limb's three parts that put its end at `end`. A wrist or ankle cannot twist,
    /// so the elbow or knee swings round until it need not.
    pub fn reach(&self, dims: &BodyDimensions, socket: Socket, end: Frame) -> [Quat; 3] {
        let (limb, start) = (socket.limb, socket.frame.position);
        let bones = dims.limb(limb);
        let mut solved = socket.solve(bones, end.position, RagdollStance::SWIVELS[limb.index()]);
        let direction = direction_or(end.position - start, Vec3::NEG_Y);
        let wrist = self.parts[chain(limb)[2]].joint;
        for wrist in [wrist; 2].into_iter().flatten() {
            let off = (solved.lower * wrist.neutral).inverse() * end.rotation;
            let twist = twist_angle(off, wrist.axes * Vec3::X);
            let slope = direction_or(solved.end - solved.middle, direction).dot(direction).max(0.6);
            let swing = Quat::from_axis_angle(direction, (twist / slope).clamp(-0.5, 0.5));
            let (pole, soften) = (swing * (solved.middle - start), Socket::SOFTEN);
            solved = TwoBoneJob { start, target: end.position, pole, soften }.solve(&bones.bones);
        }
        turns(&socket, &solved, end)
    }
}

fn turns(socket: &Socket, solved: &TwoBoneSolution, end: Frame) -> [Quat; 3] {
    [
        (socket.frame.rotation, solved.upper),
        (solved.upper, solved.lower),
        (solved.lower, end.rotation),
    ]
    .map(|(parent, part)| (parent.inverse() * part).normalize())
}

/// The ranges lie about the limb's pose at its home, so that any rest pose gives the same.
fn limb_parts(
    dims: &BodyDimensions,
    stance: &RagdollStance,
    limb: Limb,
    origins: [Vec3; 3],
) -> [Part; 3] {
    let (own, socket) = (dims.limb(limb), dims.socket(limb, stance.hips));
    let end = stance.homes[limb.index()].end(limb, own);
    let solved = socket.solve(own, end.position, RagdollStance::SWIVELS[limb.index()]);
    let [at_start, at_middle, at_end] = turns(&socket, &solved, end);
    let (first, second) = (solved.middle - socket.frame.position, solved.end - solved.middle);
    let (upper, lower) = (solved.upper.inverse() * first, solved.lower.inverse() * second);
    let (bend, along) = (first.angle_between(second), |bone| turn_between(Vec3::X, bone));
    let within = |angle: f32| Some([-angle, angle]);
    let twist = Quat::from_axis_angle(lower.normalize(), twist_angle(at_end, lower.normalize()));
    let (shares, neutral, ranges, end_range) = if limb.is_hand() {
        let raised = turn_between(at_start * upper, Vec3::new(0.75 * limb.outward(), -0.1, -0.65));
        ([0.028, 0.016, 0.006], raised * at_start, [1.7, 1.75, 1.75], 1.15)
    } else {
        ([0.1, 0.0465, 0.0145], Quat::IDENTITY.slerp(at_start, 0.7), [1.1, 1.2, 1.2], 0.85)
    };
    let joints = [
        RagdollJoint {
            parent: girdle(limb),
            anchor: own.start - origins[girdle(limb)],
            neutral,
            axes: along(upper),
            limits: ranges.map(within),
        },
        RagdollJoint {
            parent: chain(limb)[0],
            anchor: upper,
            neutral: at_middle,
            axes: at_middle.inverse() * along(own.bones.hinge()),
            limits: [Some([0.1 - bend, 2.6 - bend]), None, None],
        },
        RagdollJoint {
            parent: chain(limb)[1],
            anchor: lower,
            neutral: twist.slerp(at_end, 0.6),
            axes: along(lower),
            limits: [None, within(end_range), within(end_range)],
        },
    ];
    // The flesh stops short of the wall, so that it never keeps a pad from touching.
    let pad = end.local(stance.homes[limb.index()].pad);
    let thickness = 0.3 * own.extremity_length();
    let flesh = [
        ([0.3 * upper, upper], own.radius),
        ([Vec3::ZERO, 0.3 * lower], 0.7 * own.radius),
        ([pad.point(Vec3::Y * thickness); 2], thickness),
    ];
    let centers = [0.43 * upper, 0.43 * lower, 0.5 * pad.position];
    [0, 1, 2].map(|part| Part {
        share: shares[part],
        flesh: flesh[part],
        limp_flesh_end: (part == 1).then_some(lower),
        center: centers[part],
        joint: Some(joints[part]),
    })
}

//! How a humanoid moves, from its joints' places alone, so that any two rigs compare.

use glam::Vec3;

use crate::motion::flatten;
use crate::rig::{BoneTransform, Humanoid};

/// Watches one move, frame by frame.
#[derive(Clone, Debug)]
pub struct Likeness {
    bones: Joints<usize>,
    frames: Vec<Joints<Vec3>>,
}

/// In degrees. A range is the most less the least, and a bend is 0 when straight. With no frame,
/// or a joint that is not finite, all are NaN, which lies in no band.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LikenessFigures {
    /// Of the trunk, forward and back.
    pub pitch_range: f32,
    /// Of the trunk, from side to side.
    pub lean_range: f32,
    pub pelvis_roll_range: f32,
    pub pelvis_yaw_range: f32,
    pub shoulder_roll_range: f32,
    /// Of the shoulders against the pelvis, about the trunk.
    pub twist_range: f32,
    pub elbow_least: f32,
    pub elbow_most: f32,
    pub knee_least: f32,
    pub knee_most: f32,
    /// Of an upper arm, from 0 along the trunk's side to 180 overhead.
    pub arm_raise_most: f32,
}

impl LikenessFigures {
    pub fn named(&self) -> [(&'static str, f32); 11] {
        [
            ("pitch_range", self.pitch_range),
            ("lean_range", self.lean_range),
            ("pelvis_roll_range", self.pelvis_roll_range),
            ("pelvis_yaw_range", self.pelvis_yaw_range),
            ("shoulder_roll_range", self.shoulder_roll_range),
            ("twist_range", self.twist_range),
            ("elbow_least", self.elbow_least),
            ("elbow_most", self.elbow_most),
            ("knee_least", self.knee_least),
            ("knee_most", self.knee_most),
            ("arm_raise_most", self.arm_raise_most),
        ]
    }
}

/// The left limb comes before the right, each from the body outward.
#[derive(Clone, Copy, Debug)]
struct Joints<T> {
    neck: T,
    arms: [[T; 3]; 2],
    legs: [[T; 3]; 2],
}

impl Likeness {
    pub fn new(humanoid: &Humanoid) -> Self {
        let [left_arm, right_arm, left_leg, right_leg] =
            humanoid.limbs.each_ref().map(|limb| [limb.upper, limb.lower, limb.end]);
        let neck = humanoid.neck.first().copied().unwrap_or(humanoid.head);
        let bones = Joints { neck, arms: [left_arm, right_arm], legs: [left_leg, right_leg] };
        Self { bones, frames: Vec::new() }
    }

    /// Takes one frame: every bone in world space.
    pub fn observe(&mut self, bones: &[BoneTransform]) {
        let place = |bone: usize| bones[bone].position;
        let Joints { neck, arms, legs } = self.bones;
        let [arms, legs] = [arms, legs].map(|pair| pair.map(|limb| limb.map(place)));
        self.frames.push(Joints { neck: place(neck), arms, legs });
    }

    /// `forward` is the way that the character mainly faces, such as into the wall.
    pub fn figures(&self, forward: Vec3, up: Vec3) -> LikenessFigures {
        let up = up.normalize();
        let forward = flatten(forward, up).normalize();
        let right = forward.cross(up);
        let rise = |line: Vec3, toward: Vec3| line.dot(toward).clamp(-1.0, 1.0).asin();
        let range = |angle: &dyn Fn(&Joints<Vec3>) -> f32| {
            let (least, most) = self.extremes(|at| [angle(at)]);
            most - least
        };
        let (elbow_least, elbow_most) = self.extremes(|at| at.arms.map(bend));
        let (knee_least, knee_most) = self.extremes(|at| at.legs.map(bend));
        let (_, arm_raise_most) = self.extremes(|at| {
            at.arms.map(|[shoulder, elbow, _]| (elbow - shoulder).angle_between(-at.trunk()))
        });
        LikenessFigures {
            pitch_range: range(&|at| at.trunk().dot(forward).atan2(at.trunk().dot(up))),
            lean_range: range(&|at| rise(at.trunk(), right)),
            pelvis_roll_range: range(&|at| rise(at.pelvis(), up)),
            pelvis_yaw_range: range(&|at| at.pelvis().dot(forward).atan2(at.pelvis().dot(right))),
            shoulder_roll_range: range(&|at| rise(at.shoulders(), up)),
            twist_range: range(&Joints::twist),
            elbow_least,
            elbow_most,
            knee_least,
            knee_most,
            arm_raise_most,
        }
    }

    /// The least and the most of `angles` over all frames, in degrees.
    fn extremes<const N: usize>(&self, angles: impl Fn(&Joints<Vec3>) -> [f32; N]) -> (f32, f32) {
        let all = || self.frames.iter().flat_map(&angles).map(f32::to_degrees);
        // `min` and `max` pass over a NaN, so a broken frame would go unseen.
        if !self.frames.iter().all(Joints::is_finite) || all().any(f32::is_nan) {
            return (f32::NAN, f32::NAN);
        }
        (all().fold(f32::NAN, f32::min), all().fold(f32::NAN, f32::max))
    }
}

impl Joints<Vec3> {
    fn is_finite(&self) -> bool {
        let limbs = self.arms.iter().chain(&self.legs);
        self.neck.is_finite() && limbs.flatten().all(|joint| joint.is_finite())
    }

    fn trunk(&self) -> Vec3 {
        (self.neck - self.legs[0][0].midpoint(self.legs[1][0])).normalize()
    }

    fn pelvis(&self) -> Vec3 {
        (self.legs[1][0] - self.legs[0][0]).normalize()
    }

    fn shoulders(&self) -> Vec3 {
        (self.arms[1][0] - self.arms[0][0]).normalize()
    }

    fn twist(&self) -> f32 {
        let trunk = self.trunk();
        let [from, to] = [self.pelvis(), self.shoulders()].map(|line| flatten(line, trunk));
        from.cross(to).dot(trunk).atan2(from.dot(to))
    }
}

fn bend([start, middle, end]: [Vec3; 3]) -> f32 {
    (middle - start).angle_between(end - middle)
}

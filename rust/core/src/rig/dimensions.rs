//! A humanoid's measurements.
//!
//! They are in figure space: metres, at rest, with the origin between the soles, +Y up, +X to the
//! figure's right, and the figure facing -Z.

use glam::Vec3;

use super::reach::MOST_SHRUG;
use super::{Limb, Socket, TwoBoneRest};
use crate::motion::{Frame, aim};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball {
    pub center: Vec3,
    pub radius: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LimbDimensions {
    /// Where an arm's collarbone turns. With none, it is `start`.
    pub collar: Vec3,
    /// The shoulder or hip joint.
    pub start: Vec3,
    /// The wrist or ankle.
    pub end: Vec3,
    pub bones: TwoBoneRest,
    /// What touches a surface: the middle of the palm, or the sole under the ball of the foot.
    /// +Y is that surface's normal, and -Z runs toward the fingers or toes.
    pub pad: Frame,
    /// Where the fingers or toes begin.
    pub knuckle: Vec3,
    /// Whether there are fingers or toes to bend.
    pub has_digits: bool,
    /// Half the thickness of the elbow or knee.
    pub radius: f32,
}

impl LimbDimensions {
    pub fn length(&self) -> f32 {
        self.bones.length()
    }

    /// From the wrist to the knuckles, or from the ankle to the ball of the foot.
    pub fn extremity_length(&self) -> f32 {
        self.end.distance(self.knuckle)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct BodyDimensions {
    pub height: f32,
    /// Midway between the hip joints.
    pub hips: Vec3,
    /// The joints that bend the back, from the lowest to the chest.
    pub spine: Vec<Vec3>,
    /// The flesh that must stay out of a wall.
    pub belly: Ball,
    pub chest: Ball,
    pub head: Ball,
    pub limbs: [LimbDimensions; 4],
}

impl BodyDimensions {
    /// The height that default lengths are given for.
    pub const HUMAN_HEIGHT: f32 = 1.8;

    /// An ordinary adult, for a character with no skeleton.
    pub fn adult(height: f32) -> Self {
        let scale = height / Self::HUMAN_HEIGHT;
        let ball =
            |y: f32, radius: f32| Ball { center: Vec3::Y * y * scale, radius: radius * scale };
        let limbs = Limb::ALL.map(|limb| {
            let at = |x: f32, y: f32, z: f32| Vec3::new(x * limb.outward(), y, z) * scale;
            let (joints, knuckle, pad, pole) = if limb.is_hand() {
                let pad = Frame::new(at(0.79, 1.435, 0.0), aim(at(-1.0, 0.0, 0.0), Vec3::Y));
                ([0.18, 0.47, 0.73].map(|x| at(x, 1.45, 0.0)), at(0.82, 1.45, 0.0), pad, Vec3::Z)
            } else {
                let pad = Frame::at(at(0.09, 0.0, -0.14));
                (
                    [0.94, 0.5, 0.08].map(|y| at(0.09, y, 0.0)),
                    at(0.09, 0.02, -0.14),
                    pad,
                    Vec3::NEG_Z,
                )
            };
            let bones = TwoBoneRest::new(joints, pole);
            LimbDimensions {
                collar: joints[0],
                start: joints[0],
                end: joints[2],
                bones,
                pad,
                knuckle,
                has_digits: true,
                radius: 0.05 * scale,
            }
        });
        Self {
            height,
            hips: Vec3::Y * 0.94 * scale,
            spine: vec![Vec3::Y * 1.12 * scale, Vec3::Y * 1.28 * scale],
            belly: ball(1.0, 0.12),
            chest: ball(1.33, 0.13),
            head: ball(1.68, 0.11),
            limbs,
        }
    }

    /// The size beside an adult's.
    pub fn scale(&self) -> f32 {
        self.height / Self::HUMAN_HEIGHT
    }

    pub fn limb(&self, limb: Limb) -> &LimbDimensions {
        &self.limbs[limb.index()]
    }

    /// Where a limb starts on a trunk that is not bent.
    pub fn socket(&self, limb: Limb, hips: Frame) -> Socket {
        Socket { limb, frame: hips * Frame::at(self.limb(limb).start - self.hips) }
    }

    /// The shoulder or hip joint of that socket.
    pub fn limb_start(&self, limb: Limb, hips: Frame) -> Vec3 {
        hips.point(self.limb(limb).start - self.hips)
    }

    /// From shoulder to wrist.
    pub fn arm(&self) -> f32 {
        self.limbs[0].length().min(self.limbs[1].length())
    }

    /// How much farther `limb` reaches by lifting its shoulder, as a share of its length.
    pub fn shrug_gain(&self, limb: Limb) -> f32 {
        let dims = self.limb(limb);
        MOST_SHRUG * dims.collar.distance(dims.start) / dims.length()
    }

    /// From hip to ankle.
    pub fn leg(&self) -> f32 {
        self.limbs[2].length().min(self.limbs[3].length())
    }

    /// From wrist to knuckles.
    pub fn hand(&self) -> f32 {
        self.limbs[0].extremity_length()
    }

    /// Midway between the shoulder joints.
    pub fn shoulders(&self) -> Vec3 {
        self.limbs[0].start.midpoint(self.limbs[1].start)
    }

    pub fn shoulder_width(&self) -> f32 {
        self.limbs[0].start.distance(self.limbs[1].start)
    }

    /// From the hip joints to the shoulder joints.
    pub fn trunk(&self) -> f32 {
        self.shoulders().distance(self.hips)
    }

    /// How high the fingers reach from standing.
    pub fn standing_reach(&self) -> f32 {
        self.shoulders().y + self.arm() + self.hand()
    }
}

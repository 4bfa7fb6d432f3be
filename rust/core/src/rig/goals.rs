//! A humanoid's pose as a handful of goals, which fits any rig.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::reach::{Tether, give_way, shrug};
use super::{BodyDimensions, Limb, LimbDimensions, Socket, TwoBoneSolution};
use crate::motion::ease::{inverse_lerp_clamped, lerp};
use crate::motion::{Frame, direction_or};

/// Where a hand or foot should be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LimbGoal {
    /// For the limb's pad; see [`LimbDimensions::pad`].
    pub pad: Frame,
    /// How far the fingers wrap, or the heel lifts while the toes stay down.
    pub bend: f32,
    /// At 0 the hand or foot takes the pad's rotation. At 1 it hangs in line with its limb.
    pub relax: f32,
    /// Swings the elbow or knee outward from where it points by nature.
    pub swivel: f32,
    /// At 1 the trunk gives way so that the limb reaches. At 0 the limb falls short.
    pub pull: f32,
    /// A plane that the elbow or knee stays in front of, `wall_gap` behind the pad.
    pub wall_normal: Vec3,
    pub wall_gap: f32,
}

impl LimbGoal {
    pub fn lerp(&self, to: &Self, t: f32) -> Self {
        Self {
            pad: self.pad.lerp(to.pad, t),
            bend: lerp(self.bend, to.bend, t),
            relax: lerp(self.relax, to.relax, t),
            swivel: lerp(self.swivel, to.swivel, t),
            pull: lerp(self.pull, to.pull, t),
            wall_normal: direction_or(self.wall_normal.lerp(to.wall_normal, t), to.wall_normal),
            wall_gap: lerp(self.wall_gap, to.wall_gap, t),
        }
    }

    /// The same goal with its pad at `pad`, and its wall carried along.
    pub fn moved_to(&self, pad: Frame) -> Self {
        let turn = pad.rotation * self.pad.rotation.inverse();
        Self { pad, wall_normal: direction_or(turn * self.wall_normal, Vec3::Z), ..*self }
    }

    /// The wrist or ankle that puts the pad in place: its position, and its turn from rest.
    pub fn end(&self, limb: Limb, dims: &LimbDimensions) -> Frame {
        let flat = self.pad.rotation * dims.pad.rotation.inverse();
        let knuckle = self.pad.position + flat * (dims.knuckle - dims.pad.position);
        let turn = if limb.is_hand() {
            flat
        } else {
            flat * Quat::from_axis_angle(dims.pad.x(), -self.bend)
        };
        Frame::new(knuckle + turn * (dims.end - dims.knuckle), turn)
    }

    /// Gives `solved` the end's turn, slackened by [`Self::relax`].
    pub fn turn_end(
        &self,
        limb: Limb,
        dims: &LimbDimensions,
        turn: Quat,
        solved: &mut TwoBoneSolution,
    ) {
        /// How far a hanging foot points its toes.
        const DROOP: f32 = 0.55;
        solved.end_rotation = turn;
        if self.relax > 0.0 {
            // A relaxed hand straightens at the wrist but stays turned as it was.
            let slack = if limb.is_hand() {
                solved.twisted_lower(1.0)
            } else {
                solved.lower * Quat::from_axis_angle(dims.pad.x(), -DROOP)
            };
            // Half a turn apart there is no shorter way round, and the blend would flip.
            let relax = self.relax * inverse_lerp_clamped(0.0, 0.6, turn.dot(slack).abs());
            solved.end_rotation = turn.slerp(slack, relax);
        }
    }

    /// How far `point` is in front of the wall.
    pub fn clearance(&self, point: Vec3) -> f32 {
        (point - self.pad.position).dot(self.wall_normal) + self.wall_gap
    }
}

/// All frames share one space, in metres. Bends are rotation vectors on the figure's own axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PoseGoals {
    /// The point between the hip joints, and the pelvis's turn from rest.
    pub hips: Frame,
    /// Of the chest from the pelvis.
    pub spine: Vec3,
    /// Of the head from the chest.
    pub head: Vec3,
    /// How far each collarbone lifts beyond what its reach asks for.
    pub shrug: Vec2,
    /// Away from the wall. Limbs may pull the trunk against this by no more than `room`.
    pub out: Vec3,
    pub room: f32,
    /// How little room each arm has to swing out as it blends with a clip, from 0 to 1.
    pub cramped: Vec2,
    /// Whether it started from the pose of the clip under it, so that the two blend bone by bone.
    pub starts_from_clip: bool,
    pub limbs: [LimbGoal; 4],
}

/// Where a figure's limbs start, once its trunk has given way to them.
pub struct Sockets {
    /// How far the trunk gave way.
    pub shift: Vec3,
    /// Each collarbone's turn from the chest.
    pub shrugs: [Quat; 4],
    pub sockets: [Socket; 4],
    /// Takes a point by the chest from figure space at rest.
    pub chest: Frame,
}

impl PoseGoals {
    /// The share of its length to which the trunk lets a limb straighten.
    const LONGEST_REACH: f32 = Socket::SOFTEN - 0.005;
    /// An arm that was folded tighter than this share of its length would whip about its hold.
    const TIGHTEST_ARM: f32 = 0.3;

    /// Each wrist and ankle.
    pub fn ends(&self, dims: &BodyDimensions) -> [Frame; 4] {
        Limb::ALL.map(|limb| self.limbs[limb.index()].end(limb, dims.limb(limb)))
    }

    /// The turn of each joint of a chain that shares `bend` evenly.
    pub fn share_bend(bend: Vec3, joints: usize) -> Quat {
        Quat::from_scaled_axis(bend / joints.max(1) as f32)
    }

    pub fn sockets(&self, dims: &BodyDimensions, ends: &[Frame; 4]) -> Sockets {
        // Both take points from figure space at rest.
        let pelvis = self.hips * Frame::at(-dims.hips);
        let turn = Self::share_bend(self.spine, dims.spine.len());
        let about = |joint: Vec3, turn: Quat| Frame::new(joint - turn * joint, turn);
        let chest = dims.spine.iter().fold(pelvis, |below, &joint| below * about(joint, turn));
        let mut shrugs = [Quat::IDENTITY; 4];
        let mut sockets = Limb::ALL.map(|limb| {
            let (girdle, dims) = (if limb.is_hand() { chest } else { pelvis }, dims.limb(limb));
            if limb.is_hand() {
                let reach =
                    (girdle.local_point(ends[limb.index()].position) - dims.start) / dims.length();
                shrugs[limb.index()] = shrug(limb, reach, self.shrug[limb.side()]);
            }
            let start = girdle.point(about(dims.collar, shrugs[limb.index()]).point(dims.start));
            Socket { limb, frame: Frame::new(start, girdle.rotation) }
        });
        // The hand that bears most has the last word, or one on its way would drag it.
        let firmest = usize::from(self.limbs[1].pull >= self.limbs[0].pull);
        let hands_last = [2, 3, 1 - firmest, firmest].map(|limb: usize| Tether {
            span: ends[limb].position - sockets[limb].frame.position,
            least: if limb < 2 { Self::TIGHTEST_ARM * dims.limbs[limb].length() } else { 0.0 },
            length: Self::LONGEST_REACH * dims.limbs[limb].length(),
            pull: self.limbs[limb].pull,
        });
        let shift = give_way(&hands_last, self.out, self.room);
        sockets.iter_mut().for_each(|socket| socket.frame.position += shift);
        Sockets { shift, shrugs, sockets, chest: chest.moved(shift) }
    }

    pub fn lerp(&self, to: &Self, t: f32) -> Self {
        Self {
            hips: self.hips.lerp(to.hips, t),
            spine: self.spine.lerp(to.spine, t),
            head: self.head.lerp(to.head, t),
            out: direction_or(self.out.lerp(to.out, t), to.out),
            room: lerp(self.room, to.room, t),
            shrug: self.shrug.lerp(to.shrug, t),
            cramped: to.cramped,
            starts_from_clip: to.starts_from_clip,
            limbs: std::array::from_fn(|limb| self.limbs[limb].lerp(&to.limbs[limb], t)),
        }
    }

    /// The same figure in `space`'s own space.
    pub fn seen_from(&self, space: Frame) -> Self {
        Self {
            hips: space.local(self.hips),
            out: space.rotation.inverse() * self.out,
            limbs: self.limbs.map(|goal| goal.moved_to(space.local(goal.pad))),
            ..*self
        }
    }
}

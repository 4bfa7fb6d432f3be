//! Turns the trunk, an arm and the head of an animated pose toward something.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{Quat, Vec2, Vec3};

use super::blend::blend_postures;
use super::{BonePose, HumanoidPoser};
use crate::motion::ease::smoothstep;
use crate::motion::{Frame, direction_or, flatten, rotation_vector};
use crate::rig::{Ball, BoneTransform, Limb, LimbGoal, PoseGoals, Socket, TwoBoneJob};

/// In figure space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pointing {
    pub hand: Limb,
    /// Of the forearm, at unit length.
    pub direction: Vec3,
    /// How much of the arm's pose is replaced, 0..=1.
    pub weight: f32,
    /// In radians. Under 0.45 the arm would be straighter than a reach lets it be.
    pub elbow_bend: f32,
    /// Added to the chest and to the collarbone, as rotation vectors.
    pub spine: Vec3,
    pub collar: Vec3,
    /// How far the trunk takes part, for poses that are added before this one.
    pub lean: f32,
    /// Where the head looks: to the right and up, in radians.
    pub gaze: Vec2,
    pub gaze_weight: f32,
    /// How far the head may turn from the chest: sideways, up and down.
    pub head_limits: Vec3,
}

impl HumanoidPoser {
    /// Lays `pointing` over the animation, which `animated` gives in skeleton space. Only the bones
    /// that have to be written come back.
    pub fn point(
        &mut self,
        pointing: &Pointing,
        mut animated: impl FnMut(usize) -> BoneTransform,
    ) -> impl Iterator<Item = BonePose> + '_ {
        for (joint, frame) in self.joints.iter().zip(&mut self.clip) {
            *frame = joint.turned(self.to_figure * animated(joint.bone));
        }
        self.posed.copy_from_slice(&self.clip);
        self.turn_chain(self.roles.spine.clone(), pointing.spine);
        if let Some(collar) = self.roles.limbs[pointing.hand.index()].collar {
            self.turn_chain(collar..collar + 1, pointing.collar);
        }
        self.turn_chain(self.roles.neck.clone(), self.head_turn(pointing));
        if pointing.weight > 0.0 {
            self.point_arm(pointing);
        }
        let poser = &*self;
        let has_moved = move |index: usize| {
            let local = |posture: &[Frame]| match poser.joints[index].parent {
                Some(parent) => posture[parent].local(posture[index]),
                None => posture[index],
            };
            let (from, to) = (local(&poser.clip), local(&poser.posed));
            !from.position.abs_diff_eq(to.position, 1e-5)
                || !from.rotation.abs_diff_eq(to.rotation, 1e-5)
        };
        poser.bone_poses().enumerate().filter(move |it| has_moved(it.0)).map(|it| it.1)
    }

    /// Shares a turn among a chain's joints, and carries along all that follows them.
    fn turn_chain(&mut self, chain: std::ops::Range<usize>, turn: Vec3) {
        let each = PoseGoals::share_bend(turn, chain.len());
        self.spare.copy_from_slice(&self.posed);
        for (index, joint) in self.joints.iter().enumerate().skip(chain.start) {
            let leader = joint.leader;
            self.posed[index] = self.posed[leader] * self.spare[leader].local(self.spare[index]);
            if chain.contains(&index) {
                self.posed[index].rotation = each * self.posed[index].rotation;
            }
        }
    }

    fn head_turn(&self, pointing: &Pointing) -> Vec3 {
        let chest = self.posed[self.roles.girdle(pointing.hand)].rotation;
        let ahead = chest * Vec3::NEG_Z;
        let facing = Vec2::new(ahead.x.atan2(-ahead.z), ahead.y.clamp(-1.0, 1.0).asin());
        let limits = pointing.head_limits;
        let turn = (pointing.gaze - facing)
            .clamp(-Vec2::new(limits.x, limits.z), Vec2::new(limits.x, limits.y));
        let gaze = facing + turn;
        let wanted = Quat::from_rotation_y(-gaze.x) * Quat::from_rotation_x(gaze.y);
        let turn = wanted * self.posed[self.roles.neck.end - 1].rotation.inverse();
        rotation_vector(turn) * pointing.gaze_weight
    }

    fn point_arm(&mut self, pointing: &Pointing) {
        let (hand, weight) = (pointing.hand, pointing.weight);
        let (bones, socket) = (self.dims.limb(hand).bones, self.socket(&self.posed, hand));
        let (upper, lower) = self.arm_directions(pointing, &socket);
        let start = socket.frame.position;
        let target = start + upper * bones.upper_length + lower * bones.lower_length;
        let job = TwoBoneJob { start, target, pole: upper - lower, soften: 1.0 };
        self.animated.copy_from_slice(&self.posed);
        self.spare.copy_from_slice(&self.posed);
        self.place_limb(hand, &job.solve(&bones));
        if weight < 1.0 {
            let [from, mut to] = [&self.animated, &self.posed].map(|it| self.reach_of(it, hand));
            // An elbow that stands right out must not come round by the other side.
            to.swivel = (to.swivel + FRAC_PI_2).rem_euclid(TAU) - FRAC_PI_2;
            self.blend_limb(
                hand,
                [&from, &to],
                &LimbGoal { wall_gap: 1e3, ..Default::default() },
                0.0,
                weight,
            );
        }
        self.carry_along();
        self.spare.copy_from_slice(&self.posed);
        let share = smoothstep(0.0, 2.0 * Self::RESIDUE, weight);
        blend_postures(&self.joints, [&self.animated, &self.spare], |_| share, &mut self.posed);
    }

    /// The upper arm and the forearm. The elbow stands out until the forearm is clear of the body,
    /// and only where that is not enough does the aim give way.
    fn arm_directions(&self, pointing: &Pointing, socket: &Socket) -> (Vec3, Vec3) {
        let (aim, dims) = (pointing.direction, self.dims.limb(pointing.hand));
        let upper_length = dims.bones.upper_length;
        let (down, aside) = socket.pole_axes(aim);
        let outward = socket.frame.rotation * Vec3::new(pointing.hand.outward(), 0.0, -0.3);
        let away = direction_or(flatten(outward, aim), aside);
        let natural = 0.8 * down + 0.6 * aside;
        // Straight outward there is no side to give way to, and against its bend the elbow would flip.
        let sureness = smoothstep(0.0, 0.9, flatten(outward, aim).length())
            * smoothstep(-0.8, -0.3, away.dot(natural));
        let bent = natural * pointing.elbow_bend.sin() * upper_length;
        let reach = dims.length() + 2.0 * dims.extremity_length();
        let (mut push, mut tilt) = (0.0_f32, 0.0_f32);
        let most = 0.8 * upper_length - bent.dot(away).max(0.0);
        for ball in self.flesh() {
            let center = ball.center - socket.frame.position - bent;
            let (along, radius) = (center.dot(aim), ball.radius + dims.radius);
            // A parabola round the ball, so that the push has no step where the arm grazes it.
            let need =
                center.dot(away) + radius - center.dot(away.cross(aim)).powi(2) / (2.0 * radius);
            let fade = sureness
                * smoothstep(0.1 * upper_length, 0.6 * upper_length + radius, along)
                * smoothstep(reach + 2.0 * radius, reach + radius, along);
            push = push.max(fade * need.min(most));
            tilt = tilt.max(fade * (need - most) / along.max(upper_length));
        }
        let offset = ((bent + away * push) / upper_length).clamp_length_max(0.9);
        let lean = Quat::from_axis_angle(aim.cross(away), tilt.min(0.9));
        (lean * (offset + aim * (1.0 - offset.length_squared()).sqrt()), lean * aim)
    }

    /// Balls that fill the trunk, the head and the thighs, as they are posed.
    fn flesh(&self) -> impl Iterator<Item = Ball> + '_ {
        let dims = &self.dims;
        let carriers = [0, self.roles.spine.end - 1, self.roles.neck.end - 1];
        let trunk =
            [dims.belly, dims.chest, dims.head].into_iter().zip(carriers).map(|(ball, joint)| {
                Ball { center: self.carried(&self.posed, joint, ball.center), ..ball }
            });
        let thighs = Limb::FEET.into_iter().flat_map(move |leg| {
            let joints = &self.roles.limbs[leg.index()];
            let [hip, knee] = [joints.upper, joints.lower].map(|joint| self.posed[joint].position);
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| Ball {
                center: hip.lerp(knee, t),
                radius: dims.limb(leg).radius * (1.7 - 0.7 * t),
            })
        });
        trunk.chain(thighs)
    }
}

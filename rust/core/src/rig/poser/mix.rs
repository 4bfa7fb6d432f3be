//! Mixes a climbing clip into the procedural pose, and puts the limbs back on their contacts.

use glam::{Quat, Vec3};

use super::blend::blend_postures;
use super::{HumanoidPoser, Overlay};
use crate::motion::ease::{lerp, smoothstep};
use crate::motion::{Frame, direction_or, turn_between};
use crate::rig::reach::widen;
use crate::rig::{Limb, LimbGoal, PoseGoals, TwoBoneJob};

impl HumanoidPoser {
    /// `posed` holds the procedural pose before, and the mix afterward.
    pub(super) fn mix(&mut self, figure: &PoseGoals, overlay: &Overlay) {
        self.own.copy_from_slice(&self.posed);
        self.place_clip(figure, overlay);
        self.lay_bearable_trunk(figure, overlay);
        self.spare.copy_from_slice(&self.posed);
        self.weights.fill(1.0);
        for limb in Limb::ALL {
            let change = self.hold_limb(limb, &figure.limbs[limb.index()], overlay);
            // A limb that is left as it is keeps the clip's own twist.
            for joint in self.roles.limbs[limb.index()].segments() {
                self.weights[joint] = smoothstep(0.0, Self::RESIDUE, change);
            }
        }
        self.carry_along();
        self.clip.copy_from_slice(&self.posed);
        let weight = |joint: usize| self.weights[joint];
        blend_postures(&self.joints, [&self.spare, &self.clip], weight, &mut self.posed);
    }

    /// A loop is tilted with the wall, and moved so that its limbs are about where ours are. Its
    /// trunk then sways over the contacts as it does in the clip, wherever that was drawn.
    fn place_clip(&mut self, figure: &PoseGoals, overlay: &Overlay) {
        let hips = self.carried(&self.animated, 0, self.dims.hips);
        let own_hips = self.carried(&self.own, 0, self.dims.hips);
        let tilt = turn_between(figure.out.with_y(0.0), figure.out);
        let tilt = Quat::IDENTITY.slerp(tilt, overlay.fit * (1.0 - overlay.led));
        let (mut miss, mut count) = (Vec3::ZERO, 0.0);
        for (joints, grip) in self.roles.limbs.iter().zip(overlay.grips) {
            let end = own_hips + tilt * (self.animated[joints.end].position - hips);
            miss += (self.own[joints.end].position - end) * grip;
            count += grip;
        }
        let fitted = own_hips + (miss / count.max(1.0)).clamp_length_max(0.1 * self.dims.height);
        let place =
            hips.lerp(fitted, overlay.fit).lerp(figure.hips.position + overlay.hips, overlay.led);
        let motion = Frame::new(place - tilt * hips, tilt);
        for (placed, animated) in self.clip.iter_mut().zip(&self.animated) {
            *placed = motion * *animated;
        }
    }

    /// The procedural trunk always reaches its contacts, so some share of the clip's does too.
    fn lay_bearable_trunk(&mut self, figure: &PoseGoals, overlay: &Overlay) {
        if self.lay_trunk(figure, overlay, overlay.share) {
            return;
        }
        let (mut low, mut high) = (0.0, overlay.share);
        for _ in 0..8 {
            let share = f32::midpoint(low, high);
            *(if self.lay_trunk(figure, overlay, share) { &mut low } else { &mut high }) = share;
        }
        self.lay_trunk(figure, overlay, low);
    }

    /// Poses every joint with `share` of the clip in the trunk. Says whether that can be borne.
    fn lay_trunk(&mut self, figure: &PoseGoals, overlay: &Overlay, share: f32) -> bool {
        self.weights.fill(share);
        for (joints, grip) in self.roles.limbs.iter().zip(overlay.grips) {
            joints.segments().for_each(|joint| self.weights[joint] = overlay.share);
            for joint in joints.digits.iter().map(|digit| digit.joint).chain(joints.toe) {
                self.weights[joint] = overlay.share * (1.0 - grip);
            }
        }
        let weight = |joint: usize| self.weights[joint];
        blend_postures(&self.joints, [&self.own, &self.clip], weight, &mut self.posed);
        let (shift, is_borne) = self.give_way(figure, overlay);
        self.posed.iter_mut().for_each(|frame| frame.position += shift);
        is_borne
    }

    /// The shift that keeps the trunk out of the wall and in reach of the contacts, and whether it
    /// does. Whatever the procedural pose does is allowed.
    fn give_way(&self, figure: &PoseGoals, overlay: &Overlay) -> (Vec3, bool) {
        let (dims, ledge, led) = (&self.dims, &overlay.ledge, overlay.led);
        let balls = [
            (0, dims.belly),
            (self.roles.spine.end - 1, dims.chest),
            (self.roles.neck.end - 1, dims.head),
        ];
        let balls = balls.map(|(joint, ball)| {
            let [own, center] =
                [&self.own, &self.posed].map(|it| self.carried(it, joint, ball.center));
            let nearer = (own - center).dot(figure.out) - 0.5 * figure.room.max(0.0);
            let radius = ball.radius - ledge.depth(own, ball.radius).max(0.0);
            // Each limit fades by moving away, so that repeated passes do not add up.
            let off_wall = nearer - (1.0 - overlay.fit * (1.0 - led)) * dims.leg();
            (center, radius - (1.0 - led) * dims.leg(), off_wall)
        });
        let lowest = ledge.height(self.own[0].position).min(dims.hips.y - 0.35 * dims.leg());
        let rise = lowest - (1.0 - led) * dims.height - ledge.height(self.posed[0].position);
        let tethers = [2, 3, 0, 1].map(|limb: usize| {
            let (joints, length) = (&self.roles.limbs[limb], dims.limbs[limb].length());
            let (end, grip) = (self.own[joints.end].position, overlay.grips[limb]);
            let own = end.distance(self.own[joints.upper].position);
            // Slowly at first, or a trunk that was held back would jump as the limb lets go.
            let loose = 1.0 + 0.8 * (1.0 - grip) + 15.0 * (1.0 - grip).powi(8);
            let range = [own.min(0.4 * length) / loose, own.max(0.96 * length) * loose];
            (end - self.posed[joints.upper].position, range, length * loose)
        });
        let mut shift = Vec3::ZERO;
        for _ in 0..12 {
            shift += ledge.lip.y() * (rise - shift.dot(ledge.lip.y())).max(0.0);
            for (center, radius, off_wall) in balls {
                shift += ledge.way_out() * ledge.depth(center + shift, radius).max(0.0);
                shift += figure.out * (off_wall - shift.dot(figure.out)).max(0.0);
            }
            for (span, [least, most], _) in tethers {
                let span = span - shift;
                shift += span - span.clamp_length_max(most);
                shift -= direction_or(span, Vec3::ZERO) * (least - span.length()).max(0.0);
            }
        }
        let slack = 0.008 * dims.height;
        let is_clear = balls.iter().all(|&(center, radius, off_wall)| {
            ledge.depth(center + shift, radius).max(off_wall - shift.dot(figure.out)) < slack
        });
        let reaches = tethers.iter().all(|&(span, [least, most], length)| {
            (0.8 * least..=most.midpoint(length) + 1e-4).contains(&span.distance(shift))
        });
        (shift, is_clear && reaches)
    }

    /// Takes a limb toward its procedural place, or out of the ledge. Answers how much it changed.
    fn hold_limb(&mut self, limb: Limb, goal: &LimbGoal, overlay: &Overlay) -> f32 {
        /// How far a held limb's elbow or knee may follow the clip, in radians.
        const SWIVEL: f32 = 0.45;
        let (dims, joints) = (*self.dims.limb(limb), &self.roles.limbs[limb.index()]);
        let (grip, ledge, led) = (overlay.grips[limb.index()], &overlay.ledge, overlay.led);
        let (socket, own_end) = (self.socket(&self.posed, limb), self.own[joints.end]);
        let [mixed, own] = [&self.posed, &self.own].map(|posture| self.reach_of(posture, limb));
        let start = socket.frame.position;

        let [from, to] = [self.posed[joints.end].position - start, own_end.position - start];
        let way =
            Quat::IDENTITY.slerp(turn_between(from, to), grip) * direction_or(from, Vec3::NEG_Y);
        let place = start + way * lerp(from.length(), to.length(), grip);
        let berth = if limb.is_hand() { 0.6 * dims.radius } else { dims.end.y };
        let sunk =
            ledge.depth(place, berth).max(0.0) - ledge.depth(own_end.position, berth).max(0.0);
        let under = berth.min(ledge.height(own_end.position)) - ledge.height(place);
        let target =
            place + (ledge.way_out() * sunk.max(0.0) + ledge.lip.y() * under.max(0.0)) * led;

        let (pole, aside) = socket.pole_axes(direction_or(target - start, Vec3::NEG_Y));
        let solve = |swivel: f32| {
            let pole = pole * swivel.cos() + aside * swivel.sin();
            TwoBoneJob { start, target, pole, soften: 1.0 }.solve(&dims.bones)
        };
        let depth = |middle: Vec3| {
            let in_wall = (dims.radius - goal.clearance(middle)) * grip;
            in_wall.max(ledge.depth(middle, dims.radius).max(0.0) * led).max(0.0)
        };
        let allowed = depth(self.own[joints.lower].position);
        let wish =
            lerp(mixed.swivel, own.swivel + SWIVEL * (mixed.swivel - own.swivel).sin(), grip);
        let swivel = (0..4).fold(wish, |swivel, _| {
            let sunk = depth(solve(swivel).middle) - allowed;
            widen(swivel, sunk, &dims)
        });
        let mut solved = solve(swivel);
        solved.end_rotation = (solved.lower * mixed.wrist).slerp(own_end.rotation, grip);
        self.place_limb(limb, &solved);
        grip.max(4.0 * target.distance(place) / dims.length()).max(swivel - wish)
    }
}

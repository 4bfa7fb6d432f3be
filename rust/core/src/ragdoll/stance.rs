//! The climbing pose, in the wall's space: on the wall, level with the hips, with +Z out of it.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec2, Vec3};

use crate::humanoid::posture::WallFit;
use crate::motion::Frame;
use crate::rig::{BodyDimensions, Limb, LimbGoal};

#[derive(Clone, Debug)]
pub struct RagdollStance {
    pub hips: Frame,
    /// Each limb on the wall, in the middle of its stroke.
    pub homes: [LimbGoal; 4],
    /// How far a limb goes to either side of its home.
    pub stroke: Vec2,
}

impl RagdollStance {
    /// Elbows hang a little out, and knees are turned well out so that they clear the wall.
    pub const SWIVELS: [f32; 4] = [0.35, 0.35, 0.95, 0.95];

    pub fn new(dims: &BodyDimensions) -> Self {
        let (arm, leg) = (dims.arm(), dims.leg());
        let flesh = dims.chest.radius.max(dims.head.radius);
        let shoulders_out = (0.47 * arm).max(1.15 * flesh).min(0.75 * arm);
        let hips_out = (0.42 * leg).max(1.15 * dims.belly.radius);
        let fit = WallFit { shoulders_out, hips_out, most_lean: [0.3; 2] };
        let hips = fit.solve(dims, 0.0).hips;
        let stroke = (0.42 * arm).min(0.26 * leg);
        let homes = Limb::ALL.map(|limb| {
            let own = dims.limb(limb);
            // A foot with no toe bone must lie flatter, since its whole sole tilts.
            let (turn, bend) = match (limb.is_hand(), own.has_digits) {
                (true, _) => (0.0, 0.2),
                (false, true) => (0.65, 1.05),
                (false, false) => (0.65, 0.42),
            };
            let rotation =
                Quat::from_rotation_z(-turn * limb.outward()) * Quat::from_rotation_x(FRAC_PI_2);
            let pad = Frame::new(Vec3::ZERO, rotation);
            let goal = LimbGoal { pad, bend, wall_normal: Vec3::Z, ..LimbGoal::default() };
            let start = dims.limb_start(limb, hips);
            let end = goal.end(limb, own).position;
            let aside = if limb.is_hand() { 0.2 } else { 0.16 } * own.length();
            let furthest =
                (0.92 * own.length()).powi(2) - aside.powi(2) - (start.z - end.z).powi(2);
            let height =
                (furthest.max(0.0).sqrt() - stroke) * if limb.is_hand() { 1.0 } else { -1.0 };
            let place = start + Vec3::new(aside * limb.outward(), height, 0.0) - end;
            goal.moved_to(pad.moved(place.with_z(0.0)))
        });
        Self { hips, homes, stroke: Vec2::new(0.55 * stroke, stroke) }
    }

    /// `offset` is in strokes from the limb's home.
    pub fn goal(&self, limb: Limb, offset: Vec2) -> LimbGoal {
        let home = &self.homes[limb.index()];
        home.moved_to(home.pad.moved((offset * self.stroke).extend(0.0)))
    }
}

/// The goal whose wrist or ankle is at `end`, and is otherwise like `goal`.
pub fn goal_of_end(dims: &BodyDimensions, limb: Limb, goal: LimbGoal, end: Frame) -> LimbGoal {
    let from_pad = LimbGoal { pad: Frame::IDENTITY, ..goal }.end(limb, dims.limb(limb));
    LimbGoal { pad: end * from_pad.inverse(), ..goal }
}

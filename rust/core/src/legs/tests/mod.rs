//! A creature carried through a world with no engine, measured on its solved bones.

mod finding;
mod gaits;
mod resting;
mod terrain;
mod walking;

use glam::{Quat, Vec3};

use super::*;
use crate::check::MotionCheck;
use crate::motion::Frame;
use crate::rig::{Bone, BoneTransform, Flesh, Skeleton};
use crate::testing::{load_skeleton, shortfalls};
use crate::world::ParryWorld;

const TICK: f32 = 1.0 / 60.0;

fn add_chain(bones: &mut Vec<Bone>, name: &str, joints: &[Vec3]) {
    for (index, &joint) in joints.iter().enumerate() {
        let (parent, from) =
            if index == 0 { (0, Vec3::ZERO) } else { (bones.len() - 1, joints[index - 1]) };
        let rest = BoneTransform::new(Frame::at(joint - from), 1.0);
        bones.push(Bone {
            name: format!("{name}_{index}"),
            parent: Some(parent),
            rest,
            flesh: Flesh::default(),
        });
    }
}

/// A skinless body with `count` legs of three segments, evenly round it.
fn crawler_bones(count: usize) -> Vec<Bone> {
    let rest = BoneTransform::IDENTITY;
    let mut bones = vec![Bone { name: "body".into(), parent: None, rest, flesh: Flesh::default() }];
    for leg in 0..count {
        let turn = Quat::from_rotation_y((leg as f32 + 0.5) / count as f32 * std::f32::consts::TAU);
        let joints = [(0.15, 0.25), (0.4, 0.5), (0.7, 0.35), (0.85, 0.0)];
        add_chain(
            &mut bones,
            &format!("limb{leg}"),
            &joints.map(|(z, y)| turn * Vec3::new(0.0, y, z)),
        );
    }
    bones
}

fn crawler(count: usize) -> Skeleton {
    Skeleton::new(crawler_bones(count))
}

fn creatures() -> impl Iterator<Item = (&'static str, Skeleton)> {
    let load = |name| Some((name, load_skeleton(&format!("creatures/{name}_m2m.glb"))?));
    [("four legs", crawler(4)), ("six legs", crawler(6))]
        .into_iter()
        .chain(["spider", "dragon"].into_iter().flat_map(load))
}

fn floor() -> ParryWorld {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::NEG_Y * 0.5, Vec3::new(200.0, 1.0, 200.0));
    world
}

struct Run {
    skeleton: Skeleton,
    rig: LegRig,
    settings: Vec<LegSettings>,
    style: GaitSettings,
    plane: Option<Vec3>,
    gait: Gait,
    world: ParryWorld,
    scale: f32,
    check: MotionCheck,
    footfalls: Vec<Footfall>,
    fewest_planted: usize,
    /// The furthest that a joint has moved on the body in one tick, as a share of its leg.
    largest_move: f32,
    joints: Vec<Vec3>,
}

impl Run {
    fn new(skeleton: &Skeleton, world: ParryWorld, scale: f32) -> Self {
        Self::listed(skeleton, &[], world, scale)
    }

    fn listed(skeleton: &Skeleton, choices: &[LegChoice], world: ParryWorld, scale: f32) -> Self {
        let rig = LegRig::new(skeleton, choices).unwrap();
        let legs: Vec<_> =
            rig.legs.iter().map(|leg| (leg.bones.clone(), leg.foot_offset)).collect();
        Self {
            skeleton: skeleton.clone(),
            settings: vec![LegSettings::default(); legs.len()],
            style: GaitSettings::default(),
            plane: None,
            gait: Gait::default(),
            check: MotionCheck::creature(skeleton, &legs, scale.abs()),
            footfalls: Vec::new(),
            fewest_planted: legs.len(),
            largest_move: 0.0,
            joints: Vec::new(),
            rig,
            world,
            scale,
        }
    }

    fn planted(&self) -> Vec<bool> {
        (0..self.rig.legs.len()).map(|leg| self.gait.is_planted(leg, &self.world, 1.0)).collect()
    }

    fn tick(&mut self, at: Frame) {
        let body = BoneTransform::new(at, self.scale);
        let input = GaitInput {
            rig: &self.rig,
            settings: &self.settings,
            style: &self.style,
            plane: self.plane,
            body,
            can_plant: true,
            delta: TICK,
        };
        self.gait.step(&input, &self.world, &mut self.footfalls);
        let mut pose: Vec<_> = self.skeleton.bones().iter().map(|bone| bone.rest).collect();
        let shift = self.gait.shift(1.0);
        self.rig.trunk_bone.into_iter().for_each(|bone| pose[bone] = shift * pose[bone]);
        for (index, leg) in self.rig.legs.iter().enumerate() {
            let foot = self.gait.foot(index, &Drawn { supports: &self.world, body, fraction: 1.0 });
            leg.pose(foot.unwrap(), body, body * shift * leg.parent_rest, 1.0, |bone, turn| {
                pose[bone].rotation = turn
            });
        }
        let (bones, planted) = (self.skeleton.globals(body, |bone| pose[bone]), self.planted());
        self.check.observe(&bones, &planted, &self.world, TICK);
        self.fewest_planted = self.fewest_planted.min(planted.iter().filter(|&&down| down).count());
        let joints: Vec<_> = bones.iter().map(|bone| body.local_point(bone.position)).collect();
        let moves = joints
            .iter()
            .zip(&self.joints)
            .map(|(a, b)| a.distance(*b) / self.rig.legs[0].length());
        self.largest_move = moves.fold(self.largest_move, f32::max);
        self.joints = joints;
    }

    fn hold(&mut self, at: Frame, ticks: usize) {
        (0..ticks).for_each(|_| self.tick(at));
    }

    fn leg_length(&self) -> f32 {
        self.rig.legs.iter().map(Leg::length).fold(f32::MAX, f32::min) * self.scale.abs()
    }

    fn assert_within_bar(&self, what: &str) {
        println!(
            "{what}: {}, fewest {}, move {}",
            self.check.figures(),
            self.fewest_planted,
            self.largest_move
        );
        assert_eq!(shortfalls::of_legs(self.check.figures(), what), [""; 0], "{what}");
    }

    /// Within the bar, with every leg stepping and a whole group down at all times.
    fn assert_walked(&self, what: &str) {
        self.assert_within_bar(what);
        let count = self.rig.legs.len();
        assert!(self.fewest_planted >= count / 2, "{what}: stood on {}", self.fewest_planted);
        assert!(
            (0..count).all(|leg| self.footfalls.iter().filter(|f| f.leg == leg).count() > 2),
            "{what}"
        );
    }
}

/// Carries the body level, at a velocity in its own space in legs a second, and a rate of turn.
fn drive(run: &mut Run, at: &mut Frame, ticks: usize, velocity: Vec3, turn: f32) {
    for _ in 0..ticks {
        at.position += at.rotation * velocity * run.leg_length() * TICK;
        at.rotation = (at.rotation * Quat::from_rotation_y(turn * TICK)).normalize();
        run.tick(*at);
    }
}

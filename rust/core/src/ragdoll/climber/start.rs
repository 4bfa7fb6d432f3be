//! Putting a ragdoll on the wall ahead.

use glam::{Quat, Vec2, Vec3};

use super::{Ragdoll, Ride, Scene};
use crate::climb::{Context, Refusal};
use crate::humanoid::Contact;
use crate::motion::{Frame, aim};
use crate::ragdoll::anatomy::{Anatomy, PARTS, chain};
use crate::ragdoll::doll::{Doll, DollState};
use crate::ragdoll::grasp::Grasp;
use crate::ragdoll::landing::Search;
use crate::ragdoll::muscles::Effort;
use crate::ragdoll::scenery::ColliderMirror;
use crate::ragdoll::schedule::LimbSchedule;
use crate::ragdoll::stance::{RagdollStance, goal_of_end};
use crate::ragdoll::trunk::TrunkTarget;
use crate::ragdoll::{Drawing, Rules};
use crate::rig::{Limb, PoseGoals};
use crate::world::Pin;

impl Ragdoll {
    /// Begins with all four limbs on the wall. `last` is a figure to blend from, in world space.
    pub fn start(
        scene: &Scene,
        rules: Rules,
        drawing: &mut Drawing,
        last: Option<(PoseGoals, f32)>,
    ) -> Result<Self, Refusal> {
        let (cx, dims) = (scene.cx, scene.cx.dims);
        let stance = RagdollStance::new(dims);
        let standing = cx.body.figure.point(dims.hips);
        let space = find_wall(cx, last.map_or(standing, |(figure, _)| figure.hips.position))?;
        let (anatomy, hips) = (Anatomy::new(dims, &stance), space.frame * stance.hips);
        let grips = first_grips(scene, &stance, &rules, space.frame).ok_or(Refusal::NoRoom)?;
        let mut turns = [Quat::IDENTITY; PARTS];
        for (limb, grip) in Limb::ALL.into_iter().zip(&grips) {
            let [upper, _, end] = chain(limb);
            let goal = grip.goal.end(limb, dims.limb(limb));
            turns[upper..=end].copy_from_slice(&anatomy.reach(dims, dims.socket(limb, hips), goal));
        }
        let frames = anatomy.assemble(hips, &turns);
        let grasps = Limb::ALL.map(|limb| {
            let grip = &grips[limb.index()];
            let goal = goal_of_end(dims, limb, grip.goal, frames[chain(limb)[2]]);
            Grasp::holding(limb, Contact::new(cx.world, grip.anchor.support, goal))
        });
        let state = DollState::at_rest(&frames, scene.settings.mass * dims.scale().powi(3));
        let mut doll = Doll::new(anatomy, state, dims.scale());
        Limb::ALL.into_iter().for_each(|limb| doll.set_welded(limb, true));
        let mut mirror = ColliderMirror::default();
        mirror.look(&doll, cx.world, scene.scenery, dims.height, 0.0);
        drawing.begin(cx, last, space.support());
        drawing.update_pose(cx, &frames, &grasps, space.support(), 0.0);
        let mut ragdoll = Self {
            doll,
            mirror,
            stance,
            trunk: TrunkTarget::new(space),
            grasps,
            schedule: LimbSchedule::new(rules),
            effort: Effort { turns, ..Effort::default() },
            is_falling: false,
            ride: Ride { is_loose: true, ..Ride::default() },
            body: cx.body.frame,
            body_lag: Vec3::ZERO,
            events: Vec::with_capacity(16),
            nearby: Vec::new(),
        };
        ragdoll.body_lag = cx.body.frame.position - ragdoll.body_place(cx);
        ragdoll.note_footing(cx.world);
        Ok(ragdoll)
    }
}

/// The wall's space, level with `hips`.
fn find_wall(cx: &Context, hips: Vec3) -> Result<Pin, Refusal> {
    let ahead = -cx.body.frame.z() * (cx.body.radius() + 0.4 * cx.dims.height);
    let from = cx.body.frame.position.with_y(hips.y);
    let [low, high] = [0.0, cx.dims.trunk()].map(|height| {
        let from = from + Vec3::Y * height;
        cx.world
            .ray(from, from + ahead - cx.body.frame.z() * height)
            .filter(|hit| hit.normal.y.abs() < 0.75)
    });
    let (low, high) = low.zip(high).ok_or(Refusal::NoWall)?;
    let normal = (low.normal + high.normal).normalize_or(low.normal);
    let place = from - normal * (from - low.point).dot(normal);
    Ok(Pin::new(cx.world, low.support, Frame::new(place, aim(normal, Vec3::Y))))
}

/// Limbs that swing first start low, and the others high.
fn first_grips(
    scene: &Scene,
    stance: &RagdollStance,
    rules: &Rules,
    space: Frame,
) -> Option<[Contact; 4]> {
    let (cx, mut near) = (scene.cx, Vec::new());
    // From on or behind its face, GodotPhysics does not find a mesh.
    scene.scenery.near(space.point(stance.hips.position), cx.dims.height, &mut near);
    let can_hold = |support| near.iter().any(|obstacle| obstacle.support() == support);
    let [a, b, c, d] = Limb::ALL.map(|limb| {
        let is_first = rules.strategy().limbs[limb.index()].swings_first;
        let wish = stance.goal(limb, Vec2::Y * if is_first { -0.5 } else { 0.5 });
        let other = space
            .point(stance.goal(limb, Vec2::Y * if is_first { 0.5 } else { -0.8 }).pad.position);
        let start = cx.dims.limb_start(limb, space * stance.hips);
        let search = Search { cx, limb, space, start, failures: 0, can_hold: &can_hold };
        search.find(&wish.moved_to(space * wish.pad), other, &mut Vec::new())
    });
    Some([a?, b?, c?, d?])
}

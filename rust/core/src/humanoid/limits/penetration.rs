//! Makes the level solid to the joints, where foresight has not kept them out of it.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::joint_speed::SolvedJoints;
use crate::humanoid::BodyContext;
use crate::motion::ease::smoothstep;
use crate::motion::{Frame, flatten, least};
use crate::rig::{Limb, PoseGoals};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PenetrationSolver {
    /// One for each of [`SolvedJoints::places`], and one for the head.
    trails: Option<([[Trail; 2]; 4], Trail)>,
    /// How far the trunk, and each limb that is not planted, has been pushed.
    trunk: Vec3,
    limbs: [Vec3; 4],
    swivels: [f32; 4],
}

impl PenetrationSolver {
    /// The trails are in the last support's space.
    pub fn change_support(&mut self) {
        self.trails = None;
    }

    /// Lets the pushes so far fade, and adds what is left of them. `freedom` is 0 for a planted
    /// limb and 1 for one in mid-move.
    pub fn linger(&mut self, figure: &mut PoseGoals, freedom: [f32; 4], delta: f32) {
        let left = (-7.0 * delta).exp();
        self.trunk *= left;
        figure.hips.position += self.trunk;
        for (limb, goal) in figure.limbs.iter_mut().enumerate() {
            self.limbs[limb] *= left;
            self.swivels[limb] *= left;
            goal.pad.position += self.limbs[limb] * freedom[limb];
            goal.swivel += self.swivels[limb];
        }
    }

    /// Pushes out the joints that have sunk in, and says whether any had. `support` is the frame of
    /// what carries the climber.
    pub fn resolve(
        &mut self,
        cx: &BodyContext,
        figure: &mut PoseGoals,
        joints: &mut SolvedJoints,
        freedom: [f32; 4],
        support: Frame,
    ) -> bool {
        let (most, site) = (cx.sized(0.045), Site { cx, support, out: figure.out });
        for pass in 0..3 {
            let (depths, head) = self.depths(joints, &site);
            if depths == [[Vec3::ZERO; 2]; 4] && head == Vec3::ZERO {
                return pass > 0;
            }
            let mut trunk = head;
            for (limb, [middle, end]) in depths.into_iter().enumerate() {
                let goal = &mut figure.limbs[limb];
                let swing = joints.swing(Limb::ALL[limb], cx.dims, goal.swivel);
                let turn = middle.dot(swing) / (swing.length_squared() + 4.0 * most * most);
                let turn = turn.clamp(-0.05, 0.05);
                self.swivels[limb] += turn;
                goal.swivel += turn;
                let push = (middle + end).clamp_length_max(most);
                self.limbs[limb] += push;
                goal.pad.position += push * freedom[limb];
                // A middle joint moves half as far as one end of its limb does.
                trunk += middle * (2.0 - freedom[limb]);
                // A limb that is folded up can give no more.
                trunk +=
                    end * smoothstep(0.6, 0.4, joints.span(limb) / cx.dims.limbs[limb].length());
            }
            let trunk = (self.trunk + trunk.clamp_length_max(most)).clamp_length_max(6.0 * most);
            figure.hips.position += trunk - std::mem::replace(&mut self.trunk, trunk);
            *joints = SolvedJoints::of(figure, cx.dims);
        }
        true
    }

    /// The way out for each limb's joints, and for the head.
    fn depths(&mut self, joints: &SolvedJoints, site: &Site) -> ([[Vec3; 2]; 4], Vec3) {
        let (limbs, head) = self.trails.get_or_insert_with(|| {
            let start = |at: Vec3| Trail::at(site.support.local_point(at));
            (joints.places.map(|limb| limb.map(start)), start(joints.head))
        });
        // An elbow or knee is met a little early, as it may be too fast to be pushed out at once.
        let radii = [site.cx.sized(0.01), 0.0];
        let limbs = std::array::from_fn(|limb| {
            let places = joints.places[limb];
            [0, 1].map(|joint| limbs[limb][joint].way_out(site, places[joint], radii[joint]))
        });
        (limbs, head.way_out(site, joints.head, site.cx.sized(0.04)))
    }
}

/// What the joints are tested against at one step.
struct Site<'a> {
    cx: &'a BodyContext<'a>,
    support: Frame,
    /// Away from the wall.
    out: Vec3,
}

/// Follows one joint, in the support's space.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Trail {
    /// A point in the open, a little behind it.
    open: Vec3,
    /// Where it was last found clear.
    clear: Vec3,
}

impl Trail {
    fn at(place: Vec3) -> Self {
        Self { open: place, clear: place }
    }

    /// The push that brings a joint `at` a place in the world `radius` clear of what it has met.
    fn way_out(&mut self, &Site { cx, support, out }: &Site, at: Vec3, radius: f32) -> Vec3 {
        let (place, leash) = (support.local_point(at), cx.sized(0.03));
        // Less than this cannot take it too deep, and saves most of the rays.
        if place.distance(self.clear) < cx.sized(0.01).max(0.85 * radius) {
            return Vec3::ZERO;
        }
        let exit = |from: Vec3| {
            let to = if radius > 0.0 { at + (at - from).normalize_or_zero() * radius } else { at };
            let hit = cx.world.ray(from, to)?;
            Some((hit.normal, (hit.point - to).dot(hit.normal)))
        };
        let way_out = exit(support.point(self.open)).and_then(|back| {
            // Through a corner, the way in is not the shortest way out. In an inner corner that
            // may lie toward the body.
            let inward = flatten(cx.body.frame.position - at, out).with_y(0.0).normalize_or_zero();
            let sides = [out, inward].into_iter().filter_map(|way| exit(at + way * 4.0 * leash));
            let side = least(sides, |side| side.1);
            let (normal, depth) = side.filter(|side| side.1 < back.1).unwrap_or(back);
            // A knee that comes down on a sill slides off it, or the body would hang there.
            let slide = side
                .filter(|side| side.0.dot(normal) < 0.5)
                .map_or(Vec3::ZERO, |side| side.0 * side.1.min(depth + 0.3 * leash));
            // One that is caught behind something slips past it.
            (depth < 4.0 * leash).then_some((normal, normal * depth + slide))
        });
        let Some((normal, way)) = way_out else {
            (self.open, self.clear) = (place + (self.open - place).clamp_length_max(leash), place);
            return Vec3::ZERO;
        };
        self.open = support.local_point(at + way + normal * leash);
        way
    }
}

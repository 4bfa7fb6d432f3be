//! Makes the level solid to the bones, where foresight has not kept them out of it.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::joint_speed::SolvedJoints;
use super::trail::{Site, Trail};
use crate::humanoid::BodyContext;
use crate::motion::Frame;
use crate::motion::ease::smoothstep;
use crate::rig::{Limb, PoseGoals};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PenetrationSolver {
    /// One for each limb, and one for each of [`SolvedJoints::trunk`].
    trails: Option<([Trail; 4], [Trail; 3])>,
    /// How far the trunk, and each limb that is not planted, has been pushed.
    pub trunk: Vec3,
    limbs: [Vec3; 4],
    swivels: [f32; 4],
}

impl PenetrationSolver {
    const MOST_PASSES: usize = 7;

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
        // One that has only just left its contact, or is about to land, gives way too.
        let freedom = freedom.map(|freedom| if freedom > 0.0 { freedom.max(0.6) } else { 0.0 });
        for pass in 0..Self::MOST_PASSES {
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

    /// The way out for each limb's joints, and for the trunk.
    fn depths(&mut self, joints: &SolvedJoints, site: &Site) -> ([[Vec3; 2]; 4], Vec3) {
        let chains = joints.trunk(site.cx.body.frame.position);
        let (limbs, trunk) = self.trails.get_or_insert_with(|| {
            (
                joints.places.map(|limb| Trail::at(site, limb)),
                chains.map(|chain| Trail::at(site, chain.1)),
            )
        });
        // An elbow or knee is met a little early, as it may be too fast to be pushed out at once.
        let radii = [site.cx.sized(0.01), 0.0];
        let limbs = std::array::from_fn(|limb| {
            limbs[limb].way_out(site, joints.start(limb), joints.places[limb], radii)
        });
        let pushes = trunk.iter_mut().zip(chains).flat_map(|(trail, (start, places))| {
            trail.way_out(site, start, places, [site.cx.sized(0.035); 2])
        });
        (
            limbs,
            pushes.fold(
                Vec3::ZERO,
                |most, push| if push.length() > most.length() { push } else { most },
            ),
        )
    }
}

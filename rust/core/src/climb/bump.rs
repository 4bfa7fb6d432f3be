//! Makes the level solid to the joints, where foresight has not kept them out of it.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::Context;
use super::restraint::Joints;
use crate::motion::Frame;
use crate::motion::ease::window;
use crate::rig::{Figure, Limb};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bump {
    /// For each of [`Joints::places`], in the support's space: a point in the open that trails
    /// it, and where it was last found clear.
    trails: Option<[[[Vec3; 2]; 2]; 4]>,
    /// How far the trunk, and each limb that is not planted, has been pushed.
    trunk: Vec3,
    limbs: [Vec3; 4],
    swivels: [f32; 4],
}

impl Bump {
    /// The trails are in the last support's space.
    pub fn change_support(&mut self) {
        self.trails = None;
    }

    /// Lets the pushes so far fade, and adds what is left of them. `freedom` is 0 for a planted
    /// limb and 1 for one in mid-move.
    pub fn linger(&mut self, figure: &mut Figure, freedom: [f32; 4], delta: f32) {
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
        cx: &Context,
        figure: &mut Figure,
        joints: &mut Joints,
        freedom: [f32; 4],
        support: Frame,
    ) -> bool {
        let most = cx.sized(0.045);
        for pass in 0..3 {
            let depths = self.depths(cx, joints, figure.out, support);
            if depths == [[Vec3::ZERO; 2]; 4] {
                return pass > 0;
            }
            let mut trunk = Vec3::ZERO;
            for (limb, [middle, end]) in depths.into_iter().enumerate() {
                let goal = &mut figure.limbs[limb];
                let swing = joints.swing(Limb::ALL[limb], cx.build, goal.swivel);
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
                trunk += end * window(0.6, 0.4, joints.span(limb) / cx.build.limbs[limb].length());
            }
            let trunk = (self.trunk + trunk.clamp_length_max(most)).clamp_length_max(6.0 * most);
            figure.hips.position += trunk - std::mem::replace(&mut self.trunk, trunk);
            *joints = Joints::of(figure, cx.build);
        }
        true
    }

    /// The way out for each joint.
    fn depths(
        &mut self,
        cx: &Context,
        joints: &Joints,
        out: Vec3,
        support: Frame,
    ) -> [[Vec3; 2]; 4] {
        let leash = cx.sized(0.03);
        let places = joints.places.map(|limb| limb.map(|place| support.local_point(place)));
        let trails = self.trails.get_or_insert(places.map(|limb| limb.map(|place| [place; 2])));
        std::array::from_fn(|limb| {
            [0, 1].map(|joint| {
                let (place, [open, clear]) = (places[limb][joint], &mut trails[limb][joint]);
                // Less than this cannot take it too deep, and saves most of the rays.
                if place.distance(*clear) < cx.sized(0.008) {
                    return Vec3::ZERO;
                }
                let at = joints.places[limb][joint];
                let exit = |from: Vec3| {
                    cx.world.ray(from, at).map(|hit| (hit.normal, (hit.point - at).dot(hit.normal)))
                };
                let way_out = exit(support.point(*open)).and_then(|back| {
                    // Through a corner, the way in is not the shortest way out.
                    let front = exit(at + out * 4.0 * leash);
                    let (normal, depth) = front.filter(|front| front.1 < back.1).unwrap_or(back);
                    // A knee that comes down on a sill slides off it, or the body would hang there.
                    let slide = front
                        .filter(|front| front.0.dot(normal) < 0.5)
                        .map_or(Vec3::ZERO, |front| front.0 * front.1.min(depth + 0.3 * leash));
                    // One that is caught behind something slips past it.
                    (depth < 4.0 * leash).then_some((normal, normal * depth + slide))
                });
                match way_out {
                    Some((normal, way)) => {
                        *open = support.local_point(at + way + normal * leash);
                        way
                    }
                    None => {
                        (*open, *clear) = (place + (*open - place).clamp_length_max(leash), place);
                        Vec3::ZERO
                    }
                }
            })
        })
    }
}

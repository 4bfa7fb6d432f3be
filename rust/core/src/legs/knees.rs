//! Keeps knees out of the ground.

use glam::Vec3;

use super::stance::Stance;
use crate::motion::{Frame, turn_between};
use crate::world::{Solid, World};

/// A joint is brought this far out of the ground, as a share of the leg.
const MARGIN: f32 = 0.01;
/// The radius of the ball that stands for a joint, in metres.
const SPECK: f32 = 0.001;

/// Whether a knee is inside something when the leg stands on `foot`.
pub fn is_buried(world: &impl World, stance: &Stance, foot: Frame) -> bool {
    let is_knee = |joint: Vec3| joint.distance(foot.position) > MARGIN * stance.length();
    first_buried(world, stance, foot).is_some_and(|[joint, _]| is_knee(joint))
}

/// The first joint that is inside something, the foot included, and a place for it outside. A bone
/// that only cuts a corner does not count.
fn first_buried(world: &impl World, stance: &Stance, foot: Frame) -> Option<[Vec3; 2]> {
    let (mut found, margin) = (None, MARGIN * stance.length());
    stance.trace(foot, |from, joint| {
        if let Some(hit) = world.ray(from, joint) {
            let depth = (hit.point - joint).dot(hit.normal);
            // A mesh is hollow, and a ray out of one block can meet the next.
            let is_inside = || {
                let speck = Solid::Sphere { radius: SPECK };
                world.ray(joint, from).is_none() || world.overlaps(speck, Frame::at(joint))
            };
            if depth > margin / 2.0 && is_inside() {
                found = Some([joint, joint + hit.normal * (depth + margin)]);
            }
        }
        found.is_none()
    });
    found
}

/// Swings a leg that is in the air about its root, until no joint is buried.
pub fn clear(world: &impl World, stance: &Stance, mut foot: Frame) -> Frame {
    const MOST_ROUNDS: usize = 6;
    let root = stance.root();
    for _ in 0..MOST_ROUNDS {
        let Some([inside, outside]) = first_buried(world, stance, foot) else { break };
        let [inside, outside] = [inside, outside].map(|point| stance.in_plane(point - root));
        let reach = stance.reach(foot);
        let shrink = (outside.length() / inside.length()).min(1.0);
        foot = foot.moved(turn_between(inside, outside) * reach * shrink - reach);
    }
    foot
}

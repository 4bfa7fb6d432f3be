//! Keeps knees out of the ground.

use glam::Vec3;

use super::stance::LegStance;
use crate::motion::{Frame, least, turn_between};
use crate::world::{Solid, World};

/// A joint is brought this far out of the ground, as a share of the leg.
const MARGIN: f32 = 0.01;
/// The radius of the ball that stands for a joint, in metres.
const SPECK: f32 = 0.001;

/// Whether a knee is inside something when the leg stands on `foot`.
pub fn is_buried(world: &impl World, stance: &LegStance, foot: Frame) -> bool {
    let is_knee = |joint: Vec3| joint.distance(foot.position) > MARGIN * stance.length();
    first_buried(world, stance, foot).is_some_and(|[joint, _]| is_knee(joint))
}

/// Whether no joint is inside anything, the foot included.
pub fn is_clear(world: &impl World, stance: &LegStance, foot: Frame) -> bool {
    first_buried(world, stance, foot).is_none()
}

/// The first joint that is inside something, the foot included, and a place for it outside. A bone
/// that only cuts a corner does not count.
fn first_buried(world: &impl World, stance: &LegStance, foot: Frame) -> Option<[Vec3; 2]> {
    let (mut found, margin) = (None, MARGIN * stance.length());
    stance.trace(foot, |from, joint| {
        if let Some(hit) = world.ray(from, joint) {
            let depth = (hit.point - joint).dot(hit.normal);
            // A mesh is hollow, and a ray out of one block can meet the next.
            let is_inside = || world.ray(joint, from).is_none() || is_in_solid(world, joint);
            if depth > margin / 2.0 && is_inside() {
                found = Some([joint, joint + hit.normal * (depth + margin)]);
            }
        }
        found.is_none()
    });
    found
}

/// The nearest way out for a buried joint that the leg can reach. Its bone may have come in by a
/// face that is far off, or that lies against another solid.
fn way_out(world: &impl World, stance: &LegStance, [inside, outside]: [Vec3; 2]) -> Vec3 {
    let (margin, depth) = (MARGIN * stance.length(), inside.distance(outside));
    let is_free =
        |exit: &Vec3| exit.distance(stance.root()) < stance.length() && !is_in_solid(world, *exit);
    if depth < 4.0 * margin && is_free(&outside) {
        return outside;
    }
    let (up, outward) = (stance.up(), stance.outward());
    let sides = [up, outward, up.cross(outward)].into_iter().flat_map(|side| [side, -side]);
    let exits = sides.filter_map(|side| {
        let away = stance.in_plane(side).try_normalize()? * depth.max(20.0 * margin);
        let hit = world.ray(inside + away, inside)?;
        Some(inside + hit.normal * ((hit.point - inside).dot(hit.normal) + margin))
    });
    let exits = exits.chain([outside]).filter(is_free);
    least(exits, |exit| exit.distance(inside)).unwrap_or(outside)
}

fn is_in_solid(world: &impl World, point: Vec3) -> bool {
    world.overlaps(Solid::Sphere { radius: SPECK }, Frame::at(point))
}

/// Swings a leg that is in the air about its root, until no joint is buried.
pub fn clear(world: &impl World, stance: &LegStance, mut foot: Frame) -> Frame {
    const MOST_ROUNDS: usize = 6;
    let root = stance.root();
    for _ in 0..MOST_ROUNDS {
        let Some(buried) = first_buried(world, stance, foot) else { break };
        let ends = [buried[0], way_out(world, stance, buried)];
        let [inside, outside] = ends.map(|point| stance.in_plane(point - root));
        let reach = stance.reach(foot);
        let is_foot = ends[0].distance(root + reach) < MARGIN * stance.length();
        let scale = (outside.length() / inside.length()).min(if is_foot { 2.0 } else { 1.0 });
        foot = foot.moved(turn_between(inside, outside) * reach * scale - reach);
    }
    foot
}

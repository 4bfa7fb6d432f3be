//! What editor tools ask of a baker. None of it changes the baker.

use clamber_core::holds::{BakeInput, Hold, Part, PartInput};
use clamber_core::motion::Frame;
use clamber_core::world::{ParryWorld, Solid, World};
use glam::{Affine3A, Vec3};

use super::HoldBaker;
use crate::holds::job::Job;
use crate::holds::names::Finder;
use crate::holds::{gather, space};
use crate::world::SceneSupports;

/// A collider further than this from a hold is no use to the hand on it.
const COLLIDER_REACH: f32 = 0.1;

impl HoldBaker {
    /// Bakes on other threads and leaves `holds` alone. Poll [`Job::fraction`] and
    /// [`Job::outcome`], and drop the job to cancel it.
    pub(crate) fn start_job(&self) -> Job {
        self.read_scene().map_or_else(Job::failed, Job::start)
    }

    /// Whether the geometry, the profile or `up_direction` has changed since `holds` was baked. It
    /// reads the whole scene.
    pub(crate) fn is_stale(&self) -> bool {
        let set = self.stock.lock().baked.placed.set.clone();
        !set.parts().is_empty()
            && self.read_scene().is_ok_and(|input| input.fingerprint() != set.fingerprint())
    }

    /// Every hold where it is now, in world space, whichever way it faces.
    pub(crate) fn all_holds(&self) -> Vec<Hold> {
        self.stock.lock().baked.all(&SceneSupports::ticked())
    }

    /// From the space of a part's rejected edges to the world. `None` if its node is gone.
    pub(crate) fn part_transform(&self, part: &Part) -> Option<Affine3A> {
        let node = Finder::under(&self.baked_node()?).find(&part.name)?;
        Some(space::global_transform(&node) * Affine3A::from_mat3(part.scale.try_inverse()?))
    }

    /// The indices of the holds that have no collider at hand. It reads the whole scene.
    pub(crate) fn holds_without_collider(&self) -> Vec<u32> {
        let Some(source) = self.baked_node() else { return Vec::new() };
        let BakeInput { parts, .. } = gather::colliders(&source);
        let mut colliders = ParryWorld::default();
        for part in &parts {
            let Some(node) = Finder::under(&source).find(&part.name) else { continue };
            let triangles = triangles(part, space::global_transform(&node));
            colliders.add_triangles(&triangles, Frame::IDENTITY);
        }
        let hand = Solid::Sphere { radius: COLLIDER_REACH };
        let is_bare = |hold: &&Hold| !colliders.overlaps(hand, hold.frame);
        self.all_holds().iter().filter(is_bare).map(|hold| hold.id.index).collect()
    }
}

fn triangles(part: &PartInput, base: Affine3A) -> Vec<[Vec3; 3]> {
    let placed = part.pieces.iter().flat_map(|piece| {
        let transform = base * piece.transform;
        let place = move |corners: [Vec3; 3]| corners.map(|at| transform.transform_point3(at));
        piece.shape.triangles().into_iter().map(place)
    });
    placed.filter(|corners| corners.iter().all(|corner| corner.is_finite())).collect()
}

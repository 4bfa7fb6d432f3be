//! Finds which bone of a humanoid is which.
//!
//! The limbs come first: from the user's overrides, from names that the shape bears out, or from
//! shape alone. They give the body's axes, and the trunk, toes and fingers are found from there.

mod axes;
mod error;
mod fingers;
mod joints;
mod limbs;
mod named;
mod profile;
mod shape;
mod trunk;

use glam::Vec3;

pub use error::RigError;

use super::Skeleton;
use super::anatomy::Anatomy;
use profile::Overrides;

/// The bones that move a humanoid's skin. One need not hang from the one before it, so pose them
/// in skeleton space.
#[derive(Clone, Debug, PartialEq)]
pub struct Humanoid {
    pub hips: usize,
    /// Above the hips, up to and including the chest. At least one.
    pub spine: Vec<usize>,
    /// Between the chest and the head. May be empty.
    pub neck: Vec<usize>,
    pub head: usize,
    /// Left hand, right hand, left foot, right foot.
    pub limbs: [LimbBones; 4],
    /// Of unit length, in skeleton space at rest, and snapped to an axis when near one.
    pub up: Vec3,
    /// Like `up`, and square to it.
    pub forward: Vec3,
}

/// An arm or a leg.
#[derive(Clone, Debug, PartialEq)]
pub struct LimbBones {
    /// An arm's clavicle.
    pub root: Option<usize>,
    pub upper: usize,
    pub lower: usize,
    pub end: usize,
    /// Bones that lie along the upper segment, in the chain or beside it, from the body outward.
    pub upper_twists: Vec<usize>,
    /// The same for the lower segment, a wrist bone included.
    pub lower_twists: Vec<usize>,
    pub toe: Option<usize>,
    /// The thumb first, then in order across the hand.
    pub fingers: Vec<Finger>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finger {
    /// One to three, from the knuckle outward. A thumb starts at its base, by the wrist.
    pub joints: Vec<usize>,
    pub is_thumb: bool,
}

/// A limb's upper, lower and end bones.
type Joints = [usize; 3];

/// Limbs before this index are arms.
const FIRST_LEG: usize = 2;

impl Humanoid {
    /// Fewer skinned bones than this are a cape or a face on a body of rigid parts.
    const FEWEST_SKINNED: usize = 9;

    /// `overrides` pairs names of Godot's humanoid profile with names of this skeleton's bones.
    pub fn detect(skeleton: &Skeleton, overrides: &[(String, String)]) -> Result<Self, RigError> {
        let skinned = skeleton.bones().iter().filter(|bone| bone.flesh.weight > 0.0).count();
        let body = Anatomy::new(skeleton, skinned >= Self::FEWEST_SKINNED);
        let overrides = Overrides::resolve(&body, overrides)?;
        match Self::find(&body, &overrides) {
            // Hands, feet and heads are sometimes rigid meshes on bones with no skin.
            Err(error @ RigError::Missing { .. }) if body.is_skinned => {
                Self::find(&Anatomy::new(skeleton, false), &overrides).or(Err(error))
            }
            outcome => outcome,
        }
    }

    fn find(body: &Anatomy, overrides: &Overrides) -> Result<Self, RigError> {
        let joints = limbs::find(body, overrides)?;
        let axes = axes::Axes::of(body, &joints);
        let trunk::TrunkBones { hips, spine, neck, head } =
            trunk::find(body, &joints, axes, overrides)?;
        let limbs =
            std::array::from_fn(|limb| limbs::flesh_out(body, &joints, limb, axes, overrides));
        let found = Self { hips, spine, neck, head, limbs, up: axes.up, forward: axes.forward };
        profile::check_distinct(body.skeleton, &found.parts())?;
        Ok(found)
    }

    /// The topmost bone of the spine.
    pub fn chest(&self) -> usize {
        self.spine.last().copied().unwrap_or(self.hips)
    }
}

#[cfg(test)]
mod tests;

//! Why a skeleton could not be read as a humanoid.

use std::fmt;

/// A `part` is a name from Godot's humanoid profile, and a `bone` one from the skeleton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RigError {
    Missing {
        part: String,
    },
    /// The limbs were found, but not on a body that stands on two of them.
    NotUpright,
    UnknownPart {
        part: String,
    },
    NoSuchBone {
        part: String,
        bone: String,
    },
    MovesNoSkin {
        part: String,
        bone: String,
    },
    UsedTwice {
        parts: [String; 2],
        bone: String,
    },
    /// The bone does not lie beyond the part that should come before it.
    OutOfPlace {
        part: String,
        bone: String,
        after: String,
    },
}

impl fmt::Display for RigError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing { part } => write!(
                f,
                "No bone was found for {part}, by name or by shape. If the skeleton is a \
                 humanoid, set {part} in its bone map."
            ),
            Self::NotUpright => write!(
                f,
                "The skeleton does not stand on two legs in its rest pose. If it is a humanoid, \
                 give it a T or A rest pose, or set LeftUpperLeg and RightUpperLeg in its bone map."
            ),
            Self::UnknownPart { part } => write!(
                f,
                "The bone map has an entry for \"{part}\". Use the names of \
                 SkeletonProfileHumanoid, such as Hips or LeftUpperArm."
            ),
            Self::NoSuchBone { part, bone } => write!(
                f,
                "{part} is mapped to \"{bone}\", but the skeleton has no such bone. Choose one \
                 of its bones, or clear {part} to have it found."
            ),
            Self::MovesNoSkin { part, bone } => write!(
                f,
                "{part} is mapped to \"{bone}\", which moves no skin. Choose the deforming bone, \
                 or clear {part} to have it found."
            ),
            Self::UsedTwice { parts: [first, second], bone } => write!(
                f,
                "The bone \"{bone}\" is both {first} and {second}. Give each its own bone in the \
                 bone map."
            ),
            Self::OutOfPlace { part, bone, after } => write!(
                f,
                "{part} is \"{bone}\", which does not lie beyond {after}. Set both in the bone \
                 map, in order from the hips outward."
            ),
        }
    }
}

impl std::error::Error for RigError {}

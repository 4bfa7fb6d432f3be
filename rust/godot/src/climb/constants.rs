//! The node's constants.

use clamber_core::climb::{ClimbState, MantleKind, Oscillator, Refusal, Release};
use clamber_core::rig::Limb;
use godot::prelude::*;

use super::controller::ClimbController;

#[godot_api(secondary)]
impl ClimbController {
    /// The left hand.
    #[constant]
    const LIMB_LEFT_HAND: i32 = Limb::LeftHand as i32;
    /// The right hand.
    #[constant]
    const LIMB_RIGHT_HAND: i32 = Limb::RightHand as i32;
    /// The left foot.
    #[constant]
    const LIMB_LEFT_FOOT: i32 = Limb::LeftFoot as i32;
    /// The right foot.
    #[constant]
    const LIMB_RIGHT_FOOT: i32 = Limb::RightFoot as i32;

    /// Moves the figure up.
    #[constant]
    const SPRING_BOB: i32 = Oscillator::Bob as i32;
    /// Moves the figure to its right.
    #[constant]
    const SPRING_SIDE: i32 = Oscillator::Side as i32;
    /// Moves the figure toward the wall.
    #[constant]
    const SPRING_WALL: i32 = Oscillator::Wall as i32;
    /// Drops the figure onto its arms, as a landing does.
    #[constant]
    const SPRING_IMPACT: i32 = Oscillator::Impact as i32;
    /// Sinks the figure away from where it last leapt.
    #[constant]
    const SPRING_WIND_UP: i32 = Oscillator::WindUp as i32;
    /// Swings the feet to the right.
    #[constant]
    const SPRING_SWING_SIDE: i32 = Oscillator::SwingSide as i32;
    /// Swings the feet toward the wall.
    #[constant]
    const SPRING_SWING_WALL: i32 = Oscillator::SwingWall as i32;

    /// Not climbing: the game moves the body.
    #[constant]
    const STATE_NONE: i32 = ClimbState::None as i32;
    /// Hanging from holds with a foot on the wall.
    #[constant]
    const STATE_BRACED: i32 = ClimbState::Braced as i32;
    /// Hanging from holds by the hands alone.
    #[constant]
    const STATE_FREE: i32 = ClimbState::Free as i32;
    /// Winding up for a leap or a drop to another ledge, or in its flight.
    #[constant]
    const STATE_LEAPING: i32 = ClimbState::Leaping as i32;
    /// Stepping down onto the ground.
    #[constant]
    const STATE_STEPPING_OFF: i32 = ClimbState::SteppingOff as i32;
    /// Getting onto a top, or vaulting.
    #[constant]
    const STATE_MANTLING: i32 = ClimbState::Mantling as i32;
    /// Going down over an edge into a hang.
    #[constant]
    const STATE_LOWERING: i32 = ClimbState::Lowering as i32;
    /// Climbing a wall that has no holds.
    #[constant]
    const STATE_WALL: i32 = ClimbState::Wall as i32;
    /// Running up a wall.
    #[constant]
    const STATE_WALL_RUNNING: i32 = ClimbState::WallRunning as i32;

    /// Nothing has been refused since the last move that was asked for.
    #[constant]
    const REFUSAL_NONE: i32 = Refusal::None as i32;
    /// The node is switched off, or has no body with a collision shape.
    #[constant]
    const REFUSAL_DISABLED: i32 = Refusal::Disabled as i32;
    /// The character is doing something that the move cannot interrupt.
    #[constant]
    const REFUSAL_BUSY: i32 = Refusal::Busy as i32;
    /// No hold is in reach that way.
    #[constant]
    const REFUSAL_NO_HOLD: i32 = Refusal::NoHold as i32;
    /// The body or a hand would not fit there.
    #[constant]
    const REFUSAL_NO_ROOM: i32 = Refusal::NoRoom as i32;
    /// Something is in the way.
    #[constant]
    const REFUSAL_BLOCKED: i32 = Refusal::Blocked as i32;
    /// The arms are too short for it.
    #[constant]
    const REFUSAL_OUT_OF_REACH: i32 = Refusal::OutOfReach as i32;
    /// The move starts from a climb.
    #[constant]
    const REFUSAL_NOT_CLIMBING: i32 = Refusal::NotClimbing as i32;
    /// No chain of moves leads to the target, or no route has been found to follow.
    #[constant]
    const REFUSAL_NO_ROUTE: i32 = Refusal::NoRoute as i32;
    /// The search for a route used up [member ClimbProfile.route_effort].
    #[constant]
    const REFUSAL_SEARCH_LIMIT: i32 = Refusal::SearchLimit as i32;
    /// There is nothing ahead to get over.
    #[constant]
    const REFUSAL_NO_LEDGE: i32 = Refusal::NoLedge as i32;
    /// The top is too high to mantle.
    #[constant]
    const REFUSAL_TOO_HIGH: i32 = Refusal::TooHigh as i32;
    /// The top slopes too much to stand on.
    #[constant]
    const REFUSAL_TOO_STEEP: i32 = Refusal::TooSteep as i32;
    /// Something is overhead.
    #[constant]
    const REFUSAL_CEILING: i32 = Refusal::Ceiling as i32;
    /// No wall that can be climbed is at both the head and the knees.
    #[constant]
    const REFUSAL_NO_WALL: i32 = Refusal::NoWall as i32;

    /// The game called [method release], switched the node off or took it out of the tree.
    #[constant]
    const RELEASE_REQUESTED: i32 = Release::Requested as i32;
    /// What a hand held was freed, or its collision was switched off.
    #[constant]
    const RELEASE_HOLD_LOST: i32 = Release::HoldLost as i32;
    /// The game moved the body elsewhere.
    #[constant]
    const RELEASE_TELEPORTED: i32 = Release::Teleported as i32;
    /// [method jump] left the wall.
    #[constant]
    const RELEASE_JUMPED: i32 = Release::Jumped as i32;
    /// The character climbed down onto the ground.
    #[constant]
    const RELEASE_STEPPED_OFF: i32 = Release::SteppedOff as i32;
    /// A hold turned more than 60° from upright.
    #[constant]
    const RELEASE_HOLD_TIPPED: i32 = Release::HoldTipped as i32;
    /// The hands' holds moved apart.
    #[constant]
    const RELEASE_OUT_OF_REACH: i32 = Release::OutOfReach as i32;
    /// The body was pressed against something.
    #[constant]
    const RELEASE_CRUSHED: i32 = Release::Crushed as i32;
    /// A mantle or a vault came to its end.
    #[constant]
    const RELEASE_MANTLED: i32 = Release::Mantled as i32;
    /// A wall run found nothing to hold.
    #[constant]
    const RELEASE_FELL: i32 = Release::Fell as i32;

    /// A mantle on one hand, onto a top below the chest.
    #[constant]
    const MANTLE_LOW: i32 = MantleKind::Low as i32;
    /// A mantle that pulls up with both hands.
    #[constant]
    const MANTLE_HIGH: i32 = MantleKind::High as i32;
    /// A vault over a thin obstacle.
    #[constant]
    const MANTLE_VAULT: i32 = MantleKind::Vault as i32;
}

//! A climber as version 1 saved it. The order and the types of these fields never change.
//!
//! What the conversion has no use for is kept as a tuple of its shape.

use arrayvec::ArrayVec;
use glam::{Quat, Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use crate::climb::saved::Press;
use crate::climb::{ClimbState, MantleKind, Refusal, Route};
use crate::holds::HoldId;
use crate::motion::{Clock, Frame, Spring};
use crate::rig::Limb;
use crate::state::v1::{LimbGoal, PoseSnapshot};
use crate::world::{Anchor, Pin, SupportId};

#[derive(Debug, Serialize, Deserialize)]
pub struct Climber {
    pub(super) current: Option<Move>,
    pub(super) effectors: [Effector; 4],
    springs: (Sway, Avoidance, Penetration, bool, [Vec2; 2], Option<Joints>),
    pub(super) transition: Transition,
    pub(super) blend: f32,
    pub(super) blend_time: f32,
    pub(super) mantles: u32,
    pub(super) pushed: f32,
    pub(super) snapshots: [PoseSnapshot; 2],
    midway: ArrayVec<PoseSnapshot, 5>,
    pub(super) goal: Goal,
    pub(super) pivot: Pin,
    pub(super) support_velocity: Vec3,
    own_velocity: Vec3,
    load: Load,
    pub(super) route: Option<Route>,
    pub(super) follower: Option<(Route, usize, u8, Vec2, Clock)>,
    pub(super) buffered: Option<Press>,
    pub(super) state: ClimbState,
    pub(super) refusal: Refusal,
}

type Sway = ([Spring<f32>; 7], Vec3, [Vec3; 4], Option<Vec3>, Option<Vec3>);
type Avoidance =
    ([Spring<f32>; 4], [f32; 4], [Option<[Vec3; 2]>; 4], usize, [bool; 4], Spring<f32>);
type Penetration = (Option<[Vec3; 18]>, Vec3, [Vec3; 4], [f32; 4]);
type Joints = ([Frame; 4], [Quat; 16], [Vec3; 9]);
type Load = ([Option<(SupportId, Vec3)>; 4], [Option<Vec3>; 4], Vec3, Vec3);
pub(super) type Contact = (Anchor, LimbGoal);
pub(super) type Grip = (HoldId, Pin, Contact);

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Effector {
    pub last: Option<Contact>,
    pub left_a_surface: bool,
    pub next: Option<Contact>,
    pub clock: Clock,
    pub arc: Vec3,
    pub is_carried: bool,
    goal: LimbGoal,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Goal {
    pivot: Frame,
    pub body: Frame,
    pub hips: Frame,
    rest: (Vec3, Vec3, Vec4, [f32; 4]),
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Transition {
    pub state: Option<ClimbState>,
    wait: f32,
    pub duration: f32,
    pub bow: Vec3,
    manner: (Vec3, f32, Vec3, [f32; 10]),
    style: ([Vec3; 2], [f32; 2], [bool; 2]),
    pub elapsed: f32,
    start: (Goal, Pin, f32),
}

#[derive(Debug, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "it is converted at once")]
pub(super) enum Move {
    Hang(Hang),
    StepOff(Pin),
    Mantle(Mantle),
    Wall(Wall),
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Hang {
    pub grips: [Grip; 2],
    carries: [(Pin, Clock, f32); 2],
    settling: ([Spring<Vec4>; 3], [Vec4; 4]),
    is_braced: bool,
    pub last_mover: Limb,
    leans: ([Spring<Vec2>; 2], Vec2, Frame),
    search: (Vec2, usize, Option<Refusal>, Clock),
    ride: ([Vec3; 2], [Clock; 2], [bool; 2]),
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Mantle {
    kind: MantleKind,
    pub height: f32,
    pub lip: Pin,
    pub hips: [Vec3; 6],
    pub leans: [Vec3; 6],
    pub body: [Vec3; 2],
    pub rise: [f32; 2],
    pub is_vault: bool,
    floor: f32,
    pub moment: f32,
    pub rate: f32,
    stays: [ArrayVec<Stay, 5>; 4],
    pub grips: Option<[Grip; 2]>,
}

type Stay = (Option<Contact>, [f32; 2]);

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Wall {
    pub body: Pin,
    face: (Vec3, [f32; 2], SupportId, [u32; 5]),
    pub distance: Spring<f32>,
    easing: (Vec3, Spring<f32>, Spring<Vec2>),
    pub velocity: Vec2,
    leans: (Spring<Vec2>, Spring<f32>),
    gait: (usize, [Clock; 5]),
    pub run: Option<Clock>,
    pub detour: f32,
}

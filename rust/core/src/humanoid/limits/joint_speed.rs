//! Holds each joint to a speed that a body can manage, whatever its goals do.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use crate::motion::Frame;
use crate::rig::{BodyDimensions, Limb, PoseGoals, Socket, Sockets};

/// A figure's limbs, solved.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SolvedJoints {
    sockets: [Frame; 4],
    /// Each limb's upper bone, lower bone, end, and fingertips or toes.
    turns: [[Quat; 4]; 4],
    /// Each elbow or knee, then each wrist or ankle.
    pub places: [[Vec3; 2]; 4],
    /// About the middle of the skull.
    pub head: Vec3,
    /// How far the trunk gave way to its limbs.
    pub shift: Vec3,
    /// Which limbs are too short for their goals.
    pub falls_short: [bool; 4],
}

impl SolvedJoints {
    pub fn of(figure: &PoseGoals, dims: &BodyDimensions) -> Self {
        let ends = figure.ends(dims);
        let Sockets { sockets, chest, shift, .. } = figure.sockets(dims, &ends);
        let solved = Limb::ALL.map(|limb| {
            let index = limb.index();
            sockets[index].solve(dims.limb(limb), ends[index].position, figure.limbs[index].swivel)
        });
        let turns = std::array::from_fn(|index| {
            let (limb, mut solved) = (Limb::ALL[index], solved[index]);
            figure.limbs[index].turn_end(limb, dims.limb(limb), ends[index].rotation, &mut solved);
            let (goal, end) = (&figure.limbs[index], solved.end_rotation);
            let curl = goal.bend * if limb.is_hand() { -1.0 } else { 1.0 - goal.relax };
            let tips = end * Quat::from_axis_angle(dims.limb(limb).pad.x(), curl);
            [solved.upper, solved.twisted_lower(0.5 * f32::from(limb.is_hand())), end, tips]
        });
        let places = solved.map(|solved| [solved.middle, solved.end]);
        let falls_short = [0, 1, 2, 3]
            .map(|limb| places[limb][1].distance(ends[limb].position) > 1e-3 * dims.height);
        let head = chest.point(dims.head.center);
        Self {
            sockets: sockets.map(|socket| socket.frame),
            turns,
            places,
            head,
            shift,
            falls_short,
        }
    }

    /// A shoulder or a hip joint.
    pub fn start(&self, limb: usize) -> Vec3 {
        self.sockets[limb].position
    }

    /// Chains through the trunk, each with its start: up the spine to the head, and across the shoulders
    /// and the hips. `center` is a place in the open.
    pub fn trunk(&self, center: Vec3) -> [(Vec3, [Vec3; 2]); 3] {
        let [shoulders, hips] = [0, 2].map(|left| [self.start(left), self.start(left + 1)]);
        [
            (center, [shoulders[0].midpoint(shoulders[1]), self.head]),
            (center, shoulders),
            (center, hips),
        ]
    }

    /// From a limb's start to its end.
    pub fn span(&self, limb: usize) -> f32 {
        self.sockets[limb].position.distance(self.places[limb][1])
    }

    /// How an elbow or knee moves for each radian of swivel.
    pub fn swing(&self, limb: Limb, dims: &BodyDimensions, swivel: f32) -> Vec3 {
        let [middle, end] = self.places[limb.index()];
        let socket = Socket { limb, frame: self.sockets[limb.index()] };
        (socket.solve(dims.limb(limb), end, swivel + 0.1).middle - middle) / 0.1
    }

    /// The most that one of a limb's bones has turned since `before`.
    fn turn_since(&self, before: &Self, limb: usize) -> f32 {
        let turn = |bone: usize| self.turns[limb][bone].dot(before.turns[limb][bone]).abs();
        2.0 * (0..4).map(turn).fold(1.0, f32::min).acos()
    }
}

/// The last tick's figure, and what it was solved to.
pub struct JointSpeedLimit<'a> {
    pub figure: &'a dyn Fn() -> PoseGoals,
    pub joints: &'a SolvedJoints,
    /// The limbs that were on their contacts then, and still are.
    pub held: [bool; 4],
}

impl JointSpeedLimit<'_> {
    /// In radians a second. It is 22° a frame at 60 Hz.
    pub const FASTEST: f32 = 23.0;
    /// The same for a joint that has struck something: 25°.
    pub const JOLTED: f32 = 26.5;

    /// Takes `figure` back toward the last one until no bone turns by much over `most`. A free
    /// limb lags by itself, and a held one makes the trunk lag. Says which limbs fell short.
    pub fn apply(
        &self,
        figure: &mut PoseGoals,
        dims: &BodyDimensions,
        most: f32,
    ) -> (SolvedJoints, [bool; 4]) {
        let mut joints = SolvedJoints::of(figure, dims);
        let mut lags = [false; 4];
        for _ in 0..12 {
            let shares: [f32; 4] =
                std::array::from_fn(|limb| (most / joints.turn_since(self.joints, limb)).min(1.0));
            if shares.iter().all(|&share| share > 0.9) {
                break;
            }
            let last = (self.figure)();
            let held_shares = shares.into_iter().zip(self.held).filter(|it| it.1).map(|it| it.0);
            let trunk = held_shares.fold(1.0, f32::min);
            if trunk <= 0.9 {
                *figure = last.lerp(figure, trunk);
                lags = self.held.map(|held| !held);
            } else {
                // The support may have moved since, and the last figure with it.
                let before = last.sockets(dims, &last.ends(dims)).sockets;
                for limb in (0..4).filter(|&limb| !self.held[limb] && shares[limb] < 1.0) {
                    let was = last.limbs[limb];
                    let carried = joints.sockets[limb] * before[limb].frame.local(was.pad);
                    figure.limbs[limb] =
                        was.moved_to(carried).lerp(&figure.limbs[limb], shares[limb]);
                    lags[limb] = true;
                }
            }
            joints = SolvedJoints::of(figure, dims);
        }
        (joints, lags)
    }
}

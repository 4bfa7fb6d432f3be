//! A figure that has jumped off a wall pushes until its legs are straight, and turns into its flight.

use std::ops::Range;

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use crate::motion::ease::{catch_up, inverse_lerp_clamped};
use crate::rig::{BodyDimensions, Limb, PoseGoals};

/// The shares of its length between which a limb stays on what it held.
const SPAN: Range<f32> = 0.5..0.975;
/// The most of its length that a limb gives in a sixtieth of a second, however fast the body goes.
const MOST_GIVE: f32 = 0.13;
/// How quickly the trunk and the limbs take up the flying pose, per second.
const RATES: [f32; 2] = [12.0, 7.5];
/// In flight, in radians: the lean into it, and the turn toward it of the hips, chest and head.
const LEAN: f32 = 0.7;
const TURNS: [f32; 3] = [0.55, 0.55, 0.9];
/// Where the leading hand and foot go: outward, up and back, in their own lengths.
const LEADING: [Vec3; 2] = [Vec3::new(0.75, 0.15, -0.1), Vec3::new(0.2, -0.45, -0.25)];

/// The same for the other hand, which swings across the chest.
const TRAILING_HAND: Vec3 = Vec3::new(0.15, -0.3, -0.58);

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FollowThrough {
    /// The level way of the jump, in figure space. It is zero where there was no jump.
    way: Vec3,
    /// The limbs that are still on what they held.
    clinging: [bool; 4],
    /// How much of the turn has been made.
    turned: f32,
}

impl FollowThrough {
    /// `velocity` is in figure space.
    pub fn new(velocity: Vec3, planted: [bool; 4]) -> Self {
        Self {
            way: velocity.with_y(0.0) / velocity.length().max(1e-3) * 1.4,
            clinging: planted,
            turned: 0.0,
        }
    }

    /// `figure` rides the body, which has gone by `moved` in figure space. With a body that the
    /// game holds still, nothing changes.
    pub fn step(&mut self, dims: &BodyDimensions, figure: &mut PoseGoals, moved: Vec3, delta: f32) {
        if self.way == Vec3::ZERO || moved.length() < 0.5 * delta {
            return;
        }
        let [trunk_share, share] = RATES.map(|rate| catch_up(rate * delta));
        let step = (1.0 - self.turned) * trunk_share;
        self.turned += step;
        let side = usize::from(self.way.x > 0.1);
        let [hips, chest, head] =
            TURNS.map(|turn| -Limb::HANDS[side].outward() * turn * self.way.length() * step);
        let turn = Quat::from_scaled_axis(Vec3::Y.cross(self.way) * LEAN * step)
            * Quat::from_rotation_y(hips);
        figure.hips.rotation = (turn * figure.hips.rotation).normalize();
        (figure.spine.y, figure.head.y) =
            (figure.spine.y + chest, (figure.head.y + head).clamp(-1.1, 1.1));
        for (limb, clings) in Limb::ALL.into_iter().zip(&mut self.clinging) {
            let (goal, own) = (&mut figure.limbs[limb.index()], dims.limb(limb));
            let span = goal.end(limb, own).position - dims.limb_start(limb, figure.hips);
            goal.pull = 0.0;
            if *clings {
                let moved = moved.clamp_length_max(MOST_GIVE * 60.0 * delta * own.length());
                let [was, is] = [span, span - moved].map(|span| span.length() / own.length());
                let stays =
                    inverse_lerp_clamped(was, is, is.clamp(SPAN.start.min(was), SPAN.end.max(was)));
                (goal.pad.position, *clings) = (goal.pad.position - moved * stays, stays >= 1.0);
                continue;
            }
            goal.relax += (1.0 - goal.relax) * share;
            let leads = limb.side() == side;
            if leads || limb.is_hand() {
                let reach =
                    if leads { LEADING[usize::from(!limb.is_hand())] } else { TRAILING_HAND };
                let reach = reach * Vec3::new(limb.outward(), 1.0, 1.0);
                goal.pad.position += (figure.hips.rotation * reach * own.length() - span) * share;
            }
        }
    }
}

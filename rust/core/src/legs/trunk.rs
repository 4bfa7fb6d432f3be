//! The body's height and tilt, which follow the feet on a spring.

use glam::{Mat2, Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::GaitInput;
use super::foot::Foot;
use crate::motion::{Frame, Spring, SpringTuning};
use crate::world::World;

/// The most that the body rises or sinks, as a share of a leg, and tilts, in radians.
const MOST_RISE: f32 = 0.2;
const MOST_TILT: f32 = 0.35;
/// The share of their height at rest that the hips keep above a ridge between the feet.
const CLEARANCE: f32 = 0.75;
/// Radians a second of tilt for each leg's length a second of speed gained, at a `lean` of 1.
const LEAN: f32 = 1.2;

/// In skeleton space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CreatureTrunk {
    rise: Spring<f32>,
    /// An axis, scaled by the angle.
    tilt: Spring<Vec3>,
    /// Takes the body from where it is carried to where it stands.
    pub shift: Frame,
    /// The same, one tick ago.
    pub previous: Frame,
}

impl CreatureTrunk {
    /// `input` has the body as it is carried. `gained` is this tick's change in its velocity.
    pub fn follow(&mut self, input: &GaitInput, world: &impl World, feet: &[Foot], gained: Vec3) {
        let (rig, style) = (input.rig, input.style);
        self.previous = self.shift;
        if rig.trunk_bone.is_none() {
            return;
        }
        let (mut rise, mut tilt) = (0.0, Vec3::ZERO);
        // Legs in a plane hold an upright body, whichever side of it the ground is on.
        if input.can_plant && input.plane.is_none() {
            let (height, slope) = ground(input, world, feet);
            rise = keep_clear(input, world, height.clamp(-MOST_RISE, MOST_RISE) * rig.size);
            tilt = slope.cross(rig.up).clamp_length_max(MOST_TILT);
            let gained = input.body.rotation.inverse() * gained / (input.body.scale * rig.size);
            self.tilt.velocity += gained.clamp_length_max(1.0).cross(rig.up) * LEAN * style.lean;
        }
        let tuning = SpringTuning::new(style.body_frequency, style.body_damping);
        let rise = self.rise.step(rise, tuning, input.delta);
        let tilt = self.tilt.step(tilt, tuning, input.delta).clamp_length_max(MOST_TILT);
        let turn = Quat::from_scaled_axis(tilt);
        self.shift = Frame::new(rig.hips + rig.up * rise - turn * rig.hips, turn);
    }

    /// Whether it rises and tilts more slowly than this, and is not just turning back.
    pub fn is_slower(&self, speed: f32, turning: f32) -> bool {
        const TICK: f32 = 1.0 / 60.0;
        self.rise.velocity.abs() < speed
            && self.tilt.velocity.length() < turning
            && self.shift.position.abs_diff_eq(self.previous.position, speed * TICK)
            && self.shift.rotation.abs_diff_eq(self.previous.rotation, turning * TICK)
    }
}

fn crouch(input: &GaitInput) -> f32 {
    input.style.crouch.max(input.rig.least_crouch)
}

/// The plane that the body should stand over: its height in legs, and its uphill gradient.
fn ground(input: &GaitInput, world: &impl World, feet: &[Foot]) -> (f32, Vec3) {
    let (rig, style) = (input.rig, input.style);
    let (x, y) = rig.up.any_orthonormal_pair();
    // A little of the identity keeps two feet, which span no plane, from tipping it sideways.
    let mut spread = Mat2::IDENTITY * 0.02 * feet.len() as f32;
    let (mut height, mut moment) = (0.0, Vec2::ZERO);
    for (leg, foot) in rig.legs.iter().zip(feet) {
        let offset = (leg.pad - rig.center) / rig.size;
        let offset = Vec2::new(offset.dot(x), offset.dot(y));
        spread += Mat2::from_cols(offset * offset.x, offset * offset.y);
        let Some((point, airborne)) = foot.footing(world, input.body) else {
            // Or a straight leg that hangs just short of the ground would never come to it.
            height -= rig.least_crouch;
            continue;
        };
        let above = (input.body.local_point(point) - leg.pad).dot(rig.up) / rig.size;
        let sag = 2.0 * style.bob * airborne;
        height += above * style.follow_height - sag - crouch(input);
        moment += offset * (above * style.follow_tilt - sag);
    }
    let slope = spread.inverse() * moment;
    (height / feet.len() as f32, x * slope.x + y * slope.y)
}

/// Feet on both sides of a ridge are low, but the body cannot sink through it.
fn keep_clear(input: &GaitInput, world: &impl World, rise: f32) -> f32 {
    let rig = input.rig;
    let height = (rig.hips - rig.center).dot(rig.up);
    if rise + crouch(input) * rig.size > -0.15 * height {
        return rise;
    }
    let lowest_rise = |point: Vec3| {
        let height = (point - rig.center).dot(rig.up);
        let least = (CLEARANCE * height - crouch(input) * rig.size).max(0.0);
        let lowest = point + rig.up * (rise - least);
        let hit = world.ray(input.body.point(point), input.body.point(lowest))?;
        Some((rise + (input.body.local_point(hit.point) - lowest).dot(rig.up)).min(0.0))
    };
    let points = rig.legs.iter().map(|leg| leg.root).chain([rig.hips]);
    points.filter_map(lowest_rise).fold(rise, f32::max)
}

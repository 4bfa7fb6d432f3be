//! Where the trunk and the body are at each moment of a mantle. All of it is in the lip's space.

use std::f32::consts::FRAC_PI_2;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::edge::Stand;
use crate::climb::Context;
use crate::humanoid::KeyPose;
use crate::humanoid::posture::TrunkFit;
use crate::motion::Frame;
use crate::motion::ease::{lerp, smooth, smoothstep};

/// The moments of the move, from hanging at 0 to standing at 1.
pub const PULLED: f32 = 0.22;
pub const PRESSED: f32 = 0.44;
pub const FOOT_UP: f32 = 0.62;
pub const CROUCHED: f32 = 0.8;
const KEYS: [f32; 6] = [0.0, PULLED, PRESSED, FOOT_UP, CROUCHED, 1.0];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Path {
    hips: [Vec3; 6],
    /// How far the trunk leans ahead, turns to the left and rolls to the left.
    leans: [Vec3; 6],
    /// The body's centre before the wall and at the end, and the moments between which it rises.
    body: [Vec3; 2],
    rise: [f32; 2],
    is_vault: bool,
    /// The height of the ground before the wall.
    pub floor: f32,
}

pub struct PathJob {
    pub stand: Stand,
    /// The body's centre before the wall, and the moment at which it leaves there.
    pub shaft: Vec3,
    pub start: f32,
    /// Where the hips hang, if that is known.
    pub hang: Option<Frame>,
    pub floor: f32,
    /// 1 where the right foot leads and -1 where the left does.
    pub lead: f32,
    /// 1 where the hands go to the top, and less for a mere step.
    pub stoop: f32,
    /// The least Z of the middle of the head, for a wall that stands behind the top.
    pub headway: f32,
}

impl PathJob {
    pub fn solve(&self, cx: &Context) -> Path {
        let (keys, is_vault) = match self.stand.thickness {
            Some(thickness) => (self.vault(cx, thickness), true),
            None => (self.mantle(cx), false),
        };
        let risen = if is_vault { FOOT_UP - 0.04 } else { (self.start + 0.25).max(0.66) };
        Path {
            hips: keys.map(|key| key.0),
            leans: keys.map(|key| key.1),
            body: [self.shaft, self.stand.feet + Vec3::Y * cx.body.height() / 2.0],
            rise: [self.start, risen],
            is_vault,
            floor: self.floor,
        }
    }

    fn mantle(&self, cx: &Context) -> [(Vec3, Vec3); 6] {
        let (dims, feet, lead) = (cx.dims, self.stand.feet, self.lead);
        let (arm, leg, trunk) = (dims.arm(), dims.leg(), dims.trunk());
        let under = |y: f32, z: f32, lean: f32| {
            let hips = Vec3::new(0.0, y - trunk * lean.cos(), z + trunk * lean.sin());
            (hips.with_z(hips.z.max(1.2 * dims.belly.radius)), Vec3::X * lean)
        };
        let key = KeyPose::braced(dims);
        let hang = match self.hang {
            Some(hips) => (hips.position, Vec3::X * -hips.y().z.asin()),
            None => under(-key.shoulder_drop, key.shoulder_out, 0.22),
        };
        let pulled = under(0.1 * arm, (0.44 * arm).max(1.1 * dims.chest.radius), 0.3);
        let pressed = under(0.84 * arm, 0.02 * arm, 0.62);
        let ankle = dims.limbs[2].end.y;
        let height = lerp(0.56, 0.36, self.stoop) * leg + ankle;
        let hips = Vec3::new(-0.08 * lead * leg, height.max(pressed.0.y), 0.24 * leg);
        // The trunk bows until the arms reach the top.
        let bow = ((0.94 * arm - hips.y) / trunk).clamp(0.2, 0.8).acos() * self.stoop.max(0.35);
        let crouched = Vec3::new(0.0, 0.66 * leg + ankle, 0.0) + 0.4 * feet;
        [
            hang,
            pulled,
            self.mind_head(cx, pressed.0, pressed.1 * self.stoop.max(0.5)),
            self.mind_head(cx, hips, Vec3::new(bow, -0.15 * lead, 0.1 * lead)),
            self.mind_head(cx, crouched, Vec3::new(0.62 * bow, 0.0, 0.0)),
            (feet + dims.hips - Vec3::Y * 0.06 * leg, Vec3::X * 0.08),
        ]
    }

    /// Before a wall the hips stay back, and the trunk bows less.
    fn mind_head(&self, cx: &Context, hips: Vec3, lean: Vec3) -> (Vec3, Vec3) {
        /// How much farther than the trunk the head leans, as the spine curls.
        const CURL: f32 = 1.15;
        let length = cx.dims.head.center.distance(cx.dims.hips);
        let excess = self.headway - (hips.z - length * (CURL * lean.x).min(FRAC_PI_2).sin());
        if excess <= 0.0 {
            return (hips, lean);
        }
        let hips = hips + Vec3::Z * (0.5 * excess).min(0.15 * cx.dims.leg());
        let most = ((hips.z - self.headway) / length).min(1.0).asin() / CURL;
        (hips, lean.with_x(lean.x.min(most)))
    }

    /// The weight goes over one hand, and the legs swing past on the other side.
    fn vault(&self, cx: &Context, thickness: f32) -> [(Vec3, Vec3); 6] {
        let (dims, feet, lead) = (cx.dims, self.stand.feet, self.lead);
        let leg = dims.leg();
        // A head that is still below the top has to keep its distance.
        let is_low =
            smoothstep(0.0, -dims.head.radius, self.floor + dims.shoulders().y - 0.25 * leg);
        let out = (0.6 * leg).max(is_low * (0.4 * dims.trunk() + dims.head.radius));
        let before = Vec3::new(0.0, self.floor + dims.hips.y - 0.25 * leg, out);
        let over = (0.5 * leg + dims.limbs[2].end.y).max(before.y + 0.3 * leg);
        let aside = 0.2 * leg * lead;
        let down = (feet.y + dims.hips.y - 0.1 * leg).midpoint(over);
        [
            (before, Vec3::X * 0.3),
            (before, Vec3::X * 0.4),
            (
                Vec3::new(0.5 * aside, lerp(before.y, over, 0.8), 0.6 * out),
                Vec3::new(0.85, 0.2 * lead, 0.35 * lead),
            ),
            (Vec3::new(aside, over, -thickness / 2.0), Vec3::new(0.55, 0.3 * lead, 0.75 * lead)),
            (Vec3::new(0.5 * aside, down, 0.75 * feet.z), Vec3::new(0.15, 0.1 * lead, 0.25 * lead)),
            (feet + dims.hips - Vec3::Y * 0.22 * leg, Vec3::X * 0.3),
        ]
    }
}

impl Path {
    pub fn lean(&self, moment: f32) -> Vec3 {
        through(&self.leans, moment)
    }

    pub fn trunk(&self, cx: &Context, moment: f32) -> TrunkFit {
        let hips = through(&self.hips, moment);
        let lowest = self.floor + cx.dims.hips.y - 0.3 * cx.dims.leg();
        let hips = if moment < FOOT_UP { hips.with_y(hips.y.max(lowest)) } else { hips };
        TrunkFit::bowed(hips, self.lean(moment), smoothstep(0.0, PULLED, moment))
    }

    pub fn hips(&self, cx: &Context, moment: f32) -> Frame {
        self.trunk(cx, moment).hips
    }

    pub fn body(&self, half_height: f32, moment: f32) -> Vec3 {
        let ([from, to], [start, risen]) = (self.body, self.rise);
        let crest = to.y.max(half_height * 1.01);
        let (across, falling) = if self.is_vault { (0.9, 0.82) } else { (1.0, 0.9) };
        let height = lerp(from.y, crest, smoothstep(start, risen, moment));
        let level = from.lerp(to, smoothstep(risen - 0.06, across, moment));
        level.with_y(lerp(height, to.y, smoothstep(falling, 1.0, moment)))
    }
}

/// A smooth curve through one value for each of [`KEYS`], at rest at both ends.
fn through(values: &[Vec3; 6], moment: f32) -> Vec3 {
    let slope = |key: usize| match key {
        1..=4 => (values[key + 1] - values[key - 1]) / (KEYS[key + 1] - KEYS[key - 1]),
        _ => Vec3::ZERO,
    };
    let key = KEYS[1..5].partition_point(|&key| key < moment);
    let span = KEYS[key + 1] - KEYS[key];
    let t = ((moment - KEYS[key]) / span).clamp(0.0, 1.0);
    let bend = (slope(key) * (1.0 - t) - slope(key + 1) * t) * span * t * (1.0 - t);
    values[key].lerp(values[key + 1], smooth(t)) + bend
}

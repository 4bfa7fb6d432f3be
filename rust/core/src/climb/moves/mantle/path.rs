//! Where the trunk and the body are at each moment of a mantle. All of it is in the lip's space.

use std::f32::consts::FRAC_PI_2;

use glam::{Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::edge::Stand;
use super::style;
use crate::climb::Context;
use crate::humanoid::KeyPose;
use crate::humanoid::posture::TrunkFit;
use crate::motion::ease::{inverse_lerp_clamped, lerp, smoothstep};
use crate::motion::{Frame, Spline};
use crate::rig::Limb;

/// The moments of a climb, from hanging at 0 to standing at 1.
pub const PULLED: f32 = 0.28;
pub const PRESSED: f32 = 0.49;
pub const FOOT_UP: f32 = 0.65;
pub const CROUCHED: f32 = 0.81;

/// The way in which it gets over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Manner {
    Climb,
    Vault,
    Step,
}

/// The hips, and how far the trunk leans ahead, turns to the left and rolls to the left.
pub type Key = (Vec3, Vec3);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Path {
    pub manner: Manner,
    moments: [f32; 6],
    hips: [Vec3; 6],
    leans: [Vec3; 6],
    /// How far the hips go in a moment, at the start and at the end.
    run: [Vec3; 2],
    /// The body's centre before the wall and at the end.
    body: [Vec3; 2],
    /// Of what is vaulted.
    thickness: f32,
    lead: Limb,
    /// The height of the ground before the wall.
    pub floor: f32,
    start: f32,
}

pub struct PathJob {
    pub manner: Manner,
    pub stand: Stand,
    /// The body's centre before the wall, and the moment at which it leaves there.
    pub from: Vec3,
    pub start: f32,
    /// How far a run would take it in the time of the whole path.
    pub run: Vec3,
    /// Where the hips hang, if that is known.
    pub hang: Option<Frame>,
    pub floor: f32,
    /// The foot that comes up first.
    pub lead: Limb,
    /// 1 where the hands go to the top, and less where it is too low for that.
    pub stoop: f32,
    /// The least Z of the middle of the head, for a wall that stands behind the top.
    pub headway: f32,
}

impl PathJob {
    pub fn solve(&self, cx: &Context) -> Path {
        let Self { manner, lead, floor, start, .. } = *self;
        let (moments, keys) = match manner {
            Manner::Climb => ([0.0, PULLED, PRESSED, FOOT_UP, CROUCHED, 1.0], self.climb(cx)),
            Manner::Vault => self.vault(cx),
            Manner::Step => self.step(cx),
        };
        let hips = keys.map(|key| key.0);
        // A steeper slope than this would take the curve past its next key.
        let run = [0, 4].map(|key| {
            let chord = (hips[key + 1] - hips[key]).with_y(0.0) / (moments[key + 1] - moments[key]);
            self.run.clamp_length_max(2.0 * chord.length())
        });
        let body = [self.from, self.stand.feet + Vec3::Y * cx.body.height() / 2.0];
        let thickness = self.stand.thickness.unwrap_or(f32::MAX);
        Path {
            manner,
            moments,
            hips,
            leans: keys.map(|key| key.1),
            run,
            body,
            thickness,
            lead,
            floor,
            start,
        }
    }

    fn climb(&self, cx: &Context) -> [Key; 6] {
        let (dims, feet, lead) = (cx.dims, self.stand.feet, self.lead.outward());
        let (arm, leg, trunk) = (dims.arm(), dims.leg(), dims.trunk());
        let under = |y: f32, z: f32, lean: f32| {
            let hips = Vec3::new(0.0, y - trunk * lean.cos(), z + trunk * lean.sin());
            (hips.with_z(hips.z.max(1.2 * dims.belly.radius)), Vec3::X * lean)
        };
        let key = KeyPose::pulled(dims);
        let hang = match self.hang {
            Some(hips) => (hips.position, Vec3::X * -hips.y().z.asin()),
            None => under(-1.4 * key.shoulder_drop, key.shoulder_out, 0.22),
        };
        let pulled = under(0.2 * arm, (0.3 * arm).max(1.1 * dims.chest.radius), 0.52);
        let pressed = under(0.9 * arm, -0.06 * arm, 0.74);
        let ankle = dims.limbs[2].end.y;
        let height = lerp(0.56, 0.48, self.stoop) * leg + ankle;
        let hips = Vec3::new(-0.08 * lead * leg, height.max(pressed.0.y), 0.24 * leg);
        // The trunk bows until the arms reach the top.
        let bow = ((0.88 * arm - hips.y) / trunk).clamp(0.34, 0.8).acos() * self.stoop.max(0.35);
        let crouched = Vec3::new(0.0, 0.66 * leg + ankle, 0.0) + 0.4 * feet;
        [
            hang,
            (pulled.0, pulled.1.with_z(0.08 * lead)),
            self.mind_head(cx, pressed.0, pressed.1.with_z(-0.06 * lead) * self.stoop.max(0.5)),
            self.mind_head(cx, hips, Vec3::new(bow, -0.15 * lead, 0.2 * lead)),
            self.mind_head(cx, crouched, Vec3::new(0.62 * bow, 0.0, 0.0)),
            (feet + dims.hips - Vec3::Y * 0.06 * leg, Vec3::X * 0.08),
        ]
    }

    /// Before a wall the hips stay back, and the trunk bows less.
    pub fn mind_head(&self, cx: &Context, hips: Vec3, lean: Vec3) -> Key {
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
}

impl Path {
    /// How far it is from its first key to its last.
    pub fn share(&self, moment: f32) -> f32 {
        inverse_lerp_clamped(self.moments[0], 1.0, moment)
    }

    /// The moment at such a share.
    pub fn moment(&self, share: f32) -> f32 {
        lerp(self.moments[0], 1.0, share)
    }

    fn place(&self, moment: f32) -> Vec3 {
        Spline { times: &self.moments, values: &self.hips, end_slopes: self.run }.at(moment)
    }

    pub fn trunk(&self, cx: &Context, moment: f32) -> TrunkFit {
        let (hips, lean) = (self.place(moment), Spline::new(&self.moments, &self.leans).at(moment));
        if self.manner != Manner::Climb {
            return TrunkFit::bowed(hips, lean, 1.0);
        }
        let lowest = self.floor + cx.dims.hips.y - 0.3 * cx.dims.leg();
        let hips = if moment < FOOT_UP { hips.with_y(hips.y.max(lowest)) } else { hips };
        TrunkFit::bowed(hips, lean, smoothstep(0.0, PULLED, moment))
    }

    pub fn hips(&self, cx: &Context, moment: f32) -> Frame {
        self.trunk(cx, moment).hips
    }

    /// See [`PostureGoal::loose`](crate::humanoid::PostureGoal::loose).
    pub fn reach(&self, limb: Limb, moment: f32) -> Vec4 {
        let table = match self.manner {
            Manner::Climb => &style::CLIMB,
            Manner::Vault => &style::VAULT,
            Manner::Step => &style::STEP,
        };
        let row =
            table[2 * usize::from(!limb.is_hand()) + usize::from(limb.side() != self.lead.side())];
        let keys =
            row.map(|[x, y, z]| Vec4::new(x * self.lead.outward(), y, z, f32::from(y != 0.0)));
        let reach = Spline::new(&self.moments, &keys).at(moment);
        (reach.truncate() / reach.w.max(0.1)).extend(reach.w.clamp(0.0, 1.0))
    }

    /// The height that loose feet stay above.
    pub fn underfoot(&self, cx: &Context, moment: f32) -> f32 {
        let (share, end) = (self.share(moment), self.body[1].y - cx.body.height() / 2.0);
        match self.manner {
            Manner::Climb => self.floor,
            Manner::Vault => {
                lerp(self.floor * smoothstep(0.52, 0.3, share), end, smoothstep(0.66, 0.9, share))
            }
            Manner::Step => lerp(self.floor, end, smoothstep(0.5, 0.74, share)),
        }
    }

    /// The body's centre. It rises before it goes in, so that it never cuts the lip.
    pub fn body(&self, cx: &Context, moment: f32) -> Vec3 {
        let ([from, to], half) = (self.body, cx.body.height() / 2.0);
        let crest = to.y.max(half * 1.01);
        if self.manner == Manner::Climb {
            let risen = (self.start + 0.25).max(FOOT_UP + 0.03);
            let height = lerp(from.y, crest, smoothstep(self.start, risen, moment));
            let level = from.lerp(to, smoothstep(risen - 0.06, 1.0, moment));
            return level.with_y(lerp(height, to.y, smoothstep(0.9, 1.0, moment)));
        }
        // It keeps pace with the hips, and its round bottom rolls over the lip.
        let (share, radius) = (self.share(moment), cx.body.inner_radius.min(half));
        let gone = inverse_lerp_clamped(self.hips[0].z, self.hips[5].z, self.place(moment).z);
        let (mut place, falling) =
            (from.lerp(to, gone), if self.manner == Manner::Vault { 0.6 } else { 0.9 });
        place.y = lerp(
            lerp(from.y, crest, smoothstep(0.03, 0.5, share)),
            to.y,
            smoothstep(falling, 1.0, share),
        );
        let clear_of = |gap: f32| (radius * radius - gap.clamp(0.0, radius).powi(2)).sqrt();
        if share < 0.5 {
            place.z = place.z.max(clear_of(place.y - half + radius).min(from.z));
        } else if -place.z - self.thickness < radius && self.manner == Manner::Vault {
            place.y = place.y.max(half - radius + clear_of(-place.z - self.thickness));
        }
        place
    }
}

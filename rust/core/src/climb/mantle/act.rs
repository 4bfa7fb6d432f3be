//! Plays a mantle.

use glam::{Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::path::{FOOT_UP, PRESSED, PULLED, Path};
use super::steps::{Stays, arc};
use crate::climb::activity::{Act, Change, Limbs};
use crate::climb::ledge::{Grip, settle_on};
use crate::climb::placement::Placement;
use crate::climb::{ClimbState, Context, Refusal, Release, loose};
use crate::holds::Hold;
use crate::motion::ease::{lerp, window};
use crate::motion::{Clock, Frame, upright};
use crate::rig::Limb;
use crate::world::{Pin, SupportId};

/// The numbers are public constants: only ever append.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MantleKind {
    Low = 0,
    High = 1,
    Vault = 2,
}

/// How far a mantle has got.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MantleStatus {
    pub kind: MantleKind,
    /// Upright, with +Z away from the wall.
    pub lip: Frame,
    pub support: SupportId,
    /// Of the lip above the feet, at the start.
    pub height: f32,
    /// On the path from hanging at 0 to standing at 1.
    pub moment: f32,
    /// Where the soles will be at the end.
    pub stand: Vec3,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mantle {
    pub(super) kind: MantleKind,
    pub(super) height: f32,
    pub(super) lip: Pin,
    pub(super) path: Path,
    /// It starts outside 0..1 by the time that the way in takes.
    pub(super) moment: f32,
    /// Moments a second; negative when lowering.
    pub(super) rate: f32,
    /// What is still to come for each limb, in the order of play. It is on, or going to, the first.
    pub(super) stays: [Stays; 4],
    /// What a lowering ends on.
    pub(super) grips: Option<[Grip; 2]>,
}

impl Mantle {
    /// `None` for a lowering.
    pub fn status(&self, cx: &Context) -> Option<MantleStatus> {
        let (lip, half) = (self.space(), cx.body.height() / 2.0);
        (self.rate > 0.0).then(|| MantleStatus {
            kind: self.kind,
            lip,
            support: self.support(),
            height: self.height,
            moment: self.moment.clamp(0.0, 1.0),
            stand: lip.point(self.path.body(half, 1.0) - Vec3::Y * half),
        })
    }

    /// The unclamped moment, the rate, and the floor's height from the lip.
    pub fn timing(&self) -> (f32, f32, f32) {
        (self.moment, self.rate, self.path.floor)
    }

    fn space(&self) -> Frame {
        Frame::new(self.lip.frame.position, upright(self.lip.frame.z()))
    }

    fn send_on(&mut self, cx: &Context, limb: Limb, limbs: &mut Limbs) {
        let (space, stays) = (self.space(), &mut self.stays[limb.index()]);
        let [arrives, leaves] = if self.rate > 0.0 { [0, 1] } else { [1, 0] };
        if stays.len() < 2 || (self.moment - stays[0].during[leaves]) * self.rate < 0.0 {
            return;
        }
        stays.remove(0);
        let (mut next, moment) = (stays[0].contact, stays[0].during[arrives]);
        next.take_if(|contact| !contact.follow(cx.world));
        let effector = &mut limbs.effectors[limb.index()];
        let hips = space * self.path.hips(cx, moment);
        let to = next.map_or_else(|| loose::below(cx, limb, hips), |contact| contact.position());
        let [from, to] = [effector.goal.pad.position, to].map(|end| space.local_point(end));
        let arc = arc(
            cx,
            limb,
            from,
            to,
            (self.kind == MantleKind::Vault).then(|| self.path.lean(FOOT_UP).z.signum()),
        );
        let time = ((moment - self.moment) / self.rate).max(cx.timed(0.12));
        effector.send(cx.world, next, Clock::start(0.0, time), space.rotation * arc);
        // While it turns round to the edge, its feet turn with it.
        effector.is_carried = self.moment > 1.0;
    }
}

impl Act for Mantle {
    fn state(&self) -> ClimbState {
        if self.rate > 0.0 { ClimbState::Mantling } else { ClimbState::Lowering }
    }

    fn support(&self) -> SupportId {
        self.lip.support()
    }

    fn advance(
        &mut self,
        cx: &Context,
        _: Vec2,
        limbs: &mut Limbs,
        delta: f32,
    ) -> Result<(), Release> {
        if !self.lip.follow(cx.world) {
            return Err(Release::HoldLost);
        }
        if self.lip.frame.y().y < 0.5 {
            return Err(Release::HoldTipped);
        }
        self.moment += self.rate * delta;
        Limb::ALL.into_iter().for_each(|limb| self.send_on(cx, limb, limbs));
        Ok(())
    }

    fn decide(
        &mut self,
        cx: &Context,
        _: Vec2,
        _: &mut Limbs,
        _: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        let leave = |reason| Change::Leave(reason, Vec3::ZERO);
        let body = self.space().point(self.path.body(cx.body.height() / 2.0, self.moment));
        Ok(match self.grips {
            _ if cx.is_crushed(body) => Some(leave(Release::Crushed)),
            Some(grips) if self.moment <= 0.0 => {
                Some(settle_on(cx, grips).map_or(leave(Release::HoldLost), Change::Enter))
            }
            None if self.moment >= 1.0 => Some(leave(Release::Mantled)),
            _ => None,
        })
    }

    fn place(&self, cx: &Context) -> Placement {
        let (space, moment) = (self.space(), self.moment);
        let (hips, lean) = (self.path.hips(cx, moment), self.path.lean(moment));
        let over = window(PULLED, PRESSED, moment);
        // The eyes go from the lip to where the feet will stand, and then ahead.
        let gaze = lerp(0.45, -0.3, window(0.0, PRESSED, moment)) * window(1.0, FOOT_UP, moment);
        let elbows = lerp(0.2, 0.55, window(0.0, PULLED, moment)) - 0.45 * over;
        let knees = lerp(0.55, 0.15, window(FOOT_UP, 1.0, moment));
        let floor = if hips.position.z > 0.0 || self.kind != MantleKind::Vault {
            self.path.floor
        } else {
            f32::MIN
        };
        Placement {
            pivot: space,
            body: space * Frame::at(self.path.body(cx.body.height() / 2.0, moment)),
            hips: space * hips,
            spine: self.path.spine(moment),
            head: Vec3::new((gaze + lean.x).min(0.7), -lean.y, -0.6 * lean.z),
            swivels: Vec4::new(elbows, elbows, knees, knees),
            room: 0.3 * cx.build.arm() * over,
            brace: 0.7,
            floor: space.position.y + floor,
            upright: 1.0,
        }
    }
}

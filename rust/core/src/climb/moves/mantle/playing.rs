//! Plays a mantle.

use glam::{Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::CourseRecord;
use super::path::{FOOT_UP, PRESSED, PULLED, Path};
use super::steps::{Stays, arc};
use crate::climb::ledge::Grip;
use crate::climb::moves::{Departure, Move, Outcome};
use crate::climb::transitions::Trigger;
use crate::climb::{ClimbState, Context, Refusal, Release};
use crate::holds::Hold;
use crate::humanoid::{Contacts, PostureGoal, loose};
use crate::motion::ease::{lerp, smoothstep};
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
    pub(super) course: CourseRecord,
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
            height: self.course.height,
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

    fn send_on(&mut self, cx: &Context, limb: Limb, contacts: &mut Contacts) {
        let (space, stays) = (self.space(), &mut self.stays[limb.index()]);
        let [arrives, leaves] = if self.rate > 0.0 { [0, 1] } else { [1, 0] };
        if stays.len() < 2 || (self.moment - stays[0].during[leaves]) * self.rate < 0.0 {
            return;
        }
        stays.remove(0);
        let (mut next, moment) = (stays[0].contact, stays[0].during[arrives]);
        next.take_if(|contact| !contact.follow(cx.world));
        let effector = &mut contacts.effectors[limb.index()];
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

impl Move for Mantle {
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
        contacts: &mut Contacts,
        delta: f32,
    ) -> Result<(), Release> {
        if !self.lip.follow(cx.world) {
            return Err(Release::HoldLost);
        }
        if self.lip.frame.y().y < 0.5 {
            return Err(Release::HoldTipped);
        }
        self.moment += self.rate * delta;
        Limb::ALL.into_iter().for_each(|limb| self.send_on(cx, limb, contacts));
        Ok(())
    }

    fn decide(&mut self, cx: &Context, _: Vec2, _: &mut Contacts, _: &mut Vec<Hold>) -> Outcome {
        let body = self.space().point(self.path.body(cx.body.height() / 2.0, self.moment));
        match self.grips {
            _ if cx.is_crushed(body) => Outcome::Ends(Release::Crushed, Vec3::ZERO),
            Some(_) if self.moment <= 0.0 => Outcome::offer(Trigger::Finished),
            None if self.moment >= 1.0 => Outcome::Ends(Release::Mantled, Vec3::ZERO),
            _ => Outcome::Continues,
        }
    }

    fn stay(&mut self, _: &Context, _: Vec2, _: Option<Refusal>) -> Outcome {
        Outcome::Ends(Release::HoldLost, Vec3::ZERO)
    }

    fn departure(&self, cx: &Context, contacts: &Contacts) -> Departure {
        Departure { grips: self.grips, ..Departure::from_posture(&self.posture(cx), contacts) }
    }

    fn intent(&self, _: Vec2) -> Vec2 {
        Vec2::ZERO
    }

    fn posture(&self, cx: &Context) -> PostureGoal {
        let (space, moment) = (self.space(), self.moment);
        let trunk = self.path.trunk(cx, moment);
        let over = smoothstep(PULLED, PRESSED, moment);
        // The eyes go from the lip to where the feet will stand, and then ahead.
        let gaze =
            lerp(0.45, -0.3, smoothstep(0.0, PRESSED, moment)) * smoothstep(1.0, FOOT_UP, moment);
        let elbows = lerp(0.2, 0.55, smoothstep(0.0, PULLED, moment)) - 0.45 * over;
        let knees = lerp(0.55, 0.15, smoothstep(FOOT_UP, 1.0, moment));
        let floor = if trunk.hips.position.z > 0.0 || self.kind != MantleKind::Vault {
            self.path.floor
        } else {
            f32::MIN
        };
        let body = space * Frame::at(self.path.body(cx.body.height() / 2.0, moment));
        PostureGoal {
            look: Vec3::X * gaze,
            swivels: Vec4::new(elbows, elbows, knees, knees),
            room: 0.3 * cx.dims.arm() * over,
            brace: 0.7,
            floor: space.position.y + floor,
            upright: 1.0,
            ..PostureGoal::new(space, body, space, &trunk)
        }
    }
}

//! Plays a mantle.

use glam::{Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::path::{CROUCHED, FOOT_UP, Manner, PRESSED, PULLED, Path};
use super::steps::{Stays, arc};
use super::{CourseRecord, style};
use crate::climb::ledge::Grip;
use crate::climb::moves::{Departure, Move, Outcome};
use crate::climb::transitions::Trigger;
use crate::climb::{ClimbState, Context, Refusal, Release};
use crate::holds::Hold;
use crate::humanoid::{Contact, Contacts, PostureGoal, foothold, loose};
use crate::motion::ease::{lerp, smoothstep};
use crate::motion::{Clock, Frame, upright};
use crate::rig::Limb;
use crate::world::{Pin, SupportId};

/// The moment at which a lowering hangs by its hands. The hang takes the rest of the drop.
const LOWERED: f32 = 0.12;
/// How long before its end a mantle starts to keep what is pressed, in seconds.
const LATE: f32 = 0.6;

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
    /// The hang at the foot of the path, if it starts or ends in one.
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
            stand: lip.point(self.path.body(cx, 1.0) - Vec3::Y * half),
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
        let is_spent = |contact: &Contact| {
            let soon = space * self.path.hips(cx, self.moment + 0.02 * self.rate);
            !limb.is_hand()
                && self.rate > 0.0
                && foothold::stretch(cx, limb, soon, &contact.goal) > 0.95
        };
        let is_due = || (self.moment - stays[0].during[leaves]) * self.rate >= 0.0;
        let has_begun = self.moment > self.path.moment(0.0) && self.course.hang.is_some();
        if stays.len() < 2
            || !(is_due()
                || has_begun && contacts.effectors[limb.index()].planted().is_some_and(is_spent))
        {
            return;
        }
        stays.remove(0);
        let (mut next, moment) = (stays[0].contact, stays[0].during[arrives]);
        next.take_if(|contact| !contact.follow(cx.world));
        let effector = &mut contacts.effectors[limb.index()];
        let hips = space * self.path.hips(cx, moment);
        let to = next.map_or_else(|| loose::below(cx, limb, hips), |contact| contact.position());
        let [from, to] = [effector.goal.pad.position, to].map(|end| space.local_point(end));
        let arc = if next.is_none() && effector.next.is_none() {
            Vec3::ZERO
        } else if self.path.manner == Manner::Climb || limb.is_hand() {
            arc(cx, limb, from, to)
        } else {
            Vec3::Y * 0.12 * cx.dims.leg() * f32::from(next.is_some())
        };
        let time = ((moment - self.moment) / self.rate).max(cx.timed(0.12));
        effector.send(cx.world, next, Clock::start(0.0, time), space.rotation * arc);
        // While it turns round to the edge, its feet turn with it.
        effector.is_carried = self.rate < 0.0 && moment > FOOT_UP && !limb.is_hand();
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
        let was_at = self.lip.frame.position;
        if !self.lip.follow(cx.world) {
            return Err(Release::HoldLost);
        }
        // Feet cannot stay on ground that the ledge is going past.
        if self.rate > 0.0
            && self.course.hang.is_none()
            && self.lip.frame.position.distance(was_at) > 1e-4
        {
            for stay in self.stays[2..]
                .iter_mut()
                .filter_map(|stays| stays.first_mut())
                .filter(|it| it.during[0] == f32::MIN)
            {
                stay.during[1] = stay.during[1].min(self.moment + 0.1 * self.rate);
            }
        }
        if self.lip.frame.y().y < 0.5 {
            return Err(Release::HoldTipped);
        }
        self.moment += self.rate * delta;
        Limb::ALL.into_iter().for_each(|limb| self.send_on(cx, limb, contacts));
        Ok(())
    }

    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        _: &mut Contacts,
        _: &mut Vec<Hold>,
    ) -> Outcome {
        if cx.is_crushed(self.space().point(self.path.body(cx, self.moment))) {
            Outcome::Ends(Release::Crushed, Vec3::ZERO)
        } else if self.rate < 0.0 && self.moment <= LOWERED {
            Outcome::offer(Trigger::Finished)
        } else if self.rate > 0.0 && self.moment >= 1.0 {
            let kept = if self.path.manner == Manner::Climb { 0.0 } else { style::KEPT_SPEED };
            Outcome::Ends(Release::Mantled, self.space().rotation * self.course.velocity * kept)
        } else if self.rate > 0.0 && self.moment < PRESSED && input.y < -0.5 && self.grips.is_some()
        {
            Outcome::offer(Trigger::Retreat)
        } else {
            Outcome::Continues
        }
    }

    fn keeps_presses(&self) -> bool {
        self.rate < 0.0 || 1.0 - self.moment < (LATE * self.rate).min(0.6)
    }

    fn stay(&mut self, _: &Context, _: Vec2, _: Option<Refusal>) -> Outcome {
        if self.rate < 0.0 {
            Outcome::Ends(Release::HoldLost, Vec3::ZERO)
        } else {
            Outcome::Continues
        }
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
        // A vault and a step are upright from the first.
        let climbed = if self.path.manner == Manner::Climb {
            moment
        } else {
            lerp(CROUCHED, 1.0, self.path.share(moment))
        };
        let over = smoothstep(PULLED, PRESSED, climbed);
        // The eyes go from the lip to where the feet will stand, and then ahead.
        let gaze =
            lerp(0.45, -0.3, smoothstep(0.0, PRESSED, climbed)) * smoothstep(1.0, FOOT_UP, climbed);
        let elbows = lerp(0.2, 0.55, smoothstep(0.0, PULLED, climbed)) - 0.45 * over;
        let knees = lerp(0.55, 0.1, smoothstep(FOOT_UP, 0.9, climbed));
        let body = space * Frame::at(self.path.body(cx, moment));
        PostureGoal {
            look: Vec3::X * gaze,
            swivels: Vec4::new(elbows, elbows, knees, knees),
            room: 0.3 * cx.dims.arm() * over,
            brace: 0.7,
            floor: space.position.y + self.path.underfoot(cx, moment),
            style: style::POSTURE,
            loose: Limb::ALL.map(|limb| self.path.reach(limb, moment)),
            upright: 1.0,
            ..PostureGoal::new(space, body, space, &trunk)
        }
    }
}

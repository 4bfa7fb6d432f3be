//! Plans a mantle, a vault or a lowering from where the climber is.

use glam::Vec3;

use super::edge::{Edge, Stand};
use super::path::{Path, PathJob};
use super::steps::{Stay, Stays, StepsJob};
use super::{Mantle, MantleKind};
use crate::climb::ledge::{Grip, find_edge_hang};
use crate::climb::moves::{AnyMove, Departure};
use crate::climb::transitions::{Entry, TransitionSpec};
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
use crate::humanoid::Contact;
use crate::motion::Frame;
use crate::motion::ease::{inverse_lerp_clamped, lerp, smoothstep};
use crate::rig::Limb;
use crate::world::Pin;

/// How long the whole path takes an adult, in seconds.
const DURATION: f32 = 1.55;

/// A mantle whose lip and end are found.
pub(super) struct Course {
    pub edge: Edge,
    pub stand: Stand,
    /// The body's centre before the wall, in world space.
    pub from: Vec3,
    pub height: f32,
    pub start: f32,
    pub lead: Limb,
    /// The hips in the hang at the foot of the path, in world space.
    pub hang: Option<Frame>,
}

/// From the ground or the air. `count` makes low mantles that are met squarely change hands.
pub fn from_feet(cx: &Context, from: &Departure, count: u32) -> Result<Entry, Refusal> {
    let (settings, body, size) = (cx.settings, cx.body.frame, cx.dims.height);
    let feet = cx.body.feet().y;
    let highest =
        if cx.is_grounded() { settings.mantle_max_height } else { settings.mantle_air_height };
    let lowest = settings.mantle_min_height * size;
    let edge = Edge::ahead(cx, body, feet + lowest, (feet + highest * size).max(from.tops[1]))?;
    if !edge.has_drop(cx, 0.8 * lowest) {
        return Err(Refusal::NoLedge);
    }
    let height = edge.lip.position.y - feet;
    let vault = || {
        (height <= settings.vault_height * size).then(|| edge.beyond(cx, body.position, height))?
    };
    let (edge, stand) = edge
        .with_elbow_room(cx, body.position)
        .or_else(|refusal| vault().map(|stand| (edge, stand)).ok_or(refusal))?;
    let aslant = edge.lip.x().dot(body.z());
    let leads_right = if aslant.abs() > 0.15 { aslant < 0.0 } else { count.is_multiple_of(2) };
    // Short legs stand lower against the same ledge.
    let lack = cx.sized(0.93) - cx.dims.hips.y;
    let high = inverse_lerp_clamped(
        settings.mantle_low_timing_height,
        settings.mantle_high_timing_height,
        (height + lack) / size,
    );
    let start = match stand.thickness {
        Some(_) => 0.3,
        None => lerp(settings.mantle_low_start, settings.mantle_high_start, high),
    };
    let lead = Limb::FEET[usize::from(leads_right)];
    let course = Course { edge, stand, from: body.position, height, start, lead, hang: None };
    let rate = match stand.thickness {
        Some(_) => 1.45 * settings.mantle_low_rate,
        None => lerp(settings.mantle_low_rate, settings.mantle_high_rate, high),
    };
    Ok(course.rise(cx, rate, [None; 4], true))
}

/// From a climb whose hands are near a top.
pub fn from_climb(cx: &Context, from: &Departure) -> Result<Entry, Refusal> {
    let Departure { body, hips, contacts, tops: [lowest, highest], .. } = *from;
    let (edge, stand) =
        Edge::ahead(cx, body, lowest, highest)?.with_elbow_room(cx, body.position)?;
    let height = edge.lip.position.y - body.position.y + cx.body.height() / 2.0;
    let foot = |side: usize| contacts[2 + side].map_or(f32::MIN, |it| it.position().y);
    let lead = Limb::FEET[usize::from(foot(1) <= foot(0) + cx.sized(0.01))];
    let course =
        Course { edge, stand, from: body.position, height, start: 0.0, lead, hang: Some(hips) };
    Ok(course.rise(cx, cx.settings.mantle_high_rate, contacts, false))
}

/// From standing by an edge that has holds, down into a hang.
pub fn find_lowering(cx: &Context, holds: &mut Vec<Hold>) -> Result<Entry, Refusal> {
    find_edge_hang(cx, holds, |grips, stance| {
        let edge = Edge { lip: stance.space, support: grips[0].lip.support() };
        let (from, half) = (stance.body_center(), Vec3::Y * cx.body.height() / 2.0);
        let (edge, stand) = edge.with_elbow_room(cx, from)?;
        if !cx.can_pass(&[cx.body.frame.position, edge.lip.point(stand.feet) + half]) {
            return Err(Refusal::Blocked);
        }
        let (height, hang) = (edge.lip.position.y - (from - half).y, Some(stance.hips()));
        let course = Course { edge, stand, from, height, start: 0.0, lead: Limb::RightFoot, hang };
        Ok(course.lower(cx, grips, stance.feet))
    })
}

impl Course {
    fn kind(&self, cx: &Context) -> MantleKind {
        match self.stand.thickness {
            Some(_) => MantleKind::Vault,
            None if self.height < cx.settings.mantle_low_height * cx.dims.height => MantleKind::Low,
            None => MantleKind::High,
        }
    }

    fn stoop(&self, cx: &Context) -> f32 {
        smoothstep(0.55, 0.85, self.height / cx.dims.hips.y)
    }

    pub fn path(&self, cx: &Context) -> Path {
        let (lip, shaft) = (self.edge.lip, self.edge.shaft(cx, self.from));
        let (above, depth) = (lip.point(shaft), 1.5 * cx.body.height());
        let floor =
            cx.world.ray(above, above - Vec3::Y * depth).map(|hit| hit.point.y - lip.position.y);
        let job = PathJob {
            stand: self.stand,
            shaft,
            start: self.start,
            hang: self.hang.map(|hips| lip.local(hips)),
            floor: floor.unwrap_or(shaft.y - depth).max(if self.stand.thickness.is_some() {
                -self.height
            } else {
                f32::MIN
            }),
            lead: self.lead.outward(),
            stoop: self.stoop(cx),
            headway: self.edge.headway(cx),
        };
        job.solve(cx)
    }

    /// `starts` are where the limbs are at first, and nothing new is planted before `first`.
    pub fn stays(&self, cx: &Context, path: &Path, starts: [Stay; 4], first: f32) -> [Stays; 4] {
        let job = StepsJob { cx, edge: self.edge, path, stand: self.stand, lead: self.lead, first };
        let is_high = self.kind(cx) == MantleKind::High;
        Limb::ALL.map(|limb| {
            let start = starts[limb.index()];
            if !limb.is_hand() {
                return job.foot(limb, start);
            }
            let is_on_lip =
                |it: &Contact| self.edge.lip.local_point(it.position()).y > -1.2 * cx.dims.hand();
            let hook = start
                .contact
                .filter(is_on_lip)
                .or_else(|| (first < 0.12).then(|| self.hook(cx, limb))?);
            // A low mantle is made on one hand, across from the leading foot.
            let bears = limb.side() != self.lead.side() && self.stoop(cx) > 0.5;
            job.hand(limb, start, hook, is_high || bears)
        })
    }

    fn hook(&self, cx: &Context, hand: Limb) -> Option<Contact> {
        let aside = hand.outward() * (cx.dims.shoulder_width() / 2.0 + 0.07 * cx.dims.arm());
        [aside, 0.4 * aside].into_iter().find_map(|x| {
            let top = self.edge.top_at(cx, x, -cx.sized(0.02))?;
            let lip =
                Frame::new(top.point + self.edge.lip.z() * cx.sized(0.02), self.edge.lip.rotation);
            Some(Grip::on_lip(cx, hand, lip, top.support).ok()?.contact)
        })
    }

    fn rise(&self, cx: &Context, rate: f32, contacts: [Option<Contact>; 4], stands: bool) -> Entry {
        let (path, rate) = (self.path(cx), rate / cx.timed(DURATION));
        let lip = self.edge.lip;
        let way = lip.point(self.edge.shaft(cx, self.from)).distance(self.from) / cx.dims.height;
        let lead_in = if stands {
            cx.timed(0.2 + 0.5 * way + 0.18 * smoothstep(0.35, 0.1, self.start))
        } else {
            cx.timed(0.05)
        };
        let springs = self.stand.thickness.is_some() && self.height < 1.15 * cx.dims.hips.y;
        let lead_in = lead_in * if springs { 0.8 } else { 1.0 };
        let moment = self.start - lead_in * rate;
        let leaves = |limb: Limb| match (limb.is_hand(), limb == self.lead) {
            (true, _) => moment,
            (false, leads) => {
                let waits = if self.stand.thickness.is_some() || self.start > 0.3 && !leads {
                    0.9
                } else {
                    0.45
                };
                let pushes = (waits * smoothstep(0.3, 0.0, way) * lead_in)
                    .min(0.85 * cx.timed(cx.settings.mantle_blend_time));
                moment
                    + rate * if stands { pushes } else { lead_in * if leads { 1.0 } else { 3.0 } }
            }
        };
        let starts = Limb::ALL
            .map(|limb| Stay { contact: contacts[limb.index()], during: [f32::MIN, leaves(limb)] });
        let first = if stands { self.start + 0.03 } else { 0.1 };
        let stays = self.stays(cx, &path, starts, first);
        let duration = if stands { lead_in + 0.05 / rate } else { 0.15 / rate };
        let settings = cx.settings;
        let corrections =
            [settings.mantle_horizontal_correction, settings.mantle_vertical_correction];
        let spec = TransitionSpec {
            duration,
            stands,
            haste: corrections.map(|it| 1.0 - it),
            ..TransitionSpec::default()
        };
        entry(Mantle { moment, rate, stays, ..self.mantle(cx, path) }, spec)
    }

    fn lower(&self, cx: &Context, grips: [Grip; 2], feet: [Option<Contact>; 2]) -> Entry {
        let (path, rate) = (self.path(cx), -0.9 / cx.timed(DURATION));
        let contacts = [Some(grips[0].contact), Some(grips[1].contact), feet[0], feet[1]];
        let starts = contacts.map(|contact| Stay { contact, during: [f32::MIN, 0.0] });
        let turn = cx.body.frame.rotation.angle_between(self.edge.lip.rotation);
        let way = self.edge.lip.point(self.stand.feet).distance(cx.body.feet()) / cx.dims.height;
        let duration = cx.timed(0.25 + 0.12 * turn + 0.4 * way);
        let span = -rate * duration;
        let mut stays = self.stays(cx, &path, starts, 0.1);
        for (limb, stays) in Limb::ALL.into_iter().zip(&mut stays) {
            // The feet step round to face the edge, one after the other.
            let [leaves, arrives] = if limb == self.lead { [0.55, 0.0] } else { [1.0, 0.35] };
            if let Some(last) = stays.last_mut().filter(|_| !limb.is_hand()) {
                last.during[1] = 1.0 + arrives * span;
                stays.push(Stay { contact: None, during: [1.0 + leaves * span, f32::MAX] });
            }
            stays.reverse();
        }
        let mantle =
            Mantle { moment: 1.0 + span, rate, stays, grips: Some(grips), ..self.mantle(cx, path) };
        entry(mantle, TransitionSpec { duration, stands: true, ..TransitionSpec::default() })
    }

    pub fn mantle(&self, cx: &Context, path: Path) -> Mantle {
        Mantle {
            kind: self.kind(cx),
            course: self.record(cx),
            lip: Pin::new(cx.world, self.edge.support, self.edge.lip),
            path,
            moment: 0.0,
            rate: 0.0,
            stays: Default::default(),
            grips: None,
        }
    }
}

/// The mantle sends the limbs itself.
fn entry(mantle: Mantle, spec: TransitionSpec) -> Entry {
    Entry { next: AnyMove::Mantle(mantle), contacts: [None; 4], spec }
}

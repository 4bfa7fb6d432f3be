//! Plans a mantle, a vault or a lowering from where the climber is.

use glam::Vec3;

use super::edge::{Edge, Stand};
use super::path::{FOOT_UP, Manner, Path, PathJob};
use super::steps::{Stay, Stays, StepsJob};
use super::{Mantle, MantleKind, style};
use crate::climb::ledge::{Grip, find_edge_hang};
use crate::climb::moves::{AnyMove, Departure};
use crate::climb::transitions::{Correction, Entry, TransitionSpec};
use crate::climb::{ClimbSettings, Context, Refusal};
use crate::holds::Hold;
use crate::humanoid::Contact;
use crate::motion::Frame;
use crate::motion::ease::{inverse_lerp_clamped, lerp, smoothstep};
use crate::rig::Limb;
use crate::world::Pin;

/// The highest top that is taken in one step, as a share of the hips' height.
const HIGHEST_STEP: f32 = 0.85;
/// The same for a top that is climbed on one hand.
const HIGHEST_ON_ONE_HAND: f32 = 1.12;
/// How much of the path a step begins before a low mantle would join it. That has a way in first.
const STEP_LEAD_IN: f32 = 0.17;
/// The time before the wall at which a run counts half, in seconds.
const BRAKING: f32 = 0.035;
/// How near its place under the lip the body must be for a foot to stay, in body heights.
const NEAR: f32 = 0.13;
/// The least speed that counts as a run, in m/s.
const RUNNING: f32 = 1.2;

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
    /// Of the run toward it, in the lip's space.
    pub velocity: Vec3,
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
    let start = lerp(settings.mantle_low_start, settings.mantle_high_start, high);
    let lead = Limb::FEET[usize::from(leads_right)];
    let velocity = Some(edge.lip.rotation.inverse() * cx.body.velocity.with_y(0.0))
        .filter(|it| it.z < 0.0)
        .unwrap_or_default();
    let course =
        Course { edge, stand, from: body.position, height, start, lead, hang: None, velocity };
    Ok(match course.manner(cx) {
        Manner::Climb => course.rise(
            cx,
            style::STANDING_PACE * lerp(settings.mantle_low_rate, settings.mantle_high_rate, high),
            None,
        ),
        Manner::Vault => Course { start: 0.0, ..course }.run_over(cx),
        Manner::Step => Course { start: (start - STEP_LEAD_IN).max(0.0), ..course }.run_over(cx),
    })
}

/// From a climb whose hands are near a top.
pub fn from_climb(cx: &Context, from: &Departure) -> Result<Entry, Refusal> {
    let Departure { body, hips, contacts, tops: [lowest, highest], .. } = *from;
    let (edge, stand) =
        Edge::ahead(cx, body, lowest, highest)?.with_elbow_room(cx, body.position)?;
    let height = edge.lip.position.y - body.position.y + cx.body.height() / 2.0;
    let foot = |side: usize| contacts[2 + side].map_or(f32::MIN, |it| it.position().y);
    let lead = Limb::FEET[usize::from(foot(1) <= foot(0) + cx.sized(0.01))];
    let course = Course {
        edge,
        stand,
        from: body.position,
        height,
        start: 0.0,
        lead,
        hang: Some(hips),
        velocity: Vec3::ZERO,
    };
    Ok(course.rise(cx, cx.settings.mantle_high_rate, Some(from)))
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
        let course = Course {
            edge,
            stand,
            from,
            height,
            start: 0.0,
            lead: Limb::RightFoot,
            hang,
            velocity: Vec3::ZERO,
        };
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

    fn manner(&self, cx: &Context) -> Manner {
        match self.stand.thickness {
            Some(_) => Manner::Vault,
            None if self.height < HIGHEST_STEP * cx.dims.hips.y && self.hang.is_none() => {
                Manner::Step
            }
            None => Manner::Climb,
        }
    }

    /// How long a vault or a step takes, in seconds.
    fn running_time(&self, cx: &Context) -> f32 {
        let time =
            if self.stand.thickness.is_some() { style::VAULT_TIME } else { style::STEP_TIME };
        let size = (0.7 + 0.3 * self.height / cx.dims.hips.y).clamp(0.9, 1.2);
        let pace = cx.settings.mantle_low_rate / ClimbSettings::default().mantle_low_rate;
        // One who is nearly at the wall has lost some of the run already.
        let (speed, room) =
            (self.velocity.length(), self.edge.lip.local_point(self.from).z.max(0.01));
        let speed = (speed * room / (room + BRAKING * speed) * cx.timed(1.0) / cx.dims.scale())
            .min(0.6 * style::HALVING_SPEED);
        cx.timed(time) * size / (pace * (1.0 + speed / style::HALVING_SPEED))
    }

    fn stoop(&self, cx: &Context) -> f32 {
        smoothstep(0.55, 0.85, self.height / cx.dims.hips.y)
    }

    pub fn path(&self, cx: &Context) -> Path {
        let (lip, shaft) = (self.edge.lip, self.edge.shaft(cx, self.from));
        let (above, depth) = (lip.point(shaft), 1.5 * cx.body.height());
        let floor =
            cx.world.ray(above, above - Vec3::Y * depth).map(|hit| hit.point.y - lip.position.y);
        let (manner, floor) = (self.manner(cx), floor.unwrap_or(shaft.y - depth));
        let (from, floor, run) = match manner {
            Manner::Climb => (shaft, floor, Vec3::ZERO),
            Manner::Vault | Manner::Step => (
                lip.local_point(self.from),
                -self.height,
                self.velocity * self.running_time(cx) / (1.0 - self.start),
            ),
        };
        let Self { stand, start, lead, .. } = *self;
        let (hang, stoop, headway) =
            (self.hang.map(|hips| lip.local(hips)), self.stoop(cx), self.edge.headway(cx));
        PathJob { manner, stand, from, start, run, hang, floor, lead, stoop, headway }.solve(cx)
    }

    /// `starts` are where the limbs are at first, and nothing new is planted before `first`.
    pub fn stays(&self, cx: &Context, path: &Path, starts: [Stay; 4], first: f32) -> [Stays; 4] {
        let job = StepsJob { cx, edge: self.edge, path, stand: self.stand, lead: self.lead, first };
        let needs_both =
            self.kind(cx) == MantleKind::High || self.height > HIGHEST_ON_ONE_HAND * cx.dims.hips.y;
        Limb::ALL.map(|limb| {
            let start = starts[limb.index()];
            // Where one hand is enough, it is the one across from the leading foot.
            let bears = limb.side() != self.lead.side() && self.stoop(cx) > 0.5;
            if path.manner != Manner::Climb {
                return job.running(limb, bears, self.velocity.length() > RUNNING);
            }
            if !limb.is_hand() {
                return job.foot(limb, start);
            }
            let is_on_lip =
                |it: &Contact| self.edge.lip.local_point(it.position()).y > -1.2 * cx.dims.hand();
            let hook = start
                .contact
                .filter(is_on_lip)
                .or_else(|| (first < 0.15).then(|| self.hook(cx, limb))?);
            job.hand(limb, start, hook, needs_both || bears)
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

    /// A vault or a step, which goes on as far as the run would have.
    fn run_over(mut self, cx: &Context) -> Entry {
        let (time, lip) = (self.running_time(cx), self.edge.lip);
        let way = (lip.local_point(self.from) - self.stand.feet).with_y(0.0).length();
        let spare = (0.9 * self.velocity.length() * time - way).clamp(0.0, cx.dims.leg());
        let onward = self.velocity.normalize_or_zero() * spare;
        let farther = |share: f32| self.edge.farther(cx, self.from, self.stand, onward * share);
        self.stand =
            [1.0, 0.5].into_iter().filter(|_| spare > 0.0).find_map(farther).unwrap_or(self.stand);
        let (path, rate) = (self.path(cx), (1.0 - self.start) / time);
        let stays =
            self.stays(cx, &path, [Stay { contact: None, during: [0.0; 2] }; 4], self.start);
        let run = lip.rotation
            * (path.body(cx, self.start + 0.02) - path.body(cx, self.start)).with_y(0.0)
            * rate
            / 0.02;
        let spec = TransitionSpec { run, ..way_in(cx, 0.3 * time, true) };
        entry(Mantle { moment: self.start, rate, stays, ..self.mantle(cx, path) }, spec)
    }

    /// `climb` is the climb that it goes on from, if it does not start on its feet.
    fn rise(&self, cx: &Context, rate: f32, climb: Option<&Departure>) -> Entry {
        let (path, rate, stands) =
            (self.path(cx), rate / cx.timed(style::CLIMB_TIME), climb.is_none());
        let way = self.edge.lip.point(self.edge.shaft(cx, self.from)).distance(self.from)
            / cx.dims.height;
        let lead_in = cx.timed(if stands {
            0.2 + 0.5 * way + 0.16 * smoothstep(0.35, 0.1, self.start)
        } else {
            0.02
        });
        let moment = self.start - lead_in * rate;
        let leaves = |limb: Limb| match (limb.is_hand(), limb == self.lead) {
            (true, _) => moment,
            // Close to the wall, the feet push off the ground until the legs are long.
            (false, leads) if stands && way < NEAR && cx.is_grounded() => {
                let is_long =
                    |&moment: &f32| path.hips(cx, moment).position.y > path.floor + cx.dims.hips.y;
                let long = (0..50u8).map(|step| moment + 0.02 * f32::from(step)).find(is_long);
                long.unwrap_or(moment).max(self.start - 0.05) - if leads { 0.2 } else { 0.0 }
            }
            (false, leads) if stands => {
                let waits = if self.start > 0.3 && !leads { 0.9 } else { 0.45 };
                let pushes = waits * smoothstep(0.3, 0.0, way) * lead_in;
                moment + rate * pushes.min(0.85 * cx.timed(cx.settings.mantle_blend_time))
            }
            // They push while the arms pull.
            (false, leads) => {
                if leads {
                    0.08
                } else {
                    0.19
                }
            }
        };
        let starts = Limb::ALL.map(|limb| Stay {
            contact: climb.and_then(|it| it.contacts[limb.index()]),
            during: [f32::MIN, leaves(limb)],
        });
        let stays = self.stays(cx, &path, starts, if stands { self.start + 0.03 } else { 0.13 });
        let duration = if stands { lead_in + 0.05 / rate } else { 0.18 / rate };
        let grips = climb.and_then(|it| it.grips);
        entry(
            Mantle { moment, rate, stays, grips, ..self.mantle(cx, path) },
            way_in(cx, duration, stands),
        )
    }

    fn lower(&self, cx: &Context, grips: [Grip; 2], feet: [Option<Contact>; 2]) -> Entry {
        let (path, rate) = (self.path(cx), -1.0 / cx.timed(style::LOWER_TIME));
        let contacts = [Some(grips[0].contact), Some(grips[1].contact), feet[0], feet[1]];
        let starts = contacts.map(|contact| Stay { contact, during: [f32::MIN, 0.0] });
        let turn = cx.body.frame.rotation.angle_between(self.edge.lip.rotation);
        let way = self.edge.lip.point(self.stand.feet).distance(cx.body.feet()) / cx.dims.height;
        let duration = cx.timed(0.26 + 0.05 * turn + 0.15 * way);
        // It crouches as it turns, and has turned by the time that its hands are down.
        let (turned, span) = (FOOT_UP + 0.05, -rate * duration);
        let mut stays = self.stays(cx, &path, starts, 0.1);
        for (limb, stays) in Limb::ALL.into_iter().zip(&mut stays) {
            // The feet step round to face the edge, one after the other.
            let [leaves, arrives] = if limb == self.lead { [0.75, 0.05] } else { [1.0, 0.45] };
            if let Some(last) = stays.last_mut().filter(|_| !limb.is_hand()) {
                last.during[1] = (turned + arrives * span).max(last.during[0]);
                stays.push(Stay { contact: None, during: [turned + leaves * span, f32::MAX] });
            }
            stays.reverse();
        }
        let mantle = Mantle {
            moment: turned + span,
            rate,
            stays,
            grips: Some(grips),
            ..self.mantle(cx, path)
        };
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

/// The way to the start of the path, with the profile's two corrections.
fn way_in(cx: &Context, duration: f32, stands: bool) -> TransitionSpec {
    let settings = cx.settings;
    let corrections = Some([
        Correction::new(&settings.mantle_horizontal_curve, settings.mantle_horizontal_correction),
        Correction::new(&settings.mantle_vertical_curve, settings.mantle_vertical_correction),
    ]);
    TransitionSpec { duration, stands, corrections, ..TransitionSpec::default() }
}

/// The mantle sends the limbs itself.
fn entry(mantle: Mantle, spec: TransitionSpec) -> Entry {
    Entry { next: AnyMove::Mantle(mantle), contacts: [None; 4], spec }
}

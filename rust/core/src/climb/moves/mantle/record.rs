//! A mantle, a vault or a lowering, as it is saved.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::Mantle;
use super::edge::{Edge, Stand};
use super::plan::Course;
use super::steps::{Stay, Stays};
use crate::climb::Context;
use crate::climb::saved::GripRecord;
use crate::humanoid::{Contact, Contacts};
use crate::motion::{Frame, upright};
use crate::rig::Limb;
use crate::world::Anchor;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MantleRecord {
    pub lip: Anchor,
    pub course: CourseRecord,
    /// From hanging at 0 to standing at 1, and its change in a second.
    pub moment: f32,
    pub rate: f32,
    /// The hang at the foot of the path, if it starts or ends in one.
    pub grips: Option<[GripRecord; 2]>,
}

/// All of it is in the lip's space.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CourseRecord {
    /// The body's centre before the wall, and at the end.
    pub from: Vec3,
    pub to: Vec3,
    /// Of the lip above the feet, at the start.
    pub height: f32,
    /// Of an obstacle that is vaulted.
    pub thickness: Option<f32>,
    /// The moment at which it joins the path.
    pub start: f32,
    /// The foot that comes up first.
    pub lead: Limb,
    /// The hips in the hang at the foot of the path.
    pub hang: Option<Frame>,
    /// Of the run toward it.
    pub velocity: Vec3,
}

impl Course {
    pub fn record(&self, cx: &Context) -> CourseRecord {
        let Self { edge: Edge { lip, .. }, stand, height, start, lead, velocity, .. } = *self;
        let (from, to) =
            (lip.local_point(self.from), stand.feet + Vec3::Y * cx.body.height() / 2.0);
        let hang = self.hang.map(|hips| lip.local(hips));
        CourseRecord { from, to, height, thickness: stand.thickness, start, lead, hang, velocity }
    }
}

impl Mantle {
    pub fn record(&self) -> MantleRecord {
        let Self { course, moment, rate, .. } = *self;
        let grips = self.grips.map(|grips| grips.map(GripRecord::from));
        MantleRecord { lip: self.lip.anchor, course, moment, rate, grips }
    }
}

impl MantleRecord {
    /// The slowest that one may go, in moments a second. A slower one would never end.
    const SLOWEST: f32 = 0.005;

    pub fn resume(&self, cx: &Context, contacts: &Contacts) -> Option<Mantle> {
        let Self { moment, rate, .. } = *self;
        let grips = match &self.grips {
            Some([left, right]) if rate.abs() > Self::SLOWEST => {
                Some([left.resume(cx)?, right.resume(cx)?])
            }
            None if rate > Self::SLOWEST => None,
            _ => return None,
        };
        let course = self.course(cx)?;
        let path = course.path(cx);
        let starts = [0, 1, 2, 3].map(|limb| {
            let contact = grips.and_then(|grips| Some(grips.get(limb)?.contact));
            Stay { contact, during: [f32::MIN, 0.0] }
        });
        let mut stays = course.stays(cx, &path, starts, course.start.max(0.1));
        for (stays, bound_for) in stays.iter_mut().zip(contacts.destinations()) {
            self.skip_to_now(cx, stays, bound_for);
        }
        Some(Mantle { moment, rate, stays, grips, ..course.mantle(cx, path) })
    }

    fn course(&self, cx: &Context) -> Option<Course> {
        let CourseRecord { from, to, height, thickness, start, lead, hang, velocity } = self.course;
        let lip = self.lip.frame(cx.world).map(|it| Frame::new(it.position, upright(it.z())))?;
        Some(Course {
            edge: Edge { lip, support: self.lip.support },
            stand: Stand { feet: to - Vec3::Y * cx.body.height() / 2.0, thickness },
            from: lip.point(from),
            height,
            start: start.clamp(0.0, 0.9),
            lead: Limb::FEET[lead.side()],
            hang: hang.map(|hips| lip * hips),
            velocity,
        })
    }

    /// Drops the stays that are over. A limb that is bound elsewhere moves on at once.
    fn skip_to_now(&self, cx: &Context, stays: &mut Stays, bound_for: Option<Contact>) {
        if self.rate < 0.0 {
            stays.reverse();
        }
        let leaves = usize::from(self.rate > 0.0);
        while stays.len() > 1 && (self.moment - stays[0].during[leaves]) * self.rate >= 0.0 {
            stays.remove(0);
        }
        let is_as_planned = match (stays[0].contact, bound_for) {
            (Some(planned), Some(now)) => {
                planned.position().distance(now.position()) < cx.sized(0.2)
            }
            (planned, now) => planned.is_none() && now.is_none(),
        };
        if !is_as_planned {
            _ = stays.try_insert(0, Stay { contact: bound_for, during: [self.moment; 2] });
        }
    }
}

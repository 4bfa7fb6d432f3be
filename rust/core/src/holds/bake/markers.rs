//! Holds that a designer has placed. Nothing turns them away, not even a zone.

use glam::{Affine3A, Mat3, Vec3};

use super::layout::{pack, spans_of};
use super::lips::Lip;
use super::weld::is_sound;
use super::{BakeError, MOST_HOLDS, PartInput, Site};
use crate::holds::HoldJoint;
use crate::holds::set::Record;
use crate::motion::flatten;

/// A marker of no width still gives a hold.
const NARROWEST: f32 = 0.02;

/// A ledge of its own, whatever the geometry there. One wider than the spacing gives a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    /// Into the space of its part's node. The origin is the middle of the lip, +Y is the top's
    /// normal and +Z points away from the wall. It may scale and mirror.
    pub transform: Affine3A,
    /// Along its own X.
    pub width: f32,
}

impl Marker {
    /// `None` where it is flat or not finite.
    pub(super) fn lip(&self, scale: Mat3) -> Option<Lip> {
        let transform = Affine3A::from_mat3(scale) * self.transform;
        let [x, y, z] = Vec3::AXES.map(|axis| transform.transform_vector3(axis));
        let top = flatten(y, x.try_normalize()?).try_normalize()?;
        let along = top.cross(z).dot(x).signum() * x.normalize();
        let half = along * (self.width * x.length()).clamp(NARROWEST, f32::MAX) / 2.0;
        let middle = Vec3::from(transform.translation);
        let (start, end) = (middle - half, middle + half);
        (is_sound(start) && is_sound(end) && start != end).then_some(Lip {
            start,
            end,
            top,
            rounded: false,
        })
    }
}

/// Appends the holds of a part's markers, and counts those that give none.
pub fn lay_out(
    site: &Site,
    part: &PartInput,
    records: &mut Vec<Record>,
) -> Result<usize, BakeError> {
    let lips: Vec<_> = part.markers.iter().filter_map(|marker| marker.lip(part.scale)).collect();
    for lip in &lips {
        if records.len() + (lip.length() / site.settings.spacing) as usize > MOST_HOLDS {
            return Err(BakeError::TooManyHolds);
        }
        let site = Site { up: if part.turns { lip.top } else { site.up }, ..*site };
        let spans: Vec<_> = spans_of(*lip, site.settings.spacing).collect();
        let mut joints = vec![HoldJoint::Smooth; spans.len() - 1];
        joints.push(HoldJoint::End);
        records.extend(pack(&site, &spans, &joints));
    }
    Ok(part.markers.len() - lips.len())
}

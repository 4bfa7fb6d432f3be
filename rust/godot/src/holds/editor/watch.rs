//! All that the editor keeps about one baker. None of it is saved with the scene.

use std::sync::Arc;

use clamber_core::holds::{Bake, Hold, HoldSet, HoldSettings, Part};
use glam::{Affine3A, Vec3};
use godot::classes::ArrayMesh;
use godot::prelude::*;

use super::findings::{self, Findings};
use super::legend::{self, Look};
use super::picture::{self, HoldPicture, Layer, RejectedPicture};
use super::reach::Reach;
use super::undo;
use crate::holds::HoldBaker;
use crate::holds::job::{Failure, Job};
use crate::holds::space;
use crate::report;

/// Why a bake runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    NewHolds,
    /// A set does not store them, so they are found by a bake whose holds are thrown away.
    RejectedEdges,
}

/// A mesh of the gizmo, in the baker's space.
#[derive(Clone, PartialEq)]
pub struct Shown {
    pub mesh: Gd<ArrayMesh>,
    pub transform: Affine3A,
    pub shows_through: bool,
}

pub struct Watch {
    id: InstanceId,
    set: Option<Arc<HoldSet>>,
    findings: Findings,
    reach: Reach,
    /// For each part, with the up that it was drawn for.
    holds: Vec<Option<(Vec3, HoldPicture)>>,
    job: Option<(Purpose, Job)>,
    /// Why the last bake failed.
    pub failure: Option<String>,
    pub rejected: Vec<RejectedPicture>,
    /// Of the input that `rejected` came from.
    rejected_fingerprint: Option<u64>,
}

impl Watch {
    pub fn new(id: InstanceId) -> Self {
        Self {
            id,
            set: None,
            findings: Findings::default(),
            reach: Reach::default(),
            holds: Vec::new(),
            job: None,
            failure: None,
            rejected: Vec::new(),
            rejected_fingerprint: None,
        }
    }

    pub fn progress(&self) -> Option<f32> {
        self.job.as_ref().map(|(_, job)| job.fraction())
    }

    pub fn is_busy_with(&self, purpose: Purpose) -> bool {
        self.job.as_ref().is_some_and(|(current, _)| *current == purpose)
    }

    pub fn bake(&mut self, baker: &Gd<HoldBaker>) {
        self.job = Some((Purpose::NewHolds, baker.bind().start_job()));
    }

    pub fn cancel(&mut self) {
        self.job = None;
    }

    /// Does nothing where those that it has still hold, or a bake is about to bring new ones.
    pub fn find_rejected_edges(&mut self, baker: &Gd<HoldBaker>) {
        let baked = self.set.as_ref().filter(|set| !set.is_empty() && !self.findings.is_stale);
        let are_known =
            baked.is_some_and(|set| Some(set.fingerprint()) == self.rejected_fingerprint);
        if !are_known && !self.is_busy_with(Purpose::NewHolds) {
            self.job = Some((Purpose::RejectedEdges, baker.bind().start_job()));
        }
    }

    /// Takes the result of a bake that has ended. False if that failed.
    pub fn poll(&mut self, baker: &mut Gd<HoldBaker>) -> bool {
        let Some((purpose, job)) = &self.job else { return true };
        let (purpose, Some(outcome)) = (*purpose, job.outcome()) else { return true };
        (self.job, self.failure) = (None, None);
        match outcome {
            Ok(Bake { set, report, rejected }) => {
                self.rejected = RejectedPicture::of_each_reason(set.parts(), &rejected);
                self.rejected_fingerprint = Some(set.fingerprint());
                if purpose == Purpose::NewHolds {
                    baker.bind_mut().report = Some(report);
                    undo::commit(baker, set);
                }
                true
            }
            Err(Failure { message, .. }) => {
                message.as_ref().inspect(|message| report::error(&baker.clone().upcast(), message));
                self.failure = message;
                false
            }
        }
    }

    /// True where the baker has other holds than at the last call.
    pub fn notice_new_holds(&mut self, baker: &Gd<HoldBaker>) -> bool {
        let set = baker.bind().holds.as_ref().map(|holds| holds.bind().shared());
        let is_new = set.as_ref().map(Arc::as_ptr) != self.set.as_ref().map(Arc::as_ptr);
        if is_new {
            (self.set, self.findings, self.holds) = (set, Findings::default(), Vec::new());
        }
        is_new
    }

    /// Reads the whole scene.
    pub fn inspect(&mut self, baker: &Gd<HoldBaker>) {
        let findings = self.findings.renewed(&baker.bind());
        if (findings.is_stale, &findings.bare) != (self.findings.is_stale, &self.findings.bare) {
            self.holds.clear();
        }
        self.findings = findings;
        self.findings.publish(baker);
    }

    pub fn colour_by(&mut self, reach: &Reach) {
        if self.reach != *reach {
            (self.reach, self.holds) = (reach.clone(), Vec::new());
        }
    }

    /// What the gizmo should show now. `is_wanted` picks among the rejected edges.
    pub fn shown(
        &mut self,
        baker: &Gd<HoldBaker>,
        is_wanted: impl Fn(&Look) -> bool,
    ) -> Vec<Shown> {
        let to_baker = space::global_transform(&baker.clone().upcast()).inverse();
        let baker = baker.bind();
        self.redraw_holds(&baker);
        let place = |layer: &Layer, shows_through| {
            let transform = Some(to_baker * baker.part_transform(&layer.part)?);
            let transform = transform.filter(Affine3A::is_finite)?;
            Some(Shown { mesh: layer.mesh.clone(), transform, shows_through })
        };
        let holds = self.pictures().filter_map(|picture| place(picture.layer.as_ref()?, false));
        let rejected = self.rejected.iter().filter(|picture| is_wanted(&picture.look));
        holds.chain(rejected.flat_map(|it| &it.layers).filter_map(|it| place(it, true))).collect()
    }

    /// How many holds have each look.
    pub fn counts(&self) -> Vec<(Look, usize)> {
        let mut counts = Vec::new();
        for &(look, count) in self.pictures().flat_map(|picture| &picture.counts) {
            picture::tally(&mut counts, look, count);
        }
        counts.sort_by_key(|(look, _)| look.name);
        counts
    }

    fn pictures(&self) -> impl Iterator<Item = &HoldPicture> {
        self.holds.iter().flatten().map(|(_, picture)| picture)
    }

    /// Draws each part that has no picture, or has been tilted since.
    fn redraw_holds(&mut self, baker: &HoldBaker) {
        let Some(set) = &self.set else { return };
        self.holds.resize_with(set.parts().len(), || None);
        let redraw = |part: &Part, up: Vec3| {
            let max_slope = match &baker.profile {
                Some(profile) => profile.bind().settings().max_slope,
                None => HoldSettings::default().max_slope,
            };
            let least_up = max_slope.to_radians().cos() - 1e-3;
            HoldPicture::new(set, part, |hold| {
                let usable = self.reach.look_of(baker.hold_id(hold.id.index));
                fault_of(hold, &self.findings, up, least_up).unwrap_or(usable)
            })
        };
        for (part, drawn) in set.parts().iter().zip(&mut self.holds) {
            let up = baker.part_transform(part).map(|it| picture::up_within(&it, baker.up()));
            let was = drawn.take().filter(|(was, _)| up.is_some_and(|up| was.distance(up) < 0.01));
            *drawn = was.or_else(|| up.map(|up| (up, redraw(part, up))));
        }
    }
}

/// The colour of a hold that a climber cannot count on.
fn fault_of(hold: &Hold, findings: &Findings, up: Vec3, least_up: f32) -> Option<Look> {
    if findings.is_stale {
        Some(legend::STALE)
    } else if findings.bare.binary_search(&hold.id.index).is_ok() {
        Some(legend::NO_COLLIDER)
    } else if hold.frame.y().dot(up) < least_up {
        Some(legend::TURNED_AWAY)
    } else {
        None
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        findings::forget(self.id);
    }
}

//! From triangles to holds.
//!
//! Topology only proposes lips. Clearance, doubling and chaining are all decided by geometry, so
//! that pieces which overlap or share no vertex bake like one clean mesh.

mod carriers;
mod chain;
mod clearance;
mod doubles;
mod input;
mod layout;
mod lips;
mod markers;
mod prism;
mod report;
mod surface;
mod surroundings;
mod tree;
mod weld;
mod zones;

use glam::Vec3;
use rayon::prelude::*;

pub use carriers::CarrierInput;
pub use input::{BakeInput, PartInput, Piece};
pub use markers::Marker;
pub use report::{BakeError, BakeReport, MOST_HOLDS, MOST_TRIANGLES, Progress, Reason, Rejected};

use super::HoldSettings;
use super::set::{Carriers, HoldSet, Part, Record};
use crate::motion::direction_or;
use lips::Lip;
use surface::Surface;
use zones::Zones;

/// What a bake gives.
#[derive(Clone, Debug)]
pub struct Bake {
    pub set: HoldSet,
    pub report: BakeReport,
    /// One list for each part.
    pub rejected: Vec<Vec<Rejected>>,
}

/// Finds the holds on `input`. The result is the same on any number of threads.
pub fn bake(input: &BakeInput, progress: &Progress) -> Result<Bake, BakeError> {
    let total = input.most_triangles();
    if total > MOST_TRIANGLES {
        return Err(BakeError::TooManyTriangles(total));
    }
    let settings = &input.settings;
    let mut report = BakeReport::default();
    let (mut parts, mut records, mut rejected) = (Vec::new(), Vec::new(), Vec::new());
    let mut carriers = Carriers::default();
    for part in &input.parts {
        let share = part.most_triangles() as f32 / total.max(1) as f32;
        let triangles = part.triangles().take_while(|_| !progress.is_cancelled());
        let mesh = weld::weld(triangles, part.most_triangles(), &mut report);
        progress.advance(0.2 * share)?;
        let surface = Surface::new(mesh, &mut report);
        progress.advance(0.3 * share)?;

        let (first, mut part_rejected) = (records.len() as u32, Vec::new());
        let ups = lips::ups(&surface, part, settings.max_slope);
        let (zones, up) = (Zones::of(part), direction_or(part.up, Vec3::Y));
        let upright = Site { surface: &surface, zones: &zones, settings, up, progress };
        for &up in &ups {
            let site = Site { up, ..upright };
            site.bake(&ups, 0.5 * share / ups.len() as f32, &mut records, &mut part_rejected)?;
        }
        let marked = records.len();
        report.invalid_markers += markers::lay_out(&upright, part, &mut records)?;
        carriers::assign((parts.len(), part), &records, [first as usize, marked], &mut carriers);
        let holds = first..records.len() as u32;
        parts.push(Part { name: part.name.clone(), scale: part.scale, holds });
        rejected.push(part_rejected);
    }
    let least_up = settings.max_slope.to_radians().cos();
    let set = HoldSet::new(parts, carriers, records, least_up, input.fingerprint());
    progress.advance(1.0)?;
    Ok(Bake { set, report, rejected })
}

/// One part, with one direction taken as up.
struct Site<'a> {
    surface: &'a Surface,
    zones: &'a Zones,
    settings: &'a HoldSettings,
    up: Vec3,
    progress: &'a Progress,
}

/// A stretch of lip, with the reason where it is turned away.
type Verdict = (Lip, Option<Reason>);

impl Site<'_> {
    /// `share` is how much of the whole bake this is.
    fn bake(
        &self,
        ups: &[Vec3],
        share: f32,
        records: &mut Vec<Record>,
        rejected: &mut Vec<Rejected>,
    ) -> Result<(), BakeError> {
        let found = sift([lips::find(self, ups)], rejected);
        self.progress.advance(0.1 * share)?;
        let judge = |at| clearance::judge(self, &found[at]);
        let clear = sift(self.each(found.len(), 0.4 * share, judge)?, rejected);
        let length: f64 = clear.iter().map(|lip| f64::from(lip.length())).sum();
        if records.len() as f64 + length / f64::from(self.settings.spacing) > MOST_HOLDS as f64 {
            return Err(BakeError::TooManyHolds);
        }
        let tree = doubles::tree_of(&clear);
        let judge = |at| doubles::judge(self, &clear, &tree, at);
        let mut lips = sift(self.each(clear.len(), 0.1 * share, judge)?, rejected);
        // After the doubles, or a zone over the outer edge would give its holds to the inner one.
        if !self.zones.is_empty() {
            lips = sift(self.each(lips.len(), 0.0, |at| self.zones.judge(&lips[at]))?, rejected);
        }
        drop((found, clear, tree));
        let (chains, short) = chain::link(self, &lips);
        sift([short.into_iter().map(|lip| (lip, Some(Reason::TooShort))).collect()], rejected);
        let batches =
            self.each(chains.len(), 0.4 * share, |at| layout::lay_out(self, &chains[at]))?;
        records.reserve(batches.iter().map(Vec::len).sum());
        batches.into_iter().for_each(|batch| records.extend(batch));
        Ok(())
    }

    /// Maps `0..count` in parallel, into batches that are in order. It can be cancelled.
    fn each<T: Send>(
        &self,
        count: usize,
        share: f32,
        map: impl Fn(usize) -> Vec<T> + Sync,
    ) -> Result<Vec<Vec<T>>, BakeError> {
        let size = (count / 256).clamp(16, 1024);
        let batch = |batch: usize| {
            let (items, mut results) = (batch * size..count.min((batch + 1) * size), Vec::new());
            items.clone().for_each(|item| results.extend(map(item)));
            self.progress.advance(share * items.len() as f32 / count as f32).map(|()| results)
        };
        (0..count.div_ceil(size)).into_par_iter().map(batch).collect()
    }
}

/// Keeps the lips that passed, and notes the others.
fn sift(batches: impl IntoIterator<Item = Vec<Verdict>>, rejected: &mut Vec<Rejected>) -> Vec<Lip> {
    let keep = |(lip, reason): Verdict| {
        rejected.extend(reason.map(|reason| Rejected { ends: [lip.start, lip.end], reason }));
        reason.is_none().then_some(lip)
    };
    batches.into_iter().flatten().filter_map(keep).collect()
}

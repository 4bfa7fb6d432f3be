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
mod report;
mod surface;
mod surroundings;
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
        let mesh =
            weld::weld(part.triangles().take_while(|_| !progress.is_cancelled()), &mut report);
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
        let lips = sift(lips::find(self, ups), rejected);
        self.progress.advance(0.1 * share)?;
        let lips =
            sift(self.each(&lips, 0.4 * share, |lip| clearance::judge(self, lip))?, rejected);
        let length: f64 = lips.iter().map(|lip| f64::from(lip.length())).sum();
        if records.len() as f64 + length / f64::from(self.settings.spacing) > MOST_HOLDS as f64 {
            return Err(BakeError::TooManyHolds);
        }
        let lips = sift(doubles::judge(self, &lips), rejected);
        // After the doubles, or a zone over the outer edge would give its holds to the inner one.
        let lips = sift(self.each(&lips, 0.1 * share, |lip| self.zones.judge(lip))?, rejected);
        let (chains, short) = chain::link(self, &lips);
        sift(short.into_iter().map(|lip| (lip, Some(Reason::TooShort))).collect(), rejected);
        records.extend(self.each(&chains, 0.4 * share, |chain| layout::lay_out(self, chain))?);
        Ok(())
    }

    /// Maps `items` in parallel and in order, in batches between which it can be cancelled.
    fn each<T: Sync, U: Send>(
        &self,
        items: &[T],
        share: f32,
        map: impl Fn(&T) -> Vec<U> + Sync + Send,
    ) -> Result<Vec<U>, BakeError> {
        let mut results = Vec::new();
        for batch in items.chunks(4096) {
            results.par_extend(batch.par_iter().flat_map_iter(&map));
            self.progress.advance(share * batch.len() as f32 / items.len() as f32)?;
        }
        Ok(results)
    }
}

/// Keeps the lips that passed, and notes the others.
fn sift(verdicts: Vec<Verdict>, rejected: &mut Vec<Rejected>) -> Vec<Lip> {
    let keep = |(lip, reason): Verdict| {
        rejected.extend(reason.map(|reason| Rejected { ends: [lip.start, lip.end], reason }));
        reason.is_none().then_some(lip)
    };
    verdicts.into_iter().filter_map(keep).collect()
}

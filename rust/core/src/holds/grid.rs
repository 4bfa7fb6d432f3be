//! A hash grid over holds, so that a query costs the same in a level of any size.
//!
//! In a large level a query's time goes on waiting for memory. So it asks for all that a stage
//! needs before it looks at any of it, and the waits overlap.

use std::hash::BuildHasher;
use std::hint::black_box;
use std::ops::Range;

use arrayvec::ArrayVec;
use glam::{I64Vec3, IVec3, Vec3};
use rustc_hash::FxBuildHasher;

use super::set::Record;

/// About twice an arm's reach, so that a query visits some eight cells.
const CELL_SIZE: f32 = 2.5;
/// How many cells are fetched together.
const BATCH: usize = 12;

/// A ledge's holds are stored in order, so a cell lists a few runs of them rather than each one.
#[derive(Clone, Debug, Default)]
struct Run {
    cell: IVec3,
    holds: Range<u32>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    /// Where each bucket's runs start, and then where the last one's end.
    buckets: Vec<u32>,
    runs: Vec<Run>,
    /// The least and the greatest cell in use.
    bounds: [IVec3; 2],
    /// One less than the count of buckets, which is a power of two.
    mask: usize,
}

fn cell_of(point: Vec3) -> IVec3 {
    // Faster than `floor`, which is a call on x86-64.
    let scaled = point * CELL_SIZE.recip();
    let cell = scaled.as_ivec3();
    IVec3::select(cell.as_vec3().cmpgt(scaled), cell.saturating_sub(IVec3::ONE), cell)
}

impl Grid {
    pub fn new(holds: impl Iterator<Item = u32>, records: &[Record]) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for index in holds {
            let cell = cell_of(records[index as usize].position);
            match runs.last_mut() {
                Some(last) if last.cell == cell && last.holds.end == index => last.holds.end += 1,
                _ => runs.push(Run { cell, holds: index..index + 1 }),
            }
        }
        let count = (runs.len() / 2).next_power_of_two();
        let mut grid = Self {
            buckets: vec![0; count + 1],
            runs: vec![Run::default(); runs.len()],
            bounds: [IVec3::MAX, IVec3::MIN],
            mask: count - 1,
        };
        // A counting sort. Each bucket is filled from its end.
        for run in &runs {
            let bucket = grid.bucket_of(run.cell);
            grid.buckets[bucket] += 1;
            grid.bounds = [grid.bounds[0].min(run.cell), grid.bounds[1].max(run.cell)];
        }
        (1..=count).for_each(|bucket| grid.buckets[bucket] += grid.buckets[bucket - 1]);
        for run in runs.into_iter().rev() {
            let bucket = grid.bucket_of(run.cell);
            grid.buckets[bucket] -= 1;
            grid.runs[grid.buckets[bucket] as usize] = run;
        }
        grid
    }

    /// Cells that neighbour along Z do so in memory too.
    fn bucket_of(&self, cell: IVec3) -> usize {
        (FxBuildHasher.hash_one((cell.x, cell.y)) as usize).wrapping_add(cell.z as usize)
            & self.mask
    }

    /// Visits every hold within `radius` of `center`, and some that lie further off.
    pub fn visit(&self, records: &[Record], center: Vec3, radius: f32, mut visit: impl FnMut(u32)) {
        let least = cell_of(center - radius).max(self.bounds[0]);
        let most = cell_of(center + radius).min(self.bounds[1]);
        if least.cmpgt(most).any() {
            return;
        }
        let size = most.as_i64vec3() - least.as_i64vec3() + I64Vec3::ONE;
        if size.as_dvec3().element_product() > self.runs.len() as f64 {
            return self.runs.iter().flat_map(|run| run.holds.clone()).for_each(visit);
        }
        let mut batch = ArrayVec::<_, BATCH>::new();
        for x in least.x..=most.x {
            for y in least.y..=most.y {
                for z in least.z..=most.z {
                    let cell = IVec3::new(x, y, z);
                    let bucket = self.bucket_of(cell);
                    batch.push((cell, self.buckets[bucket], self.buckets[bucket + 1]));
                    if batch.is_full() || cell == most {
                        self.visit_cells(records, &batch, &mut visit);
                        batch.clear();
                    }
                }
            }
        }
    }

    fn visit_cells(&self, records: &[Record], cells: &[(IVec3, u32, u32)], visit: impl FnMut(u32)) {
        let last = self.runs.len() - 1;
        for &(_, start, end) in cells {
            black_box([start, end].map(|run| self.runs[last.min(run as usize)].holds.start));
        }
        let runs = cells.iter().flat_map(|&(cell, start, end)| {
            self.runs[start as usize..end as usize].iter().filter(move |run| run.cell == cell)
        });
        runs.clone().for_each(|Run { holds, .. }| {
            // Two records are about a cache line.
            for index in holds.clone().step_by(2) {
                black_box(records[index as usize].position.x);
            }
        });
        runs.flat_map(|run| run.holds.clone()).for_each(visit);
    }
}

//! A hash grid over holds, so that a query costs the same in a level of any size.

use std::ops::Range;

use glam::{I64Vec3, IVec3, Vec3};
use rustc_hash::FxHashMap;

/// About twice an arm's reach, so that a query visits some eight cells.
const CELL_SIZE: f32 = 2.5;

/// A ledge's holds are stored in order, so a cell lists a few runs of them rather than each one.
#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    cells: FxHashMap<IVec3, Range<u32>>,
    runs: Vec<Range<u32>>,
    /// The least and the greatest cell in use.
    bounds: [IVec3; 2],
}

fn cell_of(point: Vec3) -> IVec3 {
    (point / CELL_SIZE).floor().as_ivec3()
}

impl Grid {
    pub fn new(holds: impl Iterator<Item = u32>, place: impl Fn(u32) -> Vec3) -> Self {
        let mut runs: Vec<(IVec3, Range<u32>)> = Vec::new();
        for index in holds {
            let cell = cell_of(place(index));
            match runs.last_mut() {
                Some((last, run)) if *last == cell && run.end == index => run.end += 1,
                _ => runs.push((cell, index..index + 1)),
            }
        }
        runs.sort_unstable_by_key(|(cell, run)| (cell.to_array(), run.start));
        let mut grid = Self { bounds: [IVec3::MAX, IVec3::MIN], ..Self::default() };
        for (slot, (cell, run)) in (0..).zip(runs) {
            grid.cells.entry(cell).or_insert(slot..slot).end += 1;
            grid.runs.push(run);
            grid.bounds = [grid.bounds[0].min(cell), grid.bounds[1].max(cell)];
        }
        grid
    }

    /// Visits every hold within `radius` of `center`, and some that lie further off.
    pub fn visit(&self, center: Vec3, radius: f32, mut visit: impl FnMut(u32)) {
        let least = cell_of(center - radius).max(self.bounds[0]);
        let most = cell_of(center + radius).min(self.bounds[1]);
        if least.cmpgt(most).any() {
            return;
        }
        let mut visit_runs =
            |runs: &[Range<u32>]| runs.iter().cloned().flatten().for_each(&mut visit);
        let size = most.as_i64vec3() - least.as_i64vec3() + I64Vec3::ONE;
        if size.as_dvec3().element_product() > self.runs.len() as f64 {
            return visit_runs(&self.runs);
        }
        for x in least.x..=most.x {
            for y in least.y..=most.y {
                for z in least.z..=most.z {
                    if let Some(slots) = self.cells.get(&IVec3::new(x, y, z)) {
                        visit_runs(&self.runs[slots.start as usize..slots.end as usize]);
                    }
                }
            }
        }
    }
}

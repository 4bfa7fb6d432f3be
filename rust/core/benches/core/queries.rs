//! Finding the holds within reach.

use std::hint::black_box;
use std::sync::Arc;

use clamber_core::holds::{HoldSource, PlacedSet, Placement};
use clamber_core::world::{ParryWorld, SupportId};
use glam::Vec3;

use crate::baking::baked;
use crate::levels;
use crate::measure::{at_most, best_of, seconds};

const REACH: f32 = 1.2;
const QUERIES: usize = 20_000;
const BATCH: usize = 100;

/// Near holds all over the level, so that no query finds the last one's data in the cache.
fn places(placed: &PlacedSet, world: &ParryWorld) -> Vec<Vec3> {
    let mut random = fastrand::Rng::with_seed(1);
    let place = |_| {
        let hold = placed.hold(world, placed.hold_id(random.u32(..placed.set.len() as u32)))?;
        Some(hold.frame.point(Vec3::new(0.0, -0.3, 0.3)))
    };
    (0..QUERIES).filter_map(place).collect()
}

/// The mean time of a query in the median batch. Batches are short, so few are interrupted.
fn microseconds(source: &impl HoldSource, world: &ParryWorld, places: &[Vec3]) -> f64 {
    let mut found = Vec::new();
    let mut query = |&place: &Vec3| {
        found.clear();
        source.holds_near(world, place, REACH, &mut found);
        assert!(!black_box(&found).is_empty());
    };
    let batch = |places: &[Vec3]| seconds(|| places.iter().for_each(&mut query));
    let mut times: Vec<_> = places.chunks_exact(BATCH).map(batch).collect();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2] * 1e6 / BATCH as f64
}

fn crates(holds: usize) -> PlacedSet {
    let set = baked(&levels::boxes(holds * 39 / 100).expect("boxes need no model")).set;
    PlacedSet { id: 1, set: Arc::new(set), placements: vec![Some(Placement::on(SupportId::WORLD))] }
}

pub fn among_a_million() {
    let (world, [small, large]) = (ParryWorld::default(), [10_000, 1_000_000].map(crates));
    let time = |placed| microseconds(placed, &world, &places(placed, &world));
    let [few, many] = best_of(9, [&|| time(&small), &|| time(&large)]);
    println!("among {} holds: {few:.2} µs", small.set.len());
    at_most(&format!("among {} holds", large.set.len()), many, 10.0, " µs");
    at_most("the one over the other", many / few, 2.0, "×");
}

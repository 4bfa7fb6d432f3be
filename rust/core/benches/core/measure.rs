//! Clocks, a count of the heap, and targets.

use std::hint::black_box;
use std::time::Instant;

use clamber_core::heap;

#[global_allocator]
static ALLOCATOR: heap::Counted = heap::Counted;

/// Prints a figure beside its target.
pub fn at_most(what: &str, value: f64, target: f64, unit: &str) {
    let verdict = if value <= target { "met" } else { "MISSED" };
    println!("{verdict}: {what}: {value:.2}{unit} (target {target}{unit})");
}

/// The seconds that `work` takes, not counting the dropping of its result.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

/// The best time of each job. They take turns, so that a busy spell hits them alike.
pub fn best_of<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> f64; N]) -> [f64; N] {
    (0..rounds)
        .fold([f64::INFINITY; N], |best, _| std::array::from_fn(|job| best[job].min(jobs[job]())))
}

/// The result of `work`, and the most megabytes of heap that it held at once.
pub fn peak_megabytes<T>(work: impl FnOnce() -> T) -> (T, f64) {
    heap::take_peak();
    let before = heap::held();
    let result = work();
    (result, (heap::take_peak() - before) as f64 / 1e6)
}

//! An allocator that counts, for the memory monitors, the tests and the benchmarks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// A thread keeps a smaller change to itself, or threads would fight over the total.
const BATCH: usize = 16 << 10;

static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
    static UNTOLD: Cell<isize> = const { Cell::new(0) };
}

/// The figures here count only where this is the `#[global_allocator]`.
pub struct Counted;

/// How often this thread has asked for memory.
pub fn allocations() -> u64 {
    ALLOCATIONS.get()
}

/// The bytes in use, to within 16 KiB for each other thread.
pub fn held() -> isize {
    HELD.load(Relaxed) + UNTOLD.get()
}

/// The most bytes that were in use since the last call.
pub fn take_peak() -> isize {
    PEAK.swap(held(), Relaxed).max(held())
}

fn count(change: isize) {
    ALLOCATIONS.set(ALLOCATIONS.get() + u64::from(change > 0));
    let untold = UNTOLD.replace(0) + change;
    if untold.unsigned_abs() < BATCH {
        UNTOLD.set(untold);
    } else {
        PEAK.fetch_max(HELD.fetch_add(untold, Relaxed) + untold, Relaxed);
    }
}

// SAFETY: each call is passed to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}

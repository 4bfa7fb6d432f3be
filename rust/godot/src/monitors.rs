//! What the addon takes from the heap, in the debugger's Monitors tab.

use clamber_core::heap;
use godot::classes::Performance;
use godot::prelude::*;

#[global_allocator]
static ALLOCATOR: heap::Counted = heap::Counted;

type Monitor = (&'static str, fn() -> i64);

const MONITORS: [Monitor; 2] = [
    ("Clamber/memory_bytes", || heap::held() as i64),
    ("Clamber/allocations", || heap::allocations() as i64),
];

pub fn add() {
    for (name, read) in MONITORS {
        Performance::singleton()
            .add_custom_monitor(name, &Callable::from_fn(name, move |_| read()));
    }
}

pub fn remove() {
    let mut performance = Performance::singleton();
    for (name, _) in MONITORS {
        if performance.has_custom_monitor(name) {
            performance.remove_custom_monitor(name);
        }
    }
}

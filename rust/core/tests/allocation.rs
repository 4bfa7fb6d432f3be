//! Once warm, a frame takes nothing from the heap. It is a program of its own, for the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use clamber_core::tentacle::*;
use clamber_core::world::ParryWorld;
use glam::Vec3;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counted;

#[global_allocator]
static ALLOCATOR: Counted = Counted;

// SAFETY: each call is passed to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn a_warm_tentacle_allocates_nothing() {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::X * 5.0, Vec3::ONE);
    let owner = Some(world.add_box(Vec3::NEG_Y * 9.0, Vec3::ONE));
    let (shape, settings) = (TentacleSettings::default(), GrappleSettings::default());
    let (mut grapple, mut look, mut body) = <(Grapple, Look, Body)>::default();
    let (hand, delta, mut events) = (Vec3::ZERO, 1.0 / 60.0, 0);
    let input = GrappleInput {
        settings: &settings,
        hand,
        owner,
        max_length: 8.0,
        is_prey: &|_| false,
        delta,
    };
    let mut frame = |aim: Vec3| {
        grapple.shoot(hand, aim);
        events += usize::from(grapple.step(&input, &world).is_some());
        let tip = grapple.tip(&world, hand, 1.0);
        look.step(grapple.state(), [hand, tip], body.wave_rates(), settings.blend_time, delta);
        body.dress(&shape, Some(&shape), None);
        body.lay(&look.pose(tip, Some(Vec3::Z), 0.5));
        body.write(|vertex| _ = black_box(vertex.packed_directions()));
        black_box(body.bounds());
    };
    assert!(allocations(|| frame(Vec3::X)) > 0, "the first frame makes the buffers");
    assert_eq!(allocations(|| (0..120).for_each(|_| frame(Vec3::Y))), 0);
    assert!(events >= 5, "a catch and a miss, each to its end: {events}");
}

//! The reader of saved states. It is a program of its own, for the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use clamber_core::climb::saved::{self, SavedClimber};
use clamber_core::holds::HoldId;
use clamber_core::legs::Gait;
use clamber_core::ragdoll::RagdollState;
use clamber_core::snake::dash::Dash;
use clamber_core::snake::{Row, TailState};
use clamber_core::state::ids::Id;
use clamber_core::state::{Kind, MOST_BYTES, Name, Scene, StateError, read, v1, write};
use clamber_core::tentacle::{Grapple, Look};
use clamber_core::walker::Walker;
use clamber_core::world::SupportId;
use glam::{Quat, Vec3};
use serde::Serialize;
use serde::de::DeserializeOwned;

thread_local! {
    static BYTES_TAKEN: Cell<usize> = const { Cell::new(0) };
}

struct Counted;

#[global_allocator]
static ALLOCATOR: Counted = Counted;

// SAFETY: each call is passed to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES_TAKEN.set(BYTES_TAKEN.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

fn seal(body: &[u8]) -> Vec<u8> {
    [b"CLST", &crc32fast::hash(body).to_le_bytes(), body].concat()
}

/// A scene whose ids start after this number, and which has ten of each.
struct Numbered(u64);

impl Scene for Numbered {
    fn name(&mut self, id: Id) -> Name {
        match id {
            Id::Node(id) | Id::HoldSet(id) if id > self.0 + 10 => Name::Gone,
            Id::Node(id) => Name::Node((id - self.0).to_string()),
            Id::HoldSet(id) => Name::HoldSet { baker: "..".into(), fingerprint: id - self.0 },
        }
    }

    fn find(&mut self, name: &Name) -> Option<u64> {
        match name {
            Name::Gone => None,
            Name::Node(path) => Some(self.0 + u64::from(path.parse::<u8>().ok()?)),
            Name::HoldSet { fingerprint, .. } => fingerprint.checked_add(self.0),
        }
    }
}

type Sample = (Vec<SupportId>, HoldId, f32);

fn sample(first: u64) -> Sample {
    let supports = [first + 3, 0, first + 1, first + 3].map(SupportId);
    (supports.into(), HoldId { set: first + 3, index: 7 }, 0.5)
}

fn bytes() -> Vec<u8> {
    write(Kind::Legs, &sample(100), &mut Numbered(100)).unwrap()
}

fn load(bytes: &[u8]) -> Result<Sample, StateError> {
    read(Kind::Legs, bytes, &mut Numbered(500))
}

#[test]
fn ids_are_those_of_the_scene_that_loads() {
    assert_eq!(load(&bytes()), Ok(sample(500)));
    assert_eq!(write(Kind::Legs, &sample(500), &mut Numbered(500)), Ok(bytes()));
}

#[test]
fn the_layout_is_the_documented_one() {
    let table = [3, 1, 1, b'3', 1, 1, b'1', 2, 2, b'.', b'.', 3];
    let body = [&[2, 0, 0, 0, 3][..], &table, &[4, 1, 0, 2, 1, 3, 7, 0, 0, 0, 0x3f]].concat();
    let sum = crc32fast::hash(&body).to_le_bytes();
    assert_eq!(bytes(), [&b"CLST"[..], &sum, &body].concat());
}

#[test]
fn freed_supports_stay_apart() {
    let saved = write(Kind::Tail, &[50, 60, 50].map(SupportId), &mut Numbered(0)).unwrap();
    let [a, b, c]: [SupportId; 3] = read(Kind::Tail, &saved, &mut Numbered(0)).unwrap();
    assert!(a == c && a != b && a != SupportId::WORLD);
    assert_eq!(write(Kind::Tail, &[a, b, c], &mut Numbered(0)), Ok(saved));
}

#[test]
fn other_versions_and_kinds_are_told_from_damage() {
    let changed = |at: usize, to: u8| {
        let mut body = bytes().split_off(8);
        body[at] = to;
        load(&seal(&body))
    };
    assert_eq!(changed(0, 200), Err(StateError::OtherVersion(200)));
    assert_eq!(changed(4, Kind::Dash as u8), Err(StateError::OtherKind));
}

#[test]
fn every_cut_and_every_flipped_bit_is_refused() {
    let good = bytes();
    for at in 0..good.len() {
        assert_eq!(load(&good[..at]), Err(StateError::Damaged));
        for bit in 0..8 {
            let mut bad = good.clone();
            bad[at] ^= 1 << bit;
            assert_eq!(load(&bad), Err(StateError::Damaged));
        }
    }
    assert_eq!(load(&seal(&[&good[8..], &[0]].concat())), Err(StateError::Damaged));
}

#[test]
fn numbers_that_make_no_sense_are_neither_saved_nor_loaded() {
    type Numbers = (f32, Option<Vec3>, Vec<Quat>);
    let good: Numbers = (f32::MAX, Some(Vec3::splat(5e3)), vec![Quat::from_rotation_x(1.0)]);
    let saved = write(Kind::Aim, &good, &mut Numbered(0)).unwrap();
    assert_eq!(read(Kind::Aim, &saved, &mut Numbered(0)), Ok(good));
    let bad: [Numbers; 5] = [
        (f32::NAN, None, vec![]),
        (f32::NEG_INFINITY, None, vec![]),
        (1e20, None, vec![]),
        (0.0, Some(Vec3::MAX), vec![]),
        (0.0, None, vec![Quat::IDENTITY, Quat::IDENTITY * 0.0]),
    ];
    for numbers in bad {
        assert_eq!(write(Kind::Aim, &numbers, &mut Numbered(0)), Err(StateError::TooLarge));
        let forged = seal(&[&saved[8..14], &postcard::to_stdvec(&numbers).unwrap()].concat());
        assert_eq!(read::<Numbers>(Kind::Aim, &forged, &mut Numbered(0)), Err(StateError::Damaged));
    }
}

#[test]
fn too_large_a_state_is_refused() {
    let supports: Vec<_> = (1..5000).map(SupportId).collect();
    assert_eq!(write(Kind::Tail, &supports, &mut Numbered(0)), Err(StateError::TooLarge));
    let long = "x".repeat(MOST_BYTES);
    assert_eq!(write(Kind::Tail, &long, &mut Numbered(0)), Err(StateError::TooLarge));
}

/// Damages the start of a node's kept state, which is a `T`, and mends the checksum, so that the
/// damage reaches the reader.
fn fuzz<T: Serialize + DeserializeOwned>(node: &str) {
    let path = format!("{}/../../tests/state/samples/v1/{node}.state", env!("CARGO_MANIFEST_DIR"));
    let kept = std::fs::read(path).unwrap();
    let (_, rest) = postcard::take_from_bytes::<Vec<Name>>(&kept[13..]).unwrap();
    let (state, _) = postcard::take_from_bytes::<T>(rest).unwrap();
    let good = write(Kind::Legs, &state, &mut Numbered(0)).unwrap();
    let (mut random, mut refused) = (fastrand::Rng::with_seed(9), 0);
    const RUNS: usize = 3000;
    for _ in 0..RUNS {
        let mut body = good[8..].to_vec();
        let at = random.usize(5..body.len());
        // Counts are mostly near the start.
        let at = if random.bool() { at } else { at.min(random.usize(5..40)) };
        match random.u8(..4) {
            0 => body[at] = random.u8(..),
            1 => body.truncate(at),
            2 => drop(body.splice(at..at, vec![0xff; random.usize(1..10)])),
            _ => random.fill(&mut body[at..]),
        }
        let (bad, before) = (seal(&body), BYTES_TAKEN.get());
        refused += usize::from(read::<T>(Kind::Legs, &bad, &mut Numbered(0)).is_err());
        let taken = BYTES_TAKEN.get() - before;
        assert!(taken < 2 << 20, "{node}: {taken} bytes were taken to read {}", bad.len());
    }
    assert!((RUNS / 2..RUNS).contains(&refused), "{node}: {refused} were refused");
}

#[test]
fn damage_behind_a_good_checksum_takes_little_memory_and_never_panics() {
    fuzz::<saved::v1::Climber>("climb_controller");
    fuzz::<SavedClimber>("../v2/climb_controller");
    fuzz::<Walker>("surface_walker_3d");
    fuzz::<(usize, Gait)>("spider_leg_rig");
    fuzz::<TailState>("snake_tail");
    fuzz::<Row>("snake_segments");
    fuzz::<clamber_core::aim::Aimer>("arm_aim_rig");
    fuzz::<(Grapple, Look)>("procedural_tentacle");
    fuzz::<Dash>("snake_dash");
    fuzz::<(Option<RagdollState>, v1::Drawing)>("physics_climber");
}

//! The stored form, and a bake's limits, progress and cancelling.

use super::*;
use crate::holds::Carrier;

/// A bevelled cube's holds in format 1. It must load for as long as Clamber lives.
const SAMPLE: &[u8] = include_bytes!("format_1.holds");
const SAMPLES: [&[u8]; 2] = [SAMPLE, super::carriers::SAMPLE];

fn town() -> BakeInput {
    let mut random = fastrand::Rng::with_seed(2);
    let mut point = || Vec3::new(random.f32(), random.f32(), random.f32());
    input_of(
        &(0..300).flat_map(|_| box_triangles(point() * 20.0, point() * 4.0)).collect::<Triangles>(),
    )
}

#[test]
fn the_sample_of_format_1_still_loads() {
    let set = HoldSet::from_bytes(SAMPLE).unwrap();
    assert_eq!(set.to_bytes(), SAMPLE);
    let holds: Vec<_> =
        place(set, Placement::on(SupportId::WORLD)).all(&ParryWorld::default()).collect();
    check_chains(&holds);
    assert_ledges(&holds, &rectangle(2.0, (0.05, 0.05), (1.95, 1.95)));
    assert_eq!(count_joints(&holds, HoldJoint::Corner), 4);
    assert!(
        holds
            .iter()
            .all(|hold| hold.wall_below && hold.room_above && (hold.nose - 0.05).abs() < 1e-3)
    );
}

#[test]
fn the_same_input_gives_the_same_few_bytes_on_any_number_of_threads() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| baked(&town()).set.to_bytes())
    };
    let bytes = on(1);
    assert!(bytes == on(3));
    let set = HoldSet::from_bytes(&bytes).unwrap();
    assert!(set.len() > 1000 && bytes.len() <= 32 * set.len());
    assert!(set.to_bytes() == bytes);
}

#[test]
fn any_damage_is_refused() {
    for (sample, at) in SAMPLES.iter().flat_map(|it| (0..it.len()).map(move |at| (it, at))) {
        let mut flipped = sample.to_vec();
        flipped[at] ^= 1;
        assert!(HoldSet::from_bytes(&flipped).is_err(), "byte {at}");
        assert_eq!(HoldSet::from_bytes(&sample[..at]).err(), Some(FormatError::Damaged));
    }
}

/// Mends the checksum, so that the damage reaches the reader. Says whether the set was taken.
fn use_damaged(mut bytes: Vec<u8>) -> bool {
    let sum = crc32fast::hash(&bytes[12..]);
    bytes[8..12].copy_from_slice(&sum.to_le_bytes());
    let Ok(set) = HoldSet::from_bytes(&bytes) else { return false };
    let stand = |it: &Carrier| Placement::carried(SupportId::WORLD, it.rest, glam::Mat3::IDENTITY);
    let placements = set.carriers().iter().map(stand).collect();
    let (placed, world) =
        (PlacedSet { id: 1, set: Arc::new(set), placements }, ParryWorld::default());
    let mut found = Vec::from_iter(placed.all(&world));
    for radius in [2.0, f32::INFINITY] {
        placed.holds_near(&world, Vec3::ONE, radius, &mut found);
    }
    for hold in found {
        let is_sound = hold.frame.is_finite() && hold.frame.rotation.is_normalized();
        assert!(is_sound && (hold.span[0] + hold.nose).is_finite(), "{hold:?}");
        assert!(hold.neighbours.into_iter().flatten().all(|id| placed.hold(&world, id).is_some()));
    }
    true
}

#[test]
fn nonsense_with_a_good_checksum_gives_no_broken_hold() {
    let words = [0, 1, 0x7f7f_7f7f, u32::MAX, 1e-30_f32.to_bits(), f32::INFINITY.to_bits()];
    let (mut random, mut taken) = (fastrand::Rng::with_seed(5), [0; 2]);
    for sample in SAMPLES {
        for (at, word) in (12..sample.len() - 3).flat_map(|at| words.map(|word| (at, word))) {
            let mut bytes = sample.to_vec();
            bytes[at..at + 4].copy_from_slice(&word.to_le_bytes());
            taken[usize::from(use_damaged(bytes))] += 1;
        }
        for _ in 0..3000 {
            let mut bytes = sample.to_vec();
            for _ in 0..random.usize(1..6) {
                let at = random.usize(12..bytes.len());
                match random.u8(..12) {
                    0 => bytes.insert(at, random.u8(..)),
                    1 => drop(bytes.remove(at)),
                    _ => bytes[at] = random.u8(..),
                }
            }
            taken[usize::from(use_damaged(bytes))] += 1;
        }
    }
    assert!(taken.iter().all(|&count| count > 1000), "refused and taken: {taken:?}");
}

#[test]
fn a_newer_format_is_named() {
    let mut bytes = SAMPLE.to_vec();
    bytes[4] = 3;
    assert!(HoldSet::from_bytes(&bytes).unwrap_err().to_string().contains("in format 3"));
}

#[test]
fn the_fingerprint_follows_geometry_and_settings() {
    let fingerprint = |change: fn(&mut BakeInput)| {
        let mut input = input_of(&cube());
        change(&mut input);
        input.fingerprint()
    };
    let stored = baked(&input_of(&cube())).set.fingerprint();
    assert_eq!(fingerprint(|input| input.parts[0].up = Vec3::X), stored);
    assert_ne!(fingerprint(|input| input.settings.spacing = 0.3), stored);
    assert_ne!(fingerprint(|input| input.parts[0].pieces[0].transform.translation.x = 0.1), stored);
    assert_ne!(fingerprint(|input| *input = input_of(&floor())), stored);
}

#[test]
fn a_bake_reports_its_end_and_can_be_cancelled() {
    let (finished, cancelled) = (Progress::default(), Progress::default());
    cancelled.cancel();
    assert!(bake(&input_of(&cube()), &finished).is_ok() && finished.fraction() == 1.0);
    assert_eq!(bake(&input_of(&cube()), &cancelled).err(), Some(BakeError::Cancelled));
    assert!(cancelled.fraction() < 0.5);
    assert!(baked(&BakeInput::default()).set.is_empty() && baked(&input_of(&[])).set.is_empty());
}

#[test]
fn input_beyond_the_limits_is_refused() {
    let mut crowd = town();
    crowd.parts[0].pieces = vec![crowd.parts[0].pieces[0].clone(); 6000];
    let refusal = |input: &BakeInput| bake(input, &Progress::default()).err();
    assert_eq!(refusal(&crowd), Some(BakeError::TooManyTriangles(21_600_000)));
    let mut plain = input_of(&block([0.0; 3], [3e5, 1.0, 3e5]));
    plain.settings.spacing = 0.05;
    assert_eq!(refusal(&plain), Some(BakeError::TooManyHolds));
}

//! A level gives the same holds whichever way is up.

use std::f32::consts::{FRAC_PI_2, PI};

use glam::Quat;

use super::*;
use crate::motion::Frame;
use crate::world::Solid;

/// On its side, on its back, upside down and askew.
fn turns() -> [Quat; 4] {
    [
        Quat::from_rotation_z(FRAC_PI_2),
        Quat::from_rotation_x(FRAC_PI_2),
        Quat::from_rotation_z(PI),
        Quat::from_axis_angle(Vec3::new(0.6, 0.0, 0.8), 2.0),
    ]
}

/// A bevel, a sill, a kerb, a slab in the air, a shelf under a roof, a marker and a zone.
fn yard() -> BakeInput {
    let triangles = [
        block([-6.0, -1.0, -6.0], [12.0, 0.0, 6.0]),
        moulded_cube(&[(0.0, 1.95), (0.05, 2.0)]),
        block([4.0, 0.0, -1.0], [8.0, 5.0, 0.0]),
        block([4.5, 2.4, 0.0], [6.1, 2.5, 0.1]),
        block([-4.0, 0.0, 0.0], [-3.0, 0.2, 1.0]),
        block([-4.0, 3.0, -4.0], [-2.4, 3.2, -2.4]),
        block([-4.0, 4.0, -4.0], [-2.4, 4.2, -2.4]),
    ];
    let mut input = input_of(&triangles.concat());
    let at = |x, y, z| Affine3A::from_translation(Vec3::new(x, y, z));
    input.parts[0].markers.push(Marker { transform: at(7.0, 3.5, 0.0), width: 0.6 });
    let shape = Arc::new(Shape::Solid(Solid::Box { size: Vec3::splat(0.8) }));
    input.parts[0].zones.push(Piece { shape, transform: at(6.0, 5.0, 0.0) });
    input
}

/// All that is in the part is turned, and its node is not.
fn turned(mut input: BakeInput, turn: Quat) -> BakeInput {
    let (part, by) = (&mut input.parts[0], Affine3A::from_quat(turn));
    part.pieces.iter_mut().chain(&mut part.zones).for_each(|it| it.transform = by * it.transform);
    part.markers.iter_mut().for_each(|it| it.transform = by * it.transform);
    part.set_up(turn * Vec3::Y, Quat::IDENTITY);
    input
}

/// A ring of holds may start anywhere, so their order does not count.
#[track_caller]
fn assert_same(holds: &[Hold], upright: &[Hold], turn: Quat) {
    assert_eq!(holds.len(), upright.len(), "turned by {turn}");
    for old in upright {
        let frame = Frame::new(Vec3::ZERO, turn) * old.frame;
        let is_same = |new: &Hold| {
            new.frame.to_affine().abs_diff_eq(frame.to_affine(), 2e-3)
                && (new.span[0] - old.span[0]).abs() < 2e-3
                && (new.nose - old.nose).abs() < 2e-3
                && (new.joints, new.wall_below, new.room_above)
                    == (old.joints, old.wall_below, old.room_above)
        };
        assert!(holds.iter().any(is_same), "turned by {turn}, it lacks {old:?}");
    }
}

#[test]
fn a_turned_level_gives_the_same_holds_turned() {
    let upright = holds_from(&yard());
    for flag in [|it: &Hold| it.wall_below, |it: &Hold| it.room_above, |it: &Hold| it.nose > 0.0] {
        assert!(upright.iter().any(flag) && !upright.iter().all(flag));
    }
    for turn in turns() {
        assert_same(&holds_from(&turned(yard(), turn)), &upright, turn);
    }
}

#[test]
fn a_part_whose_node_is_turned_with_up_keeps_its_holds() {
    let upright = holds_from(&yard());
    for turn in turns() {
        let mut input = yard();
        input.parts[0].set_up(turn * Vec3::Y, turn);
        assert_same(&holds_from(&input), &upright, Quat::IDENTITY);
    }
}

#[test]
fn a_stored_set_is_turned_over_only_against_another_up() {
    for turn in turns() {
        let bytes = baked(&turned(yard(), turn)).set.to_bytes();
        let set = HoldSet::from_bytes(&bytes).unwrap();
        assert!(!set.is_turned_over(0, Affine3A::IDENTITY, turn * Vec3::Y));
        assert!(set.is_turned_over(0, Affine3A::IDENTITY, Vec3::Y));
    }
}

#[test]
fn another_up_makes_a_set_stale() {
    let fingerprint = |up: Vec3| {
        let mut input = input_of(&cube());
        input.parts[0].set_up(up, Quat::IDENTITY);
        input.fingerprint()
    };
    let [usual, down, side] = [Vec3::Y, Vec3::NEG_Y, Vec3::X].map(fingerprint);
    assert!(usual != down && usual != side && down != side);
    assert_eq!(fingerprint(-Vec3::NEG_X + 1e-7), side, "rounding does not count");
    assert_eq!(usual, input_of(&cube()).fingerprint());
    assert_eq!(usual as u32, 0, "as in the sets that were stored before there was a choice");
}

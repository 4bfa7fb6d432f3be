//! Pieces that meet, overlap and get in one another's way, and broken meshes.

use super::*;

/// The holds on [`cube`]'s front lip, and on whatever carries that line on.
fn front_row(others: &[Triangles]) -> Vec<Hold> {
    let mut holds = holds_of(&[cube(), others.concat()].concat());
    holds.retain(|hold| {
        hold.frame.z().z > 0.9 && (hold.frame.position.with_x(2.0) - 2.0).length() < 0.01
    });
    holds
}

fn front_lip(from: f32, to: f32) -> [Vec3; 2] {
    [Vec3::new(from, 2.0, 2.0), Vec3::new(to, 2.0, 2.0)]
}

#[test]
fn a_ledge_runs_evenly_across_pieces_however_they_meet() {
    for seed in 0..20 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut triangles, mut reached) = (Vec::new(), 0.0);
        for piece in 0..12 {
            let overlap = if piece == 0 { 0.0 } else { [0.0, -0.004, 0.05][random.usize(..3)] };
            let end = reached + 0.06 + random.f32() * 0.7;
            triangles.extend(block([reached - overlap, -random.f32(), 0.0], [end, 2.0, 1.0]));
            reached = end;
        }
        let turn = Affine3A::from_rotation_y(random.f32() * 6.0);
        let lips = rectangle(2.0, (0.0, 0.0), (reached, 1.0));
        let lips: Vec<_> = lips.iter().map(|lip| lip.map(|at| turn.transform_point3(at))).collect();
        let holds = holds_of(&moved(&triangles, turn));
        assert_ledges(&holds, &lips);
        assert_eq!(count_joints(&holds, HoldJoint::Smooth), holds.len() - 4, "seed {seed}");
    }
}

#[test]
fn t_junctions_leave_no_holds_on_the_top() {
    let mut triangles = cube();
    triangles.retain(|corners| corners.iter().any(|corner| corner.y < 1.0));
    for [left, back, right, front] in
        [[0.0, 0.0, 0.7, 2.0], [0.7, 0.0, 2.0, 1.3], [0.7, 1.3, 1.1, 2.0], [1.1, 1.3, 2.0, 2.0]]
    {
        let tile = rectangle(2.0, (left, back), (right, front));
        triangles.extend(loft(&[tile.iter().map(|&[corner, _]| corner).collect()]));
    }
    let holds = holds_of(&triangles);
    assert_ledges(&holds, &rectangle(2.0, (0.0, 0.0), (2.0, 2.0)));
    assert_eq!(
        [HoldJoint::Corner, HoldJoint::End].map(|joint| count_joints(&holds, joint)),
        [4, 0]
    );
}

#[test]
fn no_hold_lies_inside_an_overlapping_rock() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || Vec3::new(random.f32(), random.f32(), random.f32());
    let mut rock = |_| {
        let place = point() * Vec3::new(6.0, 1.0, 6.0);
        let corner = |&corner: &Vec3| place + corner + point() * 0.4;
        Shape::Hull(cube().as_flattened().iter().map(corner).collect()).triangles()
    };
    let rocks: Vec<Triangles> = (0..15).map(&mut rock).collect();
    let is_buried = |hold: &Hold| {
        let fingers = hold.frame.point(Vec3::Y * 0.02);
        let is_behind = |&[a, b, c]: &[Vec3; 3]| (b - a).cross(c - a).dot(fingers - a) < 0.0;
        rocks.iter().any(|rock| rock.iter().all(is_behind))
    };
    let apart: Vec<_> = rocks.iter().flat_map(|rock| holds_of(rock)).collect();
    let together = holds_of(&rocks.concat());
    assert!(apart.iter().filter(|hold| is_buried(hold)).count() > 20);
    assert!(together.len() > apart.len() / 4 && !together.iter().any(is_buried));
}

#[test]
fn bevelled_pieces_are_neighbours_across_their_notch() {
    let piece = moulded_cube(&[(0.0, 1.95), (0.05, 2.0)]);
    let holds =
        holds_of(&[moved(&piece, Affine3A::from_translation(Vec3::X * 2.0)), piece].concat());
    assert!(
        holds
            .iter()
            .all(|hold| hold.frame.z().x.abs() < 0.1 || (hold.frame.position.x - 2.0).abs() > 1.0)
    );
    assert_eq!(
        [HoldJoint::Gap, HoldJoint::Corner, HoldJoint::End]
            .map(|joint| count_joints(&holds, joint)),
        [2, 4, 0]
    );
}

#[test]
fn a_ledge_steps_to_a_piece_that_stands_a_little_proud() {
    let holds = holds_of(&[cube(), block([2.0, 0.0, 0.0], [4.0, 2.0, 2.1])].concat());
    assert_eq!(
        [HoldJoint::Gap, HoldJoint::Corner, HoldJoint::End].map(|it| count_joints(&holds, it)),
        [1, 4, 0]
    );
}

#[test]
fn a_mesh_and_its_collider_give_one_row_on_the_outermost() {
    let bevelled = moulded_cube(&[(0.0, 1.95), (0.05, 2.0)]);
    let nearly = moved(&cube(), Affine3A::from_translation(Vec3::splat(1e-3)));
    for other in [cube(), bevelled, nearly, block([0.05; 3], [1.95; 3])] {
        assert_ledges(
            &holds_of(&[other, cube()].concat()),
            &rectangle(2.0, (0.0, 0.0), (2.0, 2.0)),
        );
    }
}

#[test]
fn a_buried_piece_has_no_holds() {
    let hill = block([-5.0; 3], [7.0; 3]);
    assert_eq!(front_row(&[hill]).len(), 0);
    assert_ledges(&front_row(&[block([1.0, -5.0, -5.0], [7.0; 3])]), &[front_lip(0.0, 1.0)]);
}

#[test]
fn a_room_and_a_roof_with_no_underside_bury_nothing() {
    let walls: Triangles = block([-5.0; 3], [7.0; 3]).iter().map(|&[a, b, c]| [a, c, b]).collect();
    let mut roof = block([-1.0, 4.0, -1.0], [3.0, 4.1, 3.0]);
    roof.retain(|corners| corners.iter().any(|corner| corner.y > 4.05));
    assert_ledges(&front_row(&[walls]), &[front_lip(0.0, 2.0)]);
    assert_ledges(&front_row(&[roof]), &[front_lip(0.0, 2.0)]);
}

#[test]
fn fingers_need_depth_and_height() {
    let wall_behind = |depth: f32| front_row(&[block([-1.0, 0.0, 0.0], [3.0, 4.0, 2.0 - depth])]);
    let slab_above = |gap: f32| front_row(&[block([0.0, 2.0 + gap, 0.0], [2.0, 3.0, 2.0])]);
    assert_eq!([wall_behind(0.03).len(), slab_above(0.05).len()], [0, 0]);
    for holds in [wall_behind(0.05), slab_above(0.07)] {
        assert_ledges(&holds, &[front_lip(0.0, 2.0)]);
        assert!(holds.iter().all(|hold| !hold.room_above));
    }
}

#[test]
fn each_hold_knows_of_wall_for_the_feet_and_room_to_stand() {
    let half_a_wall = [block([0.0, 1.8, 0.0], [2.0; 3]), block([0.0; 3], [1.0, 1.8, 1.9])];
    let half_a_roof = block([0.5, 3.7, 0.0], [1.5, 4.0, 2.0]);
    let high_roof = block([0.0, 3.9, 0.0], [2.0, 4.0, 2.0]);
    let mut holds = holds_of(&[half_a_wall.concat(), half_a_roof, high_roof].concat());
    holds.retain(|hold| hold.frame.z().z > 0.9 && (hold.frame.position.y - 2.0).abs() < 0.01);
    assert_eq!(holds.len(), 8);
    for hold in holds {
        let x = hold.frame.position.x;
        assert_eq!((hold.wall_below, hold.room_above), (x < 1.0, (x - 1.0).abs() > 0.5), "{x}");
    }
}

#[test]
fn a_kerb_and_a_slot_have_no_holds() {
    let ground = |drop: f32| front_row(&[block([-3.0, 0.0, -3.0], [5.0, 2.0 - drop, 5.0])]).len();
    let facing = |gap: f32| front_row(&[block([0.0, 0.0, 2.0 + gap], [2.0, 2.0, 5.0])]).len();
    assert_eq!([ground(0.15), ground(0.45), ground(0.55)], [0, 0, 8]);
    assert_eq!([facing(0.01), facing(0.3), facing(0.5)], [0, 0, 8]);
}

#[test]
fn a_ledge_ends_at_a_wall_across_it_however_thin() {
    for thickness in [0.0, 0.01, 0.2, 0.8] {
        let holds = front_row(&[block([0.7, 0.0, -1.0], [0.7 + thickness, 4.0, 4.0])]);
        assert_ledges(&holds, &[front_lip(0.0, 0.7), front_lip(0.7 + thickness, 2.0)]);
        assert_eq!(count_joints(&holds, HoldJoint::End), 1, "{thickness}");
    }
}

#[test]
fn bad_triangles_are_passed_over_and_counted() {
    let mut triangles = cube();
    triangles.extend([
        triangles[0],
        [Vec3::ZERO, Vec3::X, Vec3::NAN],
        [Vec3::ZERO, Vec3::X, Vec3::INFINITY],
        [Vec3::ZERO, Vec3::X, Vec3::Z * -1e30],
        [Vec3::ZERO, Vec3::X, Vec3::X * 2.0],
        [Vec3::ONE; 3],
        [Vec3::new(0.0, 2.0, 2.0), Vec3::splat(2.0), Vec3::ONE],
    ]);
    let counts = BakeReport {
        triangles: 19,
        invalid_triangles: 3,
        degenerate_triangles: 2,
        duplicate_triangles: 1,
        non_manifold_edges: 1,
        invalid_markers: 0,
    };
    assert_eq!(baked(&input_of(&triangles)).report, counts);
    assert_ledges(&holds_of(&triangles), &rectangle(2.0, (0.0, 0.0), (2.0, 2.0)));
}

#[test]
fn a_rejected_edge_gives_its_reason() {
    let reason_on_the_front = |other: Triangles| {
        let rejected = baked(&input_of(&[other, cube()].concat())).rejected.concat();
        let is_front = |it: &&Rejected| {
            it.ends[0].midpoint(it.ends[1]).abs_diff_eq(Vec3::new(1.0, 2.0, 2.0), 1e-3)
        };
        rejected.iter().find(is_front).map(|it| it.reason)
    };
    assert_eq!(reason_on_the_front(Vec::new()), None);
    for (least, most, reason) in [
        ([-1.0, 0.0, 0.0], [3.0, 4.0, 1.98], Reason::NoFingerRoom),
        ([-1.0, 2.03, 2.1], [3.0, 4.0, 3.0], Reason::NoRoomInFront),
        ([-1.0; 3], [3.0, 1.8, 3.0], Reason::NoDrop),
        ([-5.0; 3], [7.0; 3], Reason::Buried),
        ([-1.0, 0.0, 0.0], [3.0, 1.95, 2.1], Reason::Doubled),
    ] {
        assert_eq!(reason_on_the_front(block(least, most)), Some(reason));
    }
}

#[test]
fn random_triangles_and_settings_never_break_a_bake() {
    use crate::settings::{Hint, Settings, Value};
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut input = input_of(&[]);
        for (index, field) in HoldSettings::FIELDS.iter().enumerate() {
            if let (Hint::Range(least, most, _), 0) = (field.hint, random.u8(..4)) {
                input
                    .settings
                    .set(index, Value::Float(if random.bool() { least } else { most }))
                    .unwrap();
            }
        }
        let mut corner = |_| Vec3::from_array([(); 3].map(|()| f32::from(random.u8(..4))));
        let triangles: Triangles = (0..=seed).map(|_| [(); 3].map(&mut corner)).collect();
        input.parts = input_of(&triangles).parts;
        input.parts[0].turns = seed % 2 == 0;
        assert!(holds_from(&input).iter().all(|hold| hold.frame.is_finite() && hold.span[0] > 0.0));
    }
}

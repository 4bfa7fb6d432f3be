//! Single shapes whose ledges are known exactly.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::Quat;

use super::*;
use crate::world::Solid;

fn cube_lips(inset: f32) -> Vec<[Vec3; 2]> {
    rectangle(2.0, (inset, inset), (2.0 - inset, 2.0 - inset))
}

fn input_with(shape: Shape, transform: Affine3A) -> BakeInput {
    let pieces = vec![Piece { shape: Arc::new(shape), transform }];
    BakeInput { parts: vec![PartInput { pieces, ..PartInput::default() }], ..BakeInput::default() }
}

#[test]
fn a_box_has_one_ring_with_four_corners() {
    let holds = holds_of(&[cube(), floor()].concat());
    assert_ledges(&holds, &cube_lips(0.0));
    assert_eq!(
        (
            holds.len(),
            count_joints(&holds, HoldJoint::Corner),
            count_joints(&holds, HoldJoint::Smooth)
        ),
        (32, 4, 28)
    );
    assert!(holds.iter().all(|hold| hold.wall_below && hold.room_above && hold.nose < 1e-3));
}

#[test]
fn stacked_boxes_have_no_holds_in_their_seam() {
    let flush = [block([0.0; 3], [2.0, 1.0, 2.0]), block([0.0, 1.0, 0.0], [2.0; 3])].concat();
    assert_ledges(&holds_of(&flush), &cube_lips(0.0));
    let stepped = [cube(), block([0.5, 2.0, 0.5], [1.5, 3.0, 1.5])].concat();
    assert_ledges(
        &holds_of(&stepped),
        &[cube_lips(0.0), rectangle(3.0, (0.5, 0.5), (1.5, 1.5))].concat(),
    );
}

#[test]
fn an_l_is_one_ring_however_it_is_built() {
    let corners = [(0.0, 0.0), (0.0, 4.0), (2.0, 4.0), (2.0, 2.0), (4.0, 2.0), (4.0, 0.0)];
    let ring = |y: f32| corners.map(|(x, z)| Vec3::new(x, y, z)).to_vec();
    let arm = block([0.0; 3], [2.0, 2.0, 4.0]);
    let abutting = [arm.clone(), block([2.0, 0.0, 0.0], [4.0, 2.0, 2.0])].concat();
    let overlapping = [arm, block([0.0; 3], [4.0, 2.0, 2.0])].concat();
    for triangles in [loft(&[ring(0.0), ring(2.0)]), abutting, overlapping] {
        let holds = holds_of(&triangles);
        assert_ledges(&holds, &outline(2.0, &corners));
        assert_eq!(
            (count_joints(&holds, HoldJoint::Corner), count_joints(&holds, HoldJoint::End)),
            (6, 0)
        );
    }
}

#[test]
fn a_ledge_steps_over_a_chip_in_its_lip() {
    let corners =
        [(0.0, 0.0), (0.0, 2.0), (0.9, 2.0), (1.0, 1.9), (1.1, 2.0), (2.0, 2.0), (2.0, 0.0)];
    // The cap fans out from the first corner, so start at the chip, which sees all the others.
    let ring =
        |y: f32| (3..10).map(|at| Vec3::new(corners[at % 7].0, y, corners[at % 7].1)).collect();
    let holds = holds_of(&loft(&[ring(0.0), ring(2.0)]));
    let mut lips = outline(2.0, &corners);
    lips.drain(2..4);
    assert_ledges(&holds, &lips);
    assert_eq!(
        [HoldJoint::Gap, HoldJoint::Corner].map(|joint| count_joints(&holds, joint)),
        [1, 4]
    );
}

#[test]
fn a_faceted_corner_is_no_notch() {
    let corner = |quarter: u32, facet: u32| {
        let turn = |share: f32| Quat::from_rotation_y(FRAC_PI_2 * (quarter as f32 + share));
        turn(0.0) * Vec3::new(1.0, 0.0, -1.0) + turn(facet as f32 / 2.0) * Vec3::X * 0.2
    };
    let corners: Vec<_> = (0..12).map(|at| corner(at / 3, at % 3)).map(|at| (at.x, at.z)).collect();
    let ring = |y: f32| corners.iter().map(|&(x, z)| Vec3::new(x, y, z)).collect();
    assert_ledges(&holds_of(&loft(&[ring(0.0), ring(2.0)])), &outline(2.0, &corners));
}

#[test]
fn stairs_have_holds_only_where_there_is_a_drop() {
    let (mut triangles, mut lips) = (floor(), Vec::new());
    for step in 0..6 {
        let (y, back, front) =
            (0.18 * (step + 1) as f32, -0.28 * (step + 1) as f32, -0.28 * step as f32);
        triangles.extend(block([0.0, 0.0, back], [2.0, y, front]));
        let [_, right, rear, left] = rectangle(y, (0.0, back), (2.0, front))[..] else {
            unreachable!()
        };
        lips.extend(
            [left, right].into_iter().filter(|_| y > 0.5).chain((step == 5).then_some(rear)),
        );
    }
    assert_ledges(&holds_of(&triangles), &lips);
}

#[test]
fn a_bevel_of_any_angle_gives_one_row_where_the_top_ends() {
    for (width, height) in
        [(0.01, 0.01), (0.05, 0.05), (0.15, 0.15), (0.08, 0.03), (0.09, 0.01), (0.03, 0.1)]
    {
        let holds = holds_of(&moulded_cube(&[(0.0, 2.0 - height), (width, 2.0)]));
        assert_ledges(&holds, &cube_lips(width));
        assert!(holds.iter().all(|hold| (hold.nose - width).abs() < 2e-3), "{width} by {height}");
    }
}

#[test]
fn a_rounded_lip_gives_one_row_where_the_top_ends() {
    for (radius, facets) in [(0.02, 3), (0.05, 2), (0.05, 4), (0.1, 3), (0.1, 8), (0.12, 6)] {
        let arc = (0..=facets).map(|facet| (FRAC_PI_2 * facet as f32 / facets as f32).sin_cos());
        let profile: Vec<_> =
            arc.map(|(sin, cos)| (radius * (1.0 - cos), 2.0 - radius * (1.0 - sin))).collect();
        assert_ledges(&holds_of(&moulded_cube(&profile)), &cube_lips(radius));
    }
}

#[test]
fn a_cylinder_has_one_smooth_ring_on_its_rim() {
    for radius in [0.3, 1.0, 4.0] {
        let solid = Solid::Cylinder { radius, height: 4.0 };
        let holds = holds_from(&input_with(Shape::Solid(solid), Affine3A::IDENTITY));
        assert_eq!(count_joints(&holds, HoldJoint::Smooth), holds.len());
        let length: f32 = holds.iter().map(|hold| 2.0 * hold.span[0]).sum();
        assert!((length / (TAU * radius) - 1.0).abs() < 0.01);
        for hold in &holds {
            let [left, right] = span_ends(hold);
            for at in [left, hold.frame.position, right] {
                assert!(at.distance(at.with_y(0.0).normalize() * radius + Vec3::Y * 2.0) < 0.01);
            }
            assert!(hold.frame.z().dot(hold.frame.position.with_y(0.0).normalize()) > 0.99);
        }
    }
}

#[test]
fn a_mirrored_slab_keeps_its_holds_on_top() {
    for signs in [Vec3::new(-1.0, 1.0, 1.0), Vec3::new(1.0, -1.0, 1.0), Vec3::NEG_ONE] {
        let transform = Affine3A::from_scale(signs * Vec3::new(4.0, 0.2, 2.0));
        let holds =
            holds_from(&input_with(Shape::Solid(Solid::Box { size: Vec3::ONE }), transform));
        assert_ledges(&holds, &rectangle(0.1, (-2.0, -1.0), (2.0, 1.0)));
        assert!(holds.iter().all(|hold| !hold.wall_below));
    }
}

#[test]
fn a_tilted_top_has_holds_up_to_the_slope_limit() {
    let tilted = |degrees: f32| {
        holds_of(&moved(
            &block([0.0; 3], [2.0, 0.1, 2.0]),
            Affine3A::from_rotation_x(degrees.to_radians()),
        ))
    };
    let top = Quat::from_rotation_x(30_f32.to_radians()) * Vec3::Y;
    assert_eq!(
        tilted(30.0).iter().filter(|hold| hold.frame.y().abs_diff_eq(top, 1e-3)).count(),
        32
    );
    assert_eq!(tilted(45.0).len(), 0);
}

#[test]
fn a_bank_is_no_ledge_but_a_battered_wall_is() {
    assert_eq!(holds_of(&moulded_cube(&[(0.0, 1.2), (0.8, 2.0)])).len(), 0);
    assert_ledges(&holds_of(&moulded_cube(&[(0.6, 2.0)])), &cube_lips(0.6));
}

#[test]
fn the_angle_limits_leave_out_banks_and_blades() {
    let count = |triangles: &Triangles, min_edge_angle, max_edge_angle| {
        let settings = HoldSettings { min_edge_angle, max_edge_angle, ..HoldSettings::default() };
        holds_from(&BakeInput::from_triangles(triangles, settings)).len()
    };
    let (bank, blade) =
        (moulded_cube(&[(0.0, 1.5), (0.5, 2.0)]), moulded_cube(&[(0.0, 1.9), (-0.5, 2.0)]));
    assert_eq!([count(&bank, 60.0, 180.0), count(&bank, 40.0, 180.0)], [0, 16]);
    assert_eq!([count(&blade, 60.0, 150.0), count(&blade, 60.0, 180.0)], [0, 48]);
}

#[test]
fn bars_and_planks_can_be_gripped_from_both_sides() {
    let lying = Affine3A::from_rotation_z(FRAC_PI_2);
    let bar =
        |radius| moved(&Shape::Solid(Solid::Cylinder { radius, height: 2.0 }).triangles(), lying);
    let plank = |height: f32, depth: f32| box_triangles(Vec3::ZERO, Vec3::new(2.0, height, depth));
    for (kind, triangles) in
        [bar(0.015), bar(0.03), bar(0.1), plank(0.2, 0.02), plank(0.02, 0.1)].iter().enumerate()
    {
        let holds = holds_of(triangles);
        let highest = triangles.as_flattened().iter().map(|at| at.y).fold(0.0, f32::max);
        for side in [Vec3::Z, -Vec3::Z] {
            assert_eq!(
                holds.iter().filter(|hold| hold.frame.z().dot(side) > 0.99).count(),
                8,
                "kind {kind}"
            );
        }
        assert!(holds.iter().all(|hold| highest - hold.frame.position.y < 2e-3));
    }
}

#[test]
fn a_finely_meshed_rough_rim_is_still_one_ledge() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut ring = |radius: f32, y: f32| -> Vec<Vec3> {
        let point = |at: u32| {
            let noise = Vec3::new(random.f32() - 0.5, random.f32() - 0.5, 0.0) * 0.02;
            Quat::from_rotation_y(TAU * at as f32 / 400.0) * (Vec3::new(radius, y, 0.0) + noise)
        };
        (0..400).map(point).collect()
    };
    let rings =
        [ring(2.0, 0.0), ring(2.0, 1.9), ring(2.0, 2.0), ring(1.9, 2.0), vec![Vec3::Y * 2.0; 400]];
    let holds = holds_of(&loft(&rings));
    let length: f32 = holds.iter().map(|hold| 2.0 * hold.span[0]).sum();
    assert!(length > 0.9 * TAU * 2.0, "{length} m in {} holds", holds.len());
    assert_eq!(count_joints(&holds, HoldJoint::End), 0);
    assert!(
        holds
            .iter()
            .all(|hold| hold.frame.z().dot(hold.frame.position.with_y(0.0).normalize()) > 0.9)
    );
}

//! The same ledges, whichever kind of shape gives them.

use glam::Quat;
use parry3d::shape::Cuboid;

use super::*;
use crate::world::Solid;

/// A unit box as each kind of shape.
fn unit_boxes() -> [Shape; 4] {
    let (vertices, faces) = Cuboid::new(Vec3::splat(0.5)).to_trimesh();
    [
        Shape::Solid(Solid::Box { size: Vec3::ONE }),
        Shape::from_triangles(&box_triangles(Vec3::ZERO, Vec3::ONE)),
        Shape::Hull(vertices.clone()),
        Shape::Mesh { vertices, faces },
    ]
}

fn holds_on(shape: &Shape, transforms: &[Affine3A]) -> Vec<Hold> {
    let shape = Arc::new(shape.clone());
    let pieces = transforms.iter().map(|&transform| Piece { shape: shape.clone(), transform });
    let part = PartInput { pieces: pieces.collect(), ..PartInput::default() };
    holds_from(&BakeInput { parts: vec![part], ..BakeInput::default() })
}

/// Stretches a unit box from one corner to the other, which may mirror it.
fn between(from: [f32; 3], to: [f32; 3]) -> Affine3A {
    let (from, to) = (Vec3::from(from), Vec3::from(to));
    Affine3A::from_scale_rotation_translation(to - from, Quat::IDENTITY, from.midpoint(to))
}

#[test]
fn boxes_of_every_kind_build_the_same_ledges() {
    let (cube, top) = (between([0.0; 3], [2.0; 3]), rectangle(2.0, (0.0, 0.0), (2.0, 2.0)));
    let upper = between([0.5, 2.0, 0.5], [1.5, 3.0, 1.5]);
    let l = [(0.0, 0.0), (0.0, 2.0), (2.0, 2.0), (2.0, 1.0), (4.0, 1.0), (4.0, 0.0)];
    for (pieces, lips) in [
        (vec![cube], top.clone()),
        (vec![between([2.0, 1.8, 0.0], [0.0, 2.0, 2.0])], top.clone()),
        (vec![cube, upper], [top, rectangle(3.0, (0.5, 0.5), (1.5, 1.5))].concat()),
        (vec![cube, between([2.0, 0.0, 0.0], [4.0, 2.0, 1.0])], outline(2.0, &l)),
    ] {
        for shape in unit_boxes() {
            assert_ledges(&holds_on(&shape, &pieces), &lips);
        }
    }
}

#[test]
fn a_bevelled_hull_gives_one_row() {
    let hull = Shape::Hull(moulded_cube(&[(0.0, 1.9), (0.1, 2.0)]).concat());
    let lips = rectangle(2.0, (0.1, 0.1), (1.9, 1.9));
    assert_ledges(&holds_on(&hull, &[Affine3A::IDENTITY]), &lips);
}

#[test]
fn a_height_map_has_holds_along_its_cliff() {
    let heights = (0..81).map(|at| if at / 9 <= 4 { 2.0 } else { 0.0 }).collect();
    let map = Shape::HeightMap { width: 9, heights };
    let mut holds = holds_on(&map, &[Affine3A::from_scale(Vec3::new(0.5, 1.0, 0.5))]);
    // The map's open border is a ledge too.
    holds.retain(|hold| hold.frame.position.with_y(0.0).abs().max_element() < 1.99);
    assert_ledges(&holds, &[[Vec3::new(-2.0, 2.0, 0.0), Vec3::new(2.0, 2.0, 0.0)]]);
}

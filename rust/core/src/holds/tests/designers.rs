//! Markers and zones.

use std::f32::consts::FRAC_PI_2;

use glam::Mat3;

use super::*;
use crate::world::Solid;

fn zone(solid: Solid, center: [f32; 3]) -> Piece {
    let transform = Affine3A::from_translation(center.into());
    Piece { shape: Arc::new(Shape::Solid(solid)), transform }
}

fn cube_with(markers: &[Marker], zones: &[Piece]) -> BakeInput {
    let mut input = input_of(&cube());
    (input.parts[0].markers, input.parts[0].zones) = (markers.to_vec(), zones.to_vec());
    input
}

fn whole_cube() -> Piece {
    zone(Solid::Box { size: Vec3::splat(2.0) }, [1.0; 3])
}

fn on_the_wall(width: f32) -> Marker {
    Marker { transform: Affine3A::from_translation(Vec3::new(1.0, 1.5, 2.0)), width }
}

#[test]
fn a_zone_of_any_shape_and_width_ends_a_ledge_at_its_faces() {
    for radius in [0.005, 0.1, 0.4] {
        for solid in [
            Solid::Box { size: Vec3::splat(2.0 * radius) },
            Solid::Sphere { radius },
            Solid::Cylinder { radius, height: 1.0 },
            Solid::Capsule { radius, height: 1.0 },
        ] {
            let mut zone = zone(solid, [1.0, 2.0, 2.0]);
            zone.transform *= Affine3A::from_scale(Vec3::new(-1.0, 2.0, 1.0));
            let input = cube_with(&[], &[zone]);
            let (holds, mut lips) = (holds_from(&input), rectangle(2.0, (0.0, 0.0), (2.0, 2.0)));
            let [start, end] = lips.remove(0);
            lips.extend([[start, start.with_x(1.0 - radius)], [end.with_x(1.0 + radius), end]]);
            assert_ledges(&holds, &lips);
            assert_eq!(count_joints(&holds, HoldJoint::End), 1, "{solid:?}");
            assert!(baked(&input).rejected[0].iter().any(|it| it.reason == Reason::InZone));
        }
    }
}

#[test]
fn a_zone_takes_the_lips_on_its_faces_but_not_a_marker() {
    assert_eq!(holds_from(&cube_with(&[], &[whole_cube()])), []);
    let holds = holds_from(&cube_with(&[on_the_wall(1.0)], &[whole_cube()]));
    assert_ledges(&holds, &[[Vec3::new(0.5, 1.5, 2.0), Vec3::new(1.5, 1.5, 2.0)]]);
    assert_eq!([HoldJoint::Smooth, HoldJoint::End].map(|it| count_joints(&holds, it)), [3, 1]);
    assert!(holds.iter().all(|hold| hold.wall_below && !hold.room_above));
}

#[test]
fn a_marker_needs_no_geometry_and_follows_turn_scale_and_mirror() {
    for turns in [false, true] {
        let transform = Affine3A::from_rotation_y(FRAC_PI_2);
        let part = PartInput {
            scale: Mat3::from_diagonal(Vec3::new(1.0, 3.0, -2.0)),
            markers: vec![Marker { transform, width: 0.1 }],
            turns,
            ..PartInput::default()
        };
        let holds = holds_from(&BakeInput { parts: vec![part], ..BakeInput::default() });
        assert_ledges(&holds, &[[Vec3::Z * 0.1, Vec3::Z * -0.1]]);
    }
}

#[test]
fn flat_and_broken_markers_and_zones_are_passed_over() {
    let broken = [Vec3::ZERO, Vec3::new(1.0, 0.0, 1.0), Vec3::NAN].map(Affine3A::from_scale);
    let mut markers = broken.map(|transform| Marker { transform, width: 1.0 }).to_vec();
    markers.extend([f32::NAN, f32::INFINITY, 0.0].map(on_the_wall));
    let input = cube_with(&markers, &broken.map(|transform| Piece { transform, ..whole_cube() }));
    assert_eq!((holds_from(&input).len(), baked(&input).report.invalid_markers), (33, 5));
}

#[test]
fn markers_and_zones_make_a_set_stale() {
    let mut prints = [
        cube_with(&[], &[]),
        cube_with(&[on_the_wall(1.0)], &[]),
        cube_with(&[on_the_wall(0.5)], &[]),
        cube_with(&[], &[whole_cube()]),
    ]
    .map(|input| input.fingerprint());
    prints.sort_unstable();
    assert!(prints.windows(2).all(|pair| pair[0] != pair[1]));
}

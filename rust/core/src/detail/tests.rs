use glam::{Mat4, Vec3, Vec4};

use super::*;

/// At the origin, with a square picture that is 2 m high at a distance of 1 m.
fn view(turn: f32) -> View {
    let depth = Vec4::new(0.0, 0.0, -1.0, -1.0);
    View::new(Mat4::from_rotation_y(turn), Mat4::from_cols(Vec4::X, Vec4::Y, depth, -0.1 * Vec4::Z))
}

fn ball(x: f32, z: f32) -> Ball {
    Ball { center: Vec3::new(x, 0.0, z), radius: 1.0 }
}

#[test]
fn the_smaller_it_looks_the_longer_its_period() {
    let at = |distance: f32, bias| period(&[view(0.0)], ball(0.0, -distance), bias);
    assert_eq!([0.0, 9.0, 11.0, 21.0, 5000.0].map(|distance| at(distance, 1.0)), [1, 1, 2, 4, 4]);
    assert_eq!([at(19.0, 2.0), at(6.0, 0.5), at(1.0, 0.0)], [1, 2, 4]);
}

#[test]
fn it_is_out_of_sight_only_once_all_of_it_is() {
    let at = |x, z| period(&[view(0.0)], ball(x, z), 1.0);
    assert_eq!([at(6.3, -5.0), at(6.5, -5.0), at(0.0, 0.9), at(0.0, 2.0)], [1, 8, 1, 8]);
}

#[test]
fn the_camera_that_sees_it_best_decides() {
    let behind = ball(0.0, 5.0);
    assert_eq!(period(&[view(0.0), view(3.0)], behind, 1.0), 1);
    assert_eq!(period(&[], behind, 1.0), 1);
}

#[test]
fn an_orthogonal_camera_minds_no_distance() {
    let view = |height: f32| View::new(Mat4::IDENTITY, Mat4::from_scale(Vec3::splat(2.0 / height)));
    let far = ball(0.0, -900.0);
    assert_eq!([10.0, 30.0].map(|height| period(&[view(height)], far, 1.0)), [1, 2]);
}

#[test]
fn bad_numbers_give_a_usable_period() {
    for bad in [f32::NAN, f32::INFINITY, -1.0, 0.0] {
        let broken = View::new(Mat4::ZERO, Mat4::IDENTITY * bad);
        let sized = Ball { radius: bad, ..ball(0.0, -5.0) };
        let cases =
            [(broken, ball(0.0, 0.0), 1.0), (view(0.0), sized, 1.0), (view(0.0), sized, bad)];
        for (view, ball, bias) in cases {
            assert!([1, 2, 4, 8].contains(&period(&[view], ball, bias)));
        }
    }
}

#[test]
fn a_crowd_takes_even_turns() {
    let mut crowd: Vec<_> = (0..80).map(Cadence::new).collect();
    let mut frame =
        |period| crowd.iter_mut().filter_map(|it| it.is_due(period).then_some(())).count();
    assert_eq!(frame(8), 80, "each is posed in its first frame");
    assert_eq!([8; 24].map(&mut frame), [10; 24]);
    assert_eq!(frame(1), 80, "a cut to a close view finds none stale");
    assert_eq!([4; 8].map(&mut frame), [20; 8]);
}

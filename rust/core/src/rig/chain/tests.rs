use fastrand::Rng;

use super::*;

fn scatter(random: &mut Rng) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| random.f32() * 2.0 - 1.0))
}

/// Arches and zigzags of 2 to 9 segments, a little out of their plane.
fn random_chains() -> impl Iterator<Item = (Vec<Vec3>, ChainRest, Rng)> {
    (0..240).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let count = 2 + seed as usize % 8;
        let (place, mut heading) = (Quat::from_scaled_axis(scatter(&mut random) * 3.0), 0.0);
        let mut joints = vec![scatter(&mut random)];
        for index in 0..count {
            let way = if seed % 3 == 0 && index % 2 == 0 { -1.0 } else { 1.0 };
            heading += way * (0.8 + 2.0 * random.f32()) / count as f32;
            let step = Vec2::from_angle(heading).extend(0.04 * (random.f32() - 0.5));
            joints.push(joints[index] + place * step * (0.7 + 0.6 * random.f32()));
        }
        let rest = ChainRest::new(&joints, Vec3::Y).unwrap();
        (joints, rest, random)
    })
}

fn solved(rest: &ChainRest, start: Vec3, target: Vec3) -> Vec<Vec3> {
    std::iter::once(start).chain(ChainJob { start, target }.solve(rest).joints()).collect()
}

#[test]
fn any_target_in_range_is_reached() {
    for (joints, rest, mut random) in random_chains() {
        // An arch curls right up, but a Z still spans its two long segments less its short one.
        let way = |at: &[Vec3]| (at[1] - at[0]).cross(at[2] - at[1]).dot(rest.hinge) > 0.0;
        let is_arch = joints.windows(3).all(|at| way(at) == way(&joints));
        assert!(rest.shortest() < rest.longest() * if is_arch { 0.35 } else { 0.65 }, "{joints:?}");
        for share in [0.0, 1e-3, 0.3, 0.6, 0.9, 0.999, 1.0] {
            let span = rest.shortest() + share * (rest.longest() - rest.shortest());
            let target = joints[0] + scatter(&mut random).normalize() * span;
            let end = *solved(&rest, joints[0], target).last().unwrap();
            assert!(end.distance(target) < 1e-4 * rest.longest(), "{share} of {joints:?}");
        }
    }
}

#[test]
fn the_rest_target_gives_the_rest_pose() {
    for (joints, rest, _) in random_chains() {
        let found = solved(&rest, joints[0], *joints.last().unwrap());
        assert!(found.iter().zip(&joints).all(|(a, b)| a.distance(*b) < 1e-3), "{joints:?}");
    }
}

#[test]
fn joints_keep_their_way_and_never_jump() {
    for (joints, rest, _) in random_chains() {
        let way = |at: &[Vec3], hinge: Vec3| (at[1] - at[0]).cross(at[2] - at[1]).dot(hinge) > 0.0;
        let mut last: Option<Vec<Vec3>> = None;
        for step in 0..300 {
            let share = step as f32 / 300.0;
            let turn = Quat::from_axis_angle(rest.hinge, 3.0 * share - 1.5);
            let target = joints[0] + turn * rest.along * rest.longest() * (0.98 - 0.5 * share);
            let now = solved(&rest, joints[0], target);
            for (a, b) in now.windows(3).zip(joints.windows(3)) {
                let is_slight = (b[1] - b[0]).angle_between(b[2] - b[1]) < 1.5 * SLIGHT_BEND;
                assert!(is_slight || way(a, rest.hinge) == way(b, rest.hinge), "{joints:?}");
            }
            for (a, b) in now.iter().zip(last.iter().flatten()) {
                assert!(a.distance(*b) < 0.025 * rest.longest(), "{joints:?}");
            }
            last = Some(now);
        }
    }
}

#[test]
fn a_straight_chain_bends_toward_its_pole() {
    let joints = [0.0, 1.0, 1.0, 2.0, 3.0].map(|x| Vec3::X * x);
    let found = solved(&ChainRest::new(&joints, Vec3::Z).unwrap(), Vec3::ZERO, Vec3::X * 2.0);
    assert!(found[1..4].iter().all(|joint| joint.z > 0.3));
    assert!(found[4].distance(Vec3::X * 2.0) < 1e-4);
}

#[test]
fn a_target_out_of_range_is_pointed_at() {
    let rest = ChainRest::new(&[Vec3::ZERO, Vec3::Y, Vec3::Y + Vec3::X], Vec3::Y).unwrap();
    assert!(solved(&rest, Vec3::ZERO, Vec3::Z * 9.0)[2].distance(Vec3::Z * 2.0) < 1e-5);
    let near = solved(&rest, Vec3::ZERO, Vec3::Z * 0.01)[2];
    assert!(near.distance(Vec3::Z * rest.shortest()) < 1e-5);
    for target in [Vec3::ZERO, Vec3::NAN, Vec3::INFINITY] {
        assert!(solved(&rest, Vec3::ZERO, target).iter().all(|joint| joint.is_finite()));
    }
}

#[test]
fn a_chain_needs_two_real_segments() {
    for joints in
        [&[][..], &[Vec3::ZERO, Vec3::X], &[Vec3::ZERO, Vec3::X, Vec3::X], &[Vec3::NAN; 3]]
    {
        assert_eq!(ChainRest::new(joints, Vec3::Y), None);
    }
}

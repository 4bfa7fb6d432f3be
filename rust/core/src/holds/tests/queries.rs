//! Finding holds on supports that move, turn and scale.

use glam::{Mat3, Quat};

use super::*;
use crate::motion::Frame;

fn near(source: &impl HoldSource, world: &ParryWorld, center: Vec3, radius: f32) -> Vec<Hold> {
    let mut found = Vec::new();
    source.holds_near(world, center, radius, &mut found);
    found.sort_by_key(|hold| (hold.id.set, hold.id.index));
    found
}

#[test]
fn the_index_finds_what_a_full_search_finds() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || Vec3::new(random.f32(), random.f32(), random.f32()) * 30.0 - 15.0;
    let boxes: Triangles =
        (0..150).flat_map(|_| box_triangles(point(), Vec3::splat(2.0))).collect();
    let (set, mut world) = (baked(&input_of(&boxes)).set, ParryWorld::default());
    let support = world.add_box(Vec3::ZERO, Vec3::ONE);
    world.place(support, Frame::new(Vec3::ONE, Quat::from_rotation_y(1.0)));
    for scale in [Vec3::ONE, Vec3::new(-0.5, 1.0, 2.0)] {
        let placement = Placement::rescaled(support, Mat3::IDENTITY, Mat3::from_diagonal(scale));
        let placed = place(set.clone(), placement.unwrap());
        let all: Vec<_> = placed.all(&world).collect();
        check_chains(&all);
        for radius in [0.5, 1.5, 4.0, 1e9].repeat(20) {
            let center = point();
            let within = all.iter().filter(|hold| hold.frame.position.distance(center) <= radius);
            assert!(near(&placed, &world, center, radius).iter().eq(within));
        }
    }
}

#[test]
fn a_mirrored_instance_still_faces_out() {
    let scale = Mat3::from_diagonal(Vec3::new(-2.0, 1.5, 1.0));
    let placement = Placement::rescaled(SupportId::WORLD, Mat3::IDENTITY, scale).unwrap();
    let holds: Vec<_> =
        place(baked(&input_of(&cube())).set, placement).all(&ParryWorld::default()).collect();
    assert_ledges(&holds, &rectangle(3.0, (-4.0, 0.0), (0.0, 2.0)));
    assert_eq!(Placement::rescaled(SupportId::WORLD, Mat3::IDENTITY, Mat3::ZERO), None);
}

#[test]
fn a_part_that_turns_over_offers_whichever_side_is_up() {
    let mut input = input_of(&box_triangles(Vec3::ZERO, Vec3::splat(2.0)));
    input.parts[0].turns = true;
    let mut world = ParryWorld::default();
    let wheel = world.add_box(Vec3::ZERO, Vec3::ONE);
    let placed = place(baked(&input).set, Placement::on(wheel));
    for quarters in 0..4 {
        let turn = Quat::from_rotation_z((90.0 * quarters as f32).to_radians());
        world.place(wheel, Frame::new(Vec3::Y * 5.0, turn));
        assert_ledges(
            &near(&placed, &world, Vec3::ZERO, 20.0),
            &rectangle(6.0, (-1.0, -1.0), (1.0, 1.0)),
        );
    }
    world.remove(wheel);
    assert_eq!(near(&placed, &world, Vec3::ZERO, 20.0), []);
}

#[test]
fn sets_combine_and_each_hold_can_be_found_again() {
    let mut world = ParryWorld::default();
    let lift = world.add_box(Vec3::X * 5.0, Vec3::ONE);
    let sets = [SupportId::WORLD, lift]
        .map(|support| PlacedSet::from_triangles(&cube(), support))
        .to_vec();
    let found = near(&sets, &world, Vec3::ZERO, 20.0);
    assert_eq!(found.len(), 64);
    assert!(found.iter().all(|hold| (hold.support == lift) == (hold.frame.position.x > 4.0)));
    assert!(found.iter().all(|hold| sets.hold(&world, hold.id) == Some(*hold)));
    assert_eq!(sets.hold(&world, sets[0].hold_id(32)), None);
}

//! Other people's levels, checked by rays that share nothing with the baker.

use super::*;
use crate::motion::Frame;
use crate::testing::load_level;
use crate::world::World;

/// Each level, the scale that brings it to human size, and how many metres of ledge it must have.
pub const LEVELS: [(&str, f32, f32); 9] = [
    ("crypt", 1.0, 110.0),
    ("dungeon_wall_broken", 1.0, 18.0),
    ("castle", 8.0, 330.0),
    ("mountain", 8.0, 100.0),
    ("platform_bevelled", 1.0, 19.0),
    ("rock_smooth", 1.0, 1.0),
    ("arena_zdm2", 1.0, 2250.0),
    ("truck_town", 1.0, 1500.0),
    ("cave_tunnel", 1.0, 110.0),
];

pub fn level(name: &str, scale: f32) -> Option<Triangles> {
    Some(moved(
        &load_level(&format!("levels/{name}.glb"))?,
        Affine3A::from_scale(Vec3::splat(scale)),
    ))
}

/// The first thing that a hand would miss at `hold`.
fn fault(world: &ParryWorld, hold: &Hold) -> Option<&'static str> {
    let at = |y: f32, z: f32| hold.frame.point(Vec3::new(0.0, y, z));
    let clear = |from: Vec3, to: Vec3| world.ray(from, to).or(world.ray(to, from)).is_none();
    let wrist = at(0.03, 0.0) + hold.frame.z().with_y(0.0).normalize() * 0.38;
    let on_surface = |point: Vec3| world.nearest(point, 0.01).is_some();
    [
        (span_ends(hold).into_iter().chain([at(0.0, 0.0)]).all(on_surface), "off the lip"),
        (world.ray(at(0.04, -0.015), at(-0.02, -0.015)).is_some(), "no surface under the fingers"),
        (
            clear(at(0.025, -0.02), at(0.05, -0.02)) && clear(at(0.04, -0.03), at(0.04, 0.0)),
            "no air above",
        ),
        (clear(at(0.03, 0.0), wrist), "no air in front"),
        (clear(wrist, wrist - Vec3::Y * 0.4), "no drop"),
        (world.depth(at(0.035, 0.0)) == 0.0, "buried"),
    ]
    .into_iter()
    .find_map(|(passed, fault)| (!passed).then_some(fault))
}

#[test]
fn nearly_every_hold_passes_a_ray_check() {
    for (name, scale, least_length) in LEVELS {
        let Some(triangles) = level(name, scale) else { return };
        let mut world = ParryWorld::default();
        world.add_triangles(&triangles, Frame::IDENTITY);
        // The rim of a vast ground plane would drown every other hold.
        let mut holds = holds_from(&input_of(&triangles));
        holds.retain(|hold| hold.frame.position.abs().max_element() < 1000.0);
        let faults: Vec<_> = holds
            .iter()
            .filter_map(|hold| Some((fault(&world, hold)?, hold.frame.position)))
            .collect();
        let length: f32 = holds.iter().map(|hold| 2.0 * hold.span[0]).sum();
        println!("{name}: {length:.0} m of ledge, {} holds, {} fail", holds.len(), faults.len());
        assert!(faults.len() * 100 <= holds.len(), "{name}: {faults:?}");
        assert!(length >= least_length, "{name} has only {length} m of ledge");
    }
}

#[test]
fn the_ray_check_can_fail() {
    let mut world = ParryWorld::default();
    world.add_triangles(&cube(), Frame::IDENTITY);
    let hold = holds_of(&cube())[0];
    let shifted = |by: Vec3| Hold { frame: hold.frame * Frame::at(by), ..hold };
    assert_eq!(fault(&world, &hold), None);
    assert_eq!(fault(&world, &shifted(Vec3::Y * 0.02)), Some("off the lip"));
    assert_eq!(fault(&world, &shifted(Vec3::Z * -0.5)), Some("no drop"));
    assert_eq!(fault(&world, &shifted(Vec3::Y * -0.5)), Some("no surface under the fingers"));
}

#[test]
fn a_round_boulder_has_few_holds_until_gentler_edges_count() {
    let Some(triangles) = level("rock_smooth", 1.0) else { return };
    let length = |min_edge_angle| {
        let settings = HoldSettings { min_edge_angle, ..HoldSettings::default() };
        let holds = holds_from(&BakeInput::from_triangles(&triangles, settings));
        holds.iter().map(|hold| 2.0 * hold.span[0]).sum::<f32>()
    };
    let (sharp, gentle) = (length(60.0), length(20.0));
    assert!(sharp < 3.0 && gentle > 5.0 * sharp, "{sharp} m and {gentle} m");
}

#[test]
fn the_crypts_eaves_and_the_walls_top_are_whole_rows() {
    for (name, front, lowest) in [("crypt", Vec3::X, 3.0), ("dungeon_wall_broken", Vec3::Z, 3.9)] {
        let Some(triangles) = level(name, 1.0) else { return };
        let holds = holds_of(&triangles);
        let in_row =
            |hold: &&Hold| hold.frame.z().dot(front) > 0.7 && hold.frame.position.y > lowest;
        let outermost = |a: &&Hold, b: &&Hold| {
            a.frame.position.dot(front).total_cmp(&b.frame.position.dot(front))
        };
        let start = holds.iter().filter(in_row).max_by(outermost).unwrap();
        let [left, right] = [0, 1].map(|side| {
            let next = |hold: &&Hold| {
                let runs_on = matches!(hold.joints[side], HoldJoint::Smooth | HoldJoint::Gap);
                Some(&holds[hold.neighbours[side].filter(|_| runs_on)?.index as usize])
            };
            span_ends(std::iter::successors(Some(start), next).last().unwrap())[side]
        });
        assert!(left.distance(right) > 3.7 && (left.y - right.y).abs() < 0.01, "{left} to {right}");
    }
}

//! Looks for ledges with rays alone, to find those that the baker has missed.

use super::levels::{LEVELS, level};
use super::*;
use crate::motion::Frame;
use crate::world::World;

/// Places along every edge that looks up, each as its point, its direction and its top's normal.
fn edge_samples(triangles: &[[Vec3; 3]]) -> impl Iterator<Item = [Vec3; 3]> {
    triangles.iter().flat_map(|&[a, b, c]| {
        let top = (b - a).cross(c - a).normalize_or_zero();
        let is_top = top.y > 0.8 && a.abs().max_element() < 1000.0;
        [(a, b), (b, c), (c, a)].into_iter().filter(move |_| is_top).flat_map(move |(from, to)| {
            let count = (from.distance(to) / 0.5).ceil();
            let place = move |at| from.lerp(to, (at as f32 + 0.5) / count);
            (0..count as usize).map(move |at| [place(at), (to - from).normalize(), top])
        })
    })
}

/// Whether a hand's width of edge here has a top, air above and in front, and a drop.
fn invites_a_hand(world: &ParryWorld, [middle, along, top]: [Vec3; 3]) -> bool {
    let (out, inward) = (along.cross(Vec3::Y).normalize(), top.cross(along));
    let clear = |from: Vec3, to: Vec3| world.ray(from, to).or(world.ray(to, from)).is_none();
    [0.0, -0.08, 0.08].into_iter().all(|aside| {
        let lip = middle + along * aside;
        let (fingers, over) = (lip + inward * 0.05, Vec3::Y * 0.02);
        [0.22, 0.35, 0.5].into_iter().all(|far| {
            clear(lip + out * far + Vec3::Y * 0.1, lip + out * far - Vec3::Y * (0.35 + far))
        }) && !clear(fingers + over, fingers - over)
            && clear(fingers + over, fingers + Vec3::Y * 0.1)
            && clear(fingers + over, lip + over)
            && clear(lip + over, lip + over + out * 0.5)
            && clear(lip + over, lip + out * 0.5 - Vec3::Y * 0.1)
            && !is_underground(world, lip + over)
    })
}

/// Whether the first face overhead shows its back. Rays meet only the fronts of faces.
fn is_underground(world: &ParryWorld, point: Vec3) -> bool {
    let sky = point + Vec3::Y * 100.0;
    let ceiling = world.ray(point, sky).map_or(sky, |hit| hit.point - Vec3::Y * 1e-3);
    world.ray(ceiling, point).is_some() || world.depth(point) > 0.0
}

/// How many places invite a hand, and those of them that have no hold within 0.3 m.
pub fn missed(triangles: &[[Vec3; 3]], set: HoldSet) -> (usize, Vec<Vec3>) {
    let mut world = ParryWorld::default();
    world.add_triangles(triangles, Frame::IDENTITY);
    let placed = place(set, Placement::on(SupportId::WORLD));
    let places: Vec<_> = edge_samples(triangles).filter(|&it| invites_a_hand(&world, it)).collect();
    let is_bare = |&place: &Vec3| {
        let mut found = Vec::new();
        placed.holds_near(&world, place, 0.3, &mut found);
        found.is_empty()
    };
    (places.len(), places.iter().map(|&[place, ..]| place).filter(is_bare).collect())
}

#[test]
fn nearly_every_place_that_invites_a_hand_has_a_hold() {
    for (name, scale, _) in LEVELS {
        let Some(triangles) = level(name, scale) else { return };
        let (places, bare) = missed(&triangles, baked(&input_of(&triangles)).set);
        println!("{name}: {places} places invite a hand, {} have no hold", bare.len());
        assert!(bare.len() * 100 <= places, "{name}: {bare:?}");
    }
}

#[test]
fn the_search_notices_a_bare_ledge() {
    let with_holds_of = |triangles: &Triangles| missed(&cube(), baked(&input_of(triangles)).set);
    assert_eq!(with_holds_of(&cube()), (16, Vec::new()));
    assert_eq!(with_holds_of(&floor()).1.len(), 16);
}

//! Tells wings, legs and fins from the body's midline.

use glam::Vec3;

use crate::rig::Skeleton;
use crate::rig::names::words;

/// How far a bone may be from a mirror plane, or from its twin's image, as a share of the rig's size.
const TOLERANCE: f32 = 0.01;
/// The least share of the rig's size that the bones on a true mirror plane span.
const LEAST_MIDLINE: f32 = 0.15;

/// For each bone, whether it is part of a limb: named as one, or mirrored by another bone.
pub fn find_limbs(skeleton: &Skeleton) -> Vec<bool> {
    let places: Vec<_> =
        (0..skeleton.bones().len()).map(|bone| skeleton.global_rest(bone).position).collect();
    let depths: Vec<_> = (0..places.len()).map(|bone| skeleton.ancestors(bone).count()).collect();
    let mut is_limb = [Vec3::Y, Vec3::Z, Vec3::X]
        .map(|normal| twins_across(&places, &depths, normal))
        .into_iter()
        .max_by_key(|twins| twins.iter().filter(|&&is_twin| is_twin).count())
        .unwrap_or_default();
    for &bone in skeleton.order() {
        let is_under_limb = skeleton.parent(bone).is_some_and(|parent| is_limb[parent]);
        is_limb[bone] |= is_under_limb || is_named_as_limb(&skeleton.bones()[bone].name);
    }
    is_limb
}

/// Twins lie equally deep in the hierarchy, each at the other's mirror image.
fn twins_across(places: &[Vec3], depths: &[usize], normal: Vec3) -> Vec<bool> {
    let size = extent(places.iter().copied());
    let mut heights: Vec<_> = places.iter().map(|place| place.dot(normal)).collect();
    heights.sort_by(f32::total_cmp);
    let middle = heights.get(heights.len() / 2).copied().unwrap_or_default();
    let height = |place: &Vec3| place.dot(normal) - middle;
    let is_on_plane = |place: &Vec3| height(place).abs() <= TOLERANCE * size;
    // An evenly boned snake is its own image across its waist, but has no midline there.
    let has_midline = extent(places.iter().copied().filter(is_on_plane)) > LEAST_MIDLINE * size;
    let has_twin = |(place, depth): (&Vec3, &usize)| {
        let image = place - 2.0 * height(place) * normal;
        let mut peers = places.iter().zip(depths).filter(|(_, other)| *other == depth);
        !is_on_plane(place) && peers.any(|(other, _)| other.distance(image) <= TOLERANCE * size)
    };
    let twins: Vec<_> = places.iter().zip(depths).map(has_twin).collect();
    // On a body that rests in a curve, a few bones pair up by chance.
    let off_plane = places.iter().filter(|place| !is_on_plane(place)).count();
    let is_mirror = has_midline && 2 * twins.iter().filter(|&&is_twin| is_twin).count() > off_plane;
    if is_mirror { twins } else { vec![false; places.len()] }
}

fn extent(places: impl Iterator<Item = Vec3>) -> f32 {
    let bounds = places.map(|place| (place, place)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    bounds.map_or(0.0, |(least, most)| least.distance(most))
}

fn is_named_as_limb(name: &str) -> bool {
    let limbs = ["l", "r", "left", "right", "wing", "leg", "arm", "thigh", "shoulder"];
    words(name).iter().any(|word| limbs.contains(&word.as_str()))
}

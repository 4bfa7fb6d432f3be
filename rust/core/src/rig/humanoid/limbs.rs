//! Settles the four limbs from overrides, names and shape, and finds their lesser bones.

use super::axes::{self, Axes};
use super::profile::{EXTRA, Overrides, check_distinct, limb_part};
use super::{FIRST_LEG, Joints, LimbBones, RigError, fingers, joints, named, shape};
use crate::motion::least;
use crate::rig::anatomy::Anatomy;

type Known = [Option<usize>; 3];

/// Feet that point this clearly against the names show a mirrored model.
const CLEAR_FACING: f32 = 0.08;

pub fn find(body: &Anatomy, overrides: &Overrides) -> Result<[Joints; 4], RigError> {
    let guesses = guess(body);
    let mut limbs = [[0; 3]; 4];
    for (limb, joints) in limbs.iter_mut().enumerate() {
        *joints = settle(body, limb, overrides.joints(limb), guesses[limb])?;
    }
    let parts: Vec<_> =
        (0..12).map(|at| (limb_part(at / 3, at % 3), limbs[at / 3][at % 3])).collect();
    check_distinct(body.skeleton, &parts)?;
    let are_legs_chosen = (FIRST_LEG..4).all(|limb| overrides.joints(limb)[0].is_some());
    if are_legs_chosen || axes::is_upright(body, &limbs) {
        Ok(limbs)
    } else {
        Err(RigError::NotUpright)
    }
}

/// What names and shape say of each limb, which may be only part of it.
fn guess(body: &Anatomy) -> [Known; 4] {
    let names: [Known; 4] = std::array::from_fn(|limb| named::joints(body, limb));
    let by_name: [_; 4] = std::array::from_fn(|limb| {
        let is_telling = names[limb].iter().flatten().count() > 1;
        complete(body, limb, names[limb]).filter(|&j| is_telling && joints::is_plausible(body, j))
    });
    if let [Some(a), Some(b), Some(c), Some(d)] = by_name {
        let limbs = [a, b, c, d];
        let is_mirrored = axes::facing(body, &limbs) < -CLEAR_FACING;
        let limbs = if is_mirrored { axes::swap_sides(limbs) } else { limbs };
        let limbs =
            if axes::is_upright(body, &limbs) { limbs } else { shape::find(body).unwrap_or(limbs) };
        return limbs.map(|limb| limb.map(Some));
    }
    let by_shape = shape::find(body);
    std::array::from_fn(|limb| match (names[limb], by_shape) {
        // Shape would take the clavicle for the upper arm of a limb that ends at its forearm.
        ([Some(_), Some(lower), None], _) if body.depth(lower) == 1 => names[limb],
        (_, Some(limbs)) => limbs[limb].map(Some),
        (names, None) => by_name[limb].map_or(names, |joints| joints.map(Some)),
    })
}

/// Fills in a limb's unknown joints from the chain through its known ones.
fn complete(body: &Anatomy, limb: usize, known: Known) -> Option<Joints> {
    if let [Some(upper), Some(lower), Some(end)] = known {
        return Some([upper, lower, end]);
    }
    let (first, last) = (known.iter().flatten().next()?, known.iter().flatten().next_back()?);
    let is_in_limb = |&bone: &usize| body.children(bone).filter(|&c| body.depth(c) > 2).count() < 2;
    let above = body.skeleton.ancestors(*first).take_while(is_in_limb).last();
    let mut path = body.path(known[0].or(above).unwrap_or(*first), *last)?;
    path.extend(&body.longest_path(*last)[1..]);
    joints::pick(body, &path, limb < FIRST_LEG, known)
}

/// Puts the user's choices over the guess. Where they lie on another chain, the rest follows them.
fn settle(body: &Anatomy, limb: usize, chosen: Known, guess: Known) -> Result<Joints, RigError> {
    let merged: Known = std::array::from_fn(|slot| chosen[slot].or(guess[slot]));
    let is_chain = matches!(merged, [Some(a), Some(b), Some(c)]
        if a != b && b != c && body.carries(a, b) && body.carries(b, c));
    let is_elsewhere = |&bone: &usize| guess[0].is_none_or(|upper| !body.carries(upper, bone));
    let leads = chosen[0].is_some() || chosen.iter().flatten().any(is_elsewhere);
    let followed = if leads && !is_chain { complete(body, limb, chosen) } else { None };
    let known = followed.map_or(merged, |joints| joints.map(Some));
    let mut joints = [0; 3];
    for (slot, bone) in known.into_iter().enumerate() {
        joints[slot] = bone.ok_or_else(|| RigError::Missing { part: limb_part(limb, slot) })?;
    }
    for slot in 1..3 {
        let (before, bone) = (joints[slot - 1], joints[slot]);
        if body.coincide(before, bone) || body.carries(bone, before) || !body.at(bone).is_finite() {
            return Err(RigError::OutOfPlace {
                part: limb_part(limb, slot),
                bone: body.skeleton.bones()[bone].name.clone(),
                after: limb_part(limb, slot - 1),
            });
        }
    }
    Ok(joints)
}

/// Adds a limb's clavicle, twist bones, toe and fingers to its three joints.
pub fn flesh_out(
    body: &Anatomy,
    limbs: &[Joints; 4],
    limb: usize,
    axes: Axes,
    overrides: &Overrides,
) -> LimbBones {
    let [upper, lower, end] = limbs[limb];
    let extra = overrides.get(&limb_part(limb, EXTRA));
    let (root, toe, fingers) = if limb < FIRST_LEG {
        let root = extra.or_else(|| clavicle(body, upper, limbs[limb ^ 1][0]));
        (root, None, fingers::find(body, end, limb, axes, overrides))
    } else {
        (None, extra.or_else(|| toe(body, end, axes)), Vec::new())
    };
    let (upper_twists, lower_twists) = (twists(body, upper, lower), twists(body, lower, end));
    LimbBones { root, upper, lower, end, upper_twists, lower_twists, toe, fingers }
}

/// The topmost bone that carries one arm alone, or the skinned bone that stands in for it.
fn clavicle(body: &Anatomy, upper: usize, other_upper: usize) -> Option<usize> {
    let own = body.skeleton.ancestors(upper).take_while(|&bone| !body.carries(bone, other_upper));
    let own: Vec<_> = own
        .filter(|&bone| !body.coincide(bone, upper))
        .filter(|&bone| body.span(bone, upper) < body.span(other_upper, upper))
        .collect();
    let top = *own.last()?;
    let stand_in = body.children(top).filter(|&child| body.coincide(child, top));
    own.iter().rev().copied().chain(stand_in).find(|&bone| body.has_flesh(bone)).or(Some(top))
}

fn twists(body: &Anatomy, start: usize, next: usize) -> Vec<usize> {
    let along = body.at(next) - body.at(start);
    let share = |bone: usize| (body.at(bone) - body.at(start)).dot(along) / along.length_squared();
    let lies_along = |bone: usize| {
        let nearest = body.at(start) + along * share(bone).clamp(0.0, 1.0);
        body.at(bone).distance(nearest) < 0.12 * along.length()
    };
    let mut twists: Vec<_> = body
        .bones()
        .filter(|&bone| bone != start && body.has_flesh(bone) && body.carries(start, bone))
        .filter(|&bone| !body.carries(next, bone) && (body.carries(bone, next) || lies_along(bone)))
        .collect();
    twists.sort_by(|&a, &b| share(a).total_cmp(&share(b)));
    twists
}

fn toe(body: &Anatomy, foot: usize, axes: Axes) -> Option<usize> {
    let ahead = |bone: usize| (body.at(bone) - body.at(foot)).dot(axes.forward);
    let is_toe = |bone: usize| {
        body.has_flesh(bone) && !body.names[bone].is_tip() && ahead(bone) > 0.005 * body.size
    };
    let under: Vec<_> = body.bones().filter(|&b| body.carries(foot, b) && is_toe(b)).collect();
    let named = ["toebase", "toes", "ball", "toe"]
        .iter()
        .find_map(|part| under.iter().copied().find(|&bone| body.names[bone].ends_with(part)));
    named.or_else(|| least(under, |bone| -(body.depth(bone) as f32)))
}

//! Finds the legs of any skeleton: the limbs off its midline that reach the ground.

use glam::Vec3;

use super::leg::{length, outline};
use crate::motion::{flatten, least};
use crate::rig::anatomy::Anatomy;
use crate::rig::{Humanoid, Skeleton};

const NOT_LEGS: &[&str] = &[
    "tail",
    "wing",
    "feather",
    "jaw",
    "mouth",
    "teeth",
    "tooth",
    "fang",
    "tongue",
    "mandible",
    "palp",
    "pedipalp",
    "chelicera",
    "antenna",
    "horn",
    "tusk",
    "hair",
    "skirt",
    "cape",
];
/// The ways that a skeleton's up may point, the likeliest first.
const UPS: [Vec3; 6] = [Vec3::Y, Vec3::Z, Vec3::NEG_Z, Vec3::NEG_Y, Vec3::X, Vec3::NEG_X];

/// A chain of bones with no large branch.
#[derive(Clone)]
pub struct Limb {
    pub path: Vec<usize>,
    joints: Vec<Vec3>,
    is_named_leg: bool,
}

impl Limb {
    pub fn new(skeleton: &Skeleton, path: Vec<usize>) -> Self {
        Self { joints: outline(skeleton, &path), path, is_named_leg: false }
    }

    pub fn tip(&self) -> Vec3 {
        self.joints[self.joints.len() - 1]
    }

    fn length(&self) -> f32 {
        length(&self.joints)
    }
}

/// How a creature's feet lie about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    pub up: Vec3,
    pub across: Vec3,
    pub center: Vec3,
}

impl Plan {
    /// The plane of the feet is the ground, and the roots are above it.
    pub fn of(legs: &[Limb]) -> Self {
        let unevenness = |up: Vec3| {
            let heights = || legs.iter().map(|leg| leg.tip().dot(up));
            let spread = heights().fold(f32::MIN, f32::max) - heights().fold(f32::MAX, f32::min);
            let drop = |leg: &Limb| (leg.joints[0] - leg.tip()).dot(up);
            let bias = if up == Vec3::Y { 0.3 } else { 0.0 };
            spread
                - legs.iter().map(|leg| drop(leg) + bias * leg.length()).sum::<f32>()
                    / legs.len() as f32
        };
        Self::with_up(legs, least(UPS, unevenness).unwrap_or(Vec3::Y))
    }

    /// Across is the level axis in which the tips mirror one another best.
    fn with_up(limbs: &[Limb], up: Vec3) -> Self {
        let center = limbs.iter().map(Limb::tip).sum::<Vec3>() / limbs.len() as f32;
        let mismatch = |across: Vec3| {
            let miss = |limb: &Limb| {
                let image = limb.tip() - across * 2.0 * (limb.tip() - center).dot(across);
                let others = limbs.iter().filter(|other| other.path != limb.path);
                others.map(|other| other.tip().distance(image)).fold(limb.length(), f32::min)
            };
            limbs.iter().map(miss).sum::<f32>() * if across == Vec3::X { 0.5 } else { 1.0 }
        };
        let level = Vec3::AXES.into_iter().filter(|axis| axis.dot(up) == 0.0);
        Self { up, center, across: least(level, mismatch).unwrap_or(Vec3::X) }
    }

    pub fn aside(&self, point: Vec3) -> f32 {
        (point - self.center).dot(self.across)
    }

    pub fn ahead(&self, point: Vec3) -> f32 {
        (point - self.center).dot(self.across.cross(self.up))
    }
}

/// The legs, left before right and front to back for a creature that faces +Z.
pub fn legs(skeleton: &Skeleton) -> Vec<Limb> {
    let limbs = limbs(&Anatomy::new(skeleton, skeleton.is_skinned()));
    let standing = UPS.map(|up| grounded(&limbs, Plan::with_up(&limbs, up)));
    // Arms that are held out lie on a plane with the legs, which would pass for the ground.
    let is_upright_biped = |at: usize| {
        let hangs = |leg: &Limb| (leg.joints[0] - leg.tip()).dot(UPS[at]) > 0.7 * leg.length();
        standing[at].len() == 2
            && standing[at].iter().all(hangs)
            && Humanoid::detect(skeleton, &[]).is_ok_and(|it| it.up.dot(UPS[at]) > 0.9)
    };
    // Another up than +Y must find clearly more legs.
    let worth = |at: usize| match is_upright_biped(at) {
        true => f32::MAX,
        false => standing[at].len() as f32 + if at == 0 { 1.5 } else { 0.0 },
    };
    let Some(best) = least((0..UPS.len()).filter(|&at| standing[at].len() > 1), |at| -worth(at))
    else {
        return Vec::new();
    };
    let plan = Plan::with_up(&standing[best], UPS[best]);
    let mut legs: Vec<_> = standing[best].iter().map(|limb| without_girdle(limb, plan)).collect();
    legs.sort_by(|a, b| plan.ahead(b.tip()).total_cmp(&plan.ahead(a.tip())));
    legs.sort_by_key(|leg| plan.aside(leg.tip()) < 0.0);
    legs
}

fn limbs(body: &Anatomy) -> Vec<Limb> {
    let mut open: Vec<_> = body.bones().filter(|&b| body.skeleton.parent(b).is_none()).collect();
    let mut limbs = Vec::new();
    while let Some(bone) = open.pop() {
        let mut path = body.longest_path(bone);
        if let Some(fork) = first_fork(body, &path) {
            open.extend(body.children(fork));
            continue;
        }
        // The bone that marks a foot's tip has no skin.
        let last = path[path.len() - 1];
        let tips = body.skeleton.children(last).iter().copied();
        path.extend(least(tips.filter(|&b| !body.names[b].is_control()), |b| -body.span(last, b)));
        let says = |words| path.iter().any(|&bone| body.names[bone].has(words));
        let (is_named_leg, is_other) = (says(&["leg"]), says(NOT_LEGS));
        let limb = Limb { is_named_leg, ..Limb::new(body.skeleton, path) };
        if limb.joints.len() > 2 && limb.length() > 0.0 && (is_named_leg || !is_other) {
            limbs.push(limb);
        }
    }
    limbs
}

/// The bone at which `path` stops being one limb: where a large branch leaves it, or a pair of
/// short legs leaves a long spine.
fn first_fork(body: &Anatomy, path: &[usize]) -> Option<usize> {
    let branches = || {
        let off = |pair: &[usize]| {
            let (joint, next) = (pair[0], pair[1]);
            body.children(joint).filter(move |&child| child != next).map(move |it| (joint, it))
        };
        path.windows(2).flat_map(off)
    };
    // Toes are as long as what is left of their leg.
    let is_short = |&(joint, branch): &(usize, usize)| {
        body.depth(branch) >= 3 && body.reach(branch) < 0.5 * body.reach(joint)
    };
    let tip = |branch: usize| body.longest_path(branch).pop().unwrap_or(branch);
    // Legs come in pairs that part, unlike twist bones and the fingers of a wing.
    let are_a_pair = |a: usize, b: usize| {
        (body.reach(a) / body.reach(b) - 1.0).abs() < 0.05
            && body.span(tip(a), tip(b)) > 0.3 * body.reach(a)
    };
    let has_twin = |it: &(usize, usize)| {
        branches().any(|other| other.0 == it.0 && is_short(&other) && are_a_pair(it.1, other.1))
    };
    let is_large = |branch: usize| body.reach(branch) > 0.3 * body.reach(path[0]);
    branches().find(|it| is_large(it.1) || is_short(it) && has_twin(it)).map(|fork| fork.0)
}

/// The limbs that the creature would stand on with this up.
fn grounded(limbs: &[Limb], plan: Plan) -> Vec<Limb> {
    let is_aside = |limb: &&Limb| plan.aside(limb.tip()).abs() > 0.04 * limb.length();
    let heights = limbs.iter().filter(is_aside).map(|limb| limb.tip().dot(plan.up));
    let ground = heights.fold(f32::MAX, f32::min);
    let reaches_ground = |limb: &&Limb| {
        let [root, tip] = [limb.joints[0], limb.tip()].map(|point| point.dot(plan.up) - ground);
        tip < 0.35 * root + 0.02 * limb.length()
    };
    let sure: Vec<_> = limbs.iter().filter(is_aside).filter(reaches_ground).collect();
    let longest = sure.iter().map(|limb| limb.length()).fold(0.0, f32::max);
    // A tripod's third leg is on the midline like a tail, but is built like the other two.
    let is_alike = |limb: &Limb| {
        sure.iter().any(|leg| {
            leg.joints.len() == limb.joints.len()
                && (leg.length() / limb.length() - 1.0).abs() < 0.1
        })
    };
    let is_leg = |limb: &&Limb| {
        let stands = reaches_ground(limb) && (is_aside(limb) || is_alike(limb));
        (stands || limb.is_named_leg) && limb.length() > 0.35 * longest
    };
    limbs.iter().filter(is_leg).cloned().collect()
}

/// Drops the bones that only join a leg to the body: short links, and a collar bone that runs
/// from the midline out to where the leg hangs.
fn without_girdle(limb: &Limb, plan: Plan) -> Limb {
    let joints = &limb.joints;
    let segment = |at: usize| joints[at].distance(joints[at + 1]);
    let starts = 0..joints.len() - 2;
    let follows_collar = |&at: &usize| {
        let (rest, hang) = (length(&joints[at..]), joints[at] - limb.tip());
        at > 0
            && plan.aside(joints[at - 1]).abs()
                < (0.2 * rest).min(0.5 * plan.aside(joints[at]).abs())
            && segment(at - 1) < segment(at)
            && flatten(hang, plan.up).length() < 0.5 * hang.dot(plan.up)
    };
    let longest = (0..joints.len() - 1).map(segment).fold(0.0, f32::max);
    let is_link =
        |at: usize| segment(at) < 0.35 * longest || plan.aside(joints[at]).abs() < 1e-3 * longest;
    let first =
        starts.clone().rfind(follows_collar).or_else(|| starts.clone().find(|&at| !is_link(at)));
    let first = first.unwrap_or(0);
    Limb { path: limb.path[first..].to_vec(), joints: joints[first..].to_vec(), ..*limb }
}

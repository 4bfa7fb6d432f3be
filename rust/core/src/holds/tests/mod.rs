//! The baker as a whole: shapes whose ledges are known, storage, queries and real levels.

mod carriers;
mod clutter;
mod designers;
mod gravity;
mod levels;
mod missed;
mod queries;
mod shapes;
mod sources;
mod storage;

use std::sync::Arc;

use glam::{Affine3A, Vec3};

use super::*;
use crate::testing::box_triangles;
use crate::world::{ParryWorld, SupportId};

type Triangles = Vec<[Vec3; 3]>;

/// A box between two corners.
fn block(least: [f32; 3], most: [f32; 3]) -> Triangles {
    let (least, most) = (Vec3::from(least), Vec3::from(most));
    box_triangles(least.midpoint(most), most - least)
}

/// From the origin to (2, 2, 2).
fn cube() -> Triangles {
    block([0.0; 3], [2.0; 3])
}

fn floor() -> Triangles {
    block([-20.0, -1.0, -20.0], [20.0, 0.0, 20.0])
}

fn moved(triangles: &[[Vec3; 3]], by: Affine3A) -> Triangles {
    triangles.iter().map(|corners| corners.map(|at| by.transform_point3(at))).collect()
}

/// Skins rings of equal length, the lowest first and each anticlockwise from above, and caps the
/// last.
fn loft(rings: &[Vec<Vec3>]) -> Triangles {
    let mut triangles = Vec::new();
    for (low, high) in rings.iter().zip(&rings[1..]) {
        for (at, next) in (0..low.len()).map(|at| (at, (at + 1) % low.len())) {
            triangles.extend([[low[at], low[next], high[next]], [low[at], high[next], high[at]]]);
        }
    }
    let top = &rings[rings.len() - 1];
    triangles.extend(top.windows(2).skip(1).map(|pair| [top[0], pair[0], pair[1]]));
    triangles
}

/// [`cube`] with its outline drawn in by each inset at each height.
fn moulded_cube(profile: &[(f32, f32)]) -> Triangles {
    let ring = |&(inset, y): &(f32, f32)| {
        let (near, far) = (inset, 2.0 - inset);
        [(near, far), (far, far), (far, near), (near, near)]
            .map(|(x, z)| Vec3::new(x, y, z))
            .to_vec()
    };
    loft(&[(0.0, 0.0)].iter().chain(profile).map(ring).collect::<Vec<_>>())
}

fn input_of(triangles: &[[Vec3; 3]]) -> BakeInput {
    BakeInput::from_triangles(triangles, HoldSettings::default())
}

fn baked(input: &BakeInput) -> Bake {
    bake(input, &Progress::default()).unwrap()
}

fn place(set: HoldSet, placement: Placement) -> PlacedSet {
    PlacedSet { id: 1, placements: vec![Some(placement); set.carriers().len()], set: Arc::new(set) }
}

/// Every hold, once it has passed [`check_chains`].
fn holds_from(input: &BakeInput) -> Vec<Hold> {
    let placed = place(baked(input).set, Placement::on(SupportId::WORLD));
    let holds: Vec<_> = placed.all(&ParryWorld::default()).collect();
    check_chains(&holds);
    holds
}

/// Those of [`floor`] are left out.
fn holds_of(triangles: &[[Vec3; 3]]) -> Vec<Hold> {
    let mut holds = holds_from(&input_of(triangles));
    holds.retain(|hold| (hold.frame.position.abs().max_element() - 20.0).abs() > 1e-3);
    holds
}

fn span_ends(hold: &Hold) -> [Vec3; 2] {
    [-hold.span[0], hold.span[1]].map(|x| hold.frame.point(Vec3::X * x))
}

/// Neighbours know each other, and their spans meet where the joint says so.
fn check_chains(holds: &[Hold]) {
    for hold in holds {
        for side in 0..2 {
            assert_eq!(hold.neighbours[side].is_none(), hold.joints[side] == HoldJoint::End);
            let Some(other) = hold.neighbours[side].map(|id| &holds[id.index as usize]) else {
                continue;
            };
            assert_eq!(other.neighbours[1 - side], Some(hold.id));
            assert_eq!(other.joints[1 - side], hold.joints[side]);
            let gap = span_ends(hold)[side].distance(span_ends(other)[1 - side]);
            assert!(
                hold.joints[side] != HoldJoint::Smooth || gap < 0.01,
                "{hold:?} is {gap} from the next"
            );
        }
    }
}

fn count_joints(holds: &[Hold], joint: HoldJoint) -> usize {
    holds.iter().filter(|hold| hold.joints[1] == joint).count()
}

/// The lips round a level outline of (x, z), which runs anticlockwise from above.
fn outline(y: f32, corners: &[(f32, f32)]) -> Vec<[Vec3; 2]> {
    let corner =
        |at: usize| Vec3::new(corners[at % corners.len()].0, y, corners[at % corners.len()].1);
    (0..corners.len()).map(|at| [corner(at), corner(at + 1)]).collect()
}

fn rectangle(y: f32, (left, back): (f32, f32), (right, front): (f32, f32)) -> Vec<[Vec3; 2]> {
    outline(y, &[(left, front), (right, front), (right, back), (left, back)])
}

/// The holds cover these lips, each once and evenly, level and facing out, and nothing else.
#[track_caller]
fn assert_ledges(holds: &[Hold], lips: &[[Vec3; 2]]) {
    let lies_on = |hold: &Hold, &[start, end]: &[Vec3; 2]| {
        let between = |at: Vec3| {
            let share = (at - start).dot(end - start) / start.distance_squared(end);
            at.distance(start.lerp(end, share.clamp(0.0, 1.0))) < 3e-3
        };
        span_ends(hold).into_iter().all(between)
            && hold.frame.y().abs_diff_eq(Vec3::Y, 2e-3)
            && hold.frame.z().abs_diff_eq((end - start).cross(Vec3::Y).normalize(), 0.02)
    };
    for hold in holds {
        assert!(lips.iter().any(|lip| lies_on(hold, lip)), "a stray hold: {:?}", span_ends(hold));
    }
    for lip in lips {
        let spans: Vec<_> =
            holds.iter().filter(|hold| lies_on(hold, lip)).map(|hold| hold.span[0]).collect();
        let covered = 2.0 * spans.iter().sum::<f32>();
        assert!((covered - lip[0].distance(lip[1])).abs() < 0.01, "{covered} m of {lip:?}");
        assert!(spans.iter().all(|span| (span - spans[0]).abs() < 1e-3), "uneven on {lip:?}");
    }
}

//! Gives each hold to the node that it lies on, which a game may move or free by itself.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use glam::{Affine3A, Vec3};
use parry3d::query::PointQuery;
use parry3d::shape::{Segment, Triangle};
use rayon::prelude::*;

use super::PartInput;
use super::tree::Tree;
use crate::holds::set::{Carrier, Carriers, Record};

/// How far in from the lip the fingers are taken to lie, so that a piece in front is not chosen.
const INSET: f32 = 0.01;
/// No hold lies further than this from what it was made on.
const REACH: f32 = 0.06;

/// A node inside a part. It is baked with the rest of the part, and its holds follow it.
#[derive(Clone, Debug, Default)]
pub struct CarrierInput {
    /// Kept in the set, for the caller to find the node.
    pub name: String,
    /// From its space to that of its part's node.
    pub transform: Affine3A,
    /// Indices into the part's pieces. Those that no carrier lists ride the part.
    pub pieces: Vec<usize>,
    /// Indices into the part's markers.
    pub markers: Vec<usize>,
}

/// Shares out the records of part number `index`, which start at `first`. Those from `marked` on
/// were made by markers.
pub fn assign(
    (index, part): (usize, &PartInput),
    records: &[Record],
    [first, marked]: [usize; 2],
    carriers: &mut Carriers,
) {
    if part.carriers.is_empty() {
        return;
    }
    let owners = |count: usize, list: fn(&CarrierInput) -> &[usize]| {
        let mut owners = vec![None; count];
        for (carrier, input) in part.carriers.iter().enumerate() {
            list(input).iter().for_each(|&item| owners[item] = Some(carrier));
        }
        owners
    };
    let of_pieces = owners(part.pieces.len(), |input| &input.pieces);
    let of_markers = owners(part.markers.len(), |input| &input.markers);
    let piece = |piece: usize| {
        let triangles = part.pieces[piece].triangles(part.scale);
        triangles.map(|[a, b, c]| (Triangle::new(a, b, c), [a, b, c])).collect()
    };
    let marker = |marker: usize| {
        let lip = part.markers[marker].lip(part.scale);
        lip.iter().map(|it| (Segment::new(it.start, it.end), [it.start, it.end, it.end])).collect()
    };
    let on_pieces = nearest(&records[first..marked], &of_pieces, piece);
    let on_markers = nearest(&records[marked..], &of_markers, marker);

    // Only carriers that have holds are kept.
    let mut kept = vec![None; part.carriers.len()];
    for (hold, owner) in (first as u32..).zip(on_pieces.into_iter().chain(on_markers)) {
        let Some(owner) = owner else { continue };
        let carrier = *kept[owner].get_or_insert_with(|| {
            let CarrierInput { name, transform, .. } = &part.carriers[owner];
            let rest = Affine3A::from_mat3(part.scale) * *transform;
            carriers.nodes.push(Carrier { name: name.clone(), part: index as u32, rest });
            carriers.nodes.len() as u32 - 1
        });
        match carriers.runs.last_mut() {
            Some((holds, last)) if *last == carrier && holds.end == hold => holds.end += 1,
            _ => carriers.runs.push((hold..hold + 1, carrier)),
        }
    }
}

/// For each record, the owner of the item that is nearest, or of the first among equals.
/// `facets` gives the shapes that make up an item, each with its corners.
fn nearest<S: PointQuery + Sync>(
    records: &[Record],
    owners: &[Option<usize>],
    facets: impl Fn(usize) -> Vec<(S, [Vec3; 3])> + Sync,
) -> Vec<Option<usize>> {
    if owners.windows(2).all(|pair| pair[0] == pair[1]) || records.is_empty() {
        return vec![owners.first().copied().flatten(); records.len()];
    }
    let fingers = |record: &Record| record.position - record.rotation() * Vec3::Z * INSET;
    let points: Vec<_> = records.iter().map(fingers).collect();
    let tree =
        Tree::new(points.len(), |at| (points[at as usize] - REACH, points[at as usize] + REACH));
    let best: Vec<_> = points.iter().map(|_| AtomicU64::new(u64::MAX)).collect();
    (0..owners.len()).into_par_iter().for_each(|item| {
        facets(item).par_iter().with_min_len(4096).for_each(|(facet, [a, b, c])| {
            tree.in_bounds((a.min(*b).min(*c), a.max(*b).max(*c)), |hold| {
                let hold = hold as usize;
                let distance = facet.distance_to_local_point(points[hold], true);
                if distance <= REACH && (*a + *b + *c).is_finite() {
                    let millimetres = (distance * 1e3).round() as u64;
                    best[hold].fetch_min(millimetres << 32 | item as u64, Relaxed);
                }
            });
        });
    });
    best.into_iter().map(|best| *owners.get(best.into_inner() as u32 as usize)?).collect()
}

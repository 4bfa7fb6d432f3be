//! Holds and rejected edges as meshes. Each part has its own, so moving it rebuilds nothing.

use std::collections::BTreeMap;
use std::sync::Arc;

use clamber_core::holds::{Hold, HoldSet, HoldSource, Part, PlacedSet, Placement, Rejected};
use clamber_core::motion::Frame;
use clamber_core::world::SupportId;
use glam::{Affine3A, Vec3};
use godot::classes::ArrayMesh;
use godot::prelude::*;

use super::legend::{self, Look};
use crate::editor::{Strokes, Weight};
use crate::world::SceneSupports;

const ARROW_LENGTH: f32 = 0.13;

/// A bar along the span, and an arrow that points away from the wall.
pub fn draw_hold(strokes: &mut Strokes, frame: Frame, span: [f32; 2], color: Color) {
    let at = frame.position;
    strokes.line([at - frame.x() * span[0], at + frame.x() * span[1]], Weight::Bold, color);
    strokes.arrowhead(at, at + frame.z() * ARROW_LENGTH, color);
}

/// A mesh in the space in which its part was baked.
pub struct Layer {
    pub mesh: Gd<ArrayMesh>,
    pub part: Part,
}

/// One part's holds.
pub struct HoldPicture {
    pub layer: Option<Layer>,
    /// How many holds have each look.
    pub counts: Vec<(Look, usize)>,
}

impl HoldPicture {
    /// `look_of` colours each hold, which it is given in the space of its part.
    pub fn new(set: &Arc<HoldSet>, part: &Part, look_of: impl Fn(&Hold) -> Look) -> Self {
        let placements = vec![Some(Placement::on(SupportId::WORLD)); set.carriers().len()];
        let placed = PlacedSet { set: set.clone(), placements, ..PlacedSet::default() };
        let (supports, mut strokes) = (SceneSupports::ticked(), Strokes::default());
        let mut counts = Vec::new();
        let hold = |index| placed.hold(&supports, placed.hold_id(index));
        for hold in part.holds.clone().filter_map(hold) {
            let look = look_of(&hold);
            draw_hold(&mut strokes, hold.frame, hold.span, look.color);
            tally(&mut counts, look, 1);
        }
        Self { layer: strokes.into_mesh().map(|mesh| Layer { mesh, part: part.clone() }), counts }
    }
}

pub fn tally(counts: &mut Vec<(Look, usize)>, look: Look, more: usize) {
    match counts.iter_mut().find(|(known, _)| known.color == look.color) {
        Some((_, count)) => *count += more,
        None => counts.push((look, more)),
    }
}

/// The world's `up`, as a part that stands at `transform` has it.
pub fn up_within(transform: &Affine3A, up: Vec3) -> Vec3 {
    transform.inverse().transform_vector3(up).normalize_or(up)
}

/// The edges that a bake turned away for one reason.
pub struct RejectedPicture {
    pub look: Look,
    pub layers: Vec<Layer>,
}

impl RejectedPicture {
    pub fn of_each_reason(parts: &[Part], rejected: &[Vec<Rejected>]) -> Vec<Self> {
        let mut pictures = BTreeMap::new();
        for (part, edges) in parts.iter().zip(rejected) {
            let mut strokes = BTreeMap::<_, Strokes>::new();
            for &Rejected { ends, reason } in edges {
                let picture = pictures.entry(reason as u8).or_insert_with(|| Self {
                    look: legend::of_reason(reason),
                    layers: Vec::new(),
                });
                let strokes = strokes.entry(reason as u8).or_default();
                strokes.line(ends, Weight::Thin, picture.look.color);
            }
            for (reason, picture) in &mut pictures {
                let mesh = strokes.remove(reason).and_then(Strokes::into_mesh);
                picture.layers.extend(mesh.map(|mesh| Layer { mesh, part: part.clone() }));
            }
        }
        pictures.into_values().collect()
    }
}

//! Copies a scene's geometry into plain data, sorted by what moves it.

mod sources;
mod survey;
mod walk;

use std::sync::Arc;

use clamber_core::holds::{BakeInput, CarrierInput, HoldSettings, Marker, PartInput, Piece};
use clamber_core::motion::Frame;
use glam::{Affine3A, Vec3};
use godot::classes::PhysicsBody3D;
use godot::prelude::*;

use super::markers::{ClimbHold, NoClimbZone};
use super::names::{self, Nodes, Siblings};
use super::slice::Slice;
use super::space;
use crate::convert::ToCore;
pub use sources::Sources;
use survey::{Motion, Survey};
use walk::Walk;

/// Every collider under `source`, whatever the profile says and whichever baker it has.
pub fn colliders(source: &Gd<Node>) -> BakeInput {
    let mut gatherer = Gatherer::new(source, HoldSettings { geometry: 2, ..Default::default() });
    while gatherer.survey_next() {}
    gatherer.survey.forget_bakers();
    gatherer.read_all().0
}

/// What a node inherits from those above it.
#[derive(Clone, Copy)]
struct Branch {
    part: usize,
    /// Into the space of the part's node. Built from local transforms, it is the same wherever
    /// the level stands.
    transform: Affine3A,
    shown: bool,
    /// Whether it is in the profile's group, or there is none.
    chosen: bool,
    /// What carries the node's own geometry. `None` is the part.
    carrier: Option<usize>,
    /// A body carries its children's geometry too.
    is_body: bool,
}

/// Where a part stood when it was read.
struct PartPlacement {
    global: Affine3A,
    outer_part: Option<usize>,
}

/// Reads what lies under a node, save for the branches that have bakers of their own.
pub struct Gatherer {
    source: InstanceId,
    surveying: Walk<()>,
    survey: Survey,
    reading: Walk<(Branch, Siblings)>,
    sources: Sources,
    group: StringName,
    parts: Vec<PartInput>,
    stands: Vec<PartPlacement>,
    nodes: Nodes,
    triangles: usize,
}

impl Gatherer {
    pub fn new(source: &Gd<Node>, settings: HoldSettings) -> Self {
        let mut surveying = Walk::new();
        surveying.enter(source, || ());
        Self {
            source: source.instance_id(),
            surveying,
            survey: Survey::new(),
            reading: Walk::new(),
            group: StringName::from(&settings.group),
            sources: Sources::new(settings),
            parts: Vec::new(),
            stands: Vec::new(),
            nodes: Nodes::new(),
            triangles: 0,
        }
    }

    /// For a read in the frame in which a script may have changed a CSG node.
    pub fn with_fresh_csg(mut self) -> Self {
        self.sources.rebuilds_csg = true;
        self
    }

    /// For a branch of a level that has turned over, and so needs holds on every side.
    pub fn for_turned_node(mut self, node: &Gd<Node>) -> Self {
        self.survey.drive(Some(node.clone()), Motion::Turns);
        let mut lineage = std::iter::successors(node.get_parent(), |node| node.get_parent());
        if lineage.any(|node| node.is_in_group(&self.group)) {
            self.group = StringName::default();
        }
        self
    }

    pub fn source(&self) -> InstanceId {
        self.source
    }

    /// How many have been read so far, at most.
    pub fn triangles(&self) -> usize {
        self.triangles
    }

    /// True once all is read. No baker may be bound for writing meanwhile.
    pub fn read(&mut self, slice: &Slice) -> bool {
        slice.run(|| self.survey_next() || self.read_next())
    }

    pub fn read_all(mut self) -> (BakeInput, Nodes) {
        self.read(&Slice::ENDLESS);
        self.finish()
    }

    pub fn finish(mut self) -> (BakeInput, Nodes) {
        // Outer parts come first, and hand their zones down.
        for (index, stand) in self.stands.iter().enumerate() {
            let Some(outer) = stand.outer_part else { continue };
            let inward = stand.global.inverse() * self.stands[outer].global;
            let carried =
                |zone: &Piece| Piece { transform: inward * zone.transform, ..zone.clone() };
            let zones: Vec<_> = self.parts[outer].zones.iter().map(carried).collect();
            self.parts[index].zones.extend(zones);
        }
        for part in &mut self.parts {
            part.carriers.retain(|it| !it.pieces.is_empty() || !it.markers.is_empty());
        }
        self.parts.retain(|part| !part.is_empty());
        (BakeInput { parts: self.parts, settings: self.sources.settings }, self.nodes)
    }

    fn survey_next(&mut self) -> bool {
        let Some((node, _)) = self.surveying.next() else { return false };
        if !self.surveying.is_left_out(&node) {
            self.survey.note(&node);
            self.surveying.enter(&node, || ());
        }
        true
    }

    fn read_next(&mut self) -> bool {
        if self.parts.is_empty() {
            return Gd::try_from_instance_id(self.source).map(|it| self.read_source(&it)).is_ok();
        }
        let Some((node, (above, siblings))) = self.reading.next() else { return false };
        let (above, path) = (*above, siblings.path(&node));
        if !self.reading.is_left_out(&node) && !self.survey.is_taken(&node) {
            let branch = self.descend(&node, &path, above);
            self.read_node(&node, &path, branch);
        }
        true
    }

    fn read_source(&mut self, source: &Gd<Node>) {
        let mut lineage = std::iter::successors(Some(source.clone()), |node| node.get_parent());
        let turns = lineage.any(|node| self.survey.motion(&node) == Some(Motion::Turns));
        let branch = Branch {
            part: self.add_part(source, names::SOURCE, None, turns),
            transform: Affine3A::IDENTITY,
            shown: true,
            chosen: self.group.is_empty(),
            carrier: None,
            is_body: source.is_class("PhysicsBody3D"),
        };
        self.read_node(source, names::SOURCE, branch);
    }

    fn add_part(
        &mut self,
        node: &Gd<Node>,
        path: &str,
        outer: Option<usize>,
        turns: bool,
    ) -> usize {
        let global = space::global_transform(node);
        self.stands.push(PartPlacement { global, outer_part: outer });
        self.nodes.insert(path.to_owned(), node.instance_id());
        self.parts.push(PartInput {
            name: path.to_owned(),
            scale: space::scale_of(&global),
            up: Frame::from_affine(&global).rotation.inverse() * Vec3::Y,
            turns: turns || outer.is_some_and(|outer| self.parts[outer].turns),
            ..PartInput::default()
        });
        self.parts.len() - 1
    }

    fn descend(&mut self, node: &Gd<Node>, path: &str, above: Branch) -> Branch {
        let Ok(spatial) = node.clone().try_cast::<Node3D>() else {
            return Branch { is_body: false, ..above };
        };
        let is_body = node.clone().try_cast::<PhysicsBody3D>().is_ok();
        let branch = Branch { shown: above.shown && spatial.is_visible(), is_body, ..above };
        if let Some(motion) = self.survey.motion(node) {
            let part = self.add_part(node, path, Some(above.part), motion == Motion::Turns);
            return Branch { part, transform: Affine3A::IDENTITY, carrier: None, ..branch };
        }
        let outer = match space::carrier(&spatial) {
            Some(_) => above.transform,
            None => self.stands[above.part].global.inverse(),
        };
        let transform = outer * spatial.get_transform().core();
        if above.is_body && !is_body && node.clone().try_cast::<ClimbHold>().is_err() {
            return Branch { transform, ..branch };
        }
        let carriers = &mut self.parts[above.part].carriers;
        carriers.push(CarrierInput { name: path.to_owned(), transform, ..CarrierInput::default() });
        self.nodes.insert(path.to_owned(), node.instance_id());
        Branch { transform, carrier: Some(carriers.len() - 1), ..branch }
    }

    fn read_node(&mut self, node: &Gd<Node>, path: &str, mut branch: Branch) {
        branch.chosen = branch.chosen || node.is_in_group(&self.group);
        let (part, transform) = (&mut self.parts[branch.part], branch.transform);
        let (first_piece, first_marker) = (part.pieces.len(), part.markers.len());
        match_class! { node.clone(),
            hold @ ClimbHold => part.markers.push(Marker { transform, width: hold.bind().width }),
            zone @ NoClimbZone => {
                let shape = zone.bind().volume().map(Arc::new);
                part.zones.extend(shape.map(|shape| Piece { shape, transform }));
            },
            _ => if branch.chosen {
                for piece in self.sources.pieces(node, branch.shown) {
                    self.triangles += piece.shape.most_triangles();
                    part.pieces.push(Piece { transform: transform * piece.transform, ..piece });
                }
            },
        }
        if let Some(carrier) = branch.carrier.map(|carrier| &mut part.carriers[carrier]) {
            carrier.pieces.extend(first_piece..part.pieces.len());
            carrier.markers.extend(first_marker..part.markers.len());
        }
        self.reading.enter(node, || (branch, Siblings::under(path)));
    }
}

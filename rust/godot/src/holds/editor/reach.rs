//! Keeps each `ClimbReachProbe` searching, draws it, and colours holds by what it has found.

use std::collections::BTreeSet;
use std::f32::consts::TAU;
use std::rc::Rc;

use clamber_core::holds::HoldId;
use glam::{Quat, Vec3};
use godot::classes::EditorPlugin;
use godot::prelude::*;

use super::legend::{self, Look};
use crate::climb::{ClimbReachProbe, Reachable};
use crate::editor::{Canvas, Edits, Gizmo, Strokes, Weight, is_in_edited_scene};

const CLASS: &str = "ClimbReachProbe";
/// Seconds without an edit after which a search starts again.
const PAUSE: f64 = 0.4;

/// What the visible probes of the open scene have found.
#[derive(Clone, Default)]
pub struct Reach(Vec<Rc<Reachable>>);

impl PartialEq for Reach {
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().map(Rc::as_ptr).eq(other.0.iter().map(Rc::as_ptr))
    }
}

impl Reach {
    pub fn look_of(&self, hold: Option<HoldId>) -> Look {
        if self.0.is_empty() {
            legend::HOLD
        } else if hold.is_some_and(|hold| self.0.iter().any(|it| it.holds.contains(&hold))) {
            legend::REACHABLE
        } else if self.0.iter().all(|it| it.is_complete) {
            legend::OUT_OF_REACH
        } else {
            legend::HOLD
        }
    }
}

pub struct Probes {
    known: BTreeSet<InstanceId>,
    edits: Edits,
}

impl Probes {
    pub fn new(plugin: &Gd<EditorPlugin>) -> Self {
        Self { known: BTreeSet::new(), edits: Edits::listen(plugin, Some(CLASS)) }
    }

    /// Call it each frame.
    pub fn process(&mut self, delta: f64) -> Reach {
        self.known.extend(self.edits.take_nodes());
        self.known.retain(|id| id.lookup_validity());
        let was_edited = self.edits.have_settled(delta, PAUSE);
        let probes = self.known.iter().map(|&id| Gd::<ClimbReachProbe>::try_from_instance_id(id));
        let mut reach = Reach::default();
        for mut probe in probes.flatten().filter(is_in_edited_scene) {
            if was_edited {
                probe.bind_mut().search_again();
                probe.update_gizmos();
            }
            reach.0.extend(probe.bind().reachable().filter(|_| probe.is_visible_in_tree()));
        }
        reach
    }
}

/// The character's outline, and an arrow the way that it faces.
pub struct ProbeGizmo;

impl Gizmo for ProbeGizmo {
    fn class(&self) -> &'static str {
        CLASS
    }

    fn draw(&self, node: &Gd<Node3D>, canvas: &mut Canvas) {
        let probe = node.clone().try_cast::<ClimbReachProbe>().ok();
        let Some((radius, height)) = probe.and_then(|probe| probe.bind().size()) else { return };
        let (mut strokes, color) = (Strokes::default(), legend::REACHABLE.color);
        let rim = |side: u8| Quat::from_rotation_y(TAU * f32::from(side) / 16.0) * Vec3::X * radius;
        for side in 0..16 {
            let (from, to, up) = (rim(side), rim(side + 1), Vec3::Y * height);
            strokes.line([from, to], Weight::Thin, color);
            strokes.line([from + up, to + up], Weight::Thin, color);
            if side % 4 == 2 {
                strokes.line([from, from + up], Weight::Thin, color);
            }
        }
        let [back, neck, tip] = [1.0, 0.0, -1.0].map(|z| Vec3::new(0.0, 0.5 * height, z * radius));
        strokes.line([back, neck], Weight::Bold, color);
        strokes.arrowhead(neck, tip, color);
        canvas.outline(strokes);
    }
}

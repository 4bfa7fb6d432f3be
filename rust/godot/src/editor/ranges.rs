//! Draws the reach and ranges of whichever nodes are selected.

use std::marker::PhantomData;
use std::rc::Rc;

use godot::classes::{EditorInterface, EditorPlugin};
use godot::obj::Bounds;
use godot::obj::bounds::DeclUser;
use godot::prelude::*;

use super::{Canvas, Edits, Gizmo, Strokes, Tool, Weight};
use crate::convert::ToCore;
use crate::debug::{Outlined, Sketch};

/// Seconds without an edit after which they are drawn again.
const PAUSE: f64 = 0.03;

fn selected_nodes() -> Array<Gd<Node>> {
    EditorInterface::singleton()
        .get_selection()
        .map(|it| it.get_selected_nodes())
        .unwrap_or_default()
}

struct RangeGizmo<T>(&'static str, PhantomData<T>);

impl<T: Outlined + Inherits<Node3D> + Bounds<Declarer = DeclUser>> Gizmo for RangeGizmo<T> {
    fn class(&self) -> &'static str {
        self.0
    }

    fn draw(&self, node: &Gd<Node3D>, canvas: &mut Canvas) {
        let is_shown = node.is_inside_tree() && selected_nodes().contains(node);
        let Some(subject) = node.clone().try_cast::<T>().ok().filter(|_| is_shown) else { return };
        let (mut sketch, mut strokes) = (Sketch::default(), Strokes::default());
        subject.bind().outline(&mut sketch);
        sketch.lines.into_iter().for_each(|(ends, color)| strokes.line(ends, Weight::Thin, color));
        let to_node = node.get_global_transform().core().inverse();
        if let Some(mesh) = strokes.into_mesh().filter(|_| to_node.is_finite()) {
            canvas.mesh(&mesh, to_node, true);
        }
    }
}

pub struct RangeTool {
    gizmos: Vec<Rc<dyn Gizmo>>,
    selected: Vec<InstanceId>,
    edits: Edits,
}

impl RangeTool {
    pub fn new(plugin: &Gd<EditorPlugin>) -> Self {
        macro_rules! gizmos {
            ($($($folder:ident)::+: $class:ident),+) => {
                vec![$(Rc::new(
                    RangeGizmo::<crate::$($folder)::+::$class>(stringify!($class), PhantomData)
                )),+]
            };
        }
        let gizmos: Vec<Rc<dyn Gizmo>> = gizmos![
            climb: ClimbController,
            ragdoll: PhysicsClimber,
            walker: SurfaceWalker3D,
            legs: SpiderLegRig,
            snake: SnakeTail,
            snake: SnakeSegments,
            snake::dash: SnakeDash,
            tentacle: ProceduralTentacle,
            aim: ArmAimRig
        ];
        Self { gizmos, selected: Vec::new(), edits: Edits::listen(plugin, None) }
    }
}

impl Tool for RangeTool {
    fn gizmos(&self) -> Vec<Rc<dyn Gizmo>> {
        self.gizmos.clone()
    }

    fn process(&mut self, delta: f64) {
        let selected: Vec<_> = selected_nodes().iter_shared().map(|it| it.instance_id()).collect();
        if !self.edits.have_settled(delta, PAUSE) && selected == self.selected {
            return;
        }
        let before = std::mem::replace(&mut self.selected, selected);
        let ids = before.iter().chain(&self.selected);
        for mut node in ids.filter_map(|&id| Gd::<Node>::try_from_instance_id(id).ok()) {
            if self.gizmos.iter().any(|gizmo| node.is_class(gizmo.class())) {
                node.call("update_gizmos", &[]);
            } else if node.is_class("SurfaceWalker2D") {
                node.call("queue_redraw", &[]);
            }
        }
    }
}

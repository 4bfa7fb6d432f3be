//! Shows each leg's range, cast and group in the editor.

use std::rc::Rc;

use godot::classes::EditorPlugin;
use godot::prelude::*;

use super::node::SpiderLegRig;
use crate::convert::ToCore;
use crate::editor::{Canvas, Gizmo, Strokes, Tool, Weight};

const CAST: Color = Color::from_rgb(0.8, 0.8, 0.8);

/// A rig asks to be drawn again by itself, so the tool has nothing to watch.
pub struct LegTool;

impl Tool for LegTool {
    fn gizmos(&self) -> Vec<Rc<dyn Gizmo>> {
        vec![Rc::new(Self)]
    }

    fn process(&mut self, _delta: f64) {}

    fn remove(&mut self, _plugin: &mut Gd<EditorPlugin>) {}
}

impl Gizmo for LegTool {
    fn class(&self) -> &'static str {
        "SpiderLegRig"
    }

    fn draw(&self, node: &Gd<Node3D>, canvas: &mut Canvas) {
        let Ok(rig) = node.clone().try_cast::<SpiderLegRig>() else { return };
        let mut strokes = Strokes::default();
        for (group, sketch) in rig.bind().sketches() {
            let color = group_color(group);
            sketch.cast.iter().for_each(|&ray| strokes.line(ray, Weight::Thin, CAST));
            for pair in sketch.range.iter().flat_map(|arc| arc.windows(2)) {
                strokes.line([pair[0], pair[1]], Weight::Thin, color);
            }
            strokes.arrowhead(sketch.home.lerp(sketch.root, 0.2), sketch.home, color);
        }
        // The sketch is in world space, as `plane_normal` is.
        let to_node = node.get_global_transform().core().inverse();
        if let Some(mesh) = strokes.into_mesh().filter(|_| to_node.is_finite()) {
            canvas.mesh(&mesh, to_node, true);
        }
    }
}

/// Steps of the golden angle keep any number of groups apart in hue.
fn group_color(group: usize) -> Color {
    Color::from_hsv((0.08 + 0.382 * group as f64).fract(), 0.8, 1.0)
}

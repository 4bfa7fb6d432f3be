//! What the 2D walker shows in the editor, and of itself while playing.

use godot::classes::{EditorInterface, Engine};
use godot::prelude::*;

use super::{SurfaceWalker2D, USUAL_RADIUS, shape_corners};
use crate::convert::{lift_transform, lower};
use crate::debug::{Debugged, Notes, Trace, color, debug_api};
use crate::walker::debug::{HELP, ball};
use crate::walker::node::WalkerNode;

debug_api!(SurfaceWalker2D);

impl Debugged for SurfaceWalker2D {
    const HELP: &'static str = HELP;
    const TICKS_SHOWN: usize = 1;

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        self.shared.carrier.describe(notes, &self.settings(), USUAL_RADIUS);
    }
}

impl SurfaceWalker2D {
    /// The 2D editor has no gizmos, so the node draws its own ball while it is selected.
    pub(super) fn draw_ball(&mut self) {
        let is_selected = Engine::singleton().is_editor_hint()
            && EditorInterface::singleton()
                .get_selection()
                .is_some_and(|it| it.get_selected_nodes().contains(&self.node()));
        let Some(body) = self.body().ok().filter(|_| is_selected) else { return };
        let at = lift_transform(body.get_global_transform());
        let (center, radius) = ball(at, &shape_corners(&body), &self.settings(), USUAL_RADIUS);
        let own = self.base().get_global_transform();
        if own.determinant().is_normal() && center.is_finite() {
            let mut canvas = self.base_mut();
            canvas.draw_set_transform_matrix(own.affine_inverse());
            canvas.draw_circle_ex(lower(center), radius, color::RANGE).filled(false).done();
        }
    }
}

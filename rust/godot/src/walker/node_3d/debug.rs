//! What the 3D walker shows in the editor, and of itself while playing.

use clamber_core::motion::Frame;
use godot::prelude::*;

use super::{SurfaceWalker3D, USUAL_RADIUS, shape_corners};
use crate::convert::ToCore;
use crate::debug::{Debugged, Notes, Outlined, Sketch, Trace, color, debug_api};
use crate::walker::debug::{HELP, ball};
use crate::walker::node::WalkerNode;

debug_api!(SurfaceWalker3D);

impl Debugged for SurfaceWalker3D {
    const HELP: &'static str = HELP;
    const TICKS_SHOWN: usize = 1;

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        self.shared.carrier.describe(notes, &self.values.settings, USUAL_RADIUS);
    }
}

impl Outlined for SurfaceWalker3D {
    fn outline(&self, sketch: &mut Sketch) {
        let Ok(body) = self.body() else { return };
        let at = body.get_global_transform().core();
        let (center, radius) = ball(at, &shape_corners(&body), &self.values.settings, USUAL_RADIUS);
        let frame = Frame::new(center, Frame::from_affine(&at).rotation);
        sketch.ball(frame, radius, color::RANGE);
        sketch.arrow(center, -frame.z() * 2.0 * radius, color::MOVING);
    }
}

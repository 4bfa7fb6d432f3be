//! What a row of segments shows in the editor, and of itself while playing.

use glam::Vec3;
use godot::prelude::*;

use super::SnakeSegments;
use crate::convert::ToCore;
use crate::debug::{Debugged, Notes, Outlined, Sketch, Trace, color, debug_api};
use crate::snake::debug::{PROBES_HELP, TICKS_SHOWN, outline_body};
use crate::snake::settings_of;

debug_api!(SnakeSegments);

impl Debugged for SnakeSegments {
    const HELP: &'static str = PROBES_HELP;
    const TICKS_SHOWN: usize = TICKS_SHOWN;

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        let joints = self.joints();
        joints.first().into_iter().for_each(|&head| notes.contact(head, false));
        notes.sketch.path(joints, color::MOVING);
    }
}

impl Outlined for SnakeSegments {
    fn outline(&self, sketch: &mut Sketch) {
        outline_body(sketch, &self.joints(), &settings_of(self.profile.as_ref()));
    }
}

impl SnakeSegments {
    fn joints(&self) -> Vec<Vec3> {
        self.children().iter().map(|segment| segment.get_global_position().core()).collect()
    }
}

//! What a baker shows while playing.

use godot::prelude::*;

use super::HoldBaker;
use crate::convert::ToCore;
use crate::debug::{Debugged, Notes, Trace, color, debug_api};
use crate::holds::upright::holds_facing_up;

/// From the camera, in metres. Nothing hides a line, so further holds would be a tangle.
const SIGHT: f32 = 12.0;

debug_api!(HoldBaker);

impl Debugged for HoldBaker {
    const HELP: &'static str =
        "While playing, draws the holds that face the camera and lie within 12 m of it.";

    fn trace(&self) -> &Trace {
        &self.trace
    }

    fn describe(&self, notes: &mut Notes) {
        let Some(camera) = self.base().get_viewport().and_then(|it| it.get_camera_3d()) else {
            return;
        };
        let eye = camera.get_global_position().core();
        let holds = holds_facing_up(&mut self.stock.lock(), eye, SIGHT);
        for hold in holds.iter().filter(|hold| hold.frame.local_point(eye).z > 0.0) {
            let (at, along) = (hold.frame.position, hold.frame.x());
            notes.sketch.line(at - along * hold.span[0], at + along * hold.span[1], color::PLANTED);
            notes.sketch.line(at, at + hold.frame.z() * 0.1, color::PLANTED);
        }
        if self.get_hold_count() == 0 {
            notes.say(if self.is_baking() { "Baking" } else { "No holds" });
        }
    }
}

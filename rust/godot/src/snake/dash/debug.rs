//! What a dash shows in the editor, and of itself while playing.

use clamber_core::motion::Frame;
use glam::Vec3;
use godot::prelude::*;

use super::node::SnakeDash;
use crate::convert::ToCore;
use crate::debug::{Debugged, Notes, Outlined, Sketch, Trace, color, debug_api};

debug_api!(SnakeDash);

impl Debugged for SnakeDash {
    const HELP: &'static str = "While playing, draws its probes for passages, the snake's head, \
        and why a dash ended or was refused.";

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        if self.state.is_dashing() {
            notes.contact(self.state.center(), false);
            notes.anchor = Some(self.state.center());
            notes.say(if self.state.is_in_tunnel() { "In a tunnel" } else { "Dashing" });
        }
    }
}

impl Outlined for SnakeDash {
    fn outline(&self, sketch: &mut Sketch) {
        let Ok(carried) = self.measure() else { return };
        let center = (carried.body.get_global_transform() * carried.center).core();
        let (settings, height) = (self.settings(), carried.hull.size().y);
        let (x, y) = self.plane_normal.core().normalize_or(Vec3::Y).any_orthonormal_pair();
        sketch.circle(center, [x, y].map(|axis| axis * settings.distance * height), color::RANGE);
        sketch.ball(Frame::at(center), settings.radius * height, color::MOVING);
    }
}

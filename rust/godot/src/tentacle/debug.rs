//! What a tentacle shows in the editor, and of itself while playing.

use clamber_core::motion::Frame;
use clamber_core::tentacle::GrappleState;
use godot::prelude::*;

use super::node::ProceduralTentacle;
use crate::debug::{Debugged, Notes, Outlined, Sketch, Trace, color, debug_api, words};
use crate::world::SceneSupports;

debug_api!(ProceduralTentacle);

impl Debugged for ProceduralTentacle {
    const HELP: &'static str =
        "While playing, draws the path of its tip, its state, and why it missed or let go.";
    const TICKS_SHOWN: usize = 60;

    fn trace(&self) -> &Trace {
        &self.prober.trace
    }

    fn describe(&self, notes: &mut Notes) {
        if self.state.state() != GrappleState::Idle {
            let tip = self.state.tip(&SceneSupports::ticked(), self.hand(), 1.0);
            notes.contact(tip, self.state.target().is_some());
            notes.say(words(self.state.state()));
        }
    }
}

impl Outlined for ProceduralTentacle {
    fn outline(&self, sketch: &mut Sketch) {
        sketch.ball(Frame::at(self.hand()), self.max_length, color::RANGE);
        sketch.ball(Frame::at(self.hand()), self.grapple_settings().stop_distance, color::PLANTED);
    }
}

//! Shows each leg's range, cast and group in the editor.

use godot::prelude::*;

use super::node::SpiderLegRig;
use crate::debug::{Outlined, Sketch};

const CAST: Color = Color::from_rgb(0.8, 0.8, 0.8);

impl Outlined for SpiderLegRig {
    fn outline(&self, sketch: &mut Sketch) {
        for (group, leg) in self.sketches() {
            let color = group_color(group);
            leg.cast.iter().for_each(|&[from, to]| sketch.line(from, to, CAST));
            leg.range.iter().for_each(|arc| sketch.path(arc.iter().copied(), color));
            let span = 0.3 * (leg.home - leg.root);
            sketch.arrow(leg.home - span, span, color);
        }
    }
}

/// Steps of the golden angle keep any number of groups apart in hue.
fn group_color(group: usize) -> Color {
    Color::from_hsv((0.08 + 0.382 * group as f64).fract(), 0.8, 1.0)
}

//! The body answers the stick at once, before any hand has moved.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::style;
use crate::climb::Context;
use crate::motion::{Frame, Spring, SpringTuning};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lead {
    /// To the right, in metres.
    offset: Spring<f32>,
    /// The side that was last felt for room, and the share of the lead that fits there.
    side: f32,
    room: f32,
}

impl Lead {
    pub fn offset(&self) -> Vec3 {
        Vec3::X * self.offset.value
    }

    /// Feels for room again at the next step.
    pub fn forget_room(&mut self) {
        self.side = 0.0;
    }

    /// `body` gives the body's centre where the present move ends.
    pub fn step(&mut self, cx: &Context, input: Vec2, body: impl FnOnce() -> Frame, delta: f32) {
        let most = style::LEAD * cx.dims.arm();
        let side = if input.x.abs() > 0.2 { input.x.signum() } else { 0.0 };
        if std::mem::replace(&mut self.side, side) != side && side != 0.0 {
            // Elbows and knees need room beyond the body's.
            let body = body();
            let way = body.x() * side * 3.0 * most;
            let free = cx.world.sweep(cx.body.slim(), Frame::at(body.position), way);
            self.room = (3.0 * free - 2.0).max(0.0)
                * f32::from(cx.sees(body.position, body.position + way));
        }
        let frequency = style::LEAD_FREQUENCY[usize::from(side == 0.0)] / cx.timed(1.0);
        let wanted = side * input.x.powi(2) * most * self.room;
        self.offset.step(wanted, SpringTuning::new(frequency, 1.0), delta);
    }
}

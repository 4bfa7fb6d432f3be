//! Hanging from things that move: when to fit the body anew, and when to let go.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::climb::ledge::{Grip, HangStance, Spread, hang_space};
use crate::climb::{Context, Release};
use crate::humanoid::Effector;
use crate::motion::Clock;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ride {
    /// Where the hands were when the stance was planned.
    planned_at: [Vec3; 2],
    next_look: Clock,
    next_plan: Clock,
    /// Whether something has come into the body since then.
    is_pressed: bool,
    /// Whether the body touched anything at the last look.
    pub is_brushing: bool,
}

impl Ride {
    /// The least Y of the normal of a top that can still be held, which is tipped by 60°.
    const LEAST_UP: f32 = 0.5;
    /// Seconds between looks for something that presses on the body, and between new stances.
    const LOOK_EVERY: f32 = 0.03;
    const PLAN_EVERY: f32 = 0.2;

    pub fn new(grips: &[Grip; 2]) -> Self {
        Self {
            planned_at: grips.map(|grip| grip.position()),
            next_look: Clock::default(),
            next_plan: Clock::start(0.0, Self::PLAN_EVERY),
            is_pressed: false,
            is_brushing: false,
        }
    }

    /// Notes that a stance has just been planned.
    pub fn settle(&mut self, grips: &[Grip; 2]) {
        *self = Self { next_look: self.next_look, ..Self::new(grips) };
    }

    /// `body` is the body's centre, in world space.
    pub fn check(
        &mut self,
        cx: &Context,
        grips: &[Grip; 2],
        body: Vec3,
        delta: f32,
    ) -> Result<(), Release> {
        self.next_look.tick(delta);
        self.next_plan.tick(delta);
        let lips = grips.map(|grip| grip.lip.frame);
        if lips.iter().any(|lip| lip.y().y < Self::LEAST_UP) {
            return Err(Release::HoldTipped);
        }
        let apart = hang_space(lips).rotation.inverse() * (lips[1].position - lips[0].position);
        if apart.length() > Spread::of(cx).most + 0.25 * cx.dims.arm() || apart.x < 0.0 {
            return Err(Release::OutOfReach);
        }
        if self.next_look.is_done() {
            self.next_look = Clock::start(0.0, Self::LOOK_EVERY);
            self.look(cx, grips, body)?;
        }
        Ok(())
    }

    /// What comes into the body, as a swinging crate does, crushes it only if it cannot make way.
    fn look(&mut self, cx: &Context, grips: &[Grip; 2], body: Vec3) -> Result<(), Release> {
        if grips.iter().any(|grip| cx.world.is_switched_off(grip.lip.support())) {
            return Err(Release::HoldLost);
        }
        self.is_pressed = false;
        self.is_brushing = !cx.fits(body);
        if !self.is_brushing {
            return Ok(());
        }
        self.is_pressed = cx.is_crushed(body);
        let can_make_way = if self.is_pressed {
            // It does not climb its own arms to get off a floor.
            HangStance::plan(cx, grips).is_ok_and(|it| it.body_center().y < body.y + cx.sized(0.1))
        } else {
            HangStance::has_room(cx, grips)
        };
        if can_make_way { Ok(()) } else { Err(Release::Crushed) }
    }

    /// A stance for where the supports have taken the hands, once the last one is out of date.
    pub fn new_stance(
        &mut self,
        cx: &Context,
        grips: &[Grip; 2],
        effectors: &[Effector; 4],
    ) -> Option<HangStance> {
        let has_moved =
            |side: usize| grips[side].position().distance(self.planned_at[side]) > cx.sized(0.02);
        let feet_are_busy = effectors[2..].iter().any(|foot| !foot.clock.is_done());
        let is_due = self.next_plan.is_done() && !feet_are_busy && (has_moved(0) || has_moved(1));
        if !is_due && !self.is_pressed {
            return None;
        }
        self.settle(grips);
        HangStance::plan(cx, grips).ok()
    }
}

//! Moves the collision body along the wall.

use glam::{Quat, Vec3};

use crate::climb::Context;

/// One tick's move.
pub struct Travel {
    pub from: Vec3,
    pub normal: Vec3,
    /// Along the wall.
    pub step: Vec3,
    /// Along the normal, to keep the distance.
    pub settle: f32,
    /// Whether it may stand farther off to get over a bump.
    pub may_ride: bool,
}

impl Travel {
    /// Straight on, over a bump, or round an obstacle. `None` where it is boxed in.
    pub fn solve(&self, cx: &Context) -> Option<Vec3> {
        let (step, out) = (self.step, self.normal * self.step.length());
        let settle = self.normal * self.settle;
        if (step + settle).length() < cx.sized(1e-4) {
            return Some(self.from);
        }
        let aside = |angle: f32| Quat::from_axis_angle(self.normal, angle) * step * angle.cos();
        let over = [0.9 * step + 0.5 * out, 0.4 * step + out].into_iter().filter(|_| self.may_ride);
        let round = [0.6, -0.6, 1.1, -1.1].map(aside);
        let ways = [step + settle, step].into_iter().chain(over).chain(round).chain([settle]);
        let ways = ways.filter(|way| way.length() > cx.sized(1e-4));
        let is_open = |way: &Vec3| {
            let is_long = way.length() > 0.5 * cx.body.inner_radius;
            cx.fits(self.from + *way) && (!is_long || cx.can_pass(&[self.from, self.from + *way]))
        };
        let found = ways.into_iter().find(is_open).map(|way| self.from + way);
        found.or_else(|| self.get_clear(cx))
    }

    /// Stays, or backs out of something that has come into the body.
    fn get_clear(&self, cx: &Context) -> Option<Vec3> {
        if cx.fits(self.from) {
            Some(self.from)
        } else {
            (!cx.is_crushed(self.from)).then(|| self.from + self.normal * cx.sized(0.006))
        }
    }
}

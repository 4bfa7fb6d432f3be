//! Room for the figure, which is wider than the body as it presses up, and bows beyond it.

use glam::Vec3;

use super::edge::{Edge, Stand};
use crate::climb::{Context, Refusal};
use crate::humanoid::is_ground;
use crate::motion::Frame;
use crate::world::Solid;

impl Edge {
    /// The place to get over, clear of an inner corner, and the place to stand. `from` is the
    /// body's centre.
    pub fn with_elbow_room(self, cx: &Context, from: Vec3) -> Result<(Self, Stand), Refusal> {
        let elbow = 0.55 * cx.dims.arm();
        let shift = self.way_out_of_corner(cx, from, cx.dims.shoulder_width() / 2.0 + elbow);
        let shifts = [shift, 0.6 * shift].into_iter().filter(|it| it.abs() > cx.sized(0.02));
        let mut edges = shifts.filter_map(|shift| self.along(cx, shift));
        match edges.find_map(|edge| Some((edge, edge.stand(cx, from).ok()?))) {
            Some(found) => Ok(found),
            // Not even the shoulder would be clear.
            None if shift.abs() > elbow => Err(Refusal::NoRoom),
            None => Ok((self, self.stand(cx, from)?)),
        }
    }

    /// How far along the lip it is to where there is `room` on both sides, or as much on each.
    fn way_out_of_corner(&self, cx: &Context, from: Vec3, room: f32) -> f32 {
        let (x, z) = (self.lip.local_point(from).x, cx.body.radius());
        let [left, right] = [-1.0, 1.0].map(|side: f32| {
            let lacks = [-0.3, -0.06, 0.25].into_iter().filter_map(|y| {
                let at = |x: f32| self.lip.point(Vec3::new(x, cx.sized(y), z));
                let hit = cx.world.ray(at(x), at(side * room.max(side * x)))?;
                (!is_ground(hit.normal)).then(|| room - side * self.lip.local_point(hit.point).x)
            });
            lacks.fold(0.0, f32::max)
        });
        (left - right) * if left.min(right) > 0.0 { 0.5 } else { 1.0 }
    }

    /// The same lip `shift` to the right, if it runs that far.
    fn along(&self, cx: &Context, shift: f32) -> Option<Self> {
        let at = |z: f32| self.lip.point(Vec3::new(shift, -cx.sized(0.04), cx.sized(z)));
        let face = cx.world.ray(at(0.15), at(-0.15))?;
        let top = self.top_at(cx, shift, self.lip.local_point(face.point).z - cx.sized(0.02))?;
        let lip = Frame::new(face.point.with_y(top.point.y), self.lip.rotation);
        (top.support == self.support).then_some(Self { lip, ..*self })
    }

    /// How far in, in the lip's space, a head can come as the climber bows over the top.
    pub fn headway(&self, cx: &Context) -> f32 {
        let radius = cx.dims.head.radius.min(0.7 * cx.body.inner_radius);
        let height = (0.94 * cx.dims.arm() + cx.dims.head.radius).max(2.0 * radius);
        let (out, span) = (cx.body.radius(), cx.body.radius() + 0.7 * cx.dims.height);
        let from = Frame::at(self.lip.point(Vec3::new(0.0, height, out)));
        let share = cx.world.sweep(Solid::Sphere { radius }, from, self.lip.z() * -span);
        // The body has passed this way, so what stops the head sooner is only beside it.
        (out - share * span).min(-out)
    }
}

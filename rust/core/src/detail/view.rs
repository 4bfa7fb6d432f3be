//! How large a creature looks, and the period that follows from it.

use glam::{Mat4, Vec3, Vec4};

/// A creature that fills this share of the picture's height is worked on in every frame.
const FULL_DETAIL: f32 = 0.1;
/// In frames. One that is out of sight is still posed, since its shadow may be in sight.
const LONGEST_IN_SIGHT: u32 = 4;
const OUT_OF_SIGHT: u32 = 8;

/// Holds a creature, in world space.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ball {
    pub center: Vec3,
    pub radius: f32,
}

/// What one camera sees.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// Left, right, bottom and top. Each has a unit normal that points inward.
    sides: [Vec4; 4],
    /// Gives half the picture's height at a point, in metres.
    half_height: Vec4,
}

impl View {
    /// `camera` is in world space and looks along -Z. The projection may be orthogonal.
    pub fn new(camera: Mat4, projection: Mat4) -> Self {
        let clip = projection * camera.inverse();
        let [x, y, w] = [0, 1, 3].map(|row| clip.row(row));
        Self {
            sides: [w + x, w - x, w + y, w - y].map(|side| side / side.truncate().length()),
            half_height: w / projection.y_axis.y.abs(),
        }
    }

    /// The share of the picture's height that `ball` fills. `None` where it is out of sight.
    fn share(&self, ball: Ball) -> Option<f32> {
        let center = ball.center.extend(1.0);
        let is_outside = self.sides.iter().any(|side| side.dot(center) < -ball.radius);
        (!is_outside).then(|| ball.radius / self.half_height.dot(center).max(ball.radius))
    }
}

/// One frame in how many `ball` needs: a power of two. A `bias` of 2 takes it for twice its size.
/// With no view, as on a server, it needs every frame.
pub fn period(views: &[View], ball: Ball, bias: f32) -> u32 {
    let in_sight = |share: f32| {
        let period = (FULL_DETAIL / (share * bias)).ceil().min(LONGEST_IN_SIGHT as f32);
        (period as u32).next_power_of_two()
    };
    let periods = views.iter().map(|view| view.share(ball).map_or(OUT_OF_SIGHT, in_sight));
    periods.min().unwrap_or(1)
}

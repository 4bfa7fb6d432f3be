//! All that a humanoid is given for one tick.

use glam::Vec3;

use crate::motion::Frame;
use crate::rig::{BodyDimensions, Limb};
use crate::world::{Hit, Solid, World};

/// The character's collision body.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CollisionBody {
    /// At the solid's centre, facing -Z. Its +Y is the character's up.
    pub frame: Frame,
    /// Holds the whole body, however it is turned about Y.
    pub solid: Solid,
    /// The radius of the widest upright cylinder that fits inside it.
    pub inner_radius: f32,
    /// Where the skeleton's figure space is, in the world.
    pub figure: Frame,
    pub velocity: Vec3,
}

impl CollisionBody {
    pub fn radius(&self) -> f32 {
        self.solid.size().x / 2.0
    }

    pub fn height(&self) -> f32 {
        self.solid.size().y
    }

    pub fn feet(&self) -> Vec3 {
        self.frame.position - self.frame.y() * self.height() / 2.0
    }

    /// Where its bottom is when it stands `gap` clear of the ground at `hit`.
    pub fn feet_on(&self, hit: Hit, gap: f32) -> Vec3 {
        let up = hit.normal.y.clamp(0.1, 1.0);
        let lift = match self.solid {
            Solid::Capsule { .. } | Solid::Sphere { .. } => 1.0 / up - 1.0,
            Solid::Cylinder { .. } | Solid::Box { .. } => (1.0 - up * up).sqrt() / up,
        };
        hit.point + Vec3::Y * (self.radius() * lift + gap)
    }

    /// Whether `point` is well inside it, and so in the open.
    pub fn holds(&self, point: Vec3) -> bool {
        let (offset, radius) = (point - self.frame.position, 0.85 * self.inner_radius);
        let half = (0.475 * self.height() - radius).max(0.0);
        offset.with_y(offset.y - offset.y.clamp(-half, half)).length_squared() < radius * radius
    }

    /// A little smaller than the body, for paths that start against a floor or a wall.
    pub fn slim(&self) -> Solid {
        Solid::Capsule { radius: 0.85 * self.inner_radius, height: 0.95 * self.height() }
    }
}

/// How one character carries itself, whatever the move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BodyStyle {
    /// Scales the pace of every move.
    pub speed: f32,
    /// Each is 1 for an ordinary person. Weight sinks and lags, effort works the trunk, and flair
    /// twists it and swings the legs.
    pub weight: f32,
    pub effort: f32,
    pub flair: f32,
    /// Scales how much it moves at rest.
    pub idle_motion: f32,
    /// How far the heel lifts off a wall while the toes lie on it, in degrees.
    pub heel_lift: f32,
    /// Scales how much the trunk bobs and swings.
    pub sway: f32,
    /// In hertz, for an adult.
    pub sway_frequency: f32,
    /// At 1 the trunk never overshoots.
    pub sway_damping: f32,
    /// How much a pendulum steers the hips when the feet are free, from 0 to 1.
    pub pendulum: f32,
}

#[derive(Clone, Copy)]
pub struct BodyContext<'a> {
    pub world: &'a dyn World,
    pub dims: &'a BodyDimensions,
    pub body: CollisionBody,
    pub style: BodyStyle,
    /// Its strength, in m/s².
    pub gravity: f32,
    /// A hand that something else poses, so that it can hold nothing.
    pub taken_hand: Option<Limb>,
}

impl BodyContext<'_> {
    /// Fits a length that suits an adult to this rig.
    pub fn sized(&self, length: f32) -> f32 {
        length * self.dims.scale()
    }

    /// Fits a time that suits an adult to this rig and pace. Small rigs gain only a little, as
    /// their joints turn through the same angles.
    pub fn timed(&self, seconds: f32) -> f32 {
        seconds * self.dims.scale().sqrt().max(0.9) / self.style.speed
    }

    pub fn fits(&self, center: Vec3) -> bool {
        !self.world.overlaps(self.body.solid, Frame::at(center))
    }

    pub fn is_grounded(&self) -> bool {
        let probe = Vec3::NEG_Y * 0.08 * self.dims.height;
        self.world.sweep(self.body.slim(), self.body.frame, probe) < 1.0
    }

    /// Whether something has come well inside the body.
    pub fn is_crushed(&self, center: Vec3) -> bool {
        let (radius, height) = (0.55 * self.body.inner_radius, 0.8 * self.body.height());
        self.world.overlaps(Solid::Capsule { radius, height }, Frame::at(center))
    }

    /// Whether the body can pass along these centres.
    pub fn can_pass(&self, path: &[Vec3]) -> bool {
        let slim = self.body.slim();
        path.windows(2).all(|leg| self.world.sweep(slim, Frame::at(leg[0]), leg[1] - leg[0]) >= 1.0)
    }

    /// [`Self::can_pass`] from a place that the game chose. That may be behind a one-sided face,
    /// which some engines' sweeps do not meet.
    pub fn can_enter(&self, path: &[Vec3]) -> bool {
        self.can_pass(path) && path.windows(2).all(|leg| self.sees(leg[0], leg[1]))
    }

    pub fn has_room(&self, center: Vec3, radius: f32) -> bool {
        !self.world.overlaps(Solid::Sphere { radius }, Frame::at(center))
    }

    /// Whether nothing lies between two points. Both ways, as a mesh stops only one.
    pub fn sees(&self, from: Vec3, to: Vec3) -> bool {
        self.world.ray(from, to).is_none() && self.world.ray(to, from).is_none()
    }
}

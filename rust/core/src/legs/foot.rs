//! One foot: planted, on its way somewhere, or hanging with nothing to stand on.

use std::f32::consts::TAU;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::place::Place;
use super::stance::LegStance;
use super::swing::Swing;
use super::{cast, knees, travel};
use crate::motion::{Frame, ease};
use crate::rig::BoneTransform;
use crate::world::{SupportId, Supports, World};

/// Radians a second at which a loose foot circles, and seconds that it takes to start or stop.
const FEELING_RATE: f32 = 5.5;
const FEELING_FADE: f32 = 0.3;
/// The fastest that a loose foot moves, in leg lengths a second.
const FEELING_SPEED: f32 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "a box would allocate on every step")]
pub enum Phase {
    Planted,
    Swinging(Swing),
    Loose,
}

/// Where a step should end: the leg as it will stand by then, and the point to seek a hold near.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub stance: LegStance<'a>,
    pub aim: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Foot {
    pub phase: Phase,
    pub place: Place,
    /// The place one tick ago.
    pub previous: Place,
    /// The place on the body, which stands in when the support is gone.
    pub fallback: Place,
    /// The distance from the root, and how fast that grows.
    pub reach: f32,
    pub reach_rate: f32,
    /// How far the body has passed over the foot since a group last stepped, in the body's space.
    pub passed: Vec3,
    /// Seconds until it next looks at the ground unprompted.
    pub wait: f32,
    /// Whether it has had its chance to step home since the body stopped.
    pub is_settled: bool,
    /// Whether its last step was over anything but flat, open ground.
    pub is_cramped: bool,
    /// Seconds until its knee meets the ground, if it is planted and that is about to happen.
    pub pinch: Option<f32>,
    /// How widely it feels about, 0..=1, and how far round it has come, in radians.
    pub feeling: f32,
    feeling_angle: f32,
}

impl Foot {
    /// A foot that stands at once, where it can.
    pub fn new(world: &impl World, stance: &LegStance, can_plant: bool) -> Self {
        let hit = can_plant.then(|| cast::foothold(world, stance, stance.home())).flatten();
        let place = match hit {
            Some(_) => Place::on(world, stance, hit),
            None => {
                Place::carried(stance.body, knees::clear(world, stance, stance.hanging(Vec3::ZERO)))
            }
        };
        let frame = place.frame(world, stance.body).unwrap_or(stance.rest());
        Self {
            phase: if hit.is_some() { Phase::Planted } else { Phase::Loose },
            place,
            previous: place,
            fallback: Place::carried(stance.body, frame),
            reach: stance.reach(frame).length(),
            reach_rate: 0.0,
            passed: Vec3::ZERO,
            wait: 0.0,
            is_settled: true,
            is_cramped: true,
            pinch: None,
            feeling: 0.0,
            feeling_angle: 0.0,
        }
    }

    pub fn frame(&self, supports: &impl Supports, body: BoneTransform) -> Frame {
        let frame = self.place.frame(supports, body);
        frame.or_else(|| self.fallback.frame(supports, body)).unwrap_or_default()
    }

    /// Whether it is on its way to a foothold. Other groups wait for that, in its turn or not.
    pub fn is_stepping(&self) -> bool {
        matches!(&self.phase, Phase::Swinging(swing) if swing.is_grounded())
    }

    /// What it is planted on.
    pub fn support(&self) -> Option<SupportId> {
        match (self.phase, self.place) {
            (Phase::Planted, Place::On(anchor)) => Some(anchor.support),
            _ => None,
        }
    }

    /// The ground under it, and how far it is off that, 0..=1. `None` with no foothold.
    pub fn footing(&self, supports: &impl Supports, body: BoneTransform) -> Option<(Vec3, f32)> {
        let point = |place: Place| Some(place.frame(supports, body)?.position);
        match self.phase {
            Phase::Planted => Some((point(self.place)?, 0.0)),
            Phase::Swinging(Swing { from, to: to @ Place::On(_), progress, .. }) => {
                Some((point(from)?.lerp(point(to)?, progress), ease::arch(progress)))
            }
            _ => None,
        }
    }

    /// Paws the air about its rest pose, or with `is_keen` false comes to rest there. Each `leg`
    /// keeps its own time.
    pub fn feel(
        &mut self,
        world: &impl World,
        stance: &LegStance,
        leg: usize,
        is_keen: bool,
        delta: f32,
    ) {
        let own = (leg as f32 * 0.618).fract();
        self.feeling = ease::approach(self.feeling, f32::from(is_keen), delta / FEELING_FADE);
        self.feeling_angle += FEELING_RATE * (0.8 + 0.4 * own) * delta;
        self.feeling_angle %= 2.0 * TAU;
        let angle = self.feeling_angle + own * TAU;
        let (up, outward) = (stance.rig_up, stance.leg.outward);
        let offset = up * angle.sin() - outward * 0.6 * angle.cos()
            + up.cross(outward) * (angle / 2.0).sin();
        let next =
            stance.hanging(offset * stance.settings.feel_radius * ease::smooth(self.feeling));
        let (last, most) =
            (self.frame(world, stance.body), FEELING_SPEED * stance.length() * delta);
        self.place = Place::carried(stance.body, travel::toward(world, stance, last, next, most));
    }
}

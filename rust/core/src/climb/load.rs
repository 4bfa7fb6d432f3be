//! The climber's weight, and its landings, on supports that give way.
//!
//! Each planted limb ties a share of the climber's mass to its support, and each tick the two trade
//! the impulse that makes them move as one. Unlike a force, that can never make a light support
//! faster than the climber who falls on it.

use glam::{Mat3, Vec3};
use serde::{Deserialize, Serialize};

use crate::motion::flatten;
use crate::world::SupportId;

/// How a support moves and answers an impulse, in world space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inertia {
    pub mass: f32,
    pub center: Vec3,
    pub inverse_tensor: Mat3,
    pub velocity: Vec3,
    pub spin: Vec3,
}

impl Inertia {
    fn velocity_at(&self, point: Vec3) -> Vec3 {
        self.velocity + self.spin.cross(point - self.center)
    }

    /// The impulse at `point` that stops `mass` from moving past it at the velocity `slip`.
    fn catch(&self, point: Vec3, mass: f32, slip: Vec3) -> Vec3 {
        let arm = point - self.center;
        let [x, y, z] = Vec3::AXES.map(|axis| {
            axis / mass + axis / self.mass + (self.inverse_tensor * arm.cross(axis)).cross(arm)
        });
        Mat3::from_cols(x, y, z).inverse() * slip
    }

    /// The angular impulse from sharing its rocking with a still body of this moment of inertia.
    fn steady(&self, moment: f32, up: Vec3) -> Vec3 {
        let response = Mat3::IDENTITY + self.inverse_tensor * moment;
        flatten(response.inverse() * flatten(self.spin, up) * -moment, up)
    }
}

/// The supports that physics moves.
pub trait Bodies {
    /// `None` for a support that does not give way. It reflects this tick's earlier pushes.
    fn inertia(&mut self, support: SupportId) -> Option<Inertia>;

    fn push(&mut self, support: SupportId, point: Vec3, impulse: Vec3);

    fn twist(&mut self, support: SupportId, angular_impulse: Vec3);

    /// What the climber falls by.
    fn gravity(&self) -> Vec3;
}

/// Where a limb is planted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Touch {
    pub support: SupportId,
    pub point: Vec3,
}

/// All of it is in world space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Load {
    touches: [Option<Touch>; 4],
    /// Of each limb's share of the mass, where that rests on a support that gives way.
    velocities: [Option<Vec3>; 4],
    /// How the climber moves over its supports, by its own effort.
    effort: Vec3,
    /// The fastest that it has flown since a limb was last planted.
    flight: Vec3,
    /// Where its weight is, and its up.
    center: Vec3,
    up: Vec3,
}

impl Load {
    /// The share of the weight that a foot bears, beside a hand.
    const FOOT: f32 = 0.5;
    /// The climber counts as at most this many times its support's mass. Physics engines cannot
    /// keep a light body still under a much heavier one.
    const MOST_RATIO: f32 = 2.0;
    /// The arms and legs soak up a landing that is faster than this, in m/s.
    const FASTEST_LANDING: f32 = 4.0;

    /// How hard the climber, who stays upright, resists a support that rocks. Per second.
    const DRAG: f32 = 5.0;

    /// A climber who comes from the ground or the air at `velocity`.
    pub fn arriving(velocity: Vec3) -> Self {
        Self { flight: velocity, ..Self::default() }
    }

    /// Notes the limbs that are planted at this tick, and the body's velocity over its support.
    pub fn rest_on(&mut self, touches: [Option<Touch>; 4], effort: Vec3, center: Vec3, up: Vec3) {
        for ((velocity, last), now) in self.velocities.iter_mut().zip(self.touches).zip(touches) {
            velocity.take_if(|_| last.map(|it| it.support) != now.map(|it| it.support));
        }
        if self.touches.iter().any(Option::is_some) {
            self.flight = Vec3::ZERO;
        } else if effort.length() > self.flight.length() {
            self.flight = effort;
        }
        (self.touches, self.effort, self.center, self.up) = (touches, effort, center, up);
    }

    /// The climber leaves at `velocity`, and the next [`Self::press`] gives the recoil.
    pub fn push_off(&mut self, velocity: Vec3) {
        self.effort = velocity;
    }

    /// One tick's impulses, from a climber of `mass` .
    pub fn press(&mut self, bodies: &mut dyn Bodies, mass: f32, delta: f32) {
        let Self { center, up, .. } = *self;
        // Drag comes first, or it would resist spin that a joint or the floor is about to undo.
        let bears = [0, 1, 2, 3].map(|limb| {
            let touch = self.touches[limb]?;
            let body = bodies.inertia(touch.support)?;
            let mass = mass.min(Self::MOST_RATIO * body.mass) * self.share(limb);
            let drag = Self::DRAG * mass * center.distance_squared(touch.point) * delta;
            (mass > 0.0 && drag.is_finite()).then(|| {
                bodies.twist(touch.support, body.steady(drag, up));
                (touch, mass)
            })
        });
        // Nobody lands upward: a hop has spent its rise by the time that the hands close.
        let landing = self.flight - up * self.flight.dot(up).max(0.0);
        let landing = landing.clamp_length_max(Self::FASTEST_LANDING);
        for (limb, bear) in bears.into_iter().enumerate() {
            let last = self.velocities[limb].take();
            let Some((Touch { support, point }, mass)) = bear else { continue };
            let Some(body) = bodies.inertia(support) else { continue };
            let (carried, fall) = (body.velocity_at(point) + self.effort, bodies.gravity() * delta);
            let velocity = last.unwrap_or(carried + landing) + fall;
            let impulse = body.catch(point, mass, velocity - carried);
            if impulse.is_finite() {
                bodies.push(support, point, impulse);
                bodies.twist(support, self.lever(support, point, center).cross(fall * mass));
                self.velocities[limb] = Some(velocity - impulse / mass);
            }
        }
    }

    /// The share of the weight that a planted limb bears.
    fn share(&self, limb: usize) -> f32 {
        let part = |limb: usize| if limb < 2 { 1.0 } else { Self::FOOT };
        part(limb) / (0..4).filter(|&it| self.touches[it].is_some()).map(part).sum::<f32>()
    }

    /// From a limb at `point` out to the weight. With hands and feet on one support, weight that
    /// stands off it pulls at the hands and pushes at the feet, which turns it.
    fn lever(&self, support: SupportId, point: Vec3, center: Vec3) -> Vec3 {
        let is_on = |pair: &[Option<Touch>]| pair.iter().flatten().any(|it| it.support == support);
        if self.touches.chunks(2).all(is_on) { center - point } else { Vec3::ZERO }
    }
}

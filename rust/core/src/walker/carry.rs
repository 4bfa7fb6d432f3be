//! A walker's life: being placed, walking, falling and landing, and where its body is meanwhile.

mod reseat;

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::roll::Ball;
use super::steer::SteeringState;
use super::terrain::Terrain;
use super::touch::Touch;
use super::{Size, Steering, WalkerSettings};
use crate::motion::ease::catch_up;
use crate::motion::{Frame, direction_or, flatten, turn_toward, twist_angle};
use crate::world::{Hit, SupportId, Supports, World};

/// How fast the body closes on its place and tilt, each second.
const SETTLE_RATE: f32 = 20.0;
/// A walker that is put down takes a surface within this many radii of its centre.
const SNAP_REACH: f32 = 2.0;
/// How many ticks it looks for one, since a new level's collision can come late.
const SNAP_TRIES: u8 = 3;
const MOST_FALL_STEPS: f32 = 64.0;

/// Everything that one tick is given.
#[derive(Clone, Copy, Debug)]
pub struct Drive<'a> {
    pub settings: &'a WalkerSettings,
    pub size: Size,
    pub steering: Steering,
    /// The normal of the plane to stay in, or zero for none.
    pub plane: Vec3,
    /// Pulls only while it is in the air.
    pub gravity: Vec3,
    pub delta: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WalkerEvent {
    Attached(Hit),
    Detached,
}

/// The ball and the body's lean, in the space of the support that the ball touches.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Grip {
    ball: Ball,
    lean: Quat,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Walker {
    grip: Option<Grip>,
    /// How many more steps may start afresh from `body`.
    tries_left: u8,
    /// Set by a jump, so that a fresh start does not take the surface again.
    has_jumped: bool,
    helm: SteeringState,
    // The rest is in world space.
    body: Frame,
    /// The ball's centre, turned as the body is when it does not keep upright.
    carrier: Frame,
    /// What is left of a sudden change of place, which the body makes up smoothly.
    lag: Vec3,
    normal: Vec3,
    /// Over its support, or through the air.
    velocity: Vec3,
    support_velocity: Vec3,
    /// The unit normal of the plane that it is locked to, and a point in it.
    lock: Option<(Vec3, Vec3)>,
    was_upright: bool,
}

impl Walker {
    /// Starts afresh at `body`. The next step takes a surface that is near, or falls.
    pub fn place(&mut self, body: Frame) {
        (self.body, self.tries_left) = (body, SNAP_TRIES);
    }

    /// Takes up a rotation that the game has given the body.
    pub fn turn_to(&mut self, rotation: Quat) {
        let turn = self.body.rotation.inverse() * rotation;
        let yaw = Quat::from_rotation_y(twist_angle(turn, Vec3::Y));
        // An upright body's tilt is not the carrier's.
        let turn = if self.was_upright { yaw } else { turn };
        self.carrier.rotation =
            if self.was_upright { self.carrier.rotation * yaw } else { rotation };
        if let Some(Grip { ball, lean }) = &mut self.grip {
            ball.frame.rotation = (ball.frame.rotation * yaw).normalize();
            *lean = (*lean * turn).normalize();
            self.helm.keep_course(yaw);
        }
        self.body.rotation = rotation;
    }

    /// Lets go with `velocity`, on top of its support's. In the air it sets the velocity.
    pub fn detach(&mut self, velocity: Vec3) -> Option<WalkerEvent> {
        self.velocity = velocity + std::mem::take(&mut self.support_velocity);
        (self.has_jumped, self.normal) = (true, Vec3::ZERO);
        self.grip.take().map(|_| WalkerEvent::Detached)
    }

    /// `world` is the level as its collision stands, and `shown` has the supports where they will
    /// be drawn, which may be a tick further on.
    pub fn step(
        &mut self,
        world: &impl World,
        shown: &impl Supports,
        drive: &Drive,
    ) -> Option<WalkerEvent> {
        let plane = drive.plane.try_normalize();
        let terrain = Terrain::new(world, drive.size.radius, plane, self.body.position);
        let (was_attached, before) = (self.is_attached(), self.body.position);
        let is_fresh = self.tries_left > 0
            || plane != self.lock.map(|(normal, _)| normal)
            || drive.settings.keep_upright != self.was_upright;
        if is_fresh {
            self.start(world, &terrain, drive);
        }
        let has_jumped = std::mem::take(&mut self.has_jumped);
        let has_started = has_jumped || self.is_attached();
        self.tries_left = if has_started { 0 } else { self.tries_left.saturating_sub(1) };
        match self.grip {
            Some(grip) => self.walk(world, &terrain, grip, drive),
            None if self.tries_left > 0 => {}
            None => self.fall(world, &terrain, drive),
        }
        let touch = self.show(shown, &terrain, drive);
        if is_fresh && self.is_attached() {
            self.lag = before + self.velocity * drive.delta - self.body.position;
        }
        self.lag *= (-SETTLE_RATE * drive.delta).exp();
        self.body.position += self.lag;
        match (was_attached, touch) {
            (false, Some(Touch { point, normal, support, .. })) => {
                Some(WalkerEvent::Attached(Hit { point, normal, support }))
            }
            (true, None) => Some(WalkerEvent::Detached),
            _ => None,
        }
    }

    fn start<W: World>(&mut self, world: &W, terrain: &Terrain<W>, drive: &Drive) {
        let (up, radius) = (self.body.y(), terrain.radius);
        let center = self.body.position + up * drive.size.lift;
        let is_falling = self.has_jumped || (self.tries_left == 0 && !self.is_attached());
        self.carrier = Frame::new(center, self.body.rotation);
        self.lock = terrain.plane.map(|normal| (normal, center));
        (self.grip, self.lag, self.was_upright) = (None, Vec3::ZERO, drive.settings.keep_upright);
        if is_falling {
            return;
        }
        (self.velocity, self.support_velocity, self.normal) = (Vec3::ZERO, Vec3::ZERO, Vec3::ZERO);
        // From above, in case it was put down with its centre in the ground.
        let down = terrain.in_plane(-up) * radius;
        let top = center - down;
        // A ray that starts on a ceiling can take that for a floor.
        let is_below = |hit: &Hit| hit.point.distance(top) > terrain.skin;
        let buried = terrain.ray(top, center + down * 0.1).filter(is_below);
        let touch = buried
            .map(|hit| Touch::on(hit, terrain.skin))
            .or_else(|| terrain.feel(center, down, SNAP_REACH * radius, |_| true).first().copied());
        if let Some(touch) = touch {
            self.hold(world, Ball::resting(terrain, touch, self.body.rotation), self.body.rotation);
        }
    }

    fn hold(&mut self, world: &impl World, mut ball: Ball, lean: Quat) {
        let base = world.frame_of(ball.touch.support).unwrap_or_else(|| {
            ball.touch.support = SupportId::WORLD;
            Frame::IDENTITY
        });
        let lean = (base.rotation.inverse() * lean).normalize();
        self.grip = Some(Grip { ball: ball.within(base), lean });
    }

    fn walk<W: World>(&mut self, world: &W, terrain: &Terrain<W>, grip: Grip, drive: &Drive) {
        let Drive { settings, delta, .. } = *drive;
        let support = grip.ball.touch.support;
        let Some(base) = world.frame_of(support) else {
            self.detach(self.velocity);
            return;
        };
        let mut ball = self.locked(grip.ball.out_of(base));
        let turn = self.helm.steer(terrain, ball.frame.rotation, &drive.steering, settings, delta);
        ball.frame.rotation *= turn;
        if settings.keep_upright {
            self.body.rotation *= turn;
        }
        let Some(rolled) = ball.rolled(terrain, self.helm.pace * settings.speed * delta) else {
            self.detach(self.velocity);
            return;
        };
        let moved = rolled.frame.position - ball.frame.position;
        let lean = settle(base.rotation * grip.lean * turn, rolled.lean(terrain), drive);
        self.hold(world, rolled, lean);
        let is_still = self.helm.pace == Vec3::ZERO && moved.length() < terrain.skin / 2.0;
        if is_still {
            self.velocity = Vec3::ZERO;
            // Rounding must not add up to creeping.
            if let Some(new) = self.grip.as_mut().filter(|_| rolled.touch.support == support) {
                new.ball = grip.ball;
                new.ball.frame.rotation = (grip.ball.frame.rotation * turn).normalize();
            }
        } else if delta > 0.0 {
            self.velocity = (moved / delta).clamp_length_max(settings.speed);
        }
    }

    /// Undoes a support's move out of the plane.
    fn locked(&self, ball: Ball) -> Ball {
        let Some((normal, origin)) = self.lock else { return ball };
        let point = |point: Vec3| point - normal * (point - origin).dot(normal);
        let touch = ball.touch.mapped(point, |way| direction_or(flatten(way, normal), way));
        Ball { frame: Frame::new(point(ball.frame.position), ball.frame.rotation), touch }
    }

    fn fall<W: World>(&mut self, world: &W, terrain: &Terrain<W>, drive: &Drive) {
        let gravity = terrain.in_plane(drive.gravity);
        let upright = terrain.swing(self.carrier.y(), -gravity) * self.carrier.rotation;
        self.carrier.rotation = settle(self.carrier.rotation, upright, drive);
        self.velocity = terrain.in_plane(self.velocity) + gravity * drive.delta;
        let stride = terrain.radius / 2.0;
        let travel = (self.velocity * drive.delta).clamp_length_max(stride * MOST_FALL_STEPS);
        let steps = (travel.length() / stride).ceil().max(1.0);
        // Less than the radius, so that the surface which it has just left does not catch it.
        let reach = terrain.radius - 2.0 * terrain.skin;
        for _ in 0..steps as usize {
            self.carrier.position += travel / steps;
            let Frame { position, rotation } = self.carrier;
            if terrain.overlaps(position)
                && let Some(&touch) = terrain.feel(position, travel, reach, |_| true).first()
            {
                self.hold(world, Ball::resting(terrain, touch, rotation), rotation);
                (self.helm, self.velocity) = (SteeringState::default(), Vec3::ZERO);
                return;
            }
        }
    }

    /// Puts the body where its support is drawn, and gives the touch there.
    fn show(
        &mut self,
        shown: &impl Supports,
        terrain: &Terrain<impl World>,
        drive: &Drive,
    ) -> Option<Touch> {
        let was_walking = self.normal != Vec3::ZERO;
        let touch = self.grip.map(|grip| {
            let base = shown.frame_of(grip.ball.touch.support).unwrap_or_default();
            let Ball { frame, touch } = self.locked(grip.ball.out_of(base));
            if was_walking && drive.delta > 0.0 {
                let moved = frame.position - self.carrier.position;
                self.support_velocity = moved / drive.delta - self.velocity;
            }
            self.carrier = Frame::new(frame.position, (base.rotation * grip.lean).normalize());
            touch
        });
        self.normal = touch.map_or(Vec3::ZERO, |touch| touch.normal);
        let mut center = self.carrier.position;
        let rotation = if drive.settings.keep_upright {
            let normal = self.carrier.y();
            center -= normal.with_y(0.0) * drive.size.slack / (1.0 + normal.y.abs());
            let righting = terrain.swing(self.body.y(), Vec3::Y);
            settle(self.body.rotation, righting * self.body.rotation, drive)
        } else {
            self.carrier.rotation
        };
        self.body = Frame::new(center - rotation * Vec3::Y * drive.size.lift, rotation);
        touch
    }

    pub fn body(&self) -> Frame {
        self.body
    }

    /// The centre of the ball that carries the body.
    pub fn center(&self) -> Vec3 {
        self.carrier.position
    }

    pub fn is_attached(&self) -> bool {
        self.grip.is_some()
    }

    pub fn support(&self) -> Option<SupportId> {
        self.grip.map(|grip| grip.ball.touch.support)
    }

    /// Zero in the air.
    pub fn surface_normal(&self) -> Vec3 {
        self.normal
    }

    /// Over its support, or through the air.
    pub fn velocity(&self) -> Vec3 {
        self.velocity
    }

    /// Its speed to the right and upward, as shares of full speed. Right is as seen from the front
    /// of the plane that it is locked to, and otherwise the body's own.
    pub fn blend_position(&self, settings: &WalkerSettings) -> Vec2 {
        let across = self.lock.map_or(Vec3::ZERO, |(normal, _)| Vec3::Y.cross(normal));
        let right = direction_or(across, self.body.x());
        let speeds = Vec2::new(self.velocity.dot(right), self.velocity.y);
        (speeds / settings.speed.max(1e-6)).clamp_length_max(1.0)
    }
}

/// Eases a rotation toward another, no faster than the body may tilt.
fn settle(from: Quat, to: Quat, drive: &Drive) -> Quat {
    let eased = from.slerp(to, catch_up(SETTLE_RATE * drive.delta)).normalize();
    turn_toward(from, eased, drive.settings.tilt_speed.to_radians() * drive.delta)
}

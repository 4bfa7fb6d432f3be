//! One dash, from its start to the place where the character stands again.

mod show;
mod travel;

use arrayvec::ArrayVec;
use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::DashSettings;
use super::head::Head;
use super::open::Flight;
use super::portals::{Portals, Show};
use super::route::Route;
use super::space::Space;
use crate::motion::{Frame, direction_or};
use crate::world::{Solid, SupportId, Supports, World};

/// Everything that one tick is given.
#[derive(Clone, Copy, Debug)]
pub struct DashInput<'a> {
    pub settings: &'a DashSettings,
    /// The character's upright shape.
    pub hull: Solid,
    /// The normal of the plane to stay in, or zero for none.
    pub plane: Vec3,
    /// The way to take at a fork, or zero for straight on.
    pub wish: Vec3,
    /// Of the model that is drawn.
    pub snake_length: f32,
    pub delta: f32,
}

impl DashInput<'_> {
    fn space<'a, W>(&self, world: &'a W) -> Space<'a, W> {
        let (hull, height) = (self.hull, self.hull.size().y);
        let radius = (self.settings.radius * height).min(0.4 * hull.size().x);
        Space { world, plane: self.plane.try_normalize(), hull, height, radius }
    }

    /// Of the snake's collider, which is always thinner than the character.
    pub fn radius(&self) -> f32 {
        self.space(&()).radius
    }
}

/// How a dash ended. Games know these by number, so only append.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum DashEnd {
    #[default]
    Open,
    Blocked,
    Tunnel,
    TurnedBack,
    Stopped,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DashEvent {
    TunnelEntered(SupportId),
    TurnedBack,
    Finished(DashEnd),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dash {
    is_dashing: bool,
    route: Route,
    head: Head,
    portals: Portals,
    /// What the dash rides on, and where that was when the places here were last brought up to date.
    base: (SupportId, Frame),
    /// The last place passed where the character fits.
    refuge: Vec3,
    wish: Vec3,
    speed: f32,
    is_in_tunnel: bool,
    is_going_back: bool,
    end: DashEnd,
    /// The character's centre, as it is drawn.
    center: Vec3,
}

impl Dash {
    /// Starts from the character's `center`. False, with nothing changed, if `direction` has no
    /// part in the plane or the character is stuck in something.
    pub fn start(
        &mut self,
        world: &impl World,
        input: &DashInput,
        center: Vec3,
        direction: Vec3,
    ) -> bool {
        let space = input.space(world);
        let mut heading = direction_or(space.in_plane(direction.normalize_or_zero()), Vec3::ZERO);
        let Some(refuge) = space.room_at(center).filter(|_| heading != Vec3::ZERO) else {
            return false;
        };
        if input.settings.eight_directions {
            heading = space.nearest_of_eight(heading);
        }
        let ground = world.ray(center, center - Vec3::Y * 0.6 * space.height);
        let mut route = std::mem::take(&mut self.route);
        route.start(
            center,
            Some(refuge),
            Flight::new(heading, input.settings.distance * space.height),
        );
        route.support = ground.map_or(SupportId::WORLD, |hit| hit.support);
        let head = Head { position: center, heading, lure: center };
        let speed = input.settings.speed * space.height;
        *self = Self { is_dashing: true, route, head, refuge, speed, center, ..Self::default() };
        self.change_base(world);
        true
    }

    /// `world` is the level as its collision stands, and `shown` has the supports where they will
    /// be drawn, which may be a tick further on.
    pub fn step(
        &mut self,
        world: &impl World,
        shown: &impl Supports,
        input: &DashInput,
    ) -> (Show, ArrayVec<DashEvent, 4>) {
        let mut events = ArrayVec::new();
        let mut exit = None;
        if self.is_dashing {
            let space = input.space(world);
            self.ride(&space);
            let before = self.head.position;
            let room = self.travel(&space, input, &mut events);
            self.change_base(world);
            let (support, base) = self.base;
            let lag = shown.frame_of(support).unwrap_or(base);
            let drawn = |at: Vec3| if lag == base { at } else { lag.point(base.local_point(at)) };
            let head = drawn(self.head.position);
            self.portals.follow(shown, support, head, head - drawn(before));
            self.center = room.map_or(head, drawn);
            if room.is_some() {
                self.is_dashing = false;
                exit = Some(support);
                events.truncate(3);
                events.push(DashEvent::Finished(self.end));
            }
        }
        let show = self.portals.step(shown, input, self.speed);
        if let Some(support) = exit {
            self.portals.open_exit(shown, support);
        }
        (show, events)
    }

    /// Ends it at once, at the last place passed where the character fitted.
    pub fn stop(&mut self, shown: &impl Supports) -> Option<DashEvent> {
        let (support, base) = self.base;
        std::mem::take(&mut self.is_dashing).then(|| {
            self.center =
                shown.frame_of(support).unwrap_or(base).point(base.local_point(self.refuge));
            self.portals.open_exit(shown, support);
            DashEvent::Finished(DashEnd::Stopped)
        })
    }

    /// Moves everything with the support, unless that would take the head through something else.
    fn ride(&mut self, space: &Space<impl World>) {
        let (support, before) = self.base;
        let Some(now) = space.world.frame_of(support).filter(|&now| now != before) else { return };
        self.base.1 = now;
        let origin = self.head.position;
        let moved = |frame: Frame| {
            let Frame { position, rotation } = now * before.local(frame);
            let off_plane = position - origin - space.in_plane(position - origin);
            Frame::new(position - off_plane, rotation)
        };
        let head = moved(Frame::at(origin));
        if space.world.ray(origin, head.position).is_some_and(|hit| hit.support != support) {
            return;
        }
        let heading =
            direction_or(space.in_plane(head.rotation * self.head.heading), self.head.heading);
        let [lure, refuge] = [self.head.lure, self.refuge].map(|at| moved(Frame::at(at)).position);
        (self.head, self.refuge) = (Head { position: head.position, heading, lure }, refuge);
        self.route.carry(moved);
    }

    fn change_base(&mut self, world: &impl World) {
        let support = self.route.support;
        self.base = world.frame_of(support).map(|frame| (support, frame)).unwrap_or_default();
    }

    /// False for a loaded dash that could not be stepped.
    pub fn is_sound(&self) -> bool {
        !self.is_dashing || self.route.is_sound()
    }

    pub fn is_dashing(&self) -> bool {
        self.is_dashing
    }

    pub fn is_in_tunnel(&self) -> bool {
        self.is_dashing && self.is_in_tunnel
    }

    /// Whether it needs ticks: the snake is still seen for a moment after the dash.
    pub fn is_busy(&self) -> bool {
        self.is_dashing || self.portals.is_showing()
    }

    /// Where the character's centre belongs: at the head, and at last where there is room.
    pub fn center(&self) -> Vec3 {
        self.center
    }

    pub fn heading(&self) -> Vec3 {
        self.head.heading
    }

    /// The body's, which after the dash is what it is left with.
    pub fn velocity(&self, input: &DashInput) -> Vec3 {
        let exit_speed = input.settings.exit_speed * input.hull.size().y;
        match (self.is_dashing, self.end) {
            (true, _) => self.head.heading * self.speed,
            (false, DashEnd::Blocked) => Vec3::ZERO,
            (false, _) => self.head.heading * exit_speed,
        }
    }
}

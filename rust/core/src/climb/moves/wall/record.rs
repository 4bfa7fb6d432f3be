//! A climb or a run on bare wall, as it is saved.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::Wall;
use super::face::{Face, WallProbe};
use crate::climb::Context;
use crate::humanoid::Contacts;
use crate::motion::{Clock, Spring};
use crate::world::Anchor;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WallRecord {
    /// The body's centre, with +Z along the wall's normal, and its distance from the wall.
    pub body: Anchor,
    pub distance: f32,
    /// To the right, and up.
    pub velocity: Vec2,
    pub run: Option<Clock>,
    /// How far it must still go before it takes a ledge.
    pub detour: f32,
}

impl Wall {
    pub fn record(&self) -> WallRecord {
        let Self { velocity, run, detour, .. } = *self;
        WallRecord { body: self.body.anchor, distance: self.distance.value, velocity, run, detour }
    }
}

impl WallRecord {
    pub fn resume(&self, cx: &Context, _: &Contacts) -> Option<Wall> {
        let Self { distance, velocity, run, detour, .. } = *self;
        let body = self.body.frame(cx.world)?;
        let face = WallProbe { cx, takes_any: run.is_some() }.follow(body, distance)?;
        let wall = Wall::new(cx, body.position, Face { normal: body.z(), distance, ..face }, run);
        Some(Wall { wish: Spring::at(velocity), velocity, detour, ..wall })
    }
}

//! Leaps and drops to holds that are out of reach.
//!
//! A leap is over once it lands, so it is played as the transition into what it lands on.

mod style;

use glam::{Vec2, Vec3};

use super::Departure;
use crate::climb::ledge::{
    Candidate, HangStance, Landing, Shortlist, choose, first_that_works, land_on, slide,
};
use crate::climb::transitions::{Bow, TransitionSpec};
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
use crate::humanoid::PostureGoal;
use crate::motion::Frame;
use crate::motion::ease::lerp;
use crate::rig::Limb;

/// Where a leap starts.
#[derive(Clone, Copy, Debug)]
pub struct Launch {
    /// The hang's space.
    pub space: Frame,
    /// The body's centre, in world space.
    pub body: Vec3,
    pub is_braced: bool,
}

/// A leap that is checked and ready to start.
pub struct Leap {
    pub landing: Landing,
    pub spec: TransitionSpec,
}

impl From<&Departure> for Launch {
    fn from(from: &Departure) -> Self {
        Self { space: from.hands, body: from.body.position, is_braced: from.is_braced }
    }
}

impl Launch {
    /// The velocity of a jump away from the wall, on top of the support's, which is `carried`.
    pub fn away(&self, cx: &Context, carried: Vec3) -> Vec3 {
        let away = Vec3::new(0.0, cx.settings.jump_up_speed, cx.settings.jump_away_speed);
        with_the_swing(cx, self.space.rotation * away * cx.dims.scale().sqrt(), carried)
    }

    /// The same for a jump along the wall toward `direction`, with nothing to land on.
    pub fn along(&self, cx: &Context, direction: Vec2, carried: Vec3) -> Result<Vec3, Refusal> {
        /// The speed away from the wall, as a share of a jump's that way. It keeps the body clear.
        const OUT: f32 = 0.12;
        /// For how many seconds the way must be open.
        const OPEN: f32 = 0.2;
        let settings = cx.settings;
        if self.range(cx, direction.extend(0.0)) < cx.dims.arm() {
            return Err(Refusal::NoHold);
        }
        let rise = settings.jump_up_speed * (0.75 + 0.25 * direction.y);
        let push =
            Vec3::new(direction.x * settings.jump_away_speed, rise, OUT * settings.jump_away_speed);
        let push = with_the_swing(cx, self.space.rotation * push * cx.dims.scale().sqrt(), carried);
        cx.can_pass(&[self.body, self.body + push * OPEN]).then_some(push).ok_or(Refusal::Blocked)
    }

    /// Where a leap on bare wall may take the body, the best place first.
    pub fn bodies_toward(&self, cx: &Context, direction: Vec2) -> [Frame; 3] {
        /// In body heights.
        const IDEAL: f32 = 0.62;
        let way = direction.extend(0.0);
        let length = self.range(cx, way).min(IDEAL * cx.dims.height);
        [1.0, 0.75, 0.55].map(|share| {
            Frame::new(self.body, self.space.rotation) * Frame::at(way * length * share)
        })
    }

    /// The manner of a leap that ends in `goal`.
    pub fn spec_to(&self, cx: &Context, goal: &PostureGoal) -> TransitionSpec {
        let travel = goal.body.position - self.body;
        let to = Frame::new(self.space.position + travel, goal.pivot.rotation);
        TransitionSpec {
            bow: Bow(self.space.z() * cx.sized(0.06)),
            ..style::spec(cx, self.space, to, style::WALL_GIVE)
        }
    }

    /// The farthest leap along the unit vector `way`, which is in the hang's space.
    pub fn range(&self, cx: &Context, way: Vec3) -> f32 {
        let settings = cx.settings;
        let push = if self.is_braced { 1.0 } else { settings.free_leap };
        let upward = if way.y > 0.0 { settings.leap_height * push } else { settings.drop_height };
        let radii = Vec3::new(settings.leap_width * push, upward, settings.leap_behind * push);
        // A range of 0 forbids leaps that way, but not those that only stray a little toward it.
        let only_strays = way.abs().cmplt(Vec3::new(0.3, 0.3, 0.7));
        let leeway = Vec3::select(only_strays, Vec3::new(0.1, 0.1, 0.55), Vec3::splat(1e-3));
        cx.dims.height / (way / radii.max(leeway)).length()
    }

    /// The best leap along the wall toward `direction`, which is of unit length.
    pub fn toward(
        &self,
        cx: &Context,
        direction: Vec2,
        holds: &mut Vec<Hold>,
    ) -> Result<Leap, Refusal> {
        let places = self.places_toward(cx, direction, holds);
        first_that_works(places.as_slice(), |candidate| self.onto(cx, candidate, holds))
    }

    pub fn places_toward(&self, cx: &Context, direction: Vec2, holds: &mut Vec<Hold>) -> Shortlist {
        let ideal = cx.dims.height * lerp(0.55, 0.75, direction.x.abs());
        self.best(cx, direction.extend(0.0), ideal, holds, |lip, travel| {
            let turn = choose::turn(lip, self.space);
            let agreement = travel.truncate().normalize_or_zero().dot(direction);
            let is_along = travel.z.abs() < 0.55 * cx.dims.height && turn < 1.7;
            (is_along && agreement > 0.75).then_some(2.0 * agreement - 0.3 * turn)
        })
    }

    /// The best leap to a wall that faces this one.
    pub fn behind(&self, cx: &Context, holds: &mut Vec<Hold>) -> Result<Leap, Refusal> {
        let places = self.places_behind(cx, holds);
        first_that_works(places.as_slice(), |candidate| self.onto(cx, candidate, holds))
    }

    pub fn places_behind(&self, cx: &Context, holds: &mut Vec<Hold>) -> Shortlist {
        self.best(cx, Vec3::Z, cx.dims.height, holds, |lip, travel| {
            let (turn, agreement) = (choose::turn(lip, self.space), travel.normalize_or_zero().z);
            (turn > 2.2 && agreement > 0.7).then_some(2.0 * agreement + 0.3 * turn)
        })
    }

    /// `merit` is given a lip and the way to it, in the hang's space.
    fn best(
        &self,
        cx: &Context,
        way: Vec3,
        ideal: f32,
        holds: &mut Vec<Hold>,
        merit: impl Fn(Frame, Vec3) -> Option<f32>,
    ) -> Shortlist {
        let range = self.range(cx, way);
        choose::gather(cx, self.space.point(0.55 * range * way), 0.8 * range, holds);
        let aim = self.space.point(way * ideal.min(0.9 * range));
        let mut shortlist = Shortlist::default();
        for hold in holds.iter() {
            let lip = slide(cx, hold, aim);
            let travel = self.space.local_point(lip.position);
            let distance = travel.length();
            if distance > 0.4 * cx.dims.arm() + choose::Spread::of(cx).easy
                && distance <= self.range(cx, travel / distance)
                && let Some(merit) = merit(lip, travel)
            {
                let score = merit - lip.position.distance(aim) / cx.dims.height;
                shortlist.offer(Candidate { hand: Limb::LeftHand, hold: *hold, lip, score });
            }
        }
        shortlist
    }

    /// The leap to one place, whatever its distance.
    pub fn onto(
        &self,
        cx: &Context,
        candidate: &Candidate,
        holds: &[Hold],
    ) -> Result<Leap, Refusal> {
        let travel = candidate.lip.position - self.space.position;
        let out = (self.space.z() + candidate.lip.z()).with_y(0.0) / 2.0;
        let arc = Vec3::Y * 0.13 * travel.with_y(0.0).length() + out * cx.sized(0.14);
        let landing = land_on(cx, self.body, candidate, holds, arc)?;
        let HangStance { space, body, .. } = landing.stance;
        let from = outline(cx, self.space, self.space.local_point(self.body));
        let is_clear = from.into_iter().zip(outline(cx, space, body)).all(|(from, to)| {
            landing.bow.path(from, to).windows(2).all(|leg| cx.world.ray(leg[0], leg[1]).is_none())
        });
        is_clear
            .then(|| Leap { landing, spec: style::spec(cx, self.space, space, 0.0) })
            .ok_or(Refusal::Blocked)
    }
}

/// Whether a support at this velocity flings one who lets go of it.
pub fn is_fast(cx: &Context, carried: Vec3) -> bool {
    /// For an adult, in m/s.
    const FAST: f32 = 2.0;
    carried.with_y(0.0).length() > FAST * cx.dims.scale().sqrt()
}

/// Nobody jumps against a swing, so the part of `push` that would undo it is left out.
fn with_the_swing(cx: &Context, push: Vec3, carried: Vec3) -> Vec3 {
    let way = carried.with_y(0.0).normalize_or_zero();
    if is_fast(cx, carried) { push - way * push.dot(way).min(0.0) } else { push }
}

/// About where the wrists, the elbows and the knees are: nearer the wall than the body, whose
/// path alone would let them brush a block. `body` is in the hang's `space`.
fn outline(cx: &Context, space: Frame, body: Vec3) -> [Vec3; 6] {
    let (side, out) =
        (choose::Spread::of(cx).easy / 2.0, (body.z - cx.body.radius()).max(cx.sized(0.08)));
    let [wrist, elbow, knee] = [0.0, -0.5 * cx.dims.arm(), body.y - 0.3 * cx.dims.leg()];
    [(-1.0, wrist), (1.0, wrist), (-1.0, elbow), (1.0, elbow), (-1.0, knee), (1.0, knee)]
        .map(|(way, height)| space.point(Vec3::new(way * side, height, out)))
}

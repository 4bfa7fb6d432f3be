//! Leaps and drops to holds that are out of reach.
//!
//! A leap is over once it lands, so it is played as the transition into what it lands on.

use glam::{Vec2, Vec3};

use super::Departure;
use crate::climb::ledge::{
    Candidate, HangStance, Landing, Shortlist, choose, first_that_works, land_on, slide,
};
use crate::climb::transitions::TransitionSpec;
use crate::climb::{ClimbState, Context, Refusal};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::motion::ease::{lerp, smoothstep};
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
    /// The velocity of a jump away from the wall.
    pub fn away(&self, cx: &Context) -> Vec3 {
        let away = Vec3::new(0.0, cx.settings.jump_up_speed, cx.settings.jump_away_speed);
        self.space.rotation * away * cx.dims.scale().sqrt()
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
        is_clear.then(|| Leap { landing, spec: self.spec(cx, &landing) }).ok_or(Refusal::Blocked)
    }

    fn spec(&self, cx: &Context, landing: &Landing) -> TransitionSpec {
        let (from, to) = (self.space, landing.stance.space);
        let travel = to.position - from.position;
        let way = from.rotation.inverse() * travel.normalize_or_zero();
        let fall = smoothstep(0.3, 0.9, -way.y);
        let reach = travel.length() / cx.dims.height;
        let turn = choose::turn(from, to);
        let duration = cx.timed(cx.settings.leap_time) * (0.5 + 0.5 * reach.sqrt() + 0.12 * turn);
        let landing_speed = lerp(0.6 * (1.0 - way.y.max(0.0)), 1.2, fall);
        let stop = to.rotation.inverse() * travel * landing_speed / duration;
        // The arms pull until the body is on its way, and reach the hold before it does.
        let lead = lerp(0.16, 0.08, smoothstep(0.6, 1.2, reach)) * (1.0 - fall);
        let hand = |hand: Limb| {
            let trailing = (-way.x * hand.outward()).max(0.0);
            [lead, 1.0 - lead * (1.0 - trailing) * (1.0 - landing_speed)]
        };
        TransitionSpec {
            state: Some(ClimbState::Leaping),
            wait: cx.timed(cx.settings.wind_up_time) * (1.0 - fall),
            duration,
            landing: landing_speed,
            impact: 0.3 * stop - Vec3::Y * cx.sized(0.8),
            limbs: [hand(Limb::LeftHand), hand(Limb::RightHand), [lead, 1.08], [lead, 1.16]],
            slack: [0.25 * smoothstep(1.0, 2.5, turn), 0.8],
            tilt: Vec3::Z * -0.3 * way.x,
            trail: -0.45 * from.x() * way.x,
            ..TransitionSpec::default()
        }
    }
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

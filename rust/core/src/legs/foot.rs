//! One foot: planted, on its way somewhere, or hanging with nothing to stand on.

use std::f32::consts::TAU;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::stance::Stance;
use super::{cast, knees};
use crate::motion::{Frame, direction_or, ease};
use crate::rig::BoneTransform;
use crate::world::{Anchor, Hit, SupportId, Supports, World};

/// A swing that has gone further than this share of its way keeps its goal.
const LAST_CHANGE: f32 = 0.7;
/// Radians a second at which a loose foot circles, and seconds that it takes to start or stop.
const FEELING_RATE: f32 = 5.5;
const FEELING_FADE: f32 = 0.3;

/// Where a foot is, on whatever carries it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    On(Anchor),
    /// In skeleton space.
    Carried(Frame),
}

impl Place {
    pub fn carried(body: BoneTransform, foot: Frame) -> Self {
        Self::Carried(body.local(BoneTransform::new(foot, 1.0)).frame())
    }

    pub fn frame(&self, supports: &impl Supports, body: BoneTransform) -> Option<Frame> {
        match *self {
            Self::On(anchor) => anchor.frame(supports),
            Self::Carried(local) => Some((body * BoneTransform::new(local, 1.0)).frame()),
        }
    }

    /// `foot`, carried by whatever carries this place.
    fn with(&self, supports: &impl Supports, body: BoneTransform, foot: Frame) -> Self {
        match self {
            Self::On(anchor) => Self::On(Anchor::pin(supports, anchor.support, foot)),
            Self::Carried(_) => Self::carried(body, foot),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Swing {
    from: Place,
    to: Place,
    /// Where the foothold was sought, to tell when the body has changed its course.
    aim: Place,
    /// In metres.
    lift: f32,
    /// Whether its way is over flat, open ground, where nothing need be felt for.
    is_open: bool,
    pub progress: f32,
    /// Its time as a share of its group's, up to 1.
    pub haste: f32,
    /// Whether it is its group's turn, which other groups wait for.
    pub is_in_turn: bool,
}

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
    pub stance: Stance<'a>,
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
    /// How widely it feels about, 0..=1, and how far round it has come, in radians.
    feeling: f32,
    feeling_angle: f32,
}

impl Foot {
    /// A foot that stands at once, where it can.
    pub fn new(world: &impl World, stance: &Stance, can_plant: bool) -> Self {
        let hit = can_plant.then(|| cast::foothold(world, stance, stance.home())).flatten();
        let place = match hit {
            Some(_) => place_on(world, stance, hit),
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
            feeling: 0.0,
            feeling_angle: 0.0,
        }
    }

    pub fn frame(&self, supports: &impl Supports, body: BoneTransform) -> Frame {
        let frame = self.place.frame(supports, body);
        frame.or_else(|| self.fallback.frame(supports, body)).unwrap_or_default()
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
        stance: &Stance,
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
        self.place = Place::carried(stance.body, knees::clear(world, stance, next));
    }

    /// Sets off for `hit`, or with none for the rest pose. `vigour` scales the time and the lift.
    pub fn lift(
        &mut self,
        world: &impl World,
        stance: &Stance,
        goal: &Goal,
        hit: Option<Hit>,
        vigour: [f32; 2],
        is_in_turn: bool,
    ) {
        let start = stance.within_reach(self.frame(world, stance.body), stance.length());
        let to = place_on(world, &goal.stance, hit);
        let from = if hit.is_some() && self.phase == Phase::Planted { self.place } else { to };
        let is_open = hit.is_some_and(|hit| is_open(world, stance, start, &hit));
        let lift = hit.map_or(0.0, |hit| {
            // A shuffle lifts less than a stride.
            let share = (start.position.distance(hit.point) / stance.stride()).clamp(0.4, 1.0);
            let height = stance.settings.lift_height * stance.length() * share * vigour[1];
            height
                + if is_open { 0.0 } else { bump(world, stance, start, goal.stance.foot_on(&hit)) }
        });
        (self.feeling, self.is_cramped) = (0.0, !is_open);
        self.phase = Phase::Swinging(Swing {
            from: from.with(world, stance.body, start),
            aim: to.with(world, stance.body, Frame::at(goal.aim)),
            progress: 0.0,
            haste: vigour[0],
            is_in_turn: is_in_turn && hit.is_some(),
            to,
            lift,
            is_open,
        });
    }

    /// Moves along the swing by `share` of its time. Answers false where its ground is gone or
    /// out of reach, so that it must set off again.
    pub fn advance(&mut self, world: &impl World, stance: &Stance, share: f32) -> bool {
        let Phase::Swinging(swing) = &mut self.phase else { return true };
        let Some(to) = swing.to.frame(world, stance.body) else { return false };
        let Some(from) = swing.from.frame(world, stance.body) else { return false };
        // However quick the step, the foot is seen in the air for a tick.
        swing.progress += if swing.progress == 0.0 { share.min(0.5) } else { share };
        if swing.progress < 1.0 - 1e-3 {
            let height = swing.lift * stance.settings.lift_curve.sample(swing.progress);
            let foot = from.lerp(to, stance.settings.step_curve.sample(swing.progress));
            let foot = foot.moved(lift_direction(stance, from, to) * height);
            let most = stance.range().1.midpoint(stance.length());
            let last = self.place.frame(world, stance.body).unwrap_or(foot);
            let foot = stance.within_reach(foot, most);
            let foot = if swing.is_open {
                foot
            } else {
                knees::clear(world, stance, slide(world, stance, last, foot))
            };
            self.place = swing.to.with(world, stance.body, foot);
            return true;
        }
        let is_grounded = matches!(swing.to, Place::On(_));
        let is_buried = || !swing.is_open && knees::is_buried(world, stance, to);
        if is_grounded && (!stance.can_reach(to) || is_buried()) {
            return false;
        }
        self.place = swing.to;
        self.phase = if is_grounded { Phase::Planted } else { Phase::Loose };
        true
    }

    /// Whether its swing set off for somewhere else than `aim`, and can still be bent.
    pub fn is_off_course(&self, supports: &impl Supports, stance: &Stance, aim: Vec3) -> bool {
        let Phase::Swinging(swing @ Swing { to: Place::On(_), .. }) = &self.phase else {
            return false;
        };
        let is_far = |old: Frame| old.position.distance(aim) >= 0.3 * stance.stride();
        swing.aim.frame(supports, stance.body).is_some_and(is_far)
            && stance.settings.step_curve.sample(swing.progress) <= LAST_CHANGE
    }

    /// Bends the swing toward a new foothold if the body has changed its course, with no jump.
    pub fn steer(&mut self, world: &impl World, stance: &Stance, goal: &Goal) {
        if !self.is_off_course(world, stance, goal.aim) {
            return;
        }
        let Phase::Swinging(swing) = &mut self.phase else { return };
        let done = stance.settings.step_curve.sample(swing.progress);
        let frames = [swing.from, swing.to].map(|place| place.frame(world, stance.body));
        let [Some(from), Some(to)] = frames else { return };
        if let Some(hit) = cast::foothold(world, &goal.stance, goal.aim) {
            let from = from.moved((to.position - hit.point) * done / (1.0 - done));
            swing.from = swing.from.with(world, stance.body, from);
            (swing.is_open, self.is_cramped) = (false, true);
            swing.to = place_on(world, &goal.stance, Some(hit));
        }
        swing.aim = swing.to.with(world, stance.body, Frame::at(goal.aim));
    }
}

fn place_on(supports: &impl Supports, stance: &Stance, hit: Option<Hit>) -> Place {
    match hit {
        Some(hit) => Place::On(Anchor::pin(supports, hit.support, stance.foot_on(&hit))),
        None => Place::carried(stance.body, stance.hanging(Vec3::ZERO)),
    }
}

fn lift_direction(stance: &Stance, from: Frame, to: Frame) -> Vec3 {
    let away = stance.normal(from) + stance.normal(to) + stance.up() * 0.5;
    direction_or(stance.in_plane(away), stance.up())
}

/// Whether `from` and `to` lie on one plane, with nothing standing between them.
fn is_open(world: &impl World, stance: &Stance, from: Frame, to: &Hit) -> bool {
    let margin = 0.005 * stance.length();
    stance.up().dot(to.normal) > 0.99
        && (from.position - to.point).dot(to.normal).abs() < margin
        && world
            .ray(from.position + to.normal * 2.0 * margin, to.point + to.normal * margin)
            .is_none()
}

/// Keeps a foot that moves from `last` to `next` in front of whatever is in its way.
fn slide(world: &impl World, stance: &Stance, last: Frame, next: Frame) -> Frame {
    let margin = 0.005 * stance.length();
    match world.ray(last.position + stance.normal(last) * margin / 2.0, next.position) {
        Some(hit) => {
            next.moved(hit.normal * ((hit.point - next.position).dot(hit.normal) + margin))
        }
        None => next,
    }
}

/// How far the ground rises above the straight way between two footholds.
fn bump(world: &impl World, stance: &Stance, from: Frame, to: Frame) -> f32 {
    let above = lift_direction(stance, from, to) * 0.4 * stance.length();
    let rise = |share: f32| {
        let point = from.position.lerp(to.position, share);
        world.ray(point + above, point).map_or(0.0, |hit| hit.point.distance(point))
    };
    [0.25, 0.5, 0.75].map(rise).into_iter().fold(0.0, f32::max)
}

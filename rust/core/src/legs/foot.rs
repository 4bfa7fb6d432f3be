//! One foot: planted, on its way somewhere, or hanging with nothing to stand on.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::cast;
use super::stance::Stance;
use crate::motion::{Frame, direction_or};
use crate::rig::BoneTransform;
use crate::world::{Anchor, Hit, SupportId, Supports, World};

/// A swing that has gone further than this share of its way keeps its goal.
const LAST_CHANGE: f32 = 0.7;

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
}

impl Foot {
    /// A foot that stands at once, where it can.
    pub fn new(world: &impl World, stance: &Stance, can_plant: bool) -> Self {
        let hit = can_plant.then(|| cast::foothold(world, stance, stance.home())).flatten();
        let place = place_on(world, stance, hit);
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
        let lift = hit.map_or(0.0, |hit| {
            // A shuffle lifts less than a stride.
            let share = (start.position.distance(hit.point) / stance.stride()).clamp(0.4, 1.0);
            let height = stance.settings.lift_height * stance.length() * share * vigour[1];
            height + bump(world, stance, start, goal.stance.foot_on(&hit))
        });
        self.phase = Phase::Swinging(Swing {
            from: from.with(world, stance.body, start),
            aim: to.with(world, stance.body, Frame::at(goal.aim)),
            progress: 0.0,
            haste: vigour[0],
            is_in_turn: is_in_turn && hit.is_some(),
            to,
            lift,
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
            let foot = slide(world, stance, last, stance.within_reach(foot, most));
            self.place = swing.to.with(world, stance.body, foot);
            return true;
        }
        let is_grounded = matches!(swing.to, Place::On(_));
        if is_grounded && !stance.can_reach(to) {
            return false;
        }
        self.place = swing.to;
        self.phase = if is_grounded { Phase::Planted } else { Phase::Loose };
        true
    }

    /// Bends the swing toward a new foothold if the body has changed its course, with no jump.
    pub fn steer(&mut self, world: &impl World, stance: &Stance, goal: &Goal) {
        let Phase::Swinging(swing @ Swing { to: Place::On(_), .. }) = &mut self.phase else {
            return;
        };
        let done = stance.settings.step_curve.sample(swing.progress);
        let frames = [swing.from, swing.to, swing.aim].map(|place| place.frame(world, stance.body));
        let [Some(from), Some(to), Some(aim)] = frames else { return };
        if done > LAST_CHANGE || aim.position.distance(goal.aim) < 0.3 * stance.stride() {
            return;
        }
        if let Some(hit) = cast::foothold(world, &goal.stance, goal.aim) {
            let from = from.moved((to.position - hit.point) * done / (1.0 - done));
            swing.from = swing.from.with(world, stance.body, from);
            swing.to = place_on(world, &goal.stance, Some(hit));
        }
        swing.aim = swing.to.with(world, stance.body, Frame::at(goal.aim));
    }
}

fn place_on(supports: &impl Supports, stance: &Stance, hit: Option<Hit>) -> Place {
    match hit {
        Some(hit) => Place::On(Anchor::pin(supports, hit.support, stance.foot_on(&hit))),
        None => Place::Carried(Frame::at(stance.leg.pad)),
    }
}

fn lift_direction(stance: &Stance, from: Frame, to: Frame) -> Vec3 {
    direction_or(stance.normal(from) + stance.normal(to) + stance.up() * 0.5, stance.up())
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

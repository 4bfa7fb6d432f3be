//! One hand's or foot's state machine.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::LimbRule;
use super::stance::goal_of_end;
use crate::climb::Context;
use crate::humanoid::Contact;
use crate::motion::Frame;
use crate::motion::ease::{smooth, smoothstep};
use crate::rig::{Limb, LimbGoal};

/// The numbers are public constants: only ever append.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LimbState {
    /// Not climbing, or falling.
    #[default]
    Free = 0,
    Holding = 1,
    Swinging = 2,
    /// At the swing pose, and on its way to the wall.
    Reached = 3,
    /// On its way to the wall from wherever it had got to, or from a grip that broke.
    GaveUp = 4,
}

/// What a limb that holds does with its chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pull {
    Due,
    Moving,
    Done,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Grasp {
    pub limb: Limb,
    pub state: LimbState,
    pub pull: Pull,
    /// In an adult's seconds, since the state, the pull or the search for a landing began.
    pub time: f32,
    /// Where it holds, or last held.
    pub grip: Contact,
    pub landing: Option<Contact>,
    /// How many landings it has missed since it last held.
    pub failures: u8,
    /// Whether it lost its grip out of turn, so that the others must not take its return as a cue.
    pub has_slipped: bool,
    /// The pull on the grip in newtons, smoothed a little.
    pub strain: f32,
}

impl Grasp {
    /// How long the way from the swing pose to the wall takes.
    const LANDING_TIME: f32 = 0.22;
    /// How long a landing is tried for, before a new one is sought.
    pub const PATIENCE: f32 = 1.2;

    pub fn holding(limb: Limb, grip: Contact) -> Self {
        let (state, pull) = (LimbState::Holding, Pull::Due);
        Self {
            limb,
            state,
            pull,
            time: 0.0,
            grip,
            landing: None,
            failures: 0,
            has_slipped: false,
            strain: 0.0,
        }
    }

    pub fn holds(&self) -> bool {
        self.state == LimbState::Holding
    }

    pub fn is_pulling(&self) -> bool {
        self.holds() && self.pull == Pull::Moving
    }

    pub fn seeks_wall(&self) -> bool {
        matches!(self.state, LimbState::Reached | LimbState::GaveUp)
    }

    /// What the trunk must stay within reach of.
    pub fn tether(&self) -> Option<&LimbGoal> {
        if self.holds() { Some(&self.grip.goal) } else { self.landing.as_ref().map(|it| &it.goal) }
    }

    /// Where its chain aims now. `swing` is the swing pose on the wall, and `lift` takes it off.
    pub fn goal(&self, rule: &LimbRule, swing: &LimbGoal, lift: Vec3) -> LimbGoal {
        let lifted = |goal: LimbGoal, lift: Vec3| LimbGoal { pad: goal.pad.moved(lift), ..goal };
        match (self.state, &self.landing) {
            (LimbState::Holding | LimbState::Free, _) => self.grip.goal,
            (LimbState::Swinging, _) => {
                let progress = self.time / rule.swing_time;
                lifted(
                    self.grip.goal.lerp(swing, smoothstep(0.1, 1.0, progress)),
                    lift * smooth(3.0 * progress),
                )
            }
            (_, Some(landing)) => {
                // It aims a little into the wall, or it would never quite get there.
                let share = 1.0 - 1.12 * smooth(self.time / Self::LANDING_TIME);
                lifted(landing.goal, lift * share)
            }
            (_, None) => lifted(self.grip.goal.lerp(swing, 0.5), lift),
        }
    }

    /// The grip that it has if its end, at `end`, touches its landing.
    pub fn touch(&self, cx: &Context, end: Frame) -> Option<Contact> {
        let landing = self.landing.as_ref().filter(|_| self.time > 0.0)?;
        let goal = goal_of_end(cx.dims, self.limb, landing.goal, end);
        let off = landing.goal.pad.local(goal.pad);
        // The longer it fumbles, the less choosy it is.
        let slack = 1.0 + smoothstep(Self::LANDING_TIME + 0.2, Self::PATIENCE, self.time);
        let is_on_lip = landing.goal.pad.y().dot(landing.goal.wall_normal) < 0.99;
        let aside = if is_on_lip { 0.012 } else { 0.04 };
        let touches = off.position.y < cx.sized(0.006) * slack
            && off.position.with_y(0.0).length() < cx.sized(aside) * slack
            && off.y().angle_between(Vec3::Y) < 0.17 * slack;
        (touches && (is_on_lip || lies_flat(cx, goal.pad)))
            .then(|| Contact::new(cx.world, landing.anchor.support, goal))
    }
}

/// A little aside from a landing there may be another face, as at the foot of a boulder.
fn lies_flat(cx: &Context, pad: Frame) -> bool {
    let behind = pad.point(Vec3::Y * cx.sized(0.03));
    [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z].into_iter().all(|aside| {
        let beyond = pad.point((aside - 0.6 * Vec3::Y) * cx.sized(0.04));
        cx.world.ray(behind, beyond).is_none_or(|hit| hit.normal.dot(pad.y()) > 0.85)
    })
}

//! Saving a climber, and going on from what was saved.

use glam::Vec2;

use super::{Climber, Motion};
use crate::climb::Context;
use crate::climb::route::Follower;
use crate::climb::saved::{Arrival, ClimbRecord, LimbRecord, PlayState, SavedClimber, Stance};
use crate::climb::space::Space;
use crate::climb::transitions::{Bow, Transition, TransitionSpec};
use crate::humanoid::{Contacts, PostureGoal};
use crate::motion::{Clock, Frame};
use crate::state::{Cache, Footing};
use crate::world::{Pin, Supports};

/// The least time that the trunk takes to ease from its saved place into the move, in seconds.
const EASING: f32 = 0.2;

impl Climber {
    pub fn save(&self) -> SavedClimber {
        let climb = self.current.as_ref().map(|current| ClimbRecord {
            current: current.record(),
            limbs: self.contacts.effectors.each_ref().map(LimbRecord::from),
            stance: Stance::new(&self.pivot, self.goal.body, self.goal.hips),
            arrival: Arrival {
                state: self.transition.state(),
                left: self.transition.remaining(),
                bow: self.transition.remaining_bow(),
            },
            blend: self.pose.history.blend,
            blend_time: self.blend_time,
            support_velocity: self.support_velocity,
        });
        let Self { buffered, mantles, pushed, state, refusal, .. } = *self;
        let play = PlayState {
            space: self.space.0,
            climb: climb.or_else(|| self.resuming.clone()),
            route: self.route.clone(),
            followed: self.follower.as_ref().map(Follower::record),
            buffered,
            mantles,
            pushed,
            state,
            refusal,
        };
        SavedClimber { play, cache: Cache(Some(self.clone())), drawn: None }
    }

    /// With no cache, the move is planned again at the first call that is given a context.
    pub fn load(SavedClimber { play, cache, drawn }: SavedClimber) -> Self {
        cache.0.unwrap_or_else(|| {
            let PlayState {
                space,
                climb,
                route,
                followed,
                buffered,
                mantles,
                pushed,
                state,
                refusal,
            } = play;
            let mut climber = Self {
                space: Space(space),
                resuming: climb,
                follower: followed.map(Follower::resume),
                route,
                buffered,
                mantles,
                pushed,
                state,
                refusal,
                ..Self::default()
            };
            climber.pose.history = drawn.unwrap_or_default();
            climber
        })
    }

    pub fn footing(&self, supports: &impl Supports) -> Footing {
        Footing::on(supports, self.current.as_ref().map(|_| self.pivot.support()))
    }

    /// Puts a loaded climber on its support, which has gone by `shift` since the save. That is
    /// not felt as a jolt.
    pub fn reseat(&mut self, cx: &Context, shift: Option<Frame>) -> Option<Motion> {
        if let Some(shift) = shift.filter(|_| self.current.is_some()) {
            let shift = self.space.0.local(shift * self.space.0);
            self.pivot.frame = shift * self.pivot.frame;
            self.pose.sway.reseat(shift);
            self.goal = self.goal.carried_to(self.pivot.frame);
        }
        self.within(cx, |_, _| ());
        let frame =
            shift.and(self.current.as_ref()).map(|_| self.space.to_world(self.goal.body))?;
        Some(Motion { frame, velocity: cx.body.velocity })
    }

    /// Whether a loaded move has yet to be planned again, which takes physics queries.
    pub fn is_resuming(&self) -> bool {
        self.resuming.is_some()
    }

    /// Plans a loaded move again. One whose supports are gone is left for the next tick to end.
    pub(super) fn resume(&mut self, cx: &Context) {
        let Some(record) = &self.resuming else { return };
        let mut contacts = Contacts { effectors: record.limbs.map(|limb| limb.resume(cx)) };
        let Some(current) = record.current.resume(cx, &contacts) else { return };
        let (to, support) = (current.posture(cx), current.support());
        let mut from = match record.stance.frames(cx.world) {
            Some([pivot, body, hips]) => PostureGoal { pivot, body, hips, ..to },
            None => PostureGoal { body: cx.body.frame, ..to },
        };
        let history = &mut self.pose.history;
        let drawn =
            history.is_posing().then(|| history.latest().seen_from(cx.world, Frame::IDENTITY));
        if let Some(figure) = &drawn {
            from = from.posed_as(figure);
            for (effector, goal) in contacts.effectors.iter_mut().zip(figure.limbs) {
                if !effector.clock.is_done() && effector.planted().is_none() {
                    let clock = Clock::start(0.0, effector.clock.remaining());
                    let arc = effector.arc * (1.0 - effector.clock.eased()).powi(2);
                    let is_carried = effector.is_carried;
                    effector.arrive_from(cx.world, support, goal, clock, arc);
                    effector.is_carried = is_carried;
                }
                effector.goal = effector.planted().map_or(goal, |contact| contact.goal);
            }
        }
        history.blend = record.blend;
        let Arrival { state, left, bow } = record.arrival;
        let reaching = contacts.effectors[..2].iter().filter(|_| current.target().is_some());
        let duration = reaching.map(|hand| hand.clock.remaining()).fold(left.max(EASING), f32::max);
        let spec = TransitionSpec { state, duration, bow: Bow(bow), ..TransitionSpec::default() };
        let carrier = record.stance.pivot.support;
        (self.blend_time, self.support_velocity) = (record.blend_time, record.support_velocity);
        self.transition = Transition::new(cx.world, carrier, from, &to, spec);
        (self.pivot, self.goal) = (Pin::new(cx.world, carrier, from.pivot), from);
        (self.current, self.contacts, self.resuming) = (Some(current), contacts, None);
        self.pose.restart(&from);
        if drawn.is_none() {
            // Both of the last two ticks need a pose. A load tells the game nothing.
            let told = self.events.len();
            (0..2).for_each(|_| self.update_pose(cx, Vec2::ZERO, 0.0));
            self.events.truncate(told);
        }
    }
}

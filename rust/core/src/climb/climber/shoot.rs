//! Makes each tick's figure, and the drawn figure between two ticks.

use glam::Vec3;

use super::Climber;
use crate::climb::effector::Effector;
use crate::climb::placement::Placement;
use crate::climb::restraint::{Joints, Restraint};
use crate::climb::shot::Shot;
use crate::climb::{Context, Event, foothold, loose};
use crate::motion::Frame;
use crate::motion::ease::{arch, bell, lerp, smooth};
use crate::rig::{Figure, Limb, LimbGoal};
use crate::world::{Pin, Supports};

/// What holds the limbs at one step.
struct Hindrance {
    /// See [`Effector::freedom`].
    freedom: [f32; 4],
    /// The limbs that stay on their contacts all through the tick.
    held: [bool; 4],
    /// The frame of what carries the climber.
    base: Frame,
}

impl Climber {
    pub(super) fn take_shot(&mut self, cx: &Context, delta: f32) {
        let Some(activity) = &self.activity else { return };
        let (to, support) = (activity.place(cx), activity.support());
        self.placement = self.transit.place(&to, 0.0);
        if support != self.pivot.support() {
            self.limbs.bump.change_support();
        }
        self.pivot = Pin::new(cx.world, support, self.placement.pivot);
        self.limbs.sway.step(cx, &self.placement, delta);
        let mut figure = self.limbs.sway.trunk(cx, &self.placement);
        figure.cramp = self.limbs.cramp;
        figure.limbs = Limb::ALL.map(|limb| self.limb_goal(cx, limb, &to, figure.hips));
        let base = cx.world.frame_of(support).unwrap_or_default();
        self.limbs.dodge.step(cx, &mut figure, base, delta);
        let shot = self.move_to(cx, &figure, base, delta);
        self.push_shot(shot);
        self.publish_state();
    }

    /// Goes from the last shot toward `wish`. A long tick is taken in steps, each with a shot of
    /// its own, or the frames drawn within it would cut corners.
    fn move_to(&mut self, cx: &Context, wish: &Figure, base: Frame, delta: f32) -> Shot {
        let steps = ((delta * 60.0).round() as usize).clamp(1, self.midway.capacity() + 1);
        let (mut shot, delta) = (self.shots[1], delta / steps as f32);
        let were_planted = shot.planted;
        let freedom = self.limbs.effectors.each_ref().map(Effector::freedom);
        let held = [0, 1, 2, 3].map(|limb| were_planted[limb] && freedom[limb] == 0.0);
        self.midway.clear();
        for step in 1..=steps {
            let last = || shot.seen_from(cx.world, Frame::IDENTITY);
            let (mut figure, mut freedom) = (*wish, freedom);
            self.limbs.bump.linger(&mut figure, freedom, delta);
            if step < steps {
                figure = last().lerp(&figure, 1.0 / (steps - step + 1) as f32);
                for (freedom, was_planted) in freedom.iter_mut().zip(were_planted) {
                    *freedom = lerp(f32::from(!was_planted), *freedom, step as f32 / steps as f32);
                }
            }
            let lags = self.keep_believable(
                cx,
                &mut figure,
                &last,
                Hindrance { freedom, held, base },
                delta,
            );
            shot = self.pin(cx, figure, lags);
            if step < steps {
                self.midway.push(shot);
            }
        }
        shot
    }

    /// Slows joints that turn too fast and pushes out those that sink in. Says which limbs lag.
    fn keep_believable(
        &mut self,
        cx: &Context,
        figure: &mut Figure,
        last: &dyn Fn() -> Figure,
        Hindrance { freedom, held, base }: Hindrance,
        delta: f32,
    ) -> [bool; 4] {
        let limbs = &mut self.limbs;
        let restrain = |figure: &mut Figure, speed: f32| match &limbs.joints {
            Some(joints) => {
                Restraint { figure: last, joints, held }.apply(figure, cx.build, speed * delta)
            }
            None => (Joints::of(figure, cx.build), [false; 4]),
        };
        let (mut joints, mut lags) = restrain(figure, Restraint::FASTEST);
        if limbs.bump.resolve(cx, figure, &mut joints, freedom, base) {
            let (jolted, also_lags) = restrain(figure, Restraint::JOLTED);
            (joints, lags) = (jolted, std::array::from_fn(|limb| lags[limb] || also_lags[limb]));
        }
        limbs.joints = Some(joints);
        lags
    }

    /// `lags` says which limbs have fallen short of their goals.
    fn pin(&self, cx: &Context, figure: Figure, lags: [bool; 4]) -> Shot {
        let mut riding = [self.pivot.support(); 5];
        let mut planted = [false; 4];
        for (index, effector) in self.limbs.effectors.iter().enumerate() {
            if let Some(contact) = effector.planted().filter(|_| !lags[index]) {
                (riding[index], planted[index]) = (contact.anchor.support, self.blend >= 1.0);
            }
        }
        Shot::new(cx.world, figure, riding, smooth(self.blend), planted)
    }

    /// `to` is the activity's placement, and `hips` are where they are drawn.
    fn limb_goal(&mut self, cx: &Context, limb: Limb, to: &Placement, hips: Frame) -> LimbGoal {
        let (placement, transit) = (&self.placement, &self.transit);
        let effector = &mut self.limbs.effectors[limb.index()];
        let loose = if limb.is_hand() {
            loose::hand(cx, limb, hips, placement.upright)
        } else {
            let down = Vec3::NEG_Y.lerp(-hips.y(), 1.0 - placement.brace) + transit.trail();
            loose::foot(cx, limb, hips, down, placement.floor)
        };
        // Each end of a carried move keeps the place by the trunk that it has at its own time.
        let carry = |seconds| placement.hips * transit.place(to, seconds).hips.inverse();
        effector.update(limb, loose, carry);
        let t = effector.clock.progress();
        if effector.is_carried {
            let slack = transit.passage.slack[usize::from(!limb.is_hand())] * bell(t);
            let pull = effector.goal.pull;
            effector.goal = LimbGoal { pull, ..effector.goal.lerp(&loose, slack) };
        }
        if !limb.is_hand() {
            foothold::keep_below(
                cx,
                limb,
                hips,
                &mut effector.goal,
                placement.upright,
                arch(t).sqrt(),
            );
        }
        let freedom = effector.freedom();
        if freedom > 0.0 {
            loose::keep_open(cx, limb, hips, &mut effector.goal, freedom);
        }
        LimbGoal { swivel: placement.swivels[limb.index()], ..effector.goal }
    }

    fn push_shot(&mut self, shot: Shot) {
        let were_planted = Limb::ALL.map(|limb| self.is_planted(limb));
        self.shots = [self.shots[1], shot];
        for limb in Limb::ALL {
            if self.is_planted(limb) && !were_planted[limb.index()] {
                let effector = &self.limbs.effectors[limb.index()];
                let (pad, support) = (effector.goal.pad, effector.support());
                let (position, normal) = (pad.position, pad.y());
                self.events.push(Event::LimbPlanted { limb, position, normal, support });
            }
        }
    }

    /// The figure to draw, in the space of `origin`, and its weight over the clip. `between` is
    /// how far the frame lies from the last tick to this one.
    pub fn figure(
        &self,
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(Figure, f32)> {
        Shot::between(&self.shots, &self.midway, supports, origin, between)
    }
}

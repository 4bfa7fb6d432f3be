//! Makes each tick's figure, and the drawn figure between two ticks.

use glam::Vec3;

use super::Climber;
use crate::climb::placement::Placement;
use crate::climb::restraint::{Joints, Restraint};
use crate::climb::shot::Shot;
use crate::climb::{Context, Event, foothold, loose};
use crate::motion::Frame;
use crate::motion::ease::{arch, bell, lerp, smooth};
use crate::rig::{Figure, Limb, LimbGoal};
use crate::world::{Pin, Supports};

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
        figure.limbs = Limb::ALL.map(|limb| self.limb_goal(cx, limb, &to, figure.hips));
        let base = cx.world.frame_of(support).unwrap_or_default();
        self.limbs.dodge.step(cx, &mut figure, base, delta);
        let lags = self.keep_believable(cx, &mut figure, base, delta);
        let mut riding = [support; 5];
        let mut planted = [false; 4];
        for (index, effector) in self.limbs.effectors.iter().enumerate() {
            if let Some(contact) = effector.planted().filter(|_| !lags[index]) {
                (riding[index], planted[index]) = (contact.anchor.support, self.blend >= 1.0);
            }
        }
        self.push_shot(Shot::new(cx.world, figure, riding, smooth(self.blend), planted));
        self.publish_state();
    }

    /// Slows joints that turn too fast and pushes out those that sink in. Says which limbs lag.
    fn keep_believable(
        &mut self,
        cx: &Context,
        figure: &mut Figure,
        base: Frame,
        delta: f32,
    ) -> [bool; 4] {
        let (limbs, last) = (&mut self.limbs, &self.shots[1]);
        let freedom = limbs.effectors.map(|effector| effector.freedom());
        limbs.bump.linger(figure, freedom, delta);
        let (mut joints, lags) = match &limbs.joints {
            Some(joints) => {
                let held = [0, 1, 2, 3].map(|limb| last.planted[limb] && freedom[limb] == 0.0);
                let last = || last.seen_from(cx.world, Frame::IDENTITY);
                Restraint { figure: &last, joints, held }.apply(figure, cx.build, delta)
            }
            None => (Joints::of(figure, cx.build), [false; 4]),
        };
        limbs.bump.resolve(cx, figure, &mut joints, freedom, base, delta);
        limbs.joints = Some(joints);
        lags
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
        let [last, now] = &self.shots;
        let weight = lerp(last.weight, now.weight, between);
        (weight > 0.0).then(|| {
            let mut figure = now.seen_from(supports, origin);
            if between < 1.0 {
                figure = last.seen_from(supports, origin).lerp(&figure, between);
            }
            (figure, weight)
        })
    }
}

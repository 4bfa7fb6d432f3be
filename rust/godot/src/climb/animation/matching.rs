//! Target matching for any clip of the game's.

use std::rc::Rc;

use clamber_core::climb::clip::TargetMatch;
use clamber_core::climb::{Motion, Refusal};
use clamber_core::motion::Frame;
use clamber_core::rig::{HumanoidPoser, Landmark, Limb};
use glam::{Vec2, Vec3};
use godot::prelude::*;

use super::sampler::Sampler;
use super::wiring::Machine;
use crate::climb::controller::ClimbController;
use crate::convert::{self, ToCore};
use crate::world::slide;

pub struct Matching {
    machine: Machine,
    state: StringName,
    /// `None` for the root.
    limb: Option<Limb>,
    sampler: Sampler,
    course: TargetMatch,
    /// How long the clip has not been playing.
    waited: f32,
}

impl Matching {
    /// How long a state may take to start, in seconds.
    const PATIENCE: f32 = 1.0;
    /// The most that a target may be missed by, in body heights.
    const NEAR: f32 = 0.01;

    /// Where the part would be at the window's end, in figure space as it is at `progress`.
    fn landing(&self, poser: &HumanoidPoser, progress: f32) -> Frame {
        let (sampler, end) = (&self.sampler, self.course.window().y);
        let part = self.limb.map(|limb| sampler.posed(poser, Landmark::Pad(limb), end));
        sampler.root(poser, progress).local(sampler.root(poser, end))
            * Frame::at(part.unwrap_or(Vec3::ZERO))
    }
}

#[godot_api(secondary)]
impl ClimbController {
    /// For [method match_target]: the ground under the figure.
    #[constant]
    const MATCH_ROOT: i32 = 4;

    /// Bends the root motion of the clip in [member animation_tree]'s [param state], so that
    /// [param part] is at [param target] when the clip is at [param end]. The part is one of the
    /// [code]LIMB_[/code] constants or [constant MATCH_ROOT]. The correction is spread from
    /// [param start] to [param end], which run from 0 to 1 over the clip. With [param turn] the
    /// character also comes to face along the target's -Z.
    ///
    /// The game travels to the state and moves the body as usual, and this node adds to that. Call
    /// it again to move the target. It is refused during a climb.
    #[func]
    fn match_target(
        &mut self,
        state: StringName,
        part: i64,
        target: Transform3D,
        start: f32,
        end: f32,
        #[opt(default = false)] turn: bool,
    ) -> bool {
        let refusal = if self.shared.borrow().climber.is_climbing() {
            Refusal::Busy
        } else if !self.enabled || self.is_in_editor || !self.is_outside_filter() {
            Refusal::Disabled
        } else {
            let course = TargetMatch::new(convert::frame(target), turn, Vec2::new(start, end));
            let begun = self.begin_match(state, part, course.filter(|_| target.is_finite()));
            begun
                .map_err(|fault| self.complain(&fault))
                .map_or(Refusal::Disabled, |()| Refusal::None)
        };
        self.shared.borrow_mut().climber.refuse(refusal);
        refusal == Refusal::None
    }

    /// True from [method match_target] until [signal match_finished].
    #[func]
    fn is_matching_target(&self) -> bool {
        self.matching.is_some()
    }

    /// Ends a match where it is.
    #[func]
    fn stop_matching(&mut self) {
        self.end_match(false);
    }
}

impl ClimbController {
    fn begin_match(
        &mut self,
        state: StringName,
        part: i64,
        course: Option<TargetMatch>,
    ) -> Result<(), String> {
        let course = course.ok_or(
            "`match_target` takes a target that is a number, and `start` before `end` within 0 to 1.",
        )?;
        let limb = usize::try_from(part).ok().and_then(|part| Limb::ALL.get(part).copied());
        if limb.is_none() && part != i64::from(Self::MATCH_ROOT) {
            return Err("`part` must be one of the LIMB_ constants, or MATCH_ROOT.".to_owned());
        }
        if let Some(old) = &mut self.matching
            && (&old.state, old.limb, old.course.window()) == (&state, limb, course.window())
        {
            (old.course.target, old.course.turns) = (course.target, course.turns);
            return Ok(());
        }
        self.prepare();
        let (tree, skeleton) = self.get_animation_tree().zip(self.posed_skeleton()).ok_or(
            "`match_target` needs an `animation_tree`, and a humanoid skeleton under the body.",
        )?;
        let path = self.animation_map.as_ref().map(|map| map.bind().playback_path.to_string());
        let machine = Machine::find(&tree, path.as_deref().unwrap_or(Machine::USUAL_PATH))?;
        let clip = machine.clip(&tree, &state).ok_or_else(|| {
            format!(
                "`match_target` needs a state that plays one Animation, and \"{state}\" is none."
            )
        })?;
        let sampler = Sampler::new(&tree, clip, skeleton);
        self.matching = Some(Matching { machine, state, limb, sampler, course, waited: 0.0 });
        Ok(())
    }

    pub(in crate::climb) fn end_match(&mut self, reached: bool) {
        if self.matching.take().is_some() && !self.replaying {
            self.base_mut().emit_signal("match_finished", vslice![reached]);
        }
    }

    pub(in crate::climb) fn step_match(&mut self, delta: f32) {
        if self.matching.is_some()
            && let Some(reached) = self.correct(delta)
        {
            self.end_match(reached);
        }
    }

    /// Once the match is over, says whether it reached its target.
    fn correct(&mut self, delta: f32) -> Option<bool> {
        let can_go_on = self.enabled && self.get_animation_tree().is_some();
        let Some(character) = self.character().filter(|_| can_go_on) else { return Some(false) };
        let shared = Rc::clone(&self.shared);
        let (matching, shared) = (self.matching.as_mut()?, shared.borrow());
        let is_free = !shared.climber.is_climbing() && matching.sampler.is_whole();
        let Some(poser) = shared.poser.as_ref().filter(|_| is_free) else { return Some(false) };
        let position = matching.machine.position_in(&matching.state);
        let progress =
            position.and_then(|it| matching.course.follow(it / matching.sampler.length()));
        let Some(progress) = progress else {
            matching.waited += delta;
            return (matching.course.has_begun() || matching.waited > Matching::PATIENCE)
                .then_some(false);
        };
        let character = character.borrow();
        let body = character.read_upright(Some(poser));
        let landing = body.figure * matching.landing(poser, progress);
        let correction = matching.course.step(
            progress,
            Frame::new(body.figure.position, body.frame.rotation),
            landing,
        );
        let frame = Frame::new(body.frame.position, correction.turn * body.frame.rotation);
        let missed = self.unbound(|| {
            character.mover(&body, Motion { frame, velocity: body.velocity })();
            // The node that turns need not stand at the figure's origin.
            let swung = character.read_upright(Some(poser)).figure.position - body.figure.position;
            let (shift, mut body) = (correction.shift - swung, character.body.clone().upcast());
            let goal = character.body.get_global_position().core() + shift;
            slide(&mut body, shift);
            body.get_global_position().core().distance(goal)
        });
        correction.is_last.then_some(missed < Matching::NEAR * character.dims.height)
    }
}

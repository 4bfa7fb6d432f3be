//! Passing the figure between a controller and a `PhysicsClimber`.

use clamber_core::rig::PoseGoals;
use godot::prelude::*;

use super::controller::ClimbController;
use super::setup::Setup;
use crate::world::SceneSupports;

impl ClimbController {
    /// Whether it is running the game's `hold_filter`, and so must be left alone.
    pub fn is_busy(&self) -> bool {
        self.is_driving
    }

    pub fn moves_the_body(&self) -> bool {
        self.shared.borrow().climber.is_climbing()
    }

    /// The figure that it draws, in world space, with its weight.
    pub fn drawn_figure(&self) -> Option<(PoseGoals, f32)> {
        let (Setup::Done(character), shared) = (&self.setup, self.shared.borrow()) else {
            return None;
        };
        let character = Some(character.borrow()).filter(|character| character.is_whole())?;
        let origin = character.read(shared.poser.as_ref()).figure;
        let (figure, weight) = shared.climber.figure(&SceneSupports::ticked(), origin, 1.0)?;
        Some((figure.seen_from(origin.inverse()), weight))
    }

    /// Ends its climb and its posing at once.
    pub fn give_up_figure(&mut self) {
        self.shared.borrow_mut().climber.abandon();
        self.publish();
    }

    /// Takes a figure in figure space, to fade out or to climb on from. False if it poses nothing.
    pub fn take_figure(&mut self, figure: PoseGoals, weight: f32) -> bool {
        let can_pose =
            self.modifier.as_ref().is_some_and(Gd::is_instance_valid) && self.base().can_process();
        if can_pose {
            self.shared.borrow_mut().climber.inherit(figure, weight);
            self.publish();
        }
        can_pose
    }
}

//! What a controller shows in the editor, and of itself while playing.

use std::f32::consts::{FRAC_PI_2, PI};
use std::rc::Rc;

use clamber_core::climb::{ClimbSettings, ClimbState, CollisionBody, Refusal};
use clamber_core::rig::{BodyDimensions, Limb};
use glam::Vec3;
use godot::classes::Skeleton3D;
use godot::prelude::*;

use super::character::{Character, body_above};
use super::controller::ClimbController;
use super::setup::Setup;
use crate::debug::{Debugged, Detects, Notes, Outlined, Sketch, Trace, color, debug_api, words};
use crate::rig::Detection;

debug_api!(ClimbController, bones);

impl Debugged for ClimbController {
    const HELP: &'static str = "While playing, draws its probes, its hands and feet, its state, \
        and why the last move was refused. [member HoldBaker.debug_draw] draws the holds.";

    fn trace(&self) -> &Trace {
        &self.trace
    }

    fn describe(&self, notes: &mut Notes) {
        let shared = self.shared.borrow();
        let climber = &shared.climber;
        for limb in Limb::ALL {
            let at = climber.limb_position(limb);
            at.into_iter().for_each(|at| notes.contact(at, climber.is_planted(limb)));
        }
        notes.say(match climber.state() {
            ClimbState::None => "Not climbing".to_owned(),
            state => words(state),
        });
        say_refusal(notes, climber.last_refusal());
        if let Setup::Done(character) = &self.setup
            && let Ok(character) = character.try_borrow()
        {
            notes.anchor = character.overhead();
        }
    }
}

pub fn say_refusal(notes: &mut Notes, refusal: Refusal) {
    if refusal != Refusal::None {
        notes.say(format!("Refused: {}", words(refusal)));
    }
}

impl Character {
    /// Where a caption is clear of the figure, arms and all.
    pub fn overhead(&self) -> Option<Vec3> {
        let body = self.is_whole().then(|| self.read_upright(None))?;
        Some(body.feet() + body.frame.y() * 1.25 * self.dims.height)
    }
}

impl Detects for ClimbController {
    fn detected_bones(&self) -> Vec<String> {
        self.detection().map(|(_, found)| found.lines()).unwrap_or_default()
    }
}

impl Outlined for ClimbController {
    fn outline(&self, sketch: &mut Sketch) {
        let Ok(body) = body_above(&self.to_gd().upcast()) else { return };
        let detection = self.detection();
        detection.iter().for_each(|(skeleton, found)| found.outline(skeleton, sketch));
        let rig = detection.and_then(|(it, found)| Some((found.poser(&it).ok()?, it)));
        let (poser, skeleton) = rig.unzip();
        let facing = self.get_facing_node().filter(|node| node.is_inside_tree());
        if let Ok(character) = Character::new(body, facing, skeleton, poser.as_ref()) {
            let settings = self.profile.as_ref().map(|it| it.bind().settings().clone());
            let body = character.read_upright(poser.as_ref());
            outline_reach(sketch, &settings.unwrap_or_default(), &character.dims, &body);
        }
    }
}

fn outline_reach(
    sketch: &mut Sketch,
    settings: &ClimbSettings,
    dims: &BodyDimensions,
    body: &CollisionBody,
) {
    let (ahead, right, up) = (-body.frame.z(), body.frame.x(), body.frame.y());
    let level = |height: f32| body.feet() + up * height;
    let mut band = |reach: f32, heights: [f32; 2], spread: f32, color| {
        let (axes, [low, high]) = ([ahead * reach, right * reach], heights.map(level));
        [low, high].into_iter().for_each(|at| sketch.arc(at, axes, [-spread, spread], color));
        for angle in [-spread, 0.0, spread] {
            let out = axes[0] * angle.cos() + axes[1] * angle.sin();
            sketch.line(low + out, high + out, color);
        }
    };
    let size = dims.height;
    let grab = settings.grab_distance(dims, body);
    band(grab, settings.grab_heights(dims), FRAC_PI_2, color::PLANTED);
    let tops = [settings.mantle_min_height, settings.mantle_max_height].map(|it| it * size);
    band(settings.mantle_distance(dims, body), tops, 0.3, color::CLEAR);
    let hands = level(dims.standing_reach()) + ahead * body.radius();
    for rise in [settings.leap_height, -settings.drop_height] {
        let axes = [right * settings.leap_width * size, up * rise * size];
        sketch.arc(hands, axes, [0.0, PI], color::RANGE);
    }
}

impl ClimbController {
    pub(super) fn detection(&self) -> Option<(Gd<Skeleton3D>, Rc<Detection>)> {
        let skeleton = self.wanted_skeleton()?;
        let found = Detection::of(&skeleton, self.overrides());
        Some((skeleton, found))
    }
}

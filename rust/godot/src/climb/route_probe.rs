//! The marker from which the editor works out what a character can reach.

use std::collections::HashSet;
use std::rc::Rc;
use std::time::{Duration, Instant};

use clamber_core::climb::{CollisionBody, Context, Refusal, Survey};
use clamber_core::holds::HoldId;
use clamber_core::motion::Frame;
use clamber_core::rig::BodyDimensions;
use clamber_core::world::Solid;
use glam::Vec3;
use godot::classes::notify::Node3DNotification;
use godot::classes::{Engine, INode3D};
use godot::prelude::*;

use super::ClimbProfile;
use crate::convert;
use crate::holds::SceneHolds;
use crate::life::Life;
use crate::report::{Reporter, finite_setters};
use crate::world::Prober;

/// The share of each of the editor's ticks that a search may take.
const SLICE: Duration = Duration::from_millis(5);
/// A search stops here, so that a vast level does not fill the memory.
const MOST_MOVES: u32 = 2_000_000;

/// What a probe has found.
pub struct Reachable {
    pub holds: HashSet<HoldId>,
    /// Whether all other holds are known to be out of reach.
    pub is_complete: bool,
}

#[derive(Default)]
enum Work {
    #[default]
    Idle,
    Due,
    /// With the number of moves that it has tried.
    Running(Box<Survey>, u32),
}

/// Shows in the editor which holds a character can climb to from here.
///
/// Stand it before a ledge, with its origin at the feet, +Y up and -Z toward the wall. While
/// it is visible, each [HoldBaker] colours its holds by whether a route leads to them. It does nothing
/// in a game.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct ClimbReachProbe {
    /// The character's reach and leaps. Left empty, the defaults apply.
    #[export]
    profile: Option<Gd<ClimbProfile>>,
    /// The character's height. It has an ordinary adult's proportions.
    #[export(range = (0.3, 10.0, 0.01, suffix = "m"))]
    #[var(set)]
    #[init(val = BodyDimensions::HUMAN_HEIGHT)]
    character_height: f32,
    /// The radius of the character's collision capsule.
    #[export(range = (0.05, 2.0, 0.01, suffix = "m"))]
    #[var(set)]
    #[init(val = 0.3)]
    character_radius: f32,
    /// The physics layers that feet stand on and the body keeps clear of.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: i64,
    work: Work,
    reachable: Option<Rc<Reachable>>,
    warning: Option<&'static str>,
    prober: Option<Prober>,
    reporter: Reporter,
    base: Base<Node3D>,
}

finite_setters! {
    ClimbReachProbe:
    set_character_height(character_height: f32),
    set_character_radius(character_radius: f32),
}

impl Life for ClimbReachProbe {
    fn on_ready(&mut self) {
        self.base_mut().set_physics_process(Engine::singleton().is_editor_hint());
    }

    fn on_physics_process(&mut self, _delta: f64) {
        if matches!(self.work, Work::Idle) {
            return;
        }
        let warning = self.search().err();
        if std::mem::replace(&mut self.warning, warning) != warning {
            self.base_mut().update_configuration_warnings();
        }
    }
}

#[godot_api]
impl INode3D for ClimbReachProbe {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.warning.into_iter().map(GString::from).collect()
    }
}

impl ClimbReachProbe {
    pub fn search_again(&mut self) {
        self.work = if self.base().is_visible_in_tree() { Work::Due } else { Work::Idle };
        self.reachable = None;
    }

    /// It is replaced as the search goes on.
    pub fn reachable(&self) -> Option<Rc<Reachable>> {
        self.reachable.clone()
    }

    /// The capsule's radius and height, if they make sense.
    pub fn size(&self) -> Option<(f32, f32)> {
        let (radius, height) = (self.character_radius, self.character_height);
        ((0.3..=10.0).contains(&height) && (0.01..=height / 2.0).contains(&radius))
            .then_some((radius, height))
    }

    fn body(&self) -> Option<CollisionBody> {
        let (radius, height) = self.size()?;
        let node =
            Some(convert::frame(self.base().get_global_transform())).filter(Frame::is_finite)?;
        // A marker that is snapped to the floor would touch it.
        let up = node.y();
        let figure = Frame::new(node.position + up * 0.005 * height, node.rotation);
        Some(CollisionBody {
            frame: figure.moved(up * height / 2.0),
            solid: Solid::Capsule { radius, height },
            inner_radius: radius,
            figure,
            velocity: Vec3::ZERO,
        })
    }

    /// One slice of the search. It fails with a warning for the Scene dock.
    fn search(&mut self) -> Result<(), &'static str> {
        let (work, node) = (std::mem::take(&mut self.work), self.to_gd().upcast::<Node3D>());
        let body = self.body().ok_or(
            "Set Character Height between 0.3 and 10 m, and Character Radius to at most half of it.",
        )?;
        let profile = self.profile.as_ref().map(|profile| profile.bind().settings().clone());
        let prober = self.prober.get_or_insert_default();
        prober.ignore_own_body(&node.clone().upcast());
        let (world, holds) = (prober.world(&node, self.collision_mask), SceneHolds::around(&node));
        let (settings, dims) = (profile.unwrap_or_default(), BodyDimensions::adult(body.height()));
        let cx = Context::new(&world, &holds, &settings, &dims, body);
        let (mut survey, mut moves) = match work {
            Work::Running(survey, moves) => (survey, moves),
            Work::Idle | Work::Due => (Box::new(Survey::new(&cx).map_err(no_start)?), 0),
        };
        let started = Instant::now();
        while !survey.is_done() && started.elapsed() < SLICE {
            survey.advance(&cx);
            moves += 1;
        }
        let is_over = survey.is_done() || moves >= MOST_MOVES;
        // Each new answer redraws every hold, so they come ever more rarely.
        let shown = self.reachable.as_ref().map_or(0, |it| it.holds.len());
        if is_over || 2 * survey.reached().len() > 3 * shown {
            let holds = survey.reached().iter().copied().collect();
            self.reachable = Some(Rc::new(Reachable { holds, is_complete: survey.is_done() }));
        }
        if !is_over {
            self.work = Work::Running(survey, moves);
        }
        Ok(())
    }
}

fn no_start(refusal: Refusal) -> &'static str {
    match refusal {
        Refusal::NoHold => {
            "No hold is in reach. Bake the level, and stand this node under a ledge with its \
             arrow toward the wall."
        }
        _ => {
            "The character has no room to grab the ledge from here. Move this node clear of the \
             level, or make it a child of the character whose body is in the way."
        }
    }
}

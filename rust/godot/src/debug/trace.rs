//! Remembers a node's last probes, while its `debug_draw` is on.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::fmt::Debug;
use std::rc::Rc;

use clamber_core::motion::Frame;
use clamber_core::world::{Hit, Solid};
use glam::Vec3;
use godot::classes::Engine;
use godot::prelude::*;

use super::{Notes, color};
use crate::link::NodeLink;

/// Seconds for which a probe or a message shows.
const LIFETIME: f32 = 2.0;
/// A search for a route casts thousands in a tick.
const MOST_PROBES_PER_TICK: usize = 256;

/// A question to the physics space, with its answer.
#[derive(Clone, Copy)]
enum Probe {
    Ray { from: Vec3, to: Vec3, hit: Option<Hit> },
    Sweep { solid: Solid, from: Frame, motion: Vec3, share: f32 },
    Overlap { solid: Solid, at: Frame, is_touching: bool },
}

struct Burst {
    tick: u64,
    age: f32,
    probes: Vec<Probe>,
}

#[derive(Default)]
struct Log {
    /// Oldest first.
    bursts: VecDeque<Burst>,
    most_bursts: usize,
    /// With its age.
    message: Option<(String, f32)>,
}

#[derive(Default)]
struct Shared {
    is_on: Cell<bool>,
    log: RefCell<Log>,
    view: Cell<NodeLink>,
}

/// Clones share one log. While it is off, recording is the test of one flag.
#[derive(Clone, Default)]
pub struct Trace(Rc<Shared>);

impl Trace {
    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_on.get()
    }

    /// Answers whether that was a change.
    pub fn switch(&self, is_on: bool, most_bursts: usize) -> bool {
        let is_change = self.0.is_on.replace(is_on) != is_on;
        if is_change {
            self.0.log.replace(Log { most_bursts, ..Log::default() });
        }
        is_change
    }

    pub(super) fn view(&self) -> &Cell<NodeLink> {
        &self.0.view
    }

    /// Each kind of probe is recorded with its answer, which is given back.
    #[inline]
    pub fn ray(&self, from: Vec3, to: Vec3, hit: Option<Hit>) -> Option<Hit> {
        if self.is_on() {
            self.keep(Probe::Ray { from, to, hit });
        }
        hit
    }

    #[inline]
    pub fn sweep(&self, solid: Solid, from: Frame, motion: Vec3, share: f32) -> f32 {
        if self.is_on() {
            self.keep(Probe::Sweep { solid, from, motion, share });
        }
        share
    }

    #[inline]
    pub fn overlap(&self, solid: Solid, at: Frame, is_touching: bool) -> bool {
        if self.is_on() {
            self.keep(Probe::Overlap { solid, at, is_touching });
        }
        is_touching
    }

    /// Adds a passing line to the caption, such as why a move ended.
    #[inline]
    pub fn tell(&self, message: impl FnOnce() -> String) {
        if self.is_on() {
            self.0.log.borrow_mut().message = Some((message(), 0.0));
        }
    }

    #[cold]
    fn keep(&self, probe: Probe) {
        let (tick, log) = (Engine::singleton().get_physics_frames(), &mut *self.0.log.borrow_mut());
        if log.bursts.back().is_none_or(|burst| burst.tick != tick) {
            if log.bursts.len() >= log.most_bursts {
                // A hanging climber checks its room on every tick, which would push out its moves.
                let idle = log.bursts.iter().position(|it| !it.probes.iter().any(Probe::has_met));
                log.bursts.remove(idle.unwrap_or(0));
            }
            log.bursts.push_back(Burst { tick, age: 0.0, probes: Vec::new() });
        }
        if let Some(burst) = log.bursts.back_mut()
            && burst.probes.len() < MOST_PROBES_PER_TICK
        {
            burst.probes.push(probe);
        }
    }

    pub(super) fn age(&self, delta: f32) {
        let log = &mut *self.0.log.borrow_mut();
        let outlives = |age: &mut f32| {
            *age += delta;
            *age < LIFETIME
        };
        log.bursts.retain_mut(|burst| outlives(&mut burst.age));
        log.message.take_if(|(_, age)| !outlives(age));
    }

    pub(super) fn describe(&self, notes: &mut Notes) {
        let log = self.0.log.borrow();
        for burst in &log.bursts {
            let strength = (2.0 - 2.0 * burst.age / LIFETIME).min(1.0);
            burst.probes.iter().for_each(|probe| probe.draw(notes, strength));
        }
        log.message.iter().for_each(|(message, _)| notes.say(message));
    }
}

impl Probe {
    fn has_met(&self) -> bool {
        match *self {
            Self::Ray { hit, .. } => hit.is_some(),
            Self::Sweep { share, .. } => share < 1.0,
            Self::Overlap { is_touching, .. } => is_touching,
        }
    }

    fn draw(&self, notes: &mut Notes, strength: f32) {
        let color = if self.has_met() { color::HIT } else { color::CLEAR };
        let tint = |weight: f32| color.with_alpha(weight * strength);
        let (solid, at) = match *self {
            Self::Ray { from, to, hit: None } => return notes.sketch.line(from, to, tint(0.5)),
            Self::Ray { from, hit: Some(Hit { point, .. }), .. } => {
                notes.dots.push((point, tint(1.0)));
                return notes.sketch.line(from, point, tint(0.9));
            }
            Self::Sweep { solid, from, motion, share } => {
                let end = from.moved(motion * share);
                notes.sketch.line(from.position, end.position, tint(0.5));
                (solid, end)
            }
            Self::Overlap { solid, at, .. } => (solid, at),
        };
        if self.has_met() {
            notes.sketch.solid(solid, at, tint(0.55));
        } else {
            // These are many and large, and drawn whole they would hide the character.
            let half = solid.size() / 2.0;
            notes.sketch.circle(at.position, [at.x() * half.x, at.z() * half.z], tint(0.3));
        }
    }
}

/// A state or a reason as its constant is named: `NoHold` is "No Hold".
pub fn words(value: impl Debug) -> String {
    GString::from(&format!("{value:?}")).capitalize().to_string()
}

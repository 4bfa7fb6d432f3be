//! Travels the state machine and sets the tree's parameters.

use clamber_core::climb::clip::{Cue, MantleCue, Mix, Mixer, Pacing};
use clamber_core::motion::Frame;
use clamber_core::rig::{HumanoidPoser, Overlay, PoseGoals};
use glam::Vec2;
use godot::classes::{AnimationTree, Skeleton3D};
use godot::prelude::*;

use super::mantle::MantleClip;
use super::map::{ClimbAnimationMap, Slot};
use super::sampler::Sampler;
use super::wiring::{Wire, Wiring};
use crate::convert::ToEngine;

#[derive(Default)]
pub struct Director {
    pub cue: Cue,
    pub blend_position: Vec2,
    /// The tree and the map that `wiring` was made from.
    sources: Option<[InstanceId; 2]>,
    wiring: Wiring,
    slot: Slot,
    pub mixer: Mixer,
    /// Kept until the tree has left its state.
    mantle: Option<MantleClip>,
    /// Whether `mantle` was made for the present slot.
    is_led: bool,
}

pub type Sources = (Gd<AnimationTree>, Gd<ClimbAnimationMap>);

impl Director {
    /// Evens out the surge of each reach, in seconds.
    const PACE_LAG: f32 = 0.12;

    /// Follows a change of state, of tree or of map, and answers what is wrong with them. Names and
    /// paths are looked up anew each time, since a game may change them.
    pub fn steer(&mut self, sources: Option<&Sources>) -> Vec<String> {
        let mantle = self.cue.mantle.map(|mantle| Slot::Mantle(mantle.status.kind));
        let slot = mantle.unwrap_or(Slot::State(self.cue.state));
        let ids = sources.map(|(tree, map)| [tree.instance_id(), map.instance_id()]);
        if (slot, ids) == (self.slot, self.sources) {
            return Vec::new();
        }
        let was_climbing = self.slot != Slot::default();
        (self.slot, self.sources, self.is_led) = (slot, ids, false);
        self.wiring = sources.map(|(tree, map)| Wiring::new(tree, &map.bind())).unwrap_or_default();
        let state = self.wiring.wire(slot).and_then(|wire| wire.state.clone());
        if let Some((machine, state)) = self.wiring.machine.as_mut().zip(state)
            && (was_climbing || slot != Slot::default())
            && (machine.playback.get_current_node() != state
                || !machine.playback.get_travel_path().is_empty()
                || !was_climbing)
        {
            machine.playback.travel_ex(&state).reset_on_teleport(true).done();
        }
        std::mem::take(&mut self.wiring.faults)
    }

    pub fn tick(&mut self, sources: Option<Sources>, delta: f32) {
        let before = self.blend_position;
        let pace = self.cue.pace.clamp(Vec2::NEG_ONE, Vec2::ONE);
        self.blend_position = pace.lerp(before, (-delta / Self::PACE_LAG).exp());
        if self.blend_position.abs_diff_eq(pace, 1e-3) {
            self.blend_position = pace;
        }
        let Some(((mut tree, map), wire)) = sources.zip(self.wiring.wire(self.slot)) else {
            return;
        };
        // On foot the blend position is the game's to set.
        if let Some((path, is_line)) = &wire.blend_position
            && self.slot != Slot::default()
        {
            let Vec2 { x, y } = self.blend_position;
            tree.set(
                path,
                &if *is_line { x.to_variant() } else { Vec2::new(x, y).engine().to_variant() },
            );
        }
        if let Some(mantle) = &self.cue.mantle {
            self.pace_mantle(&mut tree, wire, mantle, delta);
        }
        if let Some(path) = &wire.loop_time_scale {
            tree.set(
                path,
                &self.loop_time_scale(wire, map.bind().loop_start).unwrap_or(1.0).to_variant(),
            );
        }
    }

    /// Eases toward the present state's mix. `rig` is asked for only as a mantle begins.
    pub fn mix<'a>(
        &mut self,
        sources: Option<&Sources>,
        rig: impl FnOnce() -> Option<(&'a HumanoidPoser, Gd<Skeleton3D>)>,
        is_posing: bool,
        delta: f32,
    ) {
        let wire = self.wiring.wire(self.slot).filter(|wire| wire.state.is_some());
        if !self.is_led
            && let Some(((tree, _), wire)) = sources.zip(wire)
            && let Some((clip, windows)) = wire.clip.clone()
            && let Some(state) = self.wiring.machine.clone().zip(wire.state.clone())
            && let Some((poser, skeleton)) = rig()
        {
            let clip = (Sampler::new(tree, clip, skeleton), windows);
            (self.mantle, self.is_led) = (MantleClip::new(state, clip, poser, &self.cue), true);
        }
        if let Some((clip, mantle)) = self.mantle.as_mut().zip(self.cue.mantle.as_ref()) {
            clip.tick(mantle);
        }
        let can_show = wire.is_some() && self.is_led == self.cue.mantle.is_some();
        let mut mix = sources.map(|(_, map)| map.bind().mix(self.slot)).unwrap_or(Mix::PROCEDURAL);
        mix = Mix { share: if can_show { mix.share } else { 0.0 }, is_led: self.is_led, ..mix };
        self.mixer.step(&self.cue, mix, is_posing, delta);
        let is_over = !self.is_led && self.mixer.overlay(0.0).led == 0.0;
        let is_gone = |clip: &mut MantleClip| sources.is_none() || !clip.is_playing();
        self.mantle.take_if(|clip| is_over && is_gone(clip));
    }

    /// Whether a mantle's clip needs posing even with no figure.
    pub fn is_posing(&self) -> bool {
        self.mantle.is_some()
    }

    /// For one drawn frame. `origin` is the figure's, and `between` is the frame's place in its tick.
    pub fn overlay(
        &mut self,
        poser: &HumanoidPoser,
        figure: Option<&PoseGoals>,
        origin: Frame,
        between: f32,
    ) -> Overlay {
        let overlay = self.mixer.overlay(between);
        let leads = self.cue.mantle.as_ref().filter(|_| self.is_led).zip(figure);
        self.mantle
            .as_mut()
            .map_or(overlay, |clip| clip.place(poser, leads, (origin, between), overlay))
    }

    /// How many seconds into its clip `state` is, if it is playing.
    fn position_in(&self, state: &StringName) -> Option<f32> {
        let playback = &self.wiring.machine.as_ref()?.playback;
        (playback.get_current_node() == *state).then(|| playback.get_current_play_position())
    }

    /// `None` at rest, where a loop plays as it was drawn. `start` is where its left hand lets go.
    fn loop_time_scale(&self, wire: &Wire, start: f32) -> Option<f32> {
        let position = self.position_in(wire.state.as_ref()?)?;
        let length = self.wiring.machine.as_ref()?.playback.get_current_length();
        let (phase, rate) = self.cue.cycle?;
        (length > 0.0 && length < 1e3)
            .then(|| Pacing::for_loop((phase + start, rate), position, length))
    }

    fn pace_mantle(
        &self,
        tree: &mut Gd<AnimationTree>,
        wire: &Wire,
        mantle: &MantleCue,
        delta: f32,
    ) {
        let Some(((clip, windows), state)) = wire.clip.as_ref().zip(wire.state.as_ref()) else {
            return;
        };
        let (kind, length) = (mantle.status.kind, clip.get_length());
        let rate = mantle.rate * windows.slope(kind) * length;
        // The tree has yet to play this tick.
        let position = self.position_in(state).map(|position| position + rate * delta);
        let wanted = windows.progress(kind, mantle.moment) * length;
        let pacing = Pacing::new(wanted, rate, position, wire.time_scale.is_some());
        if let Some((path, time)) = wire.seek.as_ref().zip(pacing.seek) {
            tree.set(path, &time.to_variant());
        }
        if let Some(path) = &wire.time_scale {
            tree.set(path, &pacing.time_scale.to_variant());
        }
    }
}

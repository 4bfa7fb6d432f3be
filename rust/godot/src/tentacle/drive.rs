//! A tentacle's tick and its drawn frame.

use std::sync::LazyLock;

use clamber_core::detail::Ball;
use clamber_core::tentacle::{
    GrappleEvent, GrappleInput, GrappleSettings, GrappleState, TentacleSettings,
};
use glam::Vec3;
use godot::classes::Engine;
use godot::prelude::*;

use super::bodies;
use super::node::ProceduralTentacle;
use super::skin::{Finish, Skin};
use crate::convert::ToCore;
use crate::detail;
use crate::profile::Stamp;
use crate::world::SceneSupports;

impl ProceduralTentacle {
    pub(super) fn step(&mut self, delta: f32) -> Option<GrappleEvent> {
        let (settings, hand) = (self.grapple_settings(), self.hand());
        let input = GrappleInput {
            settings: &settings,
            hand,
            owner: self.owner,
            max_length: self.max_length,
            is_prey: &|support| bodies::is_prey(support, settings.max_mass),
            delta,
        };
        let node = self.to_gd().upcast();
        let event = (!self.enabled).then(|| self.state.retract(&settings, hand)).flatten();
        let event = event
            .or_else(|| self.state.step(&input, &self.prober.world(&node, self.collision_mask)));
        let ends = [hand, self.state.tip(&SceneSupports::ticked(), hand, 1.0)];
        let rates = self.body.wave_rates();
        self.look.step(self.state.state(), ends, rates, settings.blend_time, delta);
        if let Some(haul) = self.state.haul().filter(|haul| delta > 0.0 && self.may_haul(haul)) {
            // The body's script may hear of the move, and call back.
            let _unbound = self.base_mut();
            bodies::drag(haul, delta);
        }
        event
    }

    pub(super) fn step_preview(&mut self, delta: f32) {
        let state = match self.preview {
            1 => GrappleState::Reaching,
            2 => GrappleState::PullingOwner,
            3 => GrappleState::Returning,
            _ => GrappleState::Idle,
        };
        self.forearm = bodies::forearm(&self.to_gd().upcast());
        let ends = [Vec3::ZERO, self.preview_span(self.base().get_global_transform())];
        let blend_time = self.grapple_settings().blend_time;
        self.look.step(state, ends, self.body.wave_rates(), blend_time, delta);
    }

    fn preview_span(&self, at: Transform3D) -> Vec3 {
        let way = self.arm(at).unwrap_or(-at.basis.col_c().core().normalize_or(Vec3::Z));
        way * self.max_length * self.preview_reach.clamp(0.0, 1.0)
    }

    pub(super) fn draw(&mut self) {
        if !self.base().is_inside_tree() || !self.base().is_visible_in_tree() {
            return;
        }
        let at = self.base_mut().get_global_transform_interpolated();
        let fraction = match self.base().is_physics_interpolated_and_enabled() {
            true => Engine::singleton().get_physics_interpolation_fraction() as f32,
            false => 1.0,
        };
        let hand = at.origin.core();
        let span = match is_editor() {
            true => self.preview_span(at),
            false => self.state.tip(&SceneSupports::drawn(), hand, fraction) - hand,
        };
        if !span.is_finite() || !hand.is_finite() {
            return;
        }
        // With room for the waves, and for the coils round the arm.
        let ball = Ball { center: hand + span / 2.0, radius: 0.6 * span.length() + 0.5 };
        let period = detail::period(self.lod_enabled && !is_editor(), self.lod_bias, ball);
        if self.skin.as_mut().is_some_and(|skin| skin.linger(period, hand)) {
            return;
        }
        self.prepare();
        self.body.lay(&self.look.pose(span, self.arm(at), fraction));
        if let Some(skin) = &mut self.skin {
            skin.draw(&self.body, hand);
        }
    }

    /// Brings the body and the skin up to date with the properties.
    pub(super) fn prepare(&mut self) {
        static DEFAULTS: LazyLock<TentacleSettings> = LazyLock::new(TentacleSettings::default);
        if self.skin.as_ref().and_then(Skin::instance).is_none() {
            let mut node = self.to_gd().upcast();
            let unbound = self.base_mut();
            let skin = Skin::attach(&mut node);
            drop(unbound);
            self.skin = Some(skin);
        }
        let profiles = [&self.profile, &self.pull_profile, &self.return_profile];
        let stamp = Stamp::of(profiles);
        if self.dressed_by.replace(stamp) != Some(stamp) {
            let profiles = profiles.map(|profile| profile.as_ref().map(Gd::bind));
            let [main, pulling, returning] =
                profiles.each_ref().map(|profile| profile.as_ref().map(|it| it.settings()));
            self.body.dress(main.unwrap_or(&DEFAULTS), pulling, returning);
        }
        let (material, cast_shadow, layers) =
            (self.material.clone(), self.cast_shadow, self.layers as u32);
        if let Some(skin) = &mut self.skin {
            skin.prepare(self.body.layout(), Finish { material, cast_shadow, layers });
        }
    }

    /// The way from the elbow to the hand, in world space.
    fn arm(&self, at: Transform3D) -> Option<Vec3> {
        let own = self.arm_direction.core().try_normalize().or(self.forearm)?;
        at.core().transform_vector3(own).try_normalize()
    }

    pub(super) fn hand(&self) -> Vec3 {
        let base = self.base();
        if base.is_inside_tree() { base.get_global_position() } else { base.get_position() }.core()
    }

    pub(super) fn grapple_settings(&self) -> GrappleSettings {
        self.grapple.as_ref().map(|grapple| grapple.bind().settings().clone()).unwrap_or_default()
    }
}

pub(super) fn is_editor() -> bool {
    Engine::singleton().is_editor_hint()
}

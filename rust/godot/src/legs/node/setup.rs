//! Keeps the legs and their settings up to date with the skeleton and the properties.

use super::{NO_SKELETON, SpiderLegRig, Stamp};
use crate::convert::ToCore;
use crate::legs::walk::Walk;
use clamber_core::legs::{GaitSettings, LegChoice, LegSettings};
use godot::prelude::*;

impl SpiderLegRig {
    pub(super) fn choices(&self) -> Vec<LegChoice> {
        self.legs
            .iter_shared()
            .map(|leg| leg.map(|leg| leg.bind().choice()).unwrap_or_default())
            .collect()
    }

    fn stamps(&self) -> impl Iterator<Item = Stamp> {
        self.legs.iter_shared().map(|leg| leg.map(|leg| (leg.instance_id(), leg.bind().revision)))
    }

    fn has_tried_list(&self) -> bool {
        self.tried.as_ref().is_some_and(|tried| self.stamps().eq(tried.iter().copied()))
    }

    /// The editor does not tell a node when a resource in one of its arrays is edited.
    pub(super) fn refresh_editor(&mut self) {
        let is_stale = self.walk.as_ref().is_some_and(|walk| !walk.is_current());
        let is_rebuilt = is_stale || !self.has_tried_list();
        if is_rebuilt {
            self.build();
            self.offer_bones();
            self.tried = Some(self.stamps().collect());
            self.base_mut().update_configuration_warnings();
        }
        let at = self.base().get_global_transform();
        let has_moved = std::mem::replace(&mut self.sketched_at, at) != at;
        if self.read_profiles() || is_rebuilt || has_moved {
            self.base_mut().update_gizmos();
        }
    }

    /// Builds the legs if the skeleton or the list has changed, in place or not. Where the list
    /// is at fault, the last good legs walk on.
    pub(super) fn build(&mut self) {
        if self.walk.take_if(|walk| !walk.is_current()).is_some() {
            self.tried = None;
        }
        if self.has_tried_list() {
            return;
        }
        let Some(skeleton) = self.base().get_parent().and_then(|node| node.try_cast().ok()) else {
            if self.base().is_inside_tree() {
                self.report(NO_SKELETON);
            }
            return;
        };
        self.tried = Some(self.stamps().collect());
        match Walk::new(skeleton, self.to_gd().upcast(), &self.choices()) {
            Ok(walk) => self.walk = Some(walk),
            Err(fault) => self.report(&fault),
        }
    }

    /// Copies what the legs share, and answers whether that had changed.
    pub(super) fn read_gait(&mut self) -> bool {
        let Some(walk) = &mut self.walk else { return false };
        let style = self.gait.as_ref().map(|gait| gait.bind().settings().clone());
        let style: GaitSettings = style.unwrap_or_default();
        let plane = self.plane_normal.core().try_normalize();
        let has_changed = style != walk.style || plane != walk.plane;
        if style.pattern != walk.style.pattern {
            walk.rig.set_pattern(style.pattern());
        }
        (walk.style, walk.plane) = (style, plane);
        has_changed
    }

    /// Copies all settings, and answers whether any had changed.
    pub(super) fn read_profiles(&mut self) -> bool {
        static DEFAULTS: std::sync::LazyLock<LegSettings> =
            std::sync::LazyLock::new(LegSettings::default);
        let mut has_changed = self.read_gait();
        let Some(walk) = &mut self.walk else { return false };
        let shared = self.profile.as_ref().map(Gd::bind);
        // Legs that were found all share one profile, so the first speaks for the rest.
        let common = shared.as_ref().map_or(&*DEFAULTS, |profile| profile.settings());
        if self.legs.is_empty() && walk.is_found && walk.settings.first() == Some(common) {
            return has_changed;
        }
        walk.settings.resize_with(walk.rig.legs.len(), LegSettings::default);
        let mut listed = self.legs.iter_shared();
        let mut conflict = None;
        for settings in &mut walk.settings {
            let own = listed.next().flatten().and_then(|leg| leg.bind().profile.clone());
            let own = own.as_ref().map(Gd::bind);
            let wanted = own.as_ref().map_or(common, |profile| profile.settings());
            if settings != wanted {
                settings.clone_from(wanted);
                has_changed = true;
                conflict = conflict.or(wanted.conflict());
            }
        }
        drop(shared);
        if let Some(conflict) = conflict {
            self.report(conflict);
        }
        has_changed
    }
}

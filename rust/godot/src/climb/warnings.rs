//! The controller's warnings in the Scene dock.

use godot::classes::Engine;
use godot::prelude::*;

use super::animation::Wiring;
use super::character::{Character, body_above};
use super::controller::ClimbController;

const NO_LAYERS: &str = "`collision_mask` is empty, so feet find no wall and the body passes \
    through the level. Tick the level's layer.";
const NO_WALL_LAYERS: &str = "`wall_climb_layers` is empty, so no wall can be climbed. Tick the \
    walls' layer, or switch off `wall_climb_enabled`.";

impl ClimbController {
    pub(super) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.character_warnings();
        let conflict = self.profile.as_ref().and_then(|it| it.bind().settings().conflict());
        warnings.extend(conflict.map(str::to_owned));
        match (self.get_animation_tree(), &self.animation_map) {
            (Some(tree), Some(map)) => warnings.extend(Wiring::new(&tree, &map.bind()).faults),
            (None, Some(_)) => warnings.push(
                "`animation_map` does nothing by itself. Choose an `animation_tree`.".to_owned(),
            ),
            (_, None) => {}
        }
        warnings
    }

    /// A state can be renamed, or a path typed, with no word to this node.
    pub(super) fn watch_warnings(&mut self) {
        if Engine::singleton().get_physics_frames().is_multiple_of(20) {
            let warnings = self.warnings();
            if self.shown_warnings.replace(warnings.clone()) != warnings {
                self.base_mut().update_configuration_warnings();
            }
        }
    }

    fn character_warnings(&self) -> Vec<String> {
        if !self.base().is_inside_tree() {
            return Vec::new();
        }
        let body = body_above(&self.to_gd().upcast());
        let faults = [
            body.and_then(|body| Character::new(body, None, None, None)).err(),
            self.detection().and_then(|(skeleton, found)| found.poser(&skeleton).err()),
            (self.collision_mask == 0).then(|| NO_LAYERS.to_owned()),
            (self.wall_climb_enabled && self.wall_climb_layers == 0).then(|| NO_WALL_LAYERS.into()),
        ];
        faults.into_iter().flatten().collect()
    }
}

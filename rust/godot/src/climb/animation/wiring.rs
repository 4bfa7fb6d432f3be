//! Finds a map's names and paths in a tree, and says which are wrong.

use clamber_core::climb::ClimbState;
use clamber_core::climb::clip::Windows;
use godot::classes::{
    Animation, AnimationNode, AnimationNodeAnimation, AnimationNodeBlendTree,
    AnimationNodeStateMachine, AnimationNodeStateMachinePlayback, AnimationTree,
};
use godot::prelude::*;

use super::map::{ClimbAnimationMap, Slot};
use crate::convert::ToCore;

/// What one slot uses. All of it was found in the tree.
#[derive(Clone, Default)]
pub struct Wire {
    pub slot: Slot,
    pub state: Option<StringName>,
    /// With whether it takes a single number.
    pub blend_position: Option<(StringName, bool)>,
    pub seek: Option<StringName>,
    pub time_scale: Option<StringName>,
    pub loop_time_scale: Option<StringName>,
    /// For a mantle that can be timed.
    pub clip: Option<(Gd<Animation>, Windows)>,
}

#[derive(Default)]
pub struct Wiring {
    pub machine: Option<Machine>,
    pub wires: Vec<Wire>,
    pub faults: Vec<String>,
}

#[derive(Clone)]
pub struct Machine {
    pub playback: Gd<AnimationNodeStateMachinePlayback>,
    node: Gd<AnimationNodeStateMachine>,
}

impl Machine {
    pub const USUAL_PATH: &str = "parameters/playback";

    pub fn find(tree: &Gd<AnimationTree>, path: &str) -> Result<Self, String> {
        let found = || {
            let playback = tree.get(path).try_to().ok()?;
            let way = path.strip_prefix("parameters/")?.strip_suffix("playback")?;
            let root = tree.get_tree_root()?.upcast();
            let node = way.split_terminator('/').try_fold(root, child)?.try_cast().ok()?;
            Some(Self { playback, node })
        };
        found().ok_or_else(|| wrong_path("playback_path", path, "state machine's playback"))
    }

    /// How many seconds into its clip `state` is, if it is playing or fading out.
    pub fn position_in(&self, state: &StringName) -> Option<f32> {
        if self.playback.get_current_node() == *state {
            return Some(self.playback.get_current_play_position());
        }
        (self.playback.get_fading_from_node() == *state)
            .then(|| self.playback.get_fading_from_play_position())
    }

    pub fn has(&self, state: &StringName) -> bool {
        self.node.has_node(state)
    }

    /// The one clip that a state plays, by itself or in a blend tree.
    pub fn clip(&self, tree: &Gd<AnimationTree>, state: &StringName) -> Option<Gd<Animation>> {
        let node = child(self.node.clone().upcast(), &state.to_string())?;
        let nodes = match node.try_cast::<AnimationNodeBlendTree>() {
            Ok(blend) => {
                blend.get_node_list().iter_shared().flat_map(|it| blend.get_node(&it)).collect()
            }
            Err(node) => vec![node],
        };
        let mut players =
            nodes.into_iter().filter_map(|node| node.try_cast::<AnimationNodeAnimation>().ok());
        let name = players.next().filter(|_| players.next().is_none())?.get_animation();
        tree.has_animation(&name).then(|| tree.get_animation(&name))?
    }
}

fn child(node: Gd<AnimationNode>, name: &str) -> Option<Gd<AnimationNode>> {
    match_class! { node,
        node @ AnimationNodeStateMachine => node.has_node(name).then(|| node.get_node(name))?,
        node @ AnimationNodeBlendTree => node.has_node(name).then(|| node.get_node(name))?,
        _ => None,
    }
}

fn wrong_path(property: &str, path: &str, what: &str) -> String {
    format!(
        "`animation_map.{property}` is \"{path}\", which is no {what} in `animation_tree`. \
         Right-click the parameter in the tree's inspector and choose Copy Property Path."
    )
}

impl Wiring {
    pub fn new(tree: &Gd<AnimationTree>, map: &ClimbAnimationMap) -> Self {
        let mut wiring = Self::default();
        wiring.find_states(tree, map);
        wiring.find_parameters(tree, map);
        wiring.find_clips(tree, map);
        wiring
    }

    pub fn wire(&self, slot: Slot) -> Option<&Wire> {
        self.wires.iter().find(|wire| wire.slot == slot)
    }

    fn find_states(&mut self, tree: &Gd<AnimationTree>, map: &ClimbAnimationMap) {
        let entries = map.entries();
        if entries.iter().any(|entry| !entry.state.is_empty()) {
            let machine = Machine::find(tree, &map.playback_path.to_string());
            self.machine = machine.map_err(|fault| self.faults.push(fault)).ok();
        }
        for entry in entries {
            let machine = self.machine.as_ref().filter(|_| !entry.state.is_empty());
            let is_found = machine.map(|machine| machine.has(entry.state));
            if is_found == Some(false) {
                self.faults.push(format!(
                    "`animation_map.{}` is \"{}\", but the state machine has no such state. \
                     Correct the name, or leave it empty.",
                    entry.property, entry.state
                ));
            }
            let state = (is_found == Some(true)).then(|| entry.state.clone());
            self.wires.push(Wire { slot: entry.slot, state, ..Wire::default() });
        }
    }

    /// A path with `{state}` in it is right if it is so for any state.
    fn find_parameters(&mut self, tree: &Gd<AnimationTree>, map: &ClimbAnimationMap) {
        let find = |path: &GString, wire: &Wire, kind: VariantType| {
            let path = path.to_string();
            let path = match &wire.state {
                Some(state) => path.replace("{state}", &state.to_string()),
                None => path,
            };
            (path.starts_with("parameters/") && tree.get(&path).get_type() == kind)
                .then(|| StringName::from(&path))
        };
        for wire in &mut self.wires {
            let [plane, line] = [VariantType::VECTOR2, VariantType::FLOAT]
                .map(|kind| find(&map.blend_position_path, wire, kind));
            wire.blend_position = plane.map(|it| (it, false)).or(line.map(|it| (it, true)));
            if matches!(
                wire.slot,
                Slot::State(ClimbState::Braced | ClimbState::Free | ClimbState::Wall)
            ) {
                wire.loop_time_scale = find(&map.loop_time_scale_path, wire, VariantType::FLOAT);
            }
            if matches!(wire.slot, Slot::Mantle(_)) {
                wire.seek = find(&map.mantle_seek_path, wire, VariantType::FLOAT);
                wire.time_scale = find(&map.mantle_time_scale_path, wire, VariantType::FLOAT);
            }
        }
        let has_wrong_states = !self.faults.is_empty();
        let mut check = |property, path: &GString, what, is_found: fn(&Wire) -> bool| {
            let path = path.to_string();
            let is_explained = has_wrong_states && path.contains("{state}");
            if !path.is_empty() && !is_explained && !self.wires.iter().any(is_found) {
                self.faults.push(wrong_path(property, &path, what));
            }
        };
        check("blend_position_path", &map.blend_position_path, "blend position", |wire| {
            wire.blend_position.is_some()
        });
        check("mantle_seek_path", &map.mantle_seek_path, "seek request of a mantle", |wire| {
            wire.seek.is_some()
        });
        check(
            "loop_time_scale_path",
            &map.loop_time_scale_path,
            "time scale of a climbing loop",
            |wire| wire.loop_time_scale.is_some(),
        );
        let path = &map.mantle_time_scale_path;
        check("mantle_time_scale_path", path, "time scale of a mantle", |wire| {
            wire.time_scale.is_some()
        });
    }

    fn find_clips(&mut self, tree: &Gd<AnimationTree>, map: &ClimbAnimationMap) {
        let Some(machine) = &self.machine else { return };
        let has_wrong_paths = !self.faults.is_empty();
        for (wire, entry) in self.wires.iter_mut().zip(map.entries()) {
            let (Slot::Mantle(kind), Some(state)) = (wire.slot, &wire.state) else { continue };
            let [(hand_name, hand), (foot_name, foot)] = map.windows(kind);
            let is_timed = wire.seek.is_some() || wire.time_scale.is_some();
            let clip = machine.clip(tree, state).filter(|_| is_timed);
            let windows = Windows::new(hand.core(), foot.core());
            if windows.is_none() {
                self.faults.push(format!(
                    "`animation_map.{hand_name}` and `{foot_name}` must each run forward within \
                     0 to 1, and the hand's must end first."
                ));
            } else if clip.is_none() && entry.weight > 0.0 && !has_wrong_paths {
                self.faults.push(format!(
                    "The state \"{state}\" cannot be timed to a mantle. Make it a BlendTree with \
                     one Animation, a TimeScale and a TimeSeek, and set \
                     `animation_map.mantle_seek_path` and `mantle_time_scale_path`."
                ));
            }
            wire.clip = clip.zip(windows);
        }
    }
}

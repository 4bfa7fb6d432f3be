//! The names and paths that tie a controller to a tree.

use clamber_core::climb::clip::Mix;
use clamber_core::climb::{ClimbState, MantleKind};
use godot::prelude::*;

use super::wiring::Machine;
use crate::report::{Reporter, finite_setters};

/// Tells a [ClimbController] which states and parameters of its
/// [member ClimbController.animation_tree] to use, and how much of their clips to show.
///
/// Whatever is left empty is left alone. In a path, [code]{state}[/code] stands for the name of the
/// state that is playing.
#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct ClimbAnimationMap {
    /// The playback of the state machine that holds the states.
    #[export_group(name = "Parameters")]
    #[export]
    #[init(val = Machine::USUAL_PATH.into())]
    pub(super) playback_path: GString,
    /// Is given [method ClimbController.get_blend_position], as in
    /// [code]parameters/{state}/blend_position[/code]. A [AnimationNodeBlendSpace1D] gets its x.
    #[export]
    pub(super) blend_position_path: GString,
    /// Starts a mantle's clip at the right time, as in
    /// [code]parameters/{state}/TimeSeek/seek_request[/code].
    #[export]
    pub(super) mantle_seek_path: GString,
    /// Plays a mantle's clip at the right rate, as in
    /// [code]parameters/{state}/TimeScale/scale[/code].
    #[export]
    pub(super) mantle_time_scale_path: GString,

    /// Keeps a climbing loop in step with the hands, as in
    /// [code]parameters/{state}/TimeScale/scale[/code]. The loop should move each hand once.
    #[export]
    pub(super) loop_time_scale_path: GString,
    /// The place in that loop, from 0 to 1, at which the left hand lets go.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    pub(super) loop_start: f32,
    /// The state to travel to when a climb ends.
    #[export_group(name = "States", prefix = "state_")]
    #[export]
    state_none: StringName,
    /// The state for hanging with a foot on the wall.
    #[export]
    state_braced: StringName,
    /// The state for hanging by the hands alone.
    #[export]
    state_free: StringName,
    /// The state for a leap or a drop between ledges.
    #[export]
    state_leaping: StringName,
    /// The state for stepping down onto the ground.
    #[export]
    state_stepping_off: StringName,
    /// The state for going down over an edge.
    #[export]
    state_lowering: StringName,
    /// The state for climbing bare wall.
    #[export]
    state_wall: StringName,
    /// The state for running up a wall.
    #[export]
    state_wall_running: StringName,
    /// The state for a low mantle.
    #[export]
    state_mantle_low: StringName,
    /// The state for a high mantle.
    #[export]
    state_mantle_high: StringName,
    /// The state for a vault.
    #[export]
    state_vault: StringName,

    /// How much of [member state_braced]'s clip shows. At 0 the pose is procedural.
    #[export_group(name = "Clip weights", prefix = "weight_")]
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_braced: f32,
    /// How much of [member state_free]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_free: f32,
    /// How much of [member state_leaping]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_leaping: f32,
    /// How much of [member state_stepping_off]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_stepping_off: f32,
    /// How much of [member state_lowering]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_lowering: f32,
    /// How much of [member state_wall]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_wall: f32,
    /// How much of [member state_wall_running]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_wall_running: f32,
    /// How much of [member state_mantle_low]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_mantle_low: f32,
    /// How much of [member state_mantle_high]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_mantle_high: f32,
    /// How much of [member state_vault]'s clip shows. At 0 the pose is procedural.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    weight_vault: f32,

    /// At 1 the hands go to their contacts whatever the clip does. At 0 they follow the clip.
    #[export_group(name = "Blending")]
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    pub(super) hand_ik: f32,
    /// The same for the feet.
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(set)]
    #[init(val = 1.0)]
    pub(super) foot_ik: f32,
    /// How long a change of weight takes, as from one state to the next.
    #[export(range = (0.05, 1.0, 0.01, suffix = "s"))]
    #[var(set)]
    #[init(val = 0.25)]
    pub(super) blend_time: f32,

    /// The part of the low mantle's clip, from 0 to 1, in which a hand goes to the lip.
    #[export_group(name = "Target matching")]
    #[export]
    #[var(set, hint = RANGE, hint_string = "0,1,0.01")]
    #[init(val = Vector2::new(0.0, 0.25))]
    low_hand_window: Vector2,
    /// The part of the low mantle's clip in which a foot then goes to the top.
    #[export]
    #[var(set, hint = RANGE, hint_string = "0,1,0.01")]
    #[init(val = Vector2::new(0.35, 0.55))]
    low_foot_window: Vector2,
    /// The part of the high mantle's clip, from 0 to 1, in which a hand goes to the lip.
    #[export]
    #[var(set, hint = RANGE, hint_string = "0,1,0.01")]
    #[init(val = Vector2::new(0.0, 0.2))]
    high_hand_window: Vector2,
    /// The part of the high mantle's clip in which a foot then goes to the top.
    #[export]
    #[var(set, hint = RANGE, hint_string = "0,1,0.01")]
    #[init(val = Vector2::new(0.45, 0.7))]
    high_foot_window: Vector2,
    /// The part of the vault's clip, from 0 to 1, in which a hand goes to the lip.
    #[export]
    #[var(set, hint = RANGE, hint_string = "0,1,0.01")]
    #[init(val = Vector2::new(0.0, 0.35))]
    vault_hand_window: Vector2,
    /// The part of the vault's clip in which a foot then goes to the ground.
    #[export]
    #[var(set, hint = RANGE, hint_string = "0,1,0.01")]
    #[init(val = Vector2::new(0.6, 0.95))]
    vault_foot_window: Vector2,
    reporter: Reporter,
    base: Base<Resource>,
}

finite_setters! {
    ClimbAnimationMap:
    set_weight_braced(weight_braced: f32),
    set_weight_free(weight_free: f32),
    set_weight_leaping(weight_leaping: f32),
    set_weight_stepping_off(weight_stepping_off: f32),
    set_weight_lowering(weight_lowering: f32),
    set_weight_wall(weight_wall: f32),
    set_weight_wall_running(weight_wall_running: f32),
    set_weight_mantle_low(weight_mantle_low: f32),
    set_weight_mantle_high(weight_mantle_high: f32),
    set_weight_vault(weight_vault: f32),
    set_loop_start(loop_start: f32),
    set_hand_ik(hand_ik: f32),
    set_foot_ik(foot_ik: f32),
    set_blend_time(blend_time: f32),
    set_low_hand_window(low_hand_window: Vector2),
    set_low_foot_window(low_foot_window: Vector2),
    set_high_hand_window(high_hand_window: Vector2),
    set_high_foot_window(high_foot_window: Vector2),
    set_vault_hand_window(vault_hand_window: Vector2),
    set_vault_foot_window(vault_foot_window: Vector2),
}

/// What a state of the tree can be named for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    State(ClimbState),
    Mantle(MantleKind),
}

impl Default for Slot {
    fn default() -> Self {
        Self::State(ClimbState::None)
    }
}

/// One slot's settings.
pub struct Entry<'a> {
    pub slot: Slot,
    pub property: &'static str,
    pub state: &'a StringName,
    pub weight: f32,
}

impl ClimbAnimationMap {
    pub(super) fn entries(&self) -> [Entry<'_>; 11] {
        use ClimbState::{Braced, Free, Leaping, Lowering, SteppingOff, Wall, WallRunning};
        use MantleKind::{High, Low, Vault};
        use Slot::{Mantle, State};
        macro_rules! entry {
            ($slot:expr, $state:ident, $weight:expr) => {
                Entry {
                    slot: $slot,
                    property: stringify!($state),
                    state: &self.$state,
                    weight: $weight,
                }
            };
        }
        [
            entry!(Slot::default(), state_none, 0.0),
            entry!(State(Braced), state_braced, self.weight_braced),
            entry!(State(Free), state_free, self.weight_free),
            entry!(State(Leaping), state_leaping, self.weight_leaping),
            entry!(State(SteppingOff), state_stepping_off, self.weight_stepping_off),
            entry!(State(Lowering), state_lowering, self.weight_lowering),
            entry!(State(Wall), state_wall, self.weight_wall),
            entry!(State(WallRunning), state_wall_running, self.weight_wall_running),
            entry!(Mantle(Low), state_mantle_low, self.weight_mantle_low),
            entry!(Mantle(High), state_mantle_high, self.weight_mantle_high),
            entry!(Mantle(Vault), state_vault, self.weight_vault),
        ]
    }

    pub(super) fn mix(&self, slot: Slot) -> Mix {
        let share =
            self.entries().iter().find(|entry| entry.slot == slot).map_or(0.0, |it| it.weight);
        Mix { share, ik: [self.hand_ik, self.foot_ik], blend_time: self.blend_time, is_led: false }
    }

    /// The hand's window and the foot's, each with its property's name.
    pub(super) fn windows(&self, kind: MantleKind) -> [(&'static str, Vector2); 2] {
        match kind {
            MantleKind::Low => [
                ("low_hand_window", self.low_hand_window),
                ("low_foot_window", self.low_foot_window),
            ],
            MantleKind::High => [
                ("high_hand_window", self.high_hand_window),
                ("high_foot_window", self.high_foot_window),
            ],
            MantleKind::Vault => [
                ("vault_hand_window", self.vault_hand_window),
                ("vault_foot_window", self.vault_foot_window),
            ],
        }
    }
}

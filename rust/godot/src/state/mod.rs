//! Saving, loading and stepping by hand, as every moving node does them.

mod scene;
mod transform;

use clamber_core::state::serde::Serialize;
use clamber_core::state::serde::de::DeserializeOwned;
use clamber_core::state::{self, Kind, Scene, StateError};
use godot::classes::{Engine, ProjectSettings};
use godot::global::Error;
use godot::prelude::*;

pub use transform::{SavedTransform, can_stand};

use self::scene::Surroundings;
use crate::life::Life;
use crate::report;

/// In seconds.
const LONGEST_STEP: f64 = 1.0;

/// A node says what its state is, and gets the rest.
pub trait Rewind: Life + Inherits<Node> {
    const KIND: Kind;
    /// The project setting that moves its physics to a thread.
    const THREADED: &str = "physics/3d/run_on_separate_thread";

    type State: Serialize + DeserializeOwned;

    /// A node whose state has changed since an older version converts that here.
    fn read(bytes: &[u8], scene: &mut impl Scene) -> Result<Self::State, StateError> {
        state::read(Self::KIND, bytes, scene)
    }

    /// An error is a message for the user.
    fn capture(&mut self) -> Result<Self::State, String>;

    /// It emits nothing, and on an error it has changed nothing.
    fn restore(&mut self, state: Self::State) -> Result<(), String>;
}

pub fn save<T: Rewind>(this: &mut T) -> PackedByteArray {
    let node = this.to_gd().upcast::<Node>();
    let bytes = playing(&node, "save_state").and_then(|()| this.capture()).and_then(|state| {
        state::write(T::KIND, &state, &mut Surroundings::of(&node)).map_err(|it| it.to_string())
    });
    bytes.map_err(|message| report::error(&node.upcast(), &message)).unwrap_or_default().into()
}

pub fn load<T: Rewind>(this: &mut T, bytes: &PackedByteArray) -> Error {
    let node = this.to_gd().upcast::<Node>();
    let mut attempt = || {
        playing(&node, "load_state").map_err(|message| (Error::ERR_UNCONFIGURED, message))?;
        let state = T::read(bytes.as_slice(), &mut Surroundings::of(&node))
            .map_err(|error| (code_of(error), error.to_string()))?;
        this.restore(state).map_err(|message| (Error::ERR_INVALID_PARAMETER, message))
    };
    let Err((code, message)) = attempt() else { return Error::OK };
    report::error(&node.upcast(), &message);
    code
}

pub fn step<T: Rewind>(this: &mut T, delta: f64) {
    let node = this.to_gd().upcast::<Node>();
    let is_open = Engine::singleton().is_in_physics_frame()
        || !ProjectSettings::singleton().get_setting_with_override(T::THREADED).booleanize();
    let outcome = if !(0.0..=LONGEST_STEP).contains(&delta) {
        Err(format!("`step` cannot take {delta} seconds. Pass from 0 to {LONGEST_STEP}."))
    } else if !is_open {
        Err("Physics runs on its own thread, so call `step` from `_physics_process`.".to_owned())
    } else {
        playing(&node, "step")
    };
    match outcome {
        Ok(()) if delta as f32 > 0.0 => this.on_physics_process(delta),
        Ok(()) => {}
        Err(message) => report::error(&node.upcast(), &message),
    }
}

fn playing(node: &Gd<Node>, method: &str) -> Result<(), String> {
    if node.is_inside_tree() && !Engine::singleton().is_editor_hint() {
        return Ok(());
    }
    Err(format!("`{method}` works in a running game. Add the node to the tree first."))
}

fn code_of(error: StateError) -> Error {
    match error {
        StateError::Damaged | StateError::TooLarge => Error::ERR_INVALID_DATA,
        StateError::OtherVersion(_) => Error::ERR_FILE_UNRECOGNIZED,
        StateError::OtherKind => Error::ERR_INVALID_PARAMETER,
    }
}

/// Declares the three methods of a [`Rewind`] class.
macro_rules! state_api {
    ($class:ident) => {
        #[godot_api(secondary)]
        impl $class {
            /// All that it needs to go on from this moment, for [method load_state]. Settings are
            /// left out. It is empty after an error.
            #[func]
            fn save_state(&mut self) -> PackedByteArray {
                $crate::state::save(self)
            }

            /// Goes back to what [method save_state] gave, here or in another copy of the scene,
            /// and emits nothing. Each contact is put on its support as that now stands. On an
            /// error nothing changes.
            #[func]
            fn load_state(&mut self, bytes: PackedByteArray) -> godot::global::Error {
                $crate::state::load(self, &bytes)
            }

            /// Runs one tick of [param delta] seconds now, from 0 to 1. It can be called many times
            /// in a frame. With [member manual_step] on, these are its only ticks.
            #[func(rename = step)]
            fn step_by_hand(&mut self, delta: f64) {
                $crate::state::step(self, delta);
            }
        }
    };
}
pub(crate) use state_api;

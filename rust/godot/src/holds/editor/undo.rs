//! Gives a baker its new holds as one step of the scene's history.

use clamber_core::holds;
use godot::classes::EditorInterface;
use godot::prelude::*;

use crate::holds::HoldBaker;
use crate::holds::resource::HoldSet;

pub fn commit(baker: &Gd<HoldBaker>, set: holds::HoldSet) {
    let Some(mut history) = EditorInterface::singleton().get_editor_undo_redo() else { return };
    let (old, new) = (baker.bind().holds.clone(), HoldSet::wrap(set));
    // A set in a file of its own stays in that file, as Godot's own bakes do.
    let (owner, property, value): (Gd<Object>, _, _) = match old.filter(|old| !old.is_built_in()) {
        Some(file) => (file.upcast(), "data", new.get("data")),
        None => (baker.clone().upcast(), "holds", new.to_variant()),
    };
    history.create_action_ex("Bake Holds").custom_context(baker).done();
    history.force_fixed_history();
    history.add_do_property(&owner, property, &value);
    history.add_undo_property(&owner, property, &owner.get(property));
    history.commit_action();
}

//! The one editor plugin, and the gizmo drawing that every feature shares.
//!
//! Each class here derives from an editor class, so an exported game never registers it. Keep all
//! else in plain structs.

mod bones;
mod edits;
mod gizmo;
mod plugin;
mod ranges;
mod strokes;
mod unused;

use godot::classes::{EditorInterface, Texture2D};
use godot::prelude::*;

pub use edits::Edits;
pub use gizmo::{Canvas, Gizmo};
pub use plugin::Tool;
pub use strokes::{Strokes, Weight};

/// One of the editor's own icons.
pub fn icon(name: &str) -> Option<Gd<Texture2D>> {
    EditorInterface::singleton().get_editor_theme()?.get_icon(name, "EditorIcons")
}

/// A closure to connect to a signal. Disconnect it, or free the sender, when the plugin leaves.
pub fn callback(call: impl FnMut(&[&Variant]) + 'static) -> Callable {
    // godot-rust tracks an unbound closure for hot reloading, which Clamber has turned off, and
    // then warns each time the editor closes.
    Callable::from_fn("callback", call).bind(&[Variant::nil()])
}

/// A length in pixels, at the editor's display scale.
pub fn scaled(pixels: f32) -> f32 {
    pixels * EditorInterface::singleton().get_editor_scale()
}

/// False for a node that was deleted, or whose scene is in another tab.
pub fn is_in_edited_scene<T: Inherits<Node>>(node: &Gd<T>) -> bool {
    let (node, root) =
        (node.clone().upcast(), EditorInterface::singleton().get_edited_scene_root());
    root.is_some_and(|root| root == node || root.is_ancestor_of(&node))
}

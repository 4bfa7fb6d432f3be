//! Tells when the open scene may have changed, and then been left alone for a moment.

use std::cell::RefCell;
use std::rc::Rc;

use godot::classes::{EditorInterface, EditorPlugin};
use godot::prelude::*;

use super::{callback, is_in_edited_scene};

#[derive(Default)]
struct Heard {
    edit: bool,
    added: Vec<InstanceId>,
}

/// Listens until it is dropped.
pub struct Edits {
    heard: Rc<RefCell<Heard>>,
    connections: Vec<(Signal, Callable)>,
    /// Seconds since the last edit that has not been told.
    quiet: Option<f64>,
}

impl Edits {
    /// It also keeps track of the nodes of `class` that enter the editor.
    pub fn listen(plugin: &Gd<EditorPlugin>, class: Option<&'static str>) -> Self {
        let editor = EditorInterface::singleton();
        let mut edits = Self { heard: Rc::default(), connections: Vec::new(), quiet: Some(0.0) };
        let note = |heard: &mut Heard, _: &[&Variant]| heard.edit = true;
        edits.connect(Some(plugin.clone()), &["scene_changed", "scene_saved"], note);
        edits.connect(editor.get_editor_undo_redo(), &["history_changed", "version_changed"], note);
        let reloads = ["resources_reimported", "resources_reload"];
        edits.connect(editor.get_resource_filesystem(), &reloads, note);
        let tree_changes = ["node_added", "node_removed"];
        edits.connect(plugin.get_tree_or_null(), &tree_changes, move |heard, arguments| {
            let Some(Ok(node)) = arguments.first().map(|it| it.try_to::<Gd<Node3D>>()) else {
                return;
            };
            heard.edit = heard.edit || is_in_edited_scene(&node);
            heard.added.extend(class.filter(|&it| node.is_class(it)).map(|_| node.instance_id()));
        });
        if let Some((root, class)) = editor.get_edited_scene_root().zip(class) {
            let found = root.find_children_ex("*").type_(class).owned(false).done();
            edits.heard.borrow_mut().added.extend(found.iter_shared().map(|it| it.instance_id()));
        }
        edits
    }

    fn connect<T: Inherits<Object>>(
        &mut self,
        object: Option<Gd<T>>,
        names: &[&str],
        hear: impl Fn(&mut Heard, &[&Variant]) + Copy + 'static,
    ) {
        let Some(object) = object else { return };
        for &name in names {
            let heard = self.heard.clone();
            let callable = callback(move |it| hear(&mut heard.borrow_mut(), it));
            let signal = Signal::from_object_signal(&object, name);
            signal.connect(&callable);
            self.connections.push((signal, callable));
        }
    }

    /// The nodes of the class that came or went since the last call.
    pub fn take_nodes(&mut self) -> Vec<InstanceId> {
        std::mem::take(&mut self.heard.borrow_mut().added)
    }

    /// Call it each frame. True once after edits, when none has come for `pause` seconds.
    pub fn have_settled(&mut self, delta: f64, pause: f64) -> bool {
        let is_new = std::mem::take(&mut self.heard.borrow_mut().edit);
        self.quiet = if is_new { Some(0.0) } else { self.quiet.map(|quiet| quiet + delta) };
        self.quiet.take_if(|quiet| *quiet >= pause).is_some()
    }
}

impl Drop for Edits {
    fn drop(&mut self) {
        for (signal, callable) in &self.connections {
            if signal.object().is_some() {
                signal.disconnect(callable);
            }
        }
    }
}

//! The buttons above the 3D view, and the legend under it.

use std::cell::RefCell;
use std::rc::Rc;

use godot::classes::control::SizeFlags;
use godot::classes::editor_plugin::CustomControlContainer as Place;
use godot::classes::{Button, Control, EditorPlugin, HBoxContainer, ProgressBar};
use godot::prelude::*;

use super::key::Key;
use super::legend::{Look, count};
use super::watch::{Purpose, Watch};
use crate::editor::{callback, icon, scaled};
use crate::holds::HoldBaker;

#[derive(Clone, Copy, PartialEq)]
pub enum Request {
    Bake,
    Cancel,
    /// They were turned on or off.
    RejectedEdges,
}

pub struct Bar {
    row: Gd<Control>,
    bake: Gd<Button>,
    progress: Gd<ProgressBar>,
    cancel: Gd<Button>,
    rejected: Gd<Button>,
    key: Key,
    requests: Rc<RefCell<Vec<Request>>>,
}

impl Bar {
    pub fn new(plugin: &mut Gd<EditorPlugin>) -> Self {
        let requests = Rc::<RefCell<Vec<Request>>>::default();
        let button = |text: &str, icon_name, help: &str, signal: &str, request| {
            let mut button = Button::new_alloc();
            button.set_text(text);
            button.set_button_icon(icon(icon_name).as_ref());
            button.set_tooltip_text(help);
            button.set_theme_type_variation("FlatButton");
            let requests = requests.clone();
            let ask = callback(move |_| requests.borrow_mut().push(request));
            button.connect(signal, &ask);
            button
        };
        let help = "Find the ledges under this baker's Source, and keep them in its Holds.";
        let bake = button("Bake Holds", "Bake", help, "pressed", Request::Bake);
        let cancel = button("Cancel", "Stop", "Keep the old holds.", "pressed", Request::Cancel);
        let help = "Show the edges that get no holds, coloured by reason.";
        let mut rejected =
            button("Rejected Edges", "GuiVisibilityXray", help, "toggled", Request::RejectedEdges);
        rejected.set_toggle_mode(true);
        let mut progress = ProgressBar::new_alloc();
        progress.set_custom_minimum_size(Vector2::new(scaled(110.0), 0.0));
        progress.set_v_size_flags(SizeFlags::SHRINK_CENTER);

        let mut row = HBoxContainer::new_alloc().upcast::<Control>();
        row.set_name("ClamberBakeBar");
        row.add_child(&bake);
        row.add_child(&rejected);
        row.add_child(&progress);
        row.add_child(&cancel);
        let mut bar = Self { row, bake, progress, cancel, rejected, key: Key::new(), requests };
        bar.set_visible(false);
        for (place, control) in bar.controls() {
            plugin.add_control_to_container(place, &control);
        }
        bar
    }

    pub fn remove(&mut self, plugin: &mut Gd<EditorPlugin>) {
        for (place, control) in self.controls() {
            plugin.remove_control_from_container(place, &control);
            control.free();
        }
    }

    fn controls(&self) -> [(Place, Gd<Control>); 2] {
        [
            (Place::SPATIAL_EDITOR_MENU, self.row.clone()),
            (Place::SPATIAL_EDITOR_BOTTOM, self.key.control()),
        ]
    }

    pub fn set_visible(&mut self, is_visible: bool) {
        for (_, mut control) in self.controls() {
            control.set_visible(is_visible);
        }
    }

    /// The clicks since the last call.
    pub fn requests(&mut self) -> Vec<Request> {
        self.requests.take()
    }

    pub fn shows_rejected(&self) -> bool {
        self.rejected.is_pressed()
    }

    pub fn hide_rejected(&mut self) {
        self.rejected.set_pressed_no_signal(false);
    }

    /// Whether the edges with this look are asked for.
    pub fn shows(&self, look: &Look) -> bool {
        self.shows_rejected() && self.key.is_ticked(look)
    }

    pub fn show(&mut self, baker: &HoldBaker, watch: &Watch) {
        let progress = watch.progress();
        self.bake.set_disabled(watch.is_busy_with(Purpose::NewHolds));
        self.cancel.set_visible(progress.is_some());
        self.progress.set_visible(progress.is_some());
        self.progress.set_as_ratio(progress.unwrap_or(0.0).into());
        let rejected = if self.shows_rejected() { &watch.rejected[..] } else { &[] };
        let counts = watch.counts();
        self.key.show(&counts, note(baker, watch, counts.is_empty()), rejected);
    }
}

/// The words at the end of the legend.
fn note(baker: &HoldBaker, watch: &Watch, is_empty: bool) -> Option<String> {
    if let Some(why) = &watch.failure {
        return Some(format!("The bake failed, and nothing was changed. {why}"));
    }
    if baker.holds.is_none() {
        return Some("Not baked yet, so it bakes each time the game starts.".into());
    }
    if is_empty {
        return Some("No holds. Rejected Edges shows why an edge has none.".into());
    }
    // Duplicate and degenerate triangles are in almost every level, and cost it no holds.
    let invalid = baker.report?.invalid_triangles;
    (invalid > 0).then(|| format!("Triangles passed over as not finite: {}", count(invalid)))
}

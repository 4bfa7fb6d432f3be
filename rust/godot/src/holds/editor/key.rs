//! The strip under the 3D view that names each colour.

use godot::classes::control::{MouseFilter, SizeFlags};
use godot::classes::text_server::OverrunBehavior;
use godot::classes::{
    Button, Control, DpiTexture, HFlowContainer, Label, MarginContainer, Texture2D, VSeparator,
};
use godot::prelude::*;

use super::legend::{DOUBLED, Look, count};
use super::picture::RejectedPicture;
use crate::editor::{callback, scaled};

#[derive(Clone, PartialEq)]
enum Entry {
    Note(String),
    Holds(Look, usize),
    Gap,
    Rejected(Look),
}

pub struct Key {
    frame: Gd<Control>,
    flow: Gd<HFlowContainer>,
    entries: Vec<Entry>,
    /// Kept when their reason is not listed, and so is the user's choice.
    switches: Vec<(Look, Gd<Button>)>,
}

impl Key {
    pub fn new() -> Self {
        let (mut frame, flow) = (MarginContainer::new_alloc(), HFlowContainer::new_alloc());
        frame.set_name("ClamberLegend");
        frame.add_theme_constant_override("margin_left", scaled(4.0) as i32);
        frame.add_child(&flow);
        Self { frame: frame.upcast(), flow, entries: Vec::new(), switches: Vec::new() }
    }

    pub fn control(&self) -> Gd<Control> {
        self.frame.clone()
    }

    pub fn is_ticked(&self, look: &Look) -> bool {
        let switch = self.switches.iter().find(|(known, _)| known == look);
        // Where a mesh and its collider are both baked, every lip has a double.
        switch.map_or(*look != DOUBLED, |(_, switch)| !switch.is_pressed())
    }

    pub fn show(
        &mut self,
        holds: &[(Look, usize)],
        note: Option<String>,
        edges: &[RejectedPicture],
    ) {
        let mut entries: Vec<_> = holds.iter().map(|&(look, n)| Entry::Holds(look, n)).collect();
        entries.extend((!edges.is_empty()).then_some(Entry::Gap));
        entries.extend(edges.iter().map(|edges| Entry::Rejected(edges.look)));
        entries.extend(note.map(Entry::Note));
        if entries == self.entries {
            return;
        }
        for mut child in self.flow.get_children().iter_shared() {
            let id = child.instance_id();
            child.set("visible", &false.to_variant());
            if !self.switches.iter().any(|(_, switch)| switch.instance_id() == id) {
                child.queue_free();
            }
        }
        for entry in &entries {
            let mut control = self.control_for(entry);
            if control.get_parent().is_none() {
                self.flow.add_child(&control);
            }
            control.move_to_front();
            control.show();
        }
        self.entries = entries;
    }

    fn control_for(&mut self, entry: &Entry) -> Gd<Control> {
        match entry {
            Entry::Note(text) => {
                let mut label = Label::new_alloc();
                label.set_text(text);
                label.set_tooltip_text(text);
                label.set_mouse_filter(MouseFilter::PASS);
                // Or a long one would widen the 3D view and squeeze the docks.
                label.set_text_overrun_behavior(OverrunBehavior::TRIM_ELLIPSIS);
                label.set_h_size_flags(SizeFlags::EXPAND_FILL);
                label.set_custom_minimum_size(Vector2::new(scaled(240.0), 0.0));
                label.upcast()
            }
            Entry::Holds(look, number) => {
                let mut chip = chip(look, "M1 4h14v3h-4l-3 6-3-6H1z");
                chip.set_flat(true);
                chip.set_mouse_filter(MouseFilter::PASS);
                chip.set_text(&format!("{}: {}", look.name, count(*number)));
                chip.upcast()
            }
            Entry::Gap => VSeparator::new_alloc().upcast(),
            Entry::Rejected(look) => self.switch(look).upcast(),
        }
    }

    /// While it is pressed it is faint, and its edges are hidden.
    fn switch(&mut self, look: &Look) -> Gd<Button> {
        if let Some((_, switch)) = self.switches.iter().find(|(known, _)| known == look) {
            return switch.clone();
        }
        let mut switch = chip(look, "M1 6h14v4H1z");
        switch.set_text(look.name);
        switch.set_flat(true);
        switch.set_toggle_mode(true);
        switch.set_tooltip_text(&format!("{}\nClick to hide or show these edges.", look.help));
        let mut faded = switch.clone();
        let fade = callback(move |_| {
            let alpha = if faded.is_pressed() { 0.35 } else { 1.0 };
            faded.set_modulate(Color::WHITE.with_alpha(alpha));
        });
        switch.connect("toggled", &fade);
        switch.set_pressed(!self.is_ticked(look));
        self.switches.push((*look, switch.clone()));
        switch
    }
}

/// `outline` is the SVG path of its swatch.
fn chip(look: &Look, outline: &str) -> Gd<Button> {
    let mut chip = Button::new_alloc();
    chip.set_button_icon(swatch(look.color, outline).as_ref());
    chip.set_tooltip_text(look.help);
    chip.set_theme_type_variation("FlatButton");
    for state in ["normal", "hover", "pressed", "hover_pressed", "focus"] {
        chip.add_theme_color_override(&format!("icon_{state}_color"), Color::WHITE);
    }
    chip
}

fn swatch(color: Color, outline: &str) -> Option<Gd<Texture2D>> {
    let svg = format!(
        r##"<svg width="16" height="16"><path d="{outline}" fill="#{}" stroke="#000"
        stroke-opacity=".4" stroke-linejoin="round"/></svg>"##,
        color.to_html_without_alpha()
    );
    Some(DpiTexture::create_from_string_ex(&svg).scale(scaled(1.0)).done()?.upcast())
}

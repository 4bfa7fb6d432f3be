//! Shows `detected_bones` whole. The editor's own text box holds four short lines.

use godot::classes::text_server::AutowrapMode;
use godot::classes::{
    EditorInspectorPlugin, EditorPlugin, EditorProperty, IEditorInspectorPlugin, IEditorProperty,
    RichTextLabel,
};
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyUsageFlags};

use super::Tool;

const PROPERTY: &str = "detected_bones";

#[derive(GodotClass)]
#[class(no_init, tool, internal, base = EditorProperty)]
struct ClamberBoneList {
    text: Gd<RichTextLabel>,
    base: Base<EditorProperty>,
}

#[godot_api]
impl IEditorProperty for ClamberBoneList {
    fn update_property(&mut self) {
        let Some(node) = self.base().get_edited_object() else { return };
        let lines = node.get(PROPERTY).to_string();
        self.text.clear();
        for (index, line) in lines.lines().enumerate() {
            let (part, bones) = line.split_once(": ").unwrap_or_default();
            self.text.push_bold();
            self.text.add_text(&format!("{}{part}: ", if index > 0 { "\n" } else { "" }));
            self.text.pop();
            self.text.add_text(bones);
        }
        if lines.is_empty() {
            self.text.add_text("None");
        }
    }
}

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorInspectorPlugin)]
struct ClamberBoneInspector {
    base: Base<EditorInspectorPlugin>,
}

#[godot_api]
impl IEditorInspectorPlugin for ClamberBoneInspector {
    fn can_handle(&self, object: Option<Gd<Object>>) -> bool {
        object.is_some_and(|it| it.has_method("_get_detected_bones"))
    }

    fn parse_property(
        &mut self,
        _object: Option<Gd<Object>>,
        _type: VariantType,
        name: GString,
        _hint: PropertyHint,
        _hint_string: GString,
        _usage: PropertyUsageFlags,
        _is_wide: bool,
    ) -> bool {
        if name != PROPERTY {
            return false;
        }
        let mut text = RichTextLabel::new_alloc();
        text.set_fit_content(true);
        text.set_autowrap_mode(AutowrapMode::WORD_SMART);
        text.set_selection_enabled(true);
        let mut field = Gd::from_init_fn(|base| ClamberBoneList { text: text.clone(), base });
        field.add_child(&text);
        field.set_bottom_editor(&text);
        self.base_mut().add_property_editor(&name, &field);
        true
    }
}

pub struct BoneTool(Gd<ClamberBoneInspector>);

impl BoneTool {
    pub fn new(plugin: &mut Gd<EditorPlugin>) -> Self {
        let inspector = ClamberBoneInspector::new_gd();
        plugin.add_inspector_plugin(&inspector);
        Self(inspector)
    }
}

impl Tool for BoneTool {
    fn remove(&mut self, plugin: &mut Gd<EditorPlugin>) {
        plugin.remove_inspector_plugin(&self.0);
    }
}

//! The buttons at the top of a profile in the inspector: presets, and TOML files.

use godot::classes::file_dialog::{Access, FileMode};
use godot::classes::{
    Button, ClassDb, EditorFileDialog, EditorInspectorPlugin, EditorInterface, EditorPlugin,
    HFlowContainer, IEditorInspectorPlugin, Label, MenuButton, VBoxContainer, text_server,
};
use godot::global::Error;
use godot::prelude::*;
use godot::register::info::PropertyUsageFlags;

use crate::editor::{Tool, icon};

pub struct ProfileTool(Gd<ClamberProfileInspector>);

impl ProfileTool {
    pub fn new(plugin: &mut Gd<EditorPlugin>) -> Self {
        let inspector = ClamberProfileInspector::new_gd();
        plugin.add_inspector_plugin(&inspector);
        Self(inspector)
    }
}

impl Tool for ProfileTool {
    fn remove(&mut self, plugin: &mut Gd<EditorPlugin>) {
        plugin.remove_inspector_plugin(&self.0);
    }
}

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorInspectorPlugin)]
struct ClamberProfileInspector {
    base: Base<EditorInspectorPlugin>,
}

#[godot_api]
impl IEditorInspectorPlugin for ClamberProfileInspector {
    fn can_handle(&self, object: Option<Gd<Object>>) -> bool {
        object.is_some_and(|it| it.has_method("_set_setting") && it.has_method("load_toml"))
    }

    fn parse_begin(&mut self, object: Option<Gd<Object>>) {
        let Some(profile) = object else { return };
        let mut bar = VBoxContainer::new_alloc();
        bar.set_name("ClamberProfileBar");
        let mut message = Label::new_alloc();
        message.set_autowrap_mode(text_server::AutowrapMode::WORD_SMART);
        message.hide();
        let panel = Panel { profile, message };
        let mut row = HFlowContainer::new_alloc();
        row.add_child(&panel.presets());
        row.add_child(&panel.file_button("Load", FileMode::OPEN_FILE));
        row.add_child(&panel.file_button("Save", FileMode::SAVE_FILE));
        bar.add_child(&row);
        bar.add_child(&panel.message);
        self.base_mut().add_custom_control(&bar);
    }
}

#[derive(Clone)]
struct Panel {
    profile: Gd<Object>,
    /// Says why the last load or save failed.
    message: Gd<Label>,
}

impl Panel {
    fn presets(&self) -> Gd<MenuButton> {
        let mut button = MenuButton::new_alloc();
        button.set_text("Preset");
        button.set_tooltip_text("Replaces every setting with those of a preset.");
        button.set_flat(false);
        let Some(mut menu) = button.get_popup() else { return button };
        let names = self.profile.clone().call("get_preset_names", &[]);
        let names: PackedStringArray = names.try_to().unwrap_or_default();
        names.as_slice().iter().for_each(|name| menu.add_item(&name.capitalize()));
        let mut panel = self.clone();
        let pick = crate::editor::callback(move |arguments| {
            let index = arguments.first().and_then(|it| it.try_to::<u32>().ok());
            if let Some(name) = index.and_then(|index| names.get(index as usize)) {
                panel.load("load_preset", &name.to_variant());
            }
        });
        menu.connect("index_pressed", &pick);
        button
    }

    /// `verb` is also the name of the editor's icon.
    fn file_button(&self, verb: &'static str, mode: FileMode) -> Gd<Button> {
        let mut button = Button::new_alloc();
        button.set_text(&format!("{verb} TOML…"));
        if let Some(icon) = icon(verb) {
            button.set_button_icon(&icon);
        }
        let (panel, mut owner) = (self.clone(), button.clone());
        // A dialog is slow to build, and the inspector rebuilds its controls often.
        let mut dialog = None;
        let open = crate::editor::callback(move |_| {
            let build = || {
                let dialog = panel.dialog(mode);
                owner.add_child(&dialog);
                dialog
            };
            dialog.get_or_insert_with(build).popup_file_dialog();
        });
        button.connect("pressed", &open);
        button
    }

    fn dialog(&self, mode: FileMode) -> Gd<EditorFileDialog> {
        let mut dialog = EditorFileDialog::new_alloc();
        dialog.set_file_mode(mode);
        dialog.set_access(Access::RESOURCES);
        dialog.add_filter("*.toml");
        let mut panel = self.clone();
        let chosen = crate::editor::callback(move |arguments| match arguments.first() {
            Some(path) if mode == FileMode::SAVE_FILE => {
                panel.attempt(panel.profile.clone(), "save_toml", path);
            }
            Some(path) => panel.load("load_toml", path),
            None => {}
        });
        dialog.connect("file_selected", &chosen);
        dialog
    }

    fn attempt(&mut self, mut profile: Gd<Object>, method: &str, argument: &Variant) -> bool {
        let code = profile.call(method, std::slice::from_ref(argument));
        let worked = code.try_to::<Error>().is_ok_and(|code| code == Error::OK);
        self.message.set_text(&profile.call("get_last_error", &[]).stringify());
        self.message.set_visible(!worked);
        worked
    }

    /// Loads into a spare profile, and copies that over in one step that can be undone.
    fn load(&mut self, method: &str, source: &Variant) {
        let (classes, class) = (ClassDb::singleton(), StringName::from(&self.profile.get_class()));
        let Ok(spare) = classes.instantiate(&class).try_to::<Gd<Object>>() else { return };
        let Some(mut history) = EditorInterface::singleton().get_editor_undo_redo() else { return };
        if !self.attempt(spare.clone(), method, source) {
            return;
        }
        history.create_action_ex(&format!("Load {source}")).custom_context(&self.profile).done();
        let properties = classes.class_get_property_list_ex(&class).no_inheritance(true).done();
        for property in properties.iter_shared() {
            let usage: u32 = property.get_or_nil("usage").try_to().unwrap_or(0);
            if u64::from(usage) & PropertyUsageFlags::STORAGE.ord() != 0 {
                let name = StringName::from(&property.get_or_nil("name").stringify());
                history.add_do_property(&self.profile, &name, &spare.get(&name));
                history.add_undo_property(&self.profile, &name, &self.profile.get(&name));
            }
        }
        history.commit_action();
    }
}

//! Adds each feature's tools to the editor.

use std::rc::Rc;

use godot::classes::{EditorPlugin, IEditorPlugin};
use godot::prelude::*;

use super::Gizmo;
use super::bones::BoneTool;
use super::gizmo::ClamberGizmoPlugin;
use super::ranges::RangeTool;
use super::unused::UnusedTool;
use crate::holds::HoldTool;
use crate::profile::ProfileTool;

/// What one feature does in the editor.
pub trait Tool {
    fn gizmos(&self) -> Vec<Rc<dyn Gizmo>> {
        Vec::new()
    }

    /// Called each frame.
    fn process(&mut self, _delta: f64) {}

    /// Takes its controls out of the editor.
    fn remove(&mut self, _plugin: &mut Gd<EditorPlugin>) {}
}

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorPlugin)]
struct ClamberEditorPlugin {
    tools: Vec<Box<dyn Tool>>,
    gizmos: Vec<Gd<ClamberGizmoPlugin>>,
    base: Base<EditorPlugin>,
}

#[godot_api]
impl IEditorPlugin for ClamberEditorPlugin {
    #[func(gd_self)]
    fn enter_tree(mut this: Gd<Self>) {
        let mut plugin = this.clone().upcast::<EditorPlugin>();
        let tools: Vec<Box<dyn Tool>> = vec![
            Box::new(HoldTool::new(&mut plugin)),
            Box::new(ProfileTool::new(&mut plugin)),
            Box::new(RangeTool::new(&plugin)),
            Box::new(UnusedTool::new(&mut plugin)),
            Box::new(BoneTool::new(&mut plugin)),
        ];
        for gizmo in tools.iter().flat_map(|tool| tool.gizmos()).map(ClamberGizmoPlugin::wrap) {
            plugin.add_node_3d_gizmo_plugin(&gizmo);
            this.bind_mut().gizmos.push(gizmo);
        }
        this.bind_mut().tools = tools;
    }

    #[func(gd_self)]
    fn exit_tree(mut this: Gd<Self>) {
        let mut plugin = this.clone().upcast::<EditorPlugin>();
        let gizmos = std::mem::take(&mut this.bind_mut().gizmos);
        gizmos.iter().for_each(|gizmo| plugin.remove_node_3d_gizmo_plugin(gizmo));
        let tools = std::mem::take(&mut this.bind_mut().tools);
        tools.into_iter().for_each(|mut tool| tool.remove(&mut plugin));
    }

    #[func(gd_self)]
    fn process(mut this: Gd<Self>, delta: f64) {
        // Unbound, since the editor calls back into its plugins on almost any change.
        let mut tools = std::mem::take(&mut this.bind_mut().tools);
        tools.iter_mut().for_each(|tool| tool.process(delta));
        this.bind_mut().tools = tools;
    }

    fn get_plugin_name(&self) -> GString {
        "Clamber".into()
    }
}

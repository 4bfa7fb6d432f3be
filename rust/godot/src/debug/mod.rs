//! `debug_draw`, `detected_bones` and the range gizmos. A node says what there is to see, and gets
//! the rest.

mod register;
mod sketch;
mod trace;
mod view;

use glam::Vec3;
use godot::obj::WithBaseField;
use godot::prelude::*;

pub use register::register;
pub use sketch::{Sketch, color};
pub use trace::{Trace, words};
pub use view::show_view;

/// A node with a `debug_draw` switch. List it in [`register`], and give it [`debug_api`].
pub trait Debugged: WithBaseField + Inherits<Node> {
    /// The switch's help.
    const HELP: &'static str;
    /// The probes of this many ticks stay on show. Those that met nothing go first.
    const TICKS_SHOWN: usize = 3;

    fn trace(&self) -> &Trace;

    /// Adds what lasts, such as contacts, and the caption. It is called on each drawn frame.
    fn describe(&self, notes: &mut Notes);
}

/// A node with ranges to show while it is selected in the editor.
pub trait Outlined: WithBaseField + Inherits<Node> {
    /// In world space.
    fn outline(&self, sketch: &mut Sketch);
}

/// A node that finds bones. List it in [`register`], and give it `debug_api!(Class, bones)`.
pub trait Detects: GodotClass {
    /// A line for each part, and nothing where detection fails.
    fn detected_bones(&self) -> Vec<String>;
}

/// One frame of a node's debug view, in world space.
#[derive(Default)]
pub struct Notes {
    pub sketch: Sketch,
    /// Rings of one size on the screen.
    marks: Vec<(Vec3, Color)>,
    /// Where rays have hit.
    dots: Vec<(Vec3, Color)>,
    caption: Vec<String>,
    /// Where the caption stands, if not at the node.
    pub anchor: Option<Vec3>,
}

impl Notes {
    pub fn contact(&mut self, at: Vec3, is_planted: bool) {
        self.marks.push((at, if is_planted { color::PLANTED } else { color::MOVING }));
    }

    pub fn say(&mut self, line: impl Into<String>) {
        self.caption.push(line.into());
    }
}

macro_rules! debug_api {
    ($class:ident) => {
        #[godot_api(secondary)]
        impl $class {
            #[func]
            fn _get_debug_draw(&self) -> bool {
                $crate::debug::Debugged::trace(self).is_on()
            }

            #[func]
            fn _set_debug_draw(&mut self, is_on: bool) {
                let trace = $crate::debug::Debugged::trace(self);
                if trace.switch(is_on, <Self as $crate::debug::Debugged>::TICKS_SHOWN) {
                    // The tree may be busy, and refuse a child.
                    self.base_mut().call_deferred("_show_debug_view", &[]);
                }
            }

            #[func(gd_self)]
            fn _show_debug_view(this: Gd<Self>) {
                $crate::debug::show_view(this);
            }
        }
    };
    ($class:ident, bones) => {
        $crate::debug::debug_api!($class);

        #[godot_api(secondary)]
        impl $class {
            #[func]
            fn _get_detected_bones(&self) -> GString {
                GString::from(&$crate::debug::Detects::detected_bones(self).join("\n"))
            }
        }
    };
}
pub(crate) use debug_api;

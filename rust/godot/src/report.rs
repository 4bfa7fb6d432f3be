//! Messages to the user, each of which names its node.

use godot::prelude::*;

/// Prints one error that names `source`: a node by its path, a resource by its file.
pub fn error(source: &Gd<Object>, message: &str) {
    let place = match (source.clone().try_cast::<Node>(), source.clone().try_cast::<Resource>()) {
        (Ok(node), _) if node.is_inside_tree() => path_of(&node).to_string(),
        (Ok(node), _) => node.get_name().to_string(),
        (_, Ok(resource)) => resource.get_path().to_string(),
        _ => String::new(),
    };
    let place = if place.is_empty() { place } else { format!(" \"{place}\"") };
    godot_error!("{}{place}: {message}", source.get_class());
}

/// In the editor a node's full path runs through the editor's own controls.
fn path_of(node: &Gd<Node>) -> NodePath {
    let stage = node.get_tree().get_edited_scene_root().and_then(|root| root.get_parent());
    let stage = stage.filter(|stage| stage.is_ancestor_of(node));
    stage.map_or_else(|| node.get_path(), |stage| stage.get_path_to(node))
}

/// Reports each fault once, however many frames it lasts.
#[derive(Default)]
pub struct Reporter {
    said: Vec<String>,
}

impl Reporter {
    /// A fault whose message differs each frame stops here.
    const MOST_MESSAGES: usize = 16;

    pub fn error<T: Inherits<Object>>(&mut self, source: &Gd<T>, message: &str) {
        if self.said.len() < Self::MOST_MESSAGES && !self.said.iter().any(|said| said == message) {
            self.said.push(message.to_owned());
            error(&source.clone().upcast(), message);
        }
    }
}

pub fn not_a_number(property: &str) -> String {
    format!("`{property}` is not a number. Check for a division by zero where it is set.")
}

/// Gives a class that has a `reporter`, and no methods of its own, setters that refuse what is not
/// finite. Mark each property `#[var(set)]`.
macro_rules! finite_setters {
    ($class:ident: $($setter:ident($property:ident: $type:ident)),+ $(,)?) => {
        #[godot_api]
        impl $class {
            $(
                #[func]
                fn $setter(&mut self, $property: $type) {
                    if $property.is_finite() {
                        self.$property = $property;
                    } else {
                        let message = $crate::report::not_a_number(stringify!($property));
                        self.reporter.error(&self.to_gd(), &message);
                    }
                }
            )+
        }
    };
}
pub(crate) use finite_setters;

//! What the two walker nodes have in common.

use clamber_core::walker::WalkerEvent;
use glam::{Affine3A, Vec3};
use godot::classes::Engine;
use godot::obj::WithBaseField;
use godot::prelude::*;

use super::carrier::{Carrier, Placing};
use crate::report::{Reporter, not_a_number};

const RIGID_BODY: &str = "Its parent is a rigid body, which physics moves as well. Switch on the \
    parent's `freeze`, or use a character body.";
const BAD_TRANSFORM: &str = "Its parent's transform has a scale of zero or is not a number. Check \
    where it is set.";
const NO_LAYERS: &str = "Its `collision_mask` is empty, so it will fall through everything. Tick \
    the level's layer.";
const RIVAL: &str = "Another walker moves the same parent. Remove one, or switch off its \
    `enabled`.";

/// What a walker node keeps beside its properties.
#[derive(Default)]
pub struct Shared {
    pub carrier: Carrier,
    reporter: Reporter,
    /// In the editor, the warnings that are on show. `None` in a game.
    shown_warnings: Option<Vec<String>>,
}

/// A walker node. It supplies what differs between 2D and 3D, and gets the rest.
pub trait WalkerNode:
    WithBaseField<Base: Inherits<Node>> + Inherits<Node> + Inherits<Object>
{
    type Body: Inherits<Node>;

    fn shared(&mut self) -> &mut Shared;
    fn is_enabled(&self) -> bool;
    fn layers(&self) -> i64;

    fn is_moved_by_physics(body: &Gd<Self::Body>) -> bool;
    fn global_transform(body: &Gd<Self::Body>) -> Affine3A;
    fn local_transform(body: &Gd<Self::Body>) -> Affine3A;
    fn put(body: &mut Gd<Self::Body>, transform: Affine3A);
    fn put_local(body: &mut Gd<Self::Body>, transform: Affine3A);

    /// Makes queries pass through the body, and gives the corners of its shapes' bounds.
    fn fit(&mut self, body: &Gd<Self::Body>) -> Vec<Vec3>;
    /// Steps the core's walker.
    fn walk(&mut self, body: &Gd<Self::Body>, delta: f32) -> Option<WalkerEvent>;
    fn announce(&mut self, event: Option<WalkerEvent>);

    fn node(&self) -> Gd<Node> {
        self.to_gd().upcast()
    }

    fn enter(&mut self) {
        if Engine::singleton().is_editor_hint() {
            self.shared().shown_warnings = Some(Vec::new());
        }
        self.shared().carrier.forget_body();
    }

    fn tick(&mut self, delta: f32) {
        if self.shared().shown_warnings.is_some() {
            return self.refresh_warnings();
        }
        let event = if self.is_enabled() { self.step(delta) } else { self.shared().carrier.stop() };
        self.announce(event);
    }

    fn step(&mut self, delta: f32) -> Option<WalkerEvent> {
        let mut body = self.body().map_err(|message| self.complain(&message)).ok()?;
        let now =
            Placing { global: Self::global_transform(&body), local: Self::local_transform(&body) };
        let mut carrier = std::mem::take(&mut self.shared().carrier);
        let is_usable = carrier.take_up(now, || self.fit(&body));
        self.shared().carrier = carrier;
        if !is_usable {
            self.complain(BAD_TRANSFORM);
            return None;
        }
        let event = self.walk(&body, delta);
        let transform = self.shared().carrier.transform();
        {
            // The body's script may hear of the move, and call back.
            let _unbound = self.base_mut();
            Self::put(&mut body, transform);
        }
        self.shared().carrier.leave_at(Self::local_transform(&body));
        event
    }

    fn body(&self) -> Result<Gd<Self::Body>, String> {
        match self.node().get_parent().map(Gd::try_cast::<Self::Body>) {
            Some(Ok(body)) if Self::is_moved_by_physics(&body) => Err(RIGID_BODY.into()),
            Some(Ok(body)) => Ok(body),
            _ => Err(format!(
                "It has nothing to move. Put it directly under a {}.",
                Self::Body::class_id()
            )),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let node = self.node();
        let siblings = node.get_parent().map(|parent| parent.get_children()).unwrap_or_default();
        let has_rival = siblings
            .iter_shared()
            .filter(|other| *other != node && other.is_class(&node.get_class()))
            .any(|other| other.get("enabled").booleanize());
        let faults = [(self.layers() == 0, NO_LAYERS), (self.is_enabled() && has_rival, RIVAL)];
        let faults = faults.into_iter().filter(|(is_so, _)| *is_so).map(|(_, text)| text.into());
        self.body().err().into_iter().chain(faults).collect()
    }

    /// Polled, since nothing tells a node that its parent's `freeze` has changed.
    fn refresh_warnings(&mut self) {
        let warnings = Some(self.warnings());
        if self.shared().shown_warnings != warnings {
            self.shared().shown_warnings = warnings;
            self.base_mut().upcast_mut::<Node>().update_configuration_warnings();
        }
    }

    fn accepts(&mut self, name: &str, is_finite: bool) -> bool {
        if !is_finite {
            self.complain(&not_a_number(name));
        }
        is_finite
    }

    fn complain(&mut self, message: &str) {
        let node = self.node();
        self.shared().reporter.error(&node, message);
    }
}

/// Declares the signals and methods that read the same in both nodes, and a setter for each listed
/// property, which refuses what is not a number. A class's own setters follow a semicolon.
macro_rules! shared_api {
    ($class:ident, $vector:ident, $node:ident, $($setter:ident($property:ident: $type:ident)),+ $(; $($own:tt)*)?) => {
        #[godot_api]
        impl $class {
            /// It has taken hold of a surface, at its start or after a fall.
            #[signal]
            fn attached(position: $vector, normal: $vector, collider: Option<Gd<$node>>);

            /// It has jumped off, lost its surface, or been switched off.
            #[signal]
            fn detached();

            /// Whether it is on a surface, and not in the air or switched off.
            #[func]
            fn is_attached(&self) -> bool {
                self.enabled && self.shared.carrier.walker.is_attached()
            }

            /// Reads the body's collision shapes again, after they have changed.
            #[func]
            fn refit(&mut self) {
                self.shared.carrier.forget_body();
            }

            $(
                #[func]
                fn $setter(&mut self, $property: $type) {
                    if self.accepts(stringify!($property), $property.is_finite()) {
                        self.$property = $property;
                    }
                }
            )+

            $($($own)*)?

            #[func]
            fn _get_bool(&self, index: u32) -> bool {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func]
            fn _get_float(&self, index: u32) -> f64 {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func]
            fn _set_setting(&mut self, index: u32, value: Variant) {
                let outcome = self.values.set(index as usize, &value, &Callable::invalid());
                if let Err(message) = outcome {
                    self.complain(&message);
                }
            }
        }
    };
}
pub(super) use shared_api;

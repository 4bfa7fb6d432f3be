//! The node's properties, signals and life cycle.

use std::cell::RefCell;

use clamber_core::snake::dash::{Dash, Show};
use clamber_core::world::Solid;
use glam::Vec3;
use godot::classes::notify::Node3DNotification;
use godot::classes::{CharacterBody3D, Engine, INode3D};
use godot::prelude::*;

use super::DashProfile;
use super::collider::SmallCollider;
use super::look::PortalNodes;
use super::model::Model;
use crate::life::{Life, priority};
use crate::link::NodeLink;
use crate::report::Reporter;
use crate::world::Prober;

/// A short dash as a snake, which follows any passage too narrow to stand in to its end.
///
/// Put it under a [CharacterBody3D], with the snake's model as its child. Call [method dash], and
/// leave the body alone while [method is_dashing] is true.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct SnakeDash {
    /// Off, it stops and refuses to dash.
    #[export]
    #[init(val = true)]
    pub(super) enabled: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// Distance, speed and size. Left empty, the defaults apply.
    #[export]
    pub(super) profile: Option<Gd<DashProfile>>,
    /// The physics layers that stop the snake and make its tunnels.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    pub(super) collision_mask: i64,
    /// Keeps the dash in the plane with this normal. Use (0, 0, 1) for a side-scroller. Zero leaves
    /// it free.
    #[export]
    #[var(set)]
    pub(super) plane_normal: Vector3,
    /// The character's model, which is hidden during a dash. Left empty, nothing is hidden.
    #[export_group(name = "Look")]
    #[export]
    #[var(get, set)]
    character: PhantomVar<Option<Gd<Node3D>>>,
    /// The snake's model, with a [SnakeTail] in it. It is shown and carried during a dash. Left
    /// empty, it is this node's first child.
    #[export]
    #[var(get, set)]
    snake: PhantomVar<Option<Gd<Node3D>>>,
    /// A portal of radius 1 that faces +Z, which is scaled to open and close. Left empty, it is a
    /// glowing lens.
    #[export]
    #[var(set)]
    pub(super) portal_scene: Option<Gd<PackedScene>>,
    /// The colour of the lens, and of the snake's skin where it meets a portal.
    #[export(color_no_alpha)]
    #[init(val = Color::from_rgb(0.65, 0.35, 1.0))]
    pub(super) portal_color: Color,
    /// The way to take at a fork, in world space. Zero goes as straight as it can.
    #[var(set)]
    pub(super) move_direction: Vector3,
    /// Set it while ticks are played again: it then emits no signals.
    #[var]
    pub(super) replaying: bool,

    pub(super) chosen_character: NodeLink,
    pub(super) chosen_snake: NodeLink,
    pub(super) state: Dash,
    pub(super) carried: Option<Carried>,
    /// A direction that was asked for while the physics space was closed.
    pub(super) waiting: Option<Vec3>,
    pub(super) should_stop: bool,
    pub(super) portals: Option<PortalNodes>,
    pub(super) prober: Prober,
    pub(super) model: Option<Model>,
    /// Whether the snake may be another than `model`.
    pub(super) is_model_due: bool,
    pub(super) collider: Option<SmallCollider>,
    pub(super) reporter: Reporter,
    /// In the editor, the warnings that are on show. `None` in a game.
    pub(super) shown_warnings: Option<RefCell<Vec<String>>>,
    base: Base<Node3D>,
}

/// The body of the present dash.
#[derive(Clone)]
pub struct Carried {
    pub body: Gd<CharacterBody3D>,
    pub hull: Solid,
    /// The hull's centre, in the body's space.
    pub center: Vector3,
    /// The body's place under its parent after the last tick, by which a teleport is told.
    pub left_at: Option<Vector3>,
}

impl Life for SnakeDash {
    const PRIORITY: i32 = priority::ABILITY;

    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        if Engine::singleton().is_editor_hint() {
            self.shown_warnings = Some(RefCell::default());
        }
    }

    /// A dash goes on when its body is reparented, and ends when this node is taken from it.
    fn on_exit_tree(&mut self) {
        let parent = self.base().get_parent().map(|parent| parent.instance_id());
        if self.carried.as_ref().map(|it| it.body.instance_id_unchecked()) != parent {
            self.let_go();
        }
    }

    fn on_unparented(&mut self) {
        self.let_go();
    }

    fn on_ready(&mut self) {
        if self.shown_warnings.is_none() {
            self.draw(Show::default(), 1.0, false);
        }
    }

    fn on_physics_process(&mut self, delta: f64) {
        if self.shown_warnings.is_some() {
            self.refresh_warnings();
        } else {
            self.tick(delta as f32);
        }
    }
}

#[godot_api]
impl INode3D for SnakeDash {
    fn on_notification(&mut self, what: Node3DNotification) {
        match what {
            Node3DNotification::CHILD_ORDER_CHANGED => self.is_model_due = true,
            _ => self.live(what),
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        let warnings = self.warnings();
        if let Some(shown) = &self.shown_warnings {
            shown.borrow_mut().clone_from(&warnings);
        }
        warnings.iter().map(GString::from).collect()
    }
}

#[godot_api]
impl SnakeDash {
    /// A dash has begun, from the character's centre.
    #[signal]
    pub(super) fn dash_started(position: Vector3, direction: Vector3);

    /// The snake is going into a passage that has no room to stand.
    #[signal]
    pub(super) fn tunnel_entered(
        position: Vector3,
        direction: Vector3,
        collider: Option<Gd<Node3D>>,
    );

    /// The snake is turning round in a dead end.
    #[signal]
    pub(super) fn turned_back(position: Vector3);

    /// The body is the game's again. [param reason] is one of the [code]END_[/code] constants.
    #[signal]
    pub(super) fn dash_finished(position: Vector3, direction: Vector3, reason: i32);

    #[func]
    fn set_plane_normal(&mut self, normal: Vector3) {
        if self.accepts("plane_normal", normal) {
            self.plane_normal = normal;
        }
    }

    #[func]
    fn set_move_direction(&mut self, direction: Vector3) {
        if self.accepts("move_direction", direction) {
            self.move_direction = direction;
        }
    }

    #[func]
    fn set_portal_scene(&mut self, scene: Option<Gd<PackedScene>>) {
        if scene.as_ref().is_some_and(|scene| !scene.can_instantiate()) {
            return self.complain("`portal_scene` is empty. Choose a saved scene, or clear it.");
        }
        self.portal_scene = scene;
        if let Some(portals) = self.portals.take() {
            portals.free();
        }
    }

    #[func]
    fn get_character(&self) -> Option<Gd<Node3D>> {
        self.chosen_character.get()
    }

    #[func]
    fn set_character(&mut self, node: Option<Gd<Node3D>>) {
        let old = std::mem::replace(&mut self.chosen_character, NodeLink::to(node.clone()));
        if self.collider.is_some() {
            let _unbound = self.base_mut();
            old.get::<Node3D>().iter_mut().for_each(|old| old.show());
            node.into_iter().for_each(|mut new| new.hide());
        }
    }

    #[func]
    fn get_snake(&self) -> Option<Gd<Node3D>> {
        self.chosen_snake.get()
    }

    #[func]
    fn set_snake(&mut self, node: Option<Gd<Node3D>>) {
        let this = self.to_gd().upcast::<Node3D>();
        if node.as_ref().is_some_and(|node| *node == this || node.is_ancestor_of(&this)) {
            return self.complain("`snake` holds this node. Choose the snake's own model.");
        }
        (self.chosen_snake, self.is_model_due) = (NodeLink::to(node), true);
    }
}

//! The `SnakeSegments` node.

mod debug;
mod state;

use clamber_core::motion::Frame;
use clamber_core::snake::{Row, SnakeSettings};
use glam::{Affine3A, Mat3, Vec3};
use godot::classes::notify::Node3DNotification;
use godot::classes::{CollisionObject3D, Engine, INode3D};
use godot::prelude::*;

use super::driver::Driver;
use super::{SnakeProfile, settings_of};
use crate::convert::{self, ToCore, ToEngine};
use crate::life::Life;
use crate::link::NodeLink;
use crate::report::Reporter;
use crate::world::Prober;

const TOO_FEW: &str = "It has no segments to move. Add Node3D children: the head first, and then \
    the body.";
const TOO_MANY: &str = "It has more than 1024 segments, and moves only those. Use fewer, longer \
    ones.";
const BAD_HEAD: &str = "Its own transform or its head's is not finite, or has a scale of zero. Mend \
    whatever sets it; the body waits until then.";

/// Makes its children follow the path that the first of them took.
///
/// Lay the [Node3D] children out in a row, head first, and move the head or this node in the physics
/// tick. Children can be added, removed and reordered while playing.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct SnakeSegments {
    /// Off, it leaves the segments to the game. Switched on, it lays them out behind the head.
    #[export]
    #[init(val = true)]
    enabled: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// How the body follows. Where empty, the defaults apply.
    #[export]
    profile: Option<Gd<SnakeProfile>>,
    /// The layers of the surfaces that the body lies on, and of the walls that narrow its wave.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: i64,
    /// What the built-in head moves: the first child, this node or one above it. Leave it empty to
    /// move the head yourself.
    #[export_group(name = "Built-in Head")]
    #[export]
    #[var(get, set)]
    driven_node: PhantomVar<Option<Gd<Node3D>>>,
    /// Where the built-in head should go, in world space. Shorter than 1 is slower, and zero stops.
    #[var(get, set)]
    move_direction: PhantomVar<Vector3>,
    /// Set it while ticks are played again: it has no signals to hold back, but takes this like the other nodes.
    #[var]
    replaying: bool,

    row: Row,
    segments: Vec<Segment>,
    is_listed: bool,
    is_in_editor: bool,
    driver: Driver,
    prober: Prober,
    reporter: Reporter,
    base: Base<Node3D>,
}

struct Segment {
    node: Gd<Node3D>,
    is_new: bool,
}

#[godot_api]
impl SnakeSegments {
    /// Forgets the path, and lays the body out straight behind the head. Call it after placing the
    /// head somewhere nearby. A longer jump than the profile's `teleport_distance` needs no call.
    #[func]
    fn reset_trail(&mut self) {
        self.row.reset();
    }

    #[func]
    fn get_driven_node(&self) -> Option<Gd<Node3D>> {
        self.driver.node.get()
    }

    #[func]
    fn set_driven_node(&mut self, node: Option<Gd<Node3D>>) {
        self.driver.node = NodeLink::to(node);
        self.refresh_warnings();
    }

    #[func]
    fn get_move_direction(&self) -> Vector3 {
        self.driver.direction()
    }

    #[func]
    fn set_move_direction(&mut self, direction: Vector3) {
        if let Err(message) = self.driver.set_direction(direction) {
            self.complain(message);
        }
    }
}

impl Life for SnakeSegments {
    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        (self.is_in_editor, self.is_listed) = (Engine::singleton().is_editor_hint(), false);
    }

    fn on_physics_process(&mut self, delta: f64) {
        if let Err(message) = self.tick(delta as f32) {
            self.complain(message);
        }
    }
}

#[godot_api]
impl INode3D for SnakeSegments {
    fn on_notification(&mut self, what: Node3DNotification) {
        match what {
            Node3DNotification::CHILD_ORDER_CHANGED => {
                self.is_listed = false;
                self.refresh_warnings();
            }
            // Before a script can move the head, which would spoil the layout.
            Node3DNotification::POST_ENTER_TREE if !self.is_in_editor => self.list_segments(),
            _ => self.live(what),
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        let children = self.children();
        let driven = children.first().and_then(|head| self.driver.driven(head).err());
        let counts =
            [(children.len() < 2, TOO_FEW), (children.len() > Row::MOST_SEGMENTS, TOO_MANY)];
        let counts = counts.into_iter().filter_map(|(is_so, text)| is_so.then_some(text));
        counts.chain(driven).map(GString::from).collect()
    }
}

impl SnakeSegments {
    fn tick(&mut self, delta: f32) -> Result<(), &'static str> {
        if self.is_in_editor || !self.enabled {
            self.row.reset();
            return Ok(());
        }
        if !self.is_listed {
            self.list_segments();
        }
        let Some(head) = self.segments.first().map(|it| it.node.clone()) else { return Ok(()) };
        let settings = settings_of(self.profile.as_ref());
        let scale = convert::bone_transform(self.base().get_global_transform()).scale.abs();
        let driven = self.drive(&head, scale, &settings, delta);
        if !self.is_listed {
            // The game has changed the children on hearing of that move.
            return driven;
        }
        let placement = head.get_global_transform().core();
        let world = self.prober.world(&head, self.collision_mask);
        let frame = Frame::from_affine(&placement);
        if !placement.matrix3.inverse().is_finite()
            || !self.row.step(frame, scale, &settings, &world, delta)
        {
            return Err(BAD_HEAD);
        }
        self.place_followers();
        driven
    }

    fn drive(
        &mut self,
        leader: &Gd<Node3D>,
        scale: f32,
        settings: &SnakeSettings,
        delta: f32,
    ) -> Result<(), &'static str> {
        let Some(node) = self.driver.driven(leader)? else { return Ok(()) };
        let frame = convert::frame(leader.get_global_transform());
        let head = self.row.head(frame, scale, settings);
        if let Some(step) = head.and_then(|head| self.driver.steer(node, &head, settings, delta)) {
            let _unbound = self.base_mut();
            step.make();
        }
        Ok(())
    }

    fn place_followers(&mut self) {
        // A segment's script may hear of its move, and call back.
        let (row, mut segments) =
            (std::mem::take(&mut self.row), std::mem::take(&mut self.segments));
        let unbound = self.base_mut();
        for (Segment { node, is_new }, frame) in segments.iter_mut().skip(1).zip(row.followers()) {
            if !node.is_instance_valid() || !node.is_inside_tree() {
                continue;
            }
            // Each keeps its own scale, which the game may animate.
            let axes = Mat3::from(node.get_global_transform().core().matrix3);
            let sizes = Vec3::from([axes.x_axis, axes.y_axis, axes.z_axis].map(rounded_length));
            let scale = sizes.with_x(sizes.x.copysign(axes.determinant()));
            let to =
                Affine3A::from_scale_rotation_translation(scale, frame.rotation, frame.position);
            if to.is_finite() {
                node.set_global_transform(to.engine());
            }
            if (std::mem::take(is_new) || row.has_jumped()) && node.is_instance_valid() {
                node.reset_physics_interpolation();
            }
        }
        drop(unbound);
        (self.row, self.segments) = (row, segments);
    }

    fn children(&self) -> Vec<Gd<Node3D>> {
        self.base().get_children().iter_shared().filter_map(|it| it.try_cast().ok()).collect()
    }

    fn list_segments(&mut self) {
        let children = self.children();
        if children.len() > Row::MOST_SEGMENTS {
            self.complain(TOO_MANY);
        }
        let member = |node: &Gd<Node3D>| {
            (node.instance_id().to_i64() as u64, convert::frame(node.get_transform()))
        };
        self.row.set_segments(&children.iter().map(member).collect::<Vec<_>>());
        let old = std::mem::take(&mut self.segments);
        self.segments.extend(children.into_iter().map(|node| {
            let id = node.instance_id();
            let is_new = old.iter().all(|it| it.is_new || it.node.instance_id_unchecked() != id);
            Segment { node, is_new }
        }));
        self.is_listed = true;
        self.ignore_own_bodies();
    }

    /// The segments' bodies, and one that carries them all, unless that is a platform.
    fn ignore_own_bodies(&mut self) {
        let parts = self.base().find_children_ex("*").type_("PhysicsBody3D").owned(false).done();
        let carrier = std::iter::successors(self.base().get_parent(), |node| node.get_parent())
            .find(|node| node.is_class("PhysicsBody3D"))
            .filter(|body| !body.is_class("StaticBody3D"));
        let bodies = parts.iter_shared().chain(carrier).map(Gd::try_cast::<CollisionObject3D>);
        self.prober.ignore(&bodies.flatten().map(|body| body.get_rid()).collect());
    }

    fn refresh_warnings(&mut self) {
        if self.is_in_editor {
            self.base_mut().update_configuration_warnings();
        }
    }

    fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }
}

/// To five digits. Read and written back in each tick, an exact one would creep by 1% an hour.
fn rounded_length(axis: Vec3) -> f32 {
    f32::from_bits(axis.length().to_bits().saturating_add(0x40) & !0x7f)
}

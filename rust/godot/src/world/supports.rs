//! Nodes as supports.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use clamber_core::motion::Frame;
use clamber_core::world::{SupportId, Supports};
use godot::classes::physics_server_3d::BodyState;
use godot::classes::{PhysicsServer3D, StaticBody3D};
use godot::prelude::*;

use super::switch::Switch;
use crate::convert;

/// Enough for all that a crowd touches.
const FOUND_SLOTS: usize = 2039;

/// What is known of a support from earlier ticks.
struct Found {
    node: Gd<Node3D>,
    is_static_body: bool,
    switch: Switch,
    /// Its transform when last read, and the rigid part of that.
    transform: Transform3D,
    frame: Frame,
    /// Whether its collision has been seen to stand there too.
    is_settled: bool,
}

thread_local! {
    /// The nodes last looked up. A look-up compares class names, which costs more than all that is
    /// then asked of the node. A destructor here would keep the library from being unloaded.
    static FOUND: RefCell<ManuallyDrop<Vec<Option<Found>>>> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

pub fn support_id<T: Inherits<Node3D>>(node: &Gd<T>) -> SupportId {
    SupportId(node.instance_id().to_i64() as u64)
}

/// `None` for the world itself and for a freed node. `read` must not run the game's code.
fn with_found<T>(support: SupportId, read: impl FnOnce(&mut Found) -> T) -> Option<T> {
    let id = InstanceId::try_from_i64(support.0 as i64)?;
    FOUND.with_borrow_mut(|found| {
        if found.is_empty() {
            found.resize_with(FOUND_SLOTS, || None);
        }
        // An id's low 24 bits are its place in the engine's table, so these seldom collide.
        let slot = &mut found[(support.0 & 0xff_ffff) as usize % FOUND_SLOTS];
        if slot.as_ref().is_none_or(|found| found.node.instance_id_unchecked() != id) {
            *slot = Gd::<Node3D>::try_from_instance_id(id).ok().map(|node| Found {
                is_static_body: node.clone().try_cast::<StaticBody3D>().is_ok(),
                switch: Switch::of(&node),
                node,
                transform: Transform3D::IDENTITY,
                frame: Frame::IDENTITY,
                is_settled: false,
            });
        }
        slot.as_mut().filter(|found| found.node.is_instance_valid()).map(read)
    })
}

/// `None` for the world itself and for a freed node.
pub fn support_node(support: SupportId) -> Option<Gd<Node3D>> {
    with_found(support, |found| found.node.clone())
}

pub fn is_static_body(support: SupportId) -> bool {
    with_found(support, |found| found.is_static_body).unwrap_or(false)
}

/// Whether its collision is known to be where its frame was last read.
pub(super) fn is_settled(support: SupportId) -> bool {
    with_found(support, |found| found.is_settled).unwrap_or(true)
}

/// Where its physics `body` stands, unless that is where its `node` does. A static body that is
/// seen there has settled, and stays so until its node moves.
pub(super) fn frame_apart(support: SupportId, body: Rid, node: Frame) -> Option<Frame> {
    let state = PhysicsServer3D::singleton().body_get_state(body, BodyState::TRANSFORM);
    let body = convert::frame(state.try_to().ok()?);
    let is_there = body.position.abs_diff_eq(node.position, 1e-4)
        && body.rotation.dot(node.rotation).abs() > 1.0 - 2e-7;
    if is_there {
        with_found(support, |found| found.is_settled = found.is_static_body);
    }
    (!is_there).then_some(body)
}

/// Where nodes are at one moment. Each is read from the engine once, so make a new one for each
/// tick or frame.
pub struct SceneSupports {
    interpolated: bool,
    known: Recent<Option<Frame>>,
    switched_off: Recent<bool>,
}

impl SceneSupports {
    /// As the physics tick sees them.
    pub fn ticked() -> Self {
        Self { interpolated: false, known: Recent::default(), switched_off: Recent::default() }
    }

    /// As they are drawn, physics interpolation included.
    pub fn drawn() -> Self {
        Self { interpolated: true, ..Self::ticked() }
    }

    /// Whether every support that has been asked for still stands where it did then.
    pub fn stand_still(&self) -> bool {
        let known = self.known.slots.borrow();
        let stands = |&(support, frame): &(SupportId, Option<Frame>)| {
            with_found(support, |found| self.read(found)).flatten() == frame
        };
        // A full list may have lost some.
        known.last().is_some_and(Option::is_none) && known.iter().flatten().all(stands)
    }

    fn read(&self, found: &mut Found) -> Option<Frame> {
        if !found.node.is_inside_tree() {
            return None;
        }
        let transform = if self.interpolated {
            found.node.get_global_transform_interpolated()
        } else {
            found.node.get_global_transform()
        };
        if transform != found.transform {
            (found.transform, found.frame) = (transform, convert::frame(transform));
            found.is_settled = false;
        }
        Some(found.frame).filter(Frame::is_finite)
    }
}

impl Supports for SceneSupports {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        if support == SupportId::WORLD {
            return Some(Frame::IDENTITY);
        }
        self.known.get_or(support, || with_found(support, |found| self.read(found))?)
    }

    fn is_switched_off(&self, support: SupportId) -> bool {
        self.switched_off
            .get_or(support, || with_found(support, |found| found.switch.is_off()).unwrap_or(false))
    }
}

/// Remembers a value for the last few supports, without allocating.
#[derive(Default)]
pub(super) struct Recent<T> {
    slots: RefCell<[Option<(SupportId, T)>; 8]>,
}

impl<T: Copy> Recent<T> {
    pub fn get_or(&self, support: SupportId, read: impl FnOnce() -> T) -> T {
        if let Some((_, value)) =
            self.slots.borrow().iter().flatten().find(|(id, _)| *id == support)
        {
            return *value;
        }
        let value = read();
        let mut slots = self.slots.borrow_mut();
        slots.rotate_right(1);
        slots[0] = Some((support, value));
        value
    }
}

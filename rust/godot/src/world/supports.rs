//! Nodes as supports.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use clamber_core::motion::Frame;
use clamber_core::world::{SupportId, Supports};
use godot::prelude::*;

use crate::convert;

const FOUND_SLOTS: usize = 61;

thread_local! {
    /// The nodes last looked up. A look-up compares class names, which costs more than all that is
    /// then asked of the node. A destructor here would keep the library from being unloaded.
    static FOUND: RefCell<ManuallyDrop<[Option<Gd<Node3D>>; FOUND_SLOTS]>> =
        const { RefCell::new(ManuallyDrop::new([const { None }; FOUND_SLOTS])) };
}

pub fn support_id<T: Inherits<Node3D>>(node: &Gd<T>) -> SupportId {
    SupportId(node.instance_id().to_i64() as u64)
}

/// `None` for the world itself and for a freed node.
pub fn support_node(support: SupportId) -> Option<Gd<Node3D>> {
    let id = InstanceId::try_from_i64(support.0 as i64)?;
    FOUND.with_borrow_mut(|found| {
        let slot = &mut found[support.0 as usize % FOUND_SLOTS];
        if slot.as_ref().is_none_or(|node| node.instance_id_unchecked() != id) {
            *slot = Gd::try_from_instance_id(id).ok();
        }
        slot.as_ref().filter(|node| node.is_instance_valid()).cloned()
    })
}

/// Where nodes are at one moment. Each is read from the engine once, so make a new one for each
/// tick or frame.
pub struct SceneSupports {
    interpolated: bool,
    known: Recent<Option<Frame>>,
}

impl SceneSupports {
    /// As the physics tick sees them.
    pub fn ticked() -> Self {
        Self { interpolated: false, known: Recent::default() }
    }

    /// As they are drawn, physics interpolation included.
    pub fn drawn() -> Self {
        Self { interpolated: true, known: Recent::default() }
    }
}

impl Supports for SceneSupports {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        if support == SupportId::WORLD {
            return Some(Frame::IDENTITY);
        }
        self.known.get_or(support, || {
            let mut node = support_node(support).filter(|node| node.is_inside_tree())?;
            let transform = if self.interpolated {
                node.get_global_transform_interpolated()
            } else {
                node.get_global_transform()
            };
            Some(convert::frame(transform)).filter(Frame::is_finite)
        })
    }
}

/// Remembers a value for the last few supports, without allocating.
#[derive(Default)]
pub(super) struct Recent<T> {
    slots: RefCell<[Option<(SupportId, T)>; 6]>,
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

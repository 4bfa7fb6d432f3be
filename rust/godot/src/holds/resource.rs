//! Baked holds as a resource.

use std::sync::Arc;

use clamber_core::holds::{self, FormatError};
use godot::prelude::*;

/// The holds that a [HoldBaker] found. Save it with the scene or in a file of its own, and the
/// game starts without baking. Any number of instances of a prop can share one.
#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct HoldSet {
    /// The holds in their stored form, which is versioned and checksummed.
    #[var(get, set, usage_flags = [STORAGE])]
    data: PhantomVar<PackedByteArray>,
    set: Arc<holds::HoldSet>,
    /// Bytes that could not be read. They are kept, so that saving again loses nothing.
    unread: Option<(PackedByteArray, FormatError)>,
    base: Base<Resource>,
}

#[godot_api]
impl HoldSet {
    /// How many holds it has.
    #[func]
    pub fn get_hold_count(&self) -> i64 {
        self.set.len() as i64
    }

    /// How many ledges its holds form. A ledge runs on round corners and across pieces.
    #[func]
    fn get_ledge_count(&self) -> i64 {
        self.set.ledges().len() as i64
    }

    /// Why [member data] could not be read, or an empty string if it could.
    #[func]
    pub fn get_last_error(&self) -> GString {
        self.unread.as_ref().map_or_else(GString::new, |(_, why)| GString::from(&why.to_string()))
    }

    #[func]
    fn get_data(&self) -> PackedByteArray {
        match &self.unread {
            Some((bytes, _)) => bytes.clone(),
            None if self.set.parts().is_empty() => PackedByteArray::new(),
            None => self.set.to_bytes().into(),
        }
    }

    #[func]
    fn set_data(&mut self, bytes: PackedByteArray) {
        let read = match bytes.as_slice() {
            [] => Ok(holds::HoldSet::default()),
            bytes => holds::HoldSet::from_bytes(bytes),
        };
        self.unread = read.as_ref().err().map(|&why| (bytes, why));
        self.set = Arc::new(read.unwrap_or_default());
        self.base_mut().emit_changed();
    }
}

impl HoldSet {
    pub fn wrap(set: holds::HoldSet) -> Gd<Self> {
        let mut resource = Self::new_gd();
        resource.bind_mut().set = Arc::new(set);
        resource
    }

    pub fn shared(&self) -> Arc<holds::HoldSet> {
        self.set.clone()
    }
}

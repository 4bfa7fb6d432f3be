//! Ids that mean the same in two copies of a scene.
//!
//! An id is good for one run of one scene. While a state is written, each becomes an index into a
//! table of names, and while it is read, each index becomes the id that its name has now. At any
//! other time an id is serialised as it is. Zero, the id of nothing, is always zero.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Id {
    Node(u64),
    HoldSet(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Name {
    /// It was freed before the save.
    Gone,
    Node(String),
    /// Its baker, and what that baked, since another bake numbers its holds differently.
    HoldSet {
        baker: String,
        fingerprint: u64,
    },
}

/// The scene round the node that saves or loads.
pub trait Scene {
    fn name(&mut self, id: Id) -> Name;

    /// `None` where it has no such thing.
    fn find(&mut self, name: &Name) -> Option<u64>;
}

enum Table {
    Closed,
    Writing(Vec<Id>),
    Reading(Vec<u64>),
}

thread_local! {
    /// A destructor here would keep the library from being unloaded.
    static TABLE: RefCell<ManuallyDrop<Table>> =
        const { RefCell::new(ManuallyDrop::new(Table::Closed)) };
}

fn swap(table: Table) -> Table {
    ManuallyDrop::into_inner(TABLE.replace(ManuallyDrop::new(table)))
}

/// Gives the ids that `write` met, in the order of their indices.
pub(super) fn collecting<T>(write: impl FnOnce() -> T) -> (T, Vec<Id>) {
    swap(Table::Writing(Vec::new()));
    let written = write();
    match swap(Table::Closed) {
        Table::Writing(ids) => (written, ids),
        Table::Closed | Table::Reading(_) => (written, Vec::new()),
    }
}

pub(super) fn resolving<T>(ids: Vec<u64>, read: impl FnOnce() -> T) -> T {
    swap(Table::Reading(ids));
    let value = read();
    swap(Table::Closed);
    value
}

/// An id for what is gone. Each index gets its own, since a trail remembers where each of its
/// supports last stood. To Godot it is its first slot, in a generation that never comes.
pub(super) fn stand_in(index: usize) -> u64 {
    ((1 << 39) - 1 - index as u64) << 24
}

fn write<S: Serializer>(raw: u64, id: Id, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_u64(TABLE.with_borrow_mut(|table| match &mut **table {
        Table::Writing(ids) if raw != 0 => {
            let index = ids.iter().position(|&known| known == id).unwrap_or(ids.len());
            ids.extend((index == ids.len()).then_some(id));
            index as u64 + 1
        }
        _ => raw,
    }))
}

fn read<'de, D: Deserializer<'de>>(from: D) -> Result<u64, D::Error> {
    let raw = u64::deserialize(from)?;
    let id = TABLE.with_borrow(|table| match &**table {
        Table::Reading(ids) if raw != 0 => ids.get(usize::try_from(raw - 1).ok()?).copied(),
        _ => Some(raw),
    });
    id.ok_or_else(|| D::Error::custom("an id has no name"))
}

/// For `#[serde(with)]` on a node's id.
pub(crate) mod node {
    use super::{Deserializer, Id, Serializer};

    pub fn serialize<S: Serializer>(id: &u64, out: S) -> Result<S::Ok, S::Error> {
        super::write(*id, Id::Node(*id), out)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<u64, D::Error> {
        super::read(from)
    }
}

/// For `#[serde(with)]` on a hold set's id.
pub(crate) mod hold_set {
    pub use super::node::deserialize;
    use super::{Id, Serializer};

    pub fn serialize<S: Serializer>(id: &u64, out: S) -> Result<S::Ok, S::Error> {
        super::write(*id, Id::HoldSet(*id), out)
    }
}

//! The header, the table of names and the state.

use std::fmt;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::ids::{self, Name, Scene};
use super::sense::{LARGEST_NUMBER, makes_sense};

const MAGIC: [u8; 4] = *b"CLST";
/// Raise it whenever a released saved type changes, and convert the old one.
pub const VERSION: u32 = 2;
pub const MOST_BYTES: usize = 4 << 20;
const MOST_NAMES: usize = 4096;

/// Which node a state is of. Only append.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Climber,
    Walker3D,
    Walker2D,
    Legs,
    Tail,
    Segments,
    Aim,
    Tentacle,
    Dash,
    Ragdoll,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateError {
    Damaged,
    OtherVersion(u32),
    OtherKind,
    TooLarge,
}

impl fmt::Display for StateError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Damaged => {
                write!(out, "The state is damaged. Pass the bytes that `save_state` gave, whole.")
            }
            Self::OtherVersion(version) => write!(
                out,
                "The state is in format {version}, and this Clamber reads up to format {VERSION}. \
                 Update Clamber."
            ),
            Self::OtherKind => write!(
                out,
                "The state is another kind of node's. Load it into the kind that saved it."
            ),
            Self::TooLarge => write!(
                out,
                "A state may have {MOST_BYTES} bytes, name {MOST_NAMES} nodes and hold numbers up \
                 to {LARGEST_NUMBER:e}. Check the positions, speeds and input that the game sets, \
                 or use a smaller creature."
            ),
        }
    }
}

impl std::error::Error for StateError {}

/// Equal states in like scenes give equal bytes.
pub fn write(
    kind: Kind,
    state: &impl Serialize,
    scene: &mut impl Scene,
) -> Result<Vec<u8>, StateError> {
    if !makes_sense(state) {
        return Err(StateError::TooLarge);
    }
    let (state, ids) = ids::collecting(|| postcard::to_stdvec(state));
    let names: Vec<_> = ids.into_iter().map(|id| scene.name(id)).collect();
    let parts = postcard::to_stdvec(&names).ok().zip(state.ok());
    let (table, state) = parts.filter(|_| names.len() <= MOST_NAMES).ok_or(StateError::TooLarge)?;
    let bytes = seal(&[&VERSION.to_le_bytes()[..], &[kind as u8], &table, &state].concat());
    if bytes.len() > MOST_BYTES { Err(StateError::TooLarge) } else { Ok(bytes) }
}

pub(super) fn seal(body: &[u8]) -> Vec<u8> {
    [&MAGIC, &crc32fast::hash(body).to_le_bytes(), body].concat()
}

/// A name that `scene` lacks gets an id that nothing has, as if it had been freed.
pub fn read<T: Serialize + DeserializeOwned>(
    kind: Kind,
    bytes: &[u8],
    scene: &mut impl Scene,
) -> Result<T, StateError> {
    let (version, found, body) = open(bytes).ok_or(StateError::Damaged)?;
    if version > VERSION {
        return Err(StateError::OtherVersion(version));
    }
    if found != kind as u8 {
        return Err(StateError::OtherKind);
    }
    contents(body, scene).filter(makes_sense).ok_or(StateError::Damaged)
}

/// [`read`], for a node whose state was a `V1` in version 1.
pub fn read_or_convert<T, V1>(
    kind: Kind,
    bytes: &[u8],
    scene: &mut impl Scene,
) -> Result<T, StateError>
where
    T: Serialize + DeserializeOwned,
    V1: Serialize + DeserializeOwned + Into<T>,
{
    match open(bytes) {
        Some((1, ..)) => Some(read::<V1>(kind, bytes, scene)?.into())
            .filter(makes_sense)
            .ok_or(StateError::Damaged),
        _ => read(kind, bytes, scene),
    }
}

/// The version, the kind and the rest.
fn open(bytes: &[u8]) -> Option<(u32, u8, &[u8])> {
    let rest = bytes.strip_prefix(&MAGIC).filter(|_| bytes.len() <= MOST_BYTES)?;
    let (sum, rest) = rest.split_first_chunk()?;
    let (version, after) = rest.split_first_chunk()?;
    let (&kind, body) = after.split_first()?;
    let is_whole = u32::from_le_bytes(*sum) == crc32fast::hash(rest);
    let version = u32::from_le_bytes(*version);
    (is_whole && version > 0).then_some((version, kind, body))
}

fn contents<T: DeserializeOwned>(body: &[u8], scene: &mut impl Scene) -> Option<T> {
    let (count, _) = postcard::take_from_bytes::<usize>(body).ok()?;
    if count > MOST_NAMES {
        return None;
    }
    let (names, rest) = postcard::take_from_bytes::<Vec<Name>>(body).ok()?;
    let id_of = |(index, name)| scene.find(name).unwrap_or_else(|| ids::stand_in(index));
    let ids = names.iter().enumerate().map(id_of).collect();
    let (state, rest) = ids::resolving(ids, || postcard::take_from_bytes(rest)).ok()?;
    rest.is_empty().then_some(state)
}

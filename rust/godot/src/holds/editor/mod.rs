//! What the editor shows of a baker.

use godot::prelude::*;

use super::HoldBaker;

/// The baker's configuration warnings. It is bound while this runs.
pub(super) fn warnings(baker: &HoldBaker) -> PackedStringArray {
    baker.fault().iter().map(GString::from).collect()
}

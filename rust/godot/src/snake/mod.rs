//! The snake nodes.

//! Procedural legs.

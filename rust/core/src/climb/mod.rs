//! Climbing.

//! The leg modifier.

//! The motion bar, for scripts.

//! The motion bar.

//! The climbing node.

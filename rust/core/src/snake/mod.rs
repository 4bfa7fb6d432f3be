//! Bodies that follow their head.

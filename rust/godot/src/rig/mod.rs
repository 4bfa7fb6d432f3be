//! Reading and writing skeletons.

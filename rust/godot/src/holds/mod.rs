//! The nodes and resources of baking.

mod grappling;
mod meshes;

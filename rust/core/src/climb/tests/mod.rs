//! Whole climbs against parry, measured on the solved bones.

mod between;
mod cramped;
mod leaps;
mod ledges;
mod levels;
mod mantles;
mod moves;
mod riding;
mod routes;
mod soak;
mod walls;
mod yard;

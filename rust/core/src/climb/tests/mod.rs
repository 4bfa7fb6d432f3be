//! Whole climbs against parry, measured on the solved bones.

mod between;
mod cramped;
mod feel;
mod fixture;
mod gravity;
mod leaps;
mod ledges;
mod levels;
mod likeness;
mod mantles;
mod moves;
mod poise;
mod riding;
mod routes;
mod saving;
mod scripts;
mod soak;
mod walls;

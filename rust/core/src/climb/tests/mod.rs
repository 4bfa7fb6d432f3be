//! Whole climbs against parry, measured on the solved bones.

mod ledges;
mod levels;
mod yard;

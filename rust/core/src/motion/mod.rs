//! Springs, easing, curves and the small geometry that every feature shares.

mod clock;
mod curve;
pub mod ease;
mod frame;
mod least;
mod spline;
mod spring;

pub use clock::Clock;
pub use curve::{Curve, CurvePoint};
pub use frame::{
    Frame, GOLDEN_ANGLE, aim, direction_or, flatten, rotation_vector, turn_between, turn_toward,
    twist_angle, upright,
};
pub use least::least;
pub use spline::Spline;
pub use spring::{Spring, SpringTuning};

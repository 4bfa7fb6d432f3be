//! A place that rides its support.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::{SupportId, Supports};
use crate::motion::Frame;

/// A support, and a frame in that support's own space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Anchor {
    pub support: SupportId,
    pub local: Frame,
}

impl Anchor {
    /// Pins a world-space frame to `support`, or to the world where that is gone.
    pub fn pin(supports: &(impl Supports + ?Sized), support: SupportId, frame: Frame) -> Self {
        match supports.frame_of(support) {
            Some(base) => Self { support, local: base.local(frame) },
            None => {
                let world = supports.frame_of(SupportId::WORLD).filter(|it| *it != Frame::IDENTITY);
                Self::fixed(world.map_or(frame, |world| world.local(frame)))
            }
        }
    }

    pub fn fixed(frame: Frame) -> Self {
        Self { support: SupportId::WORLD, local: frame }
    }

    /// Where it is now, in world space; `None` once its support is gone.
    pub fn frame(&self, supports: &(impl Supports + ?Sized)) -> Option<Frame> {
        Some(supports.frame_of(self.support)? * self.local)
    }

    pub fn position(&self, supports: &(impl Supports + ?Sized)) -> Option<Vec3> {
        Some(supports.frame_of(self.support)?.point(self.local.position))
    }
}

#[cfg(test)]
mod tests {
    use glam::Quat;

    use super::*;
    use crate::world::ParryWorld;

    #[test]
    fn an_anchor_rides_its_support_until_that_is_gone() {
        let mut world = ParryWorld::default();
        let lift = world.add_box(Vec3::Y, Vec3::ONE);
        let anchor = Anchor::pin(&world, lift, Frame::at(Vec3::new(1.0, 1.0, 0.0)));
        world.place(lift, Frame::new(Vec3::Y * 5.0, Quat::from_rotation_y(90_f32.to_radians())));
        assert!(anchor.position(&world).unwrap().abs_diff_eq(Vec3::new(0.0, 5.0, -1.0), 1e-5));
        world.remove(lift);
        assert_eq!(anchor.frame(&world), None);
    }
}

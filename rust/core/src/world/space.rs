//! The level as seen from another space.

use glam::Vec3;

use super::{Hit, Solid, SupportId, Supports, World};
use crate::motion::Frame;

/// Takes questions in `space`, and answers in it. A feature that runs in such a space can take +Y
/// as up under any gravity.
pub struct InSpace<'a, T: ?Sized> {
    pub inner: &'a T,
    /// In world space.
    pub space: Frame,
}

impl<T: Supports + ?Sized> Supports for InSpace<'_, T> {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        self.inner.frame_of(support).map(|frame| self.space.local(frame))
    }

    fn is_switched_off(&self, support: SupportId) -> bool {
        self.inner.is_switched_off(support)
    }
}

impl<T: World + ?Sized> World for InSpace<'_, T> {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        let Hit { point, normal, support } =
            self.inner.ray(self.space.point(from), self.space.point(to))?;
        let normal = self.space.rotation.inverse() * normal;
        Some(Hit { point: self.space.local_point(point), normal, support })
    }

    fn sweep(&self, solid: Solid, from: Frame, motion: Vec3) -> f32 {
        self.inner.sweep(solid, self.space * from, self.space.rotation * motion)
    }

    fn overlaps(&self, solid: Solid, at: Frame) -> bool {
        self.inner.overlaps(solid, self.space * at)
    }
}

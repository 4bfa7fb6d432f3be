//! Solves a modifier's pose only in the frames that need it.
//!
//! The engine undoes a modifier's writes after each frame, but leaves the skin as it is when nobody
//! writes a bone. So a skipped frame writes nothing, or repeats the last pose if there is company.

use std::sync::atomic::AtomicU32;

use clamber_core::detail::Cadence;
use godot::classes::{Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use super::users::SkeletonUsers;
use crate::rig::{BoneWrite, BoneWriter};
use crate::world::SceneSupports;

/// A pose that has come out the same over this many ticks will stay so until something changes.
const SETTLING_TICKS: u8 = 6;

/// What a pose is solved from, and written with.
pub struct Posing<'a> {
    pub writer: BoneWriter<'a>,
    /// The skeleton as it is drawn.
    pub placement: Transform3D,
    pub supports: &'a SceneSupports,
}

pub struct Pacer {
    skeleton: Gd<Skeleton3D>,
    modifier: Gd<SkeletonModifier3D>,
    cadence: Cadence,
    /// Made when first needed, since it costs each frame of a clip a signal.
    users: Option<SkeletonUsers>,
    /// The last pose, where `is_kept`, and the one before.
    strokes: [Vec<(i32, BoneWrite)>; 2],
    is_kept: bool,
    /// What the last pose was solved from.
    placement: Transform3D,
    supports: SceneSupports,
    influence: f32,
    ticks_unchanged: u8,
    is_at_rest: bool,
}

impl Pacer {
    pub fn new(skeleton: Gd<Skeleton3D>, modifier: Gd<SkeletonModifier3D>) -> Self {
        static SEATS: AtomicU32 = AtomicU32::new(0);
        Self {
            skeleton,
            modifier,
            cadence: super::next_cadence(&SEATS),
            users: None,
            strokes: Default::default(),
            is_kept: false,
            placement: Transform3D::IDENTITY,
            supports: SceneSupports::drawn(),
            influence: 1.0,
            ticks_unchanged: 0,
            is_at_rest: false,
        }
    }

    /// Call it in each tick. One that `is_calm` has changed nothing that the pose is solved from,
    /// or else goes on changing it in every tick.
    pub fn tick(&mut self, is_calm: bool) {
        self.ticks_unchanged = self.ticks_unchanged.saturating_add(1);
        if !is_calm {
            self.stir();
        }
    }

    /// Ends a rest.
    pub fn stir(&mut self) {
        (self.ticks_unchanged, self.is_at_rest) = (0, false);
    }

    /// Makes the next frame solve, whatever its period.
    pub fn forget(&mut self) {
        self.is_kept = false;
        self.stir();
    }

    /// Solves one frame in `period`, and none while at rest. The skeleton must still stand.
    pub fn pose(&mut self, period: u32, solve: impl FnOnce(Posing)) {
        let is_due = self.cadence.is_due(period) || !self.is_kept;
        let has_company = self.users.as_mut().is_some_and(SkeletonUsers::has_written);
        if has_company {
            self.stir();
        }
        if !is_due {
            return self.repeat(has_company);
        }
        let placement = self.skeleton.get_global_transform_interpolated();
        if std::mem::replace(&mut self.placement, placement) != placement {
            self.stir();
        }
        if self.is_at_rest && self.supports.stand_still() {
            return self.repeat(has_company);
        }
        let keeps = period > 1 || self.ticks_unchanged > 0;
        if keeps && self.users.is_none() {
            self.users = Some(SkeletonUsers::new(self.skeleton.clone(), self.modifier.clone()));
        }
        self.strokes.swap(0, 1);
        self.strokes[0].clear();
        self.supports = SceneSupports::drawn();
        let writer =
            BoneWriter::new(&mut self.skeleton).keeping(keeps.then_some(&mut self.strokes[0]));
        solve(Posing { writer, placement, supports: &self.supports });
        if !std::mem::replace(&mut self.is_kept, keeps) {
            self.ticks_unchanged = self.ticks_unchanged.min(1);
        } else if self.strokes[0] != self.strokes[1] {
            self.stir();
        }
        self.is_at_rest = self.ticks_unchanged >= SETTLING_TICKS;
    }

    fn repeat(&mut self, has_company: bool) {
        let Some(users) = &self.users else { return };
        let influence = self.modifier.get_influence();
        let is_faded = std::mem::replace(&mut self.influence, influence) != influence;
        if has_company || is_faded || users.is_reading() {
            let mut writer = BoneWriter::new(&mut self.skeleton);
            self.strokes[0].iter().for_each(|&(bone, stroke)| writer.write(bone, stroke));
        }
    }
}

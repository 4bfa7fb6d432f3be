//! Target matching: bends any clip's root motion so that a part of the figure meets a target.

use glam::{Quat, Vec2, Vec3};

use crate::motion::ease::smoothstep;
use crate::motion::{Frame, twist_angle};

/// It looks afresh at each tick, so gravity, a blocked step or a moved target are all made up for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TargetMatch {
    /// Where the part should be at the window's end. If it `turns`, the figure then faces -Z.
    pub target: Frame,
    pub turns: bool,
    /// In the clip's progress from 0 to 1.
    window: Vec2,
    /// The last progress seen, once the clip plays.
    progress: Option<f32>,
}

/// What to add to the body's own motion at this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Correction {
    pub shift: Vec3,
    /// About the figure's up, through the figure's origin.
    pub turn: Quat,
    pub is_last: bool,
}

impl TargetMatch {
    /// `None` unless the target is finite and the window runs forward within the clip.
    pub fn new(target: Frame, turns: bool, window: Vec2) -> Option<Self> {
        let is_sound =
            target.is_finite() && 0.0 <= window.x && window.x < window.y && window.y <= 1.0;
        is_sound.then_some(Self { target, turns, window, progress: None })
    }

    pub fn window(&self) -> Vec2 {
        self.window
    }

    pub fn has_begun(&self) -> bool {
        self.progress.is_some()
    }

    /// Takes the progress that the player reports. A loop that has wrapped counts as at the
    /// window's end, and a clip that is past the window when first seen as not playing yet.
    pub fn follow(&self, progress: f32) -> Option<f32> {
        match self.progress {
            None => (progress < self.window.y).then_some(progress),
            Some(last) if progress < last - 0.5 => Some(self.window.y),
            Some(_) => Some(progress.min(self.window.y)),
        }
    }

    /// `origin` is the figure's now. `landing` is where the part would be at the window's end if
    /// nothing more were corrected, with the figure's rotation at that time.
    pub fn step(&mut self, progress: f32, origin: Frame, landing: Frame) -> Correction {
        let (origin, up) = (origin.position, origin.y());
        // One that joins late eases in from there.
        let last = self.progress.replace(progress).unwrap_or(progress);
        let [done, due] = [last, progress].map(|it| smoothstep(self.window.x, self.window.y, it));
        let is_last = progress >= self.window.y;
        let share = if is_last { 1.0 } else { ((due - done) / (1.0 - done).max(1e-6)).max(0.0) };
        let miss = twist_angle(self.target.rotation * landing.rotation.inverse(), up);
        let yaw = if self.turns { miss } else { 0.0 };
        let turned = origin + Quat::from_axis_angle(up, yaw) * (landing.position - origin);
        Correction {
            shift: (self.target.position - turned) * share,
            turn: Quat::from_axis_angle(up, yaw * share),
            is_last,
        }
    }
}

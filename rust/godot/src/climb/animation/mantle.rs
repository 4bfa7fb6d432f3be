//! Places a mantle's clip on the real ledge.

use clamber_core::climb::MantleKind;
use clamber_core::climb::clip::{Bend, BendJob, Cue, MantleCue, Windows};
use clamber_core::motion::Frame;
use clamber_core::motion::ease::lerp;
use clamber_core::rig::{HumanoidPoser, Landmark, Ledge, Overlay, PoseGoals};
use glam::Vec3;
use godot::prelude::*;

use super::sampler::Sampler;
use super::wiring::Machine;
use crate::world::SceneSupports;

pub struct MantleClip {
    machine: Machine,
    state: StringName,
    sampler: Sampler,
    windows: Windows,
    bend: Bend,
    /// The last tick's and this one's.
    progress: [f32; 2],
    /// As last drawn. They ride the body once the mantle is over.
    hips: Vec3,
    ledge: Ledge,
    travel: Vec3,
}

impl MantleClip {
    /// A player further than this from the mantle's clock has not caught up with it yet.
    const MOST_LAG: f32 = 0.12;

    pub fn new(
        (machine, state): (Machine, StringName),
        (sampler, windows): (Sampler, Windows),
        poser: &HumanoidPoser,
        cue: &Cue,
    ) -> Option<Self> {
        let mantle = cue.mantle.as_ref()?;
        let clip = |landmark, progress| {
            sampler.root(poser, progress).point(sampler.posed(poser, landmark, progress))
        };
        let bend =
            BendJob { mantle, hips: cue.hips, windows, dims: poser.dims(), clip: &clip }.solve();
        let progress = [windows.progress(mantle.status.kind, mantle.moment); 2];
        let (hips, ledge, travel) = Default::default();
        Some(Self { machine, state, sampler, windows, bend, progress, hips, ledge, travel })
    }

    pub fn tick(&mut self, mantle: &MantleCue) {
        self.progress =
            [self.progress[1], self.windows.progress(mantle.status.kind, mantle.moment)];
    }

    /// Whether the tree still shows some of it.
    pub fn is_playing(&self) -> bool {
        self.machine.position_in(&self.state).is_some()
    }

    /// `leads` is the mantle and the procedural figure, for as long as the mantle lasts.
    pub fn place(
        &mut self,
        poser: &HumanoidPoser,
        leads: Option<(&MantleCue, &PoseGoals)>,
        (origin, between): (Frame, f32),
        overlay: Overlay,
    ) -> Overlay {
        let due = lerp(self.progress[0], self.progress[1], between);
        let share = overlay.share * lerp(1.0, self.bend.presence(due), overlay.led);
        if self.sampler.is_whole() {
            let played = self.machine.position_in(&self.state).map(|it| it / self.sampler.length());
            let hips_at = |progress| self.sampler.posed(poser, Landmark::Hips, progress);
            let travel = played.map(|played| hips_at(played) - poser.dims().hips);
            // A crouch is no travel.
            self.travel = travel.map_or(Vec3::ZERO, |travel| travel.with_y(travel.y.max(0.0)));
            if let Some((mantle, figure)) = leads {
                let shown =
                    played.filter(|it| (it - due.max(0.0)).abs() < Self::MOST_LAG).unwrap_or(due);
                let hips = self.sampler.root(poser, shown).point(hips_at(shown));
                let status = &mantle.status;
                let lip =
                    origin.local(mantle.lip.frame(&SceneSupports::drawn()).unwrap_or(status.lip));
                self.hips = lip.point(hips + self.bend.origin(due)) - figure.hips.position;
                let is_solid = status.kind != MantleKind::Vault;
                let floor = mantle.floor.min(status.lip.local_point(status.stand).y);
                self.ledge = Ledge { lip, floor, is_solid };
            }
        }
        Overlay { share, hips: self.hips, ledge: self.ledge, travel: self.travel, ..overlay }
    }
}

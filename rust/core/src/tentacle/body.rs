//! The tentacle's flesh on one drawn frame.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3A};

use super::outline::{Outline, mix};
use super::path;
use super::rings::{self, Ring};
use super::sucker::Suckers;
use super::vertex::Lanes;
use super::{Batch, Layout, Pose, TentacleSettings, Vertex};

/// How widely it swings while it pulls and while it returns, where those have no profile.
const TAUT: f32 = 0.4;
const SLACK: f32 = 1.35;

/// Keeps its buffers, so it allocates only when a profile changes.
#[derive(Clone, Debug, Default)]
pub struct TentacleBody {
    layout: Layout,
    outlines: [Outline; 3],
    /// A ring of radius 1 round Z, with its belly along X.
    circle: Vec<Batch>,
    rings: Vec<Ring>,
    suckers: Suckers,
    side: Vec3,
}

impl TentacleBody {
    /// Takes up the profiles. With none of its own, pulling is `main` drawn taut, and returning is
    /// `main` gone slack.
    pub fn dress(
        &mut self,
        main: &TentacleSettings,
        pulling: Option<&TentacleSettings>,
        returning: Option<&TentacleSettings>,
    ) {
        let shapes = [(None, 1.0), (pulling, TAUT), (returning, SLACK)];
        for (outline, (own, slack)) in self.outlines.iter_mut().zip(shapes) {
            outline.update(own.unwrap_or(main), main, own.map_or(slack, |_| 1.0));
        }
        let layout = Layout::of(main);
        if std::mem::replace(&mut self.layout, layout) != layout {
            let angle = |side: usize| TAU * (side % layout.sides) as f32 / layout.sides as f32;
            let vertex = |side| Vertex {
                position: (-Vec2::from_angle(angle(side))).extend(0.0).into(),
                ..Vertex::default()
            };
            let circle: Vec<_> = (0..=layout.sides).map(vertex).collect();
            self.circle = circle.chunks(4).map(Batch::of).collect();
            self.rings = vec![Ring::default(); layout.rings];
        }
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The `wave_rate` of each shape.
    pub fn wave_rates(&self) -> Vec3 {
        self.outlines.each_ref().map(|outline| outline.settings.wave_rate).into()
    }

    /// Lays it from the hand to the tip. It does nothing until it is dressed.
    pub fn lay(&mut self, pose: &Pose) {
        if self.rings.is_empty() {
            return;
        }
        path::trace(&mut self.rings, &self.outlines, pose, &mut self.side);
        rings::unkink(&mut self.rings);
        rings::orient(&mut self.rings);
        self.suckers = Suckers {
            count: self.layout.suckers,
            rows: self.outlines[0].settings.sucker_rows as usize,
            size: mix(&self.outlines, pose.blend, |it| it.settings.sucker_size).min(1.0),
            spacing: mix(&self.outlines, pose.blend, |it| it.settings.sucker_spacing),
        };
    }

    /// The least and the greatest corner of a box that holds it, from the hand.
    pub fn bounds(&self) -> [Vec3; 2] {
        let swell = 1.0 + 1.25 * self.suckers.size;
        let thickest = self.rings.iter().map(|ring| ring.radius).fold(0.0, f32::max);
        let grow = |[least, most]: [Vec3A; 2], ring: &Ring| {
            [least.min(ring.center), most.max(ring.center)]
        };
        let [least, most] = self.rings.iter().fold([Vec3A::ZERO; 2], grow);
        [least - thickest * swell, most + thickest * swell].map(Vec3::from)
    }

    /// Gives the vertices as it was last laid, in the order of its [`Layout`].
    #[inline(always)]
    pub fn write(&self, mut write: impl FnMut(Batch)) {
        if self.suckers.rows == 0 {
            return;
        }
        for (ring, slant) in self.rings.iter().zip(self.slants()) {
            let flank = ring.along.cross(ring.belly);
            let (center, lengthwise) =
                (Lanes::splat(ring.center), Lanes::splat(ring.along * slant.y));
            for &Batch { positions: Lanes { x, y, .. }, count, .. } in &self.circle {
                let out = Lanes::times(ring.belly, x) + Lanes::times(flank, y);
                write(Batch {
                    positions: center + out * ring.radius,
                    normals: out * slant.x + lengthwise,
                    tangents: Lanes::times(flank, x) + Lanes::times(-ring.belly, y),
                    count,
                });
            }
        }
        self.suckers.write(&self.rings, write);
    }

    /// The parts of each ring's normals that point outward and toward the tip.
    fn slants(&self) -> impl Iterator<Item = Vec2> {
        let face = |pair: &[Ring]| {
            Vec2::new(pair[0].gap, pair[0].radius - pair[1].radius).normalize_or(Vec2::X)
        };
        let mut before = None;
        let slants =
            self.rings.windows(2).map(face).map(move |after| match before.replace(after) {
                Some(before) => (before + after).normalize_or(Vec2::X),
                None => Vec2::NEG_Y,
            });
        slants.chain([Vec2::Y])
    }
}

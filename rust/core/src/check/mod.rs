//! The motion bar: one checker for every scenario test.
//!
//! It sees only solved bones and which limbs claim to be planted, and finds the surfaces itself.

mod chain;
mod creature;
mod figures;
mod likeness;
mod limb_depth;
mod subject;

use glam::Vec3;

use chain::Chain;
pub use figures::{Figures, Worst};
pub use likeness::{Likeness, LikenessFigures};
use limb_depth::Span;
use subject::Subject;

use crate::motion::Frame;
use crate::rig::{BoneTransform, Humanoid, Skeleton};
use crate::world::{Anchor, ParryWorld};

/// Watches a rig frame by frame, and keeps the worst of each measure.
#[derive(Clone)]
pub struct MotionCheck {
    subject: Subject,
    figures: Figures,
    /// Where each limb's pad and last joint were when it was planted.
    contacts: Vec<Option<[Anchor; 2]>>,
    /// The bones a sixtieth of a second or more ago, and how long ago.
    previous: Vec<BoneTransform>,
    since_previous: f32,
}

impl MotionCheck {
    /// `scale` is how many metres one unit of skeleton space is. Limbs are in `Limb`'s order.
    pub fn humanoid(skeleton: &Skeleton, humanoid: &Humanoid, scale: f32) -> Self {
        Self::new(Subject::humanoid(skeleton, humanoid, scale))
    }

    /// Each leg is its bones from the root outward, with its tip in the last one's own space.
    pub fn creature(skeleton: &Skeleton, legs: &[(Vec<usize>, Vec3)], scale: f32) -> Self {
        Self::new(Subject::creature(skeleton, legs, scale))
    }

    fn new(subject: Subject) -> Self {
        let figures = Figures::new(subject.size, subject.drift_bar);
        Self {
            contacts: vec![None; subject.chains.len()],
            previous: Vec::new(),
            since_previous: 0.0,
            subject,
            figures,
        }
    }

    pub fn figures(&self) -> &Figures {
        &self.figures
    }

    /// Takes one frame: every bone in world space, `delta` seconds after the last.
    pub fn observe(
        &mut self,
        bones: &[BoneTransform],
        planted: &[bool],
        world: &ParryWorld,
        delta: f32,
    ) {
        self.figures.frames += 1;
        if !bones.iter().all(|bone| bone.frame().is_finite()) {
            self.figures.broken_frames += 1;
            return;
        }
        for limb in 0..self.contacts.len() {
            self.check_lengths(limb, bones);
            if planted.get(limb) == Some(&true) {
                self.check_contact(limb, bones, world);
            } else {
                self.contacts[limb] = None;
            }
        }
        self.check_depth(bones, world);
        let frame = self.figures.frames;
        for knee in &mut self.subject.knees {
            let wrong = knee.observe(bones);
            self.figures.wrong_bend.note(wrong, &self.subject.names[knee.lower], frame);
        }
        self.since_previous += delta;
        if !self.previous.is_empty() {
            if self.since_previous < 0.999 / 60.0 {
                return;
            }
            let delta = self.since_previous;
            for &bone in &self.subject.turning_bones {
                let turn = self.previous[bone]
                    .rotation
                    .normalize()
                    .angle_between(bones[bone].rotation.normalize());
                self.figures.turn.note(
                    turn.to_degrees() / (delta * 60.0),
                    &self.subject.names[bone],
                    frame,
                );
            }
        }
        bones.clone_into(&mut self.previous);
        self.since_previous = 0.0;
    }

    fn check_depth(&mut self, bones: &[BoneTransform], world: &ParryWorld) {
        let Subject { names, solid_points, solid_bones, size, .. } = &self.subject;
        let Figures { depth, limb_depth, frames, .. } = &mut self.figures;
        for &(bone, offset) in solid_points {
            let from = bones[bone].point(offset);
            let inside = world.depth(from);
            depth.note(inside, &names[bone], *frames);
            for solid in solid_bones.iter().filter(|solid| solid.from == bone) {
                let to = bones[solid.to.0].point(solid.to.1);
                let span = Span { from, to, starts_inside: inside > 0.0 };
                let found = span.depth(world, *size, limb_depth.value);
                limb_depth.note(found, &names[solid.bone], *frames);
            }
        }
    }

    fn check_lengths(&mut self, limb: usize, bones: &[BoneTransform]) {
        let Chain { joints, lengths, .. } = &self.subject.chains[limb];
        let (names, frame) = (&self.subject.names, self.figures.frames);
        let segment =
            |index: usize| bones[joints[index + 1]].position - bones[joints[index]].position;
        for (index, &length) in lengths.iter().enumerate().filter(|(_, length)| **length > 0.0) {
            let change = (segment(index).length() / length - 1.0).abs();
            self.figures.stretch.note(100.0 * change, &names[joints[index]], frame);
        }
    }

    fn check_contact(&mut self, limb: usize, bones: &[BoneTransform], world: &ParryWorld) {
        let chain = &self.subject.chains[limb];
        let (name, frame) = (&self.subject.names[chain.pad_bone], self.figures.frames);
        let bone = bones[chain.pad_bone];
        let pad = bone.point(chain.pad);
        let search = 0.5 * self.subject.size;
        let Some((surface, support)) = world.nearest(pad, search) else {
            return self.figures.gap.note(search, name, frame);
        };
        self.figures.gap.note(surface.distance(pad), name, frame);
        if let Some(normal) = chain.sole.map(|sole| sole.normal(bone)) {
            // Seen from just behind the pad, a surface that it lies on is straight ahead.
            let behind = pad + normal * 0.03 * self.subject.size;
            let nearest = world.nearest(behind, search).map_or(surface, |(point, _)| point);
            self.figures.tilt.note(
                (behind - nearest).angle_between(normal).to_degrees(),
                name,
                frame,
            );
        }
        let points = [pad, if chain.sole.is_some() { bone.position } else { pad }];
        let anchors = self.contacts[limb].get_or_insert_with(|| {
            self.figures.contacts += 1;
            points.map(|point| Anchor::pin(world, support, Frame::at(point)))
        });
        for (anchor, point) in anchors.iter().zip(points) {
            let drift = anchor.position(world).map_or(0.0, |planted| planted.distance(point));
            self.figures.drift.note(drift, name, frame);
        }
    }
}

#[cfg(test)]
mod tests;

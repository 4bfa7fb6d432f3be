//! The motion bar: one checker for every scenario test.
//!
//! It sees only solved bones and which limbs claim to be planted, and finds the surfaces itself.

mod figures;
mod subject;

use glam::Vec3;

pub use figures::{Figures, Worst};
use subject::{Chain, Subject};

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
            self.check_shape(limb, bones);
            if planted.get(limb) == Some(&true) {
                self.check_contact(limb, bones, world);
            } else {
                self.contacts[limb] = None;
            }
        }
        let frame = self.figures.frames;
        for &(bone, offset) in &self.subject.solid_points {
            self.figures.depth.note(
                world.depth(bones[bone].point(offset)),
                &self.subject.names[bone],
                frame,
            );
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

    fn check_shape(&mut self, limb: usize, bones: &[BoneTransform]) {
        let Chain { joints, lengths, hinge, .. } = &self.subject.chains[limb];
        let (names, frame) = (&self.subject.names, self.figures.frames);
        let segment =
            |index: usize| bones[joints[index + 1]].position - bones[joints[index]].position;
        for (index, &length) in lengths.iter().enumerate().filter(|(_, length)| **length > 0.0) {
            let change = (segment(index).length() / length - 1.0).abs();
            self.figures.stretch.note(100.0 * change, &names[joints[index]], frame);
        }
        if let Some(hinge) = hinge {
            let bend = segment(0).normalize().cross(segment(1).normalize());
            let hinge = bones[joints[0]].rotation * *hinge;
            let wrong_way = (bend - hinge * bend.dot(hinge).max(0.0)).length();
            self.figures.wrong_bend.note(
                wrong_way.min(1.0).asin().to_degrees(),
                &names[joints[1]],
                frame,
            );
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
        if let Some(normal) = chain.pad_normal.map(|normal| bone.rotation * normal) {
            // Seen from just behind the pad, a surface that it lies on is straight ahead.
            let behind = pad + normal * 0.03 * self.subject.size;
            let nearest = world.nearest(behind, search).map_or(surface, |(point, _)| point);
            self.figures.tilt.note(
                (behind - nearest).angle_between(normal).to_degrees(),
                name,
                frame,
            );
        }
        let points = [pad, if chain.pad_normal.is_some() { bone.position } else { pad }];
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

//! Takes a [`BodyDimensions`] from a skeleton and its skin.

use glam::Vec3;

use super::{
    Ball, BodyDimensions, BoneTransform, Humanoid, Limb, LimbBones, LimbDimensions, Skeleton,
    TwoBoneRest,
};
use crate::motion::{Frame, aim, direction_or, flatten};

/// A humanoid at rest, seen in figure space.
pub struct Measure<'a> {
    pub skeleton: &'a Skeleton,
    pub humanoid: &'a Humanoid,
    /// From skeleton space to figure space.
    pub to_figure: BoneTransform,
}

impl<'a> Measure<'a> {
    /// `scale` is how many metres one unit of skeleton space is.
    pub fn new(skeleton: &'a Skeleton, humanoid: &'a Humanoid, scale: f32) -> Self {
        let rotation = aim(-humanoid.forward, humanoid.up).inverse();
        let to_figure = BoneTransform { position: Vec3::ZERO, rotation, scale };
        let mut measure = Self { skeleton, humanoid, to_figure };
        let sole = measure.sole(&humanoid.limbs[2]).min(measure.sole(&humanoid.limbs[3]));
        measure.to_figure.position = -measure.hips().with_y(sole);
        measure
    }

    pub fn rest(&self, bone: usize) -> BoneTransform {
        self.to_figure * self.skeleton.global_rest(bone)
    }

    pub fn at(&self, bone: usize) -> Vec3 {
        self.rest(bone).position
    }

    pub fn dims(&self) -> BodyDimensions {
        let humanoid = self.humanoid;
        let hips = self.hips();
        let shoulders = self.at(humanoid.limbs[0].upper).midpoint(self.at(humanoid.limbs[1].upper));
        let trunk = hips.distance(shoulders);
        let head = self.head(trunk);
        let crown = extent(self.flesh_under(humanoid.head), Vec3::Y).map_or(0.0, |(_, top)| top);
        BodyDimensions {
            height: crown.max(head.center.y + head.radius),
            hips,
            spine: humanoid.spine.iter().map(|&bone| self.at(bone)).collect(),
            belly: self.trunk_ball(hips.lerp(shoulders, 0.15), trunk),
            chest: self.trunk_ball(hips.lerp(shoulders, 0.75), trunk),
            head,
            limbs: Limb::ALL.map(|limb| self.limb(limb)),
        }
    }

    fn hips(&self) -> Vec3 {
        self.at(self.humanoid.limbs[2].upper).midpoint(self.at(self.humanoid.limbs[3].upper))
    }

    fn flesh(&self, bones: impl IntoIterator<Item = usize>) -> impl Iterator<Item = Vec3> {
        let points = bones.into_iter().flat_map(|bone| &self.skeleton.bones()[bone].flesh.points);
        points.map(|&point| self.to_figure.point(point))
    }

    fn flesh_under(&self, top: usize) -> impl Iterator<Item = Vec3> {
        let is_under = move |&bone: &usize| {
            bone == top || self.skeleton.ancestors(bone).any(|above| above == top)
        };
        self.flesh((0..self.skeleton.bones().len()).filter(is_under))
    }

    /// The height of the underside of a foot.
    fn sole(&self, leg: &LimbBones) -> f32 {
        let ankle = self.at(leg.end);
        let length = ankle.distance(self.at(leg.upper));
        let guess = leg
            .toe
            .map_or(ankle.y - 0.09 * length, |toe| self.at(toe).y.min(ankle.y) - 0.02 * length);
        extent(self.flesh([leg.end].into_iter().chain(leg.toe)), Vec3::Y)
            .map_or(guess, |(low, _)| low)
    }

    fn head(&self, trunk: f32) -> Ball {
        let joint = self.at(self.humanoid.head);
        let span = |axis| extent(self.flesh([self.humanoid.head]), axis);
        let Some(((low, high), (front, back))) = span(Vec3::Y).zip(span(Vec3::Z)) else {
            return Ball { center: joint + Vec3::Y * 0.18 * trunk, radius: 0.22 * trunk };
        };
        let radius = ((back - front).min(high - low) / 2.0).max(0.1 * trunk);
        Ball { center: Vec3::new(joint.x, low.midpoint(high), front + radius), radius }
    }

    /// A ball on the spine that reaches the front of the trunk at that height.
    fn trunk_ball(&self, center: Vec3, trunk: f32) -> Ball {
        let bones = self.humanoid.spine.iter().copied().chain([self.humanoid.hips]);
        let band = self.flesh(bones).filter(|point| (point.y - center.y).abs() < 0.3 * trunk);
        let depth = extent(band, Vec3::Z).map_or(0.25 * trunk, |(front, _)| center.z - front);
        Ball { center, radius: depth.clamp(0.15 * trunk, 0.7 * trunk) }
    }

    fn limb(&self, limb: Limb) -> LimbDimensions {
        let bones = &self.humanoid.limbs[limb.index()];
        let joints = [bones.upper, bones.lower, bones.end].map(|bone| self.at(bone));
        let rest = TwoBoneRest::new(joints, if limb.is_hand() { Vec3::Z } else { Vec3::NEG_Z });
        let (pad, knuckle, has_digits) = if limb.is_hand() {
            self.palm(limb, bones, joints)
        } else {
            self.ball_of_foot(bones, rest.length())
        };
        let axis = direction_or(joints[2] - joints[1], Vec3::Y);
        let girth =
            self.flesh([bones.lower]).map(|point| flatten(point - joints[1], axis).length());
        let (sum, count) =
            girth.fold((0.0, 0.0), |(sum, count), radius| (sum + radius, count + 1.0));
        let radius = if count > 0.0 { sum / count } else { 0.07 * rest.length() };
        let radius = radius.clamp(0.08 * rest.length(), 0.16 * rest.length());
        let collar = bones.root.filter(|_| limb.is_hand()).map_or(joints[0], |bone| self.at(bone));
        LimbDimensions {
            collar,
            start: joints[0],
            end: joints[2],
            bones: rest,
            pad,
            knuckle,
            has_digits,
            radius,
        }
    }

    fn palm(
        &self,
        limb: Limb,
        bones: &LimbBones,
        [shoulder, elbow, wrist]: [Vec3; 3],
    ) -> (Frame, Vec3, bool) {
        let arm = shoulder.distance(elbow) + elbow.distance(wrist);
        let forearm = direction_or(wrist - elbow, Vec3::X * limb.outward());
        let fingers = bones.fingers.iter().filter(|finger| !finger.is_thumb);
        let knuckles: Vec<_> =
            fingers.filter_map(|finger| Some(self.at(*finger.joints.first()?))).collect();
        let knuckle = if knuckles.is_empty() {
            let tip = extent(self.flesh([bones.end]).map(|point| point - wrist), forearm);
            wrist
                + forearm
                    * tip.map_or(0.2 * arm, |(_, tip)| (0.7 * tip).clamp(0.08 * arm, 0.4 * arm))
        } else {
            knuckles.iter().sum::<Vec3>() / knuckles.len() as f32
        };
        let along = direction_or(knuckle - wrist, forearm);
        let thumb_side = self.thumb_side(bones, &knuckles, wrist, along);
        let back = direction_or(along.cross(thumb_side) * limb.outward(), Vec3::Y);
        let length = wrist.distance(knuckle);
        let middle = wrist.lerp(knuckle, 0.7);
        // The heel of the thumb bulges past the palm, so only the skin near its middle counts.
        let skin = self.flesh_under(bones.end).map(|point| point - middle);
        let skin = skin.filter(|&offset| flatten(offset, back).length() < 0.4 * length);
        let thickest = if knuckles.is_empty() { 0.6 } else { 0.25 };
        let depth = extent(skin, back)
            .map_or(0.16 * length, |(low, _)| (-low).clamp(0.08 * length, thickest * length));
        (Frame::new(middle - back * depth, aim(-along, back)), knuckle, !knuckles.is_empty())
    }

    /// Across the palm toward the thumb. Without fingers to tell, thumbs are taken to point forward.
    fn thumb_side(&self, bones: &LimbBones, knuckles: &[Vec3], wrist: Vec3, along: Vec3) -> Vec3 {
        let thumb = bones
            .fingers
            .iter()
            .find(|finger| finger.is_thumb)
            .and_then(|thumb| thumb.joints.last());
        let hint = thumb.map_or(Vec3::NEG_Z, |&joint| flatten(self.at(joint) - wrist, along));
        let order = |a: &&Vec3, b: &&Vec3| a.dot(hint).total_cmp(&b.dot(hint));
        match knuckles.iter().max_by(order).zip(knuckles.iter().min_by(order)) {
            Some((&first, &last)) if knuckles.len() > 2 => {
                direction_or(flatten(first - last, along), Vec3::NEG_Z)
            }
            _ => Vec3::NEG_Z,
        }
    }

    fn ball_of_foot(&self, bones: &LimbBones, leg: f32) -> (Frame, Vec3, bool) {
        let ankle = self.at(bones.end);
        let sole = self.sole(bones);
        let toe = bones.toe.map(|toe| self.at(toe));
        let knuckle = toe.unwrap_or_else(|| {
            let tip = extent(self.flesh([bones.end]), Vec3::Z)
                .map_or(0.22 * leg, |(front, _)| ankle.z - front);
            Vec3::new(ankle.x, sole, ankle.z - 0.7 * tip)
        });
        let heading = direction_or((knuckle - ankle).with_y(0.0), Vec3::NEG_Z);
        let heading = if heading.z < -0.7 { heading } else { Vec3::NEG_Z };
        (Frame::new(knuckle.with_y(sole), aim(-heading, Vec3::Y)), knuckle, toe.is_some())
    }
}

/// The least and greatest of `points` along `axis`.
fn extent(points: impl Iterator<Item = Vec3>, axis: Vec3) -> Option<(f32, f32)> {
    points
        .map(|point| (point.dot(axis), point.dot(axis)))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

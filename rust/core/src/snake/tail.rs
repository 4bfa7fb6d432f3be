//! A skeleton's chain of bones, following its head.

mod state;

use std::f32::consts::PI;

use glam::{Affine3A, Quat, Vec3};

pub use self::state::TailState;
use super::body::{Posed, SnakeBody};
use super::chain::head_carries_body;
use super::clip::{Clip, differs, mix};
use super::{Head, SnakeSettings, Spine, Trail};
use crate::detail::Ball;
use crate::motion::Frame;
use crate::rig::{BoneTransform, Skeleton};
use crate::world::{Supports, World};

/// No clip takes a head this many body lengths from its rest, so a script must be moving it.
const MOST_STRAYING: f32 = 2.0;
/// The radius of a body with no skin, as a share of its length.
const USUAL_RADIUS: f32 = 0.025;

/// Where the skeleton is, and how it is posed before the tail has its say.
#[derive(Clone, Copy, Debug)]
pub struct TailInput {
    /// From skeleton space to world space. It may be scaled, unevenly too, or mirrored.
    pub placement: Affine3A,
    /// The head bone, in skeleton space.
    pub head: BoneTransform,
}

/// A chain of bones with its trail.
#[derive(Clone, Debug)]
pub struct Tail {
    clip: Clip,
    /// The bone that the chain hangs from, and its rest.
    base: Option<(usize, BoneTransform)>,
    may_turn_head: bool,
    /// Once a clip has played, the trail measures the room for one.
    has_played: bool,
    /// This and the spacing, which is 0 for the rest pose's, are in skeleton space.
    radius: f32,
    spacing: f32,
    body: SnakeBody,
    solved: Vec<BoneTransform>,
}

impl Tail {
    /// `chain` comes from [`find_chain`](super::find_chain). `up` is the world's, in skeleton space.
    pub fn new(skeleton: &Skeleton, chain: &[usize], up: Vec3) -> Self {
        let clip = Clip::new(skeleton, chain);
        let places: Vec<_> = clip.joints.iter().map(|joint| joint.rest.position).collect();
        let top = clip.joints.iter().find(|joint| joint.parent.is_none());
        let base = top.and_then(|top| skeleton.parent(top.bone));
        let spine = Spine::new(&places, up);
        Self {
            base: base.map(|bone| (bone, skeleton.global_rest(bone))),
            may_turn_head: !head_carries_body(skeleton, chain),
            has_played: false,
            radius: clip.skin_radius(skeleton).unwrap_or(USUAL_RADIUS * spine.length()),
            spacing: 0.0,
            body: SnakeBody::new(spine),
            solved: Vec::new(),
            clip,
        }
    }

    /// The chain's bones, head first.
    pub fn bones(&self) -> impl Iterator<Item = usize> + '_ {
        self.clip.joints.iter().map(|joint| joint.bone)
    }

    pub fn head_bone(&self) -> usize {
        self.clip.joints[0].bone
    }

    /// The bone whose pose [`Self::pose`] needs as its `base`.
    pub fn base_bone(&self) -> Option<usize> {
        self.base.map(|(bone, _)| bone)
    }

    pub fn trail(&self) -> &Trail {
        &self.body.trail
    }

    /// Holds the body, however that lies behind the head.
    pub fn ball(&self, input: &TailInput) -> Ball {
        let axis = self.body.spine.axis();
        let radius = (input.placement.matrix3 * axis.z()).length() * self.body.spine.length();
        Ball { center: input.placement.transform_point3(input.head.position), radius }
    }

    pub fn reset(&mut self) {
        self.body.trail.reset();
    }

    /// Takes the pose that a clip gives one of [`Self::bones`], in its parent's space. It stands
    /// until the next call.
    pub fn play(&mut self, joint: usize, pose: BoneTransform) {
        self.clip.set(joint, pose);
    }

    /// Moves a wave that has a frequency.
    pub fn pass_time(&mut self, settings: &SnakeSettings, delta: f32) {
        self.body.pass_time(settings, delta);
    }

    /// Records the head's place. An error says what the user should mend.
    pub fn step(
        &mut self,
        input: &TailInput,
        settings: &SnakeSettings,
        world: &impl World,
    ) -> Result<(), &'static str> {
        self.respace(input, settings);
        let head = self.head(input, settings).ok_or(
            "The skeleton's transform or its head bone's pose is not finite, or has a scale of \
             zero. Mend whatever sets it; the body waits until then.",
        )?;
        self.body.trail.step(&head, settings, world);
        let strayed = input.head.position.distance(self.body.spine.axis().position);
        if strayed > MOST_STRAYING * self.body.spine.length() && !settings.follow_head_pose {
            return Err("The head bone is posed far from its rest, where it lays no trail. Move \
                        the model instead, or switch on the profile's `follow_head_pose`.");
        }
        Ok(())
    }

    /// Gives `write` each of [`Self::bones`] in turn with its pose in its parent's space, or
    /// nothing on bad input. `base` is the pose of [`Self::base_bone`] in skeleton space, and the
    /// identity without one.
    pub fn pose(
        &mut self,
        input: &TailInput,
        base: BoneTransform,
        settings: &SnakeSettings,
        supports: &impl Supports,
        mut write: impl FnMut(usize, BoneTransform),
    ) {
        let (turn, mirror) = turn_and_mirror(&input.placement);
        let head = self.head_turned(input, turn, mirror, settings);
        let Some(head) = head.filter(|_| base.frame().is_finite()) else { return };
        let (origin, to_skeleton) =
            (input.placement.translation, input.placement.matrix3.inverse());
        let localize = |frame: Frame| {
            let position = to_skeleton * (frame.position - Vec3::from(origin));
            Frame::new(position, turn.inverse() * frame.rotation * mirror)
        };
        let (is_played, shift) = self.solve_clip(base, settings);
        let played = is_played.then_some(&self.clip.links[..]);
        self.body.lay(&head, Posed { links: played, shift }, settings, supports, localize);

        let links = played.unwrap_or(self.body.spine.links());
        let laid = &self.body.joints;
        self.solved.clear();
        self.solved.extend(self.clip.joints.iter().zip(laid).map(|(joint, place)| {
            let pose = if is_played { joint.posed } else { joint.rest };
            let turn = links[joint.link].turn(laid[joint.link], laid[joint.link + 1]);
            BoneTransform { position: place.position, rotation: turn * pose.rotation, ..pose }
        }));
        if !settings.turn_head || !self.may_turn_head {
            self.solved[0].rotation = input.head.rotation;
        }
        for (joint, &pose) in self.clip.joints.iter().zip(&self.solved) {
            write(joint.bone, joint.parent.map_or(base, |it| self.solved[it]).local(pose));
        }
    }

    /// Whether a clip shapes the chain, and how far from its rest that puts the head. A chain that
    /// plays none still stays attached to its base.
    fn solve_clip(&mut self, base: BoneTransform, settings: &SnakeSettings) -> (bool, Vec3) {
        let rest = self.base.map_or(base, |(_, rest)| rest);
        let (is_carried, spine) = (differs(base, rest), &self.body.spine);
        let is_played = self.clip.is_playing() || (is_carried && !spine.is_uncoiled());
        let head = spine.axis().position;
        if settings.follow_head_pose || !(is_played || is_carried) {
            return (false, Vec3::ZERO);
        }
        if !is_played || settings.clip_weight == 0.0 {
            return (false, base.point(rest.local_point(head)) - head);
        }
        let weighed = mix(rest, base, settings.clip_weight);
        self.clip.solve(weighed, settings.clip_weight, spine);
        self.has_played = true;
        (true, base.point(weighed.local_point(self.clip.joints[0].posed.position)) - head)
    }

    fn respace(&mut self, input: &TailInput, settings: &SnakeSettings) {
        let spacing =
            settings.spacing / (input.placement.matrix3 * self.body.spine.axis().z()).length();
        if spacing.is_finite() && (spacing - self.spacing).abs() > 1e-4 * spacing {
            self.spacing = spacing;
            self.body.spine.set_lengths(self.clip.joints.windows(2).map(|ends| {
                let rest = ends[0].rest.position.distance(ends[1].rest.position);
                if spacing > 0.0 && rest > 0.0 { spacing } else { rest }
            }));
        }
    }

    /// The head in world space. `None` on bad input.
    pub fn head(&self, input: &TailInput, settings: &SnakeSettings) -> Option<Head> {
        let (turn, mirror) = turn_and_mirror(&input.placement);
        self.head_turned(input, turn, mirror, settings)
    }

    fn head_turned(
        &self,
        input: &TailInput,
        turn: Quat,
        mirror: Quat,
        settings: &SnakeSettings,
    ) -> Option<Head> {
        let (spine, placement) = (&self.body.spine, &input.placement);
        let mut local = spine.axis();
        if settings.follow_head_pose {
            let turn = input.head.rotation * self.clip.joints[0].rest.rotation.inverse();
            local = Frame::new(input.head.position, turn * local.rotation);
        }
        let frame =
            Frame::new(placement.transform_point3(local.position), turn * local.rotation * mirror);
        let scale = (placement.matrix3 * local.z()).length();
        let sways = self.has_played || settings.wave_amplitude > 0.0;
        let head = Head {
            frame,
            body_length: scale * spine.length(),
            turn_span: spine.turn_span(),
            radius: sways.then_some(scale * self.radius),
        };
        let is_sound = frame.is_finite()
            && input.head.frame().is_finite()
            && head.body_length.is_normal()
            && placement.matrix3.inverse().is_finite();
        is_sound.then_some(head)
    }
}

/// A mirrored placement is a turn with all three axes reversed. The second value, a half turn,
/// brings a frame's back and up round again.
fn turn_and_mirror(placement: &Affine3A) -> (Quat, Quat) {
    let even = BoneTransform::from_affine(placement);
    (even.rotation, if even.scale < 0.0 { Quat::from_rotation_x(PI) } else { Quat::IDENTITY })
}

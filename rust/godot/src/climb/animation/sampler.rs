//! Reads a clip at any time, without playing it.

use clamber_core::motion::Frame;
use clamber_core::rig::{BoneTransform, HumanoidPoser, Landmark};
use glam::Vec3;
use godot::classes::animation::TrackType;
use godot::classes::{Animation, AnimationTree, Skeleton3D};
use godot::prelude::*;

use crate::convert::{self, ToCore};

pub struct Sampler {
    clip: Gd<Animation>,
    skeleton: Gd<Skeleton3D>,
    /// Each bone's position track and rotation track.
    tracks: Vec<[Option<i32>; 2]>,
    /// The bone whose motion the tree leaves out of the pose.
    root: Option<usize>,
}

impl Sampler {
    pub fn new(tree: &Gd<AnimationTree>, clip: Gd<Animation>, skeleton: Gd<Skeleton3D>) -> Self {
        let bone_of = |path: NodePath| {
            let name = (path.get_subname_count() > 0).then(|| path.get_concatenated_subnames())?;
            usize::try_from(skeleton.find_bone(&name.to_string())).ok()
        };
        let mut tracks = vec![[None; 2]; skeleton.get_bone_count() as usize];
        for track in 0..clip.get_track_count() {
            let kinds = [TrackType::POSITION_3D, TrackType::ROTATION_3D];
            if let Some(kind) = kinds.iter().position(|&kind| kind == clip.track_get_type(track))
                && clip.track_is_enabled(track)
                && clip.track_get_key_count(track) > 0
                && let Some(bone) = bone_of(clip.track_get_path(track))
            {
                tracks[bone][kind] = Some(track);
            }
        }
        Self { root: bone_of(tree.get_root_motion_track()), clip, skeleton, tracks }
    }

    /// Whether the skeleton is still the one that it was made for.
    pub fn is_whole(&self) -> bool {
        self.skeleton.is_instance_valid()
            && self.skeleton.get_bone_count() as usize == self.tracks.len()
    }

    pub fn length(&self) -> f32 {
        self.clip.get_length()
    }

    /// In figure space, as the tree would pose it. `progress` runs from 0 to 1.
    pub fn posed(&self, poser: &HumanoidPoser, landmark: Landmark, progress: f32) -> Vec3 {
        poser.locate(landmark, |bone| self.global(bone, progress, false))
    }

    /// How far root motion has carried the figure.
    pub fn root(&self, poser: &HumanoidPoser, progress: f32) -> Frame {
        self.root.map_or(Frame::IDENTITY, |root| {
            poser.motion(self.global(root, progress, false), self.global(root, progress, true))
        })
    }

    fn global(&self, bone: usize, progress: f32, with_root: bool) -> BoneTransform {
        // A loop's very end reads as its start.
        let time = f64::from(progress.clamp(0.0, 0.9999) * self.length());
        let mut pose = convert::bone_transform(self.skeleton.get_bone_pose(bone as i32));
        let tracks = self.tracks.get(bone).filter(|_| with_root || self.root != Some(bone));
        let [position, rotation] = tracks.copied().unwrap_or_default();
        if let Some(track) = position {
            pose.position = self.clip.position_track_interpolate(track, time).core()
                * self.skeleton.get_motion_scale();
        }
        if let Some(track) = rotation {
            pose.rotation = self.clip.rotation_track_interpolate(track, time).core();
        }
        match usize::try_from(self.skeleton.get_bone_parent(bone as i32)) {
            Ok(parent) => self.global(parent, progress, with_root) * pose,
            Err(_) => pose,
        }
    }
}

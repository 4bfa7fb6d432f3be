//! The user's own up, forward and down poses.

use clamber_core::motion::rotation_vector;
use godot::classes::animation::TrackType;
use godot::classes::{Animation, Skeleton3D};
use godot::prelude::*;

use crate::convert::{ToCore, ToEngine};

/// Each bone that the clips turn, with its turn from rest in each, as a rotation vector.
#[derive(Default)]
pub struct AdditivePoses(Vec<(i32, [glam::Vec3; 3])>);

impl AdditivePoses {
    /// Reads the clips' first frames. An error names the clip that turns none of these bones.
    pub fn read(
        skeleton: &Gd<Skeleton3D>,
        clips: [(&str, &Option<Gd<Animation>>); 3],
    ) -> Result<Self, String> {
        let mut poses = Self::default();
        for (slot, (name, clip)) in clips.into_iter().enumerate() {
            let Some(clip) = clip else { continue };
            let turns: Vec<_> = (0..clip.get_track_count())
                .filter_map(|track| read_turn(skeleton, clip, track))
                .collect();
            if turns.is_empty() {
                return Err(format!(
                    "`{name}` turns no bone of this skeleton. Choose a clip that was made for it."
                ));
            }
            for (bone, turn) in turns {
                let index = poses.0.iter().position(|it| it.0 == bone).unwrap_or(poses.0.len());
                if index == poses.0.len() {
                    poses.0.push((bone, Default::default()));
                }
                poses.0[index].1[slot] = turn;
            }
        }
        Ok(poses)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&self, skeleton: &mut Gd<Skeleton3D>, shares: [f32; 3]) {
        for (bone, turns) in &self.0 {
            let turn = turns.iter().zip(shares).map(|(turn, share)| *turn * share).sum();
            let pose = skeleton.get_bone_pose_rotation(*bone).core();
            let turned = pose * glam::Quat::from_scaled_axis(turn);
            skeleton.set_bone_pose_rotation(*bone, turned.engine());
        }
    }
}

fn read_turn(
    skeleton: &Gd<Skeleton3D>,
    clip: &Gd<Animation>,
    track: i32,
) -> Option<(i32, glam::Vec3)> {
    let path = clip.track_get_path(track);
    let is_turn = clip.track_get_type(track) == TrackType::ROTATION_3D
        && clip.track_is_enabled(track)
        && clip.track_get_key_count(track) > 0;
    let name = GString::from(&path.get_concatenated_subnames());
    let bone = Some(skeleton.find_bone(&name)).filter(|&bone| is_turn && bone >= 0)?;
    let rest = crate::convert::bone_transform(skeleton.get_bone_rest(bone)).rotation;
    let turn = (rest.inverse() * clip.rotation_track_interpolate(track, 0.0).core()).normalize();
    turn.is_finite().then(|| (bone, rotation_vector(turn)))
}

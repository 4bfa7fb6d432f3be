//! The motion bar, for scripts.

mod mirror;

use clamber_core::check::{Figures, Likeness, MotionCheck as Checker};
use clamber_core::rig::Humanoid;
use godot::classes::{Engine, Skeleton3D};
use godot::prelude::*;
use mirror::LevelMirror;

use crate::convert::{self, ToCore};
use crate::report;
use crate::rig::{read_skinned_skeleton, world_scale};

/// Measures the quality of motion on a skeleton's solved bones, for tests.
///
/// It watches for sliding contacts, gaps, joints inside geometry, stretched bones and pops. Call
/// [method add_level], then [method watch_humanoid] or [method watch_creature], let the game run,
/// and read [method get_failures].
#[derive(GodotClass)]
#[class(init, base = RefCounted)]
pub struct MotionCheck {
    level: LevelMirror,
    watch: Option<Watch>,
    base: Base<RefCounted>,
}

struct Watch {
    checker: Checker,
    /// A creature has none.
    likeness: Option<Likeness>,
    skeleton: Gd<Skeleton3D>,
    bone_count: i32,
    limb_count: i32,
    is_planted: Callable,
    last_frame: u64,
}

#[godot_api]
impl MotionCheck {
    /// Takes the collision under [param level], itself included, as the surfaces to measure
    /// against: that of static and rigid bodies, CSG shapes and [GridMap] nodes. They may move
    /// afterwards.
    #[func]
    fn add_level(&mut self, level: Gd<Node>) {
        self.level.add(&level);
    }

    /// Watches a humanoid. [param is_planted] takes a limb, such as
    /// [method ClimbController.is_limb_planted] does.
    #[func]
    fn watch_humanoid(&mut self, skeleton: Gd<Skeleton3D>, is_planted: Callable) {
        let checker = scale(&skeleton).and_then(|scale| {
            let bones = read_skinned_skeleton(&skeleton)?;
            let humanoid = Humanoid::detect(&bones, &[]).map_err(|error| error.to_string())?;
            Ok((Checker::humanoid(&bones, &humanoid, scale), Likeness::new(&humanoid)))
        });
        match checker {
            Ok((checker, likeness)) => self.watch(checker, Some(likeness), skeleton, 4, is_planted),
            Err(message) => report::error(&self.to_gd().upcast(), &message),
        }
    }

    /// Watches a creature. Each of [param legs] lists a leg's bone indices from its root outward.
    /// [param tips] gives each foot's tip in its last bone's space, and may be empty.
    /// [param is_planted] takes a leg's index.
    #[func]
    fn watch_creature(
        &mut self,
        skeleton: Gd<Skeleton3D>,
        legs: VarArray,
        tips: PackedVector3Array,
        is_planted: Callable,
    ) {
        // The skin tells a flat foot from a pointed one.
        let read = scale(&skeleton).and_then(|it| Ok((it, read_skinned_skeleton(&skeleton)?)));
        let (scale, bones) = match read {
            Ok(read) => read,
            Err(message) => return report::error(&self.to_gd().upcast(), &message),
        };
        let chain = |(index, leg): (usize, Variant)| {
            let leg =
                leg.try_to_relaxed::<PackedInt32Array>().ok().filter(|leg| !leg.is_empty())?;
            let joint =
                |&bone: &i32| usize::try_from(bone).ok().filter(|&bone| bone < bones.bones().len());
            Some((
                leg.as_slice().iter().map(joint).collect::<Option<_>>()?,
                tips.get(index).unwrap_or_default().core(),
            ))
        };
        match legs.iter_shared().enumerate().map(chain).collect::<Option<Vec<_>>>() {
            Some(legs) => self.watch(
                Checker::creature(&bones, &legs, scale),
                None,
                skeleton,
                legs.len() as i32,
                is_planted,
            ),
            None => report::error(
                &self.to_gd().upcast(),
                "Each of `legs` must be a list of the skeleton's bone indices.",
            ),
        }
    }

    /// Each way in which the motion has missed the bar. Empty means that it passed. A motion in
    /// which no limb was planted fails, since its contacts were not measured.
    #[func]
    fn get_failures(&self) -> PackedStringArray {
        self.failures(Figures::failures)
    }

    /// Like [method get_failures], for only those [param measures] of [method get_figures]. Use it
    /// for a motion that plants no limb, leaving out [code]drift[/code], [code]gap[/code] and
    /// [code]tilt[/code].
    #[func]
    fn get_failures_of(&self, measures: PackedStringArray) -> PackedStringArray {
        let names: Vec<_> = measures.as_slice().iter().map(GString::to_string).collect();
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        self.failures(|figures| figures.failures_of(&names))
    }

    /// The worst of each measure: [code]drift[/code], [code]gap[/code], [code]depth[/code] and
    /// [code]limb_depth[/code] in metres, [code]tilt[/code], [code]turn[/code] and
    /// [code]wrong_bend[/code] in degrees and [code]stretch[/code] in percent, with the counts of
    /// [code]frames[/code] and [code]contacts[/code].
    #[func]
    fn get_figures(&self) -> VarDictionary {
        let mut all = VarDictionary::new();
        if let Some(figures) = self.watch.as_ref().map(|watch| watch.checker.figures()) {
            figures.measures().iter().for_each(|worst| all.set(worst.measure, worst.value));
            all.set("frames", figures.frames);
            all.set("contacts", figures.contacts);
        }
        all
    }

    /// How a humanoid has moved since [method watch_humanoid], in degrees:
    /// [code]pitch_range[/code], [code]lean_range[/code], [code]pelvis_roll_range[/code],
    /// [code]pelvis_yaw_range[/code], [code]shoulder_roll_range[/code], [code]twist_range[/code],
    /// [code]elbow_least[/code], [code]elbow_most[/code], [code]knee_least[/code],
    /// [code]knee_most[/code] and [code]arm_raise_most[/code]. [param forward] is the way that it
    /// mainly faces, such as into the wall. Empty if no humanoid is watched, and each figure is
    /// [constant @GDScript.NAN] before the first frame.
    #[func]
    fn get_likeness(&self, forward: Vector3, up: Vector3) -> VarDictionary {
        let mut all = VarDictionary::new();
        let (forward, up) = (forward.core(), up.core());
        if forward.cross(up).try_normalize().is_none() {
            let message = "`forward` and `up` must be finite, not zero and not in line.";
            report::error(&self.to_gd().upcast(), message);
        } else if let Some(likeness) = self.watch.as_ref().and_then(|it| it.likeness.as_ref()) {
            for (name, degrees) in likeness.figures(forward, up).named() {
                all.set(name, degrees);
            }
        }
        all
    }

    /// The figures, as one line.
    #[func]
    fn get_summary(&self) -> GString {
        self.watch
            .as_ref()
            .map_or_else(GString::new, |watch| GString::from(&watch.checker.figures().to_string()))
    }

    #[func]
    fn _observe(&mut self) {
        let Some(watch) = &mut self.watch else { return };
        let skeleton = &mut watch.skeleton;
        if !skeleton.is_instance_valid()
            || !skeleton.is_inside_tree()
            || skeleton.get_bone_count() != watch.bone_count
        {
            return;
        }
        // Without interpolation, motion comes a tick at a time, however many frames are drawn.
        let engine = Engine::singleton();
        let (frame, step) = if skeleton.is_physics_interpolated_and_enabled() {
            (engine.get_process_frames(), skeleton.get_process_delta_time())
        } else {
            (engine.get_physics_frames(), skeleton.get_physics_process_delta_time())
        };
        let frames = frame.saturating_sub(std::mem::replace(&mut watch.last_frame, frame));
        let root = skeleton.get_global_transform_interpolated();
        let bone = |bone| convert::bone_transform(root * skeleton.get_bone_global_pose(bone));
        let bones: Vec<_> = (0..watch.bone_count).map(bone).collect();
        let planted: Vec<_> = (0..watch.limb_count)
            .map(|limb| watch.is_planted.call(vslice![limb]).booleanize())
            .collect();
        let delta = step as f32 * frames as f32;
        watch.checker.observe(&bones, &planted, self.level.as_drawn(), delta);
        if let Some(likeness) = &mut watch.likeness {
            likeness.observe(&bones);
        }
    }
}

impl MotionCheck {
    fn failures(&self, judge: impl FnOnce(&Figures) -> Vec<String>) -> PackedStringArray {
        let failures = self.watch.as_ref().map(|watch| judge(watch.checker.figures()));
        let failures = failures.unwrap_or_else(|| vec!["nothing is watched".to_owned()]);
        failures.iter().map(GString::from).collect()
    }

    fn watch(
        &mut self,
        checker: Checker,
        likeness: Option<Likeness>,
        mut skeleton: Gd<Skeleton3D>,
        limb_count: i32,
        is_planted: Callable,
    ) {
        let observe = self.base().callable("_observe");
        if let Some(mut old) = self.watch.take().map(|it| it.skeleton).filter(Gd::is_instance_valid)
        {
            old.disconnect("skeleton_updated", &observe);
        }
        skeleton.connect("skeleton_updated", &observe);
        let bone_count = skeleton.get_bone_count();
        self.watch = Some(Watch {
            checker,
            likeness,
            skeleton,
            bone_count,
            limb_count,
            is_planted,
            last_frame: 0,
        });
    }
}

fn scale(skeleton: &Gd<Skeleton3D>) -> Result<f32, String> {
    let scale = skeleton.is_inside_tree().then(|| world_scale(skeleton));
    scale.ok_or_else(|| "`skeleton` is outside the tree. Add it before watching it.".to_owned())
}

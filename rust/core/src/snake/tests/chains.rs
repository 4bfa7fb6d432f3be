//! Which bones are taken for the body.

use super::*;
use crate::testing::load_skeleton;

fn ends(skeleton: &Skeleton, head: Option<&str>, tail: Option<&str>) -> String {
    let chain = find_chain(skeleton, head, tail).unwrap();
    let name = |bone: usize| &skeleton.bones()[bone].name;
    format!("{} {}", name(chain[0]), name(chain[chain.len() - 1]))
}

/// The same bones, named by number and turned about Y.
fn disguised(skeleton: &Skeleton, yaw: f32) -> Skeleton {
    let turn = BoneTransform::new(Frame::new(Vec3::ZERO, Quat::from_rotation_y(yaw)), 100.0);
    let bone = |(index, bone): (usize, &Bone)| Bone {
        name: index.to_string(),
        rest: if bone.parent.is_none() { turn * bone.rest } else { bone.rest },
        ..bone.clone()
    };
    Skeleton::new(skeleton.bones().iter().enumerate().map(bone).collect())
}

#[test]
fn a_snake_runs_from_its_head_to_its_tip() {
    let Some(snake) = load_skeleton("creatures/snake_m2m.glb") else { return };
    assert_eq!(ends(&snake, None, None), "head tail_tip");
    assert_eq!(ends(&snake, Some("tail05"), None), "tail05 tail_tip");
    assert_eq!(ends(&snake, None, Some("tail05")), "head tail05");
    for yaw in [0.0, 90.0, 180.0_f32] {
        let chain = find_chain(&disguised(&snake, yaw.to_radians()), None, None).unwrap();
        assert_eq!(chain.last().copied(), snake.find("tail_tip"));
        assert!(chain.contains(&snake.find("neck").unwrap()) && !chain.contains(&0), "{chain:?}");
    }
}

#[test]
fn a_dragon_gives_its_tail_with_or_without_names() {
    let Some(dragon) = load_skeleton("creatures/dragon_m2m.glb") else { return };
    assert_eq!(ends(&dragon, None, None), "tail_1 tail_tip");
    assert_eq!(ends(&dragon, Some("head"), None), "head tail_tip");
    let nameless = find_chain(&disguised(&dragon, 0.0), None, None);
    assert_eq!(nameless, find_chain(&dragon, None, None));
}

#[test]
fn fins_and_flukes_do_not_cut_an_eel_short() {
    let fins: [&[(&str, usize, Vec3)]; 3] = [
        &[("Tail_Fin", 19, Vec3::new(0.0, 0.0, -0.3))],
        &[("Dorsal_Fin", 14, Vec3::new(0.0, 0.4, -0.1))],
        &[("Fluke.L", 19, Vec3::new(0.4, 0.0, -0.2)), ("Fluke.R", 19, Vec3::new(-0.4, 0.0, -0.2))],
    ];
    for fins in fins {
        let spine = |joint: usize| Vec3::NEG_Z * 0.15 * joint as f32;
        let bones =
            (0..20).map(|joint: usize| (format!("b{joint}"), joint.checked_sub(1), spine(joint)));
        let extra =
            fins.iter().map(|&(name, on, way)| (name.to_owned(), Some(on), spine(on) + way));
        let chain = find_chain(&skeleton_of(&Vec::from_iter(bones.chain(extra))), None, None);
        assert_eq!(chain.unwrap()[..20], Vec::from_iter(0..20), "{}", fins[0].0);
    }
}

#[test]
fn a_humanoid_has_no_tail() {
    let Some(human) = load_skeleton("rigs/unreal_names_male.glb") else { return };
    assert!(find_chain(&human, None, None).unwrap_err().contains("Set `head_bone`"));
}

#[test]
fn a_root_in_the_middle_or_on_the_floor_is_no_end() {
    let mut bones = vec![("root".to_owned(), None, Vec3::ZERO)];
    for (side, name) in [(1.0, "front"), (-1.0, "rear")] {
        for joint in 0..6 {
            let parent = if joint == 0 { 0 } else { bones.len() - 1 };
            let place = Vec3::new(0.0, 0.15, side * (0.1 + 0.2 * joint as f32));
            bones.push((format!("{name}{joint}"), Some(parent), place));
        }
    }
    let skeleton = skeleton_of(&bones);
    assert_eq!(ends(&skeleton, None, None), "front5 rear5");
    assert!(!find_chain(&skeleton, None, None).unwrap().contains(&0));
}

#[test]
fn each_fault_names_its_setting() {
    let fault = |head, tail| find_chain(&plain_snake(), head, tail).unwrap_err();
    assert!(fault(Some("nose"), None).starts_with("`head_bone` is \"nose\""));
    assert!(fault(None, Some("tip")).starts_with("`tail_bone` is \"tip\""));
    assert!(fault(Some("b3"), Some("b3")).contains("same place"));
    for bones in [0, 1, 5] {
        assert!(find_chain(&row(std::iter::repeat_n(Vec3::ONE, bones)), None, None).is_err());
    }
}

/// Eight controls along -Z, each with a deform bone in its own place.
fn control_rig(is_flat: bool) -> Skeleton {
    let mut bones = vec![("root".to_owned(), None, Vec3::ZERO)];
    for joint in 0..8 {
        let (control, place) = (bones.len(), Vec3::new(0.0, 0.1, -0.2 * joint as f32));
        let parent = if is_flat { 0 } else { control.saturating_sub(2) };
        bones.push((format!("control{joint}"), Some(parent), place));
        bones.push((format!("deform{joint}"), Some(control), place));
    }
    skeleton_of(&bones)
}

#[test]
fn controls_are_the_chain_whether_linked_or_side_by_side() {
    for is_flat in [false, true] {
        let rig = control_rig(is_flat);
        let controls: Vec<_> = (1..16).step_by(2).collect();
        assert_eq!(find_chain(&rig, None, None).unwrap(), controls, "flat: {is_flat}");
        assert_eq!(find_chain(&rig, Some("control2"), Some("control6")).unwrap(), controls[2..7]);
    }
}

#[test]
fn controls_that_move_no_skin_are_passed_over() {
    let mut bones = vec![("root".to_owned(), None, Vec3::ZERO)];
    for (name, count) in [("head_control", 9), ("body", 8)] {
        for joint in 0..count {
            let parent = if joint == 0 { 0 } else { bones.len() - 1 };
            let place = Vec3::new(0.0, 0.1, -0.2 * joint as f32);
            bones.push((format!("{name}{joint}"), Some(parent), place));
        }
    }
    let mut rig = skeleton_of(&bones);
    (10..17).for_each(|bone| rig.add_vertex([(bone, 1.0, bones[bone].2)].into_iter()));
    assert_eq!(ends(&rig, None, None), "body0 body7");
}

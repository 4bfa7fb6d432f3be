use super::*;
use crate::testing::Rig;

fn ends(skeleton: &Skeleton, rig: &LegRig) -> Vec<String> {
    let name = |bone: usize| &skeleton.bones()[bone].name;
    rig.legs
        .iter()
        .map(|leg| format!("{} {} {}", name(leg.bones[0]), name(leg.foot_bone()), leg.group))
        .collect()
}

#[test]
fn the_spider_has_eight_legs_in_alternating_groups() {
    let Some(spider) = load_skeleton("creatures/spider_m2m.glb") else { return };
    let wanted: Vec<_> = (0..8)
        .map(|at| {
            let (leg, side) = (["a", "b", "c", "d"][at % 4], ["l", "r"][at / 4]);
            format!("leg_{leg}_1_{side} leg_{leg}_tip_{side} {}", (at + at / 4) % 2)
        })
        .collect();
    assert_eq!(ends(&spider, &LegRig::new(&spider, &[]).unwrap()), wanted);
}

#[test]
fn the_dragon_trots_on_four_flat_feet() {
    let Some(dragon) = load_skeleton("creatures/dragon_m2m.glb") else { return };
    assert_eq!(
        ends(&dragon, &LegRig::new(&dragon, &[]).unwrap()),
        [
            "front_leg_l front_toes_l 0",
            "back_leg_l back_toes_l 1",
            "front_leg_r front_toes_r 1",
            "back_leg_r back_toes_r 0"
        ]
    );
}

#[test]
fn legs_are_found_with_no_names_or_skin_and_any_axis_up() {
    let quarter = std::f32::consts::FRAC_PI_2;
    for (name, skeleton) in creatures() {
        let roots = |rig: &LegRig| {
            let mut roots: Vec<_> = rig.legs.iter().map(|leg| leg.bones[0]).collect();
            roots.sort_unstable();
            roots
        };
        let plain = LegRig::new(&skeleton, &[]).unwrap();
        for turn in [Quat::IDENTITY, Quat::from_rotation_x(quarter), Quat::from_rotation_y(quarter)]
        {
            let mut bones = skeleton.bones().to_vec();
            for bone in &mut bones {
                (bone.name, bone.flesh) = Default::default();
                if bone.parent.is_none() {
                    bone.rest = BoneTransform::new(Frame::new(Vec3::ONE, turn), 100.0) * bone.rest;
                }
            }
            let rig = LegRig::new(&Skeleton::new(bones), &[]).unwrap();
            assert_eq!(roots(&rig), roots(&plain), "{name} {turn}");
            assert!(rig.up.dot(turn * Vec3::Y) > 0.99, "{name} {turn}");
        }
    }
}

#[test]
fn a_dragging_tail_fangs_and_loose_targets_are_not_legs() {
    let mut bones = crawler_bones(6);
    let point = |(x, y, z)| Vec3::new(x, y, z);
    add_chain(
        &mut bones,
        "a",
        &[(0.0, 0.25, -0.2), (0.0, 0.2, -0.9), (0.0, -0.05, -1.7)].map(point),
    );
    for x in [0.05, -0.05] {
        add_chain(&mut bones, "b", &[(x, 0.2, 0.2), (x, 0.15, 0.3), (x, 0.02, 0.3)].map(point));
        add_chain(&mut bones, "c", &[(x * 15.0, 0.0, 0.0), (x * 15.0, 0.1, 0.0)].map(point));
    }
    assert_eq!(LegRig::new(&Skeleton::new(bones), &[]).unwrap().legs.len(), 6);
    assert_eq!(LegRig::new(&crawler(3), &[]).unwrap().legs.len(), 3);
}

#[test]
fn a_last_bone_with_skin_is_a_segment_of_its_own() {
    let mut bones = crawler_bones(4);
    let whole = Skeleton::new(bones.clone());
    let tips: Vec<_> = (1..=4).map(|leg| whole.global_rest(4 * leg).position).collect();
    for (leg, &tip) in tips.iter().enumerate() {
        bones[4 * leg + 3].flesh = Flesh { weight: 1.0, points: vec![tip] };
        bones[4 * leg + 4].name = "ik".into();
    }
    let skeleton = Skeleton::new(bones);
    for leg in LegRig::new(&skeleton, &[]).unwrap().legs {
        let tip = skeleton.global_rest(leg.foot_bone()).point(leg.foot_offset);
        assert!(leg.bones.len() == 3 && tips.iter().any(|other| other.distance(tip) < 1e-5));
    }
}

#[test]
fn bodies_with_no_legs_or_too_many_are_refused() {
    let snake = load_skeleton("creatures/snake_m2m.glb");
    for skeleton in snake.into_iter().chain([Skeleton::default(), crawler(0)]) {
        assert_eq!(LegRig::new(&skeleton, &[]), Err(LegError::NoneFound));
    }
    let many = vec![LegChoice::default(); 65];
    assert_eq!(LegRig::new(&crawler(4), &many), Err(LegError::TooMany(65)));
}

#[test]
fn a_list_sets_legs_and_groups_and_its_faults_are_named() {
    let skeleton = crawler(4);
    let leg = |root: &str, foot: &str, group| LegChoice {
        root_bone: root.into(),
        foot_bone: foot.into(),
        group,
    };
    let first = leg("limb0_1", "", Some(7));
    let rig = LegRig::new(&skeleton, &[first.clone(), leg("limb2_0", "limb2_3", Some(3))]).unwrap();
    assert_eq!(ends(&skeleton, &rig), ["limb0_1 limb0_3 1", "limb2_0 limb2_3 0"]);
    for (second, fault) in [
        (leg("shin", "", None), "`legs[1].root_bone` is \"shin\""),
        (leg("limb1_0", "limb2_3", None), "does not hang from"),
        (leg("limb1_2", "", None), "has no knee"),
        (leg("body", "limb1_3", None), "shares bones with `legs[0]`"),
    ] {
        let message = LegRig::new(&skeleton, &[first.clone(), second]).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

/// Pairs of legs 0.3 m apart, and then a tail. They hang from a spine, or all from its first bone.
fn centipede(pairs: usize, tail: usize, has_spine: bool) -> Skeleton {
    let mut bones = crawler_bones(0);
    let spine = (0..pairs + tail).map(|joint| Vec3::new(0.0, 0.25, -0.3 * joint as f32));
    let spine = Vec::from_iter(spine);
    add_chain(&mut bones, "a", &spine[..if has_spine { spine.len() } else { 1 }]);
    for (pair, side) in (0..pairs).flat_map(|pair| [(pair, 1.0), (pair, -1.0)]) {
        let (root, joint) = (bones.len(), if has_spine { pair } else { 0 });
        let joints = [(0.1, 0.0), (0.35, 0.15), (0.55, -0.25)];
        let joints = joints.map(|(x, y)| spine[pair] - spine[joint] + Vec3::new(side * x, y, 0.0));
        add_chain(&mut bones, "b", &joints);
        bones[root].parent = Some(1 + joint);
    }
    Skeleton::new(bones)
}

#[test]
fn short_legs_are_found_on_a_long_body() {
    for (pairs, tail, has_spine) in [(8, 0, true), (32, 0, true), (2, 12, true), (32, 0, false)] {
        let rig = LegRig::new(&centipede(pairs, tail, has_spine), &[]);
        assert_eq!(
            rig.map(|rig| rig.legs.len()),
            Ok(2 * pairs),
            "{pairs} pairs, {tail} in the tail"
        );
    }
}

#[test]
fn a_humanoids_arms_are_not_legs() {
    for Rig { name, skeleton, humanoid } in Rig::all() {
        let rig = LegRig::new(&skeleton, &[]).unwrap();
        assert!(
            rig.legs.len() == 2 && rig.up.dot(humanoid.up) > 0.9,
            "{name}: {:?}",
            ends(&skeleton, &rig)
        );
    }
}

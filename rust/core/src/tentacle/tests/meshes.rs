//! Whatever the profiles and the pose, the mesh is finite, closed and facing outward.

use std::collections::HashMap;

use fastrand::Rng;
use glam::{Vec3, Vec3A};

use crate::motion::Curve;
use crate::settings::{Hint, Settings, Value};
use crate::tentacle::*;

fn held(span: Vec3) -> Pose {
    Pose { span, blend: Vec3::X, presence: 1.0, ..Pose::default() }
}

fn vertices(body: &mut TentacleBody, pose: &Pose) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    body.lay(pose);
    body.write(|batch| vertices.extend(batch.vertices()));
    vertices
}

fn dressed(settings: &TentacleSettings) -> TentacleBody {
    let mut body = TentacleBody::default();
    body.dress(settings, None, None);
    body
}

/// The middle and the radius of each ring of the tube.
fn rings(body: &mut TentacleBody, pose: &Pose) -> Vec<(Vec3, f32)> {
    let (layout, vertices) = (body.layout(), vertices(body, pose));
    let measure = |ring: &[Vertex]| {
        let sum: Vec3A = ring[1..].iter().map(|vertex| vertex.position).sum();
        let center = sum / layout.sides as f32;
        (center.into(), center.distance(ring[0].position))
    };
    vertices[..layout.tube_vertices()].chunks(layout.sides + 1).map(measure).collect()
}

fn direction(random: &mut Rng) -> Vec3 {
    match random.u8(..4) {
        0 => Vec3::AXES[random.usize(..3)] * if random.bool() { 1.0 } else { -1.0 },
        _ => (Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5).normalize(),
    }
}

/// Each setting is left alone, at an end of its range, or anywhere in it.
fn any_profile(random: &mut Rng) -> TentacleSettings {
    let mut settings = TentacleSettings::default();
    for (index, field) in TentacleSettings::FIELDS.iter().enumerate() {
        let share = [0.0, 1.0, random.f32(), random.f32().powi(4), random.f32().powi(4)];
        let share = share[random.usize(..share.len())];
        let value = match (settings.get(index).unwrap(), field.hint) {
            _ if random.u8(..5) < 2 => continue,
            (Value::Int(_), Hint::Range(a, b, _)) => Value::Int((a + (b - a) * share) as i64),
            (_, Hint::Range(a, b, _)) => Value::Float((a + (b - a) * share).min(b)),
            _ => {
                let count = random.usize(..6);
                let point =
                    |_| (random.f32(), 2.5 * random.f32() - 0.5, 20.0 * random.f32() - 10.0);
                Value::Curve(Curve::through(&(0..count).map(point).collect::<Vec<_>>()))
            }
        };
        settings.set(index, value).unwrap();
    }
    settings
}

fn any_pose(random: &mut Rng) -> Pose {
    let length = [0.0, random.f32(), 12.0 * random.f32(), 300.0 * random.f32()][random.usize(..4)];
    let blend = Vec3::new(random.f32(), random.f32(), random.f32()).powf(3.0) + 1e-6;
    Pose {
        span: direction(random) * length,
        heading: direction(random),
        arm: random.bool().then(|| direction(random)),
        blend: blend / blend.element_sum(),
        presence: (3.0 * random.f32()).min(1.0),
        phase: 7.0 * random.f32(),
        lag: direction(random) * 0.1 * length * random.f32(),
    }
}

/// Joins the vertices of the seam and of the two ends, which must lie exactly on one another. Every
/// edge must then be run once each way.
fn is_closed(layout: Layout, vertices: &[Vertex]) -> bool {
    let twin = |index: usize| {
        let (ring, side) = (index / (layout.sides + 1), index % (layout.sides + 1));
        let is_shared = ring == 0 || ring == layout.rings - 1 || side == layout.sides;
        if index < layout.tube_vertices() && is_shared { index - side } else { index }
    };
    let mut edges = HashMap::<_, u32, rustc_hash::FxBuildHasher>::default();
    for [a, b, c] in layout.triangles().into_iter().map(|triangle| triangle.map(twin)) {
        [(a, b), (b, c), (c, a)].into_iter().for_each(|edge| *edges.entry(edge).or_default() += 1);
    }
    (0..vertices.len()).all(|index| vertices[index].position == vertices[twin(index)].position)
        && edges.iter().all(|(&(a, b), &count)| count == 1 && edges.get(&(b, a)) == Some(&1))
}

/// The triangles that face against their vertices' normals, and the volume that all enclose. One
/// that is thinner than its corners' rounding has no facing to judge.
fn facing(layout: Layout, vertices: &[Vertex]) -> (Vec<[usize; 3]>, f64) {
    let (mut inward, mut volume) = (Vec::new(), 0.0);
    for triangle in layout.triangles() {
        let [a, b, c] = triangle.map(|index| vertices[index].position.as_dvec3());
        let normal: Vec3A = triangle.iter().map(|&index| vertices[index].normal).sum();
        let face = (c - a).cross(b - a);
        let width = face.length() / a.distance(b).max(a.distance(c)).max(b.distance(c));
        if width > 1e-6 * a.length() && face.dot(normal.as_dvec3()) <= 0.0 {
            inward.push(triangle);
        }
        volume += a.dot(face) / 6.0;
    }
    (inward, volume)
}

#[test]
fn any_profiles_give_a_mesh_that_is_finite_closed_and_facing_outward() {
    let mut faults = Vec::new();
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let [main, pulling, returning] = [(); 3].map(|()| any_profile(random));
        let main = if seed % 4 == 0 { TentacleSettings::default() } else { main };
        let mut body = TentacleBody::default();
        body.dress(
            &main,
            (seed % 2 == 1).then_some(&pulling),
            (seed % 2 == 1).then_some(&returning),
        );
        let (layout, vertices) = (body.layout(), vertices(&mut body, &any_pose(random)));
        assert_eq!(vertices.len(), layout.vertex_count());
        assert_eq!(layout.paint().count(), layout.vertex_count());
        let [least, most] = body.bounds().map(Vec3A::from);
        for Vertex { position, normal, tangent } in &vertices {
            assert!(position.cmpge(least).all() && position.cmple(most).all(), "{seed}: bounds");
            let lengths = [normal, tangent].map(|it| (it.length() - 1.0).abs());
            assert!(lengths[0] + lengths[1] + normal.dot(*tangent).abs() < 1e-2, "{seed}: frame");
        }
        assert!(is_closed(layout, &vertices), "{seed}: open");
        let (inward, volume) = facing(layout, &vertices);
        if !inward.is_empty() || volume <= 0.0 {
            faults.push(format!(
                "{seed}: {layout:?} {} {:?} {volume}",
                inward.len(),
                inward.first()
            ));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_tip_is_at_the_end_of_the_span_and_the_root_on_the_arm() {
    let (random, mut body) = (&mut Rng::with_seed(1), dressed(&TentacleSettings::default()));
    for _ in 0..50 {
        let (span, arm) = (direction(random) * (0.2 + 9.0 * random.f32()), direction(random));
        let rings =
            rings(&mut body, &Pose { span, arm: Some(arm), presence: 1.0, ..any_pose(random) });
        assert!(rings.last().unwrap().0.abs_diff_eq(span, 1e-4));
        assert!((rings[0].0.dot(arm) + TentacleSettings::default().arm_length).abs() < 1e-4);
    }
}

#[test]
fn thickness_twist_and_offset_are_each_a_value_times_a_curve() {
    let level = |value| Curve::through(&[(0.0, value, 0.0)]);
    let settings = TentacleSettings {
        thickness: 0.2,
        thickness_curve: Curve::through(&[(0.0, 1.0, -1.0), (1.0, 0.0, -1.0)]),
        twist: 8.0,
        twist_curve: level(0.5),
        offset: 0.2,
        offset_curve: level(2.0),
        arm_share: 0.0,
        wave_height: 0.0,
        rings: 201,
        ..Default::default()
    };
    let rings = rings(&mut dressed(&settings), &held(Vec3::Z * 10.0));
    let middle = &rings[50..=150];
    assert!((rings[50].1 - 0.075).abs() < 1e-4 && (rings[150].1 - 0.025).abs() < 1e-4);
    assert!(middle.iter().all(|(center, _)| (center.truncate().length() - 0.4).abs() < 1e-3));
    let turn = |pair: &[(Vec3, f32)]| pair[0].0.truncate().angle_to(pair[1].0.truncate());
    let turns = middle.windows(2).map(turn).sum::<f32>() / std::f32::consts::TAU;
    assert!((turns - 2.0).abs() < 1e-2, "{turns}");
}

#[test]
fn suckers_have_their_size_and_spacing_and_face_into_the_coil() {
    let level = Curve::through(&[(0.0, 1.0, 0.0)]);
    let settings = TentacleSettings {
        thickness: 0.1,
        twist: 3.0,
        sucker_rows: 1,
        sucker_count: 40,
        sucker_size: 0.6,
        sucker_spacing: 2.0,
        wave_height: 0.0,
        thickness_curve: level.clone(),
        twist_curve: level.clone(),
        offset_curve: level,
        ..Default::default()
    };
    let mut body = dressed(&settings);
    let vertices = vertices(&mut body, &held(Vec3::Z * 8.0));
    let cups: Vec<_> = vertices[body.layout().tube_vertices()..].chunks(sucker::VERTICES).collect();
    assert_eq!(cups.len(), 40);
    for pair in cups[10..30].windows(2) {
        let [pit, next] = [pair[0], pair[1]].map(|cup| cup[cup.len() - 1]);
        let lip = &pair[0][1 + sucker::SIDES..];
        assert!((lip[0].position.distance(lip[sucker::SIDES / 2].position) - 0.06).abs() < 3e-3);
        assert!((pit.position.distance(next.position) - 0.12).abs() < 0.01);
        assert!(pit.normal.truncate().dot(pit.position.truncate().normalize()) < -0.95);
    }
}

#[test]
fn shapes_blend_by_their_shares() {
    let [thin, thick] =
        [0.05, 0.15].map(|thickness| TentacleSettings { thickness, ..Default::default() });
    let mut body = TentacleBody::default();
    body.dress(&thin, Some(&thick), None);
    let mut radius = |blend| rings(&mut body, &Pose { blend, ..held(Vec3::X * 8.0) })[60].1;
    let (reaching, halfway) = (radius(Vec3::X), radius(Vec3::new(0.5, 0.5, 0.0)));
    assert!(
        (radius(Vec3::Y) / reaching - 3.0).abs() < 1e-2 && (halfway / reaching - 2.0).abs() < 1e-2
    );
}

#[test]
fn it_never_jumps_as_the_tip_circles_over_the_hand() {
    for arm in [None, Some(Vec3::new(1.0, 0.0, 0.3).normalize())] {
        let mut body = dressed(&TentacleSettings::default());
        let mut at = |degrees: u32| {
            let way = glam::Vec2::from_angle((degrees as f32).to_radians()).extend(0.0);
            rings(&mut body, &Pose { arm, ..held(way * 4.0) })
        };
        let frames: Vec<_> = (0..=360).map(&mut at).collect();
        let moves = frames.windows(2).flat_map(|two| two[0].iter().zip(&two[1]));
        let largest = moves.map(|(a, b)| a.0.distance(b.0)).fold(0.0, f32::max);
        assert!(largest < 0.12, "{arm:?}: {largest}");
    }
}

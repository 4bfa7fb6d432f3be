//! Rows of plain segments, and the built-in head.

use super::*;

const DELTA: f32 = 1.0 / 60.0;

struct Train {
    row: Row,
    settings: SnakeSettings,
    head: Frame,
    steering: HeadSteering,
    path: Vec<Vec3>,
}

impl Train {
    /// Segments behind a head that faces -Z.
    fn new(places: &[f32]) -> Self {
        let mut row = Row::default();
        let members = (0..).zip(places).map(|(id, &z)| (id, Frame::at(Vec3::Z * z)));
        row.set_segments(&members.collect::<Vec<_>>());
        let (settings, steering, head) = Default::default();
        Self { row, settings, head, steering, path: vec![Vec3::Z * 99.0] }
    }

    fn keep(&mut self, ids: impl Iterator<Item = u64>) {
        self.row.set_segments(&ids.map(|id| (id, Frame::IDENTITY)).collect::<Vec<_>>());
    }

    /// The places of all the segments after a tick of the built-in head.
    fn tick(&mut self, direction: Vec3) -> Vec<Vec3> {
        let head = self.row.head(self.head, 1.0, &self.settings).unwrap();
        let Frame { position, rotation } =
            self.steering.steer(&head, direction, &self.settings, DELTA);
        self.head = Frame::new(self.head.position + position, rotation * self.head.rotation);
        self.path.push(self.head.position);
        assert!(self.row.step(self.head, 1.0, &self.settings, &ParryWorld::default(), DELTA));
        [self.head].into_iter().chain(self.row.followers()).map(|it| it.position).collect()
    }
}

fn weave(tick: i32) -> Vec3 {
    Quat::from_rotation_y((tick as f32 * 0.05).sin()) * Vec3::NEG_Z
}

fn assert_gaps(places: &[Vec3], gaps: &[f32]) {
    let found: Vec<_> = places.windows(2).map(|ends| ends[0].distance(ends[1])).collect();
    assert_eq!(found.len(), gaps.len());
    assert!(found.iter().zip(gaps).all(|(a, b)| (a - b).abs() < 1e-3), "{found:?}");
}

#[test]
fn segments_keep_to_the_path_at_their_own_spacing_or_the_users() {
    for (places, spacing, gaps) in [
        ([0.0, 0.6, 1.0, 1.3], 0.0, [0.6, 0.4, 0.3]),
        ([0.0, 0.6, 1.0, 1.3], 0.25, [0.25; 3]),
        ([0.0; 4], 0.0, [0.5; 3]),
    ] {
        let mut train = Train::new(&places);
        train.settings.spacing = spacing;
        for tick in 0..200 {
            let places = train.tick(weave(tick));
            assert_gaps(&places, &gaps);
            assert!(worst(places.iter().map(|&place| off_path(place, &train.path))) < 1e-3);
            let middle = train.row.followers().next().unwrap();
            assert!(middle.z().angle_between(places[2] - places[0]) < 0.1);
        }
    }
}

#[test]
fn new_segments_slide_out_and_gaps_close() {
    let mut train = Train::new(&[0.0, 0.4]);
    let mut before = train.tick(Vec3::ZERO);
    for tick in 0..1200 {
        if tick % 30 == 0 {
            train.keep(0..before.len() as u64 + 1);
            before.push(before[before.len() - 1]);
        }
        let places = train.tick(weave(tick));
        assert!(worst_gap(&places, &before) < 0.04, "tick {tick}");
        assert!(worst(places.iter().map(|&place| off_path(place, &train.path))) < 1e-3);
        assert!(train.row.point_count() <= Trail::MOST_POINTS);
        before = places;
    }
    assert_gaps(&before, &[0.4; 41]);
    train.keep((0..42).filter(|id| ![5, 6].contains(id)));
    before.drain(5..7);
    for tick in 0..60 {
        let places = train.tick(weave(tick));
        assert!(worst_gap(&places, &before) < 0.15, "tick {tick}");
        before = places;
    }
    assert_gaps(&before, &[0.4; 39]);
}

#[test]
fn a_lone_head_grows_a_body_and_may_be_lost() {
    let mut train = Train::new(&[0.0]);
    (0..30).for_each(|tick| assert_eq!(train.tick(weave(tick)).len(), 1));
    train.keep(0..3);
    assert_gaps(&(0..30).map(|tick| train.tick(weave(tick))).last().unwrap(), &[0.5; 2]);
    train.keep(1..3);
    assert_gaps(&train.tick(Vec3::ZERO), &[0.5]);
    train.keep(0..0);
    assert!(!train.row.step(Frame::IDENTITY, 1.0, &train.settings, &ParryWorld::default(), DELTA));
}

#[test]
fn the_built_in_head_keeps_its_speed_and_its_turning_speed() {
    for goal in [Vec3::Z, Vec3::X, Vec3::Y, Vec3::new(0.0, 0.6, 0.8)] {
        let mut train = Train::new(&[0.0, 0.4]);
        (0..20).for_each(|_| drop(train.tick(Vec3::NEG_Z)));
        for _ in 0..150 {
            let before = train.head;
            train.tick(goal);
            assert!((train.head.position.distance(before.position) / DELTA - 2.0).abs() < 1e-3);
            assert!(train.head.z().angle_between(before.z()).to_degrees() < 4.01);
        }
        assert!(train.head.z().abs_diff_eq(-goal, 1e-3) && train.head.x().y.abs() < 1e-3);
        assert!(goal == Vec3::Y || train.head.y().y > 0.0, "it ends upright");
        (0..20).for_each(|_| drop(train.tick(Vec3::ZERO)));
        assert_eq!(train.tick(Vec3::ZERO), train.tick(Vec3::ZERO), "it stops");
    }
}

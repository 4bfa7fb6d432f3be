use super::*;

fn rested(skeleton: &Skeleton) -> (Run, Frame) {
    let (mut run, mut at) = (Run::new(skeleton, floor(), 1.0), Frame::default());
    drive(&mut run, &mut at, 100, Vec3::Z, 0.3);
    assert!(!run.gait.is_at_rest());
    run.hold(at, 300);
    (run, at)
}

#[test]
fn a_creature_that_stops_comes_to_rest_and_stays_so() {
    for (name, skeleton) in creatures() {
        let (mut run, at) = rested(&skeleton);
        let joints = run.joints.clone();
        for _ in 0..120 {
            run.tick(at);
            assert!(run.gait.is_at_rest(), "{name}");
        }
        assert!(joints.iter().zip(&run.joints).all(|(a, b)| a.distance(*b) < 1e-4), "{name}");
    }
}

#[test]
fn it_wakes_for_a_body_that_creeps_too_slowly_to_notice_in_a_tick() {
    let (mut run, mut at) = rested(&crawler(4));
    run.footfalls.clear();
    drive(&mut run, &mut at, 30_000, Vec3::X * 0.004, 0.0);
    run.assert_walked("creeping");
}

use glam::{Quat, Vec2, Vec3};

use super::*;
use crate::climb::{ClimbState, MantleKind, MantleStatus};
use crate::motion::Frame;
use crate::motion::ease::smoothstep;
use crate::rig::{BodyDimensions, Landmark, Limb};
use crate::world::{Anchor, SupportId};

const TICK: f32 = 1.0 / 60.0;

fn windows() -> Windows {
    Windows::new(Vec2::new(0.0, 0.3), Vec2::new(0.45, 0.7)).unwrap()
}

/// Made for a ledge 2 m high and 0.5 m ahead. The left hand and the right foot lead, and that foot
/// comes down 10 cm too high.
fn clip(landmark: Landmark, t: f32) -> Vec3 {
    let go = |from: [f32; 3], to: [f32; 3], start, end| {
        Vec3::from(from).lerp(to.into(), smoothstep(start, end, t))
    };
    match landmark {
        Landmark::Hips => go([0.0, 0.93, 0.0], [0.0, 2.93, -0.9], 0.1, 1.0),
        Landmark::Pad(Limb::LeftHand) => go([-0.2, 0.8, 0.0], [-0.2, 2.0, -0.5], 0.0, 0.3),
        Landmark::Pad(Limb::RightHand) => go([0.2, 0.8, 0.0], [0.2, 2.8, -0.9], 0.1, 1.0),
        Landmark::Pad(Limb::LeftFoot) => go([-0.1, 0.0, 0.0], [-0.1, 2.0, -0.9], 0.2, 1.0),
        Landmark::Pad(Limb::RightFoot) => go([0.1, 0.0, 0.0], [0.1, 2.1, -0.8], 0.2, 0.7),
    }
}

#[test]
fn a_mantle_clip_meets_the_lip_and_then_the_top_at_any_height() {
    let dims = BodyDimensions::adult(1.8);
    for (height, away, moment) in [(1.3, 0.4, -0.2), (2.0, 0.9, -0.3), (2.25, 0.6, -0.6)] {
        let lip = Frame::new(Vec3::new(3.0, height, 1.0), Quat::from_rotation_y(1.0));
        let stand = Vec3::new(0.1, 0.0, -0.4);
        let status = MantleStatus {
            kind: MantleKind::High,
            lip,
            support: SupportId::WORLD,
            height,
            moment: 0.0,
            stand: lip.point(stand),
        };
        let mantle =
            MantleCue { status, lip: Anchor::fixed(lip), moment, rate: 0.65, floor: -height };
        let hips = Vec3::new(0.2, 0.93 - height, away);
        let job = BendJob {
            mantle: &mantle,
            hips: lip.point(hips),
            windows: windows(),
            dims: &dims,
            clip: &clip,
        };
        let bend = job.solve();
        let at = |landmark, t: f32| bend.origin(t) + clip(landmark, t.max(0.0));
        let joined = windows().progress(MantleKind::High, moment);

        assert!(at(Landmark::Hips, joined).distance(hips) < 1e-4, "it starts where the body is");
        for t in [0.3, 0.45] {
            let hand = at(Landmark::Pad(Limb::LeftHand), t);
            assert!(hand.y.abs() < 1e-4 && (-0.05..0.0).contains(&hand.z), "{height}: {hand}");
        }
        let foot = at(Landmark::Pad(Limb::RightFoot), 0.7);
        assert!(foot.y.abs() < 1e-4 && foot.z < -0.1, "{height}: {foot}");
        let end = at(Landmark::Hips, 1.0) - dims.hips;
        assert!(end.distance(stand) < 0.02, "{height}: it ends at {end}");
        assert_eq!(bend.presence(0.1), f32::from(height > 1.5), "no hang where it can stand");
        assert_eq!(bend.presence(0.8), 1.0);
        let whole = bend.origin(joined).distance(bend.origin(0.3)).max(0.3);
        for t in (0..130u8).map(|step| joined + 0.01 * f32::from(step)) {
            assert!(bend.origin(t).distance(bend.origin(t + 0.01)) < whole / 8.0, "a jump at {t}");
        }
    }
}

#[test]
fn windows_must_run_forward_and_in_order() {
    let foot = Vec2::new(0.4, 0.7);
    for hand in [[0.3, 0.1], [-0.1, 0.2], [0.0, 0.8], [0.0, f32::NAN]] {
        assert_eq!(Windows::new(hand.into(), foot), None, "{hand:?}");
    }
    assert!(Windows::new(Vec2::ZERO, foot).is_some(), "a clip may start in a hang");
}

#[test]
fn a_small_lag_is_made_up_by_pace_and_a_large_one_by_a_seek() {
    let near = Pacing::new(0.5, 1.0, Some(0.47), true);
    assert!(near.seek.is_none() && near.time_scale > 1.0);
    assert_eq!(Pacing::new(0.5, 1.0, Some(0.2), true).seek, Some(0.5));
    assert_eq!(Pacing::new(0.5, 1.0, Some(0.47), false).seek, Some(0.5));
    assert_eq!(Pacing::new(-0.2, 1.0, None, true), Pacing { seek: Some(0.0), time_scale: 0.0 });
}

/// Plays a clip that walks 2 m ahead with a hand held out, while `drift` pushes the body each tick.
/// Answers where the hand ends, and the largest correction.
fn play(mut matching: TargetMatch, ticks: u16, drift: Vec3) -> (Frame, f32) {
    let (hand, end) = (Vec3::new(0.3, 1.5, -0.4), matching.window().y);
    let (mut body, mut last, mut largest) = (Frame::IDENTITY, 0.0, 0.0f32);
    for tick in 0..=ticks {
        let progress = matching.follow(f32::from(tick) / f32::from(ticks)).unwrap();
        body.position = body.point(Vec3::NEG_Z * 2.0 * (progress - last)) + drift;
        last = progress;
        let landing = body * Frame::at(Vec3::NEG_Z * 2.0 * (end - progress) + hand);
        let Correction { shift, turn, is_last } = matching.step(progress, body, landing);
        assert!(progress > matching.window().x || shift == Vec3::ZERO, "it waits for its window");
        body = Frame::new(body.position + shift, turn * body.rotation);
        largest = largest.max(shift.length());
        if is_last {
            break;
        }
    }
    (body * Frame::at(hand), largest)
}

#[test]
fn a_match_ends_on_its_target_at_any_tick_rate() {
    let target = Frame::new(Vec3::new(-1.0, 2.2, -2.0), Quat::from_rotation_y(0.9));
    for (ticks, turns) in [(30, true), (60, false), (143, true)] {
        let matching = TargetMatch::new(target, turns, Vec2::new(0.2, 0.8)).unwrap();
        let (hand, largest) = play(matching, ticks, Vec3::NEG_Y * 0.3 / f32::from(ticks));
        assert!(hand.position.distance(target.position) < 1e-4, "{hand:?}");
        let facing = if turns { target.rotation } else { Quat::IDENTITY };
        assert!(hand.rotation.angle_between(facing) < 2e-3);
        assert!(largest * f32::from(ticks) < 5.0, "the correction is spread: {largest}");
    }
}

#[test]
fn a_clip_that_meets_its_target_already_is_left_alone() {
    let target = Frame::at(Vec3::new(0.3, 1.5, -2.0));
    let matching = TargetMatch::new(target, true, Vec2::new(0.2, 0.8)).unwrap();
    assert!(play(matching, 60, Vec3::ZERO).1 < 1e-5);
}

#[test]
fn a_match_waits_for_its_clip_to_start_over_and_ends_when_a_loop_wraps() {
    let mut matching = TargetMatch::new(Frame::IDENTITY, false, Vec2::new(0.1, 0.99)).unwrap();
    assert_eq!(matching.follow(1.0), None);
    matching.step(0.98, Frame::IDENTITY, Frame::IDENTITY);
    assert_eq!(matching.follow(0.01), Some(0.99));
    assert_eq!(TargetMatch::new(Frame::at(Vec3::NAN), false, Vec2::Y), None);
    assert_eq!(TargetMatch::new(Frame::IDENTITY, false, Vec2::ONE), None);
}

#[test]
fn the_mix_is_eased_but_a_planted_limb_is_held_at_once() {
    let mut cue = Cue { state: ClimbState::Wall, ..Cue::default() };
    let mut mix = Mix { share: 1.0, ik: [1.0, 0.5], is_led: false, blend_time: 0.25 };
    let mut mixer = Mixer::default();
    mixer.step(&cue, mix, true, TICK);
    assert_eq!(mixer.overlay(0.0).share, 1.0, "a climb starts with its own mix");
    (cue.arrivals, mix.share) = ([Some(1.0), None, Some(1.0), None], f32::NAN);
    for _ in 0..30 {
        mixer.step(&cue, mix, true, TICK);
        assert!(mixer.overlay(0.0).share - mixer.overlay(1.0).share < 0.1);
        assert_eq!(mixer.overlay(1.0).grips, [1.0, 0.0, 0.5, 0.0]);
    }
    assert_eq!(mixer.overlay(1.0).share, 0.0);
}

use glam::{Vec2, Vec3};

use super::gym::{Gym, preset};
use crate::motion::Frame;
use crate::ragdoll::{Event, Ragdoll};
use crate::testing::Rig;

struct Saved {
    bytes: Vec<u8>,
    feet: Frame,
}

fn save(gym: &mut Gym) -> Saved {
    let bytes = postcard::to_stdvec(&(gym.doll().save(), &gym.drawing)).unwrap();
    Saved { bytes, feet: gym.feet }
}

fn load(gym: &mut Gym, saved: &Saved, strategy: &str) -> Option<()> {
    let state;
    (state, gym.drawing) = postcard::from_bytes(&saved.bytes).unwrap();
    let rules = preset(strategy).rules().unwrap();
    let mut ragdoll = gym.with(|scene, _, _| Ragdoll::load(state, scene.cx.build, rules))?;
    let shift = ragdoll.reseat(&gym.world).unwrap_or(Frame::IDENTITY);
    (gym.ragdoll, gym.feet) = (Some(ragdoll), saved.feet.moved(shift.position));
    Some(())
}

/// A climb, a shove, a fall and a landing among crates.
fn play(gym: &mut Gym, tick: usize) {
    let center = gym.center();
    match tick {
        100 => gym.doll().strike(Vec3::X * 70.0, center),
        220 => gym.doll().let_go(),
        _ => {}
    }
    gym.step(Vec2::new(0.3, 1.0));
}

fn among_crates(order: [f32; 3]) -> Gym {
    let mut gym = Gym::adult();
    for x in order {
        gym.world.add_box(Vec3::new(x, 0.0, 1.0), Vec3::new(0.5, 0.3 + 0.1 * x, 1.0));
    }
    gym.started("frog")
}

#[test]
fn a_replay_in_another_copy_is_the_same_bit_for_bit() {
    let mut gym = among_crates([0.0, 0.6, 1.2]);
    let first = Vec::from_iter((0..360).map(|tick| {
        let saved = save(&mut gym);
        play(&mut gym, tick);
        saved
    }));
    assert!(gym.doll().is_falling() && gym.center().y < 0.6, "it has landed");
    let mut copy = among_crates([1.2, 0.0, 0.6]);
    for from in (0..320).step_by(29) {
        load(&mut copy, &first[from], "frog").unwrap();
        for (tick, expected) in first.iter().enumerate().skip(from).take(40) {
            assert!(save(&mut copy).bytes == expected.bytes, "tick {tick}, from {from}");
            play(&mut copy, tick);
        }
    }
}

#[test]
fn a_replay_on_a_fast_wall_breaks_no_grip() {
    let mut gym = Gym::adult().started("crosswise");
    let mut x = 0.0;
    let mut ride = |gym: &mut Gym, ticks: u32| {
        for _ in 0..ticks {
            x += 5.0 * gym.tick;
            gym.world.place(gym.wall, Frame::at(Vec3::new(x, 0.0, -1.0)));
            gym.step(Vec2::Y);
        }
    };
    for _ in 0..12 {
        ride(&mut gym, 12);
        let saved = save(&mut gym);
        ride(&mut gym, 6);
        let expected = gym.center();
        load(&mut gym, &saved, "crosswise").unwrap();
        (0..6).for_each(|_| gym.step(Vec2::Y));
        assert!(gym.center().distance(expected) < 0.02, "{} for {expected}", gym.center());
    }
    assert!(!gym.events.iter().any(|it| matches!(it.1, Event::GripBroke { .. })));
}

#[test]
fn a_state_climbs_on_under_another_strategy() {
    let mut gym = Gym::adult().started("frog");
    gym.run(Vec2::Y, 1.3);
    let saved = save(&mut gym);
    load(&mut gym, &saved, "three_to_one").unwrap();
    assert!(gym.run(Vec2::Y, 6.0).y > 1.0);
}

#[test]
fn a_rig_of_another_size_is_refused() {
    let saved = save(&mut Gym::adult().started("frog"));
    assert_eq!(load(&mut Gym::new(&Rig::adult(), 1.5), &saved, "frog"), None);
}

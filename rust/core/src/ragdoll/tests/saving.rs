use glam::{Vec2, Vec3};

use super::fixture::{RagdollFixture, preset};
use crate::motion::Frame;
use crate::ragdoll::{Event, Ragdoll};
use crate::testing::Rig;

struct Saved {
    bytes: Vec<u8>,
    feet: Frame,
}

fn save(fixture: &mut RagdollFixture) -> Saved {
    let bytes = postcard::to_stdvec(&(fixture.doll().save(), &fixture.drawing)).unwrap();
    Saved { bytes, feet: fixture.feet }
}

fn load(fixture: &mut RagdollFixture, saved: &Saved, strategy: &str) -> Option<()> {
    let state;
    (state, fixture.drawing) = postcard::from_bytes(&saved.bytes).unwrap();
    let rules = preset(strategy).rules().unwrap();
    let mut ragdoll = fixture.with(|scene, _, _| Ragdoll::load(state, scene.cx.dims, rules))?;
    let shift = ragdoll.reseat(&fixture.world).unwrap_or(Frame::IDENTITY);
    (fixture.ragdoll, fixture.feet) = (Some(ragdoll), saved.feet.moved(shift.position));
    Some(())
}

/// A climb, a shove, a fall and a landing among crates.
fn play(fixture: &mut RagdollFixture, tick: usize) {
    let center = fixture.center();
    match tick {
        100 => fixture.doll().strike(Vec3::X * 70.0, center),
        220 => fixture.doll().let_go(),
        _ => {}
    }
    fixture.step(Vec2::new(0.3, 1.0));
}

fn among_crates(order: [f32; 3]) -> RagdollFixture {
    let mut fixture = RagdollFixture::adult();
    for x in order {
        fixture.world.add_box(Vec3::new(x, 0.0, 1.0), Vec3::new(0.5, 0.3 + 0.1 * x, 1.0));
    }
    fixture.started("frog")
}

#[test]
fn a_replay_in_another_copy_is_the_same_bit_for_bit() {
    let mut fixture = among_crates([0.0, 0.6, 1.2]);
    let first = Vec::from_iter((0..360).map(|tick| {
        let saved = save(&mut fixture);
        play(&mut fixture, tick);
        saved
    }));
    assert!(fixture.doll().is_falling() && fixture.center().y < 0.6, "it has landed");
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
    let mut fixture = RagdollFixture::adult().started("crosswise");
    let mut x = 0.0;
    let mut ride = |fixture: &mut RagdollFixture, ticks: u32| {
        for _ in 0..ticks {
            x += 5.0 * fixture.tick;
            fixture.world.place(fixture.wall, Frame::at(Vec3::new(x, 0.0, -1.0)));
            fixture.step(Vec2::Y);
        }
    };
    for _ in 0..12 {
        ride(&mut fixture, 12);
        let saved = save(&mut fixture);
        ride(&mut fixture, 6);
        let expected = fixture.center();
        load(&mut fixture, &saved, "crosswise").unwrap();
        (0..6).for_each(|_| fixture.step(Vec2::Y));
        assert!(fixture.center().distance(expected) < 0.02, "{} for {expected}", fixture.center());
    }
    assert!(!fixture.events.iter().any(|it| matches!(it.1, Event::GripBroke { .. })));
}

#[test]
fn a_state_climbs_on_under_another_strategy() {
    let mut fixture = RagdollFixture::adult().started("frog");
    fixture.run(Vec2::Y, 1.3);
    let saved = save(&mut fixture);
    load(&mut fixture, &saved, "three_to_one").unwrap();
    assert!(fixture.run(Vec2::Y, 6.0).y > 1.0);
}

#[test]
fn a_rig_of_another_size_is_refused() {
    let saved = save(&mut RagdollFixture::adult().started("frog"));
    assert_eq!(load(&mut RagdollFixture::new(&Rig::adult(), 1.5), &saved, "frog"), None);
}

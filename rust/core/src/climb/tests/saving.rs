//! Going on from a saved state.

use super::fixture::{ClimbFixture, Rig};
use super::scripts::scripts;
use crate::climb::Climber;
use crate::rig::Limb;

/// The climber after a save and a load, by way of bytes.
fn reloaded(climber: &Climber, keeps_cache: bool) -> Climber {
    let saved = if keeps_cache { climber.save() } else { climber.save().without_cache() };
    Climber::load(postcard::from_bytes(&postcard::to_stdvec(&saved).unwrap()).unwrap())
}

#[test]
fn with_its_cache_a_state_is_exact_at_every_tick_of_every_move() {
    for script in scripts() {
        let [mut plain, mut saved] = [(); 2].map(|()| script.fixture(&Rig::adult()));
        for tick in 0..script.ticks {
            saved.climber = reloaded(&saved.climber, true);
            script.tick(&mut plain, tick);
            script.tick(&mut saved, tick);
            assert_eq!(
                ClimbFixture::farthest_between(&plain.bones, &saved.bones),
                0.0,
                "{}",
                script.name
            );
        }
    }
}

#[test]
fn the_play_state_alone_goes_on_in_the_same_move_on_the_same_contacts_to_the_same_end() {
    for script in scripts() {
        let mut plain = script.fixture(&Rig::adult());
        (0..script.ticks).for_each(|tick| script.tick(&mut plain, tick));
        for at in (3..script.ticks - 60).step_by(7) {
            let (mut fixture, name) =
                (script.fixture(&Rig::adult()), format!("{} at {at}", script.name));
            (0..at).for_each(|tick| script.tick(&mut fixture, tick));
            let before = fixture.climber.clone();
            fixture.climber = reloaded(&before, false);
            fixture.with(|climber, cx| climber.reseat(cx, None));
            assert_eq!(fixture.climber.state(), before.state(), "{name}");
            for limb in Limb::ALL.into_iter().filter(|&limb| before.is_planted(limb)) {
                let [was, is] =
                    [&before, &fixture.climber].map(|it| it.limb_position(limb).unwrap());
                assert!(was.distance(is) < 1e-3, "{name}: {limb:?} went from {was} to {is}");
            }
            (at..script.ticks).for_each(|tick| script.tick(&mut fixture, tick));
            let ends = [&plain, &fixture].map(|it| (it.climber.state(), it.last_release()));
            assert_eq!(ends[0], ends[1], "{name}");
            assert!(plain.feet.position.distance(fixture.feet.position) < 0.4, "{name}");
        }
    }
}

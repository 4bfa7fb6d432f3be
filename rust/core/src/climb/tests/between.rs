//! The frames that are drawn between two ticks.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, ensure, on_every_rig};
use super::ledges::{BY_THE_WALL, wall};
use crate::climb::{ClimbState, Climber, Release};

/// Ticks a second, and frames a tick.
const RATES: [(f32, u32); 3] = [(60.0, 3), (30.0, 4), (10.0, 12)];

fn at_rates(
    rates: &[(f32, u32)],
    level: &Level,
    feet: Vec3,
    scenario: impl Fn(&mut ClimbFixture) -> Result<(), String>,
) {
    for &(ticks, frames) in rates {
        on_every_rig(level, feet, |fixture| {
            (fixture.delta, fixture.frames) = (1.0 / ticks, frames);
            scenario(fixture)
                .and_then(|()| fixture.bar())
                .map_err(|failure| format!("at {ticks} ticks: {failure}"))
        });
    }
}

#[test]
fn knees_keep_out_of_sills_on_the_way_down() {
    let sills =
        [1.6, 2.0, 2.4, 2.8, 3.2, 3.6].map(|top| ([-3.0, top - 0.1, 0.0], [3.0, top, 0.12]));
    let mill = [([-3.0, 0.0, -2.0], [3.0, 3.9, 0.0]), ([-3.0, 3.9, -2.0], [3.0, 4.0, 0.12])];
    let level = Level::of_boxes(&[&mill[..], &sills[..]].concat());
    at_rates(&RATES, &level, Vec3::new(0.0, 2.1, 0.6), |fixture| {
        fixture.grab();
        fixture.go(Vec2::new(0.7, -0.7), 9.0, |fixture| fixture.hands().y < 3.3)?;
        fixture.go(Vec2::new(-0.7, -0.7), 9.0, |fixture| fixture.hands().y < 2.5)?;
        fixture.run(Vec2::NEG_X, 1.0);
        fixture
            .go(Vec2::NEG_Y, 9.0, |fixture| fixture.last_release() == Some(Release::SteppedOff))?;
        fixture.run(Vec2::ZERO, 0.6);
        Ok(())
    });
}

#[test]
fn a_lowering_turns_nothing_too_fast() {
    let behind = Level::of_boxes(&[([-6.0, 0.0, 0.0], [6.0, 4.0, 2.0])]);
    for (level, feet) in [(wall(4.0), -BY_THE_WALL), (behind, BY_THE_WALL)] {
        at_rates(&RATES, &level, feet.with_y(4.0), |fixture| {
            ensure(fixture.with(Climber::try_lower), "it lowers")?;
            fixture.go(Vec2::ZERO, 4.0, |fixture| fixture.climber.state() == ClimbState::Braced)
        });
    }
}

//! Where the figure has less room than the body needs: inner corners, tiers and shallow tops.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, ensure, on_every_rig};
use super::ledges::BY_THE_WALL;
use crate::climb::{Climber, Release};

/// From the air before a lip at 4 m onto its top, and back down into a hang.
fn up_and_down(fixture: &mut ClimbFixture) -> Result<(), String> {
    ensure(fixture.with(Climber::try_mantle), "it mantles")?;
    fixture.go(Vec2::ZERO, 4.0, |fixture| fixture.last_release() == Some(Release::Mantled))?;
    ensure(fixture.with(Climber::try_lower), "it lowers")?;
    fixture.run(Vec2::ZERO, 3.0);
    ensure(fixture.hands().y > 3.7 && fixture.feet.position.y < 3.0, "it hangs from the lip")
}

#[test]
fn a_bowed_head_keeps_out_of_a_wall_behind_the_top() {
    let level = Level::of_boxes(&[
        ([-6.0, 0.0, -2.0], [6.0, 4.0, 0.0]),
        ([-6.0, 4.0, -2.0], [6.0, 9.0, -0.7]),
    ]);
    on_every_rig(&level, BY_THE_WALL.with_y(2.0), |fixture| {
        fixture.grab();
        up_and_down(fixture)
    });
}

#[test]
fn an_adults_rising_hands_keep_out_of_a_tier_under_the_lip() {
    let level = Level::of_boxes(&[
        ([-6.0, 0.0, -2.0], [6.0, 4.0, 0.0]),
        ([-6.0, 2.8, -2.0], [6.0, 3.5, 0.33]),
    ]);
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), Vec3::new(0.0, 2.1, 0.66)).idling();
    fixture.tick(Vec2::ZERO);
    fixture.grab();
    assert_eq!(fixture.bar(), Ok(()));
}

#[test]
fn elbows_and_knees_keep_out_of_an_inner_corner() {
    let level = Level::of_boxes(&[
        ([-6.0, 0.0, -2.0], [6.0, 4.0, 0.0]),
        ([0.5, 0.0, -2.0], [6.0, 9.0, 3.0]),
    ]);
    // Far enough off for the arms of a rest pose.
    on_every_rig(&level, BY_THE_WALL.with_x(-0.6).with_y(2.0), |fixture| {
        fixture.grab();
        fixture.run(Vec2::X, 3.0);
        fixture.run(Vec2::ZERO, 0.6);
        up_and_down(fixture)
    });
}

#[test]
fn a_grab_from_a_slant_turns_to_the_wall_before_the_arms_rise() {
    let level = Level::of_boxes(&[([-6.0, 0.0, -2.0], [6.0, 2.3, 0.0])]);
    for rig in Rig::all() {
        for degrees in [20.0, 35.0, 52.0, 72.0, -52.0] {
            let feet = Vec3::new(0.0, 0.0, 0.32);
            let mut fixture = ClimbFixture::new(&level, &rig, feet).facing(degrees).idling();
            // Short arms start from a jump.
            fixture.feet.position.y = (2.15 - fixture.dims().standing_reach()).max(0.0);
            fixture.tick(Vec2::ZERO);
            fixture.grab();
            assert_eq!(fixture.bar(), Ok(()), "{} at {degrees}°", rig.name);
        }
    }
}

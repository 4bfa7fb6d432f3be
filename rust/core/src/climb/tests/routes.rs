//! Finding routes and climbing them.

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, corner_box, ensure, on_every_rig};
use super::ledges::wall;
use super::moves::sills;
use crate::climb::{Climber, Event, Refusal, Survey};
use crate::holds::HoldSource;
use crate::motion::Frame;

const IN_THE_AIR: Vec3 = Vec3::new(0.0, 2.0, 0.5);
type Corners = ([f32; 3], [f32; 3]);
const TALL_WALL: Corners = ([-9.0, 0.0, -2.0], [9.0, 20.0, 0.0]);

/// A sill, by the middle of its lip.
fn sill(x: f32, y: f32, width: f32) -> Corners {
    ([x - width / 2.0, y - 0.1, 0.0], [x + width / 2.0, y, 0.1])
}

fn pegs(places: &[(f32, f32)]) -> Level {
    let pegs = places.iter().map(|&(x, y)| sill(x, y, 1.0));
    Level::of_boxes(&pegs.chain([TALL_WALL]).collect::<Vec<_>>())
}

impl ClimbFixture {
    fn find(&mut self, target: Vec3) -> Result<Vec<Vec3>, Refusal> {
        self.with(|climber, cx| {
            let places = climber.find_route(cx, target).map(|it| it.places(cx.world).collect());
            places.ok_or(climber.last_refusal())
        })
    }

    fn set_out(&mut self, target: Vec3) -> Result<Vec<Vec3>, String> {
        let places = self.find(target).map_err(|refusal| format!("{target}: {refusal:?}"))?;
        ensure(self.with(Climber::follow_route), "it sets out").map(|()| places)
    }

    /// Waits for the route's one end, with input that would lead elsewhere.
    fn route_end(&mut self) -> Result<(), Refusal> {
        let is_over = |fixture: &Self| !fixture.climber.is_following_route();
        assert!(is_over(self) || self.run_until(Vec2::NEG_Y, 120.0, is_over), "it is stuck");
        let ends = self.events.extract_if(.., |it| matches!(it, Event::RouteFinished { .. }));
        match ends.collect::<Vec<_>>()[..] {
            [Event::RouteFinished { arrived: true, refusal: Refusal::None }] => Ok(()),
            [Event::RouteFinished { arrived: false, refusal }] => Err(refusal),
            ref ends => panic!("{ends:?}"),
        }
    }

    /// Climbs to `target` by the very route that was found.
    fn travel(&mut self, target: Vec3) -> Result<(), String> {
        let places = self.set_out(target)?;
        self.route_end().map_err(|why| format!("{why:?}, {:?}", self.last_release()))?;
        let end = places[places.len() - 1];
        ensure(self.hands().distance(end) < 0.15, "it ends where the route does")?;
        ensure(end.distance(target) < 0.9, &format!("{end:.2} is at {target:.2}"))
    }

    fn leaps(&self) -> usize {
        self.events.iter().filter(|event| matches!(event, Event::Leapt { .. })).count()
    }
}

#[test]
fn every_rig_climbs_from_the_ground_up_sills_without_a_leap() {
    on_every_rig(&sills(), Vec3::new(-2.0, 0.0, 0.5), |fixture| {
        fixture.travel(Vec3::new(2.0, 5.2, 0.1))?;
        ensure(fixture.leaps() == 0, "it goes hand over hand")
    });
}

#[test]
fn every_rig_goes_round_corners_and_over_a_gap_without_a_leap() {
    let level = Level::of_boxes(&[
        ([-2.0, 0.0, -5.0], [0.8, 4.0, 0.0]),
        ([1.1, 0.0, -5.0], [3.0, 4.0, 0.0]),
    ]);
    on_every_rig(&level, IN_THE_AIR, |fixture| {
        fixture.travel(Vec3::new(3.0, 4.0, -2.0))?;
        ensure(fixture.leaps() == 0, "it goes hand over hand")
    });
}

#[test]
fn every_rig_leaps_drops_and_leaps_behind() {
    let behind = ([3.6, 0.0, 2.5], [6.0, 5.0, 4.0]);
    let pegs = [(0.0, 4.0), (2.2, 4.0), (2.2, 5.2), (4.2, 5.2)].map(|(x, y)| sill(x, y, 1.0));
    let level = Level::of_boxes(&[&pegs[..], &[behind, TALL_WALL]].concat());
    on_every_rig(&level, IN_THE_AIR, |fixture| {
        fixture.travel(Vec3::new(4.2, 5.2, 0.1))?;
        fixture.travel(Vec3::new(2.2, 4.0, 0.1))?;
        fixture.travel(Vec3::new(5.0, 5.0, 2.5))
    });
}

/// Sills that wander up a wall among pillars, the last one's lip, and the lip of one far above.
fn random_wall(seed: u64) -> (Level, Vec3, Vec3) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut between = |low: f32, high: f32| low + (high - low) * random.f32();
    let (mut boxes, mut x, mut y) = (vec![TALL_WALL, sill(0.0, 4.0, 1.6)], 0.0_f32, 4.0);
    for _ in 0..6 {
        x = (x + between(-2.4, 2.4)).clamp(-7.0, 7.0);
        y += between(0.35, 1.2);
        boxes.push(sill(x, y, between(0.9, 2.6)));
    }
    for side in [-1.0, 1.0] {
        let (x, y) = (side * between(1.5, 4.0), between(3.0, 7.0));
        boxes.push(([x - 0.2, y, 0.0], [x + 0.2, y + between(0.5, 2.0), between(0.2, 0.9)]));
    }
    boxes.push(sill(x, 15.0, 2.0));
    (Level::of_boxes(&boxes), Vec3::new(x, y, 0.1), Vec3::new(x, 15.0, 0.1))
}

#[test]
fn on_random_walls_every_route_found_is_climbed_within_the_bar() {
    let (mut found, mut tried, mut failures) = (0, 0, Vec::new());
    let rigs = Rig::all();
    let count = std::env::var("CLAMBER_SEEDS").map_or(11, |count| count.parse().unwrap());
    // On the last, the way leads up past a deep pillar's top corner.
    for seed in (0..count).chain([24]) {
        let (level, top, cut_off) = random_wall(seed);
        for rig in &rigs {
            let mut fixture = ClimbFixture::new(&level, rig, IN_THE_AIR);
            fixture.tick(Vec2::ZERO);
            assert!(fixture.find(cut_off).is_err(), "seed {seed}, {}", rig.name);
            tried += 1;
            if fixture.find(top).is_ok() {
                found += 1;
                let outcome = fixture.travel(top).and_then(|()| fixture.bar());
                failures.extend(outcome.err().map(|it| format!("seed {seed}, {}: {it}", rig.name)));
            }
        }
    }
    assert!(failures.is_empty(), "of {found} routes:\n{}", failures.join("\n"));
    assert!(4 * found > 3 * tried, "only {found} of {tried} walls have a route");
}

#[test]
fn a_search_that_fails_says_why_and_leaves_nothing_to_follow() {
    let mut fixture =
        ClimbFixture::new(&pegs(&[(0.0, 4.0), (4.5, 4.0)]), &Rig::adult(), IN_THE_AIR);
    for target in [Vec3::new(4.5, 4.0, 0.1), Vec3::new(0.0, 9.0, 0.0), Vec3::NAN, Vec3::MAX] {
        fixture.find(Vec3::new(0.0, 4.0, 0.1)).unwrap();
        assert_eq!(fixture.find(target), Err(Refusal::NoRoute));
        assert!(!fixture.with(Climber::follow_route) && !fixture.climber.is_climbing());
    }
    let mut fixture = ClimbFixture::new(&sills(), &Rig::adult(), Vec3::new(0.0, 0.0, 5.0));
    assert_eq!(fixture.find(Vec3::new(0.0, 4.0, 0.1)), Err(Refusal::NoHold));
    fixture.feet.position.z = 0.5;
    fixture.settings.route_effort = 10;
    assert_eq!(fixture.find(Vec3::new(3.0, 5.2, 0.1)), Err(Refusal::SearchLimit));
}

#[test]
fn no_route_leads_through_a_thin_wall() {
    let thin = ([1.0, 0.0, -2.0], [1.02, 20.0, 3.0]);
    let level = Level::of_boxes(&[TALL_WALL, sill(0.0, 4.0, 6.0), thin]);
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
    for x in [1.3, 2.5] {
        assert_eq!(fixture.find(Vec3::new(x, 4.0, 0.1)), Err(Refusal::NoRoute));
    }
}

#[test]
fn a_follower_goes_round_a_lost_hold_or_says_that_it_cannot() {
    for (detour, end) in [((2.2, 3.4), Ok(())), ((2.2, 12.0), Err(Refusal::NoRoute))] {
        let mut level = pegs(&[(0.0, 4.0), (4.4, 4.0), detour]);
        let (low, high) = sill(2.2, 4.0, 1.0);
        let middle = level.add(&corner_box(low, high), Frame::IDENTITY);
        let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
        let places = fixture.set_out(Vec3::new(4.4, 4.0, 0.1)).unwrap();
        assert!(places.iter().any(|it| it.distance(Vec3::new(2.2, 4.0, 0.1)) < 0.3), "{places:?}");
        fixture.level.world.remove(middle);
        assert_eq!(fixture.route_end(), end);
        assert_eq!(fixture.hands().x > 3.9, end.is_ok());
    }
}

#[test]
fn a_route_rides_its_support() {
    let path = |time: f32| Frame::at(Vec3::new(-2.0, 0.5, 0.0) * time);
    let level = Level::of_boxes(&[]).with_mover([-3.0, 1.0, -2.0], [5.0, 4.0, 0.0], path);
    let mut fixture = ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR);
    fixture.set_out(Vec3::new(3.0, 4.0, 0.0)).unwrap();
    assert_eq!(fixture.route_end(), Ok(()));
    assert!(
        path(fixture.time).local_point(fixture.hands()).distance(Vec3::new(3.0, 4.0, 0.0)) < 0.7
    );
    fixture.bar().unwrap();
}

#[test]
fn a_stop_a_jump_and_a_release_each_end_a_route_once() {
    let ends: [(fn(&mut ClimbFixture), _); 3] = [
        (|fixture| fixture.with(|climber, _| climber.stop_route()), Refusal::None),
        (|fixture| fixture.jump(Vec2::ZERO).unwrap(), Refusal::Busy),
        (ClimbFixture::release, Refusal::NotClimbing),
    ];
    for (end, refusal) in ends {
        let mut fixture = ClimbFixture::new(&wall(4.0), &Rig::adult(), IN_THE_AIR);
        fixture.set_out(Vec3::new(4.0, 4.0, 0.0)).unwrap();
        fixture.run(Vec2::ZERO, 1.0);
        end(&mut fixture);
        fixture.run(Vec2::ZERO, 3.0);
        assert_eq!(fixture.route_end(), Err(refusal));
        assert!(fixture.feet.position.x < 1.0);
    }
}

#[test]
fn a_survey_marks_the_holds_that_routes_lead_to() {
    let level = pegs(&[(0.0, 4.0), (2.2, 4.0), (2.2, 5.2), (7.0, 5.2), (7.0, 6.0)]);
    ClimbFixture::new(&level, &Rig::adult(), IN_THE_AIR).with(|climber, cx| {
        let mut survey = Survey::new(cx).unwrap();
        while !survey.is_done() {
            survey.advance(cx);
        }
        let mut holds = Vec::new();
        level.holds.holds_near(cx.world, Vec3::new(3.0, 5.0, 0.0), 5.5, &mut holds);
        assert!(holds.len() > 12);
        for Frame { position, .. } in holds.iter().map(|hold| hold.frame) {
            assert_eq!(climber.find_route(cx, position).is_some(), position.x < 4.0, "{position}");
        }
        for hold in &holds {
            assert_eq!(
                survey.reached().contains(&hold.id),
                hold.frame.position.x < 4.0,
                "{hold:?}"
            );
        }
    });
}

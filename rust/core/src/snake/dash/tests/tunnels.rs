//! Bends, forks and dead ends.

use glam::IVec3;

use super::levels::*;
use super::*;
use crate::world::SupportId;

const WIDTH: f32 = 0.5;
const START: Vec3 = Vec3::new(-1.5, 0.0, 0.0);
const PLANES: [Vec3; 2] = [Vec3::Z, Vec3::ZERO];

fn random_tunnel(seed: u64) -> (Tunnel, Vec3) {
    let mut random = fastrand::Rng::with_seed(seed);
    let is_flat = seed.is_multiple_of(2);
    let tunnel = match seed / 2 % 4 {
        0 | 1 => maze(&mut random, is_flat),
        2 => burrow(&mut random, is_flat, 0.55),
        _ => burrow(&mut random, is_flat, 1.1),
    };
    (tunnel, if is_flat { Vec3::Z } else { Vec3::ZERO })
}

#[test]
fn it_reaches_the_far_end_of_random_tunnels_whatever_is_held() {
    let count = std::env::var("CLAMBER_SEEDS").map_or(200, |count| count.parse().unwrap());
    let (mut lost, mut at_once) = (Vec::new(), 0);
    for seed in 0..count {
        let (tunnel, plane) = random_tunnel(seed);
        let (mut run, mut random) = (Run::new(tunnel.world, plane), fastrand::Rng::with_seed(seed));
        assert!(run.start(START + Vec3::Y * (random.f32() - 0.5) * 0.2, Vec3::X));
        let mut steer = |run: &mut Run| {
            run.check_last_move();
            if seed.is_multiple_of(3) && random.u8(..10) == 0 {
                run.wish = Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5;
            }
        };
        let is_through = |run: &Run| run.dash.center().distance(tunnel.exit) < 2.5;
        let is_sound = run.finish(&mut steer) == DashEnd::Tunnel && run.events.len() == 2;
        at_once += u64::from(is_through(&run));
        // A steep stretch that is wider than the character is room to stand, and to dash on from.
        let mut rests = 0;
        while !is_through(&run)
            && seed / 2 % 4 == 3
            && run.dash.heading().y.abs() > 0.7
            && rests < 4
        {
            (run.settings.eight_directions, rests) = (false, rests + 1);
            assert!(run.start(run.dash.center(), run.dash.heading()));
            run.finish(&mut steer);
        }
        if !is_sound || !is_through(&run) {
            let (center, events) = (run.dash.center(), &run.events);
            lost.push(format!("{seed}: {events:?} at {center}, not {}", tunnel.exit));
        }
    }
    println!("{at_once} of {count} to the far mouth in one dash");
    assert!(lost.is_empty(), "{}", lost.join("\n"));
}

fn fork(is_up_open: bool) -> ParryWorld {
    let middle = IVec3::X * 6;
    let ways = ["UUUUUU", "DDDDDD"].map(|moves| walk(middle, moves));
    let on = walk(IVec3::ZERO, &"R".repeat(12));
    cells(WIDTH, &[(&on, true), (&ways[0], is_up_open), (&ways[1], true)])
}

#[test]
fn input_chooses_at_a_fork_even_at_the_last_moment() {
    for plane in PLANES {
        for wish in [Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::NEG_Y, Vec3::new(0.4, -1.0, 0.0)] {
            for from_x in [-9.0, 2.3] {
                let mut run = Run::new(fork(true), plane);
                assert!(run.start(START, Vec3::X));
                run.finish(|run| run.wish = wish * f32::from(run.dash.center().x > from_x));
                let way = (run.dash.center() - Vec3::X * 3.25).normalize();
                let expected = if wish.y == 0.0 { Vec3::X } else { Vec3::Y * wish.y };
                assert!(way.dot(expected) > 0.9, "{way} for {wish} from {from_x} in {plane}");
            }
        }
    }
}

#[test]
fn a_dead_end_is_followed_to_its_end_and_turns_it_back() {
    for plane in PLANES {
        let way = walk(IVec3::ZERO, "RRRUUURRRR");
        let mut run = Run::new(cells(WIDTH, &[(&way, false)]), plane);
        assert_eq!(run.dash(START, Vec3::X), DashEnd::TurnedBack);
        assert_eq!(run.events[1..run.events.len() - 1], [DashEvent::TurnedBack]);
        let end = center_of(way[10], WIDTH);
        assert!(run.path.iter().any(|at| at.distance(end) < 0.6), "it turned too soon");
        assert!(run.dash.center().x < -0.3 && run.dash.heading().x < -0.7);
    }
}

#[test]
fn a_shallow_dead_end_stops_it_and_a_deeper_one_is_entered() {
    for plane in PLANES {
        for width in [0.45, 0.5, 0.58] {
            for (heights, end) in [(0.4, DashEnd::Blocked), (0.9, DashEnd::TurnedBack)] {
                let mut world = cells(width, &[(&walk(IVec3::ZERO, "RRRRRR"), false)]);
                world.add_box(Vec3::X * (1.8 * heights + 0.5), Vec3::new(1.0, width, width));
                let mut run = Run::new(world, plane);
                for x in [-0.4, -1.37, -1.5, -2.2] {
                    assert_eq!(run.dash(Vec3::X * x, Vec3::X), end, "{width} m wide, from {x}");
                }
            }
        }
    }
}

#[test]
fn a_dead_end_that_is_wide_enough_to_turn_in_still_counts_as_one() {
    for width in [0.8, 1.2, 1.6] {
        let mut run = Run::new(cells(width, &[(&walk(IVec3::ZERO, "RR"), false)]), Vec3::ZERO);
        assert_eq!(run.dash(START, Vec3::X), DashEnd::TurnedBack, "{width} m wide");
        assert!(run.dash.center().x < 0.0);
    }
}

#[test]
fn a_dead_branch_sends_it_down_another() {
    for plane in PLANES {
        let mut run = Run::new(fork(false), plane);
        run.wish = Vec3::Y;
        assert_eq!(run.dash(START, Vec3::X), DashEnd::Tunnel);
        assert!(run.events.contains(&DashEvent::TurnedBack) && run.dash.center().x > 6.5);
    }
}

#[test]
fn a_ring_and_an_endless_tunnel_let_it_go() {
    let ring = walk(IVec3::ZERO, "RRRRRRRRUUUULLLLDDDD");
    let long = walk(IVec3::ZERO, &"R".repeat(60));
    for (way, is_open) in [(ring, false), (long, true)] {
        let mut run = Run::new(cells(WIDTH, &[(&way, is_open)]), Vec3::Z);
        run.settings.longest_tunnel = 10.0;
        assert_eq!(run.dash(START, Vec3::X), DashEnd::TurnedBack);
    }
}

#[test]
fn it_stays_a_snake_between_shut_doors_and_leaves_when_one_opens() {
    for plane in PLANES {
        let mut run = Run::new(cells(WIDTH, &[(&walk(IVec3::ZERO, &"R".repeat(15)), true)]), plane);
        assert!(run.start(START, Vec3::X));
        let mut doors = None;
        run.finish(|run| {
            if doors.is_none() && run.dash.center().x > 4.0 {
                let size = Vec3::new(0.02, 1.0, 1.0);
                doors = Some([1.0, 4.9].map(|x| run.world.add_box(Vec3::X * x, size)));
            }
            run.check_last_move();
            if run.path.len() == 300 {
                run.world.remove(doors.unwrap()[1]);
            }
        });
        assert!(run.path.len() > 300 && run.dash.center().x > 8.0, "{}", run.dash.center());
    }
}

#[test]
fn it_rides_a_tunnel_that_moves_and_one_far_away() {
    let way = walk(IVec3::ZERO, "RRRUURRDDDRRFFRRR");
    for (origin, speed) in [(Vec3::ZERO, 5.0), (Vec3::splat(3000.0), 0.0)] {
        let mut run = Run::new(cells(WIDTH, &[(&way, true)]), Vec3::ZERO);
        let mut base = Frame::at(origin);
        run.world.place(SupportId(1), base);
        assert!(run.start(origin + START, Vec3::X));
        let end = run.finish(|run| {
            if run.dash.is_in_tunnel() {
                base.position += Vec3::Y * speed * DELTA;
                base.rotation *= glam::Quat::from_rotation_y(0.1 * speed * DELTA);
                run.world.place(SupportId(1), base);
            }
        });
        assert_eq!((end, run.events.len()), (DashEnd::Tunnel, 2));
        assert!(base.local_point(run.dash.center()).x > 5.5);
    }
}

#[test]
fn stopping_in_a_tunnel_puts_it_back_at_the_mouth() {
    let mut run = Run::new(fork(true), Vec3::Z);
    assert!(run.start(START, Vec3::X));
    (0..20).for_each(|_| run.tick());
    assert!(run.dash.is_in_tunnel());
    assert_eq!(run.dash.stop(&run.world), Some(DashEvent::Finished(DashEnd::Stopped)));
    assert_near(run.dash.center(), Vec3::X * -0.4, 0.25);
    assert!(!run.world.overlaps(HULL, Frame::at(run.dash.center())));
}

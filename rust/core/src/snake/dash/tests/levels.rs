//! Tunnels to dash through. Each runs from a mouth at the origin, along +X.

use std::collections::HashSet;

use fastrand::Rng;
use glam::{IVec3, Quat, Vec3};

use crate::motion::Frame;
use crate::world::ParryWorld;

const SIDES: [IVec3; 6] = [IVec3::X, IVec3::Y, IVec3::Z, IVec3::NEG_X, IVec3::NEG_Y, IVec3::NEG_Z];

pub struct Tunnel {
    pub world: ParryWorld,
    /// The middle of its far mouth.
    pub exit: Vec3,
}

fn quad([a, b, c, d]: [Vec3; 4]) -> [[Vec3; 3]; 4] {
    [[a, b, c], [a, c, d], [c, b, a], [d, c, a]]
}

/// Square cells along each of `runs`, walled with sheets of no thickness except where a run goes
/// on. A run that is `open` has no wall at its end.
pub fn cells(width: f32, runs: &[(&[IVec3], bool)]) -> ParryWorld {
    let mut doors = HashSet::from([(IVec3::ZERO, IVec3::NEG_X)]);
    for &(run, is_open) in runs {
        doors
            .extend(run.windows(2).flat_map(|at| [(at[0], at[1] - at[0]), (at[1], at[0] - at[1])]));
        if let ([.., before, last], true) = (run, is_open) {
            doors.insert((*last, last - before));
        }
    }
    let mut triangles = Vec::new();
    for &cell in runs.iter().flat_map(|(run, _)| *run) {
        for (index, side) in
            SIDES.iter().enumerate().filter(|&(_, &it)| !doors.contains(&(cell, it)))
        {
            let [u, v] = [1, 2].map(|turn| SIDES[(index + turn) % 3].as_vec3() * width / 2.0);
            let middle = center_of(cell, width) + side.as_vec3() * width / 2.0;
            triangles.extend(quad([u + v, u - v, -u - v, v - u].map(|corner| middle + corner)));
        }
    }
    let mut world = ParryWorld::default();
    world.add_triangles(&triangles, Frame::IDENTITY);
    world
}

pub fn center_of(cell: IVec3, width: f32) -> Vec3 {
    (cell.as_vec3() + Vec3::X / 2.0) * width
}

/// The cells reached from `from` by moves such as "RRUL".
pub fn walk(from: IVec3, moves: &str) -> Vec<IVec3> {
    let mut run = vec![from];
    for letter in moves.chars() {
        run.push(run[run.len() - 1] + SIDES["RUFLDB".find(letter).unwrap()]);
    }
    run
}

/// Right angles and hairpins, with nothing but a sheet between one stretch and the next.
pub fn maze(random: &mut Rng, is_flat: bool) -> Tunnel {
    // A shaft any wider than the character would be room to stand.
    let width = 0.43 + 0.15 * random.f32();
    let mut run = walk(IVec3::ZERO, "R");
    while run.len() < 24 {
        let sides = SIDES.iter().filter(|side| !is_flat || side.z == 0);
        let free =
            sides.map(|side| run[run.len() - 1] + side).filter(|to| to.x > 0 && !run.contains(to));
        match random.choice(free.collect::<Vec<_>>()) {
            Some(to) => run.push(to),
            None => run.truncate(2),
        }
    }
    let furthest = (0..run.len()).max_by_key(|&index| run[index].x).unwrap();
    run.truncate(furthest + 1);
    run.extend([1, 2].map(|step| run[furthest] + IVec3::X * step));
    let exit = center_of(run[run.len() - 1], width) + Vec3::X * width / 2.0;
    Tunnel { world: cells(width, &[(&run, true)]), exit }
}

/// A tube that bends at any angle, and swells and narrows between 0.45 m and `widest`.
pub fn burrow(random: &mut Rng, is_flat: bool, widest: f32) -> Tunnel {
    let (mut frame, mut bend, mut rings) = (Frame::IDENTITY, Vec3::ZERO, Vec::new());
    let (phase, sides) = (random.f32() * 6.0, [4, 6, 10][random.usize(..3)]);
    for index in 0..40 {
        let swell = 0.5 + 0.5 * (phase + index as f32 * 0.3).sin();
        let half_turn = std::f32::consts::PI / sides as f32;
        let radius = (0.45 + (widest - 0.45) * swell) / 2.0 / half_turn.cos();
        let corner =
            |side| Quat::from_rotation_x(half_turn * (2 * side + 1) as f32) * Vec3::Y * radius;
        rings.push((0..=sides).map(|side| frame.point(corner(side))).collect::<Vec<_>>());
        if index % 4 == 2 {
            let aside = if is_flat { 0.0 } else { random.f32() - 0.5 };
            bend = Vec3::new(0.0, aside, random.f32() - 0.5) * 0.45 / widest;
        }
        // It never doubles back, and so never runs into itself.
        let turned = frame.rotation * Quat::from_scaled_axis(bend);
        if (turned * Vec3::X).x > 0.1 {
            frame.rotation = turned;
        }
        frame.position += frame.x() * 0.3;
    }
    let faces = rings.windows(2).flat_map(|at| {
        (0..sides)
            .flat_map(|side| quad([at[0][side], at[0][side + 1], at[1][side + 1], at[1][side]]))
    });
    let mut world = ParryWorld::default();
    world.add_triangles(&faces.collect::<Vec<_>>(), Frame::IDENTITY);
    Tunnel { world, exit: rings[39][..sides].iter().sum::<Vec3>() / sides as f32 }
}

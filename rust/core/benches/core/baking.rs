//! The bake, beside the building of parry's tree for the same triangles.

use clamber_core::holds::{Bake, BakeInput, Piece, Progress, bake};
use glam::Vec3;
use parry3d::shape::TriMesh;

use crate::levels;
use crate::measure::{at_most, best_of, peak_megabytes, seconds};

pub fn baked(input: &BakeInput) -> Bake {
    bake(input, &Progress::default()).expect("the level is within the limits")
}

pub fn million(level: fn(usize) -> Option<BakeInput>) {
    let Some(input) = level(1_000_000) else { return };
    let (Bake { set, report, .. }, megabytes) = peak_megabytes(|| baked(&input));
    let corners: Vec<_> = input.parts[0].pieces.iter().flat_map(corners_of).collect();
    let faces: Vec<_> = (0..corners.len() as u32).step_by(3).map(|i| [i, i + 1, i + 2]).collect();
    let build_tree = || {
        let (corners, faces) = (corners.clone(), faces.clone());
        seconds(|| TriMesh::new(corners, faces))
    };
    let [ours, parrys] = best_of(3, [&|| seconds(|| baked(&input)), &build_tree]);
    println!("{} triangles, {} holds", report.triangles, set.len());
    println!("bake {ours:.2} s on {} threads, parry {parrys:.2} s", rayon::current_num_threads());
    at_most("bake over parry", ours / parrys, 4.0, "×");
    at_most("peak heap", megabytes, 500.0, " MB");
    at_most("a stored hold", set.to_bytes().len() as f64 / set.len() as f64, 32.0, " bytes");
}

fn corners_of(piece: &Piece) -> impl Iterator<Item = Vec3> {
    piece.shape.triangles().into_iter().flatten().map(|at| piece.transform.transform_point3(at))
}

pub fn ten_million() {
    let [Some(small), Some(large)] = [1_000_000, 10_000_000].map(levels::terraces) else { return };
    let [one, ten] = best_of(2, [&|| seconds(|| baked(&small)), &|| seconds(|| baked(&large))]);
    println!("terraces: 1 million triangles {one:.2} s, 10 million {ten:.2} s");
    at_most("ten times the triangles", ten / one, 12.0, "×");
}

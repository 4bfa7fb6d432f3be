//! Holds follow the node that they lie on, though it was baked as one with its neighbours.

use glam::{Mat3, Quat};

use super::*;
use crate::motion::Frame;
use crate::world::{Solid, Supports};

/// The holds of [`two_cubes`] in format 2. It must load for as long as Clamber lives.
pub const SAMPLE: &[u8] = include_bytes!("format_2.holds");

/// Support `n` stands at entry `n - 1`.
struct Stands(Vec<Frame>);

impl Supports for Stands {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        self.0.get((support.0 as usize).checked_sub(1)?).copied()
    }
}

/// Side by side. The left one rides the part, and the right one is a carrier, turned about.
fn two_cubes() -> BakeInput {
    let shape = Arc::new(Shape::Solid(Solid::Box { size: Vec3::splat(2.0) }));
    let transform = Frame::new(Vec3::X * 2.0, Quat::from_rotation_z(1.0_f32.asin())).to_affine();
    let pieces =
        [Affine3A::IDENTITY, transform].map(|transform| Piece { shape: shape.clone(), transform });
    let right = CarrierInput { name: "Right".into(), transform, pieces: vec![1], markers: vec![] };
    let part = PartInput { pieces: pieces.into(), carriers: vec![right], ..PartInput::default() };
    BakeInput { parts: vec![part], ..BakeInput::default() }
}

#[test]
fn a_shared_ledge_parts_when_one_carrier_moves() {
    let fresh = baked(&two_cubes()).set.to_bytes();
    for bytes in [&fresh, SAMPLE] {
        let set = Arc::new(HoldSet::from_bytes(bytes).unwrap());
        assert_eq!(set.to_bytes(), bytes);
        let rests: Vec<_> = set.carriers().iter().map(|carrier| carrier.rest).collect();
        let stand = |(id, &rest)| Placement::carried(SupportId(id), rest, Mat3::IDENTITY);
        let placed = PlacedSet { id: 1, placements: (1..).zip(&rests).map(stand).collect(), set };
        let mut stands = Stands(rests.iter().map(Frame::from_affine).collect());
        let near = |stands: &Stands, center| {
            let mut found = Vec::new();
            placed.holds_near(stands, center, 4.0, &mut found);
            (found.len(), count_joints(&found, HoldJoint::End), found)
        };
        let (_, ends, together) = near(&stands, Vec3::X);
        assert_ledges(&together, &rectangle(1.0, (-1.0, -1.0), (3.0, 1.0)));
        assert_eq!(ends, 0);

        stands.0[1].position.y = 10.0;
        let (count, _, lifted) = near(&stands, Vec3::Y * 11.0);
        assert_eq!((count, near(&stands, Vec3::X).0), (24, 24));
        assert!(lifted.iter().all(|hold| hold.frame.position.x > 1.0));
        let loose = lifted.iter().flat_map(|hold| hold.neighbours).filter(Option::is_none);
        assert_eq!(loose.count(), 2);
    }
}

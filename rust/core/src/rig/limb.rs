//! A humanoid's four limbs.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limb {
    LeftHand,
    RightHand,
    LeftFoot,
    RightFoot,
}

impl Limb {
    pub const ALL: [Self; 4] = [Self::LeftHand, Self::RightHand, Self::LeftFoot, Self::RightFoot];
    pub const HANDS: [Self; 2] = [Self::LeftHand, Self::RightHand];
    pub const FEET: [Self; 2] = [Self::LeftFoot, Self::RightFoot];

    pub fn index(self) -> usize {
        self as usize
    }

    pub fn is_hand(self) -> bool {
        self.index() < 2
    }

    /// 0 on the left and 1 on the right.
    pub fn side(self) -> usize {
        self.index() % 2
    }

    /// The sign of X on this limb's side of the figure.
    pub fn outward(self) -> f32 {
        [-1.0, 1.0][self.side()]
    }

    /// The other hand, or the other foot.
    pub fn twin(self) -> Self {
        Self::ALL[self.index() ^ 1]
    }
}

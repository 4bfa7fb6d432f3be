//! What a move asks of the posture solver.

use glam::{Quat, Vec2, Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::{PostureStyle, TrunkFit, gaze};
use crate::humanoid::BodyContext;
use crate::motion::ease::lerp;
use crate::motion::{Frame, upright};
use crate::rig::PoseGoals;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PostureGoal {
    /// What the trunk swings about. It is upright, with +Z away from the wall.
    pub pivot: Frame,
    /// The collision body's centre.
    pub body: Frame,
    /// The trunk at rest, as in a [`TrunkFit`].
    pub hips: Frame,
    pub curl: Vec3,
    pub head_tilt: f32,
    pub room: f32,
    /// Where the head looks when nothing draws its eye, as a rotation vector on the pivot's axes.
    pub look: Vec3,
    /// A way that the character strains toward and cannot go: to the right, and up.
    pub strain: Vec2,
    pub style: PostureStyle,
    /// How far each elbow and knee would like to point outward.
    pub swivels: Vec4,
    /// 1 with the feet bearing weight, and 0 hanging free.
    pub brace: f32,
    /// The height that loose feet stay above.
    pub floor: f32,
    /// 0 on a wall, and 1 where loose arms hang at the sides and knees may come up to the chest.
    pub upright: f32,
    /// Where each limb reaches while it holds nothing: from its socket, on the pivot's axes and in its
    /// own length. W is how far that takes the place of just hanging, from 0 to 1.
    pub loose: [Vec4; 4],
}

impl PostureGoal {
    /// How far the hips go toward a dead end, in arm lengths.
    pub const STRAIN_SHIFT: f32 = 0.2;

    /// Braced, and looking ahead. `fit` is in `space`.
    pub fn new(pivot: Frame, body: Frame, space: Frame, fit: &TrunkFit) -> Self {
        let TrunkFit { hips, curl, head_tilt, room, .. } = *fit;
        let hips = space * hips;
        Self { pivot, body, hips, curl, head_tilt, room, brace: 1.0, ..Self::default() }
    }

    /// On `ground`, with the hips lowered by `crouch` leg lengths.
    pub fn standing(cx: &BodyContext, ground: Frame, crouch: f32) -> Self {
        /// In radians.
        const SWIVEL: f32 = 0.15;
        let ground = Frame::new(ground.position, upright(ground.z()));
        let (pivot, fit) = (ground * Frame::at(cx.dims.hips), TrunkFit::standing(cx.dims, crouch));
        Self {
            look: Vec3::X * -2.0 * crouch,
            swivels: Vec4::splat(SWIVEL),
            floor: ground.position.y,
            upright: 1.0,
            ..Self::new(pivot, ground.moved(Vec3::Y * cx.body.height() / 2.0), ground, &fit)
        }
    }

    /// The same goal with the trunk, the head and the elbows and knees of `figure`.
    pub fn posed_as(&self, figure: &PoseGoals) -> Self {
        Self {
            hips: figure.hips,
            curl: figure.spine,
            head_tilt: TrunkFit::DEEPEST_NOD,
            look: figure.head + gaze::steadying(self.pivot, figure),
            strain: Vec2::ZERO,
            style: PostureStyle::RIGID,
            swivels: Vec4::from(figure.limbs.map(|goal| goal.swivel)),
            ..*self
        }
    }

    /// The same goal after its support has taken its pivot to `pivot`.
    pub fn carried_to(&self, pivot: Frame) -> Self {
        let rise = pivot.position.y - self.pivot.position.y;
        let turn = upright(pivot.z()) * upright(self.pivot.z()).inverse();
        // A support may tip over, but what hangs from it only turns about Y.
        let follow = |frame: Frame| {
            let position = pivot.position + turn * (frame.position - self.pivot.position);
            Frame::new(position, (turn * frame.rotation).normalize())
        };
        Self {
            pivot: follow(self.pivot),
            body: follow(self.body),
            hips: follow(self.hips),
            floor: self.floor + rise,
            ..*self
        }
    }

    /// `turn` is about how far `to` is turned about Y. It says which way round a half turn goes.
    pub fn lerp(&self, to: &Self, turn: f32, t: f32) -> Self {
        let between = |from: Frame, to: Frame| {
            let unturned = Frame::new(to.position, Quat::from_rotation_y(-turn) * to.rotation);
            let Frame { position, rotation } = from.lerp(unturned, t);
            Frame::new(position, Quat::from_rotation_y(turn * t) * rotation)
        };
        Self {
            pivot: between(self.pivot, to.pivot),
            body: between(self.body, to.body),
            hips: between(self.hips, to.hips),
            curl: self.curl.lerp(to.curl, t),
            head_tilt: lerp(self.head_tilt, to.head_tilt, t),
            look: self.look.lerp(to.look, t),
            strain: self.strain.lerp(to.strain, t),
            style: self.style.lerp(&to.style, t),
            swivels: self.swivels.lerp(to.swivels, t),
            room: lerp(self.room, to.room, t),
            brace: lerp(self.brace, to.brace, t),
            floor: lerp(self.floor, to.floor, t),
            upright: lerp(self.upright, to.upright, t),
            loose: [0, 1, 2, 3].map(|limb| blend_loose(self.loose[limb], to.loose[limb], t)),
        }
    }

    pub fn moved(&self, offset: Vec3) -> Self {
        let [pivot, body, hips] = [self.pivot, self.body, self.hips].map(|it| it.moved(offset));
        Self { pivot, body, hips, ..*self }
    }
}

/// A reach that has no weight says nothing of where the limb goes.
fn blend_loose(from: Vec4, to: Vec4, t: f32) -> Vec4 {
    let weight = lerp(from.w, to.w, t);
    from.truncate().lerp(to.truncate(), t * to.w / weight.max(1e-6)).extend(weight)
}

//! The key pose on bare wall, and the places that hands and feet take there.

use glam::Vec3;

use crate::climb::Context;
use crate::humanoid::posture::{TrunkFit, WallFit};
use crate::humanoid::{Contact, KeyPose, SwivelSearch, foothold};
use crate::motion::Frame;
use crate::rig::Limb;

/// `space` lies on the wall, level with the body's centre, with +Z along its normal.
#[derive(Clone, Copy)]
pub struct WallStance<'a> {
    pub cx: &'a Context<'a>,
    pub space: Frame,
}

impl WallStance<'_> {
    /// How far a foot's home is below its hip, and a hand's above its shoulder, in the limb's length.
    pub const FOOT_DROP: f32 = 0.56;
    const HAND_RISE: f32 = 0.6;

    /// The length that strides and speeds go by: that of the limbs with less to spare.
    pub fn limb_length(cx: &Context) -> f32 {
        cx.dims.arm().min(0.8 * cx.dims.leg())
    }

    /// In the wall's space.
    pub fn trunk(cx: &Context) -> TrunkFit {
        let (dims, key) = (cx.dims, KeyPose::pulled(cx.dims));
        let shoulders_out = (0.56 * dims.arm())
            .max(dims.chest.radius.max(0.8 * dims.head.radius))
            .min(0.72 * dims.arm());
        let hips_out = (0.86 * key.hips_out * cx.settings.braced_distance).max(dims.belly.radius);
        let fit = WallFit { shoulders_out, hips_out, most_lean: [0.5, 0.3] };
        let trunk = fit.solve(dims, dims.hips.y - cx.body.height() / 2.0);
        TrunkFit { room: (trunk.hips.position.z - 1.5 * dims.belly.radius).max(0.0) / 2.0, ..trunk }
    }

    pub fn hips(&self) -> Frame {
        self.space * Self::trunk(self.cx).hips
    }

    /// Where a limb's pad is in mid-stride, in the wall's space.
    pub fn home(cx: &Context, limb: Limb) -> Vec3 {
        let (dims, start) = (cx.dims.limb(limb), cx.dims.limb_start(limb, Self::trunk(cx).hips));
        let (aside, up) =
            if limb.is_hand() { (0.2, Self::HAND_RISE) } else { (0.17, -Self::FOOT_DROP) };
        let hand = if limb.is_hand() { 0.5 * dims.extremity_length() } else { 0.0 };
        (start + Vec3::new(aside * limb.outward(), up, 0.0) * dims.length() + Vec3::Y * hand)
            .with_z(0.0)
    }

    /// A place for `limb` about `lead` from its home, or failing that nearer to it.
    pub fn find(&self, limb: Limb, lead: Vec3) -> Option<Contact> {
        let (cx, hips) = (self.cx, self.hips());
        let out = Vec3::Z * Self::trunk(cx).hips.position.z;
        let natural =
            |share: f32| self.space * Frame::at(Self::home(cx, limb) + lead * share + out);
        if limb.is_hand() {
            return [1.0, 0.3].into_iter().find_map(|share| self.palm(limb, natural(share)));
        }
        let floor = self.space.position.y - 0.55 * cx.body.height();
        foothold::find(cx, limb, hips, natural(1.0))
            .or_else(|| foothold::on_ground(cx, limb, hips, floor))
    }

    fn palm(&self, hand: Limb, natural: Frame) -> Option<Contact> {
        let (cx, arm) = (self.cx, self.cx.dims.arm());
        let around = [(0.0, 0.0), (0.0, -0.2), (0.2, 0.0), (0.0, 0.16), (0.3, -0.3), (-0.16, -0.1)];
        around.into_iter().find_map(|(x, y)| {
            let from = natural.point(Vec3::new(-x * hand.outward(), y, 0.0) * arm);
            let hit = cx.world.ray(from, from - natural.z() * 1.6 * arm)?;
            let fingers = natural.rotation * Vec3::new(0.12 * hand.outward(), 1.0, -0.5);
            let contact = foothold::clawed(cx, hand, hit, fingers);
            (hit.normal.dot(natural.z()) > 0.4 && self.is_usable(hand, &contact)).then_some(contact)
        })
    }

    fn is_usable(&self, hand: Limb, contact: &Contact) -> bool {
        let (cx, goal, hips) = (self.cx, &contact.goal, self.hips());
        let dims = cx.dims.limb(hand);
        let socket = cx.dims.socket(hand, hips);
        let end = goal.end(hand, dims).position;
        let search = SwivelSearch { cx, socket, end };
        (0.3..=(1.0 + 0.8 * cx.dims.shrug_gain(hand)).max(1.05))
            .contains(&foothold::stretch(cx, hand, hips, goal))
            && cx.has_room(goal.pad.point(Vec3::Y * cx.sized(0.06)), cx.sized(0.05))
            && cx.has_room(end + goal.pad.y() * cx.sized(0.02), cx.sized(0.02))
            && cx
                .world
                .ray(socket.frame.position, goal.pad.point(Vec3::Y * cx.sized(0.04)))
                .is_none()
            && search.clear_near(search.home(goal)).is_some()
    }
}

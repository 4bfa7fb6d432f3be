//! How the whole climber fits under a pair of grips.

use glam::{Vec3, Vec4};

use super::grip::Grip;
use crate::climb::{Context, Refusal};
use crate::humanoid::posture::{HangingFit, Misfit, TrunkFit};
use crate::humanoid::{Contact, KeyPose, SwivelSearch, foothold, is_ground};
use crate::motion::{Frame, upright};
use crate::rig::{Limb, LimbGoal};
use crate::world::Hit;

/// The space of a hang: midway between the hands' lips, upright, with +Z away from the wall.
pub fn hang_space([left, right]: [Frame; 2]) -> Frame {
    Frame::new(left.position.midpoint(right.position), upright(left.z() + right.z()))
}

/// How far the tops that the hands hold are tipped toward the climber.
pub fn tip(grips: &[Grip; 2]) -> f32 {
    let [left, right] = grips.each_ref().map(|grip| grip.lip.frame.z().y);
    -left.midpoint(right).clamp(-1.0, 1.0).asin()
}

/// Positions are in `space`, but for the contacts.
#[derive(Clone, Copy, Debug)]
pub struct HangStance {
    pub space: Frame,
    pub body: Vec3,
    pub trunk: TrunkFit,
    pub feet: [Option<Contact>; 2],
    /// Of each limb's elbow or knee.
    pub swivels: Vec4,
    /// The height of the ground, where it is near enough to matter.
    pub floor: Option<f32>,
}

impl HangStance {
    pub fn plan(cx: &Context, grips: &[Grip; 2]) -> Result<Self, Refusal> {
        let space = hang_space(grips.map(|grip| grip.lip.frame));
        let floor = find_floor(cx, space);
        let floor_height = floor.map(|hit| space.local_point(hit.point).y);
        let body = place_body(cx, grips, space, floor_height).ok_or(Refusal::NoRoom)?;
        let wrist =
            |hand: Limb| grips[hand.side()].contact.goal.end(hand, cx.dims.limb(hand)).position;
        let corner = corner_depth(grips, space);
        let job = HangingFit {
            space,
            key: KeyPose::free(cx.dims).around(corner),
            corner,
            wrists: Limb::HANDS.map(|hand| space.local_point(wrist(hand))),
            body,
            lowest_hips: floor_height.map_or(f32::MIN, |floor| floor + 0.72 * cx.dims.hips.y),
            legs_dangle: true,
        };
        let keys = [KeyPose::braced(cx.dims), KeyPose::pulled(cx.dims)];
        let (trunk, feet) = match keys.into_iter().find_map(|key| brace(cx, &job, key)) {
            Some(braced) => braced,
            None => {
                let trunk = job.solve(cx)?;
                (
                    trunk,
                    Limb::FEET.map(|foot| {
                        foothold::on_ground(cx, foot, space * trunk.hips, floor?.point.y)
                    }),
                )
            }
        };
        if !shoulders_fit(cx, space * trunk.hips) {
            return Err(Refusal::NoRoom);
        }
        let mut stance =
            Self { space, body, trunk, feet, swivels: Vec4::ZERO, floor: floor_height };
        for limb in Limb::ALL {
            let contact =
                if limb.is_hand() { Some(grips[limb.side()].contact) } else { feet[limb.side()] };
            let swivel =
                contact.map(|contact| clear_swivel(cx, limb, stance.hips(), &contact.goal));
            stance.swivels[limb.index()] =
                swivel.map_or(Ok(0.12), |swivel| swivel.ok_or(Refusal::NoRoom))?;
        }
        Ok(stance)
    }

    /// Whether the collision body has any place under these grips.
    pub fn has_room(cx: &Context, grips: &[Grip; 2]) -> bool {
        let space = hang_space(grips.map(|grip| grip.lip.frame));
        let floor = find_floor(cx, space).map(|hit| space.local_point(hit.point).y);
        place_body(cx, grips, space, floor).is_some()
    }

    /// In world space.
    pub fn hips(&self) -> Frame {
        self.space * self.trunk.hips
    }

    /// The body's centre, in world space.
    pub fn body_center(&self) -> Vec3 {
        self.space.point(self.body)
    }

    pub fn is_braced(&self) -> bool {
        self.feet.iter().any(Option::is_some)
    }
}

impl From<Misfit> for Refusal {
    fn from(misfit: Misfit) -> Self {
        match misfit {
            Misfit::NoRoom => Self::NoRoom,
            Misfit::OutOfReach => Self::OutOfReach,
        }
    }
}

/// A cartoon's shoulders may be wider than its collision shape.
fn shoulders_fit(cx: &Context, hips: Frame) -> bool {
    let [left, right] = Limb::HANDS.map(|hand| cx.dims.limb_start(hand, hips));
    cx.sees(left, right)
}

/// How far an outer corner between the hands stands out past their midpoint.
fn corner_depth(grips: &[Grip; 2], space: Frame) -> f32 {
    let [left, right] = grips.map(|grip| space.local(grip.lip.frame));
    let spread = (right.z().x - left.z().x).clamp(0.0, 1.5) / 2.0;
    (right.position.x - left.position.x) / 2.0 * spread.asin().tan()
}

fn find_floor(cx: &Context, space: Frame) -> Option<Hit> {
    let depth = cx.sized(0.15) - KeyPose::free(cx.dims).root(cx.dims).y;
    let from = space.point(Vec3::new(0.0, -cx.dims.hand(), 1.2 * cx.body.radius()));
    let is_floor = |hit: &Hit| {
        is_ground(hit.normal) && space.position.y - hit.point.y > 0.7 * cx.dims.shoulders().y
    };
    cx.world.ray(from, from - Vec3::Y * depth.max(cx.body.height())).filter(is_floor)
}

/// The nearest place to the wall where the collision body is clear.
fn place_body(cx: &Context, grips: &[Grip; 2], space: Frame, floor: Option<f32>) -> Option<Vec3> {
    let (half, radius) = (cx.body.height() / 2.0, cx.body.radius());
    let shoulders_above_center = cx.dims.shoulders().y - half;
    let hanging = -KeyPose::pulled(cx.dims).shoulder_drop - shoulders_above_center;
    let height = hanging.max(floor.map_or(f32::MIN, |floor| floor + half + cx.sized(0.04)));
    let tries = [(0.0, 0.04), (0.0, 0.14), (0.0, 0.28), (0.16, 0.1), (-0.16, 0.1), (0.0, 0.45)];
    // A face that has swung out under the lip is that much farther out at the feet.
    let swung = (-tip(grips)).min(1.0).tan() * (half - height) / cx.dims.scale();
    let farther = [0.5, 1.0].map(|share| (0.0, 0.14 + share * swung));
    tries
        .into_iter()
        .chain(farther.into_iter().filter(|place| place.1 > 0.45))
        .map(|(aside, out)| Vec3::new(cx.sized(aside), height, radius + cx.sized(out)))
        .find(|&place| cx.fits(space.point(place)))
}

/// How far the left foot stands above its key pose's place, and the right one below, in leg lengths.
const FOOT_STAGGER: f32 = 0.09;

/// The pose `key`, if a foot finds the wall.
fn brace(
    cx: &Context,
    free: &HangingFit,
    mut key: KeyPose,
) -> Option<(TrunkFit, [Option<Contact>; 2])> {
    let (space, leg) = (free.space, cx.dims.leg());

    key.shoulder_out += 0.5 * free.corner;
    let stagger = free.wrists[1].y - free.wrists[0].y;
    let lowest = free.lowest_hips - 0.5 * cx.dims.hips.y;
    // A foot goes under its own hand, and up with the other one.
    let natural = |foot: Limb, height: f32| {
        let least = cx.dims.limb(foot).start.x.abs();
        let aside = (0.8 * free.wrists[foot.side()].x * foot.outward())
            .clamp(least + 0.1 * leg, least + 0.32 * leg);
        let rise =
            (-(0.3 * stagger + FOOT_STAGGER * leg) * foot.outward()).clamp(-0.14 * leg, 0.1 * leg);
        space
            * Frame::at(Vec3::new(aside * foot.outward(), (height + rise).max(lowest), free.body.z))
    };
    let height = key.root(cx.dims).y + stagger.abs() / 4.0;
    let wall_at = |foot, rise: f32| {
        let hit = foothold::probe_wall(
            cx,
            natural(foot, height + rise * leg).position,
            space.z(),
            free.body.z + 0.5 * leg,
        )?;
        Some(space.local_point(hit.point).z)
    };
    let walls =
        Limb::FEET.map(|foot| [0.0, 0.15, -0.14].into_iter().find_map(|rise| wall_at(foot, rise)));
    let wall = walls.into_iter().flatten().reduce(f32::midpoint)?;
    key.hips_out = (wall + 0.5 * free.corner + key.hips_out * cx.settings.braced_distance)
        .max(free.key.hips_out);
    key.shoulder_out = key.shoulder_out.min(key.hips_out + 0.2 * cx.dims.trunk());
    let trunk = HangingFit { key, legs_dangle: false, ..*free }.solve(cx).ok()?;
    let hips = space * trunk.hips;
    let feet = Limb::FEET.map(|foot| {
        let contact = foothold::find(
            cx,
            foot,
            hips,
            natural(foot, trunk.hips.position.y - key.feet_below_hips),
        )?;
        clear_swivel(cx, foot, hips, &contact.goal).map(|_| contact)
    });
    feet.iter().any(Option::is_some).then_some((trunk, feet))
}

/// The swivel nearest the profile's that leaves the elbow or knee in the open.
pub fn clear_swivel(cx: &Context, limb: Limb, hips: Frame, goal: &LimbGoal) -> Option<f32> {
    let dims = cx.dims.limb(limb);
    let socket = cx.dims.socket(limb, hips);
    let search = SwivelSearch { cx, socket, end: goal.end(limb, dims).position };
    search.clear_near(search.home(&LimbGoal { swivel: cx.settings.swivel(limb), ..*goal }))
}

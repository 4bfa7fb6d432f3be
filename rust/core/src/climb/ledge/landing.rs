//! Finds a ledge to take with both hands.

use glam::{Vec2, Vec3};

use super::choose::{self, Candidate, Shortlist, Spread};
use super::grip::{Grip, slide};
use super::stance::HangStance;
use crate::climb::transitions::Bow;
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::rig::Limb;

/// A place to hang, and the body's way there.
#[derive(Clone, Copy, Debug)]
pub struct Landing {
    pub grips: [Grip; 2],
    pub stance: HangStance,
    pub bow: Bow,
}

/// The best ledge ahead of the body and within its reach. `holds` is scratch space.
pub fn find_ahead(cx: &Context, holds: &mut Vec<Hold>) -> Result<Landing, Refusal> {
    let (dims, body) = (cx.dims, &cx.body);
    let reach = cx.settings.grab_distance(dims, body);
    let [lowest, highest] = cx.settings.grab_heights(dims);
    let level = |height: f32| body.feet() + Vec3::Y * height;
    let radius = reach.hypot((highest - lowest) / 2.0) + Spread::of(cx).most / 2.0;
    choose::gather(cx, level(lowest.midpoint(highest)), radius, holds);
    let ideal = level(0.95 * dims.standing_reach()) - body.frame.z() * body.radius();
    let mut shortlist = Shortlist::default();
    for hold in holds.iter() {
        let lip = slide(cx, hold, ideal);
        let offset = lip.position - body.feet();
        let facing = hold.frame.z().dot(body.frame.z());
        let is_in_front = offset.with_y(0.0).dot(hold.frame.z()) < 0.5 * body.radius();
        if (lowest..=highest).contains(&offset.y)
            && offset.with_y(0.0).length() <= reach
            && facing > 0.25
            && is_in_front
        {
            let score = 0.5 * facing - lip.position.distance(ideal) / dims.arm();
            shortlist.offer(Candidate { hand: Limb::LeftHand, hold: *hold, lip, score });
        }
    }
    let land =
        |candidate: &Candidate| land_on(cx, body.frame.position, candidate, holds, Vec3::ZERO);
    first_that_works(shortlist.as_slice(), land)
}

/// A ledge within reach of the `hands`, a little toward `direction`, for a body whose centre is at
/// `body`.
pub fn find_near(
    cx: &Context,
    hands: Frame,
    body: Vec3,
    direction: Vec2,
    holds: &mut Vec<Hold>,
) -> Result<Landing, Refusal> {
    let (arm, ideal) = (cx.dims.arm(), hands.point(direction.extend(0.0) * 0.4 * cx.dims.arm()));
    choose::gather(cx, ideal, arm + Spread::of(cx).easy, holds);
    let mut shortlist = Shortlist::default();
    for hold in holds.iter() {
        let lip = slide(cx, hold, ideal);
        let miss = lip.position.distance(ideal) / arm;
        if miss < 0.9 && choose::turn(lip, hands) < 0.9 {
            shortlist.offer(Candidate { hand: Limb::LeftHand, hold: *hold, lip, score: -miss });
        }
    }
    let land = |candidate: &Candidate| land_on(cx, body, candidate, holds, Vec3::ZERO);
    first_that_works(shortlist.as_slice(), land)
}

/// Offers `attempt` the hangs from the edge that the body stands by, the likeliest first.
pub fn find_edge_hang<T>(
    cx: &Context,
    holds: &mut Vec<Hold>,
    attempt: impl Fn([Grip; 2], &HangStance) -> Result<T, Refusal>,
) -> Result<T, Refusal> {
    let (feet, reach) = (cx.body.feet(), cx.settings.grab_distance(cx.dims, &cx.body));
    choose::gather(cx, feet, reach + Spread::of(cx).easy, holds);
    let mut shortlist = Shortlist::default();
    for hold in holds.iter() {
        let lip = slide(cx, hold, feet);
        let offset = lip.local_point(feet);
        if offset.length() <= reach && offset.y.abs() < cx.sized(0.3) && offset.z < cx.body.radius()
        {
            let score = 0.2 * lip.z().dot(cx.body.frame.z()).abs() - offset.length() / reach;
            shortlist.offer(Candidate { hand: Limb::LeftHand, hold: *hold, lip, score });
        }
    }
    first_that_works(shortlist.as_slice(), |candidate| {
        let grips = both_hands(cx, candidate, holds)?;
        attempt(grips, &HangStance::plan(cx, &grips)?)
    })
}

/// Tries candidates in turn. If none works, the best one's refusal is the reason.
pub fn first_that_works<T>(
    candidates: &[Candidate],
    mut attempt: impl FnMut(&Candidate) -> Result<T, Refusal>,
) -> Result<T, Refusal> {
    let mut first = None;
    for candidate in candidates {
        match attempt(candidate) {
            Ok(found) => return Ok(found),
            Err(refusal) => first = first.or(Some(refusal)),
        }
    }
    Err(first.unwrap_or(Refusal::NoHold))
}

/// Both hands on the ledge about `candidate`, reached from the body's centre `from` by a path
/// that bows by at least `arc`.
pub fn land_on(
    cx: &Context,
    from: Vec3,
    candidate: &Candidate,
    holds: &[Hold],
    arc: Vec3,
) -> Result<Landing, Refusal> {
    let grips = both_hands(cx, candidate, holds)?;
    let stance = HangStance::plan(cx, &grips)?;
    let chest = stance.body_center() + Vec3::Y * 0.3 * cx.body.height();
    let is_seen =
        |grip: &Grip| cx.sees(chest, grip.contact.goal.pad.point(Vec3::Y * cx.sized(0.04)));
    if !grips.iter().all(is_seen) {
        return Err(Refusal::Blocked);
    }
    let bow = clear_bow(cx, from, &stance, arc).ok_or(Refusal::Blocked)?;
    Ok(Landing { grips, stance, bow })
}

/// A way for the body into `stance`, swinging out from the wall if it must.
fn clear_bow(cx: &Context, from: Vec3, stance: &HangStance, arc: Vec3) -> Option<Bow> {
    let bows = [0.0, 0.2, 0.45].map(|out| Bow(arc + stance.space.z() * cx.sized(out)));
    bows.into_iter().find(|bow| cx.can_enter(&bow.path(from, stance.body_center())))
}

fn both_hands(cx: &Context, candidate: &Candidate, holds: &[Hold]) -> Result<[Grip; 2], Refusal> {
    let middle = candidate.lip;
    // The first hand goes as near its ideal place as the ledge runs. At a ledge's end there may be
    // no place for the second, and then the other hand starts.
    let starting_with = |first: Limb| {
        let ideal = middle.point(Vec3::X * first.outward() * Spread::of(cx).easy / 2.0);
        let level = holds.iter().filter(|hold| choose::turn(hold.frame, middle) < 0.9);
        let miss = |place: &(&Hold, Frame)| place.1.position.distance(ideal);
        let nearest = level
            .map(|hold| (hold, slide(cx, hold, ideal)))
            .min_by(|a, b| miss(a).total_cmp(&miss(b)));
        let (hold, lip) = nearest.ok_or(Refusal::NoHold)?;
        let grip = Grip::fit(cx, first, hold, lip)?;
        let places = choose::beside(cx, first.twin(), lip, holds);
        let is_level =
            |next: &&Candidate| choose::turn(next.lip, middle) < 0.9 && next.score > -0.8;
        let next = places.as_slice().iter().find(is_level).ok_or(Refusal::NoRoom)?;
        let second = Grip::fit(cx, first.twin(), &next.hold, next.lip)?;
        Ok(if first == Limb::LeftHand { [grip, second] } else { [second, grip] })
    };
    starting_with(Limb::LeftHand).or_else(|_: Refusal| starting_with(Limb::RightHand))
}

//! Converts a climber that version 1 saved. It goes on in the same move, on the same contacts.

mod layout;

use glam::{Quat, Vec3};

pub use self::layout::Climber;
use self::layout::{Contact, Effector, Grip, Mantle, Move, Transition};
use super::limbs::ContactRecord;
use super::{Arrival, ClimbRecord, GripRecord, LimbRecord, PlayState, SavedClimber, Stance};
use crate::climb::moves::MoveRecord;
use crate::climb::moves::hang::HangRecord;
use crate::climb::moves::mantle::{CourseRecord, MantleRecord};
use crate::climb::moves::step_off::StepOffRecord;
use crate::climb::moves::wall::WallRecord;
use crate::humanoid::PoseHistory;
use crate::motion::Frame;
use crate::motion::ease::smoothstep;
use crate::rig::Limb;
use crate::state::Cache;

impl From<Climber> for SavedClimber {
    fn from(old: Climber) -> Self {
        let Climber {
            blend,
            blend_time,
            support_velocity,
            buffered,
            mantles,
            pushed,
            state,
            refusal,
            ..
        } = old;
        let climb = old.current.map(|current| ClimbRecord {
            current: record(current),
            limbs: old.effectors.map(limb),
            stance: Stance::new(&old.pivot, old.goal.body, old.goal.hips),
            arrival: arrival(&old.transition),
            blend,
            blend_time,
            support_velocity,
        });
        let play = PlayState {
            space: Frame::IDENTITY,
            climb,
            route: old.route,
            followed: old.follower.map(|(route, taken, ..)| (route, taken)),
            buffered,
            mantles,
            pushed,
            state,
            refusal,
        };
        let drawn = Some(PoseHistory::new(old.snapshots.map(Into::into), blend));
        Self { play, cache: Cache(None), drawn }
    }
}

fn record(current: Move) -> MoveRecord {
    match current {
        Move::Hang(hang) => MoveRecord::Hang(HangRecord {
            grips: hang.grips.map(grip),
            last_mover: hang.last_mover,
        }),
        Move::StepOff(ground) => MoveRecord::StepOff(StepOffRecord { ground: ground.anchor }),
        Move::Mantle(mantle) => MoveRecord::Mantle(MantleRecord {
            lip: mantle.lip.anchor,
            course: course(&mantle),
            moment: mantle.moment,
            rate: mantle.rate,
            grips: mantle.grips.map(|grips| grips.map(grip)),
        }),
        Move::Wall(wall) => MoveRecord::Wall(WallRecord {
            body: wall.body.anchor,
            distance: wall.distance.value,
            velocity: wall.velocity,
            run: wall.run,
            detour: wall.detour,
        }),
    }
}

/// Version 1 kept the path, and not what it was planned from. Its fourth key is over the lip, where
/// the trunk rolls toward the leading foot and a vault's hips are above the obstacle's middle.
fn course(mantle: &Mantle) -> CourseRecord {
    let hang = Frame::new(mantle.hips[0], Quat::from_rotation_x(-mantle.leans[0].x));
    CourseRecord {
        from: mantle.body[0],
        to: mantle.body[1],
        height: mantle.height,
        thickness: mantle.is_vault.then_some(-2.0 * mantle.hips[3].z),
        start: if mantle.is_vault { 0.0 } else { mantle.rise[0] },
        lead: Limb::FEET[usize::from(mantle.leans[3].z > 0.0)],
        hang: (mantle.rise[0] == 0.0).then_some(hang),
        velocity: Vec3::ZERO,
    }
}

fn arrival(&Transition { state, duration, bow, elapsed, .. }: &Transition) -> Arrival {
    let left = (duration - elapsed).max(0.0);
    if left == 0.0 {
        return Arrival { state: None, left, bow: Vec3::ZERO };
    }
    Arrival { state, left, bow: bow * smoothstep(duration, 0.0, elapsed).powi(2) }
}

fn limb(
    Effector { last, left_a_surface, next, clock, arc, is_carried, .. }: Effector,
) -> LimbRecord {
    LimbRecord {
        last: last.map(contact),
        left_a_surface,
        next: next.map(contact),
        clock,
        arc,
        is_carried,
    }
}

fn grip((hold, lip, pad): Grip) -> GripRecord {
    GripRecord { hold, lip: lip.anchor, contact: contact(pad) }
}

fn contact((anchor, goal): Contact) -> ContactRecord {
    ContactRecord::new(anchor, &goal.into())
}

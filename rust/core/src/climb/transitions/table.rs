//! From which move, on which trigger, to try which entry. The first rule that works is taken.

use glam::{Vec2, Vec3};

use super::Trigger::{
    Catch, DeadEnd, Finished, Grab, Jump, LevelsOut, Lower, Mantle, NearGround, NearTop, Push,
    Retreat, Spent, WallRun,
};
use super::{Attempt, Change, Entry, Trigger};
use crate::climb::moves::leap::{self, Launch, Leap};
use crate::climb::moves::step_off::StepOff;
use crate::climb::moves::{hang, mantle, wall};
use crate::climb::{ClimbState, Refusal, Release};

type Planned = Result<Change, Refusal>;

pub struct Rule {
    pub from: &'static [ClimbState],
    pub on: Trigger,
    pub when: fn(&Attempt) -> bool,
    pub to: fn(&mut Attempt) -> Planned,
}

const ON_FOOT: &[ClimbState] = &[ClimbState::None];
const HANGING: &[ClimbState] = &[ClimbState::Braced, ClimbState::Free];
const ON_WALL: &[ClimbState] = &[ClimbState::Wall];
const RUNNING: &[ClimbState] = &[ClimbState::WallRunning];
const ON_BARE: &[ClimbState] = &[ClimbState::Wall, ClimbState::WallRunning];
const MANTLING: &[ClimbState] = &[ClimbState::Mantling];
const LOWERING: &[ClimbState] = &[ClimbState::Lowering];
const HOLDING_ON: &[ClimbState] =
    &[ClimbState::Braced, ClimbState::Free, ClimbState::Wall, ClimbState::WallRunning];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    rule(ON_FOOT,    Grab,       always,          grab_ledge),
    rule(ON_FOOT,    Grab,       climbs_walls,    grab_wall),
    rule(ON_FOOT,    Catch,      always,          catch_ledge),
    rule(ON_FOOT,    Push,       climbs_walls,    grab_wall),
    rule(ON_FOOT,    Mantle,     always,          mantle_ahead),
    rule(ON_FOOT,    Lower,      always,          lower),
    rule(ON_FOOT,    WallRun,    always,          run_up),

    rule(HOLDING_ON, Mantle,     always,          mantle_up),
    rule(HOLDING_ON, Jump,       is_aimed,        leap),
    rule(HOLDING_ON, Jump,       is_flung,        jump_free),
    rule(HOLDING_ON, Jump,       is_aimed_at_wall, leap_on_wall),
    rule(HOLDING_ON, Jump,       points_down,     let_go),
    rule(HOLDING_ON, Jump,       points_aside,    jump_free),
    rule(ON_BARE,    Jump,       is_aimed,        jump_free),
    rule(HOLDING_ON, Jump,       is_slack,        leap_behind),
    rule(HOLDING_ON, Jump,       is_slack,        jump_away),

    rule(HANGING,    DeadEnd,    goes_down,       step_off),
    rule(HANGING,    DeadEnd,    mantles_upward,  mantle_up),
    rule(HANGING,    DeadEnd,    climbs_walls,    onto_wall),
    rule(HANGING,    DeadEnd,    leaps_by_itself, leap),

    rule(ON_WALL,    NearGround, always,          step_off),
    rule(ON_WALL,    LevelsOut,  always,          stand_up),
    rule(ON_WALL,    NearTop,    mantles,         mantle_up),
    rule(ON_WALL,    DeadEnd,    always,          onto_ledge),

    rule(RUNNING,    NearTop,    mantles,         mantle_up),
    rule(RUNNING,    NearTop,    always,          onto_ledge_above),
    rule(RUNNING,    Spent,      always,          onto_ledge_above),
    rule(RUNNING,    Spent,      mantles,         mantle_up),

    rule(MANTLING,   Retreat,    always,          hang_on),
    rule(LOWERING,   Finished,   always,          hang_on),
];

const fn rule(
    from: &'static [ClimbState],
    on: Trigger,
    when: fn(&Attempt) -> bool,
    to: fn(&mut Attempt) -> Planned,
) -> Rule {
    Rule { from, on, when, to }
}

fn always(_: &Attempt) -> bool {
    true
}

fn climbs_walls(it: &Attempt) -> bool {
    it.cx.walls.is_some()
}

fn is_slack(it: &Attempt) -> bool {
    it.direction == Vec2::ZERO
}

fn is_aimed(it: &Attempt) -> bool {
    !is_slack(it)
}

fn goes_down(it: &Attempt) -> bool {
    it.direction.y < -0.7
}

fn points_down(it: &Attempt) -> bool {
    it.direction.y < -0.9
}

fn points_aside(it: &Attempt) -> bool {
    it.direction.x.abs() > 0.5
}

fn is_aimed_at_wall(it: &Attempt) -> bool {
    is_aimed(it) && climbs_walls(it) && !points_down(it)
}

fn is_flung(it: &Attempt) -> bool {
    is_aimed(it) && !points_down(it) && leap::is_fast(it.cx, it.carried)
}

fn mantles(it: &Attempt) -> bool {
    it.cx.settings.auto_mantle
}

fn mantles_upward(it: &Attempt) -> bool {
    mantles(it) && it.direction.y > 0.8
}

fn leaps_by_itself(it: &Attempt) -> bool {
    it.cx.settings.auto_leap
}

fn grab_ledge(it: &mut Attempt) -> Planned {
    hang::from_feet(it.cx, it.holds).map(Change::Enter)
}

fn catch_ledge(it: &mut Attempt) -> Planned {
    hang::catch(it.cx, it.holds).map(Change::Enter)
}

fn onto_ledge(it: &mut Attempt) -> Planned {
    hang::within_reach(it.cx, &it.from, it.direction, it.holds).map(Change::Enter)
}

fn onto_ledge_above(it: &mut Attempt) -> Planned {
    hang::within_reach(it.cx, &it.from, Vec2::Y, it.holds).map(Change::Enter)
}

fn hang_on(it: &mut Attempt) -> Planned {
    hang::settle(it.cx, &it.from).map(Change::Enter)
}

fn leap(it: &mut Attempt) -> Planned {
    let Leap { landing, spec } = Launch::from(&it.from).toward(it.cx, it.direction, it.holds)?;
    Ok(Change::Enter(hang::arrive(it.cx, &landing, spec)))
}

fn leap_behind(it: &mut Attempt) -> Planned {
    let Leap { landing, spec } = Launch::from(&it.from).behind(it.cx, it.holds)?;
    Ok(Change::Enter(hang::arrive(it.cx, &landing, spec)))
}

fn jump_away(it: &mut Attempt) -> Planned {
    Ok(Change::Leave(Release::Jumped, Launch::from(&it.from).away(it.cx, it.carried)))
}

fn jump_free(it: &mut Attempt) -> Planned {
    Ok(Change::Leave(
        Release::Jumped,
        Launch::from(&it.from).along(it.cx, it.direction, it.carried)?,
    ))
}

fn leap_on_wall(it: &mut Attempt) -> Planned {
    let launch = Launch::from(&it.from);
    let land = |body| wall::landing(it.cx, it.from.body.position, body);
    let entry = launch
        .bodies_toward(it.cx, it.direction)
        .into_iter()
        .find_map(land)
        .ok_or(Refusal::NoHold)?;
    let spec = launch.spec_to(it.cx, &entry.next.posture(it.cx));
    Ok(Change::Enter(Entry { spec, ..entry }))
}

fn let_go(_: &mut Attempt) -> Planned {
    Ok(Change::Leave(Release::Jumped, Vec3::ZERO))
}

fn grab_wall(it: &mut Attempt) -> Planned {
    wall::from_feet(it.cx).map(Change::Enter)
}

fn onto_wall(it: &mut Attempt) -> Planned {
    wall::beside(it.cx, it.from.body, it.direction).map(Change::Enter)
}

fn run_up(it: &mut Attempt) -> Planned {
    wall::run_up(it.cx).map(Change::Enter)
}

fn mantle_ahead(it: &mut Attempt) -> Planned {
    mantle::from_feet(it.cx, &it.from, it.mantles).map(Change::Enter)
}

fn mantle_up(it: &mut Attempt) -> Planned {
    mantle::from_climb(it.cx, &it.from).map(Change::Enter)
}

fn lower(it: &mut Attempt) -> Planned {
    mantle::find_lowering(it.cx, it.holds).map(Change::Enter)
}

fn step_off(it: &mut Attempt) -> Planned {
    StepOff::find(it.cx, it.from.body).map(Change::Enter)
}

fn stand_up(it: &mut Attempt) -> Planned {
    let entry = it.from.ground.and_then(|ground| StepOff::onto(it.cx, it.from.body, ground));
    entry.map(Change::Enter).ok_or(Refusal::Blocked)
}

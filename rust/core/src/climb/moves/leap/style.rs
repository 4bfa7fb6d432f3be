//! How a leap looks.

use glam::Vec3;

use crate::climb::ledge::choose;
use crate::climb::transitions::{Accent, Accents, TransitionSpec};
use crate::climb::{ClimbState, Context};
use crate::motion::Frame;
use crate::motion::ease::{lerp, smoothstep};
use crate::rig::Limb;

/// The wind-up's end, the push, the stretch, the catch and the sink, as shares of the flight.
const TIMES: [f32; 5] = [0.0, 0.33, 0.68, 1.0, 1.33];
/// How long it takes to settle after that, in seconds.
const SETTLING: f32 = 0.45;

/// It coils, pulls its chest to the wall, stretches out, catches high and drops onto its arms.
#[rustfmt::skip]
const UPWARD: [Accent; 5] = [
    Accent::new([0.0, -0.08, -0.08], [ 0.10, 0.0,  0.0 ], [-0.22,  0.0,  0.0 ]),
    Accent::new([0.0,  0.06, -0.34], [-0.22, 0.0,  0.0 ], [-0.05,  0.0,  0.0 ]),
    Accent::new([0.0,  0.02, -0.26], [ 0.24, 0.08, 0.04], [ 0.14,  0.12, 0.1 ]),
    Accent::new([0.0,  0.24, -0.08], [ 0.12, 0.0,  0.0 ], [ 0.0,   0.0,  0.0 ]),
    Accent::new([0.0, -0.05,  0.0 ], [-0.12, 0.0, -0.04], [-0.15, -0.05, 0.0 ]),
];

/// To the right. It swings away, throws its chest after the leading hand, and its hips swing past.
#[rustfmt::skip]
const SIDEWAYS: [Accent; 5] = [
    Accent::new([-0.28, -0.04,  0.0 ], [ 0.0,   0.08, -0.12], [-0.15,  0.22,  0.1 ]),
    Accent::new([ 0.12,  0.22, -0.08], [-0.05, -0.1,  -0.45], [ 0.0,  -0.3,  -0.05]),
    Accent::new([ 0.05,  0.08,  0.0 ], [ 0.1,  -0.25, -0.32], [ 0.1,  -0.32,  0.15]),
    Accent::new([ 0.0,   0.2,   0.0 ], [ 0.05,  0.0,   0.05], [ 0.0,   0.0,   0.0 ]),
    Accent::new([ 0.06, -0.06,  0.0 ], [-0.05,  0.1,   0.3 ], [-0.12,  0.15, -0.1 ]),
];

/// It straightens as it falls, catches with bent arms, and folds under its weight.
#[rustfmt::skip]
const DOWNWARD: [Accent; 5] = [
    Accent::NONE,
    Accent::new([0.0,  0.05, 0.08], [ 0.12, 0.0, 0.0 ], [-0.1,  0.0, 0.0]),
    Accent::new([0.0,  0.3,  0.12], [ 0.2,  0.0, 0.04], [-0.2,  0.1, 0.0]),
    Accent::new([0.0,  0.38, 0.0 ], [ 0.1,  0.0, 0.0 ], [-0.1,  0.0, 0.0]),
    Accent::new([0.0, -0.07, 0.0 ], [-0.14, 0.0, -0.05], [-0.22, 0.0, 0.0]),
];

/// How far the bent arms of a climb on bare wall let the body sink, in arm lengths.
pub const WALL_GIVE: f32 = 0.24;
/// How far loose legs trail behind a leap to the side.
const TRAIL: f32 = 0.4;

/// How far the hands are thrown ahead of the body, in arm lengths.
const THROW: f32 = 0.28;

/// For a leap between two hangs' spaces. On arms that are bent, it can sink by `give` arm lengths
/// more at both ends.
pub fn spec(cx: &Context, from: Frame, to: Frame, give: f32) -> TransitionSpec {
    let travel = to.position - from.position;
    let way = from.rotation.inverse() * travel.normalize_or_zero();
    let (fall, turn) = (smoothstep(0.3, 0.9, -way.y), choose::turn(from, to));
    let reach = travel.length() / cx.dims.height;
    let wait = cx.timed(cx.settings.wind_up_time) * (1.0 - fall);
    let duration = cx.timed(cx.settings.leap_time) * (0.5 + 0.5 * reach.sqrt() + 0.12 * turn);
    let landing = lerp(0.6 * (1.0 - way.y.max(0.0)), 1.2, fall);
    let stop = to.rotation.inverse() * travel * landing / duration;

    // A short hop, or one that turns round, has less time for all this.
    let size = smoothstep(0.15, 0.6, reach) * lerp(1.0, 0.5, smoothstep(0.5, 2.0, turn));
    let rise = way.y.max(0.0).powi(2) + way.z.powi(2);
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|key| {
        let accent = Accent::NONE.plus(UPWARD[key], size * rise, way.x);
        let accent = accent.plus(SIDEWAYS[key], size * way.x.powi(2), way.x);
        let accent = accent.plus(DOWNWARD[key], size * way.y.min(0.0).powi(2), way.x);
        accent.plus(
            Accent::new([0.0, -give, 0.0], [0.0; 3], [0.0; 3]),
            [1.0, 0.0, 0.0, 0.4, 0.7][key],
            1.0,
        )
    });
    let [ta, tb, tc, td, te] = TIMES.map(|share| share * duration);
    let times = [-wait, ta.max(0.1 * duration - wait), tb, tc, td, te, te + cx.timed(SETTLING)];

    // The arms pull and the legs push for as long as they reach. The leading hand is first there.
    let leader = Limb::HANDS[usize::from(way.x > -0.2)];
    let pushes = lerp(0.48, 0.0, fall) * lerp(1.0, 0.3, smoothstep(0.5, 2.0, turn));
    let hand = |hand: Limb| {
        let early = lerp(0.82, 1.0, landing.min(1.0));
        if hand == leader {
            [pushes * lerp(0.9, 0.3, way.x.abs()), early]
        } else {
            [pushes + 0.03, early + 0.1]
        }
    };
    let foot = |foot: Limb| {
        if foot.side() == leader.side() { [0.85 * pushes, 1.14] } else { [pushes + 0.05, 1.3] }
    };
    TransitionSpec {
        state: Some(ClimbState::Leaping),
        wait,
        duration,
        landing,
        impact: 0.2 * stop - Vec3::Y * cx.sized(0.25),
        limbs: [
            hand(Limb::LeftHand),
            hand(Limb::RightHand),
            foot(Limb::LeftFoot),
            foot(Limb::RightFoot),
        ],
        slack: Limb::ALL.map(|limb| match limb.is_hand() {
            true => 0.25 * smoothstep(1.0, 2.5, turn),
            // One knee stays up while the other leg trails.
            false => {
                if limb.side() == leader.side() {
                    0.65
                } else {
                    1.0
                }
            }
        }),
        accents: Accents::new(cx, times, [Accent::NONE, a, b, c, d, e, Accent::NONE]),
        throw: (THROW + give)
            * size
            * (from.rotation * way.with_z(0.0).max(Vec3::new(-1.0, 0.0, 0.0))),
        trail: -TRAIL * from.x() * way.x,
        ..TransitionSpec::default()
    }
}

//! Legs that hang loose trail behind the hips, and kick as the hands reach.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::humanoid::{BodyContext, Contacts, PostureGoal};
use crate::motion::{Spring, SpringTuning};
use crate::rig::Limb;

/// The two differ, so that the legs never swing as one.
const TUNINGS: [SpringTuning; 2] = [SpringTuning::new(1.7, 0.6), SpringTuning::new(1.5, 0.6)];
/// Where an ankle goes while the hand above it reaches, and while the other one does: outward, up
/// and back, in leg lengths.
const KICK: Vec3 = Vec3::new(0.2, 0.27, 0.2);
const COUNTER: Vec3 = Vec3::new(-0.02, 0.02, -0.04);
/// The share of a change in the hips' velocity that the ankles miss.
const INERTIA: f32 = 0.55;
/// The farthest that an ankle goes toward the wall, and any way, in leg lengths.
const MOST_FORWARD: f32 = 0.06;
const MOST: f32 = 0.45;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dangle {
    /// From where each ankle would hang, on the pivot's axes and in leg lengths.
    ankles: [Spring<Vec3>; 2],
}

impl Dangle {
    /// `jolt` is the change in the pivot's velocity at this tick, on its own axes.
    pub fn step(
        &mut self,
        cx: &BodyContext,
        goal: &PostureGoal,
        contacts: &Contacts,
        jolt: Vec3,
        delta: f32,
    ) {
        let loads = [0, 1].map(|hand| contacts.effectors[hand].load());
        let kick = goal.style.for_body(&cx.style).leg_kick;
        let missed = jolt.with_y(0.0) * INERTIA * cx.style.sway / cx.dims.leg();
        for (foot, ankle) in Limb::FEET.into_iter().zip(&mut self.ankles) {
            let reaching = loads[foot.twin().side()] - loads[foot.side()];
            let wanted = if reaching > 0.0 { KICK * reaching } else { COUNTER * -reaching };
            let tuning = TUNINGS[foot.side()];
            ankle.velocity = (ankle.velocity - missed).clamp_length_max(3.0);
            let wanted = wanted * Vec3::new(foot.outward(), 1.0, 1.0) * kick;
            ankle.step(
                wanted,
                SpringTuning::new(tuning.frequency / cx.timed(1.0), tuning.damping),
                delta,
            );
        }
    }

    pub fn offsets(&self) -> [Vec3; 2] {
        self.ankles.map(|Spring { value, .. }| {
            value.with_z(value.z.max(-MOST_FORWARD)).clamp_length_max(MOST)
        })
    }
}

//! From a posture to joint torques.

use glam::{Mat3, Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::RagdollSettings;
use super::anatomy::{PARTS, chain};
use super::doll::{Doll, Motor};
use crate::motion::{Frame, rotation_vector};
use crate::rig::Limb;

/// What the muscles work toward.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Effort {
    /// Each part's turn from its parent.
    pub turns: [Quat; PARTS],
    #[serde(skip)]
    pub held: [bool; 4],
    /// How far a blow has loosened the muscles, 0..=1.
    pub daze: f32,
    /// The virtual force that draws each end to the wall.
    pub reaching: [Vec3; 4],
}

/// A force, and its moment about the centre of mass.
#[derive(Clone, Copy, Default)]
struct Wrench {
    force: Vec3,
    moment: Vec3,
}

impl Wrench {
    fn add(&mut self, force: Vec3, lever: Vec3) {
        self.force += force;
        self.moment += lever.cross(force);
    }
}

/// The mass that a shoulder moves, as a share of the body's.
const ARM_SHARE: f32 = 0.05;

/// Sets every motor for the next `seconds`. With no `effort` the body is limp.
pub fn tense(
    doll: &mut Doll,
    effort: Option<&Effort>,
    settings: &RagdollSettings,
    size: f32,
    seconds: f32,
) {
    let strength = size.powi(4);
    let most = settings.max_torque * strength;
    let Some(effort) = effort else {
        let damping = 1.5 * strength * size.sqrt();
        let motor = Motor { speed: Vec3::ZERO, damping, most: Vec3::splat(0.1 * most) };
        return doll.motors.fill(motor);
    };
    let (frames, center) = (doll.frames(), doll.center_of_mass());
    let mut loads = loads(doll, effort, &frames, center);
    let mut moved = doll.anatomy.parts.map(|part| part.share);
    // A joint of a limb that holds moves a share of the whole body.
    for limb in Limb::ALL.into_iter().filter(|limb| effort.held[limb.index()]) {
        moved[chain(limb)[2]] += 0.12;
    }
    for part in (1..PARTS).rev() {
        let Some(joint) = doll.anatomy.parts[part].joint else { continue };
        let (load, parent) = (loads[part], frames[joint.parent].rotation);
        loads[joint.parent].force += load.force;
        loads[joint.parent].moment += load.moment;
        moved[joint.parent] += moved[part];
        // The Jacobian's transpose: (point - joint) × force, summed over all that the joint bears.
        let bearing = (frames[part].position - center).cross(load.force) - load.moment;
        let bearing = bearing * (1.0 - 0.3 * effort.daze);
        let gain =
            (moved[part] / ARM_SHARE).clamp(0.4, 8.0) * strength * 0.04_f32.powf(effort.daze);
        let stiffness = gain * settings.stiffness;
        let damping = gain * settings.damping * size.sqrt() + stiffness * seconds;
        let error = rotation_vector(parent * effort.turns[part] * frames[part].rotation.inverse());
        let free = Vec3::from(joint.limits.map(|limits| f32::from(limits.is_some())));
        let torque =
            (parent * joint.neutral * joint.axes).inverse() * (stiffness * error + bearing) * free;
        // Rapier caps each axis by itself. Sharing the cap out keeps the whole torque under it.
        let shares = ((torque.abs() + 0.25 * most) * free).normalize_or_zero();
        doll.motors[part] = Motor { speed: torque / damping, damping, most: shares * most };
    }
}

/// What acts on each part from outside, if the grips are to bear the whole weight.
fn loads(doll: &Doll, effort: &Effort, frames: &[Frame; PARTS], center: Vec3) -> [Wrench; PARTS] {
    let weight = doll.gravity * doll.mass();
    let mut loads = [Wrench::default(); PARTS];
    for ((load, part), frame) in loads.iter_mut().zip(&doll.anatomy.parts).zip(frames) {
        load.add(weight * part.share, frame.point(part.center) - center);
    }
    let levers = Limb::ALL.map(|limb| frames[chain(limb)[2]].position - center);
    let grips = share_weight(-weight, levers, effort.held);
    for limb in Limb::ALL {
        let (load, index) = (&mut loads[chain(limb)[2]], limb.index());
        load.add(grips[index].force - effort.reaching[index], levers[index]);
        load.moment += grips[index].moment;
    }
    loads
}

/// The least forces and moments at the held ends that add up to `lift` at the centre of mass. Each
/// moment is about its own end.
fn share_weight(lift: Vec3, levers: [Vec3; 4], held: [bool; 4]) -> [Wrench; 4] {
    /// Legs are stronger than arms.
    const SHARES: [f32; 4] = [1.0, 1.0, 1.6, 1.6];
    let shares = [0, 1, 2, 3].map(|limb| SHARES[limb] * f32::from(held[limb]));
    let total = shares.iter().sum::<f32>();
    if total == 0.0 {
        return Default::default();
    }
    let middle = (0..4).map(|limb| levers[limb] * shares[limb]).sum::<Vec3>() / total;
    // A wrist's own moment is a last resort, as if it had only this lever.
    let own = 0.01 * levers.iter().map(|lever| lever.length_squared()).sum::<f32>() / 4.0;
    let spread = (0..4).fold(Mat3::ZERO, |sum, limb| {
        let arm = levers[limb] - middle;
        let outer = Mat3::from_cols(arm * arm.x, arm * arm.y, arm * arm.z);
        sum + (Mat3::from_diagonal(Vec3::splat(arm.length_squared() + own)) - outer) * shares[limb]
    });
    let turn = spread.inverse() * -middle.cross(lift);
    [0, 1, 2, 3].map(|limb| Wrench {
        force: (lift / total + turn.cross(levers[limb] - middle)) * shares[limb],
        moment: turn * own * shares[limb],
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_grips_balance_the_weight_exactly() {
        let mut random = fastrand::Rng::with_seed(4);
        for case in 1..160 {
            let levers = [(); 4].map(|()| Vec3::from([(); 3].map(|()| random.f32() - 0.5)));
            let held = [0, 1, 2, 3].map(|limb| (case % 15 + 1) >> limb & 1 == 1);
            let mut sum = Wrench::default();
            for (grip, lever) in share_weight(Vec3::Y * 700.0, levers, held).iter().zip(levers) {
                sum.add(grip.force, lever);
                sum.moment += grip.moment;
            }
            assert!(sum.force.abs_diff_eq(Vec3::Y * 700.0, 0.1) && sum.moment.length() < 0.1);
        }
    }
}

//! A vault and a low step. Both start where the character is, and are made in the stride of a run.

use glam::Vec3;

use super::path::{Key, Manner, PathJob};
use super::steps::{Stay, Stays, StepsJob};
use crate::climb::Context;
use crate::motion::ease::{lerp, smoothstep};
use crate::rig::Limb;

impl PathJob {
    /// The hips at the start, and as the last foot pushes off at least `out` from the wall. The
    /// slower it comes, the deeper it dips for that.
    fn run_up(&self, cx: &Context, out: f32) -> [Vec3; 2] {
        let (leg, standing) = (cx.dims.leg(), self.floor + cx.dims.hips.y);
        let dip = lerp(0.2, 0.11, smoothstep(0.0, 2.0 * leg, self.run.length()));
        let start = self.from.with_y(standing - 0.05 * leg);
        [start, Vec3::new(0.6 * start.x, standing - dip * leg, (0.55 * start.z).max(out))]
    }

    /// The weight goes over one hand, and the legs swing past on the other side.
    pub fn vault(&self, cx: &Context) -> ([f32; 6], [Key; 6]) {
        let (dims, feet, lead, leg) =
            (cx.dims, self.stand.feet, self.lead.outward(), cx.dims.leg());
        // A head that is still below the top has to keep its distance.
        let is_low =
            smoothstep(0.0, -dims.head.radius, self.floor + dims.shoulders().y - 0.25 * leg);
        let [start, push] =
            self.run_up(cx, (0.5 * leg).max(is_low * (0.4 * dims.trunk() + dims.head.radius)));
        let height = (0.35 * leg + dims.limbs[2].end.y).max(start.y + 0.15 * leg);
        let over = Vec3::new(0.25 * leg * lead, height, -self.stand.thickness.unwrap_or(0.0) / 2.0);
        let end = feet + dims.hips - Vec3::Y * 0.21 * leg;
        let lean = |ahead: f32, turn: f32, roll: f32| Vec3::new(ahead, turn * lead, roll * lead);
        let keys = [
            (start, lean(0.15, 0.0, 0.0)),
            (push, lean(0.42, -0.08, 0.04)),
            (push.lerp(over, 0.4).with_y(lerp(push.y, over.y, 0.72)), lean(0.65, 0.25, 0.5)),
            (over, lean(0.5, 0.92, 0.9)),
            (over.lerp(end, 0.55).with_y(lerp(over.y, end.y, 0.3)), lean(0.08, 0.35, 0.4)),
            (end, lean(0.28, -0.05, 0.0)),
        ];
        ([0.0, 0.2, 0.38, 0.55, 0.78, 1.0], keys)
    }

    /// One foot lands on the top, and the body goes on over it.
    pub fn step(&self, cx: &Context) -> ([f32; 6], [Key; 6]) {
        let (dims, lead, leg) = (cx.dims, self.lead.outward(), cx.dims.leg());
        let [start, push] = self.run_up(cx, 0.42 * leg);
        let ankle = dims.limbs[2].end.y;
        let planted =
            Vec3::new(0.3 * start.x, (0.52 * leg + ankle).max(start.y + 0.1 * leg), 0.18 * leg);
        let end = self.stand.feet + dims.hips - Vec3::Y * 0.07 * leg;
        let over = planted.lerp(end, 0.55).with_y(lerp(planted.y, end.y, 0.7));
        let keys = [
            (start, Vec3::X * 0.12),
            (start.lerp(push, 0.5), Vec3::X * 0.2),
            (push, Vec3::new(0.3, 0.1 * lead, 0.03 * lead)),
            self.mind_head(cx, planted, Vec3::new(0.5, 0.15 * lead, 0.05 * lead)),
            self.mind_head(cx, over, Vec3::new(0.36, 0.0, -0.04 * lead)),
            (end, Vec3::new(0.15, -0.1 * lead, 0.0)),
        ];
        ([0.0, 0.12, 0.25, 0.5, 0.76, 1.0].map(|share| lerp(self.start, 1.0, share)), keys)
    }
}

impl StepsJob<'_> {
    /// Where `limb` rests in a vault or a step. At a run, one foot is still in the air at the end.
    pub fn running(&self, limb: Limb, bears: bool, is_run: bool) -> Stays {
        let (path, leads) = (self.path, limb == self.lead);
        let during = |from: f32, to: f32| [from, to].map(|share| path.moment(share));
        let loose = |from: f32, to: f32| Stay { contact: None, during: during(from, to) };
        let until = |to: f32| Stay { contact: None, during: [f32::MIN, path.moment(to)] };
        let for_good = |contact, from: f32| Stay { contact, during: [path.moment(from), f32::MAX] };
        let is_vault = path.manner == Manner::Vault;
        let mut stays = Stays::new();
        if limb.is_hand() {
            stays.push(until(0.05));
            if bears && is_vault {
                self.offer(&mut stays, limb, self.palm(limb), during(0.3, 0.68));
            }
            stays.push(for_good(
                None,
                stays.last().map_or(0.0, |it| path.share(it.during[1])) + 0.22,
            ));
            return stays;
        }
        stays.push(until(if leads {
            0.02
        } else if is_vault {
            0.22
        } else {
            0.34
        }));
        match (is_vault, leads) {
            (true, true) => {
                // With no run to carry it over, it steps on the top on its way.
                stays.push(loose(0.22, 0.26));
                if is_run || !self.offer(&mut stays, limb, self.on_rail(limb), during(0.42, 0.56)) {
                    stays[1].during = during(0.24, 0.72);
                } else {
                    stays.push(loose(0.7, 0.72));
                }
                stays.push(for_good(self.on_ground(limb), 0.93));
            }
            (true, false) if is_run => stays.push(for_good(None, 0.4)),
            (true, false) => stays.extend([loose(0.4, 0.8), for_good(self.on_ground(limb), 1.0)]),
            (false, true) => {
                stays.push(loose(0.24, 0.28));
                let foothold = self.near_lip(limb).or_else(|| self.on_ground(limb));
                if !self.offer(&mut stays, limb, foothold, during(0.48, 1.0)) || is_run {
                    stays.push(for_good(None, 1.1));
                }
            }
            (false, false) => {
                stays.extend([loose(0.55, 0.76), for_good(self.on_ground(limb), 0.98)])
            }
        }
        stays
    }
}

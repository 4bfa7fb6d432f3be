//! Keeps elbows and knees out of the level, by swinging them about their limbs.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::humanoid::BodyContext;
use crate::motion::ease::approach;
use crate::motion::{Frame, Spring, SpringTuning};
use crate::rig::{Limb, LimbGoal, PoseGoals, Socket};

/// The swivels that are tried lie this far apart.
const STEP: f32 = 0.3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct JointAvoidance {
    swivels: [Spring<f32>; 4],
    wanted: [f32; 4],
    /// Each limb's start and end when it was last looked at, in the support's space.
    seen: [Option<[Vec3; 2]>; 4],
    /// Which side's limbs are looked at next. Taking turns halves the queries.
    side: usize,
    /// Which limbs had no clear swivel, and how far the trunk has backed off for them.
    crowded: [bool; 4],
    retreat: Spring<f32>,
}

impl JointAvoidance {
    /// How far ahead it looks, in seconds.
    const FORESIGHT: f32 = 0.08;

    pub fn at(swivels: [f32; 4]) -> Self {
        Self { swivels: swivels.map(Spring::at), wanted: swivels, ..Self::default() }
    }

    /// Takes the figure's swivels as wishes, and replaces them. `support` is the frame of what
    /// carries the climber, whose motion is not the limbs' own.
    pub fn step(&mut self, cx: &BodyContext, figure: &mut PoseGoals, support: Frame, delta: f32) {
        let (retreat, frequency) =
            if self.crowded.contains(&true) { (cx.sized(0.16), 3.5) } else { (0.0, 0.9) };
        let retreat = self.retreat.step(retreat, SpringTuning::new(frequency, 1.0), delta);
        figure.hips.position += figure.out * retreat;
        if delta > 0.0 {
            self.side ^= 1;
            self.look(cx, figure, support, delta);
        }
        for ((spring, wanted), goal) in
            self.swivels.iter_mut().zip(self.wanted).zip(&mut figure.limbs)
        {
            goal.swivel = spring.step(wanted, SpringTuning::new(4.0, 1.0), delta);
        }
    }

    fn look(&mut self, cx: &BodyContext, figure: &PoseGoals, support: Frame, delta: f32) {
        let ends = figure.ends(cx.dims);
        let sockets = figure.sockets(cx.dims, &ends).sockets;
        for limb in [Limb::HANDS[self.side], Limb::FEET[self.side]] {
            let index = limb.index();
            let now = [sockets[index].frame.position, ends[index].position]
                .map(|point| support.local_point(point));
            let before = self.seen[index].replace(now);
            let [start, end] =
                [0, 1].map(|part| now[part] - before.map_or(now[part], |before| before[part]));
            let is_still = before.is_some() && (start.abs() + end.abs()).max_element() < 1e-4;
            if is_still && self.swivels[index].velocity.abs() < 0.01 {
                continue;
            }
            let ahead = |moved: Vec3| {
                support.rotation
                    * (moved * Self::FORESIGHT / (2.0 * delta)).clamp_length_max(cx.sized(0.1))
            };
            let socket = Socket { limb, frame: sockets[index].frame.moved(ahead(start)) };
            let search = SwivelSearch { cx, socket, end: ends[index].position + 0.5 * ahead(end) };
            let chosen = search.choose(self.wanted[index], &figure.limbs[index]);
            self.wanted[index] = chosen.unwrap_or(self.wanted[index]);
            // A limb that is all but straight, or has far to swing, needs the trunk's help.
            self.crowded[index] =
                chosen.is_none_or(|swivel| (swivel - self.swivels[index].value).abs() > 2.5 * STEP);
        }
    }
}

/// A limb with both ends fixed, and its middle joint free to swing.
pub struct SwivelSearch<'a> {
    pub cx: &'a BodyContext<'a>,
    pub socket: Socket,
    pub end: Vec3,
}

impl SwivelSearch<'_> {
    /// Eases toward the goal's swivel where there is room to spare, stays where it is clear, and
    /// otherwise takes the nearest swivel that is.
    fn choose(&self, now: f32, goal: &LimbGoal) -> Option<f32> {
        let eased = approach(now, self.home(goal), 0.8 * STEP);
        if self.is_clear(eased, 0.9) { Some(eased) } else { self.clear_near(now) }
    }

    /// The goal's swivel, widened to clear its own wall.
    pub fn home(&self, goal: &LimbGoal) -> f32 {
        self.socket.swivel_off_wall(self.cx.dims.limb(self.socket.limb), self.end, goal)
    }

    pub fn clear_near(&self, swivel: f32) -> Option<f32> {
        let swivels = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0, 5.0];
        swivels
            .into_iter()
            .map(|steps| swivel + steps * STEP)
            .filter(|swivel| (-0.6..=1.9).contains(swivel))
            .find(|&swivel| self.is_clear(swivel, 0.75))
    }

    /// A mesh is hollow, so a joint deep inside one overlaps nothing. The ray finds that.
    fn is_clear(&self, swivel: f32, thickness: f32) -> bool {
        let dims = self.cx.dims.limb(self.socket.limb);
        let joint = self.socket.solve(dims, self.end, swivel).middle;
        self.cx.world.ray(self.socket.frame.position, joint).is_none()
            && self.cx.has_room(joint, thickness * dims.radius)
    }
}

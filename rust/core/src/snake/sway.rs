//! A clip and the built-in wave, played on top of a body that lies on its trail.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::SnakeSettings;
use super::lay::{blend, lay};
use super::spine::{Link, Spine};
use super::survey::{Room, WIDENING};
use crate::motion::Frame;
use crate::motion::ease::{lerp, smooth};

/// What one frame adds to the trail.
#[derive(Clone, Copy)]
pub struct Sway<'a> {
    pub spine: &'a Spine,
    /// The links as a clip poses them, if one does.
    pub posed: Option<&'a [Link]>,
    /// How far a clip has moved the head, in the space of the joints. It lays no trail.
    pub shift: Vec3,
    /// The wave's phase at the head, in turns.
    pub phase: f32,
    pub settings: &'a SnakeSettings,
}

impl Sway<'_> {
    /// Moves `joints`, which lie on the trail, to where the sway has them. Over a straight trail
    /// that is the clip's own pose. `room_at` takes a distance behind the head, in body lengths.
    pub fn apply(
        &self,
        mut room_at: impl FnMut(f32) -> Room,
        joints: &mut Vec<Frame>,
        targets: &mut Vec<Frame>,
    ) {
        let (links, length) = (self.spine.links(), self.spine.length());
        let posed = self.posed.unwrap_or(links);
        let posed_head = posed[0].end - posed[0].direction * posed[0].length;
        // The head must go where its clip has it, however the trail is turned. So the shift stays
        // in the joints' own space, and is handed over to the trail's toward the tail.
        let strays = links.iter().zip(posed).scan(0.0, |behind, (rest, posed)| {
            *behind += rest.length;
            let fade = (1.0 - *behind / length).powi(2);
            Some((*behind, fade, posed.end - rest.end - posed_head * fade, rest.end))
        });
        let widest = strays.clone().map(|it| it.2.truncate().abs()).fold(Vec2::ZERO, Vec2::max);
        let span = 1.0 / links.len() as f32;

        targets.clear();
        targets.push(joints[0].moved(self.shift));
        let mut ruler = Ruler { links, joints, link: 0, start: 0.0 };
        let (mut slide, mut last_slide, mut aside) = (0.0, 0.0, Vec3::ZERO);
        for (behind, fade, stray, rest) in strays {
            let at = (behind + slide + stray.z - last_slide) / length;
            // A joint may come to lie anywhere between this target and its neighbours.
            let around = [at - span, at, at + span].map(&mut room_at);
            let room = around.into_iter().fold(Room::OPEN, |a, b| a.with(b, f32::min));
            // Near the head no clip can be at its widest.
            let width = widest.min(Vec2::splat(behind)) / length + self.wave_size();
            let fits = |room: f32, width: f32| if width > room { room / width } else { 1.0 };
            let fit = Vec2::new(fits(room.aside, width.x), fits(room.above, width.y));
            // A clip that is pressed flat no longer draws the body together.
            let kept = fits((width * fit).length_squared(), width.length_squared());
            (slide, last_slide) = (slide + (stray.z - last_slide) * kept, stray.z);

            let swing = stray.truncate() + self.wave(at) * length;
            let rise = if swing.y < 0.0 { fits(room.below, width.y) } else { fit.y };
            let (frame, resting) = ruler.at(behind + slide);
            let wanted = rest + Vec3::new(swing.x * fit.x, swing.y * rise, slide);
            aside = frame.rotation * (wanted - resting) + self.shift * fade;
            targets.push(frame.moved(aside));
        }
        // On the inside of a bend the targets run out before the body does.
        let rest_of_trail = joints.iter().skip(ruler.link + 1);
        targets.extend(rest_of_trail.map(|joint| joint.moved(aside)));
        let lengths = posed.iter().map(|link| (link.length, Vec3::ZERO));
        lay(targets.iter().copied(), lengths, self.settings.fold_corners, joints);
    }

    /// How far the wave swings sideways and upward, in body lengths.
    fn wave_size(&self) -> Vec2 {
        let shape = match self.settings.wave_shape {
            0 => Vec2::X,
            1 => Vec2::Y,
            _ => Vec2::ONE,
        };
        shape * self.settings.wave_amplitude
    }

    /// It grows from nothing at the head, and no faster than the room that the head has found.
    fn wave(&self, behind: f32) -> Vec2 {
        let SnakeSettings { wave_amplitude, wave_length, .. } = *self.settings;
        if wave_amplitude == 0.0 {
            return Vec2::ZERO;
        }
        let grown = smooth(behind * WIDENING / (1.5 * wave_amplitude));
        Vec2::from_angle(TAU * (self.phase - behind / wave_length)) * self.wave_size() * grown
    }
}

/// Finds places along a body that has been laid.
struct Ruler<'a> {
    links: &'a [Link],
    joints: &'a [Frame],
    /// The link last found, and how far behind the head it starts.
    link: usize,
    start: f32,
}

impl Ruler<'_> {
    /// The frame at this distance behind the head, and where that point is at rest.
    fn at(&mut self, behind: f32) -> (Frame, Vec3) {
        while self.link > 0 && behind < self.start {
            self.link -= 1;
            self.start -= self.links[self.link].length;
        }
        while self.link + 1 < self.links.len() && behind > self.start + self.links[self.link].length
        {
            self.start += self.links[self.link].length;
            self.link += 1;
        }
        let link = &self.links[self.link];
        let share = ((behind - self.start) / link.length.max(1e-12)).clamp(0.0, 1.0);
        let frame = blend(self.joints[self.link], self.joints[self.link + 1], share);
        (frame, link.end - link.direction * lerp(link.length, 0.0, share))
    }
}

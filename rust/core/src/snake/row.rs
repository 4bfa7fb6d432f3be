//! Plain segments that follow the first of them.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::body::{Posed, SnakeBody};
use super::spine::axis_along;
use super::{Head, SnakeSettings};
use crate::motion::Frame;
use crate::motion::ease::approach;
use crate::world::World;

/// The spacing of segments that were not laid out, in the row's own units.
const USUAL_GAP: f32 = 0.5;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Segment {
    #[serde(with = "crate::state::ids::node")]
    id: u64,
    /// To the segment before, in the row's own units.
    rest_gap: f32,
    /// The same as it is now, in metres. `None` until its first tick.
    gap: Option<f32>,
    /// Its rotation in the trail's frame.
    turn: Quat,
}

/// Segments, head first, with their trail.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Row {
    segments: Vec<Segment>,
    body: SnakeBody,
    has_stepped: bool,
}

impl Row {
    pub const MOST_SEGMENTS: usize = 1024;

    /// Takes each segment's name and its place in the row's own space. The layout before the first
    /// step is the rest pose. After that a newcomer slides out of the segment before it and is spaced like
    /// it, and the gap closes behind one that has gone.
    pub fn set_segments(&mut self, members: &[(u64, Frame)]) {
        let members = &members[..members.len().min(Self::MOST_SEGMENTS)];
        let mut old = std::mem::take(&mut self.segments);
        let is_member = |id: u64| members.iter().any(|member| member.0 == id);
        if !self.has_stepped || !old.iter().any(|segment| is_member(segment.id)) {
            self.reset();
            (self.segments, self.has_stepped) = (at_rest(members), false);
            return;
        }
        for index in 1..old.len() {
            if index > 1 && !is_member(old[index - 1].id) {
                old[index].gap = old[index].gap.zip(old[index - 1].gap).map(|(a, b)| a + b);
            }
        }
        for &(id, _) in members {
            let like = *self.segments.last().unwrap_or(&old[0]);
            let known = old.iter().find(|segment| segment.id == id);
            self.segments.push(known.copied().unwrap_or(Segment { id, gap: Some(0.0), ..like }));
        }
    }

    pub fn reset(&mut self) {
        self.body.trail.reset();
    }

    pub fn point_count(&self) -> usize {
        self.body.trail.point_count()
    }

    /// The head, given its segment's frame. `scale` is the row's own. `None` on bad input.
    pub fn head(&self, frame: Frame, scale: f32, settings: &SnakeSettings) -> Option<Head> {
        let first = self.segments.first()?;
        let gap = wanted_gap(first, scale, settings);
        let head = Head {
            frame: Frame::new(frame.position, frame.rotation * first.turn.inverse()),
            body_length: self.body.spine.length().max(gap),
            turn_span: self.body.spine.turn_span(),
            radius: (settings.wave_amplitude > 0.0).then_some(gap / 2.0),
        };
        (frame.is_finite() && gap.is_normal()).then_some(head)
    }

    /// Records the head's place and lays the body behind it. False on bad input.
    pub fn step(
        &mut self,
        frame: Frame,
        scale: f32,
        settings: &SnakeSettings,
        world: &impl World,
        delta: f32,
    ) -> bool {
        if self.head(frame, scale, settings).is_none() {
            return false;
        }
        self.body.spine.set_lengths(self.segments[1..].iter_mut().map(|segment| {
            let wanted = wanted_gap(segment, scale, settings);
            let grown = segment.gap.filter(|_| settings.grow_time > 0.0).map(|gap| {
                approach(gap, wanted, wanted.max(gap - wanted) * delta / settings.grow_time)
            });
            *segment.gap.insert(grown.unwrap_or(wanted))
        }));
        let Some(head) = self.head(frame, scale, settings) else { return false };
        self.body.trail.step(&head, settings, world);
        self.has_stepped = true;
        self.body.pass_time(settings, delta);
        self.body.lay(&head, Posed::default(), settings, world, |frame| frame);
        true
    }

    /// Whether the last step began a new trail, so that the segments have jumped.
    pub fn has_jumped(&self) -> bool {
        self.body.trail.is_new()
    }

    /// Where the last step put each segment after the head, in world space.
    pub fn followers(&self) -> impl Iterator<Item = Frame> + '_ {
        let (links, joints) = (self.body.spine.links(), &self.body.joints);
        let turn = move |link: usize| links[link].turn(joints[link], joints[link + 1]);
        self.segments.iter().zip(joints).enumerate().skip(1).map(
            move |(index, (segment, joint))| {
                // A segment is centred on its joint, so it shares the bend between its two links.
                let bent = turn(index - 1).lerp(turn(index.min(links.len() - 1)), 0.5);
                Frame::new(joint.position, bent * segment.turn)
            },
        )
    }
}

fn wanted_gap(segment: &Segment, scale: f32, settings: &SnakeSettings) -> f32 {
    if settings.spacing > 0.0 { settings.spacing } else { segment.rest_gap * scale }
}

/// Segments that share a place trail along the head's +Z, as in any Godot scene.
fn at_rest(members: &[(u64, Frame)]) -> Vec<Segment> {
    let (Some((_, head)), Some((_, last))) = (members.first(), members.last()) else {
        return Vec::new();
    };
    let line = Some(head.local_point(last.position)).filter(|line| line.length() > 1e-4);
    let axis = head.rotation * axis_along(line.unwrap_or(Vec3::Z), Vec3::Z);
    let mut rest_gap = USUAL_GAP;
    let segment = |(index, &(id, frame)): (usize, &(u64, Frame))| {
        // The head has its follower's gap, to hand on to newcomers.
        if let Some([before, own]) = members.get(index.max(1) - 1..=index.max(1)) {
            let gap = before.1.position.distance(own.1.position);
            rest_gap = if gap > 1e-4 && gap.is_finite() { gap } else { rest_gap };
        }
        Segment { id, rest_gap, gap: None, turn: axis.inverse() * frame.rotation }
    };
    members.iter().enumerate().map(segment).collect()
}

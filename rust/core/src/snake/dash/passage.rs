//! The route through a passage: which way the search takes from each bead.

use glam::Vec3;

use super::DashSettings;
use super::route::Route;
use super::space::Space;
use super::survey::Survey;
use crate::motion::direction_or;
use crate::world::World;

/// A search that has looked at this many places turns back.
const MOST_BEADS: usize = 2048;
/// The share of a bead's radius within which the passage counts as searched.
const SEARCHED: f32 = 0.85;
/// The most that a passage widens from one bead to the next. Rays miss a thin wall that they see
/// edge on, and would take both sides of a hairpin for one wide passage.
const WIDENING: f32 = 1.2;
/// A way whose cosine to the heading is under this is tried last.
const BACKWARD: f32 = -0.6;
/// A way with less than this share of the passage's clearance may be a mere corner.
const CRAMPED: f32 = 0.75;
/// How much going straight on counts at a fork, where the player's wish counts 1.
const MOMENTUM: f32 = 0.35;
/// A ray that goes this many half widths has left the place that it was cast from.
const FAR: f32 = 2.5;

impl Route {
    /// Takes the best way that has not been searched, if there is one.
    pub(super) fn burrow(
        &mut self,
        space: &Space<impl World>,
        settings: &DashSettings,
        wish: Vec3,
    ) -> bool {
        let (index, tip) = (self.tip_index(), self.tip());
        if self.beads.len() >= MOST_BEADS || tip.depth > settings.longest_tunnel * space.height {
            return false;
        }
        let parent = self.beads[tip.parent];
        let is_measured = index > 0 && parent.radius > 0.0;
        let widest = if is_measured { 2.0 * WIDENING * parent.radius } else { f32::MAX };
        let survey = Survey::new(space, tip.position, widest);
        self.beads[index].radius = survey.half_width;
        self.support = survey.support.unwrap_or(self.support);
        let heading = direction_or(tip.position - parent.position, tip.flight.direction);
        let Some(place) = self.way_on(space, &survey, heading, wish) else { return false };
        let way = direction_or(place - parent.position, heading);
        self.add(place, space.room_at(place), tip.flight.emerging(way, space.height));
        true
    }

    fn way_on(
        &self,
        space: &Space<impl World>,
        survey: &Survey,
        heading: Vec3,
        wish: Vec3,
    ) -> Option<Vec3> {
        let (from, far) = (self.tip().position, FAR * survey.half_width);
        let liking = wish + heading * MOMENTUM;
        let is_new = |&at: &Vec3| {
            !self.is_searched(space, at)
                && space.is_open(from, at)
                && !self.is_back_outside(space, at)
        };
        let along_the_middle = |share: f32| {
            let step = share * survey.half_width;
            let mut ways = survey.ways(direction_or(liking, heading), step, space.radius);
            for (way, worth) in &mut ways {
                // No wish sends it into a corner, or back along the wall, while there is a way on.
                let is_corner =
                    *worth < CRAMPED * survey.half_width && space.ray(from, *way * far).is_some();
                let faults = u8::from(is_corner) + 2 * u8::from(way.dot(heading) < BACKWARD);
                *worth = way.dot(liking) - 4.0 * f32::from(faults);
            }
            ways.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
            ways.iter().map(|&(way, _)| from + way * step).find(is_new)
        };
        // A shorter step gets round a corner that is in the way of a full one.
        [1.0, 0.6].into_iter().find_map(along_the_middle).or_else(|| {
            survey.sight_lines(far + survey.half_width).map(|way| from + way * far).find(is_new)
        })
    }

    /// Just inside a mouth, the open air behind is no way on.
    fn is_back_outside(&self, space: &Space<impl World>, place: Vec3) -> bool {
        if self.tip().depth > 2.0 * space.height {
            return false;
        }
        let first = self.first_in_passage(self.tip());
        let outside = self.beads[first.parent];
        outside.room.is_some()
            && (place - first.position).dot(first.position - outside.position) <= 0.0
            && space.world.ray(outside.position, place).is_none()
    }

    fn is_searched(&self, space: &Space<impl World>, place: Vec3) -> bool {
        let tip = self.tip_index();
        self.beads.iter().enumerate().any(|(index, bead)| {
            index != tip
                && bead.position.distance(place) < SEARCHED * bead.radius
                && space.world.ray(bead.position, place).is_none()
        })
    }
}

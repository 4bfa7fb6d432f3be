//! The ways off a bare wall.

use glam::{Vec2, Vec3};

use super::Wall;
use crate::climb::activity::{Act, Change, Entry, Limbs};
use crate::climb::alight::Alight;
use crate::climb::ledge::catch_from_wall;
use crate::climb::wall::face::Touch;
use crate::climb::{Context, Refusal, Release};
use crate::holds::Hold;

impl Wall {
    /// Over the top, onto the ground or onto a ledge, where the wall leads no farther. `None` while
    /// it leads on.
    pub(super) fn way_off(
        &self,
        cx: &Context,
        input: Vec2,
        limbs: &Limbs,
        holds: &mut Vec<Hold>,
    ) -> Option<Result<Entry, Refusal>> {
        let face = &self.face;
        if input.y < -0.3 && self.is_near_the_ground(cx) {
            return Some(Alight::find(cx, self.upright_body()).ok_or(Refusal::NoRoom));
        }
        if input.y > 0.3
            && let Some(entry) = self.stand_up(cx)
        {
            return Some(Ok(entry));
        }
        let mut refusal = Refusal::Blocked;
        if input.y > 0.3 && face.head != Touch::Wall && cx.settings.auto_mantle {
            match self.mantle(cx, limbs) {
                Ok(entry) => return Some(Ok(entry)),
                Err(reason) => refusal = reason,
            }
        }
        self.is_held_up(cx, input).then(|| {
            let refusal = if face.head == Touch::Forbidden { Refusal::NoWall } else { refusal };
            let ledge =
                (self.detour == 0.0).then(|| self.catch(cx, input.normalize_or_zero(), holds).ok());
            ledge.flatten().ok_or(refusal)
        })
    }

    /// Where the wall has rounded off into ground under the hips.
    fn stand_up(&self, cx: &Context) -> Option<Entry> {
        if self.face.middle != Touch::Ground {
            return None;
        }
        let body = self.body.frame;
        let ground =
            cx.world.ray(body.position, body.point(Vec3::NEG_Z * 2.0 * self.distance.value))?;
        Alight::onto(cx, self.upright_body(), ground)
    }

    fn is_held_up(&self, cx: &Context, input: Vec2) -> bool {
        // From rest, the body is slower than the wish for a moment.
        let wish = self.wish.value.length() - cx.sized(0.1);
        self.face.allow(input).length() < 0.3 * input.length()
            || self.velocity.length() < 0.25 * wish
    }

    fn is_near_the_ground(&self, cx: &Context) -> bool {
        let (center, depth) = (self.body.frame.position, cx.body.height() / 2.0 + cx.sized(0.3));
        cx.world.ray(center, center - Vec3::Y * depth).is_some_and(|hit| hit.normal.y > 0.7)
    }

    fn catch(
        &self,
        cx: &Context,
        direction: Vec2,
        holds: &mut Vec<Hold>,
    ) -> Result<Entry, Refusal> {
        catch_from_wall(cx, self.launch(cx), direction, holds)
    }

    /// A run ends over the top, on a ledge, in a climb or in a fall.
    pub(super) fn end_run(
        &mut self,
        cx: &Context,
        limbs: &Limbs,
        holds: &mut Vec<Hold>,
    ) -> Option<Change> {
        let is_spent = self.run?.progress() > 0.8;
        if !is_spent && self.face.head == Touch::Wall {
            return None;
        }
        let over = || cx.settings.auto_mantle.then(|| self.mantle(cx, limbs).ok())?;
        let mut catch = || self.catch(cx, Vec2::Y, holds).ok();
        let entry = if is_spent { catch().or_else(over) } else { over().or_else(catch) };
        if entry.is_some() {
            return entry.map(Change::Enter);
        }
        if cx.walls.is_some_and(|allows| allows(self.face.support)) {
            self.run = None;
            return None;
        }
        let push = self.body.frame.rotation * Vec3::new(0.0, self.velocity.y, cx.sized(0.8));
        Some(Change::Leave(Release::Fell, push))
    }
}

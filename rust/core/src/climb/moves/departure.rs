//! What one move hands to the next.

use crate::climb::Context;
use crate::climb::ledge::Grip;
use crate::humanoid::{Contact, Contacts, PostureGoal};
use crate::motion::Frame;
use crate::world::Hit;

#[derive(Clone, Copy, Debug)]
pub struct Departure {
    /// The collision body's centre. It is upright, with +Z away from the wall.
    pub body: Frame,
    pub hips: Frame,
    /// Midway between the hands, turned as `body` is.
    pub hands: Frame,
    pub contacts: [Option<Contact>; 4],
    /// Whether a foot has something to push on.
    pub is_braced: bool,
    /// The lowest and the highest top that the hands can get to.
    pub tops: [f32; 2],
    /// The ledge that the hands are on.
    pub grips: Option<[Grip; 2]>,
    /// Ground that the body has come to lean on.
    pub ground: Option<Hit>,
}

impl Departure {
    pub fn from_posture(goal: &PostureGoal, contacts: &Contacts) -> Self {
        Self {
            body: goal.body,
            hips: goal.hips,
            hands: goal.pivot,
            contacts: contacts.destinations(),
            is_braced: goal.brace > 0.5,
            tops: [goal.pivot.position.y; 2],
            grips: None,
            ground: None,
        }
    }

    /// From the game's own control. `raised` is the height of hands that are up already.
    pub fn on_foot(cx: &Context, raised: Option<f32>) -> Self {
        let (body, feet) = (cx.body.frame, cx.body.feet().y);
        let reached = raised.map_or(f32::MIN, |hands| hands + 0.6 * cx.dims.arm());
        Self {
            body,
            hips: cx.body.figure * Frame::at(cx.dims.hips),
            hands: body,
            contacts: [None; 4],
            is_braced: true,
            tops: [feet, reached],
            grips: None,
            ground: None,
        }
    }
}

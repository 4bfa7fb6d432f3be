//! The node's methods for routes.

use godot::prelude::*;

use super::controller::ClimbController;
use crate::convert::{ToCore, ToEngine};

#[godot_api(secondary)]
impl ClimbController {
    /// Searches for a way to the ledge nearest [param target], from the present hang or from the
    /// ledge that [method try_grab] would take. It answers where the hands will be at the start and
    /// after each move. With no way it answers nothing, and [method get_last_refusal] says why.
    /// Call it from [code]_physics_process[/code], and not at every tick.
    #[func]
    fn find_route(&mut self, target: Vector3) -> PackedVector3Array {
        let mut places = PackedVector3Array::new();
        if !target.is_finite() {
            self.complain("`target` is not a number. Check for a division by zero.");
        }
        self.command(|climber, cx| {
            let route = climber.find_route(cx, target.core());
            places.extend(route.iter().flat_map(|it| it.places(cx.world)).map(|it| it.engine()));
            (route.is_some(), None)
        });
        places
    }

    /// Climbs the route that [method find_route] last found, grabbing first if need be, and emits
    /// [signal route_finished] at its end. Meanwhile [member move_input] is ignored.
    #[func]
    fn follow_route(&mut self) -> bool {
        self.command(|climber, cx| (climber.follow_route(cx), None))
    }

    /// Stops following a route. The character ends its move and hangs on.
    #[func]
    fn stop_route(&mut self) {
        if self.is_outside_filter() {
            self.shared.borrow_mut().climber.stop_route();
            self.publish();
        }
    }

    /// True from [method follow_route] until [signal route_finished].
    #[func]
    fn is_following_route(&self) -> bool {
        self.shared.borrow().climber.is_following_route()
    }
}

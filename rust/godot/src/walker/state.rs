//! The saved state of either walker.

use clamber_core::state::Footing;
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::world::Supports;
use glam::Affine3A;

use super::carrier::Carrier;
use super::node::WalkerNode;
use crate::state::can_stand;

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    carrier: Carrier,
    footing: Footing,
    local: Affine3A,
    global: Affine3A,
}

pub fn capture<T: WalkerNode>(this: &mut T, supports: &impl Supports) -> Result<State, String> {
    let (body, carrier) = (this.body()?, this.shared().carrier.clone());
    Ok(State {
        footing: Footing::on(supports, carrier.walker.support()),
        carrier,
        local: T::local_transform(&body),
        global: T::global_transform(&body),
    })
}

pub fn restore<T: WalkerNode>(
    this: &mut T,
    state: State,
    supports: &impl Supports,
) -> Result<(), String> {
    let State { mut carrier, footing, local, mut global } = state;
    let mut body = this.body()?;
    let has_scale = !carrier.knows_body() || can_stand(&[carrier.transform()]);
    if !has_scale || !can_stand(&[local, global]) {
        return Err("The state's body is flat. Save it while it has a scale.".to_owned());
    }
    if !this.shared().carrier.knows_body() {
        this.fit(&body);
    }
    if let Some(shift) = footing.shift(supports) {
        carrier.walker.reseat(shift);
        global = carrier.transform();
    }
    this.shared().carrier = carrier;
    // The body's script may hear of the move, and call back.
    let unbound = this.base_mut();
    // The local transform is exact, where a global one is rounded on its way in.
    T::put_local(&mut body, local);
    let is_displaced = T::global_transform(&body) != global;
    if is_displaced {
        T::put(&mut body, global);
    }
    drop(unbound);
    if is_displaced && this.shared().carrier.knows_body() {
        this.shared().carrier.leave_at(T::local_transform(&body));
    }
    Ok(())
}

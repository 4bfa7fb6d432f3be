//! The `HoldBaker` node.

mod baking;
mod debug;
mod inspect;

use clamber_core::holds::{self, BakeError, BakeReport, Hold, HoldId, HoldSettings, Progress};
use glam::Vec3;
use godot::classes::Engine;
use godot::classes::notify::Node3DNotification;
use godot::classes::object::ConnectFlags;
use godot::global::Error;
use godot::prelude::*;

use super::resource::HoldSet;
use super::scene::Membership;
use super::slice::Slice;
use super::stock::SharedStock;
use super::task::{Baked, Task};
use super::tracked::Tracked;
use super::upright::{holds_facing_up, with_up};
use super::{HoldProfile, editor};
use crate::convert::{ToCore, ToEngine};
use crate::debug::Trace;
use crate::report::{self, Reporter};
use crate::world::SceneSupports;

/// Finds the ledges of a level or a prop, and offers them to every climber in its world.
///
/// Put it under the level. It bakes the meshes, CSG, grid maps and colliders under
/// [member source], by itself at start where [member holds] is empty. Each hold follows the node
/// that it lies on. Add a node that a script moves to the group `clamber_moving`, and it is baked
/// apart from whatever it touches at the start.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct HoldBaker {
    /// The node to bake, with all that lies under it. Where empty, this node's parent.
    #[export]
    #[var(get, set)]
    source: PhantomVar<Option<Gd<Node>>>,
    /// What is baked and what counts as a ledge. Where empty, the defaults.
    #[export]
    pub(crate) profile: Option<Gd<HoldProfile>>,
    /// The way up, in world space: the opposite of gravity. A bake finds the ledges whose tops
    /// face this way, so bake again after changing it. Its length does not matter, but it cannot
    /// be zero.
    #[export]
    #[var(set)]
    #[init(val = Vector3::UP)]
    up_direction: Vector3,
    /// The result of the last bake. [method bake] makes a new [HoldSet]. The editor's Bake Holds
    /// writes into one that has a file of its own, and so for every baker that shares it.
    #[export]
    #[var(set)]
    pub(crate) holds: Option<Gd<HoldSet>>,
    source_id: Option<InstanceId>,
    stock: SharedStock,
    membership: Option<Membership>,
    task: Option<Task>,
    /// Of the last bake that succeeded.
    pub(crate) report: Option<BakeReport>,
    /// Whether a bake was ever asked for.
    asked: bool,
    trace: Trace,
    reporter: Reporter,
    base: Base<Node3D>,
}

#[godot_api]
impl INode3D for HoldBaker {
    fn get_configuration_warnings(&self) -> PackedStringArray {
        editor::warnings(self)
    }

    fn on_notification(&mut self, what: Node3DNotification) {
        match what {
            Node3DNotification::ENTER_WORLD => {
                self.base_mut().set_notify_transform(true);
                self.place();
                // Deferred, so that a level which is built in its `_ready` is there.
                self.base_mut().call_deferred("_start", &[]);
            }
            Node3DNotification::EXIT_WORLD => self.membership = None,
            Node3DNotification::TRANSFORM_CHANGED => {
                self.membership.iter().for_each(Membership::refresh);
            }
            _ => {}
        }
    }
}

#[godot_api]
impl HoldBaker {
    /// Emitted each frame during [method bake_async], and with 1 when any bake succeeds.
    #[signal]
    fn bake_progress(fraction: f32);

    /// Emitted when a bake ends. `error` is `OK`, `ERR_SKIP` if it was cancelled, or why it failed.
    #[signal]
    fn bake_finished(error: i32);

    /// Bakes now, in place of any bake under way. If it fails, the old holds stay.
    #[func(gd_self)]
    fn bake(this: Gd<Self>) -> Error {
        let outcome = Self::begin(&this).and_then(|gatherer| {
            let (source, up) = (gatherer.source(), this.bind().up());
            let (input, nodes) = with_up(gatherer.with_fresh_csg().read_all(), up);
            let bake = holds::bake(&input, &Progress::default())?;
            let mut baked = Baked::new(bake, source, nodes, up);
            baked.attach(&Slice::ENDLESS);
            Ok(baked)
        });
        Self::finish(this, outcome)
    }

    /// Reads the scene over the next frames and bakes on other threads, in place of any bake under
    /// way. The old holds serve until [signal bake_finished], which always comes later, even while
    /// paused.
    #[func(gd_self)]
    fn bake_async(mut this: Gd<Self>) {
        let task = match Self::begin(&this) {
            Ok(gatherer) => Task::Reading { gatherer: Box::new(gatherer), up: this.bind().up() },
            Err(failure) => Task::Ended(Err(failure)),
        };
        this.bind_mut().task = Some(task);
        Self::poll_each_frame(&this, true);
    }

    /// Stops [method bake_async] and keeps the old holds.
    #[func(gd_self)]
    fn cancel_bake(this: Gd<Self>) {
        if this.bind().is_baking() {
            Self::finish(this, Err(BakeError::Cancelled.into()));
        }
    }

    /// Whether [method bake_async] is under way.
    #[func]
    fn is_baking(&self) -> bool {
        self.task.is_some()
    }

    /// What the last bake read and passed over: `triangles`, `invalid_triangles`,
    /// `degenerate_triangles`, `duplicate_triangles`, `non_manifold_edges` and `invalid_markers`.
    /// Empty before a bake.
    #[func]
    fn get_bake_report(&self) -> VarDictionary {
        self.report.map_or_else(VarDictionary::new, |report| {
            vdict! {
                "triangles" => report.triangles as i64,
                "invalid_triangles" => report.invalid_triangles as i64,
                "degenerate_triangles" => report.degenerate_triangles as i64,
                "duplicate_triangles" => report.duplicate_triangles as i64,
                "non_manifold_edges" => report.non_manifold_edges as i64,
                "invalid_markers" => report.invalid_markers as i64,
            }
        })
    }

    /// How many holds there are. A part that turns has holds on every side, and all are counted.
    /// The count grows when a node turns over that was baked upright.
    #[func]
    fn get_hold_count(&self) -> i64 {
        self.stock.lock().count().into()
    }

    /// Where a hold is now, in world space. Its origin lies on the lip, +Y is the top's normal and
    /// +Z points away from the wall. The identity where what carries it is not in the tree.
    #[func]
    fn get_hold_transform(&self, index: i64) -> Transform3D {
        self.hold(index).map_or(Transform3D::IDENTITY, |hold| hold.frame.engine())
    }

    /// How much of the lip a hold serves, in metres along its X, half to each side.
    #[func]
    fn get_hold_width(&self, index: i64) -> f32 {
        self.hold(index).map_or(0.0, |hold| hold.span[0] + hold.span[1])
    }

    /// Whether the bake found wall for the feet, [member HoldProfile.foot_drop] under a hold.
    #[func]
    fn has_wall_below(&self, index: i64) -> bool {
        self.hold(index).is_some_and(|hold| hold.wall_below)
    }

    /// Whether the bake found room to stand above a hold, [member HoldProfile.stand_height] high.
    #[func]
    fn has_room_above(&self, index: i64) -> bool {
        self.hold(index).is_some_and(|hold| hold.room_above)
    }

    /// The holds that face [member up_direction] and lie within `radius` of the world-space
    /// `center`, nearest first.
    #[func]
    fn find_holds(&self, center: Vector3, radius: f32) -> PackedInt32Array {
        let mut found = holds_facing_up(&mut self.stock.lock(), center.core(), radius);
        let distance = |hold: &Hold| hold.frame.position.distance_squared(center.core());
        found.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        found.iter().map(|hold| hold.id.index as i32).collect()
    }

    #[func]
    fn get_source(&self) -> Option<Gd<Node>> {
        Gd::try_from_instance_id(self.source_id?).ok()
    }

    #[func]
    fn set_source(&mut self, source: Option<Gd<Node>>) {
        self.source_id = source.map(|source| source.instance_id());
        self.place();
    }

    #[func]
    fn set_up_direction(&mut self, direction: Vector3) {
        if direction.core().try_normalize().is_none() {
            let message = "`up_direction` cannot be zero, infinite or NaN, so it stays as it was. \
                           Set it to the opposite of gravity, such as `Vector3.UP`.";
            return self.reporter.error(&self.to_gd(), message);
        }
        self.up_direction = direction;
        self.stock.lock().baked.set_up(self.up());
        self.membership.iter().for_each(Membership::refresh);
    }

    #[func]
    pub(crate) fn set_holds(&mut self, holds: Option<Gd<HoldSet>>) {
        let watcher = self.base().callable("_reread_holds");
        if let Some(mut old) = std::mem::replace(&mut self.holds, holds) {
            old.disconnect("changed", &watcher);
        }
        if let Some(new) = &mut self.holds {
            new.connect_flags("changed", &watcher, ConnectFlags::REFERENCE_COUNTED);
        }
        self.place();
    }

    #[func]
    fn _reread_holds(&mut self) {
        self.place();
    }

    #[func(gd_self)]
    fn _start(mut this: Gd<Self>) {
        if !this.is_inside_tree() || this.is_queued_for_deletion() {
            return;
        }
        this.bind_mut().place();
        let fault = this.bind().fault();
        if let Some(fault) = fault {
            let node = this.clone();
            this.bind_mut().reporter.error(&node, &fault);
        }
        let is_due = !this.bind().asked && this.bind().get_hold_count() == 0;
        if is_due && !Engine::singleton().is_editor_hint() {
            Self::bake(this);
        }
    }

    #[func(gd_self)]
    fn _poll(mut this: Gd<Self>) {
        let task = this.bind_mut().task.take();
        match task.map(Task::advance) {
            Some(Task::Ended(outcome)) => drop(Self::finish(this, outcome.map(|baked| *baked))),
            Some(task) => {
                let fraction = task.fraction();
                this.bind_mut().task = Some(task);
                this.signals().bake_progress().emit(fraction);
            }
            None => Self::poll_each_frame(&this, false),
        }
    }
}

impl HoldBaker {
    pub(crate) fn baked_node(&self) -> Option<Gd<Node>> {
        if self.source_id.is_some() { self.get_source() } else { self.base().get_parent() }
    }

    /// `up_direction` as a unit vector.
    pub(crate) fn up(&self) -> Vec3 {
        // A division, unlike `normalize`, gives exactly +Y for any length of it.
        self.up_direction.core() / self.up_direction.length()
    }

    /// The name of the hold at `index`, or `None` if there is none.
    pub fn hold_id(&self, index: u32) -> Option<HoldId> {
        let stock = self.stock.lock();
        (index < stock.count()).then(|| HoldId { set: stock.id(), index })
    }

    /// The [`HoldId::set`] of its holds, and the fingerprint of what they were baked from.
    pub fn set_identity(&self) -> (u64, u64) {
        let stock = self.stock.lock();
        (stock.id(), stock.baked.placed.set.fingerprint())
    }

    /// Finds the nodes that carry `holds`, and tells the world.
    fn place(&mut self) {
        self.membership = None;
        let set = self.holds.as_ref().map(|holds| holds.bind().shared()).unwrap_or_default();
        let source = self.baked_node();
        let source_id = source.as_ref().map(Gd::instance_id);
        if !self.stock.lock().baked.is_of(&set, source_id) {
            self.stock = SharedStock::new(Tracked::new(set.clone(), source_id, self.up()));
        }
        if let Some(source) = source.filter(|_| !set.parts().is_empty()) {
            self.stock.lock().settings = self.settings();
            self.stock.lock().baked.set_up(self.up());
            self.stock.lock().baked.attach_missing(&source);
            self.membership = Membership::join(&self.to_gd().upcast(), &self.stock);
        }
    }

    /// What is wrong with `holds`.
    pub(crate) fn fault(&self) -> Option<String> {
        let unread = self.holds.as_ref()?.bind().get_last_error();
        if !unread.is_empty() {
            return Some(format!("`holds` cannot be read. {unread}"));
        }
        let stock = self.stock.lock();
        let part = stock.baked.missing_part().filter(|_| self.baked_node().is_some())?;
        Some(format!(
            "`holds` was baked with \"{part}\", which is no longer under `source`. Bake again."
        ))
    }

    fn hold(&self, index: i64) -> Option<Hold> {
        let count = self.get_hold_count();
        if !(0..count).contains(&index) {
            let message = format!(
                "There is no hold {index}. Keep `index` under `get_hold_count()`, which is {count}."
            );
            report::error(&self.to_gd().upcast(), &message);
            return None;
        }
        self.stock.lock().hold(&SceneSupports::ticked(), index as u32, true)
    }

    fn settings(&self) -> HoldSettings {
        self.profile.as_ref().map(|profile| profile.bind().settings().clone()).unwrap_or_default()
    }
}

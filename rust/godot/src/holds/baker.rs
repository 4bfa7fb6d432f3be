//! The `HoldBaker` node.

mod inspect;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use clamber_core::holds::{
    self, Bake, BakeError, BakeInput, BakeReport, Hold, HoldSource, PlacedSet, Progress,
};
use glam::Mat3;
use godot::classes::Engine;
use godot::classes::notify::Node3DNotification;
use godot::classes::object::ConnectFlags;
use godot::global::Error;
use godot::prelude::*;

use super::job::{Failure, Job};
use super::resource::HoldSet;
use super::scene::Membership;
use super::{HoldProfile, editor, gather, space};
use crate::convert::{ToCore, ToEngine};
use crate::report::{self, Reporter};
use crate::world::SceneSupports;

/// Finds the ledges of a level or a prop, and offers them to every climber in its world.
///
/// Put it under the level. It bakes the meshes and collision shapes under [member source], by
/// itself at start where [member holds] is empty. Holds ride the [AnimatableBody3D],
/// [RigidBody3D] or [PathFollow3D] that they lie on. Add anything else that moves on its own to
/// the group `clamber_moving`.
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
    /// The result of the last bake. Each bake makes a new [HoldSet], so a shared one never changes.
    #[export]
    #[var(set)]
    pub(crate) holds: Option<Gd<HoldSet>>,
    source_id: Option<InstanceId>,
    placed: PlacedSet,
    /// The source's scale when the holds were last placed.
    placed_scale: Mat3,
    /// Whether every part of `holds` was once found. One that is freed after that is no fault.
    was_whole: bool,
    membership: Option<Membership>,
    job: Option<Job>,
    /// Of the last bake that succeeded.
    pub(crate) report: Option<BakeReport>,
    /// Whether a bake was ever asked for.
    asked: bool,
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
            Node3DNotification::TRANSFORM_CHANGED
                if !self.source_scale().abs_diff_eq(self.placed_scale, 1e-4) =>
            {
                self.place()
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
        let outcome =
            Self::begin(&this).and_then(|input| Ok(holds::bake(&input, &Progress::default())?));
        Self::finish(this, outcome)
    }

    /// Reads the scene now and bakes on other threads, in place of any bake under way. The old
    /// holds serve until [signal bake_finished], which always comes later, even while paused.
    #[func(gd_self)]
    fn bake_async(mut this: Gd<Self>) {
        let job = Self::begin(&this).map_or_else(Job::failed, Job::start);
        this.bind_mut().job = Some(job);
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
        self.job.is_some()
    }

    /// What the last bake read and passed over: `triangles`, `invalid_triangles`,
    /// `degenerate_triangles`, `duplicate_triangles` and `non_manifold_edges`. Empty before a bake.
    #[func]
    fn get_bake_report(&self) -> VarDictionary {
        self.report.map_or_else(VarDictionary::new, |report| {
            vdict! {
                "triangles" => report.triangles as i64,
                "invalid_triangles" => report.invalid_triangles as i64,
                "degenerate_triangles" => report.degenerate_triangles as i64,
                "duplicate_triangles" => report.duplicate_triangles as i64,
                "non_manifold_edges" => report.non_manifold_edges as i64,
            }
        })
    }

    /// How many holds there are. A part that moves has holds on every side, and all are counted.
    #[func]
    fn get_hold_count(&self) -> i64 {
        self.placed.set.len() as i64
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

    /// The holds that face up and lie within `radius` of the world-space `center`, nearest first.
    #[func]
    fn find_holds(&self, center: Vector3, radius: f32) -> PackedInt32Array {
        let mut found = Vec::new();
        self.placed.holds_near(&SceneSupports::ticked(), center.core(), radius, &mut found);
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
        let is_due = !this.bind().asked && this.bind().placed.set.is_empty();
        if is_due && !Engine::singleton().is_editor_hint() {
            Self::bake(this);
        }
    }

    #[func(gd_self)]
    fn _poll(this: Gd<Self>) {
        let state = this.bind().job.as_ref().map(|job| (job.outcome(), job.fraction()));
        match state {
            Some((Some(outcome), _)) => drop(Self::finish(this, outcome)),
            Some((None, fraction)) => this.signals().bake_progress().emit(fraction),
            None => Self::poll_each_frame(&this, false),
        }
    }
}

impl HoldBaker {
    pub(crate) fn baked_node(&self) -> Option<Gd<Node>> {
        if self.source_id.is_some() { self.get_source() } else { self.base().get_parent() }
    }

    fn source_scale(&self) -> Mat3 {
        self.baked_node()
            .map_or(Mat3::IDENTITY, |node| space::scale_of(&space::global_transform(&node)))
    }

    /// Finds what carries each part of `holds`, and tells the world.
    fn place(&mut self) {
        static SETS_PLACED: AtomicU64 = AtomicU64::new(0);
        self.membership = None;
        let set = self.holds.as_ref().map(|holds| holds.bind().shared()).unwrap_or_default();
        if !Arc::ptr_eq(&set, &self.placed.set) {
            self.placed.id = SETS_PLACED.fetch_add(1, Ordering::Relaxed) + 1;
            self.was_whole = false;
        }
        let source = self.baked_node();
        let place = |part| space::place(source.as_ref()?, part).ok()?;
        self.placed.placements = set.parts().iter().map(place).collect();
        self.was_whole |= self.placed.placements.iter().all(Option::is_some);
        self.placed.set = set;
        self.placed_scale = self.source_scale();
        if !self.placed.set.is_empty() {
            self.membership = Membership::join(&self.to_gd().upcast(), &self.placed);
        }
    }

    /// What is wrong with `holds`.
    pub(crate) fn fault(&self) -> Option<String> {
        let unread = self.holds.as_ref()?.bind().get_last_error();
        if !unread.is_empty() {
            return Some(format!("`holds` cannot be read. {unread}"));
        }
        let source = self.baked_node().filter(|_| !self.was_whole)?;
        self.placed.set.parts().iter().find_map(|part| space::place(&source, part).err())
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
        self.placed.hold(&SceneSupports::ticked(), self.placed.hold_id(index as u32))
    }

    fn begin(this: &Gd<Self>) -> Result<BakeInput, Failure> {
        {
            let mut this = this.clone();
            let mut baker = this.bind_mut();
            (baker.job, baker.asked) = (None, true);
        }
        this.bind().read_scene()
    }

    fn read_scene(&self) -> Result<BakeInput, Failure> {
        let source = self.baked_node().ok_or_else(|| {
            let message =
                "There is nothing to bake. Set `source`, or put this node under the level.";
            Failure::new(Error::ERR_UNCONFIGURED, message)
        })?;
        let others = source.find_children_ex("*").type_("HoldBaker").owned(false).done();
        let taken: Vec<_> = (others.iter_shared())
            .filter_map(|other| other.try_cast::<Self>().ok()?.bind().baked_node())
            .collect();
        let settings = self.profile.as_ref().map(|profile| profile.bind().settings().clone());
        Ok(gather::gather(&source, &taken, settings.unwrap_or_default()))
    }

    fn finish(mut this: Gd<Self>, outcome: Result<Bake, Failure>) -> Error {
        this.bind_mut().job = None;
        let code = match outcome {
            Ok(bake) => {
                this.bind_mut().report = Some(bake.report);
                this.bind_mut().set_holds(Some(HoldSet::wrap(bake.set)));
                this.signals().bake_progress().emit(1.0);
                Error::OK
            }
            Err(Failure { code, message }) => {
                message.inspect(|message| report::error(&this.clone().upcast(), message));
                code
            }
        };
        if this.is_instance_valid() {
            this.signals().bake_finished().emit(code.ord());
        }
        code
    }

    /// The tree's own signal comes while paused, and to a node that is not in the tree yet.
    fn poll_each_frame(this: &Gd<Self>, on: bool) {
        let Some(mut tree) = Engine::singleton().get_main_loop() else { return };
        let poll = this.callable("_poll");
        match (on, tree.is_connected("process_frame", &poll)) {
            (true, false) => drop(tree.connect("process_frame", &poll)),
            (false, true) => tree.disconnect("process_frame", &poll),
            _ => {}
        }
    }
}

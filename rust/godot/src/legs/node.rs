//! `SpiderLegRig`.

mod debug;
mod setup;
mod state;

use std::sync::atomic::AtomicU32;

use clamber_core::legs::{Footfall, Gait, Leg, LegOutline};
use godot::classes::notify::Node3DNotification;
use godot::classes::{Engine, ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use super::resources::{GaitProfile, LegProfile, SpiderLeg};
use super::walk::{Walk, find_legs};
use crate::convert::{ToCore, ToEngine};
use crate::detail::{self, Ticks};
use crate::life::Life;
use crate::report::Reporter;
use crate::world::{Prober, support_node};

const NO_SKELETON: &str = "It has no skeleton to pose. Make it a direct child of a Skeleton3D.";
const NO_LAYERS: &str =
    "`collision_mask` is empty, so no foot finds ground. Tick the level's layer.";
const NO_WALKER: &str = "`walker` does not lead to a SurfaceWalker3D. Assign one, or clear it.";

static SEATS: AtomicU32 = AtomicU32::new(0);

/// Tells one entry of `legs`, at one revision, from any other.
type Stamp = Option<(InstanceId, u64)>;

/// Plants a creature's feet on whatever is near, and steps them as its body moves.
///
/// Put it under a [Skeleton3D] and move the creature any way you like. It finds the legs by
/// itself, and treats floor, wall and ceiling alike. It tilts and lifts the
/// skeleton with the feet, but never moves a node.
#[derive(GodotClass)]
#[class(tool, base = SkeletonModifier3D)]
pub struct SpiderLegRig {
    /// The legs. Where this is empty, they are found from the skeleton.
    #[export]
    legs: Array<Option<Gd<SpiderLeg>>>,
    /// How the legs step. Empty uses the defaults.
    #[export]
    profile: Option<Gd<LegProfile>>,
    /// The order of the steps, and how the body follows the feet. Empty uses the defaults.
    #[export]
    gait: Option<Gd<GaitProfile>>,
    /// 1 is out and walking. Below 1 the legs let go, and fold and shrink until they are gone at 0.
    #[export(range = (0.0, 1.0, 0.001))]
    #[var(set)]
    extension: f32,
    /// A [SurfaceWalker3D] that drives [member extension]: the legs grow out while it clings to a
    /// wall or ceiling, and fold away in the air and on the ground.
    #[export]
    #[var(hint = NODE_PATH_VALID_TYPES, hint_string = "SurfaceWalker3D")]
    walker: NodePath,
    /// For a side-scroller: each leg stays in the plane through its root that has this normal, in
    /// world space, and finds ground on any side of the body. Zero leaves the legs free.
    #[export]
    #[var(set)]
    plane_normal: Vector3,
    /// Whether the legs step in the editor as the creature is dragged. The scene is not changed.
    #[export]
    preview: bool,
    /// The physics layers that feet can stand on. The creature's own body is left out.
    #[export(flags_3d_physics)]
    #[var(set)]
    collision_mask: i64,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// Poses less often while it looks small or is out of every camera's sight.
    #[export_group(name = "Level of Detail", prefix = "lod_")]
    #[export]
    lod_enabled: bool,
    /// Raise it to keep full detail further off. At 1, detail falls once the creature fills less
    /// than a tenth of the picture's height.
    #[export(range = (0.1, 16.0, 0.01, exp))]
    #[var(set)]
    lod_bias: f32,
    /// Steps and casts less often too. Where the feet land then depends on the camera, so leave it
    /// off for rollback and replays.
    #[export]
    lod_casts: bool,
    /// Set it while ticks are played again: it then emits no signals.
    #[var]
    replaying: bool,
    walk: Option<Walk>,
    /// The list that legs were last built from, whether or not that worked.
    tried: Option<Vec<Stamp>>,
    footfalls: Vec<Footfall>,
    ticks: Ticks,
    /// Where the node was when its gizmo was last asked for.
    sketched_at: Transform3D,
    prober: Prober,
    reporter: Reporter,
    base: Base<SkeletonModifier3D>,
}

impl Life for SpiderLegRig {
    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        let node = self.to_gd().upcast();
        self.prober.ignore_own_body(&node);
        self.reset_feet();
    }

    fn on_physics_process(&mut self, delta: f64) {
        let may_skip = self.lod_enabled && self.lod_casts && !self.manual_step;
        let period =
            self.walk.as_ref().map_or(1, |it| detail::period(may_skip, self.lod_bias, it.ball));
        let Some(delta) = self.ticks.gather(period, delta as f32) else { return };
        let is_editor = Engine::singleton().is_editor_hint();
        if is_editor {
            self.refresh_editor();
        }
        if !self.base().is_active() || is_editor && !self.preview {
            return self.reset_feet();
        }
        if !is_editor {
            self.build();
            self.read_profiles();
            self.follow_walker(delta);
        }
        let node = self.to_gd().upcast();
        if let Some(walk) = &mut self.walk {
            let world = self.prober.world(&node, self.collision_mask);
            walk.step(&world, self.extension >= 1.0, delta, &mut self.footfalls);
        }
        if is_editor || self.replaying {
            self.footfalls.clear();
        }
        self.emit_footfalls();
    }
}

#[godot_api]
impl ISkeletonModifier3D for SpiderLegRig {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn init(base: Base<SkeletonModifier3D>) -> Self {
        Self {
            legs: Array::new(),
            profile: None,
            gait: None,
            walker: NodePath::default(),
            plane_normal: Vector3::ZERO,
            preview: true,
            sketched_at: Transform3D::IDENTITY,
            extension: 1.0,
            collision_mask: 1,
            manual_step: false,
            lod_enabled: true,
            lod_bias: 1.0,
            lod_casts: false,
            ticks: Ticks::new(&SEATS),
            replaying: false,
            walk: None,
            tried: None,
            footfalls: Vec::new(),
            prober: Prober::default(),
            reporter: Reporter::default(),
            base,
        }
    }

    fn skeleton_changed(&mut self, _old: Option<Gd<Skeleton3D>>, _new: Option<Gd<Skeleton3D>>) {
        (self.walk, self.tried) = (None, None);
    }

    fn process_modification_with_delta(&mut self, _delta: f64) {
        // A creature in a scene of its own, with no ground, should hold still to be worked on.
        let is_shown =
            |walk: &Walk| walk.gait.has_footing() || !Engine::singleton().is_editor_hint();
        if let Some(walk) = self.walk.as_mut().filter(|walk| walk.is_current() && is_shown(walk)) {
            let period = detail::period(self.lod_enabled, self.lod_bias, walk.ball);
            walk.pose(self.extension, period);
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        let fault = self
            .base()
            .get_skeleton()
            .and_then(|skeleton| find_legs(&skeleton, &self.choices()).err());
        let layers = (self.collision_mask == 0).then(|| NO_LAYERS.to_owned());
        let faults = fault.into_iter().chain(layers);
        faults.map(|fault| GString::from(&fault)).collect()
    }
}

#[godot_api]
impl SpiderLegRig {
    /// A foot has come down at [param position], on a surface with [param normal].
    /// [param collider] is null where that belongs to no node.
    #[signal]
    fn foot_planted(leg: i32, position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    #[func]
    fn set_extension(&mut self, extension: f32) {
        if extension.is_nan() {
            return self.report("`extension` cannot be NaN. Set it from 0 to 1.");
        }
        self.extension = extension.clamp(0.0, 1.0);
    }

    #[func]
    fn set_collision_mask(&mut self, mask: i64) {
        self.collision_mask = mask;
        self.base_mut().update_configuration_warnings();
    }

    #[func]
    fn set_lod_bias(&mut self, bias: f32) {
        if let Err(message) = detail::set_bias(&mut self.lod_bias, bias) {
            self.report(message);
        }
    }

    #[func]
    fn set_plane_normal(&mut self, normal: Vector3) {
        if !normal.is_finite() {
            return self
                .report("`plane_normal` must be finite. Set it to a direction, or to zero.");
        }
        self.plane_normal = normal;
    }

    /// How many legs it has, listed or found.
    #[func]
    fn get_leg_count(&mut self) -> i32 {
        self.build();
        self.walk.as_ref().map_or(0, |walk| walk.rig.legs.len() as i32)
    }

    /// The index of a leg's last bone.
    #[func]
    fn get_foot_bone(&mut self, leg: i32) -> i32 {
        self.leg(leg).map_or(-1, |leg| leg.foot_bone() as i32)
    }

    /// The point of a foot that touches the ground, in the space of its [method get_foot_bone].
    #[func]
    fn get_foot_offset(&mut self, leg: i32) -> Vector3 {
        self.leg(leg).map_or(Vector3::ZERO, |leg| leg.foot_offset.engine())
    }

    /// The indices of a leg's bones, from its root out to its foot.
    #[func]
    fn get_leg_bones(&mut self, leg: i32) -> PackedInt32Array {
        self.leg(leg).iter().flat_map(|leg| &leg.bones).map(|&bone| bone as i32).collect()
    }

    /// The group that a leg steps with, counted from 0.
    #[func]
    fn get_leg_group(&mut self, leg: i32) -> i32 {
        self.build();
        self.read_gait();
        self.leg(leg).map_or(-1, |leg| leg.group as i32)
    }

    /// Whether a foot is down: not in mid-step, and not hanging with nothing to stand on.
    #[func]
    fn is_foot_planted(&mut self, leg: i32) -> bool {
        self.walk_with(leg).is_some_and(|walk| walk.is_planted(leg as usize))
    }

    /// Where a foot is, in world space.
    #[func]
    fn get_foot_position(&mut self, leg: i32) -> Vector3 {
        let is_in_tree = self.base().is_inside_tree();
        let walk = self.walk_with(leg).filter(|_| is_in_tree);
        walk.map_or(Vector3::ZERO, |walk| walk.foot_position(leg as usize).engine())
    }

    /// Puts every foot down afresh on the next physics tick, with no step. A jump of more than a
    /// leg and a half in one tick does this by itself.
    #[func]
    fn reset_feet(&mut self) {
        if let Some(walk) = &mut self.walk {
            walk.set_gait(Gait::default());
        }
    }
}

impl SpiderLegRig {
    fn report(&mut self, message: &str) {
        // The editor shows a warning on the node, and a list that is half filled in is no error.
        if !Engine::singleton().is_editor_hint() {
            let node = self.to_gd();
            self.reporter.error(&node, message);
        }
    }

    pub(super) fn sketches(&self) -> Vec<(usize, LegOutline)> {
        let walk = self.walk.as_ref().filter(|walk| walk.is_current());
        walk.filter(|_| self.base().is_inside_tree()).map_or_else(Vec::new, Walk::sketches)
    }

    fn follow_walker(&mut self, delta: f32) {
        if self.walker.is_empty() {
            return;
        }
        let walker = self.base().get_node_or_null(&self.walker);
        let Some(mut walker) = walker.filter(|node| node.is_class("SurfaceWalker3D")) else {
            return self.report(NO_WALKER);
        };
        let is_attached = walker.call("is_attached", &[]).booleanize();
        let normal = walker.call("get_surface_normal", &[]).try_to::<Vector3>().ok();
        if let Some(walk) = &self.walk {
            let normal = normal.filter(|_| is_attached).map(|normal| normal.core());
            self.extension = walk.style.extend(self.extension, normal, delta);
        }
    }

    fn walk_with(&mut self, leg: i32) -> Option<&mut Walk> {
        let count = self.get_leg_count();
        if (0..count).contains(&leg) {
            return self.walk.as_mut();
        }
        if count > 0 {
            self.report(&format!("There is no leg {leg}. Use an index from 0 to {}.", count - 1));
        }
        None
    }

    fn leg(&mut self, leg: i32) -> Option<&Leg> {
        self.walk_with(leg).map(|walk| &walk.rig.legs[leg as usize])
    }

    fn emit_footfalls(&mut self) {
        while let Some(Footfall { leg, on }) = self.footfalls.pop() {
            let collider = support_node(on.support);
            self.signals().foot_planted().emit(
                leg as i32,
                on.point.engine(),
                on.normal.engine(),
                collider.as_ref(),
            );
        }
    }
}

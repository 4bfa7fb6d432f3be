//! Queries against Godot's physics space.

use std::cell::{OnceCell, RefCell, RefMut};

use clamber_core::motion::Frame;
use clamber_core::world::{Hit, Solid, SupportId, Supports, World};
use glam::Vec3;
use godot::classes::{
    Engine, PhysicsDirectSpaceState3D, PhysicsShapeQueryParameters3D, ProjectSettings,
};
use godot::prelude::*;

use super::Prober;
use super::supports::{Recent, SceneSupports, frame_apart, is_settled};
use crate::convert::{ToCore, ToEngine};

/// Whether the physics space answers now. On its own thread it does so only in the tick.
pub fn can_query() -> bool {
    Engine::singleton().is_in_physics_frame()
        || !ProjectSettings::singleton()
            .get_setting_with_override("physics/3d/run_on_separate_thread")
            .booleanize()
}

/// One tick's view of the physics space.
///
/// The engine still hits a body at its old place in the tick that moves it. Rays and overlaps
/// that meet such a body are asked again there, so that answers agree with the nodes.
pub struct PhysicsWorld<'a> {
    prober: &'a Prober,
    node: Gd<Node3D>,
    space: OnceCell<Option<RefCell<Gd<PhysicsDirectSpaceState3D>>>>,
    supports: SceneSupports,
    lags: Recent<Option<Frame>>,
}

impl<'a> PhysicsWorld<'a> {
    /// Overlaps beyond this many moving bodies go unseen.
    const MOST_OVERLAPS: i32 = 8;

    pub(super) fn new(prober: &'a Prober, node: &Gd<Node3D>) -> Self {
        Self {
            prober,
            node: node.clone(),
            space: OnceCell::new(),
            supports: SceneSupports::ticked(),
            lags: Recent::default(),
        }
    }

    fn space(&self) -> Option<RefMut<'_, Gd<PhysicsDirectSpaceState3D>>> {
        self.space
            .get_or_init(|| {
                let is_open = self.node.is_inside_tree() && can_query();
                is_open
                    .then(|| self.node.get_world_3d())??
                    .get_direct_space_state()
                    .map(RefCell::new)
            })
            .as_ref()
            .map(RefCell::borrow_mut)
    }

    /// The support in a query's result, and the move from its node to its body where they differ.
    fn support_and_lag(&self, result: &VarDictionary) -> (SupportId, Option<Frame>) {
        let keys = &self.prober.keys;
        let support =
            SupportId(result.get_or_nil(&keys.collider_id).try_to::<i64>().unwrap_or(0) as u64);
        let Some(node) = self.frame_of(support) else { return (SupportId::WORLD, None) };
        let lag = self.lags.get_or(support, || {
            if is_settled(support) {
                return None;
            }
            let rid = result.get_or_nil(&keys.rid).try_to::<Rid>().ok()?;
            Some(frame_apart(support, rid, node)? * node.inverse())
        });
        (support, lag)
    }

    pub(super) fn cast(&self, from: Vec3, to: Vec3) -> Option<(Hit, Option<Frame>)> {
        let found = self.intersect(from, to);
        self.prober.trace.ray(from, to, found.map(|(hit, _)| hit));
        found
    }

    fn intersect(&self, from: Vec3, to: Vec3) -> Option<(Hit, Option<Frame>)> {
        let mut query = self.prober.ray.borrow_mut();
        query.set_from(from.engine());
        query.set_to(to.engine());
        let result = self.space()?.intersect_ray(&*query);
        if result.is_empty() {
            return None;
        }
        let vector = |key: &Variant| Some(result.get_or_nil(key).try_to::<Vector3>().ok()?.core());
        let point = vector(&self.prober.keys.position)?;
        let normal = vector(&self.prober.keys.normal)?.try_normalize()?;
        let normal = if normal.dot(to - from) > 0.0 { -normal } else { normal };
        let (support, lag) = self.support_and_lag(&result);
        Some((Hit { point, normal, support }, lag))
    }

    fn shape_query(
        &self,
        solid: Solid,
        at: Frame,
        motion: Vec3,
    ) -> RefMut<'_, Gd<PhysicsShapeQueryParameters3D>> {
        let mut query = self.prober.shape.borrow_mut();
        let asked = self.prober.asked.replace(Some((solid, motion)));
        if asked.is_none_or(|asked| asked.0 != solid) {
            query.set_shape_rid(self.prober.shape_rid(solid));
        }
        if asked.is_none_or(|asked| asked.1 != motion) {
            query.set_motion(motion.engine());
        }
        query.set_transform(at.engine());
        query
    }

    /// The shapes in a ball, but for those of `passed`. A mesh may be given once for each triangle.
    pub fn shapes_in(
        &self,
        center: Vec3,
        radius: f32,
        passed: &[Rid],
        most: usize,
    ) -> Array<VarDictionary> {
        let mut query = self.shape_query(Solid::Sphere { radius }, Frame::at(center), Vec3::ZERO);
        let own = query.get_exclude();
        query.set_exclude(&own.iter_shared().chain(passed.iter().copied()).collect::<Array<Rid>>());
        let found = self
            .space()
            .map(|mut space| space.intersect_shape_ex(&*query).max_results(most as i32).done());
        query.set_exclude(&own);
        found.unwrap_or_default()
    }

    pub(super) fn touching(&self, solid: Solid, at: Frame) -> Array<VarDictionary> {
        let query = self.shape_query(solid, at, Vec3::ZERO);
        let found = self.space().map_or_else(Array::new, |mut space| {
            space.intersect_shape_ex(&*query).max_results(Self::MOST_OVERLAPS).done()
        });
        if self.prober.trace.is_on() {
            self.prober.trace.overlap(solid, at, !found.is_empty());
        }
        found
    }
}

impl Supports for PhysicsWorld<'_> {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        self.supports.frame_of(support)
    }

    fn is_switched_off(&self, support: SupportId) -> bool {
        self.supports.is_switched_off(support)
    }
}

impl World for PhysicsWorld<'_> {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        (to - from).try_normalize()?;
        let (first, lag) = self.cast(from, to)?;
        let Some(lag) = lag else { return Some(first) };
        let (again, _) = self.cast(lag.point(from), lag.point(to))?;
        let hit = if again.support == first.support { again } else { first };
        Some(Hit {
            point: lag.local_point(hit.point),
            normal: lag.rotation.inverse() * hit.normal,
            ..hit
        })
    }

    fn sweep(&self, solid: Solid, from: Frame, motion: Vec3) -> f32 {
        if !motion.is_finite() || self.overlaps(solid, from) {
            return 0.0;
        }
        let query = self.shape_query(solid, from, motion);
        let share = self.space().and_then(|mut space| space.cast_motion(&*query).get(0));
        self.prober.trace.sweep(solid, from, motion, share.unwrap_or(1.0))
    }

    fn overlaps(&self, solid: Solid, at: Frame) -> bool {
        at.is_finite()
            && self.touching(solid, at).iter_shared().any(|result| {
                match self.support_and_lag(&result) {
                    (_, None) => true,
                    (support, Some(lag)) => self
                        .touching(solid, lag * at)
                        .iter_shared()
                        .any(|again| self.support_and_lag(&again).0 == support),
                }
            })
    }
}

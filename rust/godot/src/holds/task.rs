//! A bake from start to end: read the scene, find the holds, give them their nodes.

use clamber_core::holds::{Bake, BakeReport};
use glam::Vec3;
use godot::prelude::*;

use super::gather::Gatherer;
use super::job::{Failure, Job};
use super::names::Nodes;
use super::resource::HoldSet;
use super::slice::Slice;
use super::tracked::Tracked;
use super::upright::with_up;

/// A bake's result, on its way to the nodes that it was read from.
pub struct Baked {
    pub holds: Gd<HoldSet>,
    pub report: BakeReport,
    pub tracked: Tracked,
    /// Those that are not attached.
    pub nodes: Nodes,
    attached: usize,
}

impl Baked {
    pub fn new(bake: Bake, source: InstanceId, nodes: Nodes, up: Vec3) -> Self {
        let holds = HoldSet::wrap(bake.set);
        let tracked = Tracked::new(holds.bind().shared(), Some(source), up);
        Self { holds, report: bake.report, tracked, nodes, attached: 0 }
    }

    /// True once every carrier has its node.
    pub fn attach(&mut self, slice: &Slice) -> bool {
        let set = self.tracked.placed.set.clone();
        slice.run(|| {
            let Some(carrier) = set.carriers().get(self.attached) else { return false };
            self.tracked.attach(self.attached, self.nodes.remove(&carrier.name));
            self.attached += 1;
            true
        })
    }
}

/// A bake in the background. Dropping it cancels it.
pub enum Task {
    Reading { gatherer: Box<Gatherer>, up: Vec3 },
    Baking { job: Job, source: InstanceId, nodes: Nodes, up: Vec3 },
    Attaching(Box<Baked>),
    Ended(Result<Box<Baked>, Failure>),
}

impl Task {
    /// Does one frame's work.
    pub fn advance(self) -> Self {
        match self {
            Self::Reading { mut gatherer, up } => {
                if !gatherer.source().lookup_validity() {
                    return Self::Ended(Err(Failure::no_source()));
                }
                if !gatherer.read(&Slice::for_triangles(gatherer.triangles())) {
                    return Self::Reading { gatherer, up };
                }
                let source = gatherer.source();
                let (input, nodes) = with_up(gatherer.finish(), up);
                Self::Baking { job: Job::start(input), source, nodes, up }
            }
            Self::Baking { job, source, nodes, up } => match job.outcome() {
                None => Self::Baking { job, source, nodes, up },
                Some(Ok(bake)) => Self::Attaching(Box::new(Baked::new(bake, source, nodes, up))),
                Some(Err(failure)) => Self::Ended(Err(failure)),
            },
            Self::Attaching(mut baked) => {
                let is_done = baked.attach(&Slice::for_triangles(baked.report.triangles));
                if is_done { Self::Ended(Ok(baked)) } else { Self::Attaching(baked) }
            }
            Self::Ended(_) => self,
        }
    }

    pub fn fraction(&self) -> f32 {
        // Only a bake that has ended is at 1.
        0.99 * match self {
            Self::Reading { .. } => 0.0,
            Self::Baking { job, .. } => job.fraction(),
            Self::Attaching(_) | Self::Ended(_) => 1.0,
        }
    }
}

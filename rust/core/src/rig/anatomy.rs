//! A skeleton with its controls pruned away, for the detectors to read.

use glam::Vec3;

use super::Skeleton;
use super::names::BoneName;
use crate::motion::least;

/// The bones that move skin or carry one that does. With no skin, names tell which those are.
pub struct Anatomy<'a> {
    pub skeleton: &'a Skeleton,
    pub names: Vec<BoneName>,
    /// Whether flesh comes from skin weights, not from names.
    pub is_skinned: bool,
    /// The length of the box that holds every joint with flesh.
    pub size: f32,
    has_flesh: Vec<bool>,
    is_live: Vec<bool>,
    reach: Vec<f32>,
    depth: Vec<usize>,
}

impl<'a> Anatomy<'a> {
    /// A rig with this many bones marked as deforming is taken to mark them all.
    const FEWEST_MARKED: usize = 9;

    pub fn new(skeleton: &'a Skeleton, is_skinned: bool) -> Self {
        let bones = skeleton.bones();
        let names: Vec<_> = bones.iter().map(|bone| BoneName::new(&bone.name)).collect();
        let is_marked =
            names.iter().filter(|name| name.has(&["def"])).count() >= Self::FEWEST_MARKED;
        let has_flesh = (0..bones.len()).map(|bone| match (is_skinned, is_marked) {
            _ if !skeleton.global_rest(bone).position.is_finite() => false,
            (true, _) => bones[bone].flesh.weight > 0.0,
            (false, true) => names[bone].has(&["def"]),
            (false, false) => !names[bone].is_control(),
        });
        let mut anatomy = Self {
            has_flesh: has_flesh.collect(),
            is_live: vec![false; bones.len()],
            reach: vec![0.0; bones.len()],
            depth: vec![1; bones.len()],
            size: 0.0,
            skeleton,
            names,
            is_skinned,
        };
        anatomy.measure();
        anatomy
    }

    fn measure(&mut self) {
        let (mut low, mut high) = (Vec3::MAX, Vec3::MIN);
        for &bone in self.skeleton.order().iter().rev() {
            if self.has_flesh[bone] {
                self.is_live[bone] = true;
                (low, high) = (low.min(self.at(bone)), high.max(self.at(bone)));
            }
            if let Some(parent) = self.skeleton.parent(bone).filter(|_| self.is_live[bone]) {
                self.is_live[parent] = true;
                self.reach[parent] = self.reach[parent].max(self.reach_through(parent, bone));
                self.depth[parent] = self.depth[parent].max(self.depth[bone] + 1);
            }
        }
        self.size = (high - low).max(Vec3::ZERO).length();
    }

    /// The joint's place at rest, in skeleton space.
    pub fn at(&self, bone: usize) -> Vec3 {
        self.skeleton.global_rest(bone).position
    }

    pub fn span(&self, from: usize, to: usize) -> f32 {
        self.at(from).distance(self.at(to))
    }

    pub fn middle(&self, a: usize, b: usize) -> Vec3 {
        self.at(a).midpoint(self.at(b))
    }

    /// The length along the joints of `path`.
    pub fn length(&self, path: &[usize]) -> f32 {
        path.windows(2).map(|pair| self.span(pair[0], pair[1])).sum()
    }

    pub fn coincide(&self, a: usize, b: usize) -> bool {
        self.span(a, b) <= self.size * 1e-3
    }

    pub fn has_flesh(&self, bone: usize) -> bool {
        self.has_flesh[bone]
    }

    pub fn is_live(&self, bone: usize) -> bool {
        self.is_live[bone]
    }

    pub fn weight(&self, bone: usize) -> f32 {
        self.skeleton.bones()[bone].flesh.weight
    }

    /// Every live bone, each after its parent.
    pub fn bones(&self) -> impl Iterator<Item = usize> + '_ {
        self.skeleton.order().iter().copied().filter(|&bone| self.is_live[bone])
    }

    pub fn children(&self, bone: usize) -> impl Iterator<Item = usize> + '_ {
        self.skeleton.children(bone).iter().copied().filter(|&child| self.is_live[child])
    }

    /// The length of the longest way from `bone` to a leaf.
    pub fn reach(&self, bone: usize) -> f32 {
        self.reach[bone]
    }

    fn reach_through(&self, bone: usize, child: usize) -> f32 {
        self.span(bone, child) + self.reach[child]
    }

    /// The most bones on a way from `bone` to a leaf, both included.
    pub fn depth(&self, bone: usize) -> usize {
        self.depth[bone]
    }

    /// The longest way from `bone` to a leaf.
    pub fn longest_path(&self, bone: usize) -> Vec<usize> {
        let next = |&bone: &usize| least(self.children(bone), |c| -self.reach_through(bone, c));
        std::iter::successors(Some(bone), next).collect()
    }

    /// The bones from `top` down to `bottom`, both included, if one hangs from the other.
    pub fn path(&self, top: usize, bottom: usize) -> Option<Vec<usize>> {
        let mut path: Vec<_> = self.lineage(bottom).collect();
        path.truncate(path.iter().position(|&bone| bone == top)? + 1);
        path.reverse();
        Some(path)
    }

    /// The bone itself, then its ancestors.
    pub fn lineage(&self, bone: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::once(bone).chain(self.skeleton.ancestors(bone))
    }

    /// Whether `bone` is `top` or hangs from it.
    pub fn carries(&self, top: usize, bone: usize) -> bool {
        self.lineage(bone).any(|above| above == top)
    }

    /// The lowest bone that carries both.
    pub fn fork(&self, a: usize, b: usize) -> Option<usize> {
        self.lineage(a).find(|&above| self.carries(above, b))
    }
}

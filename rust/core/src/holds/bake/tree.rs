//! A tree of boxes, built by one sort and searched four boxes at a time.
//!
//! A bake makes three trees and searches them millions of times. Parry's, which can also be
//! refitted and edited, takes several times as long over both.

use arrayvec::ArrayVec;
use glam::{BVec4A, Mat3, Vec3, Vec3A, Vec4};
use rayon::prelude::*;

/// The least and the greatest corner of a box.
pub type Bounds = (Vec3, Vec3);

/// How many times the whole is halved along each axis.
const LEVELS: u32 = 24;
/// Marks a child that is an item, not a node.
const ITEM: u32 = 1 << 31;

/// Four boxes, one in each lane.
#[derive(Clone, Copy, Debug, Default)]
struct Node {
    centers: [Vec4; 3],
    halves: [Vec4; 3],
    children: [u32; 4],
    /// A bit for each lane in use.
    lanes: u32,
    /// A bit for each lane that holds an item.
    items: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The root is the last.
    nodes: Vec<Node>,
}

impl Tree {
    /// Over the items `0..count`, whose bounds must be finite.
    pub fn new(count: usize, bounds: impl Fn(u32) -> Bounds + Sync) -> Self {
        // Small trees stay on this thread, which may be a game's.
        let items = || (0..count as u32).into_par_iter().with_min_len(4096);
        let (least, most) = items().map(&bounds).reduce(|| (Vec3::MAX, Vec3::MIN), union);
        let cells_a_metre = ((1 << LEVELS) - 1) as f32 / (most - least).max_element().max(1e-3);
        let key = |item: u32| {
            let (low, high) = bounds(item);
            let cell = (low.midpoint(high) - least) * cells_a_metre;
            sort_key(cell, (high - low).max_element() * cells_a_metre) << 32 | u128::from(item)
        };
        let mut keys: Vec<_> = items().map(key).collect();
        keys.par_sort_unstable();
        let mut tree = Self { nodes: Vec::with_capacity(count / 2) };
        if count > 0 {
            tree.add_node(&keys, &bounds);
        }
        tree
    }

    fn add_node(&mut self, keys: &[u128], bounds: &impl Fn(u32) -> Bounds) -> (u32, Bounds) {
        let (mut node, mut whole) = (Node::default(), (Vec3::MAX, Vec3::MIN));
        for (lane, keys) in quarter(keys).into_iter().enumerate() {
            let (child, (least, most)) = match *keys {
                [key] => (key as u32 | ITEM, bounds(key as u32)),
                _ => self.add_node(keys, bounds),
            };
            // Rounding must never shrink a box.
            let half = (most - least) / 2.0 + least.abs().max(most.abs()) * 3e-7 + 1e-5;
            for axis in 0..3 {
                node.centers[axis][lane] = least[axis].midpoint(most[axis]);
                node.halves[axis][lane] = half[axis];
            }
            node.children[lane] = child;
            node.lanes |= 1 << lane;
            node.items |= u32::from(keys.len() == 1) << lane;
            whole = union(whole, (least, most));
        }
        self.nodes.push(node);
        (self.nodes.len() as u32 - 1, whole)
    }

    /// Visits the items whose boxes touch this one.
    pub fn in_bounds(&self, (least, most): Bounds, visit: impl FnMut(u32)) {
        let (center, half) = (lanes(least.midpoint(most)), lanes((most - least) / 2.0));
        let touches = |node: &Node| {
            all(|axis| {
                (node.centers[axis] - center[axis]).abs().cmple(node.halves[axis] + half[axis])
            })
        };
        self.search(touches, visit);
    }

    /// Visits the items whose boxes may touch `region`.
    pub fn in_region(&self, region: &Region, visit: impl FnMut(u32)) {
        self.in_parts(region, [region.bounds], visit);
    }

    /// Visits the items whose boxes may touch one of `parts`, which are boxes within `region`.
    pub fn in_parts<const N: usize>(
        &self,
        region: &Region,
        parts: [Bounds; N],
        visit: impl FnMut(u32),
    ) {
        let (least, most) = region.bounds;
        let middle = least.midpoint(most);
        let center = lanes(region.origin + region.axes * middle);
        let reach = lanes(region.axes.abs() * (most - least) / 2.0);
        let parts = parts.map(|(least, most)| (lanes(least - middle), lanes(most - middle)));
        let rows = [0, 1, 2].map(|row| region.into_axes.row(row));
        let (spreads, rows) = (rows.map(|row| lanes(row.abs())), rows.map(lanes));
        let dot = |a: &[Vec4; 3], b: &[Vec4; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let touches = |node: &Node| {
            let offset = each(|axis| node.centers[axis] - center[axis]);
            let near = all(|axis| offset[axis].abs().cmple(reach[axis] + node.halves[axis]));
            // Most of the way down there is one way to go, and a finer test would be wasted.
            let children = near.bitmask() & node.lanes;
            if children & children.wrapping_sub(1) == 0 && children & node.items == 0 {
                return near;
            }
            let place = each(|axis| dot(&rows[axis], &offset));
            let spread = each(|axis| dot(&spreads[axis], &node.halves));
            let (low, high) =
                (each(|at| place[at] - spread[at]), each(|at| place[at] + spread[at]));
            let meets = |(least, most): &([Vec4; 3], [Vec4; 3])| {
                all(|axis| low[axis].cmple(most[axis]) & high[axis].cmpge(least[axis]))
            };
            near & parts.iter().fold(BVec4A::FALSE, |any, part| any | meets(part))
        };
        self.search(touches, visit);
    }

    /// Visits, in no order, the items whose boxes a ray meets within `reach` times `direction`.
    pub fn on_ray(&self, origin: Vec3, direction: Vec3, reach: f32, visit: impl FnMut(u32)) {
        let pace = direction.recip().clamp(Vec3::splat(-1e20), Vec3::splat(1e20));
        let (origin, spread, pace) = (lanes(origin), lanes(pace.abs()), lanes(pace));
        let meets = |node: &Node| {
            let (mut enter, mut leave) = (Vec4::ZERO, Vec4::splat(reach));
            for axis in 0..3 {
                let middle = (node.centers[axis] - origin[axis]) * pace[axis];
                let half = node.halves[axis] * spread[axis];
                (enter, leave) = (enter.max(middle - half), leave.min(middle + half));
            }
            enter.cmple(leave)
        };
        self.search(meets, visit);
    }

    fn search(&self, test: impl Fn(&Node) -> BVec4A, mut visit: impl FnMut(u32)) {
        // Each node on a path parts its keys by another bit, and leaves at most three to wait.
        let mut ahead = ArrayVec::<u32, { 3 * u128::BITS as usize + 1 }>::new();
        let mut next = self.nodes.last();
        while let Some(node) = next {
            let mut lanes = test(node).bitmask() & node.lanes;
            while lanes != 0 {
                let child = node.children[lanes.trailing_zeros() as usize % 4];
                if child & ITEM == 0 {
                    ahead.push(child)
                } else {
                    visit(child & !ITEM)
                }
                lanes &= lanes - 1;
            }
            next = ahead.pop().map(|node| &self.nodes[node as usize]);
        }
    }
}

/// A box in a space whose axes may be turned and sheared.
#[derive(Clone, Copy)]
pub struct Region {
    origin: Vec3,
    axes: Mat3,
    into_axes: Mat3,
    pub bounds: Bounds,
}

impl Region {
    pub fn new(origin: Vec3, axes: Mat3, bounds: Bounds) -> Self {
        Self { origin, axes, into_axes: axes.inverse(), bounds }
    }

    #[inline]
    pub fn local(&self, point: Vec3) -> Vec3 {
        self.into_axes * (point - self.origin)
    }
}

pub fn union(a: Bounds, b: Bounds) -> Bounds {
    let least = Vec3A::from(a.0).min(b.0.into());
    (least.into(), Vec3A::from(a.1).max(b.1.into()).into())
}

fn lanes(vector: Vec3) -> [Vec4; 3] {
    [Vec4::splat(vector.x), Vec4::splat(vector.y), Vec4::splat(vector.z)]
}

#[inline(always)]
fn each(on_axis: impl Fn(usize) -> Vec4) -> [Vec4; 3] {
    [on_axis(0), on_axis(1), on_axis(2)]
}

#[inline(always)]
fn all(on_axis: impl Fn(usize) -> BVec4A) -> BVec4A {
    on_axis(0) & on_axis(1) & on_axis(2)
}

/// Morton's order, with a fourth bit at each level that sets aside the items much larger than its
/// cells. Left among small ones, a floor would swell every box above it.
fn sort_key(cell: Vec3, size: f32) -> u128 {
    let spread_byte = |byte: u32| {
        let byte = (byte | byte << 12) & 0x000f_000f;
        let byte = (byte | byte << 6) & 0x0303_0303;
        u128::from((byte | byte << 3) & 0x1111_1111)
    };
    let spread = |bits: u32| {
        spread_byte(bits >> 16 & 0xff) << 64
            | spread_byte(bits >> 8 & 0xff) << 32
            | spread_byte(bits & 0xff)
    };
    let too_large = 1 << (4 * ((size / 2.0) as u32).max(1).ilog2() + 3);
    too_large | spread(cell.x as u32) << 2 | spread(cell.z as u32) << 1 | spread(cell.y as u32)
}

/// Parts sorted keys into as many as four groups, each time at the first bit in which they differ.
fn quarter(keys: &[u128]) -> ArrayVec<&[u128], 4> {
    if keys.len() <= 4 {
        return keys.chunks(1).collect();
    }
    let mut groups = ArrayVec::from_iter([keys]);
    while !groups.is_full() {
        let at = (0..groups.len()).max_by_key(|&at| groups[at].len()).unwrap_or(0);
        let group = groups[at];
        let bit = 1 << (group[0] ^ group[group.len() - 1]).ilog2();
        let (low, high) = group.split_at(group.partition_point(|key| key & bit == 0));
        groups[at] = low;
        groups.insert(at + 1, high);
    }
    groups
}

#[cfg(test)]
mod tests {
    use glam::Quat;
    use parry3d::bounding_volume::{Aabb, BoundingVolume};
    use parry3d::query::{Ray, RayCast};

    use super::*;

    fn found(search: impl FnOnce(&mut dyn FnMut(u32))) -> Vec<u32> {
        let mut items = Vec::new();
        search(&mut |item| items.push(item));
        items.sort_unstable();
        items
    }

    #[test]
    fn it_finds_what_a_full_search_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut point = || Vec3::new(random.f32(), random.f32(), random.f32());
        for count in [0, 1, 2, 5, 600] {
            let mut boxes: Vec<_> = (0..count)
                .map(|_| Aabb::from_half_extents(point() * 9.0, point().powf(6.0) * 4.0))
                .collect();
            boxes.extend_from_within(..count / 2);
            let bounds = |item: u32| (boxes[item as usize].mins, boxes[item as usize].maxs);
            let tree = Tree::new(boxes.len(), bounds);
            let those = |test: &dyn Fn(&Aabb) -> bool| -> Vec<u32> {
                (0..).zip(&boxes).filter(|(_, it)| test(it)).map(|(item, _)| item).collect()
            };
            for way in [Vec3::X, Vec3::NEG_Y, point() - 0.5, point()].repeat(10) {
                let near = Aabb::from_half_extents(point() * 9.0, point());
                let touched = found(|visit| tree.in_bounds((near.mins, near.maxs), visit));
                assert_eq!(touched, those(&|it| it.intersects(&near)));

                let ray = Ray::new(near.mins, way.normalize());
                let met = those(&|it| it.intersects_local_ray(&ray, 4.0));
                assert_eq!(found(|visit| tree.on_ray(ray.origin, ray.dir, 4.0, visit)), met);

                let axes = Mat3::from_quat(Quat::from_rotation_arc(Vec3::X, ray.dir));
                let line = Region::new(ray.origin, axes, (Vec3::ZERO, Vec3::X * 4.0));
                let around = found(|visit| tree.in_region(&line, visit));
                assert!(met.iter().all(|item| around.contains(item)));
                assert!(around.len() <= 2 * met.len() + 12);
            }
        }
    }
}

//! Keeps the controls, gizmos and warnings of every baker in the editor up to date.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Instant;

use godot::classes::{EditorInterface, EditorPlugin};
use godot::prelude::*;

use super::bar::{Bar, Request};
use super::markers::MarkerGizmo;
use super::reach::{ProbeGizmo, Probes};
use super::watch::{Purpose, Shown, Watch};
use crate::editor::{Canvas, Edits, Gizmo, Tool, is_in_edited_scene};
use crate::holds::HoldBaker;

/// Seconds without an edit after which the scene is read again.
const LEAST_PAUSE: f64 = 0.4;
/// Where reading it is slow, the pause is this many times as long, so that editing stays fluent.
const PAUSE_PER_COST: f64 = 10.0;
const LONGEST_PAUSE: f64 = 5.0;
/// More bakers than this, as in a level of baked props, are looked at in turns.
const BAKERS_PER_FRAME: usize = 32;

#[derive(Default)]
struct BakerGizmo(RefCell<BTreeMap<InstanceId, Vec<Shown>>>);

impl Gizmo for BakerGizmo {
    fn class(&self) -> &'static str {
        "HoldBaker"
    }

    fn draw(&self, node: &Gd<Node3D>, canvas: &mut Canvas) {
        for shown in self.0.borrow().get(&node.instance_id()).into_iter().flatten() {
            canvas.mesh(&shown.mesh, shown.transform, shown.shows_through);
        }
    }
}

impl BakerGizmo {
    fn show(&self, baker: &Gd<HoldBaker>, shown: Vec<Shown>) {
        let was = self.0.borrow_mut().insert(baker.instance_id(), shown.clone());
        if was.unwrap_or_default() != shown {
            baker.clone().upcast::<Node3D>().update_gizmos();
        }
    }
}

pub struct HoldTool {
    watches: BTreeMap<InstanceId, Watch>,
    /// The baker that the controls serve.
    current: Option<InstanceId>,
    gizmo: Rc<BakerGizmo>,
    markers: [Rc<MarkerGizmo>; 2],
    probes: Probes,
    bar: Bar,
    edits: Edits,
    pause: f64,
    turn: usize,
}

impl HoldTool {
    pub fn new(plugin: &mut Gd<EditorPlugin>) -> Self {
        Self {
            watches: BTreeMap::new(),
            current: None,
            gizmo: Rc::default(),
            markers: ["ClimbHold", "NoClimbZone"].map(|class| Rc::new(MarkerGizmo::of(class))),
            probes: Probes::new(plugin),
            bar: Bar::new(plugin),
            edits: Edits::listen(plugin, Some("HoldBaker")),
            pause: LEAST_PAUSE,
            turn: 0,
        }
    }

    /// The selected baker. The last one stays while it bakes or shows its rejected edges, so that
    /// they can be watched while the level is edited.
    fn choose_current(&self) -> Option<InstanceId> {
        let selection = EditorInterface::singleton().get_selection()?.get_selected_nodes();
        let mut selected = selection.iter_shared().map(|node| node.instance_id());
        let is_busy = |id: &InstanceId| {
            let is_baking = self.watches.get(id).is_some_and(|watch| watch.progress().is_some());
            is_baking || self.bar.shows_rejected()
        };
        selected.find(|id| self.watches.contains_key(id)).or(self.current.filter(is_busy))
    }
}

impl Tool for HoldTool {
    fn gizmos(&self) -> Vec<Rc<dyn Gizmo>> {
        let [holds, zones] = self.markers.clone();
        vec![self.gizmo.clone(), holds, zones, Rc::new(ProbeGizmo)]
    }

    fn process(&mut self, delta: f64) {
        self.markers.iter().for_each(|gizmo| gizmo.refresh());
        for id in self.edits.take_nodes() {
            self.watches.entry(id).or_insert_with(|| Watch::new(id));
        }
        self.watches.retain(|id, _| id.lookup_validity());
        self.gizmo.0.borrow_mut().retain(|id, _| id.lookup_validity());
        let reach = self.probes.process(delta);
        let chosen = self.choose_current();
        let is_newly_chosen = std::mem::replace(&mut self.current, chosen) != chosen;
        let (requests, was_edited) =
            (self.bar.requests(), self.edits.have_settled(delta, self.pause));
        let (started, mut is_served) = (Instant::now(), false);
        let turns = self.watches.len().div_ceil(BAKERS_PER_FRAME).max(1);
        self.turn = (self.turn + 1) % turns;

        for (index, (&id, watch)) in self.watches.iter_mut().enumerate() {
            let is_current = self.current == Some(id);
            if !is_current && !was_edited && index % turns != self.turn {
                continue;
            }
            // A bake that ends in another tab waits, so that its step joins the right history.
            let baker = Gd::<HoldBaker>::try_from_instance_id(id).ok();
            let Some(mut baker) = baker.filter(is_in_edited_scene) else { continue };
            // Before the poll, so that a click is not lost to a bake that ended in the same frame.
            if is_current && requests.contains(&Request::Cancel) {
                if watch.is_busy_with(Purpose::RejectedEdges) {
                    self.bar.hide_rejected();
                }
                watch.cancel();
            }
            if !watch.poll(&mut baker) && is_current {
                self.bar.hide_rejected();
            }
            let is_due =
                watch.notice_new_holds(&baker) || was_edited || (is_current && is_newly_chosen);
            if is_due && is_editable(&baker) {
                watch.inspect(&baker);
            }
            if is_current {
                serve(&mut self.bar, &requests, is_due, watch, &baker);
            }
            watch.colour_by(&reach);
            let shown = watch.shown(&baker, |look| is_current && self.bar.shows(look));
            self.gizmo.show(&baker, shown);
            if is_current {
                self.bar.show(&baker.bind(), watch);
                is_served = true;
            }
        }
        self.bar.set_visible(is_served);
        if !is_served {
            self.bar.hide_rejected();
        }
        if was_edited {
            let cost = started.elapsed().as_secs_f64();
            self.pause = (PAUSE_PER_COST * cost).clamp(LEAST_PAUSE, LONGEST_PAUSE);
        }
    }

    fn remove(&mut self, plugin: &mut Gd<EditorPlugin>) {
        self.bar.remove(plugin);
    }
}

fn serve(
    bar: &mut Bar,
    requests: &[Request],
    is_due: bool,
    watch: &mut Watch,
    baker: &Gd<HoldBaker>,
) {
    if requests.contains(&Request::Bake) {
        watch.bake(baker);
    }
    if !bar.shows_rejected() {
        if watch.is_busy_with(Purpose::RejectedEdges) {
            watch.cancel();
        }
    } else if is_due || requests.contains(&Request::RejectedEdges) {
        watch.find_rejected_edges(baker);
    }
}

/// The Scene dock does not list a baker inside an instance, so it needs no warnings.
fn is_editable(baker: &Gd<HoldBaker>) -> bool {
    let Some(root) = EditorInterface::singleton().get_edited_scene_root() else { return false };
    let is_open = |owner: Gd<Node>| owner == root || root.is_editable_instance(&owner);
    baker.get_owner().is_none_or(is_open)
}

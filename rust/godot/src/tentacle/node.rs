//! `ProceduralTentacle`: its properties and signals.

use clamber_core::tentacle::{Grapple, GrappleEvent, GrappleState, Look, TentacleBody};
use clamber_core::world::SupportId;
use glam::Vec3;
use godot::classes::notify::Node3DNotification;
use godot::classes::{INode3D, Material};
use godot::prelude::*;

use super::drive::is_editor;
use super::skin::Skin;
use super::{GrappleProfile, TentacleProfile, bodies};
use crate::climb::note_arm_user;
use crate::convert::ToEngine;
use crate::debug::words;
use crate::detail;
use crate::life::{Life, priority};
use crate::profile::Stamp;
use crate::report::{Reporter, not_a_number};
use crate::world::{Prober, support_id, support_node};

const NO_LAYERS: &str = "`collision_mask` is empty, so every shot will miss. Tick the layers of \
    the walls and enemies that it should catch.";

/// A tentacle with suckers, whose mesh is made while playing, and which serves as a grapple.
///
/// Put it at a hand, such as under a [BoneAttachment3D], and call [method shoot]. A wall pulls the
/// body that it lies under to the tip. A character or a light rigid body is pulled in.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct ProceduralTentacle {
    /// Off, it lets go, comes back, and does not shoot.
    #[export]
    #[init(val = true)]
    pub(super) enabled: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// How far a shot flies, from 0.1 to 200 m.
    #[export(range = (0.1, 200.0, 0.01, suffix = "m"))]
    #[var(set)]
    #[init(val = 8.0)]
    pub(super) max_length: f32,
    /// The physics layers that the tip catches. Its own body is left out.
    #[export(flags_3d_physics)]
    #[var(set)]
    #[init(val = 1)]
    pub(super) collision_mask: i64,
    /// Its speeds, what it pulls in, and when it lets go. Empty uses the defaults.
    #[export]
    pub(super) grapple: Option<Gd<GrappleProfile>>,

    /// Its shape as it reaches out, and the counts of its rings and suckers. Empty uses the defaults.
    #[export_group(name = "Shape")]
    #[export]
    pub(super) profile: Option<Gd<TentacleProfile>>,
    /// Its shape as it pulls. Empty is [member profile] drawn taut.
    #[export]
    pub(super) pull_profile: Option<Gd<TentacleProfile>>,
    /// Its shape as it comes back. Empty is [member profile] gone slack.
    #[export]
    pub(super) return_profile: Option<Gd<TentacleProfile>>,
    /// The way from the elbow to the hand, in this node's own space. Its root coils round that line.
    /// Zero takes the forearm from a [BoneAttachment3D] parent, and with none points at the tip.
    #[export]
    #[var(set)]
    pub(super) arm_direction: Vector3,

    /// Any material. Empty is wet flesh, in the mesh's vertex colours.
    #[export_group(name = "Rendering")]
    #[export]
    pub(super) material: Option<Gd<Material>>,
    /// Whether it casts shadows.
    #[export]
    #[init(val = true)]
    pub(super) cast_shadow: bool,
    /// The render layers that it is drawn on.
    #[export(flags_3d_render)]
    #[init(val = 1)]
    pub(super) layers: i64,

    /// Makes its mesh less often while it looks small or is out of every camera's sight.
    #[export_group(name = "Level of Detail", prefix = "lod_")]
    #[export]
    #[init(val = true)]
    pub(super) lod_enabled: bool,
    /// Raise it to keep full detail further off. At 1, detail falls once the tentacle fills less
    /// than a tenth of the picture's height.
    #[export(range = (0.1, 16.0, 0.01, exp))]
    #[var(set)]
    #[init(val = 1.0)]
    pub(super) lod_bias: f32,

    /// Which shape the editor shows. The scene is not changed.
    #[export_group(name = "Editor")]
    #[export]
    #[var(hint = ENUM, hint_string = "Off,Reaching,Pulling,Returning")]
    #[init(val = 1)]
    pub(super) preview: i32,
    /// How far out the editor shows it, as a share of [member max_length].
    #[export(range = (0.0, 1.0, 0.001))]
    #[var(set)]
    #[init(val = 0.5)]
    pub(super) preview_reach: f32,
    /// Set it while ticks are played again: it then emits no signals, and pushes no rigid body.
    #[var]
    pub(super) replaying: bool,

    pub(super) state: Grapple,
    pub(super) look: Look,
    pub(super) body: TentacleBody,
    pub(super) dressed_by: Option<Stamp<3>>,
    pub(super) skin: Option<Skin>,
    pub(super) owner: Option<SupportId>,
    /// In its own space, as of the last shot.
    pub(super) forearm: Option<Vec3>,
    redraw: Option<Callable>,
    pub(super) prober: Prober,
    reporter: Reporter,
    base: Base<Node3D>,
}

impl Life for ProceduralTentacle {
    const PRIORITY: i32 = priority::ABILITY;
    const PROCESSES: bool = true;

    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        note_arm_user();
        let node = self.to_gd().upcast::<Node>();
        let owner = bodies::owner_of(&node);
        self.owner = owner.as_ref().map(support_id);
        self.prober.ignore_own_body(&owner.map_or(node, Gd::upcast));
        self.redraw = Some(self.base().callable("_redraw"));
    }

    /// A scene that is being taken down hears nothing.
    fn on_unparented(&mut self) {
        if self.owner.and_then(support_node).is_some_and(|owner| owner.is_inside_tree()) {
            self.retract();
        }
    }

    fn on_ready(&mut self) {
        // Now, so that the first shot does not wait for the surface.
        self.prepare();
    }

    fn on_physics_process(&mut self, delta: f64) {
        if is_editor() {
            self.step_preview(delta as f32);
        } else if self.state.state() != GrappleState::Idle || self.look.is_present() {
            let event = self.step(delta as f32);
            self.announce(event);
        }
    }

    fn on_process(&mut self, _delta: f64) {
        match (&self.redraw, &mut self.skin) {
            // Deferred, to come after the skeleton has moved the hand.
            (Some(redraw), _) if self.look.is_present() => redraw.call_deferred(&[]),
            (_, Some(skin)) => skin.hide(),
            _ => {}
        }
    }
}

#[godot_api]
impl INode3D for ProceduralTentacle {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        (self.collision_mask == 0).then(|| GString::from(NO_LAYERS)).into_iter().collect()
    }
}

#[godot_api]
impl ProceduralTentacle {
    /// The tip has caught [param collider], which is null where the collision belongs to no node.
    /// With [param pulls_target] that is pulled in, and otherwise the owner is pulled to it.
    #[signal]
    fn attached(
        position: Vector3,
        normal: Vector3,
        collider: Option<Gd<Node3D>>,
        pulls_target: bool,
    );

    /// A shot has flown [member max_length] and caught nothing. It now comes back.
    #[signal]
    fn missed();

    /// It has let go of [param collider], which is null if that was freed, and now comes back.
    /// [param reason] is one of the [code]RELEASE_*[/code] constants.
    #[signal]
    fn released(reason: i32, collider: Option<Gd<Node3D>>);

    /// The tip is back at the hand, and it can shoot again.
    #[signal]
    fn retracted();

    #[func]
    fn set_max_length(&mut self, length: f32) {
        if (0.1..=200.0).contains(&length) {
            self.max_length = length;
        } else {
            self.complain(&format!("`max_length` cannot be {length}. Set it from 0.1 to 200."));
        }
    }

    #[func]
    fn set_lod_bias(&mut self, bias: f32) {
        if let Err(message) = detail::set_bias(&mut self.lod_bias, bias) {
            self.complain(message);
        }
    }

    #[func]
    fn set_preview_reach(&mut self, reach: f32) {
        if reach.is_finite() {
            self.preview_reach = reach;
        } else {
            self.complain(&not_a_number("preview_reach"));
        }
    }

    #[func]
    fn set_collision_mask(&mut self, mask: i64) {
        self.collision_mask = mask;
        self.base_mut().update_configuration_warnings();
    }

    #[func]
    fn set_arm_direction(&mut self, direction: Vector3) {
        if direction.is_finite() {
            self.arm_direction = direction;
        } else {
            self.complain("`arm_direction` must be finite. Set it to a direction, or to zero.");
        }
    }

    #[func]
    fn _redraw(&mut self) {
        self.draw();
    }
}

impl ProceduralTentacle {
    pub(super) fn announce(&mut self, event: Option<GrappleEvent>) {
        if let Some(GrappleEvent::Released { parting, .. }) = event {
            parting.into_iter().filter(|haul| self.may_haul(haul)).for_each(bodies::set_velocity);
        }
        match event.filter(|_| !self.replaying) {
            Some(GrappleEvent::Attached { on, pulls_target }) => {
                let (point, normal) = (on.point.engine(), on.normal.engine());
                let collider = support_node(on.support);
                self.signals().attached().emit(point, normal, collider.as_ref(), pulls_target);
            }
            Some(GrappleEvent::Released { reason, target, .. }) => {
                self.prober.trace.tell(|| format!("Released: {}", words(reason)));
                self.signals().released().emit(reason as i32, support_node(target).as_ref());
            }
            Some(GrappleEvent::Missed) => {
                self.prober.trace.tell(|| "Missed".to_owned());
                self.signals().missed().emit();
            }
            Some(GrappleEvent::Retracted) => self.signals().retracted().emit(),
            None => {}
        }
    }

    /// Whether it has been shot, and has not come back yet.
    pub fn is_out(&self) -> bool {
        self.state.state() != GrappleState::Idle
    }

    pub(super) fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }
}

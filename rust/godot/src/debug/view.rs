//! Draws a node's notes over the game, in 2D and 3D alike. Nothing in the level hides them.

use glam::Vec3;
use godot::classes::node::{InternalMode, PhysicsInterpolationMode, ProcessMode};
use godot::classes::{
    Camera3D, CanvasItem, CanvasLayer, Engine, INode2D, Label, LabelSettings, StyleBoxFlat,
    Viewport,
};
use godot::global::HorizontalAlignment;
use godot::obj::Bounds;
use godot::obj::bounds::DeclUser;
use godot::prelude::*;

use super::{Debugged, Notes, Trace};
use crate::convert::{ToCore, ToEngine, lift, lower};
use crate::link::NodeLink;

// In pixels.
const LINE_WIDTH: f32 = 2.0;
const DOT_RADIUS: f32 = 3.5;
const RING_RADIUS: f32 = 6.0;
const CAPTION_LIFT: f32 = 14.0;

/// Adds or frees the hidden child that draws `node`, as its switch stands.
pub fn show_view<T: Debugged + Bounds<Declarer = DeclUser>>(node: Gd<T>) {
    let trace = node.bind().trace().clone();
    let is_wanted = trace.is_on() && !Engine::singleton().is_editor_hint();
    match trace.view().get().get::<CanvasLayer>() {
        Some(layer) if !is_wanted => layer.free(),
        None if is_wanted => {
            let id = node.instance_id();
            let describe = Box::new(move |notes: &mut Notes| {
                Gd::<T>::try_from_instance_id(id).iter().for_each(|it| it.bind().describe(notes));
            });
            let mut layer = CanvasLayer::new_alloc();
            layer.set_name("DebugView");
            layer.add_child(&ClamberDebugView::new(trace.clone(), describe));
            node.upcast::<Node>().add_child_ex(&layer).internal(InternalMode::BACK).done();
            trace.view().set(NodeLink::to(Some(layer)));
        }
        _ => {}
    }
}

/// From the world to the screen.
enum Lens {
    Flat(Transform2D),
    /// With the plane behind which it sees nothing.
    Deep(Gd<Camera3D>, Plane),
}

impl Lens {
    /// With the node's place. `None` while the node is hidden or there is no camera.
    fn of(node: Gd<Node>, viewport: &Gd<Viewport>) -> Option<(Self, Vec3)> {
        if let Ok(item) = node.clone().try_cast::<CanvasItem>() {
            let place = lift(item.get_global_transform().origin);
            return item
                .is_visible_in_tree()
                .then(|| (Self::Flat(item.get_canvas_transform()), place));
        }
        let node = node.try_cast::<Node3D>().ok().filter(|node| node.is_visible_in_tree())?;
        let camera = viewport.get_camera_3d()?;
        let eye = camera.get_camera_transform();
        let ahead = -eye.basis.col_c().try_normalized()?;
        let near = Plane { normal: ahead, d: ahead.dot(eye.origin) + camera.get_near() };
        Some((Self::Deep(camera, near), node.get_global_position().core()))
    }

    fn depth(&self, point: Vec3) -> f32 {
        match self {
            Self::Flat(_) => 1.0,
            Self::Deep(_, near) => near.distance_to(point.engine()),
        }
    }

    fn project(&self, point: Vec3) -> Vector2 {
        match self {
            Self::Flat(transform) => *transform * lower(point),
            Self::Deep(camera, _) => camera.unproject_position(point.engine()),
        }
    }

    fn point(&self, point: Vec3) -> Option<Vector2> {
        (self.depth(point) > 0.0).then(|| self.project(point)).filter(|at| at.is_finite())
    }

    /// The part of it that is in front of the camera.
    fn line(&self, [from, to]: [Vec3; 2]) -> Option<[Vector2; 2]> {
        let (a, b) = (self.depth(from), self.depth(to));
        let cut = |end, depth: f32| if depth > 0.0 { end } else { from.lerp(to, a / (a - b)) };
        (a > 0.0 || b > 0.0).then(|| [cut(from, a), cut(to, b)].map(|end| self.project(end)))
    }
}

#[derive(GodotClass)]
#[class(no_init, internal, base = Node2D)]
struct ClamberDebugView {
    /// The two ends of each line on the screen. The engine gives scripts no way to read a drawing.
    #[var]
    ends: PackedVector2Array,
    /// One for each line.
    #[var]
    colors: PackedColorArray,
    /// The contacts.
    #[var]
    rings: PackedVector2Array,
    trace: Trace,
    describe: Box<dyn Fn(&mut Notes)>,
    caption: Gd<Label>,
    base: Base<Node2D>,
}

impl ClamberDebugView {
    fn new(trace: Trace, describe: Box<dyn Fn(&mut Notes)>) -> Gd<Self> {
        let (mut style, mut plate) = (LabelSettings::new_gd(), StyleBoxFlat::new_gd());
        style.set_font_size(15);
        style.set_line_spacing(-2.0);
        plate.set_bg_color(Color::from_rgba(0.07, 0.08, 0.12, 0.85));
        plate.set_corner_radius_all(5);
        plate.set_content_margin_all(4.0);
        let mut caption = Label::new_alloc();
        caption.set_label_settings(&style);
        caption.add_theme_stylebox_override("normal", &plate);
        caption.set_horizontal_alignment(HorizontalAlignment::CENTER);
        let mut view = Gd::from_init_fn(|base| Self {
            ends: PackedArray::new(),
            colors: PackedArray::new(),
            rings: PackedArray::new(),
            trace,
            describe,
            caption: caption.clone(),
            base,
        });
        // Over the lines of every other node's view.
        let mut front = CanvasLayer::new_alloc();
        front.set_layer(2);
        front.add_child(&caption);
        view.add_child(&front);
        // The camera may move while the game is paused.
        view.set_process_mode(ProcessMode::ALWAYS);
        view.set_physics_interpolation_mode(PhysicsInterpolationMode::OFF);
        view
    }

    fn subject(&self) -> Option<Gd<Node>> {
        self.base().get_parent()?.get_parent()
    }

    fn paint(&mut self, notes: &Notes, lens: &Lens) {
        for &(line, color) in &notes.sketch.lines {
            if let Some(ends) = lens.line(line) {
                self.ends.extend(ends);
                self.colors.push(color);
            }
        }
        let (ends, colors) = (self.ends.clone(), self.colors.clone());
        let rings: Vec<_> =
            notes.marks.iter().filter_map(|&(at, color)| Some((lens.point(at)?, color))).collect();
        self.rings.extend(rings.iter().map(|ring| ring.0));
        let mut canvas = self.base_mut();
        if !ends.is_empty() {
            canvas.draw_multiline_colors_ex(&ends, &colors).width(LINE_WIDTH).done();
        }
        for (at, color) in notes.dots.iter().filter_map(|&(at, it)| Some((lens.point(at)?, it))) {
            canvas.draw_circle(at, DOT_RADIUS, color);
        }
        for (at, color) in rings {
            // A dark rim keeps it legible on a wall of any colour.
            for (width, color) in [(4.0, Color::from_rgba(0.0, 0.0, 0.0, 0.6)), (2.0, color)] {
                let ring = canvas.draw_circle_ex(at, RING_RADIUS, color);
                ring.filled(false).width(width).antialiased(true).done();
            }
        }
    }

    fn write(&mut self, lines: &[String], at: Option<Vector2>) {
        self.caption.set_visible(at.is_some() && !lines.is_empty());
        self.caption.set_text(&lines.join("\n"));
        self.caption.reset_size();
        let size = self.caption.get_size();
        let corner = at.unwrap_or_default() - Vector2::new(size.x / 2.0, size.y + CAPTION_LIFT);
        self.caption.set_position(corner.round());
    }
}

#[godot_api]
impl INode2D for ClamberDebugView {
    fn process(&mut self, delta: f64) {
        if self.subject().is_some_and(|subject| subject.can_process()) {
            self.trace.age(delta as f32);
        }
        // Drawing comes after every script's `_process`, and so after the camera's.
        self.base_mut().queue_redraw();
    }

    fn draw(&mut self) {
        self.ends.clear();
        self.colors.clear();
        self.rings.clear();
        let seen = self.subject().zip(self.base().get_viewport());
        let Some((lens, place)) = seen.and_then(|(node, viewport)| Lens::of(node, &viewport))
        else {
            return self.write(&[], None);
        };
        let mut notes = Notes::default();
        (self.describe)(&mut notes);
        self.trace.describe(&mut notes);
        self.paint(&notes, &lens);
        self.write(&notes.caption, lens.point(notes.anchor.unwrap_or(place)));
    }
}

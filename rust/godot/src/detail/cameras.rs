//! What every viewport's camera sees, read once for a whole crowd.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use clamber_core::detail::{self, Ball, View};
use glam::{Mat4, Vec4};
use godot::classes::{Engine, Viewport};
use godot::prelude::*;

use crate::convert::ToCore;

struct Cameras {
    /// The drawn frame that they were read in, and whether in one of its ticks.
    moment: Option<(u64, bool)>,
    views: Vec<View>,
}

thread_local! {
    /// A destructor here would keep the library from being unloaded.
    static CAMERAS: RefCell<ManuallyDrop<Cameras>> =
        const { RefCell::new(ManuallyDrop::new(Cameras { moment: None, views: Vec::new() })) };
}

pub fn period(ball: Ball, bias: f32) -> u32 {
    let engine = Engine::singleton();
    let moment = Some((engine.get_process_frames(), engine.is_in_physics_frame()));
    CAMERAS.with_borrow_mut(|cameras| {
        if std::mem::replace(&mut cameras.moment, moment) != moment {
            cameras.views.clear();
            read_views(&mut cameras.views);
        }
        detail::period(&cameras.views, ball, bias)
    })
}

/// In the editor there are none, since its views are not the scene's cameras.
fn read_views(views: &mut Vec<View>) {
    let engine = Engine::singleton();
    let tree = engine.get_main_loop().and_then(|it| it.try_cast::<SceneTree>().ok());
    let Some(tree) = tree.filter(|_| !engine.is_editor_hint()) else { return };
    // The engine keeps every viewport in this group, which finds both halves of a split screen.
    let viewports = tree.get_nodes_in_group("_viewports");
    let cameras =
        viewports.iter_shared().filter_map(|it| it.try_cast::<Viewport>().ok()?.get_camera_3d());
    views.extend(cameras.map(|camera| {
        let [x, y, z, w] =
            camera.get_camera_projection().cols.map(|it| Vec4::new(it.x, it.y, it.z, it.w));
        View::new(camera.get_camera_transform().core().into(), Mat4::from_cols(x, y, z, w))
    }));
}

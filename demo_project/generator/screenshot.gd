extends SceneTree
## Takes the README's picture during the climbing tour. From the demo's folder, once
## `cargo xtask demo` has put the addon there:
##     godot --fixed-fps 60 --script generator/screenshot.gd -- --tour

const PATH := "res://../docs/images/demo.png"
const EYE := Vector3(2.6, 4.4, 7.2)
const FOCUS := Vector3(9.0, 6.1, -2.4)
## The picture is of the leap from the tower to the crate, as the body passes this far along.
const MID_LEAP_X := 6.2
## Dropping each colour's lowest bits does not show, and nearly halves the file.
const KEPT_BITS := 0b11111100


func _initialize() -> void:
	RenderingServer.render_loop_enabled = false
	change_scene_to_file("res://climb/climb.tscn")
	await scene_changed
	_look(EYE, FOCUS, 36.0)
	current_scene.get_node("Hud").hide()
	current_scene.get_node("Level/Hints").hide()
	var climb: ClimbController = current_scene.get_node("Climber/ClimbController")
	while not _is_in_mid_leap(climb):
		await physics_frame
	_save(await _draw_once(), PATH)


func _look(eye: Vector3, focus: Vector3, fov: float) -> void:
	var camera := Camera3D.new()
	camera.fov = fov
	camera.look_at_from_position(eye, focus)
	root.add_child(camera)
	camera.make_current()
	root.msaa_3d = Viewport.MSAA_4X


func _draw_once() -> Image:
	RenderingServer.render_loop_enabled = true
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	return root.get_texture().get_image()


func _is_in_mid_leap(climb: ClimbController) -> bool:
	var is_leaping := climb.get_climb_state() == ClimbController.STATE_LEAPING
	return is_leaping and climb.global_position.x > MID_LEAP_X


func _save(image: Image, path: String) -> void:
	image.convert(Image.FORMAT_RGB8)
	var bytes := image.get_data()
	for index in bytes.size():
		bytes[index] &= KEPT_BITS
	image.set_data(image.get_width(), image.get_height(), false, image.get_format(), bytes)
	print("%s: %s" % [path, error_string(image.save_png(ProjectSettings.globalize_path(path)))])

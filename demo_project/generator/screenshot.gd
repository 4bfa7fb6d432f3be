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
	_set_the_view()
	var climb: ClimbController = current_scene.get_node("Climber/ClimbController")
	while not _is_in_mid_leap(climb):
		await physics_frame
	RenderingServer.render_loop_enabled = true
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	print("%s: %s" % [PATH, error_string(_save(root.get_texture().get_image()))])


func _set_the_view() -> void:
	var camera := Camera3D.new()
	camera.fov = 36.0
	camera.look_at_from_position(EYE, FOCUS)
	root.add_child(camera)
	camera.make_current()
	current_scene.get_node("Hud").hide()
	current_scene.get_node("Level/Hints").hide()
	root.msaa_3d = Viewport.MSAA_4X


func _is_in_mid_leap(climb: ClimbController) -> bool:
	var is_leaping := climb.get_climb_state() == ClimbController.STATE_LEAPING
	return is_leaping and climb.global_position.x > MID_LEAP_X


func _save(image: Image) -> Error:
	image.convert(Image.FORMAT_RGB8)
	var bytes := image.get_data()
	for index in bytes.size():
		bytes[index] &= KEPT_BITS
	image.set_data(image.get_width(), image.get_height(), false, image.get_format(), bytes)
	return image.save_png(ProjectSettings.globalize_path(PATH))

extends SceneTree
## Takes the README's picture during the climbing tour. From the demo's folder, once
## `cargo xtask demo` has put the addon there:
##     godot --fixed-fps 60 --script generator/screenshot.gd -- --tour

const PATH := "res://../docs/images/demo.png"
const EYE := Vector3(-3.3, 2.2, 4.6)
const FOCUS := Vector3(1.0, 2.6, 0.0)
## The picture is of a reach: the left hand above this height, and the right one still below it.
const HEIGHT := 3.0
## Dropping each colour's lowest bits does not show, and nearly halves the file.
const KEPT_BITS := 0b11111100


func _initialize() -> void:
	RenderingServer.render_loop_enabled = false
	change_scene_to_file("res://climb/climb.tscn")
	await scene_changed
	_set_the_view()
	var climb: ClimbController = current_scene.get_node("Climber/ClimbController")
	while not _is_reaching(climb):
		await physics_frame
	RenderingServer.render_loop_enabled = true
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	print("%s: %s" % [PATH, error_string(_save(root.get_texture().get_image()))])


func _set_the_view() -> void:
	var camera := Camera3D.new()
	camera.fov = 40.0
	camera.look_at_from_position(EYE, FOCUS)
	root.add_child(camera)
	camera.make_current()
	current_scene.get_node("Hud").free()
	root.msaa_3d = Viewport.MSAA_4X


func _is_reaching(climb: ClimbController) -> bool:
	var left := climb.get_limb_position(ClimbController.LIMB_LEFT_HAND)
	var right := climb.get_limb_position(ClimbController.LIMB_RIGHT_HAND)
	var has_arrived := climb.is_limb_planted(ClimbController.LIMB_LEFT_HAND)
	return has_arrived and left.y > HEIGHT and right.y < HEIGHT


func _save(image: Image) -> Error:
	image.convert(Image.FORMAT_RGB8)
	var bytes := image.get_data()
	for index in bytes.size():
		bytes[index] &= KEPT_BITS
	image.set_data(image.get_width(), image.get_height(), false, image.get_format(), bytes)
	return image.save_png(ProjectSettings.globalize_path(PATH))

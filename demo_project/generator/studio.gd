extends SceneTree
## Takes pictures of the scenes as their tours play. Frames that are not wanted are not drawn.
## Tours are cut short, so on exit Godot reports their waiting functions as leaks.

var camera := Camera3D.new()


func _init() -> void:
	RenderingServer.render_loop_enabled = false
	root.msaa_3d = Viewport.MSAA_4X
	camera.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
	root.add_child(camera)


## Starts a scene's tour, with no text on show.
func open(scene: String) -> void:
	# At once, or its tour would go on outside the tree.
	unload_current_scene()
	for action in InputMap.get_actions():
		Input.action_release(action)
	change_scene_to_file("res://%s/%s.tscn" % [scene, scene])
	await scene_changed
	for layer: CanvasLayer in current_scene.find_children("*", "CanvasLayer", true, false):
		layer.hide()
	for label: Label3D in current_scene.find_children("*", "Label3D", true, false):
		label.layers = 0


## Waits until the tour has reported something that starts with [param cue], if there is one, and
## then for [param seconds].
func skip_to(cue: String, seconds: float) -> void:
	var tour: Tour = current_scene.get_node("Tour")
	var heard := ""
	while not heard.begins_with(cue):
		heard = await tour.reported
	await create_timer(seconds).timeout


func get_subject_position() -> Vector3:
	return (current_scene as DemoScene).film_subject.get_global_transform_interpolated().origin


func look(eye: Vector3, focus: Vector3, fov: float) -> void:
	camera.fov = fov
	camera.look_at_from_position(eye, focus)
	camera.make_current()


## The next frame.
func take(size: Vector2i) -> Image:
	RenderingServer.render_loop_enabled = true
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	var image := root.get_texture().get_image()
	image.convert(Image.FORMAT_RGB8)
	image.resize(size.x, size.y, Image.INTERPOLATE_LANCZOS)
	return image

extends SceneTree
## Films a demo scene's tour. It runs in the demo's project.

const Film := preload("film.gd")
const Protocol := preload("protocol.gd")

const EVERY_TICKS := 45
const PITCH_DEGREES := 15.0


func _initialize() -> void:
	RenderingServer.render_loop_enabled = false
	if change_scene_to_file(Protocol.option("scene")) != OK:
		quit(1)
		return
	await scene_changed
	var subject: Node3D = current_scene.get("film_subject")
	if not subject:
		push_error("the scene's root has no film_subject")
		quit(1)
		return
	var size: float = current_scene.get("film_size")
	root.add_child(Film.new(subject, size, EVERY_TICKS, Vector3.BACK, PITCH_DEGREES))

extends "studio.gd"
## Takes the manual's pictures of aiming and of physics climbing. Run it as `screenshot.gd` is run,
## but with no tour:
##     godot --fixed-fps 60 --script generator/figures.gd

const FOLDER := "res://../docs/images/"
const SIZE := Vector2i(1280, 720)
## Dropping each colour's lowest bits does not show, and nearly halves the file.
const KEPT_BITS := 0b11111100
const AIM_DEGREES: Array[float] = [270, 225, 180, 135, 90, 45, 0, -45]
const AIM_PLACES: Array[float] = [-4.3, -3.1, -1.7, -0.6, 0.3, 1.2, 2.4, 3.8]


func _initialize() -> void:
	change_scene_to_file("res://shared/stage.tscn")
	await scene_changed
	current_scene.get_node("Trees").hide()
	for index in AIM_DEGREES.size():
		_add_aimer(AIM_PLACES[index], deg_to_rad(AIM_DEGREES[index]))
	await _take("aiming.png", 60, Vector3(0, 1.15, 12), Vector3(0, 1.15, 0), 26.0, 340)
	change_scene_to_file("res://ragdoll/ragdoll.tscn")
	await scene_changed
	current_scene.get_node("Hud").hide()
	current_scene.get_node("Sight").hide()
	for lights: Node3D in current_scene.find_children("LimbLights"):
		lights.hide()
	await _take("physics-climber.png", 250, Vector3(5, 2.6, 9.5), Vector3(0.55, 2, 0), 27.0, 520)
	quit()


func _add_aimer(x: float, angle: float) -> void:
	var model: Node3D = preload("res://models/mannequin.glb").instantiate()
	var aim := ArmAimRig.new()
	aim.aim_direction = Vector3.RIGHT.rotated(Vector3.BACK, angle)
	aim.arm = int(x > 0.0)
	model.position.x = x
	model.rotation.y = PI / 2.0 if x > 0.0 else -PI / 2.0
	model.get_node("Skeleton3D").add_child(aim)
	current_scene.add_child(model)
	model.get_node("AnimationPlayer").play("idle")


## Saves the middle [param rows] of the view.
func _take(file: String, ticks: int, eye: Vector3, focus: Vector3, fov: float, rows: int) -> void:
	look(eye, focus, fov)
	for tick in ticks:
		await physics_frame
	var image := await take(SIZE)
	var middle := Rect2i(0, floori((image.get_height() - rows) / 2.0), image.get_width(), rows)
	_save(image.get_region(middle), FOLDER + file)


func _save(image: Image, path: String) -> void:
	var bytes := image.get_data()
	for index in bytes.size():
		bytes[index] &= KEPT_BITS
	image.set_data(image.get_width(), image.get_height(), false, image.get_format(), bytes)
	print("%s: %s" % [path, error_string(image.save_png(ProjectSettings.globalize_path(path)))])

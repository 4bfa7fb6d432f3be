class_name ClamberTest
extends Node3D
## The base of every in-engine test. One is made for each `test_*` method, and freed after it.

const Film := preload("film.gd")
const Models := preload("models.gd")
const Protocol := preload("protocol.gd")
const Shortfalls := preload("shortfalls.gd")

## The launch condition of this run: "default", or one from the file's `CONDITIONS`.
var launch_condition := "default"
## Such as "rig/test_rigs::test_has_bones[rigs/knight.glb]".
var test_name := ""

var _check_count := 0
var _was_skipped := false
var _loaded_models: Array[Node] = []


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		for model: Variant in _loaded_models:
			if is_instance_valid(model) and model.get_parent() == null:
				model.free()


## Fails the test unless `ok`, and lets it go on. Every check answers whether it held.
func check(ok: bool, what: String) -> bool:
	_check_count += 1
	if not ok:
		Protocol.say("fail", what + _calling_line())
	return ok


func check_eq(a: Variant, b: Variant, what: String) -> bool:
	var alike := typeof(a) == typeof(b) or _kind(a) == _kind(b)
	return check(alike and a == b, "%s: %s is not %s" % [what, a, b])


## Takes two numbers, vectors or quaternions (in radians). NaN is near nothing.
func check_near(a: Variant, b: Variant, tolerance: float, what: String) -> bool:
	var gap: float
	if a is Quaternion:
		gap = a.angle_to(b)
	else:
		gap = absf(a - b) if a is float or a is int else a.distance_to(b)
	return check(gap <= tolerance, "%s: %s is %s from %s, over %s" % [what, a, gap, b, tolerance])


func check_at_most(value: float, limit: float, what: String) -> bool:
	return check(value <= limit, "%s: %s is over %s" % [what, value, limit])


## Holds `bar` to every measure, or to only those named. A known shortfall passes, with a note.
func check_motion(bar: MotionCheck, measures := PackedStringArray()) -> bool:
	var unknown := PackedStringArray()
	for failure in bar.get_failures_of(measures) if measures else bar.get_failures():
		var measure := failure.get_slice(" ", 0)
		var figure: float = bar.get_figures().get(measure, INF)
		var known := Shortfalls.find(test_name, measure, figure)
		if known:
			note("known shortfall, %s: %s" % [known[0], failure])
		else:
			unknown.append(failure)
	return check_eq(unknown, PackedStringArray(), "the motion bar")


## Requires no `faults`, or no more than a known shortfall of this `measure` allows.
func check_none(faults: Array, measure: String) -> bool:
	var known := Shortfalls.find(test_name, measure, faults.size())
	if known and faults:
		note("known shortfall, %s: %s" % [known[0], faults])
	return check(faults.is_empty() or not known.is_empty(), "%s: %s" % [measure, faults])


## Requires exactly one error that holds `part`, at any time in this test. Counts as a check.
func expect_error(part: String) -> void:
	_check_count += 1
	Protocol.say("expect", part)


## Prints a line under the test's result.
func note(text: String) -> void:
	print(text)


## Reports the test as skipped. The caller should then return.
func skip(reason: String) -> void:
	_was_skipped = true
	Protocol.say("skip", reason)


## Resumes inside a physics tick, before any node's `_physics_process`.
func ticks(count: int) -> void:
	for _tick in count:
		await get_tree().physics_frame


## Resumes inside a drawn frame, before any node's `_process`.
func frames(count: int) -> void:
	for _frame in count:
		await get_tree().process_frame


## Adds a box with a mesh and a collider.
func add_box(center: Vector3, size: Vector3) -> StaticBody3D:
	var mesh := BoxMesh.new()
	mesh.size = size
	mesh.material = Film.chequered_material()
	var visual := MeshInstance3D.new()
	visual.mesh = mesh
	var shape := BoxShape3D.new()
	shape.size = size
	var collider := CollisionShape3D.new()
	collider.shape = shape
	var body := StaticBody3D.new()
	body.position = center
	body.add_child(visual)
	body.add_child(collider)
	add_child(body)
	return body


## Gives every mesh at or under `node` a collider of the same triangles.
func add_colliders(node: Node) -> void:
	for candidate: Node in [node] + node.find_children("*", "MeshInstance3D", true, false):
		var visual := candidate as MeshInstance3D
		if visual and visual.mesh:
			visual.create_trimesh_collision()


## Loads a shared model ("rigs/x.glb") or one of the demo's ("demo/x.glb"), not yet in the tree.
## Where the shared models are absent it gives null and skips the test, which should then return.
func load_model(path: String) -> Node3D:
	if not _has_models(path):
		return null
	var model := Models.read(path)
	if model:
		_loaded_models.append(model)
	else:
		check(false, "%s could not be loaded" % Models.locate(path))
	return model


## The path of each model in a folder such as "rigs", for a `cases_*` method.
func list_models(folder: String) -> Array:
	return Models.list(folder) if _has_models(folder + "/") else []


## Under `cargo xtask film`, follows `subject` from now on, in a view `size` metres across.
## `behind` is in the subject's own space, and the cameras look down by `pitch_degrees`.
func film(
	subject: Node3D, size: float, every_ticks: int, behind := Vector3.BACK, pitch_degrees := 12.0
) -> void:
	if Protocol.option("film") and not get_tree().root.has_node("Film"):
		get_tree().root.add_child(Film.new(subject, size, every_ticks, behind, pitch_degrees))


## Whether the test has checked something, or said why it cannot.
func has_verdict() -> bool:
	return _check_count > 0 or _was_skipped


func _has_models(path: String) -> bool:
	var folder := Models.shared_folder()
	if path.begins_with(Models.REFERENCE):
		folder = Models.locate(Models.REFERENCE)
	if path.begins_with(Models.DEMO) or DirAccess.dir_exists_absolute(folder):
		return true
	skip("no test models at " + folder)
	return false


## Godot compares types of one kind with each other, and raises an error for any other pair.
func _kind(value: Variant) -> int:
	var kinds := {TYPE_INT: TYPE_FLOAT, TYPE_STRING_NAME: TYPE_STRING, TYPE_NIL: TYPE_OBJECT}
	return kinds.get(typeof(value), typeof(value))


func _calling_line() -> String:
	for frame: Dictionary in get_stack():
		if not frame.source.ends_with("/clamber_test.gd"):
			return " (%s:%d)" % [frame.source.get_file(), frame.line]
	return ""

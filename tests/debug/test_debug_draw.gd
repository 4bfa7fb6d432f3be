extends ClamberTest
## The debug view of each node, while playing.

const Stage := preload("../state/stage.gd")
const CONDITIONS := ["default", "threaded"]
const HIT := Color("ff5a4f")
const PLANTED := Color("2ff58f")
const MODELS := {
	"ClimbController": "mannequin",
	"ArmAimRig": "mannequin",
	"SpiderLegRig": "spider",
	"SnakeTail": "snake",
	"SnakeDash": "snake",
}

var stage: Stage
var camera: Camera3D


func _build(kind: String) -> void:
	stage = Stage.new()
	add_child(stage)
	stage.build(kind, load_model("demo/%s.glb" % MODELS[kind]) if kind in MODELS else null)
	camera = Camera3D.new()
	stage.add_child(camera)
	camera.position = Vector3(0, 3, 9)
	await ticks(3)


func _view(node: Node = stage.node) -> Node2D:
	var layer := node.get_node_or_null("DebugView")
	return layer.get_child(0) if layer else null


func _caption(node: Node = stage.node) -> String:
	await frames(2)
	var text: String = _view(node).get_child(0).get_child(0).text
	await ticks(1)
	return text


func _count(color: Color, node: Node = stage.node) -> int:
	var colors := Array(_view(node).colors)
	return colors.filter(func(it: Color) -> bool: return Color(it, 1.0) == color).size()


func _play(from: int, to: int) -> void:
	for tick in range(from, to):
		stage.run(tick, tick + 1)
		await ticks(1)


func cases_it_shows_and_changes_nothing() -> Array:
	var rows := [
		["ClimbController", 4, "Braced"],
		["SurfaceWalker3D", 1, ""],
		["SurfaceWalker2D", 1, ""],
		["SpiderLegRig", 8, ""],
		["SnakeTail", 1, ""],
		["SnakeSegments", 1, ""],
		["SnakeDash", 1, "In a tunnel"],
		["ProceduralTentacle", 1, "Pulling Owner"],
		["ArmAimRig", 0, "Aim 100%"],
	]
	return rows.map(
		func(it: Array) -> Dictionary: return {name = it[0], rings = it[1], text = it[2]}
	)


func test_it_shows_and_changes_nothing(case: Dictionary) -> void:
	await _build(case.name)
	var start: PackedByteArray = stage.node.save_state()
	await _play(0, 30)
	check(_view() == null, "there is no view while it is off")
	var plain := stage.transforms()
	stage.rewind(0, start)
	stage.node.debug_draw = true
	await _play(0, 30)
	check_eq(str(stage.transforms()), str(plain), "the motion with it on")
	check_eq(await _caption(), case.text, "the caption")
	check_eq(_view().rings.size(), case.rings, "contacts")
	check(_count(HIT) > 0 or case.name == "ArmAimRig", "a probe has hit")
	stage.node.debug_draw = false
	await frames(2)
	check(_view() == null, "the view is gone")


func test_contacts_are_drawn_where_the_camera_sees_them() -> void:
	await _build("ClimbController")
	stage.node.debug_draw = true
	await _play(0, 40)
	await frames(2)
	for limb in 4:
		var seen := camera.unproject_position(stage.node.get_limb_position(limb))
		check_near(_view().rings[limb], seen, 0.01, "limb %d" % limb)
	camera.rotation.y = PI
	await frames(2)
	check_eq(_view().rings.size() + _view().ends.size(), 0, "what is drawn behind the camera")


func test_a_refusal_is_named_and_its_probes_fade() -> void:
	await _build("ClimbController")
	stage.body.position = Vector3(-2, 0.01, 0.5)
	stage.node.debug_draw = true
	check(not stage.node.try_mantle(), "the wall is too high to mantle")
	check_eq(await _caption(), "Not climbing\nRefused: Too High", "the caption")
	check(_count(HIT) > 0, "its probes show")
	get_tree().paused = true
	await ticks(130)
	check(_count(HIT) > 0, "they last through a pause")
	get_tree().paused = false
	await ticks(130)
	check_eq(_view().ends.size(), 0, "what is left after two seconds")


func test_a_ragdoll_shows_its_refusal_and_its_grips() -> void:
	await _build("ClimbController")
	var ragdoll := PhysicsClimber.new()
	ragdoll.debug_draw = true
	stage.body.add_child(ragdoll)
	stage.body.position = Vector3(-2, 0.01, 5)
	ragdoll.start()
	check_eq(await _caption(ragdoll), "Refused: No Wall", "the caption")
	stage.body.position.z = 0.4
	check(ragdoll.start(), "it starts at the wall")
	check((await _caption(ragdoll)).begins_with("Grip"), "the pull is shown")
	check_eq(_view(ragdoll).rings.size(), 4, "grips")


func test_a_baker_shows_the_holds_near_the_camera() -> void:
	await _build("ClimbController")
	var baker: HoldBaker = stage.level.find_children("*", "HoldBaker", false, false)[0]
	baker.debug_draw = true
	await frames(3)
	check(_count(PLANTED, baker) > 50, "the lips are drawn")
	camera.position.z = 15.0
	await frames(2)
	check_eq(_count(PLANTED, baker), 0, "holds that are far away")


func test_a_copy_has_one_view_of_its_own() -> void:
	await _build("SurfaceWalker3D")
	stage.node.debug_draw = true
	await frames(2)
	var copy: Node = stage.node.duplicate()
	copy.enabled = false
	stage.body.add_child(copy)
	await frames(2)
	check_eq(copy.get_child_count(true), 1, "hidden children")
	check_eq(copy.get_child_count(), 0, "children that a game sees")

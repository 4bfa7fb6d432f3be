@tool
extends "rigs_test.gd"
## The gizmos that a node has while it is selected.

const CONDITIONS := ["editor"]
const RANGE := "19b5ff"
const BONES := "ffc83d"
const GRAB := "2ff58f"


func _size(node: Node3D, color: String) -> Vector3:
	return bounds(drawn(node).get(color, [])).size


## A class, its profile if the setting is there, the setting, a value, an axis and the size on it.
func cases_a_range_follows_its_setting() -> Array:
	var rows := [
		["ProceduralTentacle", "", "max_length", 3.0, "y", 6.0],
		["SurfaceWalker3D", "", "radius", 1.5, "y", 3.0],
		["SnakeDash", "DashProfile", "distance", 1.0, "x", 3.6],
		["SnakeSegments", "SnakeProfile", "ground_reach", 2.0, "y", 3.0],
		["ClimbController", "ClimbProfile", "leap_width", 1.0, "x", 3.6],
		["ArmAimRig", "", "aim_direction", Vector3.UP, "y", 1.8],
	]
	return rows.map(func(row: Array) -> Dictionary: return {name = row[0], row = row})


func test_a_range_follows_its_setting(case: Dictionary) -> void:
	var row: Array = case.row
	await open_level()
	var node: Node3D = mount(row[0])
	await frames(3)
	check_eq(drawn(node), {}, "what is drawn before it is selected")
	await select(node)
	if row[1]:
		edit(node, "profile", ClassDB.instantiate(row[1]))
	edit(node.profile if row[1] else node, row[2], row[3])
	var fits := func() -> bool: return absf(_size(node, RANGE)[row[4]] - row[5]) < 0.03 * row[5]
	if not await until("the range is %s m" % row[5], fits):
		note("it is %s" % _size(node, RANGE))
	await select(baker)
	check_eq(drawn(node), {}, "what is drawn once another is selected")


func cases_the_bones_are_drawn_on_the_skeleton() -> Array:
	return ["ClimbController", "PhysicsClimber", "ArmAimRig", "SnakeTail"]


func test_the_bones_are_drawn_on_the_skeleton(type: String) -> void:
	await open_level()
	var node: Node3D = mount(type)
	await select(node)
	var skeleton: Skeleton3D = level.find_child("Skeleton")
	var bone: int = (
		skeleton.find_bone("LeftHand") if type != "SnakeTail" else node.get_chain_bones()[-1]
	)
	var joint := skeleton.global_transform * skeleton.get_bone_global_pose(bone).origin
	var is_there := func(point: Vector3) -> bool: return point.distance_to(joint) < 0.001
	check(drawn(node).get(BONES, []).any(is_there), "a line ends at the bone")


func test_the_grab_zone_is_before_the_figure() -> void:
	await open_level()
	var climb: ClimbController = mount("ClimbController")
	await select(climb)
	var zone := bounds(drawn(climb)[GRAB])
	check(zone.position.z > -0.05 and zone.end.z > 0.8, "%s lies on the model's +Z" % zone)
	check(zone.position.y > 1.0 and zone.end.y > 2.4, "%s lies above the waist" % zone)

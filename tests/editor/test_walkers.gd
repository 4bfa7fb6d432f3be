@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]


func cases_warns_until_it_is_mended() -> Array:
	return ["2D", "3D"]


func test_warns_until_it_is_mended(space: String) -> void:
	await open_level()
	var holder := place(Node.new(), "Holder")
	var walker := place(ClassDB.instantiate("SurfaceWalker" + space), "Walker", holder)
	await until("it has no body", _warns.bind(walker, "under a Node" + space))
	var body := place(ClassDB.instantiate("RigidBody" + space), "Body")
	walker.reparent(body)
	await until("its body is rigid", _warns.bind(walker, "rigid body"))
	edit(body, "freeze", true)
	await until("freezing mends it", _is_quiet.bind(walker))
	edit(walker, "collision_mask", 0)
	await until("it has no layers", _warns.bind(walker, "`collision_mask` is empty"))
	edit(walker, "collision_mask", 1)
	var rival := place(ClassDB.instantiate("SurfaceWalker" + space), "Rival", body)
	await until("it has a rival", _warns.bind(walker, "Another walker"))
	edit(rival, "enabled", false)
	await until("switching one off mends it", _is_quiet.bind(walker))
	check_eq(body.get("position").length(), 0.0, "how far the editor's body has moved")
	check_eq(walker.process_physics_priority, 0, "the priority that would be saved")


func _warns(walker: Node, part: String) -> bool:
	return part in warning(walker)


func _is_quiet(walker: Node) -> bool:
	return warning(walker) == ""

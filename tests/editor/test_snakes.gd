@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]


func test_a_tail_warns_of_a_bad_name_and_offers_the_bones() -> void:
	await open_level()
	var skeleton := Skeleton3D.new()
	for bone in 4:
		skeleton.add_bone("link%d" % bone)
		skeleton.set_bone_parent(bone, bone - 1)
		skeleton.set_bone_rest(bone, Transform3D(Basis(), Vector3.FORWARD))
	place(skeleton, "Skeleton")
	var tail := place(SnakeTail.new(), "Tail", skeleton)
	edit(tail, "tail_bone", "rattle")
	await until("the name is bad", _warns.bind(tail, "no such bone"))
	edit(tail, "tail_bone", "link3")
	await until("a good name mends it", _is_quiet.bind(tail))
	var hints := tail.get_property_list().map(func(it: Dictionary) -> String: return it.hint_string)
	check_eq(hints.count("link0,link1,link2,link3"), 2, "properties that offer the bones")
	check_eq(tail.process_physics_priority, 0, "the priority that would be saved")


func test_segments_warn_until_there_are_some_and_are_not_moved() -> void:
	await open_level()
	var row := place(SnakeSegments.new(), "Row")
	await until("it is empty", _warns.bind(row, "no segments"))
	place(Node3D.new(), "Head", row)
	var body: Node3D = place(Node3D.new(), "Body", row)
	await until("two children mend it", _is_quiet.bind(row))
	edit(row, "driven_node", body)
	await until("it drives a follower", _warns.bind(row, "does not carry"))
	check_eq(body.position, Vector3.ZERO, "the editor's segment")


func _warns(node: Node, part: String) -> bool:
	return part in warning(node)


func _is_quiet(node: Node) -> bool:
	return warning(node) == ""

@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]


func cases_a_change_makes_the_bake_stale() -> Array:
	return ["move", "resize", "profile", "up"]


func test_a_change_makes_the_bake_stale(change: String) -> void:
	await open_level()
	await bake()
	check_eq(warning(), "", "the warning after a bake")
	await select(level)
	match change:
		"move":
			edit(level.get_node("Block"), "position", Vector3(1, 1, 0))
		"resize":
			edit(level.get_node("Block/Mesh").mesh, "size", Vector3(1.95, 2, 2))
		"profile":
			var profile := HoldProfile.new()
			profile.spacing = 0.5
			edit(baker, "profile", profile)
		"up":
			edit(baker, "up_direction", Vector3.RIGHT)
	await until("it warns", _warns.bind("out of date"))
	await undo()
	await until("undo ends the warning", func() -> bool: return warning() == "")
	await undo(true)
	await until("redo brings it back", _warns.bind("out of date"))
	await select(baker)
	check(not drawn_as("Out of date").is_empty(), "the holds are drawn as out of date")
	await bake()
	await until("a bake ends it", func() -> bool: return warning() == "")


func test_holds_that_face_another_up_are_drawn_as_usable() -> void:
	await open_level()
	edit(baker, "up_direction", Vector3.DOWN)
	await bake()
	check_eq(legend(), PackedStringArray(["Holds: 32"]), "the legend")
	check_near(baker.get_hold_transform(0).basis.y, Vector3.DOWN, 0.001, "a hold's top")


func test_moving_the_whole_level_changes_nothing() -> void:
	await open_level()
	await bake()
	edit(level, "transform", Transform3D(Basis(Vector3.UP, 1.0), Vector3(9, 2, 4)))
	await select(level)
	await select(baker)
	check_eq(legend(), PackedStringArray(["Holds: 32"]), "the legend")
	check_eq(warning(), "", "the warning")


## The editor merges a slider's steps into one.
func test_the_end_of_a_drag_counts() -> void:
	await open_level()
	await bake()
	var body := level.get_node("Block")
	for _frame in 90:
		edit(body, "position", Vector3(0, 1, 0))
		await frames(1)
	edit(body, "position", Vector3(1, 1, 0))
	await until("it warns", _warns.bind("out of date"))


func test_a_reopened_scene_is_not_stale() -> void:
	await open_level()
	var carved: CSGBox3D = place(CSGBox3D.new(), "Carved")
	carved.use_collision = true
	carved.transform = Transform3D(Basis(Vector3.UP, 0.3), Vector3(5.1, 1.0 / 3.0, 0))
	await frames(3)
	await bake()
	var scene := FOLDER + "reopened_%d.tscn" % OS.get_process_id()
	EditorInterface.save_scene_as(scene, false)
	EditorInterface.close_scene()
	await frames(3)
	EditorInterface.open_scene_from_path(scene)
	level = EditorInterface.get_edited_scene_root()
	baker = level.get_node("HoldBaker")
	var warnings := {}
	for _frame in 60:
		await frames(1)
		warnings[warning()] = true
	check_eq(warnings.keys(), [""], "the warnings in any frame")
	await select(baker)
	check_eq(legend(), PackedStringArray(["Holds: 48"]), "the legend")
	DirAccess.remove_absolute(scene)


func test_holds_with_no_collider() -> void:
	await open_level()
	var bare := block("Bare", Vector3(5, 1, 0), Vector3(1, 2, 1), Node3D.new())
	var profile := HoldProfile.new()
	profile.geometry = 1
	baker.profile = profile
	await bake()
	await until("it warns", _warns.bind("16 holds lie on geometry with no collider"))
	check_eq(legend(), PackedStringArray(["Holds: 32", "No collider: 16"]), "the legend")
	check_near(bounds(drawn_as("No collider")).get_center(), Vector3(5, 2, 0), 0.01, "they lie")
	bare.get_node("Mesh").create_trimesh_collision()
	await until("a collider ends the warning", func() -> bool: return warning() == "")
	check_eq(legend(), PackedStringArray(["Holds: 48"]), "the legend with a collider")


func test_damaged_holds() -> void:
	await open_level()
	await bake()
	var damaged := HoldSet.new()
	damaged.data = baker.holds.data.slice(0, 60)
	edit(baker, "holds", damaged)
	await until("it warns", _warns.bind("cannot be read"))
	await bake()
	await until("a bake ends the warning", func() -> bool: return warning() == "")


func _warns(part: String) -> bool:
	return part in warning()

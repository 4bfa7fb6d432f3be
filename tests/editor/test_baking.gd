@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]


func test_a_bake_is_one_undo_step() -> void:
	await open_level()
	check("Not baked yet" in legend()[0], "the legend says that there is no bake")
	var steps := history().get_history_count()
	await bake()
	var first := baker.holds
	check_eq(baker.get_hold_count(), 32, "holds")
	check_eq(history().get_history_count(), steps + 1, "steps")
	check_eq(history().get_current_action_name(), "Bake Holds", "the step's name")
	block("Second", Vector3(5, 1, 0), Vector3(2, 2, 2))
	await bake()
	check_eq(legend(), PackedStringArray(["Holds: 64"]), "the legend")
	await undo()
	check_eq(baker.holds, first, "the holds after one undo")
	await undo()
	check_eq(baker.holds, null, "the holds after two")
	check(drawn().is_empty(), "the gizmo is empty")
	await undo(true)
	check_eq(baker.get_hold_count(), 32, "holds after redo")


func test_the_controls_follow_the_selection() -> void:
	await open_level()
	check(button("Bake Holds") != null and button("Cancel") == null, "Bake, and no Cancel")
	await select(level)
	check(button("Bake Holds") == null and legend().is_empty(), "no controls")


func test_cancel_keeps_the_old_holds() -> void:
	await open_level()
	await bake()
	var old := baker.holds
	var steps := history().get_history_count()
	block("Second", Vector3(5, 1, 0), Vector3(2, 2, 2))
	await click("Bake Holds")
	check(button("Bake Holds").disabled, "Bake is disabled meanwhile")
	check(_progress_bar().is_visible_in_tree(), "progress is shown")
	# Even where the worker has finished by the time of the click.
	OS.delay_msec(200)
	await click("Cancel")
	await frames(10)
	check_eq(baker.holds, old, "the holds")
	check_eq(history().get_history_count(), steps, "steps")
	check(not _progress_bar().is_visible_in_tree(), "progress is hidden")
	await bake()
	check_eq(baker.get_hold_count(), 64, "holds of the next bake")


func test_progress_rises() -> void:
	await open_level()
	_add_balls(2)
	await click("Bake Holds")
	var seen: Array[float] = []
	while button("Cancel"):
		seen.append(_progress_bar().ratio)
		await frames(1)
	var rising := seen.duplicate()
	rising.sort()
	check(seen == rising and seen[-1] > seen[0], "it rises")


func test_a_failed_bake_keeps_the_old_holds() -> void:
	await open_level()
	await bake()
	var old := baker.holds
	var steps := history().get_history_count()
	_add_balls(210)
	expect_error('HoldBaker "Level/HoldBaker": ')
	await bake()
	check_eq(baker.holds, old, "the holds")
	check_eq(history().get_history_count(), steps, "steps")
	check("The bake failed" in " ".join(legend()), "the legend says so: %s" % legend())
	level.get_node("Balls").free()
	await bake()
	check_eq(legend(), PackedStringArray(["Holds: 32"]), "the legend after a good bake")


func cases_a_bake_is_saved() -> Array:
	return ["in the scene", "in its own file"]


func test_a_bake_is_saved(where: String) -> void:
	await open_level()
	var scene := FOLDER + "saved_%d.tscn" % OS.get_process_id()
	var file := scene.get_basename() + ".res"
	if where == "in its own file":
		ResourceSaver.save(HoldSet.new(), file)
		baker.holds = load(file)
	await bake()
	await undo()
	check_eq(baker.get_hold_count(), 0, "holds after undo")
	await undo(true)
	EditorInterface.save_scene_as(scene, false)
	var packed: PackedScene = ResourceLoader.load(scene, "", ResourceLoader.CACHE_MODE_IGNORE_DEEP)
	var copy := packed.instantiate()
	check_eq(copy.get_node("HoldBaker").holds.get_hold_count(), 32, "holds on disk")
	check_eq(copy.find_children("*", "", true, false).size(), 4, "nodes on disk")
	check_eq(baker.holds.resource_path == file, where == "in its own file", "it keeps its file")
	copy.free()
	DirAccess.remove_absolute(scene)
	DirAccess.remove_absolute(file)


func cases_leaving_during_a_bake() -> Array:
	return ["delete the baker", "close the scene"]


func test_leaving_during_a_bake(how: String) -> void:
	await open_level()
	_add_balls(1)
	await click("Bake Holds")
	if how == "delete the baker":
		baker.free()
	else:
		EditorInterface.close_scene()
	await frames(5)
	check(button("Cancel") == null and button("Bake Holds") == null, "the controls are gone")
	await open_level()
	await bake()
	check_eq(baker.get_hold_count(), 32, "holds of the next bake")


func test_a_bake_waits_for_its_own_tab() -> void:
	await open_level()
	var paths: Array[String] = []
	for title: String in ["first", "second"]:
		paths.append(FOLDER + "%s_%d.tscn" % [title, OS.get_process_id()])
	var other := PackedScene.new()
	other.pack(level)
	ResourceSaver.save(other, paths[1])
	EditorInterface.save_scene_as(paths[0], false)
	await click("Bake Holds")
	EditorInterface.open_scene_from_path(paths[1])
	OS.delay_msec(200)
	await frames(10)
	check_eq(baker.holds, null, "the holds while another tab is open")
	EditorInterface.open_scene_from_path(paths[0])
	await until("the holds arrive", func() -> bool: return baker.get_hold_count() == 32)
	check_eq(history().get_current_action_name(), "Bake Holds", "the step in its own history")
	for path in paths:
		DirAccess.remove_absolute(path)


func _progress_bar() -> ProgressBar:
	return control("ClamberBakeBar").find_children("*", "ProgressBar", true, false)[0]


## Each has some 100,000 triangles.
func _add_balls(count: int) -> void:
	var ball := SphereMesh.new()
	ball.radial_segments = 250
	ball.rings = 200
	var balls := Node3D.new()
	balls.name = "Balls"
	level.add_child(balls)
	for index in count:
		var visual := MeshInstance3D.new()
		visual.mesh = ball
		visual.position = Vector3(4 + 2 * index, 0, 0)
		balls.add_child(visual)

@tool
extends "editor_test.gd"
## The gizmo and the stepping preview of SpiderLegRig.

const CONDITIONS := ["editor"]
const CAST := "cccccc"

var skeleton: Skeleton3D
var rig: SpiderLegRig


func _add_spider() -> void:
	await open_level()
	block("Floor", Vector3(10, -0.5, 0), Vector3(10, 1, 10))
	var model := load_model("demo/spider.glb")
	skeleton = model.find_children("*", "Skeleton3D", true, false)[0].duplicate()
	model.free()
	place(skeleton, "Spider")
	skeleton.position.x = 10.0
	rig = place(SpiderLegRig.new(), "Legs", skeleton)
	await select(rig)


func _saved() -> String:
	EditorInterface.save_scene_as(FOLDER + "legs.tscn", false)
	return FileAccess.get_file_as_string(FOLDER + "legs.tscn")


func test_the_gizmo_shows_groups_ranges_and_casts() -> void:
	await _add_spider()
	await until("two groups and the casts", func() -> bool: return drawn(rig).size() == 3)
	var width := bounds(drawn(rig)[CAST]).size.x
	check_near(bounds(drawn(rig)[CAST]).get_center().x, 10.0, 0.01, "the casts' middle")
	edit(rig, "gait", GaitProfile.new())
	rig.gait.pattern = 2
	await until("a wave's four groups", func() -> bool: return drawn(rig).size() == 5)
	edit(rig, "profile", LegProfile.new())
	rig.profile.cast_radius = 0.5
	await until("smaller", func() -> bool: return bounds(drawn(rig)[CAST]).size.x < 0.9 * width)


func test_it_steps_as_it_is_dragged_and_the_saved_scene_stays_the_same() -> void:
	await _add_spider()
	rig.preview = false
	await ticks(3)
	rig.preview = true
	var before := _saved()
	var tip := rig.get_foot_bone(0)
	var heights: Array[float] = []
	skeleton.skeleton_updated.connect(
		func() -> void: heights.append(skeleton.get_bone_global_pose(tip).origin.y)
	)
	await until("it stands", rig.is_foot_planted.bind(0))
	for tick in 41:
		edit(skeleton, "position", Vector3(10, 0, 0.02 * (20 - absi(tick - 20))))
		await ticks(1)
	check(heights.max() > 0.03, "the foot lifted")
	check(before.contains("SpiderLegRig"), "the rig is saved")
	check_eq(_saved(), before, "the scene, saved in mid-step")
	edit(rig, "preview", false)
	await until("the preview stops", func() -> bool: return not rig.is_foot_planted(0))
	DirAccess.remove_absolute(FOLDER + "legs.tscn")

extends "../climb/climb_test.gd"
## MotionCheck as a game uses it.


func _stand_in_a_door(is_open: bool) -> PackedStringArray:
	ground()
	var door := block(Vector3(-1, 0, -1), Vector3(1, 3, 1))
	door.collision_layer = 2
	door.find_children("*", "CollisionShape3D", false, false)[0].disabled = is_open
	return await _stand()


## The failures of depth of a figure that stays at the origin, whatever is there.
func _stand() -> PackedStringArray:
	await spawn(MANNEQUIN, Vector3.ZERO)
	player.set_physics_process(false)
	player.position = Vector3.ZERO
	bar.watch_humanoid(player.skeleton, player.climb.is_limb_planted)
	await _pose("Hips", Quaternion.IDENTITY)
	return bar.get_failures_of(["depth", "limb_depth"])


func _pose(bone_name: String, turn: Quaternion):
	var bone := player.skeleton.find_bone(bone_name)
	var rest := player.skeleton.get_bone_rest(bone).basis.get_rotation_quaternion()
	player.skeleton.set_bone_pose_rotation(bone, rest * turn)
	await ticks(3)


func test_a_shape_is_solid():
	check("depth" in "".join(await _stand_in_a_door(false)), "a figure in a shut door is found")


func test_a_disabled_shape_is_not():
	check_eq(await _stand_in_a_door(true), PackedStringArray(), "the failures in an open door")


func cases_csg_is_solid_if_it_collides() -> Array:
	return [
		{name = "whole", collides = true, is_hollow = false, is_solid = true},
		{name = "hollow", collides = true, is_hollow = true, is_solid = false},
		{name = "no collision", collides = false, is_hollow = false, is_solid = false},
	]


func test_csg_is_solid_if_it_collides(case: Dictionary):
	var box := CSGBox3D.new()
	box.size = Vector3.ONE * 8.0
	box.use_collision = case.collides
	if case.is_hollow:
		var room := CSGBox3D.new()
		room.size = Vector3.ONE * 6.0
		room.operation = CSGShape3D.OPERATION_SUBTRACTION
		box.add_child(room)
	add_child(box)
	check_eq(not (await _stand()).is_empty(), case.is_solid, "whether the figure is found in it")


func cases_a_grid_map_is_solid_in_its_cells() -> Array:
	return [{name = "in one", x = -2, depth = 1.0}, {name = "beside one", x = -1, depth = 0.0}]


func test_a_grid_map_is_solid_in_its_cells(case: Dictionary):
	var shape := BoxShape3D.new()
	shape.size = Vector3.ONE * 2.0
	var grid := GridMap.new()
	grid.mesh_library = MeshLibrary.new()
	grid.mesh_library.create_item(0)
	grid.mesh_library.set_item_shapes(0, [shape, Transform3D.IDENTITY])
	grid.set_cell_item(Vector3i(case.x, 0, 0), 0)
	grid.position = Vector3(3, 0, -1)
	add_child(grid)
	await _stand()
	check_near(bar.get_figures().depth, case.depth, 0.1, "the depth of the hips")


func test_a_figure_that_plants_no_limb_fails():
	await _stand()
	check_eq(bar.get_failures(), PackedStringArray(["no contact was seen"]), "the failures")


func test_likeness_follows_the_bones():
	await _stand()
	await _pose("Hips", Quaternion(Vector3.BACK, deg_to_rad(20.0)))
	var likeness := bar.get_likeness(Vector3.FORWARD, Vector3.UP)
	check_near(likeness.lean_range, 20.0, 1.0, "the range of lean")
	check_near(likeness.twist_range, 0.0, 1.0, "the range of twist")
	check_near(bar.get_likeness(Vector3.LEFT, Vector3.UP).pitch_range, 20.0, 1.0, "from the side")
	expect_error("`forward` and `up` must be")
	check_eq(bar.get_likeness(Vector3.UP, Vector3.UP), {}, "the figures with no forward")


func test_it_watches_one_skeleton_at_a_time():
	ground()
	await spawn(MANNEQUIN, Vector3.ZERO)
	var other := load_model(MANNEQUIN)
	add_child(other)
	var skeleton: Skeleton3D = other.find_children("*", "Skeleton3D", true, false)[0]
	bar.watch_humanoid(skeleton, func(_limb): return false)
	var is_watched := func(it): return it.has_connections("skeleton_updated")
	check_eq([player.skeleton, skeleton].map(is_watched), [false, true], "which is watched")


func test_a_shortfall_allows_one_measure_in_its_own_tests_up_to_its_ceiling():
	var rows := [["a snap", ["horse"], "turn", 50.0]]
	check_eq(Shortfalls.find("a horse", "turn", 49.0, rows), rows[0], "under the ceiling")
	check_eq(Shortfalls.find("a horse", "turn", 51.0, rows), [], "over it")
	check_eq(Shortfalls.find("a horse", "tilt", 49.0, rows), [], "another measure")
	check_eq(Shortfalls.find("a fox", "turn", 49.0, rows), [], "another test")

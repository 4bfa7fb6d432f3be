extends "../climb/climb_test.gd"
## MotionCheck as a game uses it.


func _stand_in_a_door(is_open: bool) -> PackedStringArray:
	ground()
	var door := block(Vector3(-1, 0, -1), Vector3(1, 3, 1))
	door.collision_layer = 2
	door.find_children("*", "CollisionShape3D", false, false)[0].disabled = is_open
	await spawn(MANNEQUIN, Vector3.ZERO)
	player.skeleton.set_bone_pose_position(0, player.skeleton.get_bone_pose_position(0))
	await ticks(3)
	return bar.get_failures()


func test_a_shape_is_solid():
	check("depth" in "".join(await _stand_in_a_door(false)), "a figure in a shut door is found")


func test_a_disabled_shape_is_not():
	check_eq(await _stand_in_a_door(true), PackedStringArray(), "the failures in an open door")


func test_it_watches_one_skeleton_at_a_time():
	ground()
	await spawn(MANNEQUIN, Vector3.ZERO)
	var other := load_model(MANNEQUIN)
	add_child(other)
	var skeleton: Skeleton3D = other.find_children("*", "Skeleton3D", true, false)[0]
	bar.watch_humanoid(skeleton, func(_limb): return false)
	var is_watched := func(it): return it.has_connections("skeleton_updated")
	check_eq([player.skeleton, skeleton].map(is_watched), [false, true], "which is watched")

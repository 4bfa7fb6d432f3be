extends "legs_test.gd"
## Supports and creatures that come and go, and settings that are wrong.

var ground: StaticBody3D


func _stand() -> void:
	ground = add_floor()
	add_creature(OUR_SPIDER)
	await ticks(3)


func _listed(root_bone: String, group := -1) -> SpiderLeg:
	var leg := SpiderLeg.new()
	leg.root_bone = root_bone
	leg.group = group
	return leg


func test_a_footfall_tells_where_and_on_what() -> void:
	await _stand()
	rig.foot_planted.connect(
		func(leg: int, at: Vector3, normal: Vector3, collider: Node3D):
			check(rig.is_foot_planted(leg), "planted")
			check_near(at, rig.get_foot_position(leg), 1e-4, "the place")
			check_near(normal, Vector3.UP, 1e-3, "the normal")
			check_eq(collider, ground, "the collider")
	)
	await walk(1.0, 1.0)


func test_it_may_be_reset_and_freed_from_its_signal() -> void:
	await _stand()
	rig.foot_planted.connect(
		func(_index, _at, _normal, _collider):
			rig.reset_feet()
			rig.legs = [_listed("LeftLeg1Upper")]
			rig.get_leg_count()
			model.queue_free()
	)
	for _tick in 60:
		await ticks(1)
		carrier.position.z += 0.02
	check(not is_instance_valid(model), "freed")


func test_feet_let_go_of_a_freed_support() -> void:
	await _stand()
	ground.free()
	check_eq(count_planted(), 0, "feet on nothing")
	await ticks(30)
	add_floor()
	await ticks(30)
	check_eq(count_planted(), 8, "feet on the new floor")


func test_collision_that_vanishes_and_comes_back() -> void:
	await _stand()
	ground.collision_layer = 2
	await ticks(40)
	check_eq(count_planted(), 0, "feet on a layer outside the mask")
	rig.collision_mask = 2
	await ticks(40)
	check_eq(count_planted(), 8, "feet once it is inside")


func test_its_own_body_is_no_ground() -> void:
	var body := CharacterBody3D.new()
	add_child(body)
	var slab := add_floor()
	slab.find_children("*", "CollisionShape3D", false, false)[0].reparent(body)
	slab.free()
	carrier.reparent(body)
	add_creature(OUR_SPIDER)
	await ticks(5)
	check_eq(count_planted(), 0, "feet on its own collider")
	carrier.reparent(self)
	await ticks(3)
	check_eq(count_planted(), 8, "feet after reparenting")


func test_teleported_switched_off_and_duplicated() -> void:
	await _stand()
	carrier.position.x = 20.0
	await ticks(1)
	check_eq(count_planted(), 8, "feet after a teleport")
	check_at_most(rig.get_foot_position(0).distance_to(carrier.position), 1.0, "the foot")
	rig.active = false
	await walk(0.5, 1.0)
	check_eq(count_planted(), 0, "feet while off")
	rig.active = true
	var copy := carrier.duplicate()
	add_child(copy)
	await ticks(2)
	check_eq(count_planted(), 8, "feet when on again")
	check(copy.find_children("*", "SpiderLegRig", true, false)[0].is_foot_planted(7), "the copy")


func test_extension_folds_the_legs_away() -> void:
	await _stand()
	var spans := []
	var bones := rig.get_leg_bones(0)
	skeleton.skeleton_updated.connect(
		func():
			var root := skeleton.get_bone_global_pose(bones[0]).origin
			spans.append(root.distance_to(skeleton.get_bone_global_pose(bones[-1]).origin))
	)
	rig.extension = 0.0
	await ticks(30)
	check(count_planted() == 0 and spans[-1] < 0.01, "folded")
	rig.extension = 1.0
	await ticks(30)
	check(count_planted() == 8 and spans[-1] > 0.5, "out")


func test_listed_legs_take_their_groups_and_profiles() -> void:
	await _stand()
	var high := _listed("LeftLeg2Upper", 5)
	high.profile = LegProfile.new()
	rig.legs = [high, _listed("RightLeg2Upper", 2)]
	check_eq(range(2).map(rig.get_leg_group), [1, 0], "groups")
	check_eq(rig.get_foot_bone(0), skeleton.find_bone("LeftLeg2Tip"), "the foot")
	await ticks(2)
	high.profile.lift_height = 0.4
	var tops := [0.0, 0.0]
	for _tick in 90:
		await walk(0.02, 1.0)
		for leg in 2:
			tops[leg] = maxf(tops[leg], rig.get_foot_position(leg).y)
	check(tops[0] > 2.0 * tops[1] and tops[1] > 0.05, "lifts of %s" % [tops])


func test_a_leg_saved_by_the_first_version_loads() -> void:
	await _stand()
	var leg: SpiderLeg = load("res://legs/leg_v1.tres")
	check_near(leg.profile.stride, 0.25, 1e-6, "its stride")
	rig.legs = [leg, _listed("RightLeg2Upper", 0)]
	check_eq(rig.get_foot_bone(0), skeleton.find_bone("LeftLeg2Tip"), "its foot")
	check_eq(rig.get_leg_group(0), 1, "its group")


func test_a_bad_setting_is_reported_once_and_the_legs_walk_on() -> void:
	await _stand()
	await watch()
	expect_error('`legs[0].root_bone` is "Elbow"')
	rig.legs = [_listed("Elbow")]
	expect_error("`stride` cannot be -1")
	rig.profile = LegProfile.new()
	rig.profile.stride = -1.0
	expect_error("`extension` cannot be NaN")
	rig.extension = NAN
	expect_error("There is no leg 8")
	check_eq(rig.get_foot_bone(8), -1, "a leg that is not there")
	await walk(2.0, 1.0)
	check_walked()
	expect_error("`min_reach` leaves the foot no room")
	rig.profile.min_reach = 0.9
	await ticks(5)


func test_no_skeleton_and_no_legs_are_reported() -> void:
	expect_error("direct child of a Skeleton3D")
	add_child(SpiderLegRig.new())
	expect_error("No legs were found")
	add_creature("demo/snake.glb")
	await ticks(5)
	check_eq(rig.get_leg_count(), 0, "legs")

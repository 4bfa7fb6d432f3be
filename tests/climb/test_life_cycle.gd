extends "climb_test.gd"

var said := []


func hang(rig := MANNEQUIN) -> StaticBody3D:
	var held := wall(2.2)
	await spawn(rig, Vector3(0, 0, 0.5))
	player.climb.released.connect(func(reason): said.append(reason))
	await grab()
	return held


func test_signals_say_who_and_where():
	var held := wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	var limbs := []
	player.climb.grabbed.connect(func(at, normal, collider): said.append([at, normal, collider]))
	player.climb.state_changed.connect(func(state, previous): said.append([state, previous]))
	player.climb.limb_planted.connect(func(limb, _at, _normal, _collider): limbs.append(limb))
	await grab()
	check_near(said[0][0], Vector3(0, 2.2, 0), 0.02, "where it grabbed")
	check_near(said[0][1], Vector3.BACK, 0.01, "the wall's normal")
	check_eq(said[0][2], held, "what it grabbed")
	check_eq(said[1], [ClimbController.STATE_BRACED, ClimbController.STATE_NONE], "the state")
	await wait(0.3)
	limbs.sort()
	check_eq(limbs, [0, 1, 2, 3], "the limbs planted")


func test_a_body_with_no_skeleton_climbs():
	await hang("")
	await go(Vector2.RIGHT, 8.0, func(): return player.position.x > 2.0)
	check_near(player.position.z, 0.34, 0.02, "the body's distance from the wall")


func test_only_the_facing_node_turns():
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5), 40.0)
	player.climb.facing_node = player.get_child(1)
	await grab()
	check_near(player.rotation_degrees.y, 40.0, 0.01, "the body's yaw")
	check_near(
		player.skeleton.global_basis.z.normalized(), Vector3.FORWARD, 0.01, "the model's front"
	)
	check_bar()


func cases_scaled_skeleton():
	return [0.01, 100.0]


func test_scaled_skeleton(factor):
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	var skeleton := player.skeleton
	var rest := skeleton.get_bone_rest(0).scaled(Vector3.ONE / factor)
	skeleton.set_bone_rest(0, rest)
	skeleton.set_bone_pose(0, rest)
	skeleton.scale *= factor
	bar.watch_humanoid(skeleton, player.climb.is_limb_planted)
	await grab()
	await go(Vector2.RIGHT, 8.0, func(): return player.hands().x > 1.0)
	check_bar()


func test_a_freed_support_is_let_go():
	(await hang()).queue_free()
	await wait(0.7)
	check_eq(said, [ClimbController.RELEASE_HOLD_LOST], "why it let go")
	check(player.is_on_floor(), "it fell")


func test_a_teleport_lets_go():
	await hang()
	player.position = Vector3(10, 0, 10)
	await ticks(3)
	check_eq(said, [ClimbController.RELEASE_TELEPORTED], "why it let go")
	check_near(player.position, Vector3(10, 0, 10), 0.05, "where the body is")


func test_switched_off_and_on():
	await hang()
	player.climb.enabled = false
	await wait(0.8)
	check_eq(said, [ClimbController.RELEASE_REQUESTED], "why it let go")
	check(not player.climb.try_grab(), "it refuses while off")
	check_eq(player.climb.get_last_refusal(), ClimbController.REFUSAL_DISABLED, "the reason")
	player.climb.enabled = true
	await grab()
	check_bar()


func test_a_controller_that_is_freed_says_that_it_let_go():
	await hang()
	player.set_physics_process(false)
	bar = null
	player.climb.free()
	check_eq(said, [ClimbController.RELEASE_REQUESTED], "why it let go")


func test_a_scene_that_is_taken_down_hears_nothing():
	await hang()
	player.free()
	check_eq(said, [], "what it said")


func test_it_holds_on_when_its_nodes_are_chosen_anew():
	await hang()
	player.climb.facing_node = player
	player.climb.peek_jump()
	await ticks(2)
	check(player.climb.is_climbing() and said.is_empty(), "it still hangs")


func test_duplicated_and_reparented():
	await hang()
	var copy: ClimbController = player.climb.duplicate()
	check(not copy.is_climbing(), "a copy starts afresh")
	copy.free()
	var holder := Node3D.new()
	add_child(holder)
	player.reparent(holder)
	await wait(0.8)
	check_eq(said, [ClimbController.RELEASE_REQUESTED], "why it let go")
	await grab()
	var modifiers := player.skeleton.get_children(true).filter(
		func(it): return it is SkeletonModifier3D and it.active
	)
	check_eq(
		modifiers.filter(func(it): return it.is_class("ClimbModifier")).size(), 1, "one modifier"
	)


func cases_called_from_a_signal():
	var cases := []
	for source in ["grabbed", "state_changed", "limb_planted"]:
		for method in ["release", "queue_free"]:
			cases.append({"name": source + " " + method, "source": source, "method": method})
	return cases


func test_called_from_a_signal(case):
	wall(2.2)
	await spawn("", Vector3(0, 0, 0.5))
	var climb := player.climb
	player.set_physics_process(false)
	var handler := func(_a = 0, _b = 0, _c = 0, _d = 0):
		climb.try_grab()
		climb.get_limb_position(0)
		climb.call(case.method)
	climb.connect(case.source, handler, CONNECT_ONE_SHOT)
	climb.try_grab()
	await wait(1.0)
	check(not is_instance_valid(climb) or not climb.is_climbing(), "the climb ended")


func test_a_skeleton_freed_in_mid_climb():
	await hang()
	player.climb.skeleton = player.skeleton
	await ticks(1)
	player.skeleton.free()
	await go(Vector2.RIGHT, 8.0, func(): return player.position.x > 1.0)
	check_eq(player.climb.skeleton, null, "the property")


func test_bad_input_is_reported_once_and_the_last_good_value_stands():
	await hang()
	expect_error("`move_input` is not a number")
	expect_error("`speed` cannot be -1")
	expect_error("`limb` must be one of")
	player.climb.profile = ClimbProfile.new()
	player.climb.profile.speed = -1.0
	player.input = Vector2(NAN, 0)
	for tick in 5:
		player.climb.is_limb_planted(7)
		await ticks(1)
	check_eq(player.climb.profile.speed, 1.0, "the speed")
	check_eq(player.climb.move_input, Vector2.ZERO, "the input")
	check_bar()


func test_a_wrong_bone_is_named_and_the_body_still_climbs():
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	expect_error("Flipper")
	player.climb.bone_overrides = {"LeftHand": "Flipper"}
	await grab()


func test_a_bone_map_decides_the_bones():
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	var map := BoneMap.new()
	map.profile = SkeletonProfileHumanoid.new()
	map.set_skeleton_bone_name("Head", "Neck")
	player.climb.bone_map = map
	var turned := []
	var head := player.skeleton.find_bone("Head")
	player.skeleton.skeleton_updated.connect(
		func(): turned.append(player.skeleton.get_bone_pose(head))
	)
	await grab()
	check(
		turned[-1].is_equal_approx(player.skeleton.get_bone_rest(head)),
		"the old head is left alone"
	)


func test_with_no_body_it_says_where_to_put_it():
	expect_error("Put it under a CharacterBody3D")
	var climb := ClimbController.new()
	add_child(climb)
	await ticks(3)
	check(not climb.try_grab(), "it refuses")

extends "gap_test.gd"
## Jumps, prompts and kicks.


func test_peek_grab_names_the_hold_and_changes_nothing():
	await gap()
	var hold := player.climb.peek_grab()
	check(not player.climb.is_climbing(), "a peek does not grab")
	check_eq(hold.collider, near, "the collider")
	check_eq(hold.baker, baker, "the baker")
	check_near(baker.get_hold_transform(hold.index).origin, hold.transform.origin, 0.5, "the index")
	check_near(hold.transform.basis.z, Vector3.BACK, 0.01, "the way out of the wall")
	player.climb.grabbed.connect(func(at, _normal, _collider): said.append(at))
	await grab()
	check_near(said[0], hold.transform.origin, 0.001, "where the grab went")
	check_eq(player.climb.peek_grab(), {}, "a peek while climbing")
	player.climb.release()
	player.position.z = 5.0
	check_eq(player.climb.peek_grab(), {}, "a peek from far off")


func test_a_jump_lands_where_the_peek_and_the_signal_said():
	await gap()
	await grab()
	player.climb.leapt.connect(func(at, normal, collider): said.append([at, normal, collider]))
	player.climb.move_input = Vector2.RIGHT
	var hold := player.climb.peek_jump()
	check_eq(hold.collider, far, "the collider")
	check(player.climb.jump(), "the jump")
	check_eq(player.climb.get_climb_state(), ClimbController.STATE_LEAPING, "the state")
	await wait(1.6)
	check_eq(said.size(), 1, "the leaps")
	check_near(said[0][0], hold.transform.origin, 0.001, "where the signal said")
	check_near(said[0][1], Vector3.BACK, 0.01, "its normal")
	check_eq(said[0][2], far, "its collider")
	check_near(player.hands(), hold.transform.origin, 0.1, "where it landed")
	check_bar()


func test_a_jump_that_leads_nowhere_says_why():
	await gap()
	check(not player.climb.jump(), "a jump from the ground")
	check_eq(player.climb.get_last_refusal(), ClimbController.REFUSAL_NOT_CLIMBING, "the reason")
	check_eq(player.climb.peek_jump(), {}, "a peek from the ground")
	await grab()
	point(Vector2(0, 1))
	check_eq(player.climb.peek_jump(), {}, "a peek at the sky")
	check(not player.climb.jump(), "a jump at the sky")
	check_eq(player.climb.get_last_refusal(), ClimbController.REFUSAL_NO_HOLD, "the reason")


func test_a_jump_with_no_input_leaves_the_wall_once_the_grab_is_over():
	await gap()
	player.climb.released.connect(func(reason): said.append([reason, player.velocity]))
	player.climb.try_grab()
	check(player.climb.jump() and player.climb.is_climbing(), "the jump waits its turn")
	await wait(0.7)
	check_eq(said[0][0], ClimbController.RELEASE_JUMPED, "the reason")
	check_near(said[0][1], Vector3(0, 4, 3.5), 0.1, "the velocity")


func cases_a_kick_moves_the_hips_its_own_way():
	return [
		{"name": "kick", "call": ["kick", Vector3.LEFT * 2], "way": Vector3.LEFT},
		{"name": "bob", "call": ["kick_spring", ClimbController.SPRING_BOB, 1], "way": Vector3.UP},
		{
			"name": "side",
			"call": ["kick_spring", ClimbController.SPRING_SIDE, 1],
			"way": Vector3.RIGHT
		},
		{
			"name": "impact",
			"call": ["kick_spring", ClimbController.SPRING_IMPACT, 1],
			"way": Vector3.DOWN
		},
	]


func test_a_kick_moves_the_hips_its_own_way(case):
	await gap()
	player.climb.profile = ClimbProfile.new()
	player.climb.profile.idle_motion = 0.0
	var skeleton := player.skeleton
	var hips := skeleton.find_bone("Hips")
	skeleton.skeleton_updated.connect(
		func(): said.append(skeleton.to_global(skeleton.get_bone_global_pose(hips).origin))
	)
	await grab()
	await wait(2.0)
	var rest: Vector3 = said[-1]
	player.climb.callv(case.call[0], case.call.slice(1))
	await wait(0.12)
	check((said[-1] - rest).dot(case.way) > 0.02, "the hips moved by %s" % (said[-1] - rest))
	await wait(3.0)
	check_near(said[-1], rest, 0.005, "the hips afterwards")
	check_bar()


func test_bad_kicks_are_reported_once():
	await gap()
	expect_error("`velocity` is not a number")
	expect_error("`kick_spring` takes one of")
	await grab()
	for tick in 3:
		player.climb.kick(Vector3(NAN, 0, 0))
		player.climb.kick(Vector3.ONE * 3e38)
		player.climb.kick_spring(99, 1.0)
		player.climb.kick_spring(ClimbController.SPRING_BOB, INF)
		await wait(0.2)
	check(player.climb.is_climbing(), "it holds on")
	check_bar()


func test_mantle_heights_that_cross_get_one_message():
	wall(1.0)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	var profile := ClimbProfile.new()
	profile.mantle_min_height = 0.9
	profile.mantle_max_height = 0.4
	player.climb.profile = profile
	expect_error("`mantle_min_height` is above `mantle_max_height`")
	for tick in 3:
		check(not player.climb.try_mantle(), "it is refused")
		await ticks(1)

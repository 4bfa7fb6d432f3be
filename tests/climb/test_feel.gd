extends "climb_test.gd"
## What a player asks for: catching ledges, steering from a camera, and keeping a run's speed.

const CONDITIONS := ["default", "threaded"]


func cases_auto_grab_catches_a_ledge():
	return ["in a jump", "after running off an edge"]


func test_auto_grab_catches_a_ledge(when):
	wall(3.0)
	var runs: bool = when != "in a jump"
	if runs:
		block(Vector3(-2, 0, 2), Vector3(2, 2.5, 6))
	await spawn(MANNEQUIN, Vector3(0, 2.5, 1.6) if runs else Vector3(0, 0.2, 0.5))
	check(not player.climb.auto_grab, "it is off by default")
	player.climb.auto_grab = true
	player.velocity = Vector3(0, 0, -3) if runs else Vector3(0, 4.4, 0)
	await wait(1.5)
	check_near(player.hands().y, 3.0, 0.15, "the hands' height")
	check_bar()
	player.climb.release()
	await wait(1.5)
	check(player.is_on_floor() and not player.climb.is_climbing(), "it does not catch it again")


func test_move_direction_is_in_world_space_and_is_held_round_a_corner():
	ground()
	block(Vector3(-3, 0, -4), Vector3(1, 2.4, 0))
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	await grab()
	player.climb.move_direction = Vector3.RIGHT
	await go(Vector2.LEFT, 8.0, func(): return player.hands().z < -1.5)
	player.climb.move_direction = Vector3.LEFT
	await go(Vector2.ZERO, 4.0, func(): return not player.climb.is_climbing())
	check_near(player.position.y, 2.4, 0.05, "toward the wall is up")
	check_bar()


func cases_a_run_goes_on_over():
	return ["a fence", "a step"]


func test_a_run_goes_on_over(what):
	ground()
	block(
		Vector3(-3, 0, -0.15 if what == "a fence" else -9.0),
		Vector3(3, 1.0 if what == "a fence" else 0.6, 0)
	)
	await spawn(MANNEQUIN, Vector3(0, 0, 1.0))
	await wait(0.2)
	var left := []
	player.climb.released.connect(func(_reason): left.append(player.velocity))
	player.velocity = Vector3(0, 0, -4.5)
	check(player.climb.try_mantle(), "it starts")
	await go(Vector2.ZERO, 0.9, func(): return not player.climb.is_climbing())
	check(left.size() == 1 and left[0].z < -0.8 * 4.5, "it leaves at %s" % [left])
	check_bar()


func cases_the_other_hand_stays_on():
	return ["an aim", "a tentacle"]


func test_the_other_hand_stays_on(taker):
	wall(2.4)
	await spawn(MANNEQUIN, Vector3(-3, 0, 0.5))
	await grab()
	player.input = Vector2.RIGHT
	await wait(0.6)
	var aim := ArmAimRig.new()
	var holder := BoneAttachment3D.new()
	var tentacle := ProceduralTentacle.new()
	holder.bone_name = "RightHand"
	holder.add_child(tentacle)
	player.skeleton.add_child(aim)
	player.skeleton.add_child(holder)
	await ticks(2)
	if taker == "an aim":
		aim.aim_direction = Vector3(1, 0, 0.5)
	else:
		tentacle.max_length = 100.0
		tentacle.shoot(Vector3(0, 1, 1))
	await wait(0.45)
	for _tick in 20:
		await ticks(1)
		check_eq([0, 1].map(player.climb.is_limb_planted), [true, false], "the planted hands")
	var held := player.climb.get_limb_position(0)
	aim.aim_direction = Vector3.ZERO
	tentacle.retract()
	await go(Vector2.RIGHT, 12.0, func(): return player.position.x > held.x + 1.0)


func cases_each_preset_shimmies_leaps_and_mantles():
	return Array(ClimbProfile.new().get_preset_names())


func test_each_preset_shimmies_leaps_and_mantles(preset: String):
	ground()
	block(Vector3(-4, 0, -3), Vector3(0, 2.3, 0))
	block(Vector3(0.7, 0, -3), Vector3(4, 2.3, 0))
	await spawn(MANNEQUIN, Vector3(-1.8, 0.3, 0.5), 0.0, 1.8, "idle-loop")
	player.climb.profile = ClimbProfile.new()
	player.climb.profile.load_preset(preset)
	player.climb.profile.auto_leap = false
	await grab()
	await go(Vector2.RIGHT, 8.0, func(): return player.hands().x > -0.4)
	player.climb.move_input = Vector2.RIGHT
	check(player.climb.jump(), "the leap")
	await go(Vector2.ZERO, 3.0, func(): return player.hands().x > 0.8)
	await wait(0.8)
	await go(Vector2(0, 1), 4.0, func(): return not player.climb.is_climbing())
	check_near(player.position.y, 2.3, 0.05, "it stands on top")
	await wait(0.5)
	check_bar()

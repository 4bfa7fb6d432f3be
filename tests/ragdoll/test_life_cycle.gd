extends "ragdoll_test.gd"

const CONDITIONS := ["default", "threaded+fps144"]


func _init():
	bakes = false


func test_it_rides_its_wall_and_falls_when_that_is_freed():
	var lift := wall(30.0)
	await add_doll()
	start()
	for _tick in 180:
		lift.position.x += 3.0 / 60.0
		await ticks(1)
	check_near(doll.get_center_of_mass().x, 9.0, 0.3, "how far it was carried")
	lift.free()
	await ticks(3)
	check(doll.is_falling(), "it falls")


func cases_it_stops_when_it_cannot_go_on() -> Array:
	return ["teleported", "disabled", "reparented", "model freed"]


func test_it_stops_when_it_cannot_go_on(cause: String):
	wall(30.0)
	await add_doll()
	var stops := []
	var limbs := {}
	doll.stopped.connect(stops.append)
	doll.limb_state_changed.connect(func(limb, state): limbs[limb] = state)
	start()
	check_eq(limbs.values(), range(4).map(doll.get_limb_state), "the limbs' states at the start")
	await wait(1.0)
	match cause:
		"teleported":
			player.position = Vector3(10, 0, 10)
		"disabled":
			doll.enabled = false
		"reparented":
			doll.reparent(self)
		"model freed":
			player.skeleton.free()
	await wait(1.5)
	var was_asked := cause in ["disabled", "reparented"]
	check_eq(stops, [doll.STOP_REQUESTED if was_asked else doll.STOP_INTERRUPTED], "why it stopped")
	check(not doll.is_climbing() and player.is_on_floor(), "it has dropped")
	check_eq(limbs.values(), range(4).map(doll.get_limb_state), "the limbs' states at the end")


func test_a_bad_strategy_gets_one_message_and_the_last_good_one_stands():
	wall(30.0)
	await add_doll()
	start()
	expect_error("would deadlock")
	doll.strategy.left_hand_swings_first = false
	check((await climb_for(4.0)).y > 0.8, "it climbs on")
	doll.stop()
	check(not doll.start(), "it does not start by that strategy")


func test_it_refuses_with_a_reason():
	ground()
	await add_doll()
	check(not doll.start(), "a start in the open")
	check_eq(doll.get_last_refusal(), ClimbController.REFUSAL_NO_WALL, "the refusal")
	expect_error("Put it under a CharacterBody3D")
	doll.reparent(self)
	check(not doll.start(), "a start with no body")


func test_a_strategy_file_that_would_drop_it_is_refused_and_changes_nothing():
	var strategy := ClimbStrategy.new()
	var before := strategy.to_toml()
	var file := FileAccess.open("user://reckless.toml", FileAccess.WRITE)
	file.store_string("right_hand_swings_first = true\nleft_foot_swings_first = true\n")
	file.close()
	expect_error("all four")
	check(strategy.load_toml("user://reckless.toml") != OK, "it is refused")
	check_eq(strategy.to_toml(), before, "the strategy")
	DirAccess.remove_absolute("user://reckless.toml")

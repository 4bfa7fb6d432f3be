extends "climb_test.gd"
## Routes, as an NPC's script uses them.

const BY_THE_WALL := Vector3(0, 0, 0.5)
const TOP := Vector3(-1.5, 4.4, 0.1)

var ends := []


## Adds a sill by the middle of its lip.
func sill(x: float, y: float, width: float) -> StaticBody3D:
	return block(Vector3(x - width / 2.0, y - 0.1, 0), Vector3(x + width / 2.0, y, 0.1))


## Two rungs, a traverse, a leap up and a leap across. Answers the sill between the leaps.
func course(rig := "") -> StaticBody3D:
	wall(12.0)
	sill(0, 2.2, 1.6)
	sill(0, 2.6, 1.6)
	sill(1, 3.0, 3.6)
	var middle := sill(1.0, 4.2, 1.6)
	sill(TOP.x, TOP.y, 1.0)
	if not await spawn(rig, BY_THE_WALL):
		return null
	player.climb.route_finished.connect(func(arrived, refusal): ends.append([arrived, refusal]))
	return middle


func set_out(target: Vector3) -> PackedVector3Array:
	var places := player.climb.find_route(target)
	check(not places.is_empty(), "no route: %d" % player.climb.get_last_refusal())
	check(player.climb.follow_route(), "it sets out")
	return places


## Waits for the end, with input that would lead elsewhere.
func check_end(arrived: bool, refusal := ClimbController.REFUSAL_NONE):
	await go(Vector2.DOWN, 40.0, func(): return not player.climb.is_following_route())
	check_eq(ends, [[arrived, refusal]], "the route's one end")
	ends.clear()


func cases_climbs_from_the_ground_to_the_target() -> Array:
	return every_rig()


func test_climbs_from_the_ground_to_the_target(rig: String):
	if not await course(rig):
		return
	var places := set_out(TOP)
	check(player.climb.is_following_route() and player.climb.is_climbing(), "it has grabbed")
	await check_end(true)
	check_at_most(player.hands().distance_to(places[-1]), 0.15, "from the route's end")
	check_at_most(places[-1].distance_to(TOP), 0.6, "from the target")
	check_bar()


func test_a_target_that_is_cut_off_has_no_route():
	expect_error("`target` is not a number")
	await course()
	check(player.climb.find_route(Vector3(0, 12, 0)).is_empty(), "no places")
	check_eq(player.climb.get_last_refusal(), ClimbController.REFUSAL_NO_ROUTE, "the refusal")
	check(not player.climb.follow_route() and not player.climb.is_climbing(), "nothing to follow")
	check(player.climb.find_route(Vector3(NAN, 0, 0)).is_empty(), "no places")
	check_eq(ends, [], "no signal")


func test_the_hold_filter_binds_the_search_and_the_follower():
	await course()
	var low_only := func(hold):
		return hold.transform.origin.y < 4.0 or hold.transform.origin.y > 4.3
	var near_only := func(hold): return hold.transform.origin.y < 2.8 or hold.transform.origin.y > 4
	player.climb.hold_filter = func(hold): return low_only.call(hold) and near_only.call(hold)
	check(player.climb.find_route(TOP).is_empty(), "no route by forbidden holds")
	var forbidding := player.climb.hold_filter
	player.climb.hold_filter = Callable()
	set_out(TOP)
	player.climb.hold_filter = forbidding
	await check_end(false, ClimbController.REFUSAL_NO_ROUTE)
	check_at_most(player.hands().y, 2.8, "the hands' height")


func test_a_freed_hold_is_gone_round_or_ends_the_route():
	var middle := await course()
	set_out(Vector3(1.0, 4.2, 0.1))
	middle.queue_free()
	await check_end(false, ClimbController.REFUSAL_NO_ROUTE)
	check(player.climb.is_climbing(), "it hangs on")


func test_stopping_gives_the_input_back():
	await course()
	set_out(TOP)
	await wait(0.6)
	player.climb.stop_route()
	player.climb.stop_route()
	await check_end(false)
	await go(Vector2.UP, 6.0, func(): return not player.climb.is_climbing())


func test_switching_off_ends_a_route():
	await course()
	set_out(TOP)
	player.climb.enabled = false
	await check_end(false, ClimbController.REFUSAL_NOT_CLIMBING)


func test_the_signal_may_start_the_next_route():
	await course()
	var back := Vector3(0, 2.2, 0.1)
	player.climb.route_finished.connect(func(_arrived, _why): set_out(back), CONNECT_ONE_SHOT)
	set_out(TOP)
	await go(Vector2.ZERO, 40.0, func(): return ends.size() == 2)
	check_eq(ends, [[true, 0], [true, 0]], "both ends")
	check_at_most(player.hands().distance_to(back), 0.6, "from the second target")

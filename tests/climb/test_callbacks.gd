extends "gap_test.gd"
## The hold filter, and what a game may do from inside it or a signal.

const SIGNALS := ["grabbed", "state_changed", "limb_planted", "leapt", "released"]


func test_the_filter_forbids_grabs_steps_and_leaps():
	await gap()
	var climb := player.climb
	climb.hold_filter = func(hold): return hold.collider != near
	check(not climb.try_grab() and climb.peek_grab().is_empty(), "a forbidden grab")
	check_eq(climb.get_last_refusal(), ClimbController.REFUSAL_NO_HOLD, "the reason")
	climb.hold_filter = func(hold): return hold.collider == near and hold.transform.origin.x > -1.5
	await grab()
	climb.move_input = Vector2.RIGHT
	check(climb.peek_jump().is_empty(), "a forbidden leap")
	point(Vector2.LEFT)
	await wait(5.0)
	check_near(climb.get_limb_position(0).x, -1.5, 0.3, "where the left hand stops")
	climb.hold_filter = Callable()
	await go(Vector2.LEFT, 5.0, func(): return player.hands().x < -2.5)


func cases_a_bad_filter_is_reported_once_and_forbids_nothing():
	return [
		"no argument", "two arguments", "wrong type", "no answer", "no method", "freed", "error"
	]


func test_a_bad_filter_is_reported_once_and_forbids_nothing(fault):
	await gap("")
	var gone := Node.new()
	var filters := {
		"no argument": func(): return false,
		"two arguments": func(_a, _b): return false,
		"wrong type": func(_hold: int): return false,
		"no answer": func(_hold): pass,
		"no method": Callable(self, "missing"),
		"freed": gone.is_ancestor_of,
		"error": func(hold): return hold.missing,
	}
	player.climb.hold_filter = filters[fault]
	gone.free()
	expect_error("`hold_filter` must be")
	if fault == "error":
		expect_error("'missing'")
	await grab()
	await go(Vector2.LEFT, 5.0, func(): return player.hands().x < -1.0)
	player.climb.hold_filter = func(_hold): return false
	player.climb.release()
	check(not player.climb.try_grab(), "a good filter works again")


## All that a game might do to a climber from inside one of its calls.
func deeds() -> Dictionary:
	var climb := player.climb
	return {
		"read": read_everything,
		"try_grab": climb.try_grab,
		"jump": climb.jump,
		"release": climb.release,
		"peek": func(): return [climb.peek_grab(), climb.peek_jump()],
		"kick": climb.kick.bind(Vector3.ONE),
		"kick_spring": climb.kick_spring.bind(climb.SPRING_BOB, 1.0),
		"set": set_every_property,
		"disable": climb.set.bind("enabled", false),
		"teleport": player.translate.bind(Vector3.BACK * 9),
		"bake": baker.bake,
		"reparent": player.reparent.bind(baker),
		"remove": remove_child.bind(player),
		"remove controller": player.remove_child.bind(climb),
		"free skeleton": free_skeleton,
		"free wall": func(): near.free(),
		"queue_free": player.queue_free,
	}


func read_everything() -> Array:
	var climb := player.climb
	var limb := [climb.get_limb_position(0), climb.is_limb_planted(0)]
	var state := [climb.is_climbing(), climb.get_climb_state(), climb.get_last_refusal()]
	return limb + state + [climb.skeleton, climb.get_facing_direction()]


func set_every_property():
	var climb := player.climb
	climb.profile = ClimbProfile.new()
	climb.skeleton = player.skeleton
	climb.facing_node = player
	climb.bone_overrides = {}
	climb.collision_mask = 3
	climb.move_input = Vector2.LEFT
	climb.hold_filter = Callable()


func free_skeleton():
	player.skeleton.free()


## Grabs, leaps and lets go, with `deed` done once by whatever `hook` hands it to.
func climb_through(deed: String, hook: Callable):
	await gap()
	bar = null
	var climb := player.climb
	var pending := [deeds()[deed]]
	var once := func(_a = 0, _b = 0, _c = 0, _d = 0):
		if pending:
			pending.pop_back().call()
		return true
	for step in ["try_grab", "jump", "release"]:
		if is_instance_valid(climb):
			hook.call(step, once)
			climb.move_input = Vector2.RIGHT
			climb.call(step)
		await wait(1.0)
	check(pending.is_empty(), "%s was done" % deed)
	if is_instance_valid(climb):
		check(not climb.is_climbing() or deed == "try_grab", "it can let go after %s" % deed)
		check(player.position.is_finite(), "it is somewhere after %s" % deed)
		climb.free()
		player.free()
	for child in get_children():
		child.free()
	baker = null


func deed_names() -> Array:
	await gap("")
	var names := deeds().keys()
	for child in get_children():
		child.free()
	baker = null
	return names


func cases_anything_from_the_filter():
	return ["try_grab", "jump"]


func test_anything_from_the_filter(during):
	var hook := func(step, once):
		if step == during:
			player.climb.hold_filter = once
	for deed in await deed_names():
		if deed not in ["try_grab", "jump", "release", "peek"]:
			await climb_through(deed, hook)


func test_a_move_from_the_filter_is_refused_with_one_message():
	await gap()
	expect_error("`hold_filter` may not start")
	var climb := player.climb
	climb.hold_filter = func(_hold):
		climb.release()
		climb.step(0.01)
		said.append(climb.try_grab() or climb.jump() or climb.peek_grab() or climb.peek_jump())
		return true
	await grab()
	await go(Vector2.LEFT, 5.0, func(): return player.hands().x < -1.0)
	check(said and true not in said, "every move was refused")
	check_bar()


func cases_anything_from_a_signal():
	return SIGNALS


func test_anything_from_a_signal(source):
	var hook := func(step, once):
		if step == "try_grab":
			player.climb.connect(source, once)
	for deed in await deed_names():
		await climb_through(deed, hook)

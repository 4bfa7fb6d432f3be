extends "moving_test.gd"
## Holds on things that the game moves.

const CONDITIONS := ["default", "threaded"]
const IN_THE_AIR := Vector3(0, 2, 0.45)


func tower() -> Mover:
	return platform(Vector3(-3, 1, -2), Vector3(3, 4, 0))


func test_a_lift_is_traversed_up_and_down():
	var lift := tower()
	await hover(IN_THE_AIR)
	await grab()
	await speed_up(lift, "velocity", Vector3.UP * 3)
	await go(Vector2.RIGHT, 8.0, func(): return player.hands().x > 1.5)
	check(player.position.y > 6.0, "it rose")
	await speed_up(lift, "velocity", Vector3.DOWN * 3)
	await go(Vector2.LEFT, 8.0, func(): return player.hands().x < 0.0)
	check_eq(releases, [], "the releases")
	check_bar()


func test_a_windmill_sail_is_caught_turning_and_ridden_until_it_tips():
	var sail := platform(Vector3(-2, 3.75, -0.2), Vector3(2, 4, 0), Vector3(-2, 4, 0))
	await hover(IN_THE_AIR)
	sail.spin = Vector3.BACK * 0.4
	await ticks(4)
	await grab()
	await check_released(ClimbController.RELEASE_HOLD_TIPPED, 5.0)
	check_near(sail.get_parent().rotation_degrees.z, 60.0, 2.0, "the sail's angle")
	check_near(player.velocity.x, -0.8 * sin(PI / 3), 0.1, "the speed that the sail gave")
	check_bar()


func cases_each_hand_follows_its_own_support():
	return ["then changes over", "until they part"]


func test_each_hand_follows_its_own_support(end):
	block(Vector3(-3, 1, -2), Vector3(-0.05, 4, 0))
	var right := platform(Vector3(0.05, 1, -2), Vector3(3, 4, 0))
	await hover(IN_THE_AIR)
	await grab()
	var hands := [0, 1].map(player.climb.get_limb_position)
	var start: Vector3 = right.get_parent().position
	right.velocity = Vector3(0.1, 0.1, 0)
	await wait(0.5)
	right.velocity = Vector3.ZERO
	await ticks(3)
	var moved: Vector3 = right.get_parent().position - start
	check_near(player.climb.get_limb_position(0), hands[0], 0.002, "the left hand")
	check_near(player.climb.get_limb_position(1), hands[1] + moved, 0.002, "the right hand")
	right.velocity = Vector3(0.25, 0.1, 0)
	if end == "until they part":
		# Forbidden any new hold, neither hand can change over.
		player.climb.hold_filter = func(_hold): return false
		await check_released(ClimbController.RELEASE_OUT_OF_REACH, 8.0)
	else:
		await wait(6.0)
		check_eq(releases, [], "the releases")
	check_bar()


func test_a_moving_support_that_is_freed_is_let_go_at_its_speed():
	var train := tower()
	await hover(IN_THE_AIR)
	await grab()
	await speed_up(train, "velocity", Vector3.RIGHT * 3)
	train.get_parent().queue_free()
	await check_released(ClimbController.RELEASE_HOLD_LOST, 0.2)
	check_near(player.velocity.x, 3.0, 0.05, "the speed")


func cases_crushed():
	return ["on the floor", "from behind", "from the side", "under a ceiling"]


func test_crushed(how):
	ground()
	var mover := tower()
	var velocity := Vector3.DOWN
	match how:
		"from behind":
			mover = platform(Vector3(-3, 1, 1.5), Vector3(3, 3.2, 1.7))
			velocity = Vector3.FORWARD
		"from the side":
			block(Vector3(1.5, 1, 0.05), Vector3(4, 6, 3))
			velocity = Vector3.RIGHT
		"under a ceiling":
			block(Vector3(-3, 5, 0.05), Vector3(3, 6, 3))
			velocity = Vector3.UP
	await hover(IN_THE_AIR)
	await grab()
	mover.velocity = velocity
	await check_released(ClimbController.RELEASE_CRUSHED, 5.0)


func cases_letting_go_inherits_the_velocity_once():
	return [
		{"name": "from the air", "deck": null, "held": Vector3(3, 0, -1)},
		{"name": "from the same train", "deck": Vector3(3, 0, -1), "held": Vector3(3, 0, -1)},
		{"name": "from a train to a wall", "deck": Vector3(2, 0, 0), "held": Vector3.ZERO},
	]


func test_letting_go_inherits_the_velocity_once(case):
	var held := platform(Vector3(-9, 1, -2), Vector3(9, 4, 0))
	var deck := platform(Vector3(-9, 1.5, 0.1), Vector3(9, 1.8, 2)) if case.deck else null
	await hover(Vector3(0, 1.8, 0.5))
	if deck:
		player.gravity = 9.8
		await wait(0.2)
		deck.velocity = case.deck
		held.velocity = case.held
		await wait(0.3)
		check_near(player.get_platform_velocity(), case.deck, 0.01, "the deck carries it")
	await grab()
	check(not player.is_on_floor(), "it has left the floor")
	if deck:
		deck.velocity.y = -40.0
		await wait(0.5)
		deck.velocity.y = 0.0
	await speed_up(held, "velocity", case.held)
	player.gravity = 0.0
	player.climb.release()
	await ticks(1)
	var start := player.position
	await ticks(6)
	check_near(player.velocity, case.held, 0.02, "the velocity")
	check_near((player.position - start) * 10.0, case.held, 0.05, "how fast it really goes")


func test_stepping_off_onto_a_train_stands_still_on_it():
	var train := platform(Vector3(-9, -1, -2), Vector3(9, 0, 3))
	var body: Node3D = train.get_parent()
	var cab := platform(Vector3(-3, 0, -2), Vector3(3, 2.4, 0))
	await hover(Vector3(0, 0, 0.5))
	await grab()
	speed_up(cab, "velocity", Vector3.RIGHT * 5)
	await speed_up(train, "velocity", Vector3.RIGHT * 5)
	var start := body.to_local(player.position)
	await go(Vector2(0, -1), 3.0, func(): return not player.climb.is_climbing())
	check_eq(releases, [ClimbController.RELEASE_STEPPED_OFF], "why it let go")
	check(player.is_on_floor(), "it stands")
	await wait(0.5)
	check_near(body.to_local(player.position).x, start.x, 0.1, "its place on the train")

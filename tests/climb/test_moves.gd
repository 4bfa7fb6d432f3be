extends "climb_test.gd"
## Corners, leaps and swings, on every rig.


func cases_corner() -> Array:
	return every_rig()


func test_corner(rig):
	ground()
	block(Vector3(-2, 0, -3), Vector3(0.7, 2.4, 0))
	if await spawn(rig, Vector3(0, 0.45, 0.45)) and await grab():
		await go(Vector2.RIGHT, 8.0, func(): return player.hands().z < -1.0)
		check_bar()


func cases_leap() -> Array:
	return every_rig()


func test_leap(rig):
	wall(8.0)
	for lip in [Vector3(0, 2.4, 0.1), Vector3(2.2, 2.4, 0.1), Vector3(2.2, 3.6, 0.1)]:
		block(lip - Vector3(0.5, 0.1, 0.1), lip + Vector3(0.5, 0, 0))
	if await spawn(rig, Vector3(0, 0.45, 0.5)) and await grab():
		for way in [Vector2.RIGHT, Vector2.DOWN]:
			player.climb.move_input = way
			check(player.climb.jump(), "the leap toward %s" % way)
			await wait(1.3)
		check(player.hands().distance_to(Vector3(2.2, 3.6, 0.1)) < 0.4, "it is on the last sill")
		check_bar()


func cases_swing() -> Array:
	return every_rig()


func test_swing(rig):
	ground()
	block(Vector3(-0.6, 2.3, -0.2), Vector3(0.5, 2.5, 0))
	block(Vector3(1.5, 2.3, -0.2), Vector3(4, 2.5, 0))
	if await spawn(rig, Vector3(0, 0.45, 0.45)) and await grab():
		player.climb.move_input = Vector2.RIGHT
		check(player.climb.jump(), "the leap")
		await wait(2.5)
		check_eq(player.climb.get_climb_state(), ClimbController.STATE_FREE, "the state")
		check_bar()

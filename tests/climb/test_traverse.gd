extends "climb_test.gd"


func cases_braced():
	return every_rig()


func test_braced(rig):
	wall(2.2)
	if await spawn(rig, Vector3(0, 0, 0.5)):
		await traverse(ClimbController.STATE_BRACED)


func cases_free():
	return every_rig()


func test_free(rig):
	ground()
	block(Vector3(-6, 3.8, -2), Vector3(6, 4, 0))
	if await spawn(rig, Vector3(0, 2.0, 0.5)):
		await traverse(ClimbController.STATE_FREE)


func cases_up_and_down():
	return every_rig()


func test_up_and_down(rig):
	wall(7.0)
	for row in 6:
		var top := 2.0 + 0.45 * row
		block(Vector3(-2, top - 0.1, 0), Vector3(2, top, 0.1))
	if await spawn(rig, Vector3(0, 0, 0.5)) and await grab():
		await go(Vector2(0, 1), 12.0, func(): return player.hands().y > 4.1)
		await wait(1.0)
		await go(Vector2(0, -1), 12.0, func(): return player.hands().y < 2.5)
		check_bar()


func traverse(state):
	await grab()
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 3.0)
	await wait(1.0)
	check_eq(player.climb.get_climb_state(), state, "the state")
	check(bar.get_figures().contacts > 10, "limbs were planted all the way")
	player.climb.release()
	await wait(0.6)
	check_bar()

extends "climb_test.gd"


func cases_crypt():
	return every_rig()


func test_crypt(rig):
	if add_level("crypt") and await spawn(rig, Vector3(3.6, 3.2, 2.0), 90.0) and await grab():
		await go(Vector2.RIGHT, 12.0, func(): return player.hands().z < -1.0)
		check_bar()


func cases_broken_wall():
	return every_rig()


func test_broken_wall(rig):
	if add_level("dungeon_wall_broken") and await spawn(rig, Vector3(-1.6, 2.1, 1.0)):
		await grab()
		await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 1.4)
		check_bar()

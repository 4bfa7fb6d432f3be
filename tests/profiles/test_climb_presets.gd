extends "../climb/climb_test.gd"
## The climbers' presets meet the motion bar.


func cases_preset() -> Array:
	return Array(ClimbProfile.new().get_preset_names())


func test_preset(preset: String) -> void:
	wall(3.1)
	block(Vector3(-0.5, 2.1, 0), Vector3(2, 2.2, 0.1))
	block(Vector3(2.7, 2.1, 0), Vector3(5, 2.2, 0.1))
	await spawn(MANNEQUIN, Vector3(0, 0.3, 0.5))
	var climb := player.climb
	climb.profile = ClimbProfile.new()
	check_eq(climb.profile.load_preset(preset), OK, "the load")
	await grab()
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 1.6)
	await wait(1.0)
	climb.move_input = Vector2.RIGHT
	check(climb.jump(), "the leap")
	await wait(2.0)
	check(player.hands().x > 2.7, "it is over the gap")
	check_bar()

extends "legs_test.gd"
## Ticks, drawn frames and moving supports.

const CONDITIONS := ["default", "threaded+fps144"]


func cases_spinning_platform() -> Array:
	return [
		{name = "60 ticks", ticks = 60, interpolated = false},
		{name = "120 ticks", ticks = 120, interpolated = false},
		{name = "30 ticks, interpolated", ticks = 30, interpolated = true},
		{name = "10 ticks, interpolated", ticks = 10, interpolated = true},
	]


func test_spinning_platform(case: Dictionary) -> void:
	Engine.physics_ticks_per_second = case.ticks
	get_tree().physics_interpolation = case.interpolated
	var deck := add_box(Vector3(0, -0.5, 0), Vector3(14, 1, 14))
	add_creature(OUR_SPIDER, 2.0)
	await watch()
	var ride := func(delta: float, speed: float):
		var aboard := deck.transform.affine_inverse() * carrier.transform
		deck.position.x += 5.0 * delta
		deck.rotate_y(delta)
		carrier.transform = deck.transform * aboard.translated_local(Vector3.BACK * speed * delta)
	await carry(1.0, ride.bind(0.0))
	check_eq(steps, 0, "steps while riding")
	await carry(3.0, ride.bind(1.2))
	check_walked()

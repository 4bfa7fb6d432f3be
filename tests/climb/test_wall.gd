extends "climb_test.gd"
## Bare walls and wall runs, with no bake.


func _init():
	bakes = false


func take_wall(rig: String, feet := Vector3(0, 0, 0.4)) -> bool:
	if not await spawn(rig, feet):
		return false
	player.climb.wall_climb_enabled = true
	return await grab()


func cases_to_the_top() -> Array:
	return every_rig() + [""]


func test_to_the_top(rig):
	wall(4.0)
	if await take_wall(rig):
		check_eq(player.climb.get_climb_state(), ClimbController.STATE_WALL, "the state")
		await go(Vector2.DOWN, 16.0, func(): return not player.climb.is_climbing())
		await wait(0.6)
		check_near(player.position.y, 4.0, 0.03, "it stands on top")
		if rig:
			check_bar()


func cases_round_a_corner_and_down() -> Array:
	return every_rig()


func test_round_a_corner_and_down(rig):
	ground()
	block(Vector3(-3, 0, -3), Vector3(1, 8, 0))
	if await take_wall(rig):
		await go(Vector2(0.9, 0.4), 25.0, func(): return player.position.z < -1.0)
		check(player.basis.z.x > 0.97, "it faces the next wall")
		await go(Vector2.UP, 16.0, func(): return not player.climb.is_climbing())
		await wait(0.6)
		check(player.is_on_floor(), "it stands on the ground")
		check_bar()


func test_it_is_off_by_default_and_limited_by_layer_and_group():
	var cliff := wall(6.0)
	await spawn("", Vector3(0, 0, 0.4))
	var climb := player.climb
	check(not climb.try_grab(), "off by default")
	climb.wall_climb_enabled = true
	climb.wall_climb_layers = 4
	check(not climb.try_grab(), "not on the layer")
	check_eq(climb.get_last_refusal(), ClimbController.REFUSAL_NO_WALL, "the reason")
	cliff.collision_layer = 5
	climb.wall_climb_group = &"ivy"
	check(not climb.try_grab(), "not in the group")
	cliff.add_to_group(&"ivy")
	await grab()
	climb.wall_climb_enabled = false
	await ticks(2)
	check(not climb.is_climbing(), "switching it off lets go")


func test_pushing_into_the_wall_starts_a_climb():
	wall(6.0)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.35))
	player.climb.wall_climb_enabled = true
	player.climb.profile = ClimbProfile.new()
	player.climb.profile.wall_push_to_climb = true
	await go(Vector2.DOWN, 4.0, func(): return player.position.y > 1.0)
	check_bar()


func test_a_moving_wall_carries_the_climb():
	var cliff := wall(6.0)
	await take_wall(MANNEQUIN)
	var tween := cliff.create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
	tween.tween_property(cliff, "position", Vector3(3, 0, -4), 4.0).as_relative()
	await go(Vector2.DOWN, 4.0, func(): return player.position.y > 2.0)
	check_near(player.position.x, cliff.position.x, 0.1, "it rode along")
	check_bar()


func cases_run() -> Array:
	return every_rig()


func test_run(rig):
	wall(2.45)
	if await spawn(rig, Vector3(0, 0, 0.9)):
		check(player.climb.try_wall_run(), "it runs")
		check_eq(player.climb.get_climb_state(), ClimbController.STATE_WALL_RUNNING, "the state")
		await go(Vector2.ZERO, 4.0, func(): return not player.climb.is_climbing())
		check_near(player.position.y, 2.45, 0.03, "it stands on top")
		check_bar()


func cases_real_rock() -> Array:
	return [{name = "rock_smooth", scale = 1.75}, {name = "mountain", scale = 6.0}]


## It walks and climbs by turns, since a mountain has terraces.
func test_real_rock(case):
	if not add_level(case.name, case.scale):
		return
	if not await spawn(MANNEQUIN, Vector3(0, 0, 9), 0.0, 1.8, "idle-loop"):
		return
	var climb := player.climb
	climb.wall_climb_enabled = true
	var query := PhysicsRayQueryParameters3D.create(Vector3.UP * 30, Vector3.ZERO)
	var peak: Vector3 = player.get_world_3d().direct_space_state.intersect_ray(query).position
	player.input = Vector2.DOWN
	for tick in 3600:
		await ticks(1)
		if climb.is_climbing():
			continue
		var way := (peak - player.position) * Vector3(1, 0, 1)
		if way.length() < 0.5:
			break
		player.rotation.y = rotate_toward(player.rotation.y, atan2(-way.x, -way.z), 0.1)
		if not (player.is_on_wall() and (climb.try_grab() or climb.try_mantle())):
			player.velocity = way.normalized() * 2.0 + Vector3.UP * player.velocity.y
	check_near(player.position.y, peak.y, 0.5, "it stands on top")
	check_bar()

extends "walker_test.gd"
## The 3D walker among a game's other nodes, and under bad settings.

const CONDITIONS := ["default", "threaded+fps144"]


func cases_is_seen_by_areas_and_rays() -> Array:
	return ["CharacterBody3D", "AnimatableBody3D"]


func test_is_seen_by_areas_and_rays(kind: String) -> void:
	add_floor()
	var area := Area3D.new()
	add_shape(area, box(Vector3.ONE * 0.5), Vector3(0, 0.5, -1))
	add_child(area)
	await add_walker(Vector3.ZERO, ClassDB.instantiate(kind))
	walker.move_input = Vector2(0, 1)
	await ticks(33)
	check_near(body.position, Vector3(0, RADIUS, -1), 0.06, "its place")
	check(area.overlaps_body(body), "the area sees it")
	var ray := PhysicsRayQueryParameters3D.create(Vector3(0, 2, -1), Vector3(0, 0, -1))
	check_eq(get_world_3d().direct_space_state.intersect_ray(ray).collider, body, "a bullet's hit")


func test_jumps_and_sticks_to_the_ceiling() -> void:
	add_floor()
	var ceiling := add_box(Vector3.UP * 2.5, Vector3(9, 1, 9))
	await add_walker(Vector3.ZERO)
	walker.detach(Vector3.UP * 9.0)
	check(not walker.is_attached() and detach_count == 1, "in the air at once")
	var landing: Array = await walker.attached
	check_near(landing[0], Vector3.UP * 2.0, 0.01, "where")
	check_near(landing[1], Vector3.DOWN, 0.01, "the normal")
	check_eq(landing[2], ceiling, "on what")
	ceiling.queue_free()
	await ticks(60)
	check_near(body.position, Vector3.UP * RADIUS, 0.01, "fallen from a freed support")


func test_keeps_upright_in_a_plane() -> void:
	add_floor()
	add_box(Vector3(2, 3, 0), Vector3(2, 6, 4)).rotate_y(0.3)
	walker.keep_upright = true
	walker.plane_normal = Vector3.BACK
	await add_walker(Vector3.ZERO)
	walker.move_direction = Vector3.RIGHT
	await ticks(60)
	check_near(body.quaternion, Quaternion.IDENTITY, 0.002, "upright")
	check_near(body.position.z, 0.0, 0.001, "in its plane")
	check_near(walker.get_blend_position(), Vector2(0, 1), 0.02, "climbing")


func test_follows_what_the_game_does_to_its_body() -> void:
	var ground := add_floor()
	await add_walker(Vector3.ZERO)
	body.position = Vector3(5, 0.3, 5)
	await ticks(30)
	check_near(body.position, Vector3(5, RADIUS, 5), 0.002, "teleported")
	body.reparent(ground)
	await ticks(2)
	body.rotate_y(PI / 2.0)
	walker.move_input = Vector2(0, 1)
	await ticks(33)
	check_near(body.global_position, Vector3(4, RADIUS, 5), 0.05, "reparented and turned")
	check_eq(detach_count, 0, "times detached")
	walker.enabled = false
	var left_at := body.position
	await ticks(5)
	check(body.position == left_at and detach_count == 1, "left alone while off")
	walker.enabled = true
	walker.speed = 3.0
	await ticks(2)
	check(walker.is_attached(), "attached again")
	var twin: SurfaceWalker3D = walker.duplicate()
	check_eq(twin.speed, 3.0, "a duplicate's speed")
	twin.free()


func cases_keeps_its_speed() -> Array:
	return [10, 30, 120]


func test_keeps_its_speed(tick_rate: int) -> void:
	Engine.physics_ticks_per_second = tick_rate
	get_tree().physics_interpolation = true
	add_box(Vector3(5000, -1, 0), Vector3(2, 2, 2))
	await add_walker(Vector3(5000, RADIUS, 0))
	walker.ramp_time = 0.0
	walker.speed = 4.0 + PI * RADIUS
	walker.move_input = Vector2(0, 1)
	await ticks(tick_rate)
	check_near(body.position, Vector3(5000, -2.0 - RADIUS, 0), 0.1, "half a lap, 5 km out")
	Engine.time_scale = 0.0
	await frames(3)
	var stopped_at := body.position
	await frames(5)
	check_near(body.position, stopped_at, 0.003, "while time stands still")


func test_bears_calls_from_its_own_signals() -> void:
	add_floor()
	walker.attached.connect(walker.detach.bind(Vector3.UP).unbind(3))
	await add_walker(Vector3.ZERO)
	check_eq(detach_count, 1, "jumps from `attached`")
	walker.detached.connect(body.queue_free)
	await ticks(40)
	check(not is_instance_valid(body), "freed from `detached`")


func test_says_what_it_cannot_move() -> void:
	expect_error("rigid body")
	expect_error("nothing to move")
	var holder := Node.new()
	holder.add_child(SurfaceWalker3D.new())
	add_child(holder)
	await add_walker(Vector3.ZERO, RigidBody3D.new())

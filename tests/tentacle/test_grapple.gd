extends "tentacle_test.gd"
## Shots at walls, enemies, crates and nothing.

const CONDITIONS := ["default", "threaded+fps144"]


func cases_a_wall_pulls_the_owner() -> Array:
	return [
		{"name": "level", "rise": 0.0, "rate": 60},
		{"name": "up, at 30 ticks", "rise": 0.7, "rate": 30},
		{"name": "along the floor, at 120 ticks", "rise": -0.05, "rate": 120},
	]


func test_a_wall_pulls_the_owner(case: Dictionary) -> void:
	Engine.physics_ticks_per_second = case.rate
	var wall := add_wall(6.0)
	await spawn()
	var spot := tentacle.global_position + Vector3(1, case.rise, 0) * 6.0
	check(tentacle.shoot(Vector3(1, case.rise, 0)), "it shoots")
	check(not tentacle.shoot(Vector3.UP), "it refuses a second shot")
	await until("attached")
	check_near(arguments.attached[0], spot, 0.01, "where it caught")
	check_near(arguments.attached[1], Vector3.LEFT, 0.01, "the normal")
	check_eq(arguments.attached.slice(2), [wall, false], "what it caught")
	check(tentacle.is_pulling_owner() and tentacle.get_target() == wall, "it pulls the owner")
	await until("released")
	check_at_most(tentacle.global_position.distance_to(spot), 0.61, "the way left")
	check(body.velocity.x > 3.0, "the owner keeps some speed")
	await until("retracted")
	check_released(ProceduralTentacle.RELEASE_ARRIVED, wall)


func test_an_obstacle_stops_the_owner() -> void:
	var wall := add_wall(6.0)
	add_box(Vector3(3, 0.5, 0), Vector3(0.02, 1, 8))
	await spawn()
	tentacle.grapple.pull_speed = 100.0
	tentacle.shoot(Vector3.RIGHT)
	await until("retracted")
	check_near(body.position.x, 2.69, 0.03, "where the owner stopped")
	check_released(ProceduralTentacle.RELEASE_BLOCKED, wall)


func cases_which_body_moves() -> Array:
	return [
		{"name": "an enemy", "mass": 0.0, "group": "enemies", "comes": true},
		{"name": "a light crate", "mass": 5.0, "group": "crates", "comes": true},
		{"name": "a heavy crate", "mass": 500.0, "group": "crates", "comes": false},
		{"name": "heavy prey", "mass": 500.0, "group": "tentacle_prey", "comes": true},
		{"name": "a boss", "mass": 0.0, "group": "tentacle_anchor", "comes": false},
	]


func test_which_body_moves(case: Dictionary) -> void:
	var at := Vector3(6, 0, 0)
	var target: PhysicsBody3D = add_crate(at, case.mass) if case.mass else add_character(at)
	target.add_to_group(case.group)
	await spawn()
	tentacle.shoot(Vector3.RIGHT)
	await until("retracted")
	check_eq(arguments.attached[3], case.comes, "whether it pulls the target")
	check_near(body.position.x if case.comes else target.position.x - 6.0, 0.0, 0.1, "one stays")
	check_near(target.position.x - body.position.x, 0.8, 0.3, "the other comes")
	check_released(ProceduralTentacle.RELEASE_ARRIVED, target)


func test_an_obstacle_stops_an_enemy() -> void:
	var enemy := add_character(Vector3(6, 0, 0))
	add_box(Vector3(3, 0.5, 0), Vector3(0.02, 1, 8))
	await spawn()
	tentacle.shoot(Vector3.RIGHT)
	await until("retracted")
	check_near(enemy.position.x, 3.31, 0.03, "where the enemy stopped")
	check_released(ProceduralTentacle.RELEASE_BLOCKED, enemy)


func test_a_rigid_owner_is_pulled() -> void:
	var wall := add_wall(6.0)
	await spawn()
	var crate := add_crate(Vector3(0, 0, 2), 80.0)
	tentacle.reparent(crate, false)
	tentacle.position.y = 0.0
	tentacle.shoot(Vector3.RIGHT)
	await until("retracted")
	check_near(crate.position.x, 5.5, 0.2, "where the crate got to")
	check_released(ProceduralTentacle.RELEASE_ARRIVED, wall)


func test_a_miss_comes_back() -> void:
	add_wall(5.05)
	await spawn()
	tentacle.max_length = 5.0
	tentacle.shoot(Vector3.RIGHT)
	await until("missed")
	check_near(tentacle.get_tip_position().x, 5.0, 0.01, "how far it flew")
	await until("retracted")
	check_eq(heard, ["missed", "retracted"], "the signals")
	check_eq(tentacle.get_tip_position(), tentacle.global_position, "the tip at rest")
	await ticks(15)
	check(not tentacle.get_mesh_instance().visible, "it is gone")


func test_a_hand_inside_a_wall_does_not_shoot_through_it() -> void:
	var wall := add_box(Vector3(0.45, 2, 0), Vector3(0.1, 4, 4))
	await spawn()
	tentacle.position.x = 0.7
	tentacle.shoot(Vector3.RIGHT)
	await until("retracted")
	check_eq(arguments.attached[2], wall, "what it caught")


func test_a_hand_inside_a_ceiling_does_not_shoot_through_it() -> void:
	var ceiling := add_box(Vector3(0, 2.1, 0), Vector3(4, 0.2, 4))
	await spawn()
	tentacle.position = Vector3(0.2, 2.05, 0)
	tentacle.shoot(Vector3.UP)
	await until("attached")
	check_eq(arguments.attached[2], ceiling, "what it caught")


func test_the_tip_stays_put_while_both_ends_move() -> void:
	var wall := add_wall(4.0)
	await spawn()
	tentacle.position.z = 0.5
	tentacle.grapple.pull_speed = 0.0
	tentacle.shoot(Vector3.RIGHT)
	await until("attached")
	var spot := wall.to_local(tentacle.get_tip_position())
	await ticks(1)
	var drift := 0.0
	for _tick in 60:
		drift = maxf(drift, wall.to_local(drawn_tip()).distance_to(spot))
		drift = maxf(drift, wall.to_local(tentacle.get_tip_position()).distance_to(spot))
		body.position.z += 0.08
		body.rotate_y(0.3)
		wall.position.y += 0.08
		wall.rotate_x(0.02)
		await ticks(1)
	check_at_most(drift, 0.001, "the tip's drift")


func test_a_freed_target_lets_go() -> void:
	var enemy := add_character(Vector3(6, 0, 0))
	await spawn()
	tentacle.shoot(Vector3.RIGHT)
	await until("attached")
	await ticks(5)
	enemy.free()
	await until("retracted")
	check_released(ProceduralTentacle.RELEASE_TARGET_GONE, null)


func test_it_hangs_on_until_it_is_retracted() -> void:
	var roof := add_box(Vector3(0, 6.5, 0), Vector3(8, 1, 8))
	await spawn()
	tentacle.grapple.auto_release = false
	tentacle.grapple.stop_distance = 2.0
	tentacle.shoot(Vector3.UP)
	await ticks(120)
	check_near(tentacle.global_position.y, 4.0, 0.06, "where it hangs")
	tentacle.retract()
	await until("retracted")
	check_released(ProceduralTentacle.RELEASE_ASKED, roof)

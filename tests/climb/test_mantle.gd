extends "climb_test.gd"
## Mantles, vaults and lowering.

var told := []


func mantle(top: float, what := "") -> bool:
	var climb := player.climb
	if not check(climb.try_mantle(), "%s was refused: %d" % [what, climb.get_last_refusal()]):
		return false
	await go(Vector2.ZERO, 4.0, func(): return not climb.is_climbing())
	await wait(0.6)
	check(player.is_on_floor(), "%s ends on its feet" % what)
	return check_near(player.position.y, top, 0.03, "%s ends on top" % what)


func cases_from_the_ground() -> Array:
	var cases := []
	for rig in every_rig():
		for top in [0.6, 1.1, 2.1]:
			cases.append({name = "%s %s" % [rig, top], rig = rig, top = top})
	return cases


func test_from_the_ground(case):
	wall(case.top)
	if await spawn(case.rig, Vector3(0, 0, 0.6)):
		player.climb.mantle_started.connect(func(kind, _h, _p, _n, _c): told.append(kind))
		player.climb.mantle_finished.connect(told.append)
		await mantle(case.top)
		var kind = ClimbController.MANTLE_HIGH if case.top > 1.25 else ClimbController.MANTLE_LOW
		check_eq(told, [kind, true], "the signals")
		check_bar()


func cases_vault() -> Array:
	return every_rig()


func test_vault(rig):
	ground()
	block(Vector3(-1, 0, -0.1), Vector3(1, 0.95, 0))
	if await spawn(rig, Vector3(0, 0, 0.7)):
		await mantle(0.0)
		check(player.position.z < -0.4, "it is over")
		check_bar()


func cases_lower_and_come_back() -> Array:
	return every_rig()


func test_lower_and_come_back(rig):
	wall(4.0)
	if await spawn(rig, Vector3(0, 4, -0.6), 180.0):
		var climb := player.climb
		check(climb.try_lower(), "it lowers")
		await go(Vector2.ZERO, 4.0, func(): return climb.get_climb_state() == climb.STATE_BRACED)
		await wait(0.5)
		await go(Vector2.DOWN, 4.0, func(): return not climb.is_climbing())
		check_near(player.position.y, 4.0, 0.03, "it is back on top")
		check_bar()


func cases_every_height() -> Array:
	var cases := []
	for shape in ["capsule", "cylinder", "box"]:
		for speed in [0.0, 5.0]:
			cases.append({name = "%s %s" % [shape, speed], shape = shape, speed = speed})
	return cases


## The capsule wears the mannequin, and the others have no skeleton.
func test_every_height(case):
	ground()
	bakes = false
	for step in range(5, 23):
		var top := step / 10.0
		var mover := AnimatableBody3D.new()
		var collider := CollisionShape3D.new()
		collider.shape = BoxShape3D.new()
		collider.shape.size = Vector3(6, top, 2)
		mover.add_child(collider)
		mover.position = Vector3(-1, top / 2.0, -1)
		add_child(mover)
		await spawn(MANNEQUIN if case.shape == "capsule" else "", Vector3(0, 0, 0.7))
		_reshape(case.shape)
		await ticks(2)
		var tween := mover.create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
		tween.tween_property(mover, "position:x", 10.0 * case.speed, 10.0).as_relative()
		await ticks(3)
		var along := player.position.x - mover.position.x
		await mantle(top, "%s m" % top)
		check_near(player.position.x - mover.position.x, along, 0.3, "%s m rides along" % top)
		if bar:
			check(check_motion(bar), "the motion bar at %s m" % top)
		player.queue_free()
		mover.queue_free()
		await ticks(2)


func _reshape(shape: String):
	var collider: CollisionShape3D = player.get_child(0)
	if shape == "cylinder":
		collider.shape = CylinderShape3D.new()
		collider.shape.radius = 0.3
		collider.shape.height = 1.8
	elif shape == "box":
		collider.shape = BoxShape3D.new()
		collider.shape.size = Vector3(0.6, 1.8, 0.5)


func test_a_closed_room_is_never_left_through_its_roof():
	wall(2.0)
	block(Vector3(-6, 2, -2), Vector3(6, 2.1, 4))
	await spawn("", Vector3(0, 0, 0.5))
	check(not player.climb.try_mantle(), "it is refused")
	check_eq(player.climb.get_last_refusal(), ClimbController.REFUSAL_CEILING, "the reason")


func test_a_tall_wall_of_stacked_blocks_has_no_ledge():
	wall(1.5)
	block(Vector3(-6, 1.5, -2), Vector3(6, 6, 0))
	await spawn("", Vector3(0, 0, 0.31))
	check(not player.climb.try_mantle(), "it is refused")
	check_eq(player.climb.get_last_refusal(), ClimbController.REFUSAL_TOO_HIGH, "the reason")


func test_a_loose_crate_is_not_launched():
	ground()
	var crate := RigidBody3D.new()
	var collider := CollisionShape3D.new()
	collider.shape = BoxShape3D.new()
	crate.add_child(collider)
	crate.mass = 10.0
	crate.position = Vector3(0, 0.5, -0.5)
	add_child(crate)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.6))
	await mantle(1.0)
	check_at_most(crate.position.distance_to(Vector3(0, 0.5, -0.5)), 0.1, "how far the crate went")

extends "climb_test.gd"
## Engine settings, supports and rigs that similar systems are known to fail under.

const CONDITIONS := ["default", "threaded", "fps144", "fps30"]


class Carrier:
	extends Node
	var body: Node3D
	var velocity := Vector3.ZERO
	var spin := 0.0

	func _physics_process(delta):
		var turned := body.global_transform.rotated_local(Vector3.UP, spin * delta)
		body.global_transform = turned.translated(velocity * delta)


func cases_timing():
	return [
		{"name": "10 ticks", "ticks": 10, "scale": 1.0},
		{"name": "30 ticks", "ticks": 30, "scale": 1.0},
		{"name": "120 ticks", "ticks": 120, "scale": 1.0},
		{"name": "4 times as fast", "ticks": 60, "scale": 4.0},
	]


func test_timing(case):
	Engine.physics_ticks_per_second = case.ticks
	Engine.time_scale = case.scale
	get_tree().physics_interpolation = true
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	await grab()
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 2.0)
	check_bar()


func test_pause_and_stopped_time_change_nothing():
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	await grab()
	player.input = Vector2.RIGHT
	await wait(0.2)
	get_tree().paused = true
	var hands := player.hands()
	await frames(20)
	check_eq(player.hands(), hands, "the hands while paused")
	Engine.time_scale = 0.0
	await frames(2)
	get_tree().paused = false
	await frames(20)
	check_eq(player.hands(), hands, "the hands while time stands still")
	Engine.time_scale = 1.0
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 1.0)
	check_bar()


func cases_moving_support():
	var cases := []
	for kind in ["static", "animatable", "synced"]:
		for priority in [-1, 1]:
			var label := "%s %s" % [kind, "before" if priority < 0 else "after"]
			cases.append({"name": label, "kind": kind, "priority": priority})
	return cases


func test_moving_support(case):
	get_tree().physics_interpolation = true
	var tower := block(Vector3(-4, -3, -2), Vector3(4, 2.2, 0))
	if case.kind != "static":
		var moving := AnimatableBody3D.new()
		moving.sync_to_physics = case.kind == "synced"
		moving.position = tower.position
		tower.replace_by(moving)
		tower.free()
		tower = moving
	await spawn(MANNEQUIN, Vector3(0, 0.2, 0.5))
	await grab()
	var carrier := Carrier.new()
	carrier.body = tower
	carrier.process_physics_priority = case.priority
	add_child(carrier)
	var speed_up := create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS).set_parallel()
	speed_up.tween_property(carrier, "velocity", Vector3(2, 2, 4.1), 1.0)
	speed_up.tween_property(carrier, "spin", 0.8, 1.0)
	await wait(1.2)
	await go(Vector2.RIGHT, 12.0, func(): return tower.to_local(player.hands()).x > 2.0)
	check_eq(player.climb.get_climb_state(), ClimbController.STATE_BRACED, "the state")
	check_bar()


func test_five_kilometres_out():
	var far := Vector3(3500, 0, 3500)
	block(far + Vector3(-6, -3, -2), far + Vector3(6, 2.2, 0))
	await spawn(MANNEQUIN, far + Vector3(0, 0.2, 0.5))
	await grab()
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > far.x + 2.0)
	# Floats are a quarter of a millimetre apart here, which is 0.1% of a forearm.
	check_bar(["drift", "gap", "tilt", "depth", "limb_depth", "turn", "wrong_bend"])
	check_at_most(bar.get_figures().stretch, 0.2, "stretch")


func cases_height():
	return [0.6, 3.0]


func test_height(height):
	wall(1.25 * height)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.28 * height), 20.0, height)
	await grab()
	await wait(0.3)
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > height)
	check_bar()


func cases_over_a_clip():
	return ["idle-loop", "run-loop", "fall-loop"]


func test_over_a_clip(clip):
	wall(2.3)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.7), 0.0, 1.8, clip)
	await grab()
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 1.0)
	player.climb.release()
	# The clip's own arms reach forward, so make room for them.
	player.velocity.z = 0.8
	await wait(0.6)
	check_bar()


func test_the_same_input_gives_the_same_climb_at_any_frame_rate():
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	var drawn: Array = await _trace()
	player.queue_free()
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	# Hidden and never posed, as at no frames a second.
	player.skeleton.process_mode = Node.PROCESS_MODE_DISABLED
	check(drawn == await _trace(), "the climb does not depend on being drawn")
	check(drawn[-1] != drawn[0], "it went somewhere")


func _trace() -> Array:
	var trace := []
	player.climb.try_grab()
	for tick in 150:
		player.input = Vector2.RIGHT if tick < 100 else Vector2.LEFT
		await ticks(1)
		trace.append([player.global_transform, player.hands()])
	return trace

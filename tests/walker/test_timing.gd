extends "walker_test.gd"
## Both walkers depend on the ticks alone: not on the frame rate, the thread or a pause.

const CONDITIONS := ["default", "fps30", "threaded+fps144"]

var flat_body: CharacterBody2D
var flat_walker: SurfaceWalker2D
var deck: Node3D
var flat_deck: Node2D


## Every launch compares its run with one that has no drawn frames at all, so all rates agree.
func test_drawn_frames_change_nothing() -> void:
	var undrawn := await _record(0.0, _tick_by_hand)
	walker = SurfaceWalker3D.new()
	_check_same(await _record(0.0, _tick), undrawn)


func test_a_pause_changes_nothing_on_a_turning_support() -> void:
	var straight := await _record(0.005, _tick)
	walker = SurfaceWalker3D.new()
	_check_same(await _record(0.005, _tick_with_pauses), straight)


func cases_keeps_to_the_time_scale() -> Array:
	return [0.0, 0.25, 4.0]


func test_keeps_to_the_time_scale(time_scale: float) -> void:
	await _add_both()
	Engine.time_scale = time_scale
	await frames(2)
	await ticks(1)
	walker.ramp_time = 0.0
	flat_walker.ramp_time = 0.0
	# Half a lap in each second of the game's time.
	walker.speed = 4.0 + PI * RADIUS
	flat_walker.speed = 160.0 + PI * 8.0
	walker.move_input = Vector2(0, 1)
	flat_walker.move_input = 1.0
	await ticks(roundi(60.0 / time_scale) if time_scale else 30)
	var side := -1.0 if time_scale else 1.0
	check_near(body.position, Vector3(0, 1.25, 0) * side, 0.03, "the 3D body")
	check_near(flat_body.position, Vector2(0, -48) * side, 1.0, "the 2D body")
	check(walker.is_attached() and flat_walker.is_attached(), "both attached")


func test_hangs_in_the_air_while_time_stands_still() -> void:
	await _add_both()
	walker.detach(Vector3.UP * 3.0)
	flat_walker.detach(Vector2.UP * 300.0)
	await ticks(10)
	Engine.time_scale = 0.0
	await frames(2)
	await ticks(1)
	var before := _state()
	await ticks(20)
	check_eq(_state(), before, "the state")
	Engine.time_scale = 1.0
	await ticks(60)
	check(walker.is_attached() and flat_walker.is_attached(), "both landed")


func test_a_script_on_the_node_may_have_its_own_tick() -> void:
	await _add_both()
	for node: Node in [walker, flat_walker]:
		var script := GDScript.new()
		script.source_code = "extends %s\n" % node.get_class()
		script.source_code += "func _physics_process(_delta: float) -> void:\n"
		script.source_code += "\tmove_direction.x = 1.0\n"
		script.reload()
		node.set_script(script)
	await ticks(20)
	check(body.position.x > 0.3 and flat_body.position.x > 20.0, "both have walked")


func _tick(_index: int) -> void:
	await ticks(1)


func _tick_by_hand(_index: int) -> void:
	walker.notification(NOTIFICATION_PHYSICS_PROCESS)
	flat_walker.notification(NOTIFICATION_PHYSICS_PROCESS)


## One pause is in the air, and one on the support.
func _tick_with_pauses(index: int) -> void:
	await ticks(1)
	if index in [15, 100]:
		get_tree().paused = true
		await ticks(7)
		get_tree().paused = false


## The state after each tick of a run with seeded input and a jump.
func _record(spin: float, advance: Callable) -> Array:
	await _add_both()
	var random := RandomNumberGenerator.new()
	random.seed = 6
	var states := []
	for tick in 240:
		if tick % 30 == 0:
			walker.move_input = Vector2.from_angle(random.randf() * TAU)
			walker.turn_input = random.randf_range(-0.5, 0.5)
			flat_walker.move_input = random.randf_range(-0.5, 1.0)
		if tick == 10:
			walker.detach(Vector3.UP * 2.0)
			flat_walker.detach(Vector2.UP * 200.0)
		deck.rotate_x(spin)
		flat_deck.rotate(spin)
		await advance.call(tick)
		states.append(_state())
	check(walker.is_attached() and flat_walker.is_attached(), "both attached at the end")
	check(states[-1][0] != states[-2][0] and states[-1][2] != states[-2][2], "both moving")
	for node: Node in [body, flat_body, deck, flat_deck]:
		node.free()
	# Threaded physics keeps a freed body for a tick.
	await ticks(2)
	return states


func _state() -> Array:
	return [body.transform, walker.get_velocity(), flat_body.transform, flat_walker.get_velocity()]


func _check_same(states: Array, expected: Array) -> void:
	for tick in expected.size():
		if not check_eq(states[tick], expected[tick], "tick %d" % tick):
			return


func _add_both() -> void:
	deck = add_box(Vector3.ZERO, Vector3.ONE * 2.0)
	flat_deck = StaticBody2D.new()
	var square := RectangleShape2D.new()
	square.size = Vector2(80, 80)
	_add_flat(flat_deck, square)
	flat_body = CharacterBody2D.new()
	flat_body.position.y = -48.0
	flat_walker = SurfaceWalker2D.new()
	flat_body.add_child(flat_walker)
	var circle := CircleShape2D.new()
	circle.radius = 8.0
	_add_flat(flat_body, circle)
	await add_walker(Vector3.UP * 1.25)


func _add_flat(holder: Node2D, shape: Shape2D) -> void:
	var collider := CollisionShape2D.new()
	collider.shape = shape
	holder.add_child(collider)
	add_child(holder)

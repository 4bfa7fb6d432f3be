extends "dash_test.gd"
## The dash through tunnels, with the snake's solved bones held to the head's path.

const TIME_LIMIT := 400

var _cells := {}
var _width := WIDTH
var _mouths := Vector2.ZERO
var _path := PackedVector3Array()
var _worst_stray := 0.0
var _measured := 0
var _outside := 0


func cases_random_tunnels() -> Array:
	return [{name = "no wave", count = 200, wave = 0.0}, {name = "wave", count = 20, wave = 0.1}]


func test_random_tunnels(case: Dictionary) -> void:
	spawn()
	tail.profile = SnakeProfile.new()
	tail.profile.wave_amplitude = case.wave
	skeleton.skeleton_updated.connect(_measure)
	for index: int in case.count:
		var random := RandomNumberGenerator.new()
		random.seed = index
		var is_flat := index % 2 == 0
		var run := _random_run(random, is_flat)
		_width = random.randf_range(0.43, 0.58)
		_mouths = Vector2(0.0, (run[-1].x + 1) * _width)
		_cells.clear()
		for cell in run:
			_cells[cell] = true
		var tunnel := add_tunnel([run], true, _width)
		body.position = STANDING - collider.position
		dash.plane_normal = Vector3.BACK if is_flat else Vector3.ZERO
		await ticks(2)
		_path = [STANDING + Vector3.LEFT * 9.0]
		heard.clear()
		check(dash.dash(Vector3.RIGHT), "it dashes")
		var has_ended := await finish()
		var is_out := body.position.x > _mouths.y and not overlaps_level()
		check(is_out, "out of tunnel %d, not at %s" % [index, collider.global_position])
		check_eq(" ".join(heard), "started tunnel finished", "signals in tunnel %d" % index)
		tunnel.free()
		if not has_ended:
			return
	check(_measured > 100 * case.count, "bones were measured")
	check_eq(_outside, 0, "bones outside their tunnel")
	check_eq(_worst_stray > 0.02, case.wave > 0.0, "over 2 cm off the head's path")
	note("%d bones measured, at most %.2f mm off the path" % [_measured, _worst_stray * 1000.0])


func cases_input_chooses_at_a_fork() -> Array:
	return [Vector3.ZERO, Vector3.UP, Vector3.DOWN]


func test_input_chooses_at_a_fork(wish: Vector3) -> void:
	var fork := Vector3i(4, 0, 0)
	add_tunnel([walk("RRRRRRRR"), walk("UUUU", fork), walk("DDDD", fork)])
	spawn()
	dash.plane_normal = Vector3.BACK
	dash.move_direction = wish
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await finish()
	var way := center_of(fork).direction_to(collider.global_position)
	check_near(way, wish if wish else Vector3.RIGHT, 0.2, "the way out")


func test_a_dead_end_turns_it_back() -> void:
	add_tunnel([walk("RRRUURRRR")], false)
	spawn()
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await finish()
	check_eq(" ".join(heard), "started tunnel back finished", "the signals")
	check_eq(reason, SnakeDash.END_TURNED_BACK, "the reason")
	check(body.position.x < 0.0 and not overlaps_level(), "out at the mouth")


func test_rides_a_tunnel_that_moves() -> void:
	var tunnel := add_tunnel([walk("RRRUURRDDDRRRR")])
	spawn()
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	for _tick in 200:
		if dash.is_in_tunnel():
			tunnel.position.y += 5.0 / 60.0
			tunnel.rotate_y(0.3 / 60.0)
		await ticks(1)
	check_eq(" ".join(heard), "started tunnel finished", "the signals")
	check(tunnel.position.y > 2.0 and tunnel.to_local(body.position).x > 5.0, "out at the far end")


func cases_through_a_block() -> Array:
	return ["demo/snake.glb", "creatures/snake_m2m.glb"]


## A side-scroller's level: the mouth is at the character's feet, and the tunnel winds in a block.
func test_through_a_block(file: String) -> void:
	if not spawn(Vector3(-2.2, 0.9, 0), file):
		return
	add_box(Vector3(2, -0.5, 0), Vector3(16, 1, 2))
	for corners: Vector4 in [
		Vector4(0, 0.5, 1, 3), Vector4(1, 2, 3, 3), Vector4(1.5, 0, 2.5, 1.5), Vector4(3, 0.5, 4, 3)
	]:
		var center := Vector3(corners.x + corners.z, corners.y + corners.w, 0) / 2.0
		add_box(center, Vector3(corners.z - corners.x, corners.w - corners.y, 0.3))
	tail.profile = SnakeProfile.new()
	tail.profile.wave_amplitude = 0.04
	dash.plane_normal = Vector3.BACK
	var stand := Node3D.new()
	stand.position = Vector3(1.5, 1.2, 0)
	add_child(stand)
	await ticks(2)
	film(stand, 8.5, 7, Vector3.LEFT, 5.0)
	dash.dash(Vector3.RIGHT)
	await finish()
	check_eq(reason, SnakeDash.END_TUNNEL, "the reason")
	check_near(body.position, Vector3(5, 0, 0), 0.5, "standing beyond the block")
	check(snake.visible and figure.visible, "the tail is still going into its portal")
	await ticks(40)
	check(not snake.visible and not overlaps_level(), "the snake has gone")


## Right angles and hairpins, ending further along X than any other part.
func _random_run(random: RandomNumberGenerator, is_flat: bool) -> Array[Vector3i]:
	var run := walk("R")
	var furthest := 1
	for _try in 30:
		var letters := "RULD" if is_flat else "RULDFB"
		var to: Vector3i = run[-1] + MOVES[letters[random.randi() % letters.length()]]
		if to.x > 0 and to not in run and run.size() < 16:
			run.append(to)
			furthest = run.size() - 1 if to.x >= run[furthest].x else furthest
	return run.slice(0, furthest) + walk("RR", run[furthest])


func _measure() -> void:
	if not dash.is_dashing() or figure.visible:
		return
	for bone in tail.get_chain_bones():
		var joint := skeleton.global_transform * skeleton.get_bone_global_pose(bone).origin
		if bone == 0:
			check_near(joint, collider.global_position, 0.001, "the head is where the body is")
			_path.append(collider.global_position)
		if joint.x > _mouths.x and joint.x < _mouths.y:
			var cell := Vector3i((joint / _width - Vector3.RIGHT / 2.0).round())
			_outside += int(not _cells.has(cell))
			_measured += 1
			_worst_stray = maxf(_worst_stray, _off_path(joint))


func _off_path(point: Vector3) -> float:
	var nearest := INF
	for end in range(_path.size() - 1, 0, -1):
		var on := Geometry3D.get_closest_point_to_segment(point, _path[end - 1], _path[end])
		nearest = minf(nearest, on.distance_to(point))
		if nearest < 0.0001:
			break
	return nearest

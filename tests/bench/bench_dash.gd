extends "../snake/dash_test.gd"
## What a tick costs while the snake finds its way through a maze.

const ROUNDS := 7


func cases_dash() -> Array:
	return [{name = "in a plane", plane = Vector3.BACK}, {name = "free", plane = Vector3.ZERO}]


func test_dash(case: Dictionary) -> void:
	add_tunnel([walk("RRRUURDDDDRRUULUURRRDRR")])
	spawn()
	dash.plane_normal = case.plane
	await ticks(2)
	# Every round dashes alike, so a tick's least time is its cost without the machine's noise.
	var times := _time_ticks()
	for _round in ROUNDS:
		var again := _time_ticks()
		for tick in mini(times.size(), again.size()):
			times[tick] = mini(times[tick], again[tick])
	check_eq(reason, SnakeDash.END_TUNNEL, "it came through")
	times.sort()
	note("median tick %d µs, worst %d µs" % [times[times.size() >> 1], times[-1]])


func _time_ticks() -> PackedInt64Array:
	var times := PackedInt64Array()
	body.position = STANDING - collider.position
	dash.dash(Vector3.RIGHT)
	while dash.is_dashing() and times.size() < 600:
		var start := Time.get_ticks_usec()
		dash.notification(NOTIFICATION_PHYSICS_PROCESS)
		times.append(Time.get_ticks_usec() - start)
	return times

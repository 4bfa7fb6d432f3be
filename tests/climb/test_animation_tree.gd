extends "animation_test.gd"
## States, parameters and timing, which need no skeleton.

const CONDITIONS := ["default", "threaded+fps144"]


func start(top: float, away := 0.4) -> Node3D:
	var face := wall(top)
	await spawn("", Vector3(0, 0, away))
	player.climb.wall_climb_enabled = true
	add_tree(player, player.climb)
	await ticks(3)
	return face


func test_the_blend_position_follows_the_climb():
	await start(30.0)
	await grab()
	check_eq(playback.get_current_node(), &"climb", "the state")
	for way in [Vector2(0, 1), Vector2(0, 0.5), Vector2(1, 0), Vector2(-1, 0), Vector2(0, -1)]:
		player.input = way
		await wait(1.0)
		var blend := player.climb.get_blend_position()
		check_near(blend, way, 0.25, "going %s" % way)
		check_eq(tree.get("parameters/climb/blend_position"), blend, "the tree's parameter")
	player.climb.release()
	await wait(1.0)
	check_eq(player.climb.get_blend_position(), Vector2.ZERO, "on foot")
	check_eq(playback.get_current_node(), &"idle", "the state afterward")


func test_the_blend_position_on_a_ledge():
	await start(2.2)
	await grab()
	player.input = Vector2.RIGHT
	await wait(1.0)
	var mean := Vector2.ZERO
	for _tick in 60:
		await ticks(1)
		mean += player.climb.get_blend_position() / 60.0
	check_near(mean, Vector2(0.85, 0), 0.2, "the mean")


func test_a_moving_wall_adds_nothing():
	var face := await start(30.0)
	await grab()
	var tween := face.create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
	tween.tween_property(face, "position", Vector3(6, 6, 0), 2.0).as_relative()
	await wait(1.0)
	check(player.position.x > 2.0, "it is carried")
	check_near(player.climb.get_blend_position(), Vector2.ZERO, 0.02, "the blend position")


func test_empty_names_are_left_alone():
	await start(30.0)
	map.state_wall = ""
	map.state_none = ""
	playback.travel("leap")
	await grab()
	player.climb.release()
	await wait(0.5)
	check_eq(playback.get_current_node(), &"leap", "the state")


func test_a_handler_has_the_last_word():
	await start(30.0)
	await grab()
	player.climb.released.connect(func(_reason): playback.travel("leap"))
	player.climb.release()
	await wait(0.5)
	check_eq(playback.get_current_node(), &"leap", "the state")


func cases_a_wrong_setting_is_told_once() -> Array:
	var cases := []
	for name in ["playback_path", "blend_position_path", "mantle_seek_path", "state_wall"]:
		cases.append({name = name, value = "parameters/nothing"})
	cases.append({name = "low_hand_window", value = Vector2(0.5, 0.2)})
	return cases


func test_a_wrong_setting_is_told_once(case):
	await start(30.0)
	map.set(case.name, case.value)
	expect_error("animation_map." + case.name)
	for _climb in 2:
		await grab()
		player.climb.release()
		await wait(0.7)


func test_the_tree_may_be_freed():
	await start(1.0, 0.6)
	check(player.climb.try_mantle(), "it mantles")
	await wait(0.3)
	tree.free()
	await go(Vector2.ZERO, 4.0, func(): return not player.climb.is_climbing())
	check_near(player.position.y, 1.0, 0.03, "it ends on top")


func cases_a_mantle_times_its_clip() -> Array:
	var cases := []
	for top in [0.6, 1.2, 2.1]:
		for without in ["", "mantle_seek_path", "mantle_time_scale_path"]:
			cases.append({name = "%s %s" % [top, without], top = top, without = without})
	return cases


func test_a_mantle_times_its_clip(case):
	await start(case.top, 0.6)
	map.set(case.without, "")
	for _mantle in 2:
		check(player.climb.try_mantle(), "it mantles")
		await ticks(4)
		check_eq(playback.get_current_node(), &"high" if case.top > 2 else &"low", "the state")
		var time := playback.get_current_play_position()
		if case.without != "mantle_seek_path":
			check_eq(time > 0.25, case.top < 1.0, "a lower ledge joins the clip later: %s" % time)
		while player.climb.is_climbing():
			time = playback.get_current_play_position()
			await ticks(1)
		check_near(time, 1.0, 0.05, "the clip ends with the mantle")
		player.position = Vector3(0, 0, 0.6)
		await wait(0.7)


func cases_a_loop_plays_in_step_with_the_hands():
	return [0.6, 1.7]


func test_a_loop_plays_in_step_with_the_hands(length: float):
	await start(30.0)
	var loop := Animation.new()
	loop.length = length
	loop.loop_mode = Animation.LOOP_LINEAR
	library.add_animation("loop", loop)
	tree.tree_root.replace_node("climb", _timed("loop"))
	map.blend_position_path = ""
	map.loop_time_scale_path = "parameters/{state}/pace/scale"
	map.loop_start = 0.2
	await grab()
	player.input = Vector2(0, 1)
	await wait(2.5)
	var misses := []
	player.climb.limb_planted.connect(
		func(limb, _at, _normal, _on):
			if limb < 2:
				var due: float = 0.2 + (limb + 1) / 2.0
				misses.append(
					absf(wrapf(playback.get_current_play_position() / length - due, -0.5, 0.5))
				)
	)
	await wait(3.0)
	check(misses.size() > 4 and misses.max() < 0.1, "each hand lands at its place: %s" % [misses])
	player.input = Vector2.ZERO
	await wait(2.0)
	check_eq(tree.get("parameters/climb/pace/scale"), 1.0, "the time scale at rest")

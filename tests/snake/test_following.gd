extends "snake_test.gd"
## A SnakeTail at its defaults follows its head, on models and in conditions of every kind.


func cases_s_bend() -> Array:
	return [SNAKE, "creatures/dragon_m2m.glb", "demo/snake.glb"]


func test_s_bend(file: String) -> void:
	if not spawn(file):
		return
	add_box(Vector3(0, -0.55, 0), Vector3(40, 1, 40))
	film(model, 7.5 if "dragon" in file else 4.5, 18, Vector3.FORWARD, 45.0)
	await travel(3.0)
	check_followed()
	note("%.2f mm off the path, %.4f%% stretch" % [worst_error * 1000, bar.get_figures().stretch])


func test_a_dragon_gives_its_tail() -> void:
	if not spawn("creatures/dragon_m2m.glb"):
		return
	var names := Array(tail.get_chain_bones()).map(skeleton.get_bone_name)
	check_eq([names[0], names[-1], names.size()], ["tail_1", "tail_tip", 7], "the chain")


func test_the_head_may_be_below_the_root() -> void:
	if not spawn("creatures/dragon_m2m.glb"):
		return
	tail.head_bone = "head"
	film(model, 9.0, 18, Vector3.FORWARD, 45.0)
	await travel(3.0)
	check_eq(tail.get_chain_bones().size(), 14, "bones from head to tip")
	check_followed()


func cases_scaled() -> Array:
	return [0.01, 100.0]


func test_scaled(factor: float) -> void:
	if not spawn():
		return
	model.scale *= factor
	path = func(time: float) -> Vector3: return s_bend(time) * factor
	await travel(1.5)
	check_followed(0.02 * factor)


func test_under_a_clip_of_no_weight() -> void:
	if not spawn():
		return
	var player: AnimationPlayer = model.find_children("*", "AnimationPlayer", true, false)[0]
	player.play("Idle")
	tail.profile = SnakeProfile.new()
	tail.profile.clip_weight = 0.0
	film(model, 4.5, 9, Vector3.FORWARD, 45.0)
	await travel(1.5)
	check_followed()


func test_five_kilometres_out() -> void:
	if not spawn():
		return
	path = func(time: float) -> Vector3: return s_bend(time) + Vector3(3500, 0, 3500)
	await travel(1.5)
	check(tip_offset() > 0.1, "the body is bent")
	check_at_most(worst_error, 0.02, "distance from the head's path")


func test_a_vertical_loop_does_not_twist() -> void:
	if not spawn():
		return
	path = func(time: float) -> Vector3:
		var angle := clampf(time * 3.0, 0.0, TAU)
		return Vector3(0, 1.0 - cos(angle), sin(angle) + time * 3.0 - angle)
	# The node flips over where it is vertical. With the head at its origin, that moves nothing.
	skeleton.position -= skeleton.get_bone_global_rest(tail.get_chain_bones()[0]).origin
	var sides: Array[float] = []
	skeleton.skeleton_updated.connect(func() -> void: sides.append_array(_sideways_axes()))
	place()
	var stand := Node3D.new()
	stand.position.y = 1.0
	add_child(stand)
	film(stand, 3.5, 18, Vector3.FORWARD)
	await travel(3.0)
	check(sides.size() > 1000, "bones were measured")
	check_near(sides.min(), 1.0, 0.001, "each bone's side still points along X")


func cases_folds_round_a_corner() -> Array:
	return [135.0, 180.0]


func test_folds_round_a_corner(degrees: float) -> void:
	if not spawn("demo/snake.glb"):
		return
	var way := Vector3.BACK.rotated(Vector3.UP, deg_to_rad(degrees))
	path = func(time: float) -> Vector3:
		return Vector3.BACK * minf(time, 0.5) + way * maxf(time - 0.5, 0.0)
	var tips: Array[Vector3] = []
	var watch := func() -> void:
		if is_moving and joints:
			tips.append(joints[-1])
	get_tree().process_frame.connect(watch)
	film(model, 3.0, 12, Vector3.FORWARD, 70.0)
	await travel(4.0)
	get_tree().process_frame.disconnect(watch)
	var longest := 0.0
	for index in range(1, tips.size()):
		longest = maxf(longest, tips[index].distance_to(tips[index - 1]))
	note("the tip's longest step is %.1f times the head's" % (longest * 60.0))
	check_at_most(longest, 0.05, "the tip's longest step, where a skip would be 0.16 m")
	check_at_most(worst_error, 0.002, "distance from the head's path")


func test_the_built_in_head_drives_the_model() -> void:
	if not spawn():
		return
	tail.driven_node = model
	tail.move_direction = Vector3.RIGHT
	film(model, 4.5, 18, Vector3.FORWARD, 45.0)
	await ticks(180)
	await look()
	check_near(model.basis.z, Vector3.RIGHT, 0.001, "the model's front")
	check_near(joints[0].x, 5.5, 0.3, "how far the head has come")
	check_at_most(tip_offset(), 0.01, "the tip's offset")
	expect_error("`move_direction` is not")
	tail.move_direction = Vector3(NAN, 0, 0)
	check_eq(tail.move_direction, Vector3.RIGHT, "the last good direction")


func _sideways_axes() -> Array[float]:
	var axes: Array[float] = []
	for bone in tail.get_chain_bones():
		var rest := skeleton.get_bone_global_rest(bone).basis
		var turn := (
			skeleton.global_basis * skeleton.get_bone_global_pose(bone).basis * rest.inverse()
		)
		axes.append(turn.x.normalized().x)
	return axes

extends "snake_test.gd"
## What a game does to a SnakeTail, mistakes included.


func cases_lies_straight_after() -> Array:
	return ["reset", "teleport", "switching off"]


func test_lies_straight_after(action: String) -> void:
	if not await _bent():
		return
	match action:
		"reset":
			tail.reset_trail()
		"teleport":
			model.position += Vector3(30, 0, 0)
		"switching off":
			tail.active = false
			await ticks(2)
			tail.active = true
	await look()
	check_at_most(tip_offset(), 0.001, "the tip's offset")


func cases_holds_its_shape_through() -> Array:
	return ["reparenting", "a freed floor", "a bad name", "a zero scale"]


func test_holds_its_shape_through(action: String) -> void:
	var ground := add_box(Vector3(3, -0.5, 0), Vector3(30, 1, 30))
	if not await _bent():
		return
	var tip := joints[-1]
	match action:
		"reparenting":
			var holder := Node3D.new()
			add_child(holder)
			model.reparent(holder)
		"a freed floor":
			ground.free()
		"a bad name":
			expect_error('`tail_bone` is "rattle"')
			tail.tail_bone = "rattle"
		"a zero scale":
			expect_error("has a scale of zero")
			var sound := model.transform
			model.basis = Basis.from_scale(Vector3.ZERO)
			await ticks(5)
			model.transform = sound
	await ticks(5)
	joints.clear()
	await look()
	check_near(joints[-1], tip, 0.001, "the tip")


func test_a_wrong_parent_is_reported_once() -> void:
	expect_error("Move it under the model's skeleton")
	add_child(SnakeTail.new())
	await ticks(5)


func test_a_skeleton_with_no_chain_is_reported_once() -> void:
	expect_error("Set `head_bone` and `tail_bone`")
	var empty := Skeleton3D.new()
	empty.add_child(SnakeTail.new())
	add_child(empty)
	await ticks(5)


func test_the_profile_applies_while_playing() -> void:
	if not await _bent():
		return
	tail.profile = SnakeProfile.new()
	tail.profile.teleport_distance = 50.0
	model.position += model.basis.x * 30.0
	await look()
	check(tip_offset() > 3.0, "a long step sideways is followed, not taken for a teleport")


func test_a_script_on_the_node_may_have_its_own_tick() -> void:
	if not spawn():
		return
	var script := GDScript.new()
	script.source_code = "extends SnakeTail\nfunc _physics_process(_delta: float) -> void: pass"
	script.reload()
	tail.set_script(script)
	await travel(1.5)
	check_followed()


func _bent() -> bool:
	if not spawn():
		return false
	await travel(0.5)
	return check(tip_offset() > 0.1, "the body is bent")

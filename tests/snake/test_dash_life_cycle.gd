extends "dash_test.gd"
## What a game does to a SnakeDash, mistakes included.

const CONDITIONS := ["default", "threaded+fps144"]


func test_has_a_small_collider_only_while_dashing() -> void:
	spawn(Vector3.ZERO)
	await ticks(2)
	check(_is_hit_at(0.6) and not snake.visible, "a character at first")
	check(dash.dash(Vector3.RIGHT) and not dash.dash(Vector3.LEFT), "one dash at a time")
	await ticks(5)
	check(snake.visible and not figure.visible, "a snake")
	check(_is_hit_at(0.0) and not _is_hit_at(0.2), "a small collider")
	await finish()
	await ticks(2)
	check(_is_hit_at(0.6) and figure.visible, "a character again")
	check_eq(body.get_shape_owners().size(), 1, "shapes left on the body")
	check_near(collider.global_position, Vector3(3.96, 0, 0), 0.005, "its distance")
	check_near(body.velocity, Vector3(3.6, 0, 0), 0.005, "the speed that it is left with")


func test_clips_its_materials_at_both_portals() -> void:
	spawn(Vector3.ZERO)
	await ticks(2)
	dash.dash(Vector3.UP)
	await ticks(3)
	var mesh: MeshInstance3D = snake.find_children("*", "MeshInstance3D", true, false)[0]
	var material := mesh.get_active_material(0) as ShaderMaterial
	var original := mesh.mesh.surface_get_material(0) as BaseMaterial3D
	check_eq(material.get_shader_parameter("albedo_color"), original.albedo_color, "its colour")
	var entry: Vector4 = mesh.get_instance_shader_parameter("clamber_entry_facing")
	check(entry.y > 0.99 and entry.w > 2.0, "the entry hides the tail: %s" % entry)
	await finish()
	await ticks(3)
	var exit: Vector4 = mesh.get_instance_shader_parameter("clamber_exit_facing")
	check(exit.y < -0.99 and exit.w > 0.5, "the exit hides the head: %s" % exit)


func test_dashes_from_a_drawn_frame_and_stops_at_a_thin_wall() -> void:
	add_box(Vector3.ZERO, Vector3(0.01, 9, 9))
	spawn()
	await ticks(2)
	await frames(1)
	check(dash.dash(Vector3.RIGHT) and dash.is_dashing(), "it answers at once")
	await finish()
	check_eq(reason, SnakeDash.END_BLOCKED, "the reason")
	check_near(collider.global_position, Vector3(-0.35, 0, 0), 0.1, "its place")


func cases_comes_out_through() -> Array:
	return ["a freed snake", "reparenting"]


func test_comes_out_through(action: String) -> void:
	await _into_a_tunnel()
	match action:
		"a freed snake":
			snake.free()
		"reparenting":
			var holder := Node3D.new()
			holder.position.y = 9.0
			add_child(holder)
			body.reparent(holder)
	await finish()
	check(reason == SnakeDash.END_TUNNEL and body.position.x > 5.0, "out at the far end")


func cases_stands_again_after() -> Array:
	return ["stop", "switching off", "freeing", "a teleport"]


func test_stands_again_after(action: String) -> void:
	await _into_a_tunnel()
	match action:
		"stop":
			dash.stop()
		"switching off":
			dash.enabled = false
		"freeing":
			dash.queue_free()
		"a teleport":
			body.position.x = -20.0
	await ticks(4)
	check_eq(reason, SnakeDash.END_STOPPED, "the reason")
	check_near(body.position.x, -20.0 if action == "a teleport" else -0.45, 0.2, "its place")
	check(figure.visible and _is_hit_at(0.6) and not overlaps_level(), "a character, in the clear")
	check_at_most(body.velocity.length(), 4.0, "the speed that it is left with")


func test_a_snake_that_comes_late_is_hidden_and_straight_on_its_first_dash() -> void:
	spawn(Vector3.ZERO)
	snake.free()
	var segments := SnakeSegments.new()
	for index in 8:
		segments.add_child(Node3D.new())
		segments.get_child(index).position.z = 0.2 * index
	dash.add_child(segments)
	await ticks(2)
	check(not segments.visible, "it is hidden")
	dash.dash(Vector3.RIGHT)
	await ticks(5)
	var behind := collider.global_position + Vector3.LEFT * 1.4
	check_near(segments.get_child(7).global_position, behind, 0.01, "the last segment")


func test_a_capsule_on_its_side_ends_clear_of_a_wall() -> void:
	add_box(Vector3(1.5, 0, 0), Vector3(1, 9, 9))
	spawn()
	collider.rotation.z = PI / 2.0
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await finish()
	check_near(collider.global_position, Vector3(-0.1, 0, 0), 0.2, "its place")


func test_a_teleport_before_the_first_tick_stands() -> void:
	spawn()
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	body.position.x = -20.0
	await ticks(4)
	check(reason == SnakeDash.END_STOPPED and body.position.x == -20.0, "it stays there")


func test_leaves_no_model_wrongly_shown_or_hidden() -> void:
	await _into_a_tunnel()
	var other := Node3D.new()
	body.add_child(other)
	dash.character = other
	check(figure.visible and not other.visible, "the new character is the hidden one")
	dash.snake = snake
	snake.reparent(self)
	await ticks(1)
	check(snake.visible, "a snake")
	dash.free()
	check(other.visible and not snake.visible, "a character again")


func test_shows_segments_that_start_in_one_place_or_come_late() -> void:
	spawn(Vector3.ZERO)
	var segments := SnakeSegments.new()
	for _index in 3:
		segments.add_child(Node3D.new())
	add_child(segments)
	dash.snake = segments
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await ticks(5)
	check(segments.visible, "the segments are dashing")
	await finish()
	var late := MeshInstance3D.new()
	late.mesh = SphereMesh.new()
	segments.add_child(late)
	dash.dash(Vector3.LEFT)
	check(late.get_active_material(0) is ShaderMaterial, "the new segment is clipped")


func test_bears_calls_from_its_own_signals() -> void:
	add_tunnel([walk("RRRRRRRR")])
	spawn()
	dash.tunnel_entered.connect(dash.stop.unbind(3))
	dash.dash_finished.connect(dash.dash.bind(Vector3.LEFT).unbind(3), CONNECT_ONE_SHOT)
	figure.visibility_changed.connect(dash.is_dashing)
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await finish()
	check_eq(" ".join(heard), "started tunnel finished started finished", "the signals")
	check(body.position.x < -4.0 and figure.visible, "back the other way")
	dash.dash_started.connect(body.queue_free.unbind(2))
	dash.dash(Vector3.LEFT)
	await ticks(3)
	check(not is_instance_valid(body), "freed")


func test_carries_segments_whatever_script_it_has() -> void:
	spawn(Vector3.ZERO)
	var script := GDScript.new()
	script.source_code = "extends SnakeDash\nfunc _physics_process(_delta: float) -> void: pass"
	script.reload()
	dash.set_script(script)
	var segments := SnakeSegments.new()
	for index in 5:
		var segment := Node3D.new()
		segment.position.z = 0.3 * index
		segments.add_child(segment)
	add_child(segments)
	dash.snake = segments
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await ticks(10)
	var head := collider.global_position
	check(head.x > 2.0 and segments.visible and not snake.visible, "the segments are dashing")
	check_near(segments.get_child(4).global_position, head + Vector3.LEFT * 1.2, 0.01, "the last")


func test_a_body_thinner_than_its_skin_dashes() -> void:
	spawn()
	collider.shape.radius = 0.001
	await ticks(2)
	check(dash.dash(Vector3.RIGHT), "it dashes")
	await ticks(90)
	check(not dash.is_dashing() and body.position.x > 0.0, "it has gone ahead and ended")


func test_refuses_bad_input_once() -> void:
	spawn()
	expect_error("`direction` is not a number")
	check(not dash.dash(Vector3.ONE * NAN) and not dash.dash(Vector3.INF), "no number")
	check(not dash.dash(Vector3.ZERO), "no direction")
	expect_error("`snake` holds this node")
	dash.snake = body
	collider.disabled = true
	expect_error("Give the CharacterBody3D a CollisionShape3D")
	check(not dash.dash(Vector3.UP) and not dash.dash(Vector3.UP), "no shape")
	var stray := SnakeDash.new()
	add_child(stray)
	expect_error("Put it under a CharacterBody3D")
	check(not stray.dash(Vector3.UP) and heard.is_empty(), "no body")


func _into_a_tunnel() -> void:
	add_tunnel([walk("RRRUURRDDDRRRR")])
	spawn()
	await ticks(2)
	dash.dash(Vector3.RIGHT)
	await ticks(20)
	check(dash.is_in_tunnel(), "in the tunnel")


## Whether a bullet would hit the body this far above its middle.
func _is_hit_at(height: float) -> bool:
	var at := collider.global_position + Vector3.UP * height
	var query := PhysicsRayQueryParameters3D.create(at + Vector3.BACK, at + Vector3.FORWARD)
	return body.get_world_3d().direct_space_state.intersect_ray(query).get("collider") == body

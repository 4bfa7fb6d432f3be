extends "sample_test.gd"
## Runs each GDScript sample as the manual has it. A new one needs a method here, by its name.

const Samples := preload("samples.gd")


func cases_sample() -> Array:
	return Samples.in_language("gdscript").keys()


func test_sample(title: String) -> void:
	var script := Samples.compile(Samples.in_language("gdscript")[title])
	if check(script != null, "it compiles") and check(has_method("_" + title), "it has a test"):
		game = script.new()
		await call("_" + title)


func _readme_1() -> void:
	await set_scene("ClimbController", "climb")
	await play([], 2)
	check(game.walked > 0.0, "it walks")
	await play(["grab", "left"], 90)
	check(game.climb.is_climbing() and on.body.position.x < -0.3, "it climbs to the left")


func _climbing_1() -> void:
	await _readme_1()
	Input.action_release("left")
	await play(["jump"], 60)
	check(not game.climb.is_climbing(), "it jumps off")


func _climbing_2() -> void:
	await set_scene("ClimbController", "climb")
	await play([], 1)
	game.run()
	check(not game.climb.peek_grab().is_empty(), "a dry hold")
	on.level.propagate_call("add_to_group", ["icy"])
	check(not game.climb.try_grab(), "an icy one")


func _mantling_1() -> void:
	await set_scene("ClimbController", "climb")
	on.block(Vector3(-1, 0, 4), Vector3(1, 1, 6))
	for place: Vector3 in [Vector3(0, 0, 12), Vector3(0, 0, 6.5)]:
		on.body.position = place
		Input.action_release("jump")
		await play([], 2)
		await play(["jump"], 1)
		game.run()
	check_eq([game.jumps, game.climb.is_climbing()], [1, true], "a jump, then a mantle")


func _routes_1() -> void:
	await set_scene("ClimbController", "climb")
	var flag := put("Flag", Node3D.new())
	flag.position = Vector3(-3, 4, -1)
	await play([], 1)
	game.climb.try_grab()
	await ticks(40)
	await game.climb_to(flag)
	check_eq(game.printed, ["Arrived"], "what it said")


func _rollback_1() -> void:
	await set_scene("ClimbController", "climb")
	await play([], 1)
	on.node.manual_step = true
	on.run(0, 40)
	var state: PackedByteArray = game.climb.save_state()
	var inputs: Array[Vector2] = []
	for _tick in 30:
		inputs.append(Vector2.LEFT)
		game.climb.move_input = Vector2.LEFT
		game.climb.step(Stage.TICK)
	var later: PackedByteArray = game.climb.save_state()
	game.roll_back(state, inputs, Stage.TICK)
	check(later != state and game.climb.save_state() == later, "it comes to the same state")


func _motion_bar_1() -> void:
	await set_scene("ClimbController", "climb")
	put("Level", on.level)
	await play([], 3)
	game.climb.try_grab()
	await game.run()
	check(game.printed[0].ends_with("[]"), "no failures in " + game.printed[0])


func _animation_1() -> void:
	await set_scene("ClimbController", "climb")
	add_tree()
	on.body.position.y = 0.1
	on.block(Vector3(-6, 4, -2), Vector3(0.4, 9, 0))
	game.climb.wall_climb_enabled = true
	await play([], 3)
	game.run()
	game.climb.try_grab()
	await ticks(60)
	check_eq(game.playback.get_current_node(), &"climb", "the tree's state")


func _animation_2() -> void:
	await set_scene("ClimbController", "climb")
	add_tree()
	put("Landing", Node3D.new()).position = Vector3(0, 0.1, 3)
	game.climb.animation_tree = game.tree
	await play([], 3)
	game.run()
	check(await game.climb.match_finished, "it reached the landing")


func _physics_climber_1() -> void:
	await set_scene("ClimbController")
	game.ragdoll = PhysicsClimber.new()
	on.body.add_child(game.ragdoll)
	on.body.position = Vector3(-2, 0.1, 0.5)
	await play([], 3)
	await play(["grab", "up"], 300)
	check(game.ragdoll.is_climbing() and on.body.position.y > 0.5, "it climbs")


func _holds_1() -> void:
	await set_scene("ClimbController")
	game.baker = on.level.get_child(-1)
	game.position.y = 4.0
	await play([], 1)
	await game.run()
	check(game.printed.size() > 8, "it lists the holds nearby")


func _holds_2() -> void:
	await set_scene("ClimbController")
	game.baker = on.level.get_child(-1)
	await play([], 1)
	await game.run()
	check_near(game.baker.get_hold_transform(0).basis.y, Vector3.RIGHT, 0.001, "a hold's top")


func _aiming_1() -> void:
	await set_scene("ArmAimRig", "aim")
	await play(["right"], 2)
	check_eq(game.aim.aim_direction, Vector3.RIGHT, "the aim")


func _dash_1() -> void:
	await set_scene("SnakeDash", "dash")
	await play(["right", "dash"], 130)
	check(on.body.position.x > 6.0 and game.walked > 0.0, "it came through, and walks on")


func _dash_2() -> void:
	await set_scene("SnakeDash", "dash")
	game.walker = SurfaceWalker3D.new()
	on.body.add_child(game.walker)
	await play([], 3)
	game.run()
	game.dash.dash(Vector3.LEFT)
	check(not game.walker.enabled, "the walker gives way")
	await game.dash.dash_finished
	await ticks(90)
	check(game.walker.is_attached(), "and takes over again")


func _tentacle_1() -> void:
	await set_scene("ProceduralTentacle")
	put("Model/Skeleton3D/Hand/ProceduralTentacle", on.node)
	on.body.add_child(game)
	await play([], 2)
	await play(["fire"], 90)
	check(on.body.position.x > 4.0, "it was pulled to the wall")


func _legs_1() -> void:
	await set_scene("SpiderLegRig")
	on.node.name = "SpiderLegRig"
	on.skeleton.propagate_call("set_owner", [null])
	put("Spider/Skeleton3D", on.skeleton)
	var dust := put("Dust", CPUParticles3D.new())
	for _tick in 60:
		game.get_node("Spider").position.z += Stage.TICK
		await play([], 1)
	check(dust.position.length() > 0.2 and absf(dust.position.y) < 0.01, "dust is at a footfall")


func _snake_1() -> void:
	await set_scene("SnakeTail", "tail")
	game.tail.driven_node = null
	put("Snake", on.body)
	await play(["left"], 38)
	check_near(game.basis.z, Vector3.RIGHT, 0.1, "it has turned to its left")
	var tip := (await on.look())[game.tail.get_chain_bones()[-1]]
	check(absf(tip.x) < absf(game.position.x), "its tail trails")


func _snake_2() -> void:
	await set_scene("SnakeSegments", "segments")
	var segment := Node3D.new()
	game.SEGMENT.pack(segment)
	segment.free()
	await play([], 2)
	game._on_apple_eaten()
	await ticks(60)
	check_near(on.node.get_child(6).position, Vector3(0, 0.1, 2.4), 0.45, "the new segment")


func _snake_3() -> void:
	await set_scene("SnakeTail", "tail")
	game.prey = Node3D.new()
	game.prey.position = Vector3(3, 0, 3)
	on.add_child(game.prey)
	on.body.add_child(game)
	for _tick in 240:
		game.run()
		await ticks(1)
	check_at_most(game.global_position.distance_to(game.prey.position), 1.5, "from its prey")


func _walkers_1() -> void:
	await set_scene("SurfaceWalker3D", "walker")
	await play(["forward"], 90)
	check_near(game.walker.get_surface_normal(), Vector3.BACK, 0.01, "it is on the wall")
	await play(["jump"], 5)
	check(not game.walker.is_attached(), "it jumps off")


func _walkers_2() -> void:
	await set_scene("SurfaceWalker3D", "walker")
	game.camera = put("Camera", Camera3D.new())
	game.camera.rotation.y = PI / 2.0
	await play(["forward"], 1)
	game.run()
	check_near(game.walker.move_direction, Vector3.LEFT, 0.001, "it goes where the camera looks")


func _walkers_3() -> void:
	await set_scene("SurfaceWalker3D", "walker")
	add_tree()
	game.walker.plane_normal = Vector3.BACK
	await play(["right"], 1)
	for _tick in 40:
		game.run()
		await ticks(1)
	check_near(game.tree.get("parameters/Crawl/blend_position"), Vector2.RIGHT, 0.05, "the blend")


func _profiles_1() -> void:
	add_child(game)
	game.run()
	var saved := ClimbProfile.new()
	check_eq([saved.load_toml("user://knight.toml"), game.printed], [OK, []], "it was saved")
	check_near(saved.leap_width, 1.3, 0.001, "the change")
	DirAccess.remove_absolute("user://knight.toml")


func _contributing_1() -> void:
	add_child(game)
	await game.call("test_has_bones", MANNEQUIN)
	check(game.call("has_verdict"), "it checked something")

extends "scene_test.gd"
## The ready-made climber.

const MANNEQUIN := "demo/mannequin.glb"
## The rigs that do not face +Z.
const FRONTS := {
	"rigs/mixamo_names_banana.vrm": Vector3.FORWARD, "rigs/cesium_man.glb": Vector3.RIGHT
}


func _stands_at(height: float) -> bool:
	return not body.climb.is_climbing() and absf(body.position.y - height) < 0.05


func _hangs() -> bool:
	var hanging := [ClimbController.STATE_BRACED, ClimbController.STATE_FREE]
	return body.climb.get_climb_state() in hanging


func cases_climbs_the_tower() -> Array:
	return ["", MANNEQUIN, "demo/hero.glb"] + list_models("rigs")


func test_climbs_the_tower(path: String) -> void:
	if not await start("climber.tscn", path):
		return
	check_eq(body.get_node("StandIn").visible, not model, "the stand-in shows")
	check(get_viewport().get_camera_3d().global_position.z > 3.0, "the camera is behind")
	if model:
		var front: Vector3 = model.global_basis * FRONTS.get(path, Vector3.BACK)
		check_near(front.normalized(), Vector3.FORWARD, 0.05, "the model's front")
	hold(KEY_W)
	await ticks(80)
	await tap(KEY_SPACE)
	await until("it hangs", 1.0, _hangs)
	await until("it stands on top", 20.0, _stands_at.bind(4.4))


func test_a_running_jump_catches_a_ledge_and_c_lets_go() -> void:
	await start("climber.tscn", MANNEQUIN)
	hold(KEY_W)
	await until("it nears the tower", 2.0, func(): return body.position.z < -1.8)
	await tap(KEY_SPACE)
	check(body.velocity.y > 2.0 and not body.climb.is_climbing(), "it jumps")
	await until("it hangs", 1.0, _hangs)
	hold(KEY_W, false)
	await ticks(30)
	await tap(KEY_C)
	await until("it lands", 2.0, _stands_at.bind(0.0))


func test_space_mantles_and_c_lowers() -> void:
	await start("climber.tscn", MANNEQUIN, Vector3(6, 0, -3.5))
	await tap(KEY_SPACE)
	await until("it stands on the block", 3.0, _stands_at.bind(2.0))
	await ticks(10)
	await tap(KEY_C)
	check_eq(body.climb.get_climb_state(), ClimbController.STATE_LOWERING, "its state")


func test_the_camera_follows_round_a_tower_and_keeps_its_distance() -> void:
	var tower := CSGCylinder3D.new()
	tower.radius = 1.3
	tower.height = 5.0
	tower.sides = 24
	tower.use_collision = true
	tower.position = Vector3(0, 0, 10)
	add_child(tower)
	await start("climber.tscn", MANNEQUIN, Vector3(0, 0, 11.8))
	add_child(HoldBaker.new())
	await ticks(10)
	check(body.climb.try_grab(), "it grabs")
	hold(KEY_D)
	var camera := get_viewport().get_camera_3d()
	var nearest := INF
	for _tick in 600:
		await ticks(1)
		nearest = minf(nearest, camera.global_position.distance_to(body.position + Vector3.UP))
		if body.position.z < 8.5:
			break
	check(_hangs() and body.position.z < 8.5, "one key takes it round, to %s" % body.position)
	check(camera.global_position.z < 7.0, "the camera is behind it")
	check(nearest > 2.5, "the camera came within %s m" % nearest)


func test_the_camera_goes_round_when_it_lowers_toward_the_camera() -> void:
	await start("climber.tscn", MANNEQUIN, Vector3(6, 0, -3.5))
	await tap(KEY_SPACE)
	await until("it stands on the block", 3.0, _stands_at.bind(2.0))
	body.get_node("OrbitCamera").rotation.y = PI
	await tap(KEY_C)
	await ticks(150)
	var back := get_viewport().get_camera_3d().global_position - body.position
	check(_hangs() and back.z > 2.5, "the camera is at %s from it" % back)


func test_the_models_clips_follow_its_speed() -> void:
	await start("climber.tscn", MANNEQUIN)
	var player: AnimationPlayer = model.find_child("AnimationPlayer")
	check_eq(player.current_animation, "idle-loop", "at rest")
	hold(KEY_S)
	await ticks(120)
	check_eq(player.current_animation, "run-loop", "after more than one loop")
	await tap(KEY_SPACE)
	check_eq(player.current_animation, "fall-loop", "in the air")


func cases_fits_a_model_of_any_size() -> Array:
	return (
		[{name = "in centimetres", scale = 100.0, height = 1.8, capsule = 1.8}]
		+ [{name = "its own", scale = 0.5, height = 0.0, capsule = 0.9}]
	)


func test_fits_a_model_of_any_size(case: Dictionary) -> void:
	model = load_model(MANNEQUIN)
	model.scale *= case.scale
	model.position.y = -0.9
	model.rotation.y = 1.0
	await start(
		"climber.tscn", MANNEQUIN, Vector3.ZERO, {height = case.height, rotation = Vector3.UP}
	)
	check_near(body.get_node("Shape").shape.height, case.capsule, 0.03, "the capsule")
	check_near(model.scale.y, case.capsule / 1.8, 0.03, "the model's scale")
	check_near(model.global_position.y, 0.0, 0.02, "its soles")
	check_near(model.basis.z.normalized(), Vector3.FORWARD, 0.02, "its front")


func test_the_projects_own_action_replaces_the_keys() -> void:
	InputMap.add_action("clamber_up")
	var key := InputEventKey.new()
	key.physical_keycode = KEY_I
	InputMap.action_add_event("clamber_up", key)
	await start("climber.tscn", "")
	hold(KEY_W)
	await ticks(20)
	check_near(body.position.z, 0.0, 0.01, "with the old key")
	hold(KEY_I)
	await until("it runs with the new", 1.0, func(): return body.position.z < -1.0)

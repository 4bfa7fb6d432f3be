extends "scene_test.gd"
## The ready-made spider.

const UNDER_THE_ROOF := Vector3(-7, 0, -4.5)


func _has_up(up: Vector3) -> bool:
	return body.walker.is_attached() and body.global_basis.y.distance_to(up) < 0.02


func cases_walks_up_to_the_ceiling() -> Array:
	return ["demo/spider.glb", "creatures/spider_m2m.glb"]


func test_walks_up_to_the_ceiling(path: String) -> void:
	if not await start("spider.tscn", path, UNDER_THE_ROOF):
		return
	var legs: SpiderLegRig = body.legs
	var all := range(legs.get_leg_count())
	check_eq(all.size(), 8, "legs")
	check_near(model.global_basis.z.normalized(), Vector3.FORWARD, 0.01, "the model's front")
	var bar := MotionCheck.new()
	bar.add_level(playground)
	var tips := PackedVector3Array(all.map(legs.get_foot_offset))
	bar.watch_creature(skeleton, all.map(legs.get_leg_bones), tips, legs.is_foot_planted)
	hold(KEY_W)
	await until("it is on the wall", 4.0, _has_up.bind(Vector3.BACK))
	await until("it is on the ceiling", 4.0, _has_up.bind(Vector3.DOWN))
	await ticks(20)
	hold(KEY_W, false)
	await ticks(90)
	check_eq(all.filter(legs.is_foot_planted).size(), 8, "feet on the ceiling")
	var eye := get_viewport().get_camera_3d().global_position
	check(eye.distance_to(body.position) > 3.0, "the ceiling leaves the camera room")
	note(bar.get_summary())
	check_motion(bar)
	await tap(KEY_C)
	await until("it lands upright", 3.0, _has_up.bind(Vector3.UP))


func test_walks_and_jumps_with_no_model() -> void:
	await start("spider.tscn", "", UNDER_THE_ROOF)
	check(body.get_node("StandIn").visible, "the stand-in shows")
	body.speed = 2.0
	check_eq(body.walker.speed, 2.0, "a speed that is set while playing")
	hold(KEY_W)
	await until("it is on the wall", 4.0, _has_up.bind(Vector3.BACK))
	await tap(KEY_SPACE)
	check(not body.walker.is_attached() and body.walker.get_velocity().z > 3.0, "it jumps off")


func test_keeps_the_models_own_rig() -> void:
	model = load_model("demo/spider.glb")
	var own := SpiderLegRig.new()
	model.find_children("*", "Skeleton3D", true, false)[0].add_child(own)
	var gait := GaitProfile.new()
	await start("spider.tscn", "demo/spider.glb", Vector3.ZERO, {gait = gait, span = 3.0})
	check_eq(body.find_children("*", "SpiderLegRig", true, false), [own], "its rigs")
	check_eq(own.gait, gait, "its gait")
	check_near(body.get_node("Shape").shape.radius, 0.9, 0.001, "its ball")

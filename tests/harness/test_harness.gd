extends ClamberTest
## The harness gives each test the engine that it asked for, in a clean state.

const CONDITIONS := ["default", "threaded+fps144"]


func test_runs_under_the_launch_condition() -> void:
	var space := get_world_3d().direct_space_state
	check_eq("Jolt" in space.get_class(), OS.has_feature("jolt"), "the physics engine")
	var threaded: bool = ProjectSettings.get_setting_with_override(
		"physics/3d/run_on_separate_thread"
	)
	check_eq(threaded, "threaded" in launch_condition, "the physics thread")
	var first := Engine.get_process_frames()
	await ticks(60)
	var fps := 144 if "fps144" in launch_condition else 60
	check_near(Engine.get_process_frames() - first, fps, 1, "frames in a second")


func cases_starts_clean() -> Array:
	return ["first", "second"]


func test_starts_clean(_case: String) -> void:
	check_eq([Engine.time_scale, Engine.physics_ticks_per_second], [1.0, 60], "the clock")
	check(not get_tree().paused and not get_tree().physics_interpolation, "the tree")
	Engine.time_scale = 0.0
	Engine.physics_ticks_per_second = 10
	get_tree().paused = true
	get_tree().physics_interpolation = true


func test_boxes_and_models_collide() -> void:
	var box := add_box(Vector3(0, -20, 0), Vector3(100, 1, 100))
	var rock := load_model("levels/rock_smooth.glb")
	if not rock:
		return
	add_child(rock)
	add_colliders(rock)
	film(rock, 4.0, 1)
	await ticks(3)
	var space := get_world_3d().direct_space_state
	var ray := PhysicsRayQueryParameters3D.create(Vector3(0, 50, 0), Vector3(0, -50, 0))
	check(rock.is_ancestor_of(space.intersect_ray(ray).collider), "the ray hits the rock")
	ray.from.y = -15
	check_eq(space.intersect_ray(ray).collider, box, "the ray hits the box")

extends "legs_test.gd"
## Whole walks, measured on the solved bones.


func cases_walks_turns_and_stops() -> Array:
	return [
		{name = "spider", path = SPIDER, legs = 8, speed = 1.5},
		{name = "dragon", path = "creatures/dragon_m2m.glb", legs = 4, speed = 0.8},
		{name = "ours", path = OUR_SPIDER, legs = 8, speed = 1.2},
		{name = "straight legs", path = "demo/mannequin.glb", legs = 2, speed = 0.8},
		{name = "knight", path = "rigs/kaykit_knight.glb", legs = 2, speed = 0.4},
	]


func test_walks_turns_and_stops(case: Dictionary) -> void:
	add_floor()
	if not add_creature(case.path):
		return
	check_eq(rig.get_leg_count(), case.legs, "legs found")
	await watch()
	film(carrier, 1.6 if case.path == OUR_SPIDER else 3.6, 4, Vector3.FORWARD, 25.0)
	await walk(2.0, case.speed)
	await walk(2.0, case.speed, 1.0)
	await walk(1.5, 0.0, -1.2)
	await walk(1.0, 0.0)
	check_walked()
	check_eq(count_planted(), case.legs, "feet down at rest")


func cases_a_horse_goes() -> Array:
	return [{name = "walk", speed = 1.2}, {name = "trot", speed = 3.0}, {name = "run", speed = 7.0}]


func test_a_horse_goes(case: Dictionary) -> void:
	add_floor()
	if not add_creature(Models.REFERENCE + "horse.glb"):
		return
	await watch()
	await walk(3.0, case.speed)
	note(motion.get_summary())
	check_motion(motion)


func test_spider_laps_the_rock() -> void:
	var rock := load_model("levels/rock_smooth.glb")
	if not rock:
		return
	add_child(rock)
	add_colliders(rock)
	var mesh: MeshInstance3D = rock.find_children("*", "MeshInstance3D", true, false)[0]
	mesh.material_override = Film.chequered_material()
	var middle := mesh.global_transform * mesh.get_aabb().get_center()
	await ticks(2)
	carrier.transform = _lie_on_rock(middle, 0.0)
	add_creature(SPIDER)
	await watch()
	film(carrier, 4.0, 7, Vector3.FORWARD, 22.0)
	var lap := {angle = 0.0}
	await carry(
		16.0,
		func(delta: float):
			lap.angle += 0.4 * delta
			carrier.transform = _lie_on_rock(middle, lap.angle)
	)
	check_walked()


func test_feet_hold_under_a_clip() -> void:
	add_floor()
	if not add_creature(SPIDER):
		return
	var player: AnimationPlayer = model.find_children("*", "AnimationPlayer", true, false)[0]
	var clips := Array(player.get_animation_list())
	var clip: String = clips.filter(func(title): return "idle" in title.to_lower())[0]
	player.get_animation(clip).loop_mode = Animation.LOOP_LINEAR
	player.play(clip)
	await watch()
	await walk(4.0, 1.2, 0.3)
	check_walked()


func test_five_kilometres_out() -> void:
	carrier.position = Vector3(5000, 0, 0)
	add_box(carrier.position + Vector3.DOWN * 0.5, Vector3(20, 1, 20))
	# Floats are 0.5 mm apart there, too coarse to measure a small spider's bones by.
	add_creature(OUR_SPIDER, 3.0)
	await watch()
	await walk(3.0, 2.0, 0.5)
	check_walked()


func _lie_on_rock(middle: Vector3, angle: float) -> Transform3D:
	var out := Vector3.UP.rotated(Vector3.RIGHT, angle)
	var ahead := Vector3.RIGHT.cross(out)
	var feel := func(side: Vector3) -> Vector3:
		var ray := PhysicsRayQueryParameters3D.create(middle + (out + side * 0.2) * 20.0, middle)
		return get_world_3d().direct_space_state.intersect_ray(ray).position
	var along: Vector3 = feel.call(ahead) - feel.call(-ahead)
	var across: Vector3 = feel.call(Vector3.RIGHT) - feel.call(Vector3.LEFT)
	return Transform3D(Basis.looking_at(along, along.cross(across), true), feel.call(Vector3.ZERO))

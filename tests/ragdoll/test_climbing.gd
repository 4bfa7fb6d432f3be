extends "ragdoll_test.gd"


func _init():
	bakes = false


func cases_each_preset_climbs_three_metres() -> Array:
	return PRESETS


func test_each_preset_climbs_three_metres(preset: String):
	wall(30.0)
	await add_doll(MANNEQUIN, preset)
	start()
	var rise: float = (await climb_for(30.0)).y
	note("%.1f m" % rise)
	check(rise >= 3.0, "it rose %.1f m" % rise)
	check_near(player.position.y, doll.get_center_of_mass().y - 1.0, 0.3, "the body goes along")
	check_bar()


func cases_it_climbs_and_lands_on_any_collider() -> Array:
	return ["mesh", "hull", "csg", "scaled", "plane", "height map"]


func test_it_climbs_and_lands_on_any_collider(kind: String):
	add_slab(kind, Transform3D.IDENTITY)
	add_slab(kind, Transform3D(Basis(Vector3.RIGHT, PI / 2.0), Vector3.ZERO))
	await add_doll("")
	start()
	check((await climb_for(5.0)).y > 1.0, "it climbed")
	doll.let_go()
	await wait(4.0)
	check_near(doll.get_center_of_mass().y, 0.25, 0.25, "it lies on the ground")


## A surface through the origin of `place`, which faces its +Y.
func add_slab(kind: String, place: Transform3D):
	var box := BoxMesh.new()
	box.size = Vector3(12, 1, 12)
	if kind == "csg":
		var csg := CSGBox3D.new()
		csg.size = box.size
		csg.use_collision = true
		csg.transform = place.translated_local(Vector3.DOWN / 2.0)
		add_child(csg)
		return
	var collider := CollisionShape3D.new()
	collider.position.y = -0.5 if kind in ["mesh", "hull", "scaled"] else 0.0
	match kind:
		"mesh":
			box.subdivide_width = 60
			box.subdivide_depth = 60
			collider.shape = box.create_trimesh_shape()
		"hull":
			collider.shape = box.create_convex_shape()
		"scaled":
			collider.shape = BoxShape3D.new()
			collider.shape.size = Vector3(6, 1, 6)
			place = place.scaled_local(Vector3.ONE * 2.0)
		"plane":
			collider.shape = WorldBoundaryShape3D.new()
		"height map":
			collider.shape = HeightMapShape3D.new()
			collider.shape.map_width = 16
			collider.shape.map_depth = 16
	var body := StaticBody3D.new()
	body.transform = place
	body.add_child(collider)
	add_child(body)


func cases_it_lands_on_a_one_sided_mesh_from_any_height() -> Array:
	return [2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 30.0]


func test_it_lands_on_a_one_sided_mesh_from_any_height(height: float):
	add_slab("csg", Transform3D.IDENTITY)
	block(Vector3(-3, 0, -2), Vector3(3, 40, 0))
	await add_doll("", "crosswise", Vector3(0, height, 0.55))
	start()
	doll.let_go()
	await wait(5.0)
	check_near(doll.get_center_of_mass().y, 0.25, 0.25, "it lies on the ground")


func cases_a_mantle_takes_it_over_the_top() -> Array:
	return [3.0, 3.4, 4.0, 4.3]


func test_a_mantle_takes_it_over_the_top(height: float):
	wall(height)
	await add_doll()
	start()
	await wait(12.0)
	doll.stop()
	check(player.climb.try_mantle(), "the mantle was refused: %d" % player.climb.get_last_refusal())
	await wait(3.0)
	check_near(player.position.y, height, 0.03, "where it stands")
	check_bar()


func test_a_hard_blow_knocks_it_off():
	wall(30.0)
	await add_doll()
	var heard := []
	doll.grip_broke.connect(func(_limb, force): heard.append(force))
	doll.fell.connect(func(): heard.append("fell"))
	start()
	await wait(4.0)
	doll.apply_impulse_at(Vector3(350, 0, 350), doll.get_center_of_mass())
	await wait(4.0)
	check(doll.is_falling() and heard[0] > 2000.0 and heard[-1] == "fell", str(heard))
	check_eq(doll.get_limb_state(0), PhysicsClimber.LIMB_STATE_FREE, "a hand's state")
	check_at_most(doll.get_center_of_mass().y, 0.4, "it lies on the ground")
	doll.stop()
	await wait(1.0)
	check(player.is_on_floor() and not doll.is_climbing(), "the game has the body back")


func test_a_run_repeats_exactly():
	wall(30.0)
	var ends := []
	for _run in 2:
		await add_doll(MANNEQUIN, "three_to_one")
		start()
		await wait(5.0)
		ends.append(doll.get_center_of_mass())
		player.free()
	check_eq(ends[0], ends[1], "the centre of mass")


func cases_it_hands_over_and_back_without_a_pop() -> Array:
	return ["wall", "ledge"]


func test_it_hands_over_and_back_without_a_pop(kind: String):
	wall(30.0)
	if kind == "ledge":
		bakes = true
		block(Vector3(-3, 2.1, 0), Vector3(3, 2.2, 0.08))
	await add_doll(MANNEQUIN, "crosswise", Vector3(0, 0, 0.4))
	player.climb.wall_climb_enabled = kind == "wall"
	await grab()
	var hips := [Vector3.INF, 0.0]
	var watch := func():
		var skeleton := player.skeleton
		var now := skeleton.to_global(
			skeleton.get_bone_global_pose(skeleton.find_bone("Hips")).origin
		)
		hips[1] = maxf(hips[1], now.distance_to(hips[0]) if hips[0].is_finite() else 0.0)
		hips[0] = now
	player.skeleton.skeleton_updated.connect(watch)
	await ticks(2)
	doll.move_input = Vector2.UP * (-1.0 if kind == "wall" else 0.0)
	start()
	check(not player.climb.is_climbing(), "the controller has let go")
	await wait(2.0)
	doll.stop()
	await grab()
	check(player.climb.is_climbing() and not doll.is_climbing(), "the controller climbs on")
	check_at_most(hips[1], 0.05, "the hips' longest step in a frame")
	check_bar()

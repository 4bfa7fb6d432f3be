extends "tentacle_test.gd"
## The mesh, as the engine reads it from the vertex buffer.

const CONDITIONS := ["default", "fps144"]


func _hold_a_wall() -> void:
	add_wall(5.0)
	await spawn()
	tentacle.profile = TentacleProfile.new()
	tentacle.grapple.pull_speed = 0.0
	tentacle.shoot(Vector3.RIGHT)
	await ticks(45)


func test_faces_normals_tangents_and_uvs_agree() -> void:
	await _hold_a_wall()
	var arrays := tentacle.bake_mesh().surface_get_arrays(0)
	var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX]
	var uvs: PackedVector2Array = arrays[Mesh.ARRAY_TEX_UV]
	var tube: int = tentacle.profile.rings * (tentacle.profile.sides + 1)
	var wrong := {"normals": 0, "tangents": 0, "binormals": 0}
	for first in range(0, indices.size(), 3):
		var a := indices[first]
		var b := indices[first + 1]
		var c := indices[first + 2]
		var normals: PackedVector3Array = arrays[Mesh.ARRAY_NORMAL]
		var face := Plane(points[a], points[b], points[c]).normal
		wrong.normals += int(face.dot(normals[a] + normals[b] + normals[c]) < 0.0)
		if a < tube and uvs[a].y == uvs[c].y:
			var parts: PackedFloat32Array = arrays[Mesh.ARRAY_TANGENT].slice(4 * a, 4 * a + 4)
			var tangent := Vector3(parts[0], parts[1], parts[2])
			var binormal := normals[a].cross(tangent) * parts[3]
			var along_u := (points[c] - points[a]).normalized() * signf(uvs[c].x - uvs[a].x)
			wrong.tangents += int(tangent.dot(along_u) < 0.94)
			wrong.binormals += int(binormal.dot(points[b] - points[a]) * (uvs[b].y - uvs[a].y) >= 0)
	check(indices.size() > 10000, "it has faces")
	check_eq(wrong, {"normals": 0, "tangents": 0, "binormals": 0}, "vertices that disagree")


func test_its_bounds_hold_it_on_every_frame() -> void:
	await spawn()
	tentacle.scale = Vector3.ONE * 0.01
	tentacle.shoot(Vector3(1, 1, 1))
	var instance := tentacle.get_mesh_instance()
	await ticks(2)
	while tentacle.get_grapple_state() != ProceduralTentacle.STATE_IDLE:
		var tight := tentacle.bake_mesh().get_aabb()
		check(instance.custom_aabb.encloses(tight), "the bounds hold it")
		check(tight.grow(0.6).encloses(instance.custom_aabb), "the bounds are close")
		await ticks(2)


func test_profiles_and_the_finish_change_while_it_is_out() -> void:
	await _hold_a_wall()
	var instance := tentacle.get_mesh_instance()
	check_eq(instance.cast_shadow, GeometryInstance3D.SHADOW_CASTING_SETTING_ON, "shadows")
	tentacle.profile.rings = 20
	tentacle.profile.sucker_count = 0
	tentacle.pull_profile = TentacleProfile.new()
	tentacle.pull_profile.offset = 1.5
	tentacle.material = ShaderMaterial.new()
	tentacle.cast_shadow = false
	tentacle.layers = 4
	await ticks(2)
	check_eq(drawn_points().size(), 20 * (tentacle.profile.sides + 1), "vertices")
	check(instance.custom_aabb.size.y > 1.5, "it has the pulling shape")
	check_eq(instance.material_override, tentacle.material, "the material")
	check_eq([instance.cast_shadow, instance.layers], [0, 4], "shadows and layers")


func test_a_curve_that_is_edited_in_place_shows_at_once() -> void:
	await _hold_a_wall()
	var curve := Curve.new()
	curve.add_point(Vector2(0.5, 0.0))
	tentacle.pull_profile = TentacleProfile.new()
	tentacle.pull_profile.offset = 1.5
	tentacle.pull_profile.offset_curve = curve
	await ticks(2)
	check_at_most(tentacle.get_mesh_instance().custom_aabb.size.y, 1.0, "its height with no coil")
	curve.set_point_value(0, 1.0)
	await ticks(2)
	check(tentacle.get_mesh_instance().custom_aabb.size.y > 1.5, "it coils")


func test_it_is_drawn_between_ten_ticks() -> void:
	get_tree().physics_interpolation = true
	Engine.physics_ticks_per_second = 10
	await spawn()
	tentacle.grapple.reach_speed = 6.0
	tentacle.shoot(Vector3.RIGHT)
	await ticks(3)
	await frames(1)
	for _frame in 30:
		var before := drawn_tip()
		await frames(1)
		check_near(drawn_tip().distance_to(before) / get_process_delta_time(), 6.0, 0.1, "speed")


func test_it_is_made_less_often_far_off_and_stays_at_the_hand() -> void:
	await spawn()
	var camera := Camera3D.new()
	add_child(camera)
	camera.make_current()
	tentacle.max_length = 200.0
	tentacle.shoot(Vector3.RIGHT)
	await frames(2)
	var instance := tentacle.get_mesh_instance()
	for view: Array in [[5.0, true, 16], [2000.0, true, 4], [-200.0, true, 2], [2000.0, false, 16]]:
		camera.position = Vector3(0, 1, view[0])
		tentacle.lod_enabled = view[1]
		await frames(1)
		var shapes := 0
		for _frame in 16:
			var before := instance.custom_aabb
			body.position.z += 0.05
			await frames(1)
			shapes += int(instance.custom_aabb != before)
			check_near(instance.global_position, tentacle.global_position, 0.06, "its root")
		check_eq(shapes, view[2], "shapes in 16 frames, for %s" % [view])

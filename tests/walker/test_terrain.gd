extends "walker_test.gd"
## Every kind of 3D collider.


func cases_laps() -> Array:
	return ["cube", "plate", "sphere", "cylinder", "trimesh", "compound", "room"]


func test_laps(kind: String) -> void:
	var level := StaticBody3D.new()
	var top := 1.0
	match kind:
		"cube":
			add_shape(level, box(Vector3.ONE * 2.0), Vector3.ZERO)
		"plate":
			add_shape(level, box(Vector3(2, 0.02, 2)), Vector3.ZERO)
			top = 0.01
		"sphere":
			add_shape(level, SphereShape3D.new(), Vector3.ZERO)
			top = 0.5
		"cylinder":
			add_shape(level, CylinderShape3D.new(), Vector3.ZERO)
		"trimesh":
			add_shape(level, BoxMesh.new().create_trimesh_shape(), Vector3.ZERO)
			top = 0.5
		"compound":
			add_shape(level, box(Vector3(2, 2, 1)), Vector3.ZERO)
			add_shape(level, box(Vector3(2, 0.5, 3)), Vector3.ZERO)
		"room":
			for side: Vector3 in [Vector3.UP, Vector3.DOWN, Vector3.BACK, Vector3.FORWARD]:
				add_shape(level, box(Vector3.ONE * 2.96), side * 3.0)
			top = -1.52
	add_child(level)
	await add_walker(Vector3.UP * (top + RADIUS))
	await check_laps(level)


func test_laps_a_rock() -> void:
	var rock := load_model("levels/rock_smooth.glb")
	if not rock:
		return
	add_child(rock)
	add_colliders(rock)
	var visual: MeshInstance3D = rock.find_children("*", "MeshInstance3D", true, false)[0]
	rock.position -= visual.to_global(visual.get_aabb().get_center())
	await add_walker(Vector3.UP * 4.5)
	await ticks(60)
	await check_laps(self)


func test_crosses_a_height_map_and_stays_on_it() -> void:
	var hills := HeightMapShape3D.new()
	hills.map_width = 9
	hills.map_depth = 9
	var heights := PackedFloat32Array()
	for index in 81:
		heights.append(0.4 * sin(index * 1.7))
	hills.map_data = heights
	var level := StaticBody3D.new()
	add_shape(level, hills, Vector3.ZERO)
	add_child(level)
	await add_walker(Vector3(0.3, 1, 3))
	walker.move_direction = Vector3.FORWARD
	await ticks(240)
	check(body.position.z < -2.5 and body.position.z > -4.5, "across: %s" % body.position)
	check(walker.get_collider() == level and detach_count == 0, "still on it")


func cases_meets_the_rim_of_a_sheet() -> Array:
	return [{name = "one-sided", has_back = false}, {name = "two-sided", has_back = true}]


func test_meets_the_rim_of_a_sheet(case: Dictionary) -> void:
	var sheet := PlaneMesh.new().create_trimesh_shape()
	sheet.backface_collision = case.has_back
	var level := StaticBody3D.new()
	add_shape(level, sheet, Vector3.ZERO)
	add_child(level)
	await add_walker(Vector3(0.3, RADIUS, 0))
	walker.move_input = Vector2(0, 1)
	await ticks(90)
	if case.has_back:
		check_near(walker.get_surface_normal(), Vector3.DOWN, 0.01, "on its back")
	else:
		check_near(body.position, Vector3(0.3, RADIUS, -1), 0.02, "at the rim")
		check_at_most(walker.get_velocity().length(), 0.05, "its speed there")
		walker.move_input = Vector2(0, -1)
		await ticks(40)
		check(body.position.z > -0.2, "it walks away again")
	check_eq(detach_count, 0, "times detached")

extends ClamberTest
## What HoldBaker reads from a scene, and what its holds ride.

const CUBE_HOLDS := 32
const MESHES := 1
const COLLIDERS := 2


func _bake(settings := {}) -> HoldBaker:
	var baker := HoldBaker.new()
	baker.profile = HoldProfile.new()
	for key: String in settings:
		baker.profile.set(key, settings[key])
	add_child(baker)
	check_eq(baker.bake(), OK, "the bake")
	return baker


func _cube_mesh() -> BoxMesh:
	var mesh := BoxMesh.new()
	mesh.size = Vector3.ONE * 2
	return mesh


## Adds a mesh, or a shape on a body of its own.
func _add(resource: Resource, parent: Node = self) -> Node3D:
	var node: Node3D
	if resource is Mesh:
		node = MeshInstance3D.new()
		node.mesh = resource
	else:
		node = StaticBody3D.new()
		node.add_child(CollisionShape3D.new())
		node.get_child(0).shape = resource
	parent.add_child(node)
	return node


func _surfaces(primitive: Mesh.PrimitiveType, lists: Array, mesh := ArrayMesh.new()) -> ArrayMesh:
	for vertices: PackedVector3Array in lists:
		var arrays := []
		arrays.resize(Mesh.ARRAY_MAX)
		arrays[Mesh.ARRAY_VERTEX] = vertices
		mesh.add_surface_from_arrays(primitive, arrays)
	return mesh


func _check_is_the_cube(baker: HoldBaker, what: String) -> void:
	check_eq(baker.get_hold_count(), CUBE_HOLDS, what + ": holds")
	for index in baker.get_hold_count():
		var hold := baker.get_hold_transform(index)
		check_near(hold.origin.y, 1.0, 0.001, what + ": height")
		check_near(hold.origin.dot(hold.basis.z), 1.0, 0.001, what + ": on the lip, facing out")


func test_every_kind_of_cube_gives_the_same_holds() -> void:
	var faces := _cube_mesh().get_faces()
	var loose := _surfaces(Mesh.PRIMITIVE_TRIANGLES, [faces.slice(0, 15), faces.slice(15)])
	var box := BoxShape3D.new()
	box.size = Vector3.ONE * 2
	var top := [Vector3(-1, 1, -1), Vector3(1, 1, -1), Vector3(-1, 1, 1), Vector3(1, 1, 1)]
	var kinds := {
		"primitive": _cube_mesh(),
		"surfaces and lines": _surfaces(Mesh.PRIMITIVE_LINES, [faces], loose),
		"strip": _surfaces(Mesh.PRIMITIVE_TRIANGLE_STRIP, [top]),
		"box": box,
		"convex": _cube_mesh().create_convex_shape(),
		"trimesh": _cube_mesh().create_trimesh_shape(),
	}
	for kind: String in kinds:
		var node := _add(kinds[kind])
		var baker := _bake()
		_check_is_the_cube(baker, kind)
		node.free()
		baker.free()


func test_a_mirrored_and_unevenly_scaled_mesh() -> void:
	var mesh := BoxMesh.new()
	mesh.size = Vector3(1, 4, 0.5)
	_add(mesh).scale = Vector3(-2, 0.5, 4)
	_check_is_the_cube(_bake(), "mirrored")


func test_a_scaled_source_is_baked_in_metres() -> void:
	_add(BoxMesh.new())
	scale = Vector3(2, 2, -2)
	_check_is_the_cube(_bake(), "scaled")


func test_a_cylinder_shape_has_one_ring() -> void:
	var cylinder := CylinderShape3D.new()
	cylinder.radius = 1.5
	_add(cylinder)
	var baker := _bake()
	check_eq(baker.holds.get_ledge_count(), 1, "ledges")
	var length := 0.0
	for index in baker.get_hold_count():
		length += baker.get_hold_width(index)
	check_near(length, TAU * 1.5, 0.03, "the ring's length")


func test_a_height_map_has_holds_on_its_cliff() -> void:
	var map := HeightMapShape3D.new()
	map.map_width = 4
	map.map_depth = 2
	map.map_data = [4, 4, 0, 0, 4, 4, 0, 0]
	_add(map)
	var baker := _bake()
	var found := baker.find_holds(Vector3(-0.5, 4, 0), 0.4)
	check_eq(found.size(), 4, "holds on the cliff")
	check_near(baker.get_hold_transform(found[0]).basis.z, Vector3.RIGHT, 0.001, "their front")


func test_the_profile_chooses_by_kind_layer_and_group() -> void:
	_add(_cube_mesh()).layers = 2
	var body := _add(BoxShape3D.new())
	body.position.x = 5
	body.collision_layer = 4
	body.add_to_group("rock")
	for case: Array in [
		[{}, 48],
		[{geometry = MESHES}, 32],
		[{geometry = COLLIDERS}, 16],
		[{render_layers = 1}, 16],
		[{collision_mask = 3}, 32],
		[{group = "rock"}, 16],
	]:
		var baker := _bake(case[0])
		check_eq(baker.get_hold_count(), case[1], "holds with %s" % case[0])
		baker.free()


func test_leaves_out_characters_areas_and_what_is_switched_off() -> void:
	var character := CharacterBody3D.new()
	add_child(character)
	_add(_cube_mesh(), character)
	_add(_cube_mesh()).hide()
	_add(BoxShape3D.new()).get_child(0).disabled = true
	var area := Area3D.new()
	add_child(area)
	_add(BoxShape3D.new()).get_child(0).reparent(area)
	check_eq(_bake().get_bake_report().triangles, 0, "triangles read")


func test_leaves_a_prop_to_its_own_baker() -> void:
	_add(_cube_mesh())
	add_box(Vector3(5, 0, 0), Vector3.ONE).add_child(HoldBaker.new())
	_check_is_the_cube(_bake(), "the level")


func test_holds_ride_their_part_and_are_judged_up_as_it_turns() -> void:
	var wheel := AnimatableBody3D.new()
	wheel.sync_to_physics = false
	add_child(wheel)
	_add(_cube_mesh(), wheel)
	add_box(Vector3(9, 0, 0), Vector3.ONE * 2)
	var baker := _bake()
	var upright := baker.find_holds(Vector3.ZERO, 2)
	check_eq(upright.size(), CUBE_HOLDS, "holds that face up")
	wheel.transform = Transform3D(Basis(Vector3.BACK, PI / 2), Vector3.UP * 7)
	var turned := baker.find_holds(Vector3.UP * 7, 2)
	check_eq(turned.size(), CUBE_HOLDS, "holds that face up once it has turned")
	for index in turned:
		check(index not in upright, "they are other holds")
		check_near(baker.get_hold_transform(index).origin.y, 8.0, 0.001, "their height")
	wheel.free()
	check_eq(baker.find_holds(Vector3.ZERO, 99).size(), CUBE_HOLDS, "the still box's holds")


func test_a_group_marks_what_a_script_moves() -> void:
	var lift := _add(_cube_mesh())
	lift.add_to_group("clamber_moving")
	var baker := _bake()
	lift.position.y = 7
	check_eq(baker.find_holds(Vector3.UP * 8, 1.5).size(), CUBE_HOLDS, "holds")


func test_holds_on_real_colliders_meet_the_engines_rays() -> void:
	for path: String in ["levels/crypt.glb", "levels/dungeon_wall_broken.glb"]:
		var level := load_model(path)
		if not level:
			return
		add_child(level)
		var meshes_alone := _bake()
		add_colliders(level)
		var baker := _bake()
		await ticks(2)
		check(baker.get_hold_count() >= 30, path + ": has holds")
		check_eq(baker.get_hold_count(), meshes_alone.get_hold_count(), path + ": no doubles")
		for index in baker.get_hold_count():
			var hold := baker.get_hold_transform(index)
			var down := PhysicsRayQueryParameters3D.create(
				hold * Vector3(0, 0.04, -0.01), hold * Vector3(0, -0.02, -0.01)
			)
			var hit := get_world_3d().direct_space_state.intersect_ray(down)
			check(not hit.is_empty(), "%s: a top at %s" % [path, hold.origin])
		for node: Node in [level, baker, meshes_alone]:
			node.free()


func test_leaves_out_skinned_meshes() -> void:
	add_child(load_model("demo/mannequin.glb"))
	_add(_cube_mesh()).skin = Skin.new()
	check_eq(_bake().get_bake_report().triangles, 0, "triangles read")


func test_a_csg_node_is_baked_as_it_is_now() -> void:
	var box := CSGBox3D.new()
	add_child(box)
	var baker := _bake()
	check_eq(baker.get_hold_count(), 16, "holds in the frame that made it")
	box.size *= 2
	baker.bake()
	_check_is_the_cube(baker, "in the frame that changed it")
	box.size /= 2
	baker.bake_async()
	await baker.bake_finished
	check_eq(baker.get_hold_count(), 16, "holds from the background")
	baker.profile.geometry = COLLIDERS
	baker.bake()
	check_eq(baker.get_hold_count(), 0, "holds on colliders, of which it has none")


func test_the_report_counts_bad_triangles() -> void:
	var faces := _cube_mesh().get_faces()
	faces.append_array(faces.slice(0, 6))
	faces.append_array([Vector3.ZERO, Vector3.ZERO, Vector3.UP])
	faces.append_array([Vector3.ZERO, Vector3(NAN, 0, 0), Vector3.UP])
	_add(_surfaces(Mesh.PRIMITIVE_TRIANGLES, [faces]))
	var baker := _bake()
	_check_is_the_cube(baker, "what is sound")
	var report := baker.get_bake_report()
	check_eq(report.triangles, 16, "triangles")
	check_eq(report.duplicate_triangles, 2, "duplicates")
	check_eq(report.degenerate_triangles, 1, "degenerates")
	check_eq(report.invalid_triangles, 1, "invalid ones")

@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]


func test_a_marker_shows_its_width_and_facing() -> void:
	await open_level()
	var marker: ClimbHold = place(ClimbHold.new(), "Marker")
	marker.transform = Transform3D(Basis(Vector3.UP, PI / 2.0), Vector3(1, 1, 0))
	await _check_outline(marker, AABB(Vector3(1, 1, -0.25), Vector3(0.13, 0, 0.5)))
	edit(marker, "width", 2.0)
	await _check_outline(marker, AABB(Vector3(1, 1, -1), Vector3(0.13, 0, 2)))


func test_a_zone_shows_its_volume() -> void:
	await open_level()
	var zone: NoClimbZone = place(NoClimbZone.new(), "Zone")
	edit(zone, "size", Vector3(2, 4, 6))
	await _check_outline(zone, AABB(Vector3(-1, -2, -3), Vector3(2, 4, 6)))
	var ball := SphereShape3D.new()
	edit(zone, "shape", ball)
	await _check_outline(zone, AABB(Vector3.ONE * -0.5, Vector3.ONE))
	edit(ball, "radius", 2.0)
	await _check_outline(zone, AABB(Vector3.ONE * -2, Vector3.ONE * 4))
	edit(zone, "shape", BoxMesh.new().create_trimesh_shape())
	await _check_outline(zone, AABB(Vector3.ONE * -0.5, Vector3.ONE))
	check_eq(drawn(zone).values()[0].size(), 12 * 4, "the corners of a hull's twelve strokes")


func test_a_zone_with_no_volume_draws_nothing() -> void:
	await open_level()
	var zone: NoClimbZone = place(NoClimbZone.new(), "Zone")
	zone.size = Vector3.ZERO
	await frames(3)
	check(drawn(zone).is_empty(), "a box of no size")
	for kind: String in ["WorldBoundary", "ConvexPolygon", "ConcavePolygon", "HeightMap"]:
		zone.shape = ClassDB.instantiate(kind + "Shape3D")
		await frames(3)
		check(kind == "HeightMap" or drawn(zone).is_empty(), "a new %s" % kind)


func test_a_zone_makes_the_bake_stale_and_names_its_edges() -> void:
	await open_level()
	await bake()
	var zone: NoClimbZone = place(NoClimbZone.new(), "Zone")
	zone.position = Vector3(1.5, 2, 0)
	zone.size = Vector3(2, 2, 4)
	await until("it warns", func() -> bool: return "out of date" in warning())
	await click("Rejected Edges")
	await finish_baking()
	var edges := bounds(drawn_as("In a zone"))
	check_near(edges.position, Vector3(0.5, 2, -1), 0.01, "the first corner of the lost edges")
	check_near(edges.end, Vector3(1, 2, 1), 0.01, "their last")


func _check_outline(node: Node3D, expected: AABB) -> void:
	await frames(3)
	if check_eq(drawn(node).size(), 1, "colours"):
		var found := bounds(drawn(node).values()[0])
		check_near(found.position, expected.position, 0.01, "the first corner")
		check_near(found.end, expected.end, 0.01, "the last corner")

extends ClamberTest
## ClimbHold and NoClimbZone.

const CUBE_HOLDS := 32

var _baker: HoldBaker


func _add(node: Node3D, at: Vector3, parent: Node = self) -> Node3D:
	node.position = at
	parent.add_child(node)
	return node


func _bake() -> int:
	if not _baker:
		_baker = HoldBaker.new()
		add_child(_baker)
	check_eq(_baker.bake(), OK, "the bake")
	return _baker.get_hold_count()


func test_a_marker_adds_holds_that_follow_it() -> void:
	var wall := add_box(Vector3.ZERO, Vector3.ONE * 2)
	var marker := _add(ClimbHold.new(), Vector3(1, 0, 0), wall)
	marker.rotation.y = PI / 2
	marker.width = 0.75
	check_eq(_bake(), CUBE_HOLDS + 3, "holds")
	var hold := _baker.get_hold_transform(_baker.find_holds(marker.position, 0.01)[0])
	check_near(hold.basis.z, Vector3.RIGHT, 0.001, "its front")
	wall.position.z = 5
	marker.position.y = -0.5
	check_eq(_baker.find_holds(Vector3(1, -0.5, 5), 0.3).size(), 3, "holds where it is now")
	marker.free()
	check_eq(_baker.find_holds(Vector3.ZERO, 99).size(), CUBE_HOLDS, "holds once it is freed")


func test_a_marker_needs_no_geometry_and_a_bad_one_is_counted() -> void:
	_add(ClimbHold.new(), Vector3.UP)
	_add(ClimbHold.new(), Vector3.ONE).width = 1e30
	check_eq(_bake(), 2, "holds")
	check_eq(_baker.get_bake_report().invalid_markers, 1, "bad markers")


func test_a_zone_removes_holds_but_spares_markers() -> void:
	add_box(Vector3.ZERO, Vector3.ONE * 2)
	var zone := _add(NoClimbZone.new(), Vector3(0, 1, 2))
	zone.size = Vector3(4, 1, 4)
	check_eq(_bake(), CUBE_HOLDS / 2.0, "holds")
	for index in _baker.get_hold_count():
		check(_baker.get_hold_transform(index).origin.z < 0, "it lies outside the zone")
	zone.shape = SphereShape3D.new()
	check_eq(_bake(), CUBE_HOLDS, "holds beside a small sphere")
	zone.scale *= 10
	_add(ClimbHold.new(), Vector3(0, 0, 1))
	check_eq(_bake(), 2, "holds in a great sphere")


func test_a_zone_reaches_into_moving_parts_but_not_out_of_them() -> void:
	add_box(Vector3.ZERO, Vector3.ONE * 2)
	var lift := add_box(Vector3(5, 0, 0), Vector3.ONE * 2)
	lift.add_to_group("clamber_moving")
	var zone := _add(NoClimbZone.new(), Vector3(5, 0, 0))
	check_eq(_bake(), CUBE_HOLDS, "holds with the level's zone round the lift")
	zone.reparent(lift)
	zone.size = Vector3.ONE * 30
	check_eq(_bake(), CUBE_HOLDS, "holds with the lift's zone round the level")

extends ClamberTest
## SnakeSegments over plain nodes and bodies.

const CONDITIONS := ["default", "fps30", "threaded+fps144"]
const GAP := 0.4

var row: SnakeSegments
var head: Node3D


## Each segment is compared with the one place where the geometry puts it, so all rates agree.
func test_segments_lie_where_a_circle_puts_them() -> void:
	_add_row(6)
	row.get_child(3).scale = Vector3(-1, 2, 3)
	film(row, 5.0, 15, Vector3.BACK, 60.0)
	var angle := await _circle(150)
	for segment: Node3D in row.get_children():
		check_near(segment.position, _on_circle(angle).origin, 0.001, "%s's place" % segment.name)
		check_at_most(
			segment.basis.z.normalized().distance_to(_on_circle(angle).basis.z), 0.25, "facing"
		)
		angle -= 2.0 * asin(GAP / 2.0)
	check_near(row.get_child(3).basis.determinant(), -6.0, 0.001, "its own scale and mirror")


func test_segments_come_and_go_while_playing() -> void:
	_add_row(3)
	row.driven_node = head
	row.move_direction = Vector3.LEFT
	film(head, 5.0, 10, Vector3.BACK, 60.0)
	for _count in 5:
		await ticks(20)
		var last: Node3D = row.get_child(-1)
		var added := _add_segment(Vector3.ZERO)
		await ticks(1)
		check_at_most(added.position.distance_to(last.position), 0.05, "it starts in the last one")
	row.get_child(2).free()
	row.get_child(4).queue_free()
	row.add_child(Timer.new())
	await ticks(40)
	_check_gaps(6, GAP)
	head.free()
	await ticks(5)
	_check_gaps(5, GAP)


func test_spacing_may_be_the_profiles() -> void:
	_add_row(4)
	await ticks(2)
	row.profile = SnakeProfile.new()
	row.profile.spacing = 1.0
	await ticks(20)
	_check_gaps(4, 1.0)


func test_a_character_body_leads_and_is_stopped_by_a_wall() -> void:
	add_box(Vector3(0, 0, -3.5), Vector3(10, 10, 1))
	_add_row(4, "CharacterBody3D")
	row.driven_node = head
	row.move_direction = Vector3.FORWARD
	await ticks(120)
	check_near(head.position, Vector3(0, 0, -2.9), 0.01, "the head")
	_check_gaps(4, GAP)


func test_a_head_that_is_stepped_by_hand_goes_as_far_in_a_body() -> void:
	var places := []
	for kind: String in ["Node3D", "CharacterBody3D"]:
		_add_row(2, kind)
		row.manual_step = true
		row.driven_node = head
		row.move_direction = Vector3.FORWARD
		await ticks(3)
		for _step in 10:
			row.step(0.1)
		places.append(head.position)
		row.free()
	check(places[0].z < -1.0, "it has gone ahead")
	check_near(places[1], places[0], 0.001, "the body's place")


func cases_lies_straight_after() -> Array:
	return ["reset", "teleport", "switching off"]


func test_lies_straight_after(action: String) -> void:
	_add_row(5)
	await _circle(60)
	match action:
		"reset":
			row.reset_trail()
		"teleport":
			row.position.x += 30.0
		"switching off":
			row.enabled = false
			await ticks(2)
			row.enabled = true
	await ticks(1)
	check_near(row.get_child(4).position, head.transform * Vector3(0, 0, 4 * GAP), 0.001, "the tip")


func test_stops_backs_up_and_rides_a_platform() -> void:
	var platform := add_box(Vector3(0, -0.7, 0), Vector3(30, 1, 30))
	_add_row(5)
	row.reparent(platform)
	await ticks(3)
	var angle := await _circle(120)
	for tick in 60:
		platform.position.x += 5.0 / 60.0
		platform.rotate_y(1.0 / 60.0)
		angle -= 0.02 if tick > 30 else 0.0
		head.transform = _on_circle(angle)
		await ticks(1)
	var expected := _on_circle(angle - 8.0 * asin(GAP / 2.0)).origin
	check_near(row.get_child(4).position, expected, 0.002, "the tip")


func test_reports_bad_input_once() -> void:
	_add_row(3)
	await _circle(30)
	var tip: Vector3 = row.get_child(2).position
	expect_error("does not carry the head")
	row.driven_node = row.get_child(1)
	await ticks(3)
	expect_error("has a scale of zero")
	head.basis = Basis.from_scale(Vector3.ZERO)
	await ticks(3)
	check_near(row.get_child(2).position, tip, 0.001, "the last good state stands")


func _add_row(count: int, head_class := "Node3D") -> void:
	row = SnakeSegments.new()
	head = _add_segment(Vector3.ZERO, head_class)
	if head is CollisionObject3D:
		var collider := CollisionShape3D.new()
		collider.shape = SphereShape3D.new()
		collider.shape.set("radius", 0.1)
		head.add_child(collider)
	for index in range(1, count):
		_add_segment(Vector3.BACK * GAP * index)
	add_child(row)


func _add_segment(at: Vector3, kind := "Node3D") -> Node3D:
	var segment: Node3D = ClassDB.instantiate(kind)
	var visual := MeshInstance3D.new()
	visual.mesh = BoxMesh.new()
	visual.scale = Vector3(0.2, 0.2, 0.35)
	segment.add_child(visual)
	segment.position = at
	row.add_child(segment)
	return segment


## A place on a circle of 1 m that starts at the origin, facing along it.
func _on_circle(angle: float) -> Transform3D:
	var turn := Basis(Vector3.UP, angle)
	return Transform3D(turn, turn.x - Vector3.RIGHT)


func _circle(tick_count: int) -> float:
	for tick in tick_count + 1:
		head.transform = _on_circle(tick / 30.0)
		await ticks(1)
	return tick_count / 30.0


func _check_gaps(count: int, gap: float) -> void:
	var segments := row.get_children().filter(func(child: Node) -> bool: return child is Node3D)
	check_eq(segments.size(), count, "segments")
	for index in range(1, segments.size()):
		var found: float = segments[index].position.distance_to(segments[index - 1].position)
		check_near(found, gap, 0.001, "gap %d" % index)

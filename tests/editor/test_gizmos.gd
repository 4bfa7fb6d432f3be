@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]
const ARROW_LENGTH := 0.13


func test_each_hold_is_drawn_with_its_facing() -> void:
	await open_level()
	level.transform = Transform3D(Basis(Vector3.UP, 0.7).scaled(Vector3.ONE * 2), Vector3(3, 1, 2))
	baker.position = Vector3(1, 5, 0)
	await bake()
	var points := drawn_as("Holds")
	check_eq(baker.get_hold_count(), 64, "holds")
	for index in baker.get_hold_count():
		var hold := baker.get_hold_transform(index)
		var end := hold * Vector3(baker.get_hold_width(index) / 2.0, 0, 0)
		check(_has(points, end), "the span of hold %d" % index)
		check(_has(points, hold * Vector3(0, 0, ARROW_LENGTH)), "the arrow of hold %d" % index)


func test_each_of_many_bakers_is_drawn() -> void:
	await open_level()
	var bakers: Array[HoldBaker] = []
	for index in 70:
		var prop := block("Prop%d" % index, Vector3(3 * index + 3, 0, 0), Vector3.ONE)
		bakers.append(place(HoldBaker.new(), "HoldBaker", prop))
		bakers[-1].bake()
	await frames(6)
	for index in bakers.size():
		var center := bounds(drawn(bakers[index]).values().front()).get_center()
		check_near(center, Vector3(3 * index + 3, 0.5, 0), 0.01, "the holds of prop %d" % index)


func test_the_gizmo_rides_a_moving_part() -> void:
	await open_level()
	level.get_node("Block").free()
	var lift := block("Lift", Vector3.ZERO, Vector3(2, 2, 2), AnimatableBody3D.new())
	await bake()
	check_near(bounds(drawn_as("Holds")).get_center(), Vector3(0, 1, 0), 0.01, "at rest")
	check(not drawn_as("Not facing up").is_empty(), "its other sides are told apart")
	edit(lift, "transform", Transform3D(Basis(Vector3.RIGHT, PI / 2.0), Vector3(0, 3, 1)))
	await frames(3)
	check_near(bounds(drawn_as("Holds")).get_center(), Vector3(0, 4, 1), 0.01, "turned over")


func test_rejected_edges_are_drawn_on_request() -> void:
	await open_level()
	_add_kerb()
	await bake()
	var holds := baker.holds
	check_eq(drawn().size(), 1, "colours before the request")
	await click("Rejected Edges")
	await finish_baking()
	var kerb := bounds(drawn_as("No drop"))
	check_near(kerb.position, Vector3(3.5, 0.2, -0.5), 0.01, "the kerb's first corner")
	check_near(kerb.end, Vector3(4.5, 0.2, 0.5), 0.01, "its last")
	check(
		button("Doubled") and drawn_as("Doubled").is_empty(), "doubles are listed, but start hidden"
	)
	await click("No drop")
	await frames(1)
	check(drawn_as("No drop").is_empty(), "its entry hides a reason")
	await click("No drop")
	await frames(1)
	check(not drawn_as("No drop").is_empty(), "and shows it again")
	await click("Rejected Edges")
	check_eq(drawn().size(), 1, "colours afterwards")
	check_eq(baker.holds, holds, "the holds")


func test_rejected_edges_follow_edits_and_need_no_bake() -> void:
	await open_level()
	var kerb := _add_kerb()
	await click("Rejected Edges")
	await finish_baking()
	await select(kerb)
	check_near(bounds(drawn_as("No drop")).get_center().z, 0.0, 0.01, "the kerb's edges")
	edit(kerb, "position", Vector3(4, 0.1, 2))
	await until("they are sought again", func() -> bool: return button("Cancel") != null)
	await finish_baking()
	check_near(bounds(drawn_as("No drop")).get_center().z, 2.0, 0.01, "the moved kerb's edges")
	check_eq(baker.holds, null, "the holds")


func _add_kerb() -> Node3D:
	block("Floor", Vector3(0, -0.5, 0), Vector3(14, 1, 14))
	return block("Kerb", Vector3(4, 0.1, 0), Vector3(1, 0.2, 1))


func _has(points: Array, wanted: Vector3) -> bool:
	return points.any(func(point: Vector3) -> bool: return point.distance_to(wanted) < 0.005)

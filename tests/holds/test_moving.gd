extends ClamberTest
## Holds follow the nodes that they lie on.

const CUBE_HOLDS := 32


func _bake(level: Node = self) -> HoldBaker:
	var baker := HoldBaker.new()
	level.add_child(baker)
	check_eq(baker.bake(), OK, "the bake")
	return baker


func _add_cube(at: Vector3, parent: Node = self) -> MeshInstance3D:
	var cube := MeshInstance3D.new()
	cube.mesh = BoxMesh.new()
	cube.mesh.size = Vector3.ONE * 2
	cube.position = at
	parent.add_child(cube)
	return cube


func _count(baker: HoldBaker, center: Vector3) -> int:
	return baker.find_holds(center, 1.5).size()


func _animate(node: Node, property: String, from: Vector3, to: Vector3) -> AnimationPlayer:
	var animation := Animation.new()
	var track := animation.add_track(Animation.TYPE_VALUE)
	animation.track_set_path(track, "%s:%s" % [get_path_to(node), property])
	animation.track_insert_key(track, 0, from)
	animation.track_insert_key(track, 1, to)
	var player := AnimationPlayer.new()
	player.add_animation_library("", AnimationLibrary.new())
	player.get_animation_library("").add_animation("move", animation)
	add_child(player)
	return player


func test_a_plain_node_takes_its_holds_along_and_away() -> void:
	var lift := Node3D.new()
	add_child(lift)
	_add_cube(Vector3(2, 0, 0), lift)
	var neighbour := add_box(Vector3.ZERO, Vector3.ONE * 2)
	var baker := _bake()
	check_eq(baker.get_hold_count(), 48, "holds, with none in the seam")
	lift.transform = Transform3D(Basis(Vector3.UP, PI / 2), Vector3.UP * 9)
	check_eq(_count(baker, Vector3(0, 10, -2)), 24, "holds on the lift")
	check_eq(baker.find_holds(Vector3.UP, 5).size(), 24, "holds left below")
	lift.scale *= 2
	check_eq(baker.find_holds(Vector3(0.25, 11, -6), 0.01).size(), 1, "a hold once it has grown")
	neighbour.free()
	check_eq(baker.find_holds(Vector3.UP, 5).size(), 0, "holds on what was freed")
	remove_child(lift)
	check_eq(baker.find_holds(Vector3.UP, 99).size(), 0, "holds on what has left the tree")
	add_child(lift)
	check_eq(baker.find_holds(Vector3.UP, 99).size(), 24, "holds once it is back")


func test_a_mover_among_hundreds_is_noticed_and_then_followed() -> void:
	var cubes := range(400).map(func(at: int) -> Node: return _add_cube(Vector3(4 * at, 0, 0)))
	var baker := _bake()
	await ticks(1)
	cubes[200].position.y = 50
	check_eq(_count(baker, Vector3(800, 1, 0)), 0, "holds where it was")
	check_eq(_count(baker, Vector3(800, 51, 0)), CUBE_HOLDS, "holds where it is")
	for tick in 20:
		cubes[399].position.z += 3
		await ticks(1)
		var count := _count(baker, cubes[399].position + Vector3.UP)
		check(tick < 7 or count == CUBE_HOLDS, "holds on a far mover in tick %d" % tick)


func test_an_animated_windmill_keeps_its_edges_as_it_turns_over() -> void:
	var hub := Node3D.new()
	add_child(hub)
	_add_cube(Vector3(4, 0, 0), hub)
	var player := _animate(hub, "rotation", Vector3.ZERO, Vector3(0, 0, PI))
	var baker := _bake()
	player.play("move")
	for step: Array in [[0.0, Vector3(4, 1, 0)], [0.5, Vector3(0, 5, 0)], [1.0, Vector3(-4, 1, 0)]]:
		player.seek(step[0], true)
		check_eq(_count(baker, step[1]), CUBE_HOLDS, "holds on top at %s s" % step[0])
		check_eq(baker.find_holds(Vector3.ZERO, 9).size(), CUBE_HOLDS, "and no others")


func test_an_animated_lift_is_baked_apart_but_a_still_track_changes_nothing() -> void:
	_add_cube(Vector3.ZERO)
	var lift := _add_cube(Vector3(2, 0, 0))
	_animate(lift, "position", lift.position, lift.position)
	var baker := _bake()
	check_eq(baker.get_hold_count(), 48, "holds, with none in the seam")
	_animate(lift, "position", lift.position, Vector3(2, 5, 0))
	baker.bake()
	check_eq(baker.get_hold_count(), 2 * CUBE_HOLDS, "holds, on the tops alone")


func _add_unnamed_prop() -> Node3D:
	var prop := Node3D.new()
	add_child(prop)
	for at in 3:
		_add_cube(Vector3(4 * at, 0, 0), prop)
	return prop


func test_props_built_by_script_have_the_same_bytes_and_can_share_a_set() -> void:
	var first := _bake(_add_unnamed_prop())
	var prop := _add_unnamed_prop()
	var second := _bake(prop)
	check_eq(second.holds.data, first.holds.data, "the bytes")
	second.holds = first.holds
	prop.get_child(2).position.y = 9
	check_eq(_count(second, Vector3(8, 10, 0)), CUBE_HOLDS, "holds on the moved piece")
	check_eq(_count(first, Vector3(8, 1, 0)), CUBE_HOLDS, "the other prop's")


func test_stored_holds_stay_put_where_their_node_is_not_found() -> void:
	var stored := HoldSet.new()
	stored.data = _bake(_add_unnamed_prop()).holds.data
	var prop := _add_unnamed_prop()
	prop.get_child(0).name = "Renamed"
	var baker := HoldBaker.new()
	baker.holds = stored
	prop.add_child(baker)
	for at in 3:
		check_eq(_count(baker, Vector3(4 * at, 1, 0)), CUBE_HOLDS, "holds on piece %d" % at)


func test_a_windmill_that_a_script_turns_gets_holds_on_its_other_sides() -> void:
	add_box(Vector3(0, 0, 9), Vector3.ONE * 2)
	var hub := Node3D.new()
	add_child(hub)
	# The lower sail has no top at the start.
	for y: float in [0, -2]:
		_add_cube(Vector3(0, y, 0), hub)
	var baker := _bake()
	var upright := baker.find_holds(Vector3.UP, 1.5)
	var before := baker.get_hold_transform(upright[0])
	hub.rotation.z = PI
	var turned := baker.find_holds(Vector3.ZERO, 5)
	check_eq(turned.size(), CUBE_HOLDS, "holds once it has turned over")
	for index in turned:
		check_near(baker.get_hold_transform(index).origin.y, 3.0, 0.001, "their height")
	var old := baker.get_hold_transform(upright[0])
	check_near(old.origin, hub.transform * before.origin, 0.001, "an old index's hold")
	var count := baker.get_hold_count()
	for step: Array in [[PI / 2, 48], [0.0, CUBE_HOLDS], [PI, CUBE_HOLDS]]:
		hub.rotation.z = step[0]
		check_eq(baker.find_holds(Vector3.ZERO, 5).size(), step[1], "holds at %s" % step[0])
	check_eq(baker.get_hold_count(), count, "it is baked again only once")
	check_eq(count, 2 * CUBE_HOLDS + 2 * CUBE_HOLDS + 4 * 48, "and nothing else with it")


func test_a_large_prop_that_is_turned_over_is_baked_in_the_background() -> void:
	var prop := _add_cube(Vector3.ZERO)
	prop.mesh.subdivide_width = 30
	var baker := _bake(prop)
	prop.rotation.x = PI
	check_eq(_count(baker, Vector3.UP), 0, "holds at once")
	while _count(baker, Vector3.UP) == 0:
		await ticks(1)
	check_eq(_count(baker, Vector3.UP), CUBE_HOLDS, "holds later")

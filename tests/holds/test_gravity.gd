extends ClamberTest
## A baker finds the ledges for its `up_direction`.

const CUBE_HOLDS := 32


func _add_baker(up: Vector3) -> HoldBaker:
	var baker := HoldBaker.new()
	baker.up_direction = up
	add_child(baker)
	return baker


## The baker has the holds round the top of a 2 m cube at the origin, and no others.
func _check_top(baker: HoldBaker, up: Vector3) -> void:
	# A search bakes again whatever it takes to have turned over, so it comes before the count.
	check_eq(baker.find_holds(Vector3(1, 2, 3), 9.0).size(), CUBE_HOLDS, "holds that are offered")
	check_eq(baker.get_hold_count(), CUBE_HOLDS, "holds")
	for index in baker.get_hold_count():
		var hold := baker.get_hold_transform(index)
		check_near(hold.basis.y, up, 0.001, "the top of hold %d" % index)
		check_near(hold.origin.dot(up), 1.0, 0.001, "the height of hold %d" % index)
		var nearest := baker.find_holds(hold.origin, 0.5).slice(0, 1)
		check_eq(nearest, PackedInt32Array([index]), "the nearest to hold %d" % index)


func cases_a_bake_finds_the_top() -> Array:
	return [
		{name = "on its side", up = Vector3.RIGHT},
		{name = "upside down", up = Vector3.DOWN},
		{name = "of any length", up = Vector3.BACK * 9.8},
		{name = "in the background", up = Vector3.LEFT, is_async = true},
	]


func test_a_bake_finds_the_top(case: Dictionary) -> void:
	add_box(Vector3.ZERO, Vector3.ONE * 2)
	var baker := _add_baker(case.up)
	if "is_async" in case:
		baker.bake_async()
		check_eq(await baker.bake_finished, OK, "the bake")
	else:
		await ticks(1)
	_check_top(baker, case.up.normalized())


func test_up_is_in_world_space() -> void:
	basis = Basis(Vector3(0.6, 0, 0.8), 2.0)
	add_box(Vector3.ZERO, Vector3.ONE * 2)
	var baker := _add_baker(basis.y)
	check_eq(baker.bake(), OK, "the bake")
	_check_top(baker, basis.y)


func test_stored_holds_serve_until_their_node_turns_over() -> void:
	var cube := add_box(Vector3.ZERO, Vector3.ONE * 2)
	var first := _add_baker(Vector3.DOWN)
	first.bake()
	var stored := HoldSet.new()
	stored.data = first.holds.data
	first.free()
	var baker := HoldBaker.new()
	baker.holds = stored
	baker.up_direction = Vector3.DOWN
	add_child(baker)
	await ticks(2)
	_check_top(baker, Vector3.DOWN)
	check(baker.get_bake_report().is_empty(), "it has not baked again")
	cube.rotation.x = PI
	baker.find_holds(Vector3.ZERO, 5.0)
	check(baker.get_hold_count() > CUBE_HOLDS, "holds are added once it has turned")


func test_a_new_up_gives_a_node_holds_on_that_side() -> void:
	add_box(Vector3.ZERO, Vector3.ONE * 2)
	var baker := _add_baker(Vector3.UP)
	baker.bake()
	baker.up_direction = Vector3.RIGHT
	var offered := Array(baker.find_holds(Vector3.ZERO, 5.0))
	var faces_right := func(index: int) -> bool:
		return baker.get_hold_transform(index).basis.y.x > 0.99
	check_eq(offered.size(), CUBE_HOLDS, "holds that are offered")
	check(offered.all(faces_right), "all face the new up")


func cases_a_bad_up_is_refused() -> Array:
	return [
		{name = "zero", up = Vector3.ZERO},
		{name = "NaN", up = Vector3(NAN, 1, 0)},
		{name = "infinite", up = Vector3.INF},
	]


func test_a_bad_up_is_refused(case: Dictionary) -> void:
	add_box(Vector3.ZERO, Vector3.ONE * 2)
	var baker := _add_baker(Vector3.RIGHT)
	expect_error("`up_direction`")
	for _time in 3:
		baker.up_direction = case.up
	check_eq(baker.up_direction, Vector3.RIGHT, "the last good value")
	check_eq(baker.bake(), OK, "the bake")
	_check_top(baker, Vector3.RIGHT)

extends ClamberTest
## HoldBaker's life: starting, baking in the background, storing, and bad input.

## A 2 m cube has four lips of eight holds.
const CUBE_HOLDS := 32


func _baked_cube() -> HoldBaker:
	var baker := HoldBaker.new()
	add_box(Vector3.UP, Vector3.ONE * 2).add_child(baker)
	check_eq(baker.bake(), OK, "the bake")
	return baker


func test_bakes_by_itself_at_start() -> void:
	var baker := HoldBaker.new()
	add_child(baker)
	add_box(Vector3.UP, Vector3.ONE * 2)
	await ticks(1)
	check_eq(baker.get_hold_count(), CUBE_HOLDS, "holds by the first tick")
	check_eq(baker.holds.get_ledge_count(), 1, "ledges")


func test_a_hold_lies_on_the_lip_and_faces_out() -> void:
	var baker := _baked_cube()
	var found := baker.find_holds(Vector3(0.1, 2, 1.1), 0.3)
	check_eq(found.size(), 3, "holds in reach")
	var hold := baker.get_hold_transform(found[0])
	check_near(hold.origin, Vector3(0.125, 2, 1), 0.001, "the nearest hold")
	check_near(hold.basis.y, Vector3.UP, 0.001, "its top")
	check_near(hold.basis.z, Vector3.BACK, 0.001, "its front")
	check_near(baker.get_hold_width(found[0]), 0.25, 0.001, "its width")


func test_the_profile_sets_the_spacing() -> void:
	var baker := _baked_cube()
	baker.profile = HoldProfile.new()
	baker.profile.spacing = 0.5
	baker.bake()
	check_eq(baker.get_hold_count(), 16, "holds")


func test_holds_know_of_wall_below_and_room_above() -> void:
	var baker := _baked_cube()
	check(baker.has_wall_below(0) and baker.has_room_above(0), "on a cube")
	add_box(Vector3.UP * 4.0, Vector3(20, 0.1, 20)).reparent(baker.get_parent())
	baker.profile = HoldProfile.new()
	baker.profile.foot_drop = 5.0
	baker.profile.stand_height = 5.0
	baker.bake()
	var hold := baker.find_holds(Vector3.ZERO, 4.0)[0]
	check(not baker.has_wall_below(hold) and not baker.has_room_above(hold), "for a giant")


func test_bakes_in_the_background_while_paused() -> void:
	var baker := _baked_cube()
	var before := baker.holds
	var fractions := []
	baker.bake_progress.connect(fractions.append)
	get_tree().paused = true
	baker.bake_async()
	check(baker.is_baking() and baker.holds == before, "the old holds serve meanwhile")
	check_eq(await baker.bake_finished, OK, "the outcome")
	get_tree().paused = false
	check_eq(fractions.back(), 1.0, "the last progress")
	check(not baker.is_baking() and baker.holds != before, "a new set")
	check_eq(baker.holds.data, before.data, "the same bytes")


func test_a_cancelled_bake_keeps_the_old_holds() -> void:
	var baker := _baked_cube()
	var before := baker.holds
	var outcomes := []
	baker.bake_finished.connect(outcomes.append)
	baker.bake_async()
	baker.cancel_bake()
	await frames(3)
	check_eq(outcomes, [ERR_SKIP], "outcomes")
	check_eq(baker.holds, before, "the holds")


func test_can_be_freed_in_mid_bake() -> void:
	var baker := _baked_cube()
	var outcomes := []
	baker.bake_finished.connect(outcomes.append)
	baker.bake_async()
	baker.free()
	await frames(3)
	check_eq(outcomes, [], "outcomes")


func test_a_handler_can_call_back_and_free_it() -> void:
	var baker := _baked_cube()
	var counts := []
	var handler := func(_error: int) -> void:
		baker.bake()
		counts.append(baker.get_hold_count())
		baker.queue_free()
	baker.bake_finished.connect(handler, CONNECT_ONE_SHOT)
	baker.bake_async()
	await baker.tree_exited
	check_eq(counts, [CUBE_HOLDS], "what the handler saw")


func test_a_chunk_bakes_before_it_enters_the_tree() -> void:
	var chunk := add_box(Vector3(10, 1, 0), Vector3.ONE * 2)
	remove_child(chunk)
	var baker := HoldBaker.new()
	chunk.add_child(baker)
	baker.bake_async()
	await baker.bake_finished
	check_eq(baker.find_holds(Vector3(10, 2, 0), 2).size(), 0, "holds outside the tree")
	add_child(chunk)
	check_eq(baker.find_holds(Vector3(10, 2, 0), 2).size(), CUBE_HOLDS, "holds inside it")


func test_instances_share_a_saved_set_at_any_scale() -> void:
	var prop := _baked_cube().get_parent()
	for part in prop.get_children():
		part.owner = prop
	var scene := PackedScene.new()
	scene.pack(prop)
	var path := "user://holds_%d.tscn" % OS.get_process_id()
	ResourceSaver.save(scene, path)
	scene = load(path)
	DirAccess.remove_absolute(path)
	var copies := [scene.instantiate(), scene.instantiate()]
	copies.map(add_child)
	await ticks(1)
	copies[1].transform = Transform3D(Basis.from_scale(Vector3.ONE * 3), Vector3(20, 0, 0))
	await ticks(2)
	var bakers := copies.map(func(copy: Node) -> Node: return copy.get_child(-1))
	check_eq(bakers[0].holds, bakers[1].holds, "the set")
	check_eq(bakers[1].get_bake_report(), {}, "no bake ran")
	check_eq(bakers[1].find_holds(Vector3(20.375, 3, 3), 0.01).size(), 1, "a scaled hold")


func test_damaged_holds_are_reported_kept_and_baked_anew() -> void:
	var bytes := _baked_cube().holds.data
	bytes[40] ^= 1
	var damaged := HoldSet.new()
	damaged.data = bytes
	var baker := HoldBaker.new()
	baker.holds = damaged
	expect_error("`holds` cannot be read. The stored holds are damaged")
	add_box(Vector3.UP, Vector3.ONE * 2).add_child(baker)
	await ticks(2)
	check_eq(damaged.data, bytes, "the damaged bytes")
	check_eq(baker.get_hold_count(), CUBE_HOLDS, "holds")


func test_a_freed_source_fails_the_bake_and_keeps_the_holds() -> void:
	var baker := HoldBaker.new()
	baker.source = add_box(Vector3.UP, Vector3.ONE * 2)
	add_child(baker)
	baker.bake()
	baker.source.free()
	expect_error("Set `source`")
	check_eq(baker.bake(), ERR_UNCONFIGURED, "the outcome")
	check_eq(baker.get_hold_count(), CUBE_HOLDS, "holds kept")
	check_eq(baker.find_holds(Vector3.UP, 9).size(), 0, "holds found")


func test_bad_queries() -> void:
	var baker := _baked_cube()
	expect_error("There is no hold 32")
	check_eq(baker.get_hold_transform(CUBE_HOLDS), Transform3D.IDENTITY, "a missing hold")
	check_eq(baker.find_holds(Vector3(NAN, 0, 0), 1).size(), 0, "about NaN")
	check_eq(baker.find_holds(Vector3.UP, -9).size(), 0, "a negative radius")
	check_eq(baker.find_holds(Vector3.UP, INF).size(), CUBE_HOLDS, "an endless radius")


func test_holds_from_another_scene_name_the_missing_part() -> void:
	var lift := add_box(Vector3.UP, Vector3.ONE * 2)
	lift.name = "Lift"
	lift.add_to_group("clamber_moving")
	var baker := HoldBaker.new()
	add_child(baker)
	baker.bake()
	var other := HoldBaker.new()
	other.holds = baker.holds
	expect_error('baked with "Lift"')
	add_box(Vector3.ZERO, Vector3.ONE).add_child(other)
	await ticks(2)
	check_eq(other.find_holds(Vector3.ZERO, 9).size(), 0, "holds found")


func test_holds_from_a_newer_clamber_are_reported_and_kept() -> void:
	var bytes := _baked_cube().holds.data
	bytes[4] = 99
	var baker := HoldBaker.new()
	var newer := HoldSet.new()
	newer.data = bytes
	baker.holds = newer
	expect_error("stored in format 99")
	add_box(Vector3.UP, Vector3.ONE * 2).add_child(baker)
	await ticks(2)
	check_eq(newer.data, bytes, "the stored bytes")


func test_a_level_can_be_taken_apart_while_it_is_read() -> void:
	var boxes := range(600).map(func(at): return add_box(Vector3(3 * at, 0, 0), Vector3.ONE))
	var baker := HoldBaker.new()
	add_child(baker)
	baker.bake_async()
	while baker.is_baking():
		await frames(1)
		if boxes.size() > 300:
			boxes.pop_back().free()
	check(boxes.size() < 597, "the bake took several frames")
	check_eq(baker.find_holds(Vector3.ZERO, INF).size(), 16 * boxes.size(), "holds found")


func test_a_source_that_is_freed_before_it_is_read_fails_the_bake() -> void:
	var baker := HoldBaker.new()
	baker.source = add_box(Vector3.UP, Vector3.ONE * 2)
	add_child(baker)
	baker.bake_async()
	baker.source.free()
	expect_error("Set `source`")
	check_eq(await baker.bake_finished, ERR_UNCONFIGURED, "the outcome")

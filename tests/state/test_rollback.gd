extends "state_test.gd"
## Every moving node saves, loads and steps by hand.

const CONDITIONS := ["default", "threaded"]


func cases_a_replay_is_the_same_bit_for_bit() -> Array:
	return NODES


func test_a_replay_is_the_same_bit_for_bit(case: Dictionary) -> void:
	var on := await stage(case)
	var start: PackedByteArray = on.node.save_state()
	var first := record(on, 0, LAST_TICK)
	note("%d bytes" % first[case.at - 1][0].size())
	check(first[case.at][0] != first[case.at + 1][0], "it is moving")
	check_eq(on.signal_count > 0, case.signals, "whether it has emitted")
	on.signal_count = 0
	on.node.replaying = true
	for from: int in [case.at] + range(0, LAST_TICK, 11):
		var saved: PackedByteArray = first[from - 1][0] if from > 0 else start
		check_eq(on.rewind(from, saved), OK, "loading")
		check(on.node.save_state() == saved, "tick %d is saved again as it was" % from)
		check_same(first.slice(from), record(on, from, LAST_TICK), "the replay from %d" % from)
	check_eq(on.signal_count, 0, "signals in the replays")


func cases_a_second_copy_takes_the_same_pose() -> Array:
	return NODES


func test_a_second_copy_takes_the_same_pose(case: Dictionary) -> void:
	var one := await stage(case)
	var other := await stage(case)
	var resting := await other.look()
	one.run(0, case.at)
	check_eq(other.rewind(case.at, one.node.save_state()), OK, "loading")
	check_eq(other.signal_count, 0, "signals from loading")
	var pose := await one.look()
	check(gap(pose, resting) > 0.02, "it has moved")
	check_at_most(gap(pose, await other.look()), 1e-5, "the distance between the poses")
	check_same(record(one, case.at, LAST_TICK), record(other, case.at, LAST_TICK), "the copy")


func cases_contacts_go_back_on_a_support_that_has_moved() -> Array:
	return NODES.filter(func(case: Dictionary) -> bool: return case.rides)


func test_contacts_go_back_on_a_support_that_has_moved(case: Dictionary) -> void:
	var on := await stage(case)
	on.run(0, case.at)
	var saved: PackedByteArray = on.node.save_state()
	var at_the_save := await on.look()
	on.run(case.at, case.at + 10)
	var later := await on.look()
	on.move_level(Vector3(2, 1, 0))
	await ticks(3)
	check_eq(on.rewind(case.at, saved), OK, "loading")
	if case.name != "SnakeDash":
		check_at_most(gap(at_the_save, await on.look(), on.offset), 0.001, "off its place")
	on.run(case.at, case.at + 10)
	check_at_most(gap(later, await on.look(), on.offset), 0.001, "off its place ten ticks on")


func cases_a_freed_support_is_let_go() -> Array:
	return NODES


func test_a_freed_support_is_let_go(case: Dictionary) -> void:
	var on := await stage(case)
	on.run(0, case.at)
	var saved: PackedByteArray = on.node.save_state()
	on.level.free()
	await ticks(2)
	var never_saved := record(on, case.at, case.at + 10)
	check_eq(on.rewind(case.at, saved), OK, "loading")
	check_same(never_saved, record(on, case.at, case.at + 10), "the replay")


func cases_bad_input_changes_nothing() -> Array:
	return NODES


func test_bad_input_changes_nothing(case: Dictionary) -> void:
	var on := await stage(case)
	var damaged: PackedByteArray = on.node.save_state()
	damaged[-3] ^= 4
	var foreign := FileAccess.get_file_as_bytes(_sample_path(NODES[NODES.find(case) - 1]))
	on.run(0, case.at)
	var before := [on.node.save_state(), on.transforms()]
	for part: String in ["is damaged", "another kind", "`step` cannot take", "running game"]:
		expect_error(part)
	check_eq(on.node.load_state(damaged), ERR_INVALID_DATA, "damaged bytes")
	check_eq(on.node.load_state(foreign), ERR_INVALID_PARAMETER, "another node's state")
	on.node.step(NAN)
	on.node.step(0.0)
	check([on.node.save_state(), on.transforms()] == before, "nothing has changed")
	var loose: Node = ClassDB.instantiate(case.name)
	check_eq(loose.load_state(before[0]), ERR_UNCONFIGURED, "outside the tree")
	loose.free()


func cases_a_kept_state_still_loads() -> Array:
	return NODES


## If it fails, a saved type has changed. See "The format" in docs/rollback.md.
func test_a_kept_state_still_loads(case: Dictionary) -> void:
	var on := await stage(case)
	var present: int = on.node.save_state().decode_u32(8)
	if OS.has_environment("CLAMBER_WRITE_STATES"):
		on.run(0, case.at)
		var path := _sample_path(case, present)
		DirAccess.make_dir_recursive_absolute(path.get_base_dir())
		FileAccess.open(path, FileAccess.WRITE).store_buffer(on.node.save_state())
		on = await stage(case)
	for version in range(1, present + 1):
		var kept := FileAccess.get_file_as_bytes(_sample_path(case, version))
		check_eq(on.rewind(case.at, kept), OK, "loading version %d" % version)
		# A climber's cache may have been dropped, and is then saved in today's layout.
		if version < present or case.name in ["ClimbController", "PhysicsClimber"]:
			kept = on.node.save_state()
			check_eq(on.rewind(case.at, kept), OK, "loading it again")
		check(on.node.save_state() == kept, "it is saved again as it was")
		on.run(case.at, LAST_TICK)


func cases_a_replay_pushes_no_rigid_body() -> Array:
	return [
		NODES[0].merged({low = Vector3(-1, 2.4, 2), high = Vector3(1, 4, 4), from = 4.0}),
		NODES[7].merged({low = Vector3(4, 1.5, 3.5), high = Vector3(5, 3, 4.5), from = 4.0}),
	]


func test_a_replay_pushes_no_rigid_body(case: Dictionary) -> void:
	var on := await stage(case)
	var crate := RigidBody3D.new()
	crate.gravity_scale = 0.0
	crate.mass = 10.0
	on.block(case.low, case.high, crate)
	on.body.position.z += case.from
	await ticks(2)
	for baker in on.level.find_children("*", "HoldBaker", false, false):
		baker.bake()
	var saved: PackedByteArray = on.node.save_state()
	var motion := PhysicsServer3D.body_get_direct_state(crate.get_rid())
	for replaying: bool in [true, false]:
		on.node.replaying = replaying
		on.rewind(0, saved)
		var fastest := 0.0
		for tick in 40:
			on.run(tick, tick + 1)
			PhysicsServer3D.body_get_collision_mask(crate.get_rid())
			fastest = maxf(fastest, motion.linear_velocity.length())
		check_eq(fastest == 0.0, replaying, "whether the crate is left still")


func _sample_path(case: Dictionary, version := 1) -> String:
	return "res://state/samples/v%d/%s.state" % [version, case.name.to_snake_case()]

extends "state_test.gd"
## What only one kind of node has to restore.

const CONDITIONS := ["default", "threaded"]


func test_the_climber_is_saved_in_mid_leap() -> void:
	var on := await stage(NODES[0])
	on.run(0, NODES[0].at)
	check_eq(on.node.get_climb_state(), ClimbController.STATE_LEAPING, "the state")
	check(not on.node.is_limb_planted(0) and not on.node.is_limb_planted(1), "both hands are free")


func test_every_kind_of_climbing_is_replayed() -> void:
	var on := await stage(NODES[0])
	var climb: ClimbController = on.node
	climb.wall_climb_enabled = true
	var states := {}
	var moves := {0: climb.try_grab, 45: climb.jump, 130: climb.try_mantle, 330: climb.try_lower}
	on.play = func(tick: int) -> void:
		climb.move_input = Vector2.RIGHT if tick in range(45, 50) else Vector2.ZERO
		states[climb.get_climb_state()] = true
		if moves.has(tick):
			moves[tick].call()
		elif tick == 320:
			on.body.rotate_y(PI)
		elif tick == 470:
			climb.release()
			on.body.transform = Transform3D(Basis(), Vector3(5, 0.1, 0.4))
		elif tick == 490:
			climb.try_grab()
		elif tick > 490:
			climb.move_input = Vector2(-0.5, 1)
	var first := record(on, 0, 600)
	for state: int in [
		ClimbController.STATE_LEAPING,
		ClimbController.STATE_MANTLING,
		ClimbController.STATE_LOWERING,
		ClimbController.STATE_WALL,
	]:
		check(states.has(state), "state %d is among %s" % [state, states.keys()])
	for from in range(1, 560, 23):
		on.rewind(from, first[from - 1][0])
		check_same(first.slice(from, from + 40), record(on, from, from + 40), "from %d" % from)


func test_a_ghost_shares_the_players_level() -> void:
	var on := await stage(NODES[0])
	var ghost := Stage.Player.new(load_model(MANNEQUIN))
	ghost.collision_layer = 0
	ghost.climb.manual_step = true
	on.add_child(ghost)
	ghost.set_physics_process(false)
	await ticks(2)
	on.run(0, NODES[0].at)
	var pose := await on.look()
	check_eq(ghost.climb.load_state(on.node.save_state()), OK, "loading")
	on.skeleton = ghost.skeleton
	check_at_most(gap(pose, await on.look()), 1e-5, "the distance between the poses")


func test_a_ragdoll_is_replayed_in_a_copy_that_faces_another_way() -> void:
	var one := await stage(NODES[9])
	var other := await stage(NODES[9])
	other.body.rotate_y(0.77)
	other.node.save_state()
	one.run(0, 10)
	check_eq(other.rewind(10, one.node.save_state()), OK, "loading")
	check_same(record(one, 10, 80), record(other, 10, 80), "the copy")
	check(other.node.is_falling(), "it has come to its fall")


func test_a_hand_over_between_the_two_climbers_is_replayed() -> void:
	var on := await stage(NODES[9])
	var climb := ClimbController.new()
	climb.manual_step = true
	climb.wall_climb_enabled = true
	on.body.add_child(climb)
	on.body.position = Vector3(0, 2, 0.4)
	var moves := {0: [climb.try_grab], 40: [on.node.start], 80: [on.node.stop, climb.try_grab]}
	var states := []
	var movers := {}
	on.play = func(tick: int) -> void:
		states.append([climb.save_state(), on.node.save_state()])
		for move: Callable in moves.get(tick, []):
			move.call()
		movers[tick] = [climb.is_climbing(), on.node.is_climbing()]
		climb.step(Stage.TICK)
	on.run(0, 110)
	check_eq(
		[movers[39], movers[79], movers[109]],
		[[true, false], [false, true], [true, false]],
		"turns"
	)
	var first := states.duplicate()
	for from: int in [30, 60]:
		climb.load_state(first[from][0])
		on.node.load_state(first[from][1])
		states.clear()
		on.run(from, 110)
		check_same(first.slice(from), states, "the replay from %d" % from)


func test_saving_does_not_change_a_ragdolls_run() -> void:
	var saved := await stage(NODES[9])
	var never_saved := await stage(NODES[9])
	saved.node.save_state()
	var last: Array = record(saved, 0, 110)[-1]
	never_saved.run(0, 110)
	check(last == [never_saved.node.save_state(), never_saved.transforms()], "the same end")


func test_a_ragdoll_of_another_size_is_refused() -> void:
	var one := await stage(NODES[9])
	var other := await stage(NODES[9])
	other.body.scale *= 1.5
	one.run(0, 10)
	var before := other.transforms()
	expect_error("the same character")
	check_eq(other.node.load_state(one.node.save_state()), ERR_INVALID_PARAMETER, "loading")
	check(before == other.transforms() and not other.node.is_climbing(), "nothing has changed")


func test_a_dash_takes_its_tail_and_collider_to_a_second_copy() -> void:
	var copies: Array[Stage] = [await stage(NODES[8]), await stage(NODES[8])]
	var tails: Array[SnakeTail] = [SnakeTail.new(), SnakeTail.new()]
	for index in 2:
		copies[index].skeleton = copies[index].body.find_children("*", "Skeleton3D", true, false)[0]
		copies[index].skeleton.add_child(tails[index])
		tails[index].manual_step = true
	var standing: PackedByteArray = copies[1].node.save_state()
	for tick: int in NODES[8].at:
		copies[0].run(tick, tick + 1)
		tails[0].step(Stage.TICK)
	copies[1].node.load_state(copies[0].node.save_state())
	tails[1].load_state(tails[0].save_state())
	check_at_most(gap(await copies[0].look(), await copies[1].look()), 1e-5, "between the poses")
	check(copies[1].body.is_shape_owner_disabled(0), "the capsule is off")
	copies[1].node.load_state(standing)
	check(not copies[1].body.is_shape_owner_disabled(0), "the capsule is back")
	check_eq(copies[1].body.get_shape_owners().size(), 1, "its shapes")


func test_segments_may_have_come_and_gone() -> void:
	var on := await stage(NODES[5])
	on.run(0, 40)
	var saved: PackedByteArray = on.node.save_state()
	on.node.get_child(-1).free()
	for added in [0, 3]:
		for _count: int in added:
			on.node.add_child(Node3D.new())
		check_eq(on.node.load_state(saved), OK, "loading")
		on.run(40, 100)
		var last: Vector3 = on.node.get_child(-1).position
		check_near(last.distance_to(on.node.get_child(-2).position), 0.4, 0.02, "the last gap")


func test_another_chain_of_bones_is_refused() -> void:
	var on := await stage(NODES[4])
	var saved: PackedByteArray = on.node.save_state()
	on.node.tail_bone = on.skeleton.get_bone_name(on.node.get_chain_bones()[5])
	expect_error("the same creature")
	check_eq(on.node.load_state(saved), ERR_INVALID_PARAMETER, "loading")


func test_a_longer_chain_of_as_many_bones_is_refused() -> void:
	var on := await stage(NODES[4])
	var saved: PackedByteArray = on.node.save_state()
	for bone: int in on.node.get_chain_bones():
		var rest := on.skeleton.get_bone_rest(bone)
		on.skeleton.set_bone_rest(bone, Transform3D(rest.basis, rest.origin * 1.5))
	var longer: SnakeTail = on.node.duplicate()
	on.skeleton.add_child(longer)
	expect_error("the same creature")
	check_eq(longer.load_state(saved), ERR_INVALID_PARAMETER, "loading")


func test_another_creatures_legs_are_refused() -> void:
	var on := await stage(NODES[3])
	var saved: PackedByteArray = on.node.save_state()
	var leg := SpiderLeg.new()
	leg.root_bone = on.skeleton.get_bone_name(on.node.get_leg_bones(0)[0])
	on.node.legs.append(leg)
	expect_error("the same creature")
	check_eq(on.node.load_state(saved), ERR_INVALID_PARAMETER, "loading")

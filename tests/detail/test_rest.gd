extends "detail_test.gd"
## A creature at rest repeats its pose, and wakes in the frame that something changes.

var _on: Stage


func cases_wakes() -> Array:
	var cases := []
	for kind in ["SpiderLegRig", "SnakeTail"]:
		for cause in ["moved", "ground_moves", "clip", "profile"]:
			cases.append({name = kind + " " + cause, kind = kind, cause = cause})
	return cases


func test_wakes(case: Dictionary) -> void:
	await _come_to_rest(case.kind)
	var before: Array = poses[_on]
	# Most are seen in their own frame. Legs read a profile when they next check their footing.
	await _stand(call("_" + case.cause))
	check(poses[_on] != before, "the pose follows")


func test_feet_let_go_of_ground_that_has_gone() -> void:
	await _come_to_rest("SpiderLegRig")
	_on.level.get_child(0).collision_layer = 0
	await _stand(35)
	check(not range(8).any(_on.node.is_foot_planted), "no foot stands on air")


func test_feet_stay_put_under_a_creeping_body() -> void:
	await _come_to_rest("SpiderLegRig")
	var foot: Vector3 = _on.node.get_foot_position(0)
	for _tick in 100:
		_on.body.position.x += 0.00005
		await _stand(1)
	var tip: Vector3 = (await _on.look())[_on.node.get_foot_bone(0)]
	_on.body.position.x += 0.00005
	check_at_most(
		tip.distance_to((await _on.look())[_on.node.get_foot_bone(0)]), 0.00002, "the bone"
	)
	check_eq(_on.node.get_foot_position(0), foot, "the foot")


func test_an_idle_climber_writes_no_bone() -> void:
	_on = await stage(cases_of(["ClimbController"])[0])
	await _stand(3)
	listen(_on)
	await _stand(10)
	check(poses.is_empty(), "the skeleton was left alone")


func _come_to_rest(kind: String) -> void:
	_on = await stage(cases_of([kind])[0])
	listen(_on)
	await play([_on], 60)
	if kind == "SnakeTail":
		_on.node.move_direction = Vector3.ZERO
	await _stand(240)
	var before: Array = poses[_on]
	poses.clear()
	await _stand(1)
	check(poses.get(_on) == before, "at rest, a listener still gets the pose")


func _stand(count: int) -> void:
	for _tick in count:
		_on.node.step(Stage.TICK)
		await ticks(1)


func _moved() -> int:
	_on.body.position.x += 0.02
	return 1


func _ground_moves() -> int:
	_on.level.position.x += 0.02
	return 1


func _clip() -> int:
	var bone: int = _on.node.get_chain_bones()[9] if _on.node is SnakeTail else 0
	_on.skeleton.set_bone_pose_rotation(
		bone, _on.skeleton.get_bone_pose_rotation(bone) * Quaternion(Vector3.RIGHT, 0.2)
	)
	return 1


func _profile() -> int:
	if _on.node is SnakeTail:
		_on.node.profile.wave_amplitude = 0.02
		return 1
	_on.node.gait = GaitProfile.new()
	_on.node.gait.crouch = 0.15
	return 35

extends "benchmark.gd"
## Four-legged rigs of 17 bones, walking in circles or standing.

const ScriptedLegs := preload("scripted_legs.gd")

const TIME_LIMIT := 600
## A leg's joints from the side: how far out, and how high.
const JOINTS: Array[Vector2] = [
	Vector2(0.15, 0.25), Vector2(0.4, 0.5), Vector2(0.7, 0.35), Vector2(0.85, 0)
]

var _posed := PackedInt32Array()


func test_walking() -> void:
	await _set_up()
	var spawners := {
		floor = _spawn.bind(_add_walker, add_floor.bind(_posed)),
		node = _spawn.bind(_add_walker, _add_rig),
		baseline = _spawn.bind(_add_walker, _add_baseline),
	}
	var timings := await measure_at_scale(spawners)
	judge_floor(timings, 6.0)
	at_least("faster than the baseline", timings.baseline.each / timings.node.each, 3.0, "×")


func test_at_rest() -> void:
	await _set_up()
	settling_frames = 120
	var spawners := {
		floor = _spawn.bind(_add_skeleton, add_floor.bind(_posed)),
		node = _spawn.bind(_add_skeleton, _add_rig),
	}
	judge_floor(await measure(100, spawners), 3.0)


func test_the_baseline_walks() -> void:
	await _set_up()
	var skeleton := _add_walker(self, 0)
	var legs := _add_baseline(skeleton)
	var gaps := []
	skeleton.skeleton_updated.connect(
		func():
			var tip := skeleton.global_transform * skeleton.get_bone_global_pose(4).origin
			gaps.append(tip.distance_to(legs.targets[0].position))
	)
	await ticks(240)
	gaps.sort()
	check_at_most(gaps[gaps.size() * 9 / 10], 0.02, "a foot from its target, in nine frames of ten")
	check(legs.targets[0].position.length() > 2.0, "its feet went along")


func _set_up() -> void:
	add_box(Vector3(0, -0.5, 0), Vector3(400, 1, 400))
	var sample := _add_skeleton(self, 0)
	var rig := _add_rig(sample)
	var turned := PackedInt32Array()
	for leg in rig.get_leg_count():
		turned.append_array(rig.get_leg_bones(leg))
	check_eq([sample.get_bone_count(), turned.size()], [17, 16], "bones, and those in legs")
	await ticks(5)
	check(range(4).all(rig.is_foot_planted), "it stands")
	sample.free()
	# The tips are not posed.
	_posed = PackedInt32Array(Array(turned).filter(func(bone: int): return bone % 4 != 0))


func _spawn(crowd: Node3D, index: int, add: Callable, equip: Callable) -> void:
	equip.call(add.call(crowd, index))


func _add_baseline(skeleton: Skeleton3D) -> ScriptedLegs:
	var legs := ScriptedLegs.new()
	skeleton.add_child(legs)
	return legs


func _add_skeleton(crowd: Node3D, index: int) -> Skeleton3D:
	var skeleton := _build_skeleton()
	skeleton.position = grid_place(index, 2.0)
	crowd.add_child(skeleton)
	return skeleton


func _add_walker(crowd: Node3D, index: int) -> Skeleton3D:
	var skeleton := _add_skeleton(crowd, index)
	# Each has its own speed, so that their steps do not all fall in the same frames.
	var pace := (1.0 + index % 100 / 200.0) / 60.0
	each_tick(
		func() -> void:
			skeleton.rotation.y = 0.3 * seconds
			skeleton.position += skeleton.basis.z * pace
	)
	return skeleton


func _add_rig(skeleton: Skeleton3D) -> SpiderLegRig:
	var rig := SpiderLegRig.new()
	skeleton.add_child(rig)
	return rig


func _build_skeleton() -> Skeleton3D:
	var skeleton := Skeleton3D.new()
	skeleton.add_bone("Body")
	for leg in 4:
		var parent := 0
		var from := Vector3.ZERO
		for joint in JOINTS:
			var at := Vector3(0, joint.y, joint.x).rotated(Vector3.UP, (leg + 0.5) * TAU / 4.0)
			var bone := skeleton.add_bone("Leg%d" % skeleton.get_bone_count())
			skeleton.set_bone_parent(bone, parent)
			skeleton.set_bone_rest(bone, Transform3D(Basis.IDENTITY, at - from))
			parent = bone
			from = at
	skeleton.reset_bone_poses()
	return skeleton

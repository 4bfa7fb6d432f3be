extends "benchmark.gd"
## A hundred four-legged rigs of 17 bones, walking in circles.

## A leg's joints from the side: how far out, and how high.
const JOINTS: Array[Vector2] = [
	Vector2(0.15, 0.25), Vector2(0.4, 0.5), Vector2(0.7, 0.35), Vector2(0.85, 0)
]


func test_spider_leg_rig() -> void:
	add_box(Vector3(0, -0.5, 0), Vector3(400, 1, 400))
	var sample := _build_skeleton()
	add_child(sample)
	var rig := _add_rig(sample)
	var turned := PackedInt32Array()
	for leg in rig.get_leg_count():
		turned.append_array(rig.get_leg_bones(leg))
	check_eq([sample.get_bone_count(), turned.size()], [17, 16], "bones, and those in legs")
	await ticks(5)
	check(range(4).all(rig.is_foot_planted), "it stands")
	sample.free()
	# The tips are not posed.
	var posed := PackedInt32Array(Array(turned).filter(func(bone: int): return bone % 4 != 0))
	await compare(
		100,
		func(crowd: Node3D, index: int) -> void: _add_rig(_add_walker(crowd, index)),
		func(crowd: Node3D, index: int) -> void: add_floor(_add_walker(crowd, index), posed),
		6.0
	)


func _add_walker(crowd: Node3D, index: int) -> Skeleton3D:
	var skeleton := _build_skeleton()
	skeleton.position.x = index
	crowd.add_child(skeleton)
	# Each has its own speed, so that their steps do not all fall in the same frames.
	var pace := (1.0 + index / 200.0) / 60.0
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

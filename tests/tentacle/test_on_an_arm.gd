extends "tentacle_test.gd"
## On the hand of a model, whose left arm points along +X.

var skeleton: Skeleton3D


func _spawn_on_a_hand() -> void:
	await spawn()
	var model := load_model("demo/mannequin.glb")
	body.add_child(model)
	skeleton = model.find_children("*", "Skeleton3D", true, false)[0]
	var hand := BoneAttachment3D.new()
	skeleton.add_child(hand)
	hand.bone_name = "LeftHand"
	tentacle.reparent(hand, false)
	tentacle.position = Vector3.ZERO
	await ticks(2)


func _film_at(center: Vector3, size: float, every: int) -> void:
	var mark := Node3D.new()
	mark.position = center
	add_child(mark)
	film(mark, size, every)


func test_its_root_keeps_to_a_swinging_forearm() -> void:
	add_wall(4.0)
	await _spawn_on_a_hand()
	_film_at(Vector3(1.2, 1.4, 0), 2.0, 6)
	tentacle.grapple.pull_speed = 0.0
	tentacle.shoot(Vector3.RIGHT)
	await ticks(15)
	await frames(1)
	var elbow := skeleton.find_bone("LeftLowerArm")
	for _frame in 45:
		var turn := skeleton.get_bone_pose_rotation(elbow) * Quaternion(Vector3.RIGHT, 0.04)
		skeleton.set_bone_pose_rotation(elbow, turn)
		await frames(1)
		var hand := tentacle.global_position
		var forearm := hand.direction_to(
			skeleton.to_global(skeleton.get_bone_global_pose(elbow).origin)
		)
		check_near(tentacle.get_mesh_instance().global_position, hand, 1e-4, "no frame of lag")
		var root: Vector3 = hand + forearm * TentacleProfile.new().arm_length
		check_near(drawn_points()[0], root, 0.07, "the root")


func test_a_whole_pull() -> void:
	var wall := add_wall(5.5)
	await _spawn_on_a_hand()
	_film_at(Vector3(2.7, 1.9, 0), 6.0, 4)
	tentacle.shoot(Vector3(1, 0.3, 0))
	await until("retracted")
	check_released(ProceduralTentacle.RELEASE_ARRIVED, wall)
	await ticks(15)


func test_a_whole_miss() -> void:
	await _spawn_on_a_hand()
	_film_at(Vector3(2.4, 1.5, 0), 5.0, 3)
	tentacle.max_length = 4.0
	tentacle.shoot(Vector3.RIGHT)
	await until("retracted")
	check_eq(heard, ["missed", "retracted"], "the signals")
	await ticks(15)

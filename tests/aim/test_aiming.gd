extends "../climb/climb_test.gd"

const CONDITIONS := ["default", "threaded+fps144"]

var rig: ArmAimRig
var forearm := Vector3.ZERO
var chest := Basis.IDENTITY


func arm(model: String, feet := Vector3.ZERO) -> bool:
	if not await spawn(model, feet):
		return false
	rig = ArmAimRig.new()
	player.skeleton.add_child(rig)
	if model == MANNEQUIN:
		player.skeleton.skeleton_updated.connect(look)
	return true


func look():
	var skeleton := player.skeleton
	var pose := func(bone: String) -> Transform3D:
		return skeleton.global_transform * skeleton.get_bone_global_pose(skeleton.find_bone(bone))
	forearm = pose.call("RightHand").origin - pose.call("RightLowerArm").origin
	chest = pose.call("Chest").basis


func check_points(direction: Vector3):
	rig.aim_direction = direction
	await wait(1.0)
	check_at_most(rad_to_deg(forearm.angle_to(direction)), 1.0, "degrees off %s" % direction)


func cases_a_full_circle_meets_the_bar() -> Array:
	return every_rig()


func test_a_full_circle_meets_the_bar(model: String):
	ground()
	if not await arm(model):
		return
	for axis in [Vector3.RIGHT, Vector3.UP]:
		for tick in 120:
			rig.aim_direction = Vector3.FORWARD.rotated(axis, tick / 120.0 * TAU)
			await ticks(1)
	check_eq(rig.get_aim_weight(), 1.0, "the weight")
	rig.aim_direction = Vector3.ZERO
	await wait(0.8)
	check_eq(rig.get_aim_weight(), 0.0, "the weight at rest")
	check_bar(["depth", "limb_depth", "stretch", "turn", "wrong_bend"])


func test_directions_are_in_world_space():
	ground()
	await arm(MANNEQUIN)
	player.rotation_degrees.y = 70.0
	for direction in [Vector3.LEFT, Vector3.UP, Vector3(-1, -1, -1)]:
		await check_points(direction)


func test_it_aims_on_top_of_a_climb_and_the_other_hand_holds_on():
	wall(2.3)
	await arm(MANNEQUIN, Vector3(0, 0, 0.6))
	await grab()
	var hand := player.skeleton.find_bone("LeftHand")
	var places := []
	player.skeleton.skeleton_updated.connect(
		func(): places.append(player.skeleton.get_bone_global_pose(hand).origin)
	)
	await check_points(Vector3(1, 0, 0.5))
	check_at_most(places[0].distance_to(places[-1]), 0.005, "the left hand's drift")


func test_it_leans_as_the_skeletons_first_child_too():
	ground()
	await arm(MANNEQUIN)
	await check_points(Vector3.UP)
	var as_last := chest
	player.skeleton.move_child(rig, 0)
	await check_points(Vector3.UP)
	check_near(chest.y, as_last.y, 0.01, "the chest's lean")


func test_the_users_clips_replace_the_lean():
	ground()
	await arm(MANNEQUIN)
	rig.pose_up = clip("Chest", 0.5)
	await check_points(Vector3.FORWARD)
	var level := chest
	await check_points(Vector3.UP)
	var by_clip := chest
	rig.pose_up = clip("Chest", 0.0)
	await check_points(Vector3.UP)
	var added := by_clip.get_rotation_quaternion().angle_to(chest.get_rotation_quaternion())
	check_near(added, 0.5, 0.01, "the clip's turn")
	check_near(chest.y.angle_to(level.y), 0.0, 0.05, "no lean of its own")


func clip(bone: String, turn: float) -> Animation:
	var rest := player.skeleton.get_bone_rest(maxi(player.skeleton.find_bone(bone), 0))
	var animation := Animation.new()
	animation.track_set_path(animation.add_track(Animation.TYPE_ROTATION_3D), "Skeleton3D:" + bone)
	var pose := rest.basis.get_rotation_quaternion() * Quaternion(Vector3.RIGHT, turn)
	animation.rotation_track_insert_key(0, 0.0, pose)
	return animation


func test_bad_settings_get_one_message_and_the_last_aim_stands():
	ground()
	await arm(MANNEQUIN)
	await check_points(Vector3.UP)
	expect_error("`aim_direction` is not a number")
	expect_error("`arm` must be")
	expect_error("`pose_down` turns no bone")
	rig.pose_down = clip("Tail", 1.0)
	for _again in 3:
		rig.aim_direction = Vector3(NAN, 0, 0)
		rig.arm = 7
		await ticks(2)
	check_at_most(rad_to_deg(forearm.angle_to(Vector3.UP)), 1.0, "degrees off")


func test_away_from_a_skeleton_it_says_where_to_go():
	expect_error("Move it under the model's skeleton")
	rig = ArmAimRig.new()
	add_child(rig)
	rig.aim_direction = Vector3.UP
	await ticks(5)
	check_eq(rig.get_aim_weight(), 0.0, "the weight")

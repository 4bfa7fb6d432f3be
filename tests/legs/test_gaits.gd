extends "legs_test.gd"
## GaitProfile, the body's spring, and legs in a plane.


func test_the_pattern_changes_in_mid_walk() -> void:
	add_floor()
	add_creature(OUR_SPIDER)
	rig.gait = GaitProfile.new()
	await watch()
	for pattern: int in [1, 2, 0]:
		rig.gait.pattern = pattern
		check_eq(range(8).map(rig.get_leg_group).max(), pattern + 1, "the last group")
		await walk(1.0, 0.5, 0.2)
	note(motion.get_summary())
	check_motion(motion)
	check(steps > 24 and fewest_planted >= 3, "%d steps, on %d feet" % [steps, fewest_planted])


func test_a_gait_saved_by_the_first_version_loads() -> void:
	var gait: GaitProfile = load("res://legs/gait_v1.tres")
	check_eq([gait.pattern, gait.variation_seed], [2, 7], "its pattern and seed")
	check_near(gait.crouch, 0.05, 1e-6, "its crouch")


func test_the_body_follows_feet_on_a_step() -> void:
	add_floor()
	add_box(Vector3(1.2, 0, 0), Vector3(2, 0.24, 4))
	add_creature(OUR_SPIDER)
	var body := skeleton.find_bone("Body")
	var rest := skeleton.get_bone_global_rest(body)
	var poses: Array[Transform3D] = []
	skeleton.skeleton_updated.connect(func(): poses.append(skeleton.get_bone_global_pose(body)))
	await watch()
	await ticks(60)
	check_near(poses[-1].origin.y - rest.origin.y, 0.036, 0.005, "its rise")
	check(poses[-1].basis.x.y > 0.04, "its tilt")
	rig.gait = GaitProfile.new()
	rig.gait.follow_height = 0.0
	rig.gait.follow_tilt = 0.0
	await ticks(60)
	check_near(poses[-1].origin, rest.origin, 1e-3, "its place with following off")
	check_motion(motion)
	check_eq(carrier.transform, Transform3D.IDENTITY, "the carrier")


func test_feet_keep_to_a_plane() -> void:
	add_box(Vector3(0, -0.5, 0), Vector3(0.3, 1, 20))
	add_creature(OUR_SPIDER)
	rig.plane_normal = Vector3.RIGHT
	expect_error("`plane_normal` must be finite")
	rig.plane_normal = Vector3(NAN, 0, 0)
	rig.foot_planted.connect(
		func(_leg, at: Vector3, _normal, _collider): check_at_most(absf(at.x), 0.1, "aside")
	)
	await watch()
	await walk(2.0, 0.6)
	await walk(1.0, 0.0)
	check(steps > 16 and count_planted() == 8, "%d steps" % steps)
	check_motion(motion)

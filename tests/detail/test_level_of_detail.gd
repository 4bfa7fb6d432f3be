extends "detail_test.gd"
## Far and unseen creatures pose less often.

const NEAR := Vector3(0, 1, 6)
const FAR := Vector3(0, 1, 400)
const BEHIND := Vector3(0, 1, -30)


func cases_fewer_poses() -> Array:
	return cases_of(POSED)


func test_fewer_poses(case: Dictionary) -> void:
	var pair := await twins(case)
	var camera := add_camera(NEAR)
	await play(pair, 48)
	check_eq(await play(pair, 8), 8, "near")
	for view: Array in [[FAR, 4], [BEHIND, 2]]:
		camera.position = view[0]
		await play(pair, 1)
		check_eq(await play(pair, 16), view[1], "poses in 16 frames from %s" % view[0])
		camera.position = NEAR
		await play(pair, 1)
		check(poses[pair[0]] == poses[pair[1]], "the first frame after a cut has the full pose")
	check(
		pair[0].node.save_state() == pair[1].node.save_state(), "the camera leaves the state alone"
	)


func test_a_second_camera_and_a_bias_keep_the_detail() -> void:
	var pair := await twins(cases_of(["SpiderLegRig"])[0])
	add_camera(Vector3(0, 1, 60))
	await play(pair, 20)
	check_eq(await play(pair, 8), 2, "far")
	pair[0].node.lod_bias = 16.0
	check_eq(await play(pair, 8), 8, "with a bias")
	pair[0].node.lod_bias = 1.0
	add_camera(NEAR)
	check_eq(await play(pair, 8), 8, "with a second camera")


func cases_a_clip_does_not_show_through() -> Array:
	return cases_of(POSED)


func test_a_clip_does_not_show_through(case: Dictionary) -> void:
	var on := await stage(case)
	var skeleton := on.skeleton
	add_camera(BEHIND)
	await play([on], 48)
	listen(on)
	var rests := range(skeleton.get_bone_count()).map(skeleton.get_bone_rest)
	for _frame in 16:
		skeleton.reset_bone_poses()
		await play([on], 1)
		var moved := range(rests.size()).filter(
			func(bone): return not poses[on][bone].is_equal_approx(rests[bone])
		)
		check(moved.size() > 5, "it is posed, and not at rest")


func test_a_crowd_takes_turns() -> void:
	var crowd := []
	for _member in 8:
		crowd.append(await stage(cases_of(["SpiderLegRig"])[0]))
	crowd.map(listen)
	add_camera(BEHIND)
	await play(crowd, 20)
	for _frame in 8:
		var before := poses.duplicate()
		await play(crowd, 1)
		check_eq(
			crowd.filter(func(on: Stage): return poses[on] != before[on]).size(),
			1,
			"posed in a frame"
		)


func cases_fewer_casts() -> Array:
	return cases_of(["SpiderLegRig", "SurfaceWalker3D"])


func test_fewer_casts(case: Dictionary) -> void:
	var pair: Array[Stage] = [await stage(case), await stage(case)]
	add_camera(BEHIND)
	pair[0].node.lod_casts = true
	var changes := [0, 0]
	for on in pair:
		on.node.manual_step = false
	for at in 44:
		var before := pair.map(func(on: Stage): return on.node.save_state())
		pair.map(func(on: Stage): on.steer(at))
		await ticks(1)
		for copy in 2:
			changes[copy] += int(at >= 12 and pair[copy].node.save_state() != before[copy])
	check_eq(changes, [8, 32], "steps in 32 ticks, with it on and off")
	check_at_most(pair[0].body.position.distance_to(pair[1].body.position), 0.15, "it keeps up")

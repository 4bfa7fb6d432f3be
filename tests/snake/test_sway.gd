extends "snake_test.gd"
## Clips and the built-in wave, on top of the trail.

const CONDITIONS := ["default", "threaded+fps144"]
const DRAGON := "creatures/dragon_m2m.glb"


func cases_going_straight_plays_every_clip_as_it_was_made() -> Array:
	return [SNAKE, DRAGON]


func test_going_straight_plays_every_clip_as_it_was_made(file: String) -> void:
	if not spawn(file):
		return
	var player: AnimationPlayer = model.find_children("*", "AnimationPlayer", true, false)[0]
	path = func(time: float) -> Vector3: return Vector3.BACK * time
	is_moving = true
	for clip in player.get_animation_list():
		player.play(clip)
		player.seek(0.4 * player.current_animation_length, true)
		player.pause()
		var clipped := Array(tail.get_chain_bones()).map(skeleton.get_bone_global_pose)
		await look()
		var worst := 0.0
		for index in joints.size():
			var joint := skeleton.to_local(joints[index])
			# The model may have gone on by a tick since it was drawn.
			var drift: Vector3 = skeleton.to_local(joints[0]) - clipped[0].origin
			worst = maxf(worst, (joint - drift).distance_to(clipped[index].origin))
		check_at_most(worst, 0.002, "distance from where %s puts a joint" % clip)


func test_a_clip_plays_round_bends() -> void:
	if not spawn():
		return
	var player: AnimationPlayer = model.find_children("*", "AnimationPlayer", true, false)[0]
	for clip in player.get_animation_list():
		if "wind" in clip.to_lower():
			player.get_animation(clip).loop_mode = Animation.LOOP_LINEAR
			player.play(clip)
	check(player.is_playing(), "it has a winding clip")
	path = func(time: float) -> Vector3: return Vector3(sin(time / 2.0), 0, cos(time / 2.0)) * 4.0
	film(model, 4.5, 18, Vector3.FORWARD, 60.0)
	await travel(3.0)
	check(worst_error > 0.1, "the clip takes it off the path")
	player.pause()
	await look()
	var bones := tail.get_chain_bones()
	for index in bones.size():
		var aside := skeleton.get_bone_global_pose(bones[index]).origin.x
		var radius := 4.0 + aside * signf(model.basis.x.dot(model.position))
		check_near(
			Vector2(joints[index].x, joints[index].z).length(), radius, 0.3, "joint %d" % index
		)
	check_at_most(bar.get_figures().stretch, 0.1, "stretch")


func test_deform_bones_play_on_their_controls() -> void:
	model = Node3D.new()
	skeleton = Skeleton3D.new()
	skeleton.add_bone("root")
	for index in 12:
		var control := skeleton.add_bone("control%d" % index)
		skeleton.set_bone_parent(control, 0)
		skeleton.set_bone_rest(control, Transform3D(Basis(), Vector3.FORWARD * 0.2 * index))
		skeleton.set_bone_parent(skeleton.add_bone("deform%d" % index), control)
	skeleton.reset_bone_poses()
	for index in 12:
		skeleton.set_bone_pose_position(2 + 2 * index, Vector3.UP * 0.1 * sin(index))
	tail = SnakeTail.new()
	skeleton.add_child(tail)
	model.add_child(skeleton)
	add_child(model)
	await travel(1.5)
	check_eq(Array(tail.get_chain_bones()), range(1, 25, 2), "the chain")
	check_followed()
	await skeleton.skeleton_updated
	for index in 12:
		var expected := joints[index] + Vector3.UP * 0.1 * sin(index)
		var deform := skeleton.to_global(skeleton.get_bone_global_pose(2 + 2 * index).origin)
		check_near(deform, expected, 0.001, "deform bone %d" % index)


func test_the_wave_narrows_in_a_tunnel() -> void:
	if not spawn("demo/snake.glb"):
		return
	add_box(Vector3(0, -0.5, 0), Vector3(40, 1, 40))
	for side: float in [-1.0, 1.0]:
		add_box(Vector3(side * 0.43, 0.1, 4), Vector3(0.6, 0.2, 2))
	tail.profile = SnakeProfile.new()
	tail.profile.wave_amplitude = 0.05
	path = func(time: float) -> Vector3: return Vector3.BACK * time * 2.0
	var widths := {inside = 0.0, after = 0.0}
	var watch := func() -> void:
		for joint in joints:
			if joint.z > 3.0 and joint.z < 5.0:
				widths.inside = maxf(widths.inside, absf(joint.x))
			elif joint.z > 6.0:
				widths.after = maxf(widths.after, absf(joint.x))
	get_tree().process_frame.connect(watch)
	film(model, 4.0, 24, Vector3.FORWARD, 70.0)
	await travel(4.0)
	get_tree().process_frame.disconnect(watch)
	check_near(widths.inside, 0.03, 0.015, "its swing, with 0.13 m less its radius to spare")
	check_near(widths.after, 0.15, 0.01, "its swing in the open")
	check_motion(bar, ["depth", "limb_depth", "stretch", "turn"])

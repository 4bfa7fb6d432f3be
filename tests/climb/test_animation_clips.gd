extends "animation_test.gd"
## The game's clips on a skeleton: the mix, mantles and target matching.

var drawn := {}


## With `root_motion` the tree takes the root's travel out of the pose.
func start(top: float, away: float, root_motion := false) -> Node3D:
	var face := wall(top)
	await spawn(MANNEQUIN, Vector3(0, 0, away))
	var source: AnimationPlayer = player.find_child("AnimationPlayer", true, false)
	for clip in source.get_animation_list():
		library.add_animation(clip.trim_suffix("-loop"), source.get_animation(clip))
	var root := source.get_node(source.root_node)
	var track := "%s:%s" % [root.get_path_to(player.skeleton), player.skeleton.get_bone_name(0)]
	library.add_animation("leap", _leap(track))
	player.climb.wall_climb_enabled = true
	add_tree(player, player.climb, root)
	if root_motion:
		tree.root_motion_track = track
	player.skeleton.skeleton_updated.connect(_read_bones)
	await wait(0.3)
	bar = MotionCheck.new()
	bar.add_level(self)
	bar.watch_humanoid(player.skeleton, player.climb.is_limb_planted)
	return face


## The idle pose, carried 1 m ahead in a second.
func _leap(track: NodePath) -> Animation:
	var clip: Animation = library.get_animation("idle").duplicate()
	clip.loop_mode = Animation.LOOP_NONE
	clip.length = 1.0
	var old := clip.find_track(track, Animation.TYPE_POSITION_3D)
	if old >= 0:
		clip.remove_track(old)
	var index := clip.add_track(Animation.TYPE_POSITION_3D)
	clip.track_set_path(index, track)
	clip.position_track_insert_key(index, 0.0, Vector3.ZERO)
	clip.position_track_insert_key(index, 1.0, Vector3.BACK)
	return clip


func _read_bones():
	var skeleton := player.skeleton
	for bone in ["Hips", "Head", "LeftHand", "RightHand", "RightFoot"]:
		var pose := skeleton.get_bone_global_pose(skeleton.find_bone(bone))
		drawn[bone] = skeleton.global_transform * pose


func cases_contacts_hold_at_any_blend() -> Array:
	return [0.3, 0.7, 1.0]


func test_contacts_hold_at_any_blend(weight: float):
	await start(8.0, 0.4)
	map.weight_wall = weight
	await grab()
	for way in [Vector2(0, 1), Vector2(1, 1), Vector2(-1, 0), Vector2(0, -0.6), Vector2.ZERO]:
		player.input = way
		await wait(1.2)
	player.climb.release()
	await wait(1.0)
	check_bar()


func test_the_weight_is_eased_and_shows_the_clip():
	await start(8.0, 0.4)
	map.weight_wall = 0.0
	await grab()
	await wait(1.5)
	var own: Vector3 = drawn.Hips.origin
	map.weight_wall = 1.0
	map.hand_ik = 0.0
	map.foot_ik = 0.0
	var step := 0.0
	for _tick in 60:
		var before: Vector3 = drawn.Hips.origin
		await ticks(1)
		step = maxf(step, before.distance_to(drawn.Hips.origin))
	var way := own.distance_to(drawn.Hips.origin)
	check(way > 0.02 and step < 0.3 * way, "the hips go %s in steps of %s" % [way, step])
	var shown := drawn.duplicate()
	_read_bones()
	for bone in drawn:
		check_near(shown[bone].origin, drawn[bone].origin, 0.005, "%s is the clip's" % bone)


func cases_mantle() -> Array:
	var cases := []
	for top in [0.5, 0.7, 0.9, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.9, 2.2]:
		for motion in ["root", "baked"]:
			cases.append({name = "%s %s" % [top, motion], top = top, root = motion == "root"})
	return cases


func test_mantle(case):
	await start(case.top, 0.6, case.root)
	check(player.climb.try_mantle(), "it mantles")
	var step := 0.0
	for _tick in 180:
		var before: Vector3 = drawn.Hips.origin
		await ticks(1)
		step = maxf(step, before.distance_to(drawn.Hips.origin))
	check_at_most(step, 0.1, "the hips' longest step")
	check_near(player.position.y, case.top, 0.03, "it ends on top")
	check_bar()


func test_mantle_onto_a_moving_block():
	var face := await start(1.9, 0.6, true)
	var tween := face.create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
	tween.tween_property(face, "position:x", 20.0, 4.0).as_relative()
	await ticks(2)
	check(player.climb.try_mantle(), "it mantles")
	await go(Vector2.ZERO, 4.0, func(): return not player.climb.is_climbing())
	check_near(drawn.Hips.origin - player.position, Vector3(0, 0.95, 0), 0.2, "the hips")
	check_bar()


func cases_contacts_hold_over_a_foreign_clip() -> Array:
	return list_models("rigs")


## The clip is the rig's rest pose, which is nothing like a climb.
func test_contacts_hold_over_a_foreign_clip(rig: String):
	wall(8.0)
	if not await spawn(rig, Vector3(0, 0, 0.4)):
		return
	player.climb.wall_climb_enabled = true
	add_tree(player, player.climb)
	await grab()
	for way in [Vector2(0, 1), Vector2(1, 0)]:
		player.input = way
		await wait(1.5)
	check_bar()


func test_mantle_from_a_climb():
	await start(3.2, 0.4, true)
	await grab()
	await go(Vector2(0, 1), 10.0, func(): return not player.climb.is_climbing())
	await wait(0.7)
	check_near(player.position.y, 3.2, 0.03, "it ends on top")
	check_bar()


func cases_matching_alone_meets_the_ledge() -> Array:
	return [0.8, 1.2, 1.6, 2.2]


## The clips were made for 1 m and 2 m, and there is no IK to hide a miss.
func test_matching_alone_meets_the_ledge(top: float):
	await start(top, 0.7, true)
	map.hand_ik = 0.0
	map.foot_ik = 0.0
	check(player.climb.try_mantle(), "it mantles")
	await ticks(3)
	var reached := func(progress):
		return playback.get_current_play_position() >= progress * playback.get_current_length()
	await go(Vector2.ZERO, 3.0, reached.bind(0.44))
	check_near(drawn.LeftHand.origin.y, top + 0.03, 0.06, "the wrist's height")
	check_near(drawn.LeftHand.origin.z, 0.0, 0.12, "the wrist's way in")
	await go(Vector2.ZERO, 3.0, reached.bind(0.72))
	check_near(drawn.RightFoot.origin.y, top + 0.08, 0.03, "the ankle's height")
	check(drawn.RightFoot.origin.z < 0.0, "the foot is on top")


func cases_match_target() -> Array:
	return [ClimbController.MATCH_ROOT, ClimbController.LIMB_LEFT_HAND]


func test_match_target(part: int):
	await start(2.0, 5.0, true)
	tree.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS
	player.set_physics_process(false)
	var told := []
	player.climb.match_finished.connect(told.append)
	var target := Transform3D(Basis(Vector3.UP, 0.8), Vector3(1, 1.5, 3))
	playback.travel("leap")
	check(player.climb.match_target("leap", part, target, 0.2, 0.8, true), "it is accepted")
	var step := 0.0
	for _tick in 90:
		var before := player.position
		player.position += player.skeleton.global_basis * tree.get_root_motion_position()
		await ticks(1)
		step = maxf(step, before.distance_to(player.position))
		if told:
			break
	check_eq(told, [true], "the signal")
	check_at_most(step, 0.15, "the longest step")
	check_near(player.rotation.y, 0.8, 0.01, "the heading")
	if part == ClimbController.MATCH_ROOT:
		check_near(player.position, target.origin, 0.01, "the feet")
	else:
		check_near(drawn.LeftHand.origin, target.origin, 0.1, "the wrist, behind the palm")


func test_a_match_that_cannot_be_made():
	await start(3.0, 1.0)
	var climb := player.climb
	var told := []
	climb.match_finished.connect(told.append)
	var in_the_wall := Transform3D(Basis(), Vector3(0, 0, -1))
	expect_error('"nothing" is none')
	check(not climb.match_target("nothing", 0, in_the_wall, 0, 1), "a wrong state")
	expect_error("`part` must be")
	check(not climb.match_target("leap", 9, in_the_wall, 0, 1), "a wrong part")
	expect_error("`start` before `end`")
	check(not climb.match_target("leap", 0, in_the_wall, 0.5, NAN), "a wrong window")
	check(climb.match_target("leap", climb.MATCH_ROOT, in_the_wall, 0, 0.5), "never played")
	await wait(1.2)
	playback.travel("leap")
	check(climb.match_target("leap", climb.MATCH_ROOT, in_the_wall, 0, 0.5), "blocked")
	await wait(1.0)
	check_eq(told, [false, false], "the signals")
	check(player.position.z > 0.25, "the body stays out of the wall")

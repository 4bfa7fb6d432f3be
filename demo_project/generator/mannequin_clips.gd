extends RefCounted
## The mannequin's clips. Godot's importer loops those named "-loop", and drops the suffix.

const Pose := preload("pose.gd")
const Gait := preload("gait.gd")
const WallGait := preload("wall_gait.gd")
const Mantle := preload("mantle.gd")
const Model := preload("model.gd")

const KEYS_PER_SECOND := 60.0

var _skeleton: Skeleton3D


func _init(skeleton: Skeleton3D) -> void:
	_skeleton = skeleton


func make_library() -> AnimationLibrary:
	var walk := Gait.new()
	var run := _make_run()
	var library := AnimationLibrary.new()
	library.add_animation(&"idle-loop", _record(_idle, 4.0, 24))
	library.add_animation(&"walk-loop", _record(walk.pose_at, walk.period, 60))
	library.add_animation(&"run-loop", _record(run.pose_at, run.period, 42))
	library.add_animation(&"jump", _record(_jump, 0.4, 12))
	library.add_animation(&"fall-loop", _record(_fall, 1.0, 20))
	for way in WallGait.WAYS:
		var climb := WallGait.new(WallGait.WAYS[way])
		library.add_animation("climb_%s-loop" % way, _record(climb.pose_at, WallGait.PERIOD, 30))
	var low := Mantle.new(Mantle.LOW)
	var high := Mantle.new(Mantle.HIGH)
	library.add_animation(&"mantle_low", _record(low.pose_at, low.length, 78))
	library.add_animation(&"mantle_high", _record(high.pose_at, high.length, 120))
	return library


func _record(poser: Callable, length: float, steps: int) -> Animation:
	var clip := Animation.new()
	clip.length = length
	for step in steps + 1:
		var pose := Pose.new(_skeleton)
		poser.call(pose, float(step) / steps)
		pose.write_keys(clip, length * step / steps)
	_trim_still_tracks(clip)
	return clip


func _trim_still_tracks(clip: Animation) -> void:
	for track in clip.get_track_count():
		var values: Dictionary[Variant, bool] = {}
		for key in clip.track_get_key_count(track):
			values[clip.track_get_key_value(track, key)] = true
		while values.size() == 1 and clip.track_get_key_count(track) > 1:
			clip.track_remove_key(track, 1)


func _make_run() -> Gait:
	var run := Gait.new()
	run.speed = 4.0
	run.period = 0.7
	run.stance = 0.28
	run.landing = 0.27
	run.heel_strike = 6.0
	run.toe_off = 50.0
	run.foot_lift = 0.22
	run.crouch = 0.05
	run.bob = 0.032
	run.lowest = 0.13
	run.lean = 8.0
	run.arm_swing = 34.0
	run.elbow = 85.0
	run.fist = 50.0
	return run


func _idle(pose: Pose, phase: float) -> void:
	var sway := sin(TAU * phase)
	var breath := sin(TAU * phase + 1.0)
	pose.move_hips(Vector3(0.014 * sway, -0.005, 0.0), Vector3(1, 2.0 * sway, 1.2 * sway))
	pose.bend(
		Vector3(-1.5 * breath, -2.0 * sway, -2.0 * sway),
		Vector3(breath, 5.0 * cos(TAU * phase), 0.8 * sway)
	)
	for side in Model.SIDES:
		var x := Model.SIDES[side]
		pose.set_arm(side, 8.0 + breath, -4.0 - breath, 16.0 + 2.0 * breath)
		pose.curl_fingers(side, 18.0)
		pose.set_leg(side, Vector3(0.035 * x, 0, 0.025 * x), Vector3(0, 9.0 * x, 0), 0.0)


func _jump(pose: Pose, phase: float) -> void:
	var rise := ease(phase, 0.4)
	pose.move_hips(Vector3.ZERO, Vector3(4, -5.0 * rise, 0))
	pose.bend(Vector3(-6.0 * rise, 8.0 * rise, 0), Vector3(-8.0 * rise, 0, 0))
	pose.set_arm("Left", 14.0 + 10.0 * rise, 10.0 + 25.0 * rise, 40.0 + 30.0 * rise)
	pose.set_arm("Right", 14.0 + 6.0 * rise, 20.0 + 60.0 * rise, 40.0 + 25.0 * rise)
	pose.set_leg("Left", Vector3(0, 0.04 + 0.3 * rise, 0.14 * rise), Vector3(28, 0, 0), 0.0)
	pose.set_leg("Right", Vector3(0, 0.03 + 0.08 * rise, -0.22 * rise), Vector3(50, 0, 0), 0.0)
	for side in Model.SIDES:
		pose.curl_fingers(side, 22.0)


func _fall(pose: Pose, phase: float) -> void:
	var rock := sin(TAU * phase)
	pose.move_hips(Vector3.ZERO, Vector3(3, 3.0 * rock, 0))
	pose.bend(Vector3(6, -5.0 * rock, 2.0 * rock), Vector3(10, 0, 0))
	for side in Model.SIDES:
		var x := Model.SIDES[side]
		var circle := Vector2.from_angle(TAU * phase) * x
		var ankle := Vector3(
			0.05 * x, 0.16 + 0.05 * x + 0.04 * circle.x, 0.06 * x - 0.09 * circle.y
		)
		pose.set_arm(side, 58.0 + 9.0 * circle.x, 30.0 + 14.0 * circle.y, 42.0 - 8.0 * circle.x)
		pose.curl_fingers(side, 10.0)
		pose.set_leg(side, ankle, Vector3(28.0 + 8.0 * circle.y, 10.0 * x, 0), 0.0)

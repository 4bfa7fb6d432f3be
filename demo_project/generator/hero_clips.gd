extends "mannequin_clips.gd"
## The hero's clips: five loops for being carried by the spider legs, and three for its own two.

## Each loop's way: x is forward and y is up.
const WAYS: Dictionary[String, Vector2] = {
	"idle": Vector2.ZERO,
	"up": Vector2(0, 1),
	"down": Vector2(0, -1),
	"left": Vector2(-1, 0),
	"right": Vector2(1, 0),
}


func make_library() -> AnimationLibrary:
	var run := _make_run()
	var library := AnimationLibrary.new()
	library.add_animation(&"idle-loop", _record(_idle, 4.0, 24))
	library.add_animation(&"run-loop", _record(run.pose_at, run.period, 42))
	library.add_animation(&"fall-loop", _record(_fall, 1.0, 20))
	for way in WAYS:
		library.add_animation("crawl_%s-loop" % way, _record(_dangle.bind(WAYS[way]), 1.2, 16))
	return library


## The fists stay up to fight, while the legs trail behind the way that the body is carried.
func _dangle(pose: Pose, phase: float, way: Vector2) -> void:
	var sway := sin(TAU * phase)
	pose.move_hips(Vector3.ZERO, Vector3(4.0 + 9.0 * way.x, 2.0 * sway, 0))
	pose.bend(Vector3(3.0 - 4.0 * way.y, -3.0 * sway, 0), Vector3(-24.0 * way.y, 0, 0))
	for side in Model.SIDES:
		var x := Model.SIDES[side]
		var swing := Vector2.from_angle(TAU * phase + x) * (0.02 + 0.03 * way.length())
		var tuck := 0.25 + 0.07 * x - 0.09 * way.y + 0.1 * absf(way.x)
		var ankle := Vector3(0.02 * x, tuck + swing.x, 0.08 * x - 0.06 - 0.3 * way.x + swing.y)
		pose.set_leg(side, ankle, Vector3(40.0 + 20.0 * way.x, 8.0 * x, 0), 0.0)
		pose.set_arm(side, 18.0 - 10.0 * way.y, 22.0 + 14.0 * x - 16.0 * way.y + 3.0 * sway, 100.0)
		pose.curl_fingers(side, 60.0)

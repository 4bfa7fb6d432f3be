extends RefCounted
## A mantle with root motion, from standing before a ledge to standing on it.
## A key is [seconds, x, y, z]. Places are measured from the lip, with +z onto the top.

const Pose := preload("pose.gd")
const Bones := preload("mannequin_bones.gd")

## A ledge 1 m high and 0.45 m ahead. Hands are on it from 0.28 s, and the right foot from 0.7 s.
const LOW: Dictionary[String, Array] = {
	"root": [[0, 0, -1, -0.45], [0.28, 0, -1, -0.38], [0.72, 0, 0, -0.3], [1.3, 0, 0, 0.38]],
	"hips":
	[
		[0, 0, -0.03, -0.45],
		[0.26, 0, -0.16, -0.4],
		[0.5, 0.02, 0.17, -0.24],
		[0.7, 0.03, 0.32, -0.21],
		[0.98, -0.03, 0.64, 0.1],
		[1.3, 0, 0.97, 0.38],
	],
	"lean":
	[
		[0, 1, 0, 0],
		[0.26, 30, 0, 0],
		[0.5, 46, 0, -4],
		[0.7, 73, 4, -5],
		[0.98, 44, 0, 0],
		[1.3, 1, 0, 0]
	],
	"wrist":
	[
		[0, 0.25, -0.08, -0.4],
		[0.16, 0.28, 0.1, -0.16],
		[0.28, 0.28, 0.035, 0.03],
		[0.72, 0.28, 0.035, 0.03],
		[0.98, 0.3, 0.52, 0.42],
		[1.3, 0.25, 0.92, 0.43],
	],
	"palm":
	[[0, 75, 0, -70], [0.28, 0, 0, 0], [0.72, 0, 0, 0], [0.98, 55, 0, -40], [1.3, 75, 0, -70]],
	"elbow": [[0, 0.3, 0, -1], [0.5, 0.6, 0.2, -1], [1.3, 0.3, 0, -1]],
	"RightAnkle":
	[
		[0.28, -0.11, -0.92, -0.465],
		[0.48, -0.18, -0.42, -0.42],
		[0.6, -0.2, 0.04, -0.24],
		[0.65, -0.18, 0.13, -0.05],
		[0.7, -0.15, 0.08, 0.12],
		[1.1, -0.15, 0.08, 0.12],
		[1.2, -0.13, 0.14, 0.25],
		[1.3, -0.11, 0.08, 0.365],
	],
	"RightSole":
	[
		[0.3, 0, 9, 0],
		[0.46, 45, 15, 0],
		[0.7, 0, 12, 0],
		[1.1, 0, 12, 0],
		[1.2, 15, 9, 0],
		[1.3, 0, 9, 0]
	],
	"LeftAnkle":
	[
		[0.28, 0.11, -0.92, -0.465],
		[0.48, 0.11, -0.6, -0.42],
		[0.72, 0.12, -0.4, -0.4],
		[0.92, 0.13, 0.19, -0.18],
		[1.08, 0.11, 0.08, 0.365],
	],
	"LeftSole": [[0.28, 0, 9, 0], [0.5, 50, 9, 0], [0.88, 45, 9, 0], [1.08, 0, 9, 0]],
	"knee":
	[
		[0, 0.15, 0, 1],
		[0.3, 0.3, 0, 1],
		[0.6, 0.8, 0.5, 0.7],
		[1.0, 0.2, 0.2, 1],
		[1.3, 0.15, 0, 1]
	],
}
## A ledge 2 m high and 0.45 m ahead. Hands are on it from 0.42 s, and the right foot from 1.35 s.
const HIGH: Dictionary[String, Array] = {
	"root":
	[
		[0, 0, -2, -0.45],
		[0.22, 0, -2, -0.42],
		[0.8, 0, -1.2, -0.36],
		[1.37, 0, 0, -0.3],
		[2, 0, 0, 0.38]
	],
	"hips":
	[
		[0, 0, -1.03, -0.45],
		[0.2, 0, -1.18, -0.48],
		[0.42, 0, -0.86, -0.34],
		[0.52, 0, -0.83, -0.36],
		[0.82, 0, -0.36, -0.36],
		[1.12, 0.02, 0.15, -0.24],
		[1.35, 0.03, 0.32, -0.21],
		[1.65, -0.03, 0.64, 0.1],
		[2, 0, 0.97, 0.38],
	],
	"lean":
	[
		[0, 1, 0, 0],
		[0.2, 16, 0, 0],
		[0.42, 4, 0, 0],
		[0.82, 18, 0, 3],
		[1.12, 46, 0, -4],
		[1.35, 73, 4, -5],
		[1.65, 44, 0, 0],
		[2, 1, 0, 0],
	],
	"wrist":
	[
		[0, 0.25, -1.08, -0.4],
		[0.2, 0.29, -0.85, -0.1],
		[0.34, 0.29, -0.2, -0.1],
		[0.42, 0.28, -0.05, -0.05],
		[0.6, 0.28, -0.05, -0.05],
		[0.85, 0.28, 0.035, -0.03],
		[1.05, 0.28, 0.035, 0.03],
		[1.37, 0.28, 0.035, 0.03],
		[1.65, 0.3, 0.52, 0.42],
		[2, 0.25, 0.92, 0.43],
	],
	"palm":
	[
		[0, 75, 0, -70],
		[0.24, -50, 0, -30],
		[0.42, -55, 0, 0],
		[0.6, -55, 0, 0],
		[0.85, 0, 0, 0],
		[1.37, 0, 0, 0],
		[1.65, 55, 0, -40],
		[2, 75, 0, -70],
	],
	"elbow":
	[
		[0, 0.3, 0, -1],
		[0.3, 0.6, -1, -0.3],
		[0.6, 0.7, -1, -0.3],
		[0.85, 1, -0.1, -0.7],
		[1.1, 0.6, 0.2, -1],
		[2, 0.3, 0, -1]
	],
	"RightAnkle":
	[
		[0.24, -0.11, -1.92, -0.465],
		[0.42, -0.15, -1.55, -0.36],
		[0.56, -0.17, -1.16, -0.18],
		[0.8, -0.17, -1.16, -0.18],
		[1.1, -0.19, -0.42, -0.36],
		[1.24, -0.2, 0.04, -0.24],
		[1.3, -0.18, 0.13, -0.05],
		[1.35, -0.15, 0.08, 0.12],
		[1.78, -0.15, 0.08, 0.12],
		[1.89, -0.13, 0.14, 0.25],
		[2, -0.11, 0.08, 0.365],
	],
	"RightSole":
	[
		[0.26, 0, 9, 0],
		[0.38, 35, 12, 0],
		[0.56, -20, 20, 0],
		[0.8, -20, 20, 0],
		[1.1, 35, 15, 0],
		[1.35, 0, 12, 0],
		[1.78, 0, 12, 0],
		[1.89, 15, 9, 0],
		[2, 0, 9, 0],
	],
	"LeftAnkle":
	[
		[0.24, 0.11, -1.92, -0.465],
		[0.42, 0.13, -1.66, -0.42],
		[0.56, 0.13, -1.54, -0.38],
		[0.86, 0.15, -0.68, -0.18],
		[1.08, 0.15, -0.68, -0.18],
		[1.38, 0.12, -0.4, -0.38],
		[1.59, 0.13, 0.19, -0.18],
		[1.76, 0.11, 0.08, 0.365],
	],
	"LeftSole":
	[
		[0.24, 0, 9, 0],
		[0.46, 45, 9, 0],
		[0.86, -15, 20, 0],
		[1.08, -15, 20, 0],
		[1.5, 45, 9, 0],
		[1.76, 0, 9, 0]
	],
	"knee":
	[
		[0, 0.15, 0, 1],
		[0.25, 0.3, 0, 1],
		[0.55, 0.9, 0.3, 0.7],
		[1.3, 0.8, 0.5, 0.7],
		[1.68, 0.2, 0.2, 1],
		[2, 0.15, 0, 1]
	],
}

var length: float
var _keys: Dictionary[String, Array]


func _init(keys: Dictionary[String, Array]) -> void:
	_keys = keys
	length = keys["root"][-1][0]


func pose_at(pose: Pose, phase: float) -> void:
	var time := phase * length
	var start := _sample("root", 0.0)
	var root := _sample("root", time)
	var lean := _sample("lean", time)
	pose.move_root(root - start)
	pose.move_hips(_sample("hips", time) - root - Bones.TRUNK["Hips"], lean * Vector3(0.75, 1, 1))
	var looks_up := clampf(-_sample("hips", time).y, 0.0, 1.0) * smoothstep(0.0, 0.2, time)
	pose.bend(lean * Vector3(0.5, -1, -1), Vector3(-0.6 * lean.x - 22.0 * looks_up, 0, 0))
	for side in Bones.SIDES:
		var mirror := Vector3(Bones.SIDES[side], 1, 1)
		var palm := _sample("palm", time)
		var wrist := _sample("wrist", time) * mirror - start
		var overhead := clampf((_sample("wrist", time) - _sample("hips", time)).y - 0.4, 0.0, 0.5)
		pose.turn(side + "Shoulder", Vector3(0, -0.2 * lean.x, 50.0 * overhead - 6.0) * mirror.x)
		var elbow := _sample("elbow", time) * mirror
		pose.put_limb(side, Pose.ARM, wrist, elbow, pose.hand_turn(side, palm))
		pose.curl_fingers(side, maxf(0.24 * palm.x, -0.7 * palm.x))
		var ankle := _sample(side + "Ankle", time) - start
		var sole := pose.foot_turn(side, _sample(side + "Sole", time))
		pose.put_limb(side, Pose.LEG, ankle, _sample("knee", time) * mirror, sole)


## A smooth curve through the keys that never overshoots them, and so is still between equal ones.
func _sample(channel: String, time: float) -> Vector3:
	var keys := _keys[channel]
	var next := 1
	while next < keys.size() - 1 and keys[next][0] < time:
		next += 1
	var span: float = keys[next][0] - keys[next - 1][0]
	var from := _value(keys[next - 1])
	var to := _value(keys[next])
	var leaving := from + _slope(keys, next - 1) * span / 3.0
	var arriving := to - _slope(keys, next) * span / 3.0
	var share: float = clampf((time - keys[next - 1][0]) / span, 0.0, 1.0)
	return from.bezier_interpolate(leaving, arriving, to, share)


func _slope(keys: Array, key: int) -> Vector3:
	var slope := Vector3.ZERO
	if key > 0 and key < keys.size() - 1:
		for axis in 3:
			var before := _rate(keys[key - 1], keys[key])[axis]
			var after := _rate(keys[key], keys[key + 1])[axis]
			if before * after > 0.0:
				slope[axis] = 2.0 * before * after / (before + after)
	return slope


func _rate(from: Array, to: Array) -> Vector3:
	return (_value(to) - _value(from)) / (to[0] - from[0])


func _value(key: Array) -> Vector3:
	return Vector3(key[1], key[2], key[3])

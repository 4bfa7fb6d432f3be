extends RefCounted
## A walk or a run on the spot. A planted foot moves back at exactly [member speed], so that it
## stands still under a body that moves at that speed. The defaults are a walk.

const Pose := preload("pose.gd")

var speed := 1.4
## Seconds for two steps.
var period := 1.0
## The share of the period that a foot is on the ground.
var stance := 0.6
## How far ahead of the hips a foot lands.
var landing := 0.33
var heel_strike := 18.0
var toe_off := 55.0
var foot_lift := 0.05
var crouch := 0.029
var bob := 0.017
## The share of the period at which the hips are lowest.
var lowest := 0.03
var lean := 3.0
var arm_swing := 20.0
var elbow := 22.0
var fist := 18.0


## The left foot lands when [param phase] is 0.
func pose_at(pose: Pose, phase: float) -> void:
	var stride := cos(TAU * phase)
	var over_left := sin(TAU * (phase + 0.25 - stance / 2.0))
	var dip := cos(2.0 * TAU * (phase - lowest))
	var shift := Vector3(0.03 * stance * over_left, -crouch - bob * dip, 0)
	pose.move_hips(shift, Vector3(lean, -6.0 * stride, 2.5 * over_left))
	var twist := (6.0 + arm_swing * 0.3) * stride
	pose.bend(
		Vector3(lean * 0.5 + dip, twist, -3.5 * over_left),
		Vector3(-lean * 1.1 - dip, 6.0 * stride - twist, over_left)
	)
	_pose_side(pose, "Left", phase)
	_pose_side(pose, "Right", fposmod(phase + 0.5, 1.0))


func _pose_side(pose: Pose, side: String, phase: float) -> void:
	var forward := -cos(TAU * (phase + 0.3 - stance / 2.0))
	var trailing := -cos(TAU * (phase + 0.24 - stance / 2.0))
	pose.set_arm(side, 8.0 + elbow * 0.06, arm_swing * forward - elbow * 0.2, elbow + 12 * trailing)
	pose.curl_fingers(side, fist)
	var inward := Vector3(-0.015 if side == "Left" else 0.015, 0, 0)
	if phase <= stance:
		var pitch := _planted_pitch(phase)
		pose.set_leg(side, _planted_ankle(phase) + inward, Vector3(pitch, 0, 0), maxf(pitch, 0.0))
	else:
		var share := inverse_lerp(stance, 1.0, phase)
		var pitch := bezier_interpolate(toe_off, toe_off + 15, -heel_strike, -heel_strike, share)
		var toes := toe_off * (1.0 - smoothstep(0.0, 0.4, share))
		pose.set_leg(side, _swinging_ankle(share) + inward, Vector3(pitch, 0, 0), toes)


func _planted_pitch(phase: float) -> float:
	var share := phase / stance
	var heel_rise := maxf(inverse_lerp(0.45, 1.0, share), 0.0)
	return toe_off * heel_rise ** 2 - heel_strike * (1.0 - smoothstep(0.0, 0.2, share))


func _planted_ankle(phase: float) -> Vector3:
	var along := landing - speed * period * phase
	return Vector3(0, 0, along) + Pose.rocked_ankle(_planted_pitch(phase))


func _swinging_ankle(share: float) -> Vector3:
	var from := _planted_ankle(stance)
	var to := _planted_ankle(0.0)
	var carry := speed * period * (1.0 - stance) / 3.0
	var kick := from + Vector3(0, foot_lift * 2.6, -carry * 0.35)
	var reach := to + Vector3(0, foot_lift * 0.75, carry * 0.3)
	return from.bezier_interpolate(kick, reach, to, share)

extends RefCounted
## A climb on the spot, one way along a wall. Every way has the same period and the same order of
## limbs, so that neighbours in a blend space mix cleanly.

const Pose := preload("pose.gd")
const Model := preload("model.gd")

## x is to the climber's right, and y is up.
const WAYS: Dictionary[String, Vector2] = {
	"idle": Vector2.ZERO,
	"up": Vector2(0, 1),
	"up_right": Vector2(1, 1),
	"right": Vector2(1, 0),
	"down_right": Vector2(1, -1),
	"down": Vector2(0, -1),
	"down_left": Vector2(-1, -1),
	"left": Vector2(-1, 0),
	"up_left": Vector2(-1, 1),
}
const PERIOD := 1.0
## ClimbController's speeds for this model, and how far it keeps the body's axis from a wall.
const SPEED := Vector2(0.52, 0.65)
const WALL := 0.36
## The share of the period that a limb is on the wall.
const STANCE := 0.62
## The left wrist and ankle in mid-stride.
const WRIST := Vector3(0.31, 1.6, WALL - 0.035)
const ANKLE := Vector3(0.2, 0.37, WALL - 0.18)
## How much later a foot moves than the opposite hand, as a share of the period.
const FOOT_LAG := 0.12

## In the model's axes, where +x is left.
var _velocity: Vector3
var _effort: float


func _init(way: Vector2) -> void:
	var velocity := way.normalized() * SPEED
	_velocity = Vector3(-velocity.x, velocity.y, 0)
	_effort = way.normalized().length()


## The left hand lands when [param phase] is 0.
func pose_at(pose: Pose, phase: float) -> void:
	var left_leads := cos(TAU * (phase - 0.05))
	var stagger := left_leads * _velocity.y / SPEED.y
	var aside := _velocity.x / SPEED.x
	var surge := _velocity * 0.035 * sin(2.0 * TAU * (phase - 0.2))
	var breath := sin(TAU * phase) * (1.0 - _effort)
	var sway := 0.035 * sin(TAU * phase) * _effort
	pose.move_hips(
		Vector3(sway + 0.03 * aside, 0.004 * breath, 0.0) + surge,
		Vector3(5, 5.0 * stagger, -6.0 * stagger)
	)
	pose.bend(
		Vector3(1.0 - breath, 7.0 * aside - 8.0 * stagger, 16.0 * stagger - 5.0 * aside),
		Vector3(-14.0 - 34.0 * _velocity.y, 38.0 * aside, -7.0 * stagger)
	)
	_pose_side(pose, "Left", phase)
	_pose_side(pose, "Right", phase + 0.5)


func _pose_side(pose: Pose, side: String, phase: float) -> void:
	var mirror := Vector3(Model.SIDES[side], 1, 1)
	var lift := _lift(phase)
	var wrist := WRIST * mirror + _travel(phase) + Vector3.FORWARD * 0.07 * lift
	pose.turn(side + "Shoulder", Vector3(0, -6, 6.0 + 45.0 * (wrist.y - WRIST.y)) * mirror.x)
	var palm := pose.hand_turn(side, Vector3(-84.0 + 14.0 * lift, 0, -6))
	pose.put_limb(side, Pose.ARM, wrist, Vector3(0.6, -1, -0.35) * mirror, palm)
	pose.curl_fingers(side, 12.0 + 16.0 * lift)
	var foot_phase := phase + 0.5 - FOOT_LAG
	lift = _lift(foot_phase)
	var ankle := ANKLE * mirror + _travel(foot_phase) + Vector3.FORWARD * 0.07 * lift
	var sole := pose.foot_turn(side, Vector3(-14.0 + 26.0 * lift, 28, 0))
	pose.put_limb(side, Pose.LEG, ankle, Vector3(0.75, 0.3, 0.8) * mirror, sole)
	pose.turn(side + "Toes", Vector3(-30.0 * (1.0 - lift), 0, 0))


## A planted limb moves back at exactly the body's speed, so that it stands still on the wall.
func _travel(phase: float) -> Vector3:
	var now := fposmod(phase, 1.0)
	return _velocity * PERIOD * (STANCE / 2.0 - now + smoothstep(STANCE, 1.0, now))


func _lift(phase: float) -> float:
	var swing := maxf(inverse_lerp(STANCE, 1.0, fposmod(phase, 1.0)), 0.0)
	return sin(PI * swing) ** 2 * _effort

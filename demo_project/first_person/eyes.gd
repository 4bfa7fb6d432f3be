extends FollowCamera
## A first-person view, a little behind the body's axis so that the hands are seen.
## It turns with the body during a climb, and nods through a mantle.

const STEEPEST_PITCH := 1.45
const NOD_RADIANS := 0.4
const NOD_RATE := 5.0

@export var climb: ClimbController

var _body_yaw := 0.0


func _process(delta: float) -> void:
	var stick := Input.get_vector("look_left", "look_right", "look_up", "look_down")
	_orbit(stick * STICK_RADIANS_PER_SECOND * delta)
	var body := target.get_global_transform_interpolated()
	global_position = body.origin + Vector3.UP * height
	var yaw := body.basis.get_euler().y
	if climb.is_climbing():
		rotation.y += angle_difference(_body_yaw, yaw)
	_body_yaw = yaw
	var nod := -NOD_RADIANS * float(climb.get_climb_state() == ClimbController.STATE_MANTLING)
	_camera.rotation.x = lerpf(_camera.rotation.x, nod, 1.0 - exp(-NOD_RATE * delta))


func _orbit(turn: Vector2) -> void:
	rotation.y -= turn.x
	rotation.x = clampf(rotation.x - turn.y, -STEEPEST_PITCH, STEEPEST_PITCH)

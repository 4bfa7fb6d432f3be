extends CharacterBody3D
## Steers the snake's head, weaving as it goes. SnakeTail, under the model's skeleton, lays the
## body along the path that the head took.

const ACCELERATION := 6.0
const TURN_RADIUS := 0.35
const WEAVE_LENGTH := 1.5
const TILT_RATE := 14.0

@export var camera: FollowCamera
@export_range(0.0, 10.0, 0.1, "suffix:m/s") var top_speed := 1.9
@export_range(0.0, 1.5, 0.01, "suffix:rad") var weave_angle := 0.7

var _speed := 0.0
var _travelled := 0.0
var _up := Vector3.UP

@onready var _pivot: Node3D = $Pivot


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	var direction := camera.to_world(stick)
	_speed = move_toward(_speed, direction.length() * top_speed, ACCELERATION * delta)
	# Turning and weaving go by distance, not time: a snake cannot turn on the spot.
	if direction:
		var wanted := atan2(-direction.x, -direction.z)
		rotation.y = rotate_toward(rotation.y, wanted, _speed * delta / TURN_RADIUS)
	_travelled += get_position_delta().length()
	var weave := weave_angle * sin(TAU * _travelled / WEAVE_LENGTH)
	var ahead := Vector3.FORWARD.rotated(Vector3.UP, rotation.y + weave)

	velocity = ahead * _speed + Vector3.UP * velocity.y + get_gravity() * delta
	move_and_slide()
	if is_on_floor():
		_up = _up.lerp(get_floor_normal(), 1.0 - exp(-TILT_RATE * delta)).normalized()
	_pivot.global_basis = Basis.looking_at(ahead.slide(_up), _up)

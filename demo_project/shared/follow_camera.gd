class_name FollowCamera
extends Node3D
## An orbiting camera that trails its target and stays out of walls.
## Its own rotation in the scene is the view to start with.

const MOUSE_RADIANS_PER_PIXEL := 0.003
const STICK_RADIANS_PER_SECOND := 2.6
const LOWEST_PITCH := -1.3
const HIGHEST_PITCH := 0.7
const FOLLOW_RATE := 9.0
const BACK_OFF_RATE := 4.0

@export var target: Node3D
## How far above the target's origin the camera looks.
@export var height := 1.3
@export var distance := 4.5

@onready var _arm: SpringArm3D = $Arm
@onready var _camera: Camera3D = $Camera


func _ready() -> void:
	global_position = target.global_position + Vector3.UP * height
	_arm.spring_length = distance
	_camera.position.z = distance


func _process(delta: float) -> void:
	var stick := Input.get_vector("look_left", "look_right", "look_up", "look_down")
	_orbit(stick * STICK_RADIANS_PER_SECOND * delta)
	var focus := target.get_global_transform_interpolated().origin + Vector3.UP * height
	global_position = global_position.lerp(focus, 1.0 - exp(-FOLLOW_RATE * delta))
	# In at once, so that no wall ever hides the target, but out gently.
	var room := _arm.get_hit_length()
	if room > 0.0:
		var eased := lerpf(_camera.position.z, room, 1.0 - exp(-BACK_OFF_RATE * delta))
		_camera.position.z = minf(room, eased)


func _unhandled_input(event: InputEvent) -> void:
	var motion := event as InputEventMouseMotion
	if motion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		_orbit(motion.screen_relative * MOUSE_RADIANS_PER_PIXEL)


## The level direction in the world that a stick (x right, y up) means from this view.
func to_world(stick: Vector2) -> Vector3:
	return Vector3(stick.x, 0.0, -stick.y).rotated(Vector3.UP, global_rotation.y)


## The reverse of [method to_world].
func to_stick(direction: Vector3) -> Vector2:
	var seen := direction.rotated(Vector3.UP, -global_rotation.y)
	return Vector2(seen.x, -seen.z)


func _orbit(turn: Vector2) -> void:
	rotation.y -= turn.x
	rotation.x = clampf(rotation.x - turn.y, LOWEST_PITCH, HIGHEST_PITCH)

extends Node3D
## A camera that trails its parent and stays out of walls. Click to steer it, and Esc to stop.

const Controls := preload("controls.gd")

const RADIANS_PER_PIXEL := 0.003
const RADIANS_PER_SECOND := 2.6
const START_PITCH := -0.25
const LOWEST_PITCH := -1.3
const HIGHEST_PITCH := 0.9
## How much lower it hangs while its parent is upside down, to keep out of the ceiling.
const CEILING_PITCH := 0.55
const FOLLOW_RATE := 9.0

## The point that it looks at, in its parent's space.
var _focus := Vector3.ZERO

@onready var _body: PhysicsBody3D = get_parent()
@onready var _arm: SpringArm3D = $Arm


func _ready() -> void:
	Controls.add_missing_actions()
	_arm.add_excluded_object(_body.get_rid())


func _exit_tree() -> void:
	Input.mouse_mode = Input.MOUSE_MODE_VISIBLE


func _process(delta: float) -> void:
	_orbit(Controls.get_look() * RADIANS_PER_SECOND * delta)
	var body := _body.get_global_transform_interpolated()
	var share := 1.0 - exp(-FOLLOW_RATE * delta)
	global_position = global_position.lerp(body * _focus, share)
	_arm.rotation.x = lerpf(_arm.rotation.x, CEILING_PITCH * maxf(-body.basis.y.y, 0.0), share)


func _unhandled_input(event: InputEvent) -> void:
	var motion := event as InputEventMouseMotion
	if motion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		_orbit(motion.screen_relative * RADIANS_PER_PIXEL)
	elif event is InputEventMouseButton and event.is_pressed():
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED
	elif event.is_action_pressed(&"ui_cancel"):
		Input.mouse_mode = Input.MOUSE_MODE_VISIBLE


## Goes behind its parent, and looks from [param distance] at a point [param height] above it.
func frame(height: float, distance: float) -> void:
	_focus = Vector3.UP * height
	_arm.spring_length = distance
	top_level = true
	global_position = _body.global_transform * _focus
	global_rotation = Vector3(START_PITCH, _body.global_rotation.y, 0.0)


## The level direction in the world that a stick (x right, y up) means from this view.
func to_world(stick: Vector2) -> Vector3:
	return Vector3(stick.x, 0.0, -stick.y).rotated(Vector3.UP, global_rotation.y)


func _orbit(turn: Vector2) -> void:
	rotation.y -= turn.x
	rotation.x = clampf(rotation.x - turn.y, LOWEST_PITCH, HIGHEST_PITCH)

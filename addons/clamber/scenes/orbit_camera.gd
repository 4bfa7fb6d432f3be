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
## How quickly it swings behind a climber, and how long after the player has steered it.
const SWING_RATE := 2.2
const SWING_DELAY := 1.5
## The farthest that it goes round from behind a climber, in radians. The wall lies beyond.
const WIDEST_ANGLE := 1.15
const WIDEST_RATE := 7.0
## The angles from behind a climber at which it looks for room, the best first.
const VIEWS: Array[float] = [0.0, 0.4, -0.4, 0.8, -0.8, 1.15, -1.15]

## Points away from the wall that its parent climbs, or is zero.
var wall_normal := Vector3.ZERO

var _since_steered := SWING_DELAY
## The one of [constant VIEWS] that has room.
var _view := 0.0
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
	_since_steered += delta
	if wall_normal:
		_swing_behind(delta)
	var body := _body.get_global_transform_interpolated()
	var share := 1.0 - exp(-FOLLOW_RATE * delta)
	global_position = global_position.lerp(body * _focus, share)
	_arm.rotation.x = lerpf(_arm.rotation.x, CEILING_PITCH * maxf(-body.basis.y.y, 0.0), share)


func _physics_process(_delta: float) -> void:
	if not wall_normal:
		return
	var most := 0.0
	for view in VIEWS:
		var room := _get_room(atan2(wall_normal.x, wall_normal.z) + view)
		if room > 1.3 * most:
			most = room
			_view = view
		if most > 0.5 * _arm.spring_length:
			return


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


## Follows a climber round a tower or a corner. The player may steer it, but not into the wall.
func _swing_behind(delta: float) -> void:
	var behind := atan2(wall_normal.x, wall_normal.z)
	var angle := angle_difference(behind, global_rotation.y)
	var allowed := clampf(angle, -WIDEST_ANGLE, WIDEST_ANGLE)
	angle = lerpf(angle, allowed, 1.0 - exp(-WIDEST_RATE * delta))
	if _since_steered > SWING_DELAY:
		angle = lerpf(angle, _view, 1.0 - exp(-SWING_RATE * delta))
	global_rotation.y = behind + angle


## How far back it could be at this heading.
func _get_room(heading: float) -> float:
	var back := Basis.from_euler(Vector3(rotation.x, heading, 0.0)).z * _arm.spring_length
	var ray := PhysicsRayQueryParameters3D.create(
		global_position, global_position + back, _arm.collision_mask, [_body.get_rid()]
	)
	var hit := get_world_3d().direct_space_state.intersect_ray(ray)
	return global_position.distance_to(hit.position) if hit else _arm.spring_length


func _orbit(turn: Vector2) -> void:
	if turn:
		_since_steered = 0.0
	rotation.y -= turn.x
	rotation.x = clampf(rotation.x - turn.y, LOWEST_PITCH, HIGHEST_PITCH)

extends Node3D
## Throws balls from where it stands, through a sight that the player moves over the wall.

const FLIGHT_SECONDS := 0.55
const METRES_PER_PIXEL := 0.012
const METRES_PER_SECOND := 6.0
const LOWEST := Vector3(-5.0, 0.3, 0.4)
const HIGHEST := Vector3(5.0, 7.0, 0.4)

@export var sight: Node3D
@export var light_ball: PackedScene
@export var heavy_ball: PackedScene


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	stick += Input.get_vector("look_left", "look_right", "look_down", "look_up")
	_move_sight(stick * METRES_PER_SECOND * delta)
	if Input.is_action_just_pressed("fire"):
		_throw(light_ball)
	if Input.is_action_just_pressed("fire_heavy"):
		_throw(heavy_ball)


func _unhandled_input(event: InputEvent) -> void:
	var motion := event as InputEventMouseMotion
	if motion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		_move_sight(motion.screen_relative * Vector2(1, -1) * METRES_PER_PIXEL)


func _move_sight(by: Vector2) -> void:
	sight.position = (sight.position + Vector3(by.x, by.y, 0.0)).clamp(LOWEST, HIGHEST)


func _throw(scene: PackedScene) -> void:
	var ball: RigidBody3D = scene.instantiate()
	var gravity: float = ProjectSettings.get_setting("physics/3d/default_gravity")
	var straight := (sight.global_position - global_position) / FLIGHT_SECONDS
	ball.linear_velocity = straight + Vector3.UP * gravity * FLIGHT_SECONDS / 2.0
	add_child(ball)

extends CharacterBody3D
## An ordinary third-person character. ClimbController moves it while it climbs.

# The speeds that the walk and run clips were made for, so that feet do not slide.
const WALK_SPEED := 1.4
const RUN_SPEED := 4.0
const GROUND_ACCELERATION := 22.0
const AIR_ACCELERATION := 6.0
const JUMP_SPEED := 4.4
const TURN_RATE := 14.0

@export var camera: FollowCamera

@onready var _climb: ClimbController = $ClimbController


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	_climb.move_input = stick
	if _climb.is_climbing():
		if Input.is_action_just_pressed("let_go"):
			_climb.release()
	elif Input.is_action_pressed("grab"):
		_climb.try_grab()
	if not _climb.is_climbing():
		_walk(stick, delta)


func _walk(stick: Vector2, delta: float) -> void:
	var direction := camera.to_world(stick).normalized()
	var is_gentle := Input.is_action_pressed("walk") or stick.length() < 0.7
	var wanted := direction * (WALK_SPEED if is_gentle else RUN_SPEED) + Vector3.UP * velocity.y
	var acceleration := GROUND_ACCELERATION if is_on_floor() else AIR_ACCELERATION
	velocity = velocity.move_toward(wanted, acceleration * delta) + get_gravity() * delta
	if is_on_floor() and Input.is_action_just_pressed("jump"):
		velocity.y = JUMP_SPEED
	if direction:
		var heading := atan2(-direction.x, -direction.z)
		rotation.y = lerp_angle(rotation.y, heading, 1.0 - exp(-TURN_RATE * delta))
	move_and_slide()

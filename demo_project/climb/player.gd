extends "climber.gd"
## The climber that the keyboard and the gamepad move.

const JUMP_SPEED := 4.4

@export var camera: FollowCamera


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	climb.move_input = stick
	if Input.is_action_just_pressed("mantle"):
		climb.try_mantle()
	elif Input.is_action_just_pressed("lower"):
		climb.try_lower()
	elif Input.is_action_just_pressed("let_go"):
		climb.release()
	elif Input.is_action_just_pressed("jump"):
		_jump()
	elif Input.is_action_pressed("grab") and not climb.is_climbing():
		climb.try_grab()
	if not climb.is_climbing():
		var is_gentle := Input.is_action_pressed("walk") or stick.length() < 0.7
		walk(camera.to_world(stick).normalized() * (WALK_SPEED if is_gentle else RUN_SPEED), delta)


func _jump() -> void:
	if climb.is_climbing():
		climb.jump()
	elif is_on_floor():
		velocity.y = JUMP_SPEED

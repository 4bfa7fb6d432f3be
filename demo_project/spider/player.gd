extends CharacterBody3D
## Steers the spider. SurfaceWalker3D carries the body, and SpiderLegRig, under the model's
## skeleton, sees it move and steps by itself.

const JUMP_SPEED := 4.2
const LEAP_SPEED := 1.5

@export var camera: FollowCamera

@onready var _walker: SurfaceWalker3D = $SurfaceWalker3D


func _physics_process(_delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	_walker.move_direction = camera.to_world(stick)
	if Input.is_action_just_pressed("jump") and _walker.is_attached():
		var away := _walker.get_surface_normal()
		var push := JUMP_SPEED * (1.0 + 0.8 * minf(away.y, 0.0))
		_walker.detach(away * push + _walker.get_velocity().limit_length(1.0) * LEAP_SPEED)

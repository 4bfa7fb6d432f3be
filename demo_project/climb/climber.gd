extends CharacterBody3D
## An ordinary third-person character. ClimbController moves it while it climbs.

# The speeds that the walk and run clips were made for, so that feet do not slide.
const WALK_SPEED := 1.4
const RUN_SPEED := 4.0
const GROUND_ACCELERATION := 22.0
const AIR_ACCELERATION := 6.0
const TURN_RATE := 14.0

@onready var climb: ClimbController = $ClimbController
@onready var _start := global_transform


## Moves over the ground or through the air, toward the level velocity [param wanted].
func walk(wanted: Vector3, delta: float) -> void:
	var acceleration := GROUND_ACCELERATION if is_on_floor() else AIR_ACCELERATION
	velocity = velocity.move_toward(wanted + Vector3.UP * velocity.y, acceleration * delta)
	velocity += get_gravity() * delta
	if wanted:
		var heading := atan2(-wanted.x, -wanted.z)
		rotation.y = lerp_angle(rotation.y, heading, 1.0 - exp(-TURN_RATE * delta))
	move_and_slide()


## Lets go, and stands where it started.
func go_back() -> void:
	climb.release()
	global_transform = _start
	velocity = Vector3.ZERO
	reset_physics_interpolation()

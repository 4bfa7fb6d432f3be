extends CharacterBody3D
## Carries the spider's body over the ground. It knows nothing of legs: SpiderLegRig, under the
## model's skeleton, sees the body move and steps by itself.

const SPEED := 1.2
const ACCELERATION := 5.0
const TURN_SPEED := 2.6
const SETTLE_RATE := 10.0
## How far out the ground is felt for. Less than the collider's radius, to stay out of walls.
const FEELER_SPREAD := 0.28
const FEELER_LENGTH := 0.45

@export var camera: FollowCamera

var _speed := 0.0

@onready var _heading := rotation.y


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	var direction := camera.to_world(stick)
	if direction:
		_heading = rotate_toward(_heading, atan2(-direction.x, -direction.z), TURN_SPEED * delta)
	var ahead := Vector3.FORWARD.rotated(Vector3.UP, _heading)
	_speed = move_toward(_speed, maxf(direction.dot(ahead), 0.0) * SPEED, ACCELERATION * delta)

	var front := _ground_at(ahead)
	var back := _ground_at(-ahead)
	var right := _ground_at(ahead.cross(Vector3.UP))
	var left := _ground_at(Vector3.UP.cross(ahead))
	var lie := Basis.looking_at(front - back, (right - left).cross(front - back))
	quaternion = quaternion.slerp(lie.get_rotation_quaternion(), 1.0 - exp(-SETTLE_RATE * delta))

	var height := maxf((front + back + right + left).y / 4.0, _ground_at(Vector3.ZERO).y)
	velocity = (front - back).normalized() * _speed
	velocity.y += (height - global_position.y) * SETTLE_RATE
	move_and_slide()


func _ground_at(side: Vector3) -> Vector3:
	var middle := global_position + side * FEELER_SPREAD
	var reach := Vector3.DOWN * FEELER_LENGTH
	var ray := PhysicsRayQueryParameters3D.create(middle - reach, middle + reach, collision_mask)
	return get_world_3d().direct_space_state.intersect_ray(ray).get("position", ray.to)

extends RigidBody3D
## Hands its momentum to the first climber that it hits. Rigid bodies do not touch a ragdoll by
## themselves, so this one meets the capsule of the body that the ragdoll carries along.

const LIFE_SECONDS := 6.0

var _momentum := Vector3.ZERO
var _age := 0.0


func _ready() -> void:
	body_entered.connect(_on_body_entered, CONNECT_ONE_SHOT)


func _physics_process(delta: float) -> void:
	# By the time that a contact is reported, the ball has already bounced.
	_momentum = linear_velocity * mass
	_age += delta
	if _age > LIFE_SECONDS:
		queue_free()


func _on_body_entered(body: Node) -> void:
	var climber := body as RagdollClimber
	if climber:
		climber.ragdoll.apply_impulse_at(_momentum, global_position)

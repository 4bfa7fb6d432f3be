extends AnimatableBody3D
## A platform that turns about its own up.

@export var radians_per_second := 0.7


func _physics_process(delta: float) -> void:
	basis = basis.rotated(basis.y.normalized(), radians_per_second * delta).orthonormalized()

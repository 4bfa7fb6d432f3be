extends AnimatableBody3D
## A block that goes to and fro, or round.

## How far it goes to each side of where it starts.
@export var travel := Vector3.ZERO
@export var turns_per_period := 0.0
@export var period := 8.0

var _time := 0.0

@onready var _start := transform


func _physics_process(delta: float) -> void:
	_time += delta
	var angle := TAU * _time / period
	transform = _start.rotated_local(Vector3.UP, turns_per_period * angle).translated(
		travel * sin(angle)
	)

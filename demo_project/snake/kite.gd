extends SnakeSegments
## A kite of plain nodes. Its built-in head circles the snake, and it grows as it flies.

const HEIGHT := 0.9
const RADIUS := 1.3
const MOST_SEGMENTS := 16
const SECONDS_A_SEGMENT := 1.0

@export var circled: Node3D

var _age := 0.0


func _physics_process(delta: float) -> void:
	var middle := circled.global_position + Vector3.UP * HEIGHT
	var outward := (driven_node.global_position - middle).slide(Vector3.UP).normalized()
	var goal := middle + outward.rotated(Vector3.UP, 0.7) * RADIUS
	move_direction = driven_node.global_position.direction_to(goal)
	_age += delta
	if _age > SECONDS_A_SEGMENT and get_child_count() < MOST_SEGMENTS:
		_age = 0.0
		# The last but one, so that the colours alternate.
		add_child(get_child(-2).duplicate())

class_name Target
extends Marker3D
## A place that a shot is drawn to, so that eight directions are enough to aim with.

const GROUP := &"targets"


## The way from [param from] to the target nearest [param way] in angle, or else [param way].
## It turns by at most [param radians].
static func assist(from: Node3D, way: Vector3, reach: float, radians: float) -> Vector3:
	var best := way
	var least_angle := radians
	for target: Target in from.get_tree().get_nodes_in_group(GROUP):
		var offset := target.global_position - from.global_position
		var angle := way.angle_to(offset * Vector3(1, 1, 0))
		if target.is_visible_in_tree() and offset.length() < reach and angle < least_angle:
			best = offset.normalized()
			least_angle = angle
	return best


func _ready() -> void:
	add_to_group(GROUP)

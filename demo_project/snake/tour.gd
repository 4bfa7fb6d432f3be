extends Tour
## In and out of the pillars, and over the bridge.

const ALLOWED_STRAY := 0.02
const BRIDGE_HEIGHT := 0.7
const POINT_SPACING := 0.02
## Enough of the path to hold the whole snake.
const RECENT_POINTS := 200

@export var skeleton: Skeleton3D
@export var kite: SnakeSegments

var _path := PackedVector3Array()
var _length := 0.0
var _worst_stray := 0.0
var _highest_tail := 0.0


func _play() -> void:
	_path = [_bone_position(skeleton.get_bone_count() - 1), _bone_position(0)]
	# A modifier's pose can be read only while the skeleton is being updated.
	skeleton.skeleton_updated.connect(_measure)
	var has_arrived := await follow($Route, 6.0)
	await wait(0.5)
	report(has_arrived, "wound %.1f m between the pillars and over the bridge" % _length)
	report(_highest_tail > BRIDGE_HEIGHT, "the tail's tip followed %.1f m up" % _highest_tail)
	var kite_gap := kite.driven_node.global_position.distance_to(_bone_position(0))
	report(
		kite.get_child_count() > 10 and kite_gap < 3.0,
		"the kite grew to %d segments, and is %.1f m away" % [kite.get_child_count(), kite_gap]
	)
	report(
		_length > 0.0 and _worst_stray <= ALLOWED_STRAY,
		"no bone strayed more than %.1f cm from the head's path" % (_worst_stray * 100.0)
	)


func _measure() -> void:
	var head := _bone_position(0)
	var step := head.distance_to(_path[-1])
	if step > POINT_SPACING:
		_length += step
		_path.append(head)
	for bone in range(1, skeleton.get_bone_count()):
		_worst_stray = maxf(_worst_stray, _distance_to_path(_bone_position(bone)))
	_highest_tail = maxf(_highest_tail, _bone_position(skeleton.get_bone_count() - 1).y)


func _distance_to_path(point: Vector3) -> float:
	var nearest := INF
	for end in range(maxi(_path.size() - RECENT_POINTS, 1), _path.size()):
		var on_path := Geometry3D.get_closest_point_to_segment(point, _path[end - 1], _path[end])
		nearest = minf(nearest, point.distance_to(on_path))
	return nearest


func _bone_position(bone: int) -> Vector3:
	return skeleton.get_global_transform_interpolated() * skeleton.get_bone_global_pose(bone).origin

extends SkeletonModifier3D
## The tail's baseline, as a careful Godot user would write it: a trail of evenly spaced points, and
## each bone turned to its place on that. It minds no clip, surface, roll or moving ground.

const SPACING := 0.05

## Head first. Each is the child of the one before.
var bones: PackedInt32Array

var _trail := PackedVector3Array()
var _newest := 0
var _head: Vector3
var _base := Quaternion.IDENTITY
var _distances := PackedFloat32Array([0.0])
var _ways := PackedVector3Array()
var _rests: Array[Quaternion] = []

@onready var _skeleton: Skeleton3D = get_parent()


func _ready() -> void:
	_head = _skeleton.get_bone_global_rest(bones[0]).origin
	var above := _skeleton.get_bone_parent(bones[0])
	if above >= 0:
		_base = _skeleton.get_bone_global_rest(above).basis.get_rotation_quaternion()
	for link in bones.size() - 1:
		var rest := _skeleton.get_bone_global_rest(bones[link])
		var way := _skeleton.get_bone_global_rest(bones[link + 1]).origin - rest.origin
		_distances.append(_distances[-1] + way.length())
		_ways.append(way.normalized())
		_rests.append(rest.basis.get_rotation_quaternion())
	var count := ceili(_distances[-1] / SPACING) + 2
	for index in count:
		var back := SPACING * ((count - index) % count)
		_trail.append(_skeleton.global_transform * (_head + _ways[0] * back))


func _process_modification_with_delta(_delta: float) -> void:
	var placement := _skeleton.global_transform
	var head := placement * _head
	while head.distance_to(_trail[_newest]) >= SPACING:
		var point := _trail[_newest].move_toward(head, SPACING)
		_newest = (_newest + 1) % _trail.size()
		_trail[_newest] = point
	var lead := head.distance_to(_trail[_newest])
	var inward := placement.basis.inverse()
	var from := head
	var parent := _base
	for link in _ways.size():
		var back := maxf(_distances[link + 1] - lead, 0.0) / SPACING
		var index := _newest - int(back)
		var to := _trail[index].lerp(_trail[index - 1], back - int(back))
		var turn := Quaternion(_ways[link], (inward * (to - from)).normalized()) * _rests[link]
		_skeleton.set_bone_pose_rotation(bones[link], parent.inverse() * turn)
		parent = turn
		from = to

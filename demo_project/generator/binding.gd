extends RefCounted
## Shares a vertex between the bones of a chain, by how far past each joint it lies.

const BONES_PER_VERTEX := 4

var _bones := PackedInt32Array()
var _joints: Array[Plane] = []
var _softness := PackedFloat64Array()


## [param chain] gives each bone, in order, the distance either side of its joint over which it
## takes over from the bone before. The first bone's distance is not used.
func _init(skeleton: Skeleton3D, chain: Dictionary[String, float]) -> void:
	for bone_name in chain:
		var bone := skeleton.find_bone(bone_name)
		var rest := skeleton.get_bone_global_rest(bone)
		_bones.append(bone)
		_joints.append(Plane(rest.basis.y, rest.origin))
		_softness.append(chain[bone_name])


## Sets the bones and weights of the next vertex of [param surface].
func apply(surface: SurfaceTool, point: Vector3) -> void:
	var bones := PackedInt32Array()
	var weights := PackedFloat32Array()
	var left := 1.0
	for link in _bones.size():
		var weight := left * (1.0 - _share_past(link + 1, point))
		left -= weight
		if weight > 0.0:
			bones.append(_bones[link])
			weights.append(weight)
	bones.resize(BONES_PER_VERTEX)
	weights.resize(BONES_PER_VERTEX)
	surface.set_bones(bones)
	surface.set_weights(weights)


func _share_past(link: int, point: Vector3) -> float:
	if link == _bones.size():
		return 0.0
	return smoothstep(-_softness[link], _softness[link], _joints[link].distance_to(point))

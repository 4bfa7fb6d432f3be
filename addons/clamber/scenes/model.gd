extends RefCounted
## The model that was dropped under a ready-made scene: finds it, measures it and plays its clips.

const CROSS_FADE := 0.2

## The body's child that holds the skeleton. Null where there is no model.
var root: Node3D
var skeleton: Skeleton3D

var _body: Node3D
var _player: AnimationPlayer
var _clips: Dictionary[String, String] = {}


func _init(body: Node3D) -> void:
	_body = body
	skeleton = _first(body, "Skeleton3D")
	root = skeleton
	while root and root.get_parent() != body:
		root = root.get_parent_node_3d()
	if root and not _first(body, "AnimationTree"):
		_player = _first(root, "AnimationPlayer")


## The box round its skinned meshes at rest, or else round its bones, in the body's space.
func get_bounds() -> AABB:
	var boxes: Array[AABB] = []
	for visual: MeshInstance3D in root.find_children("*", "MeshInstance3D", true, false):
		if visual.mesh and visual.skin and visual.skin.get_bind_count() > 0:
			var bone := skeleton.find_bone(visual.skin.get_bind_name(0))
			var rest := get_rest(bone if bone >= 0 else visual.skin.get_bind_bone(0))
			boxes.append(rest * visual.skin.get_bind_pose(0) * visual.mesh.get_aabb())
	if boxes.is_empty():
		for bone in skeleton.get_bone_count():
			boxes.append(AABB(get_rest(bone).origin, Vector3.ZERO))
	var bounds: AABB = boxes[0] if boxes else AABB()
	for box in boxes:
		bounds = bounds.merge(box)
	return bounds


## A bone at rest, in the body's space.
func get_rest(bone: int) -> Transform3D:
	var to_body := _body.global_transform.affine_inverse() * skeleton.global_transform
	return to_body * skeleton.get_bone_global_rest(bone)


## Scales it about the body's origin.
func resize(factor: float) -> void:
	root.transform = root.transform.scaled(Vector3.ONE * factor)


## Turns it so that [param front], in the body's space, becomes the body's own.
func turn_to_face(front: Vector3) -> void:
	root.transform = root.transform.rotated(Vector3.UP, atan2(front.x, -front.z))


## Loops the clip whose name holds the first of [param words] that any does.
func play(words: Array[String]) -> void:
	if not _player:
		return
	for word in words:
		if word not in _clips:
			_clips[word] = _find_clip(word)
		if _clips[word]:
			if _player.current_animation != _clips[word]:
				_player.play(_clips[word], CROSS_FADE)
			return


## The shortest name is the plainest: "Idle", and not "Idle_Crouching".
func _find_clip(word: String) -> String:
	var found := ""
	for clip in _player.get_animation_list():
		if clip.containsn(word) and (not found or clip.length() < found.length()):
			found = clip
	return found


func _first(under: Node, type: String) -> Node:
	return under.find_children("*", type, true, false).pop_front()

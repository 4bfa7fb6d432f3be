extends FABRIK3D
## The legs' baseline, as a careful Godot user would write it: the engine's IK, two groups that take
## turns, and one ray for each step. It minds neither knees nor moving ground, and tilts no body.

const LEGS := 4
const STRIDE := 0.3
const STEP_TIME := 0.15
const LIFT := 0.1

var targets: Array[Marker3D] = []

var _homes := PackedVector3Array()
var _from := PackedVector3Array()
var _to := PackedVector3Array()
var _group := 0
var _progress := 1.0
var _last_place: Vector3
var _query := PhysicsRayQueryParameters3D.new()

@onready var _skeleton: Skeleton3D = get_parent()


func _ready() -> void:
	setting_count = LEGS
	angular_delta_limit = PI
	for leg in LEGS:
		var target := Marker3D.new()
		target.top_level = true
		add_child(target)
		targets.append(target)
		_homes.append(_skeleton.get_bone_global_rest(4 * leg + 4).origin)
		target.position = _skeleton.global_transform * _homes[leg]
		_to.append(target.position)
		set_root_bone(leg, 4 * leg + 1)
		set_end_bone(leg, 4 * leg + 4)
		set_target_node(leg, get_path_to(target))
	_from = _to.duplicate()
	_last_place = _skeleton.global_position


func _physics_process(delta: float) -> void:
	var body := _skeleton.global_transform
	var velocity := (body.origin - _last_place) / delta
	_last_place = body.origin
	if _progress >= 1.0:
		var next := 1 - _group
		if (body * _homes[next]).distance_to(_to[next]) < STRIDE / 2.0:
			return
		_begin_step(next, body, velocity * STEP_TIME + velocity.normalized() * STRIDE / 2.0)
	_progress = minf(_progress + delta / STEP_TIME, 1.0)
	var lift := body.basis.y * LIFT * sin(_progress * PI)
	for leg in range(_group, LEGS, 2):
		targets[leg].position = _from[leg].lerp(_to[leg], smoothstep(0.0, 1.0, _progress)) + lift


func _begin_step(group: int, body: Transform3D, lead: Vector3) -> void:
	_group = group
	_progress = 0.0
	var space := get_world_3d().direct_space_state
	for leg in range(group, LEGS, 2):
		var aim := body * _homes[leg] + lead
		_query.from = aim + body.basis.y * 0.5
		_query.to = aim - body.basis.y * 0.5
		_from[leg] = _to[leg]
		_to[leg] = space.intersect_ray(_query).get("position", aim)

extends ClamberTest
## What the snake tests share: a model that is carried along a path, and its solved joints.

const SNAKE := "creatures/snake_m2m.glb"

var model: Node3D
var skeleton: Skeleton3D
var tail: SnakeTail
## Gives the model's place in its parent's space after so many seconds. It faces along it.
var path := s_bend
var seconds := 0.0
var is_moving := false
## The chain's joints as last drawn, in the space of the model's parent.
var joints: Array[Vector3] = []
## The furthest that a joint has been from the head's path, allowing for its height at rest.
var worst_error := 0.0
## Watches the chain as one limb, which is never planted and bends every way.
var bar: MotionCheck

var _rests: Array[Vector3] = []
var _head_path: Array[Vector3] = []


func _physics_process(delta: float) -> void:
	if is_moving:
		seconds += delta
		place()
		_head_path.append(_rest_of(tail.get_chain_bones()[0]))


## Two metres a second forward, swinging 1.2 m from side to side.
func s_bend(time: float) -> Vector3:
	return Vector3(0.6 * (1.0 - cos(time * 3.6)), 0.0, time * 2.0)


## Adds a model with a SnakeTail at its defaults. False where the models are absent.
func spawn(file := SNAKE, parent: Node3D = self) -> bool:
	model = load_model(file)
	if not model:
		return false
	skeleton = model.find_children("*", "Skeleton3D", true, false)[0]
	tail = SnakeTail.new()
	skeleton.add_child(tail)
	parent.add_child(model)
	return true


func place() -> void:
	var here: Vector3 = path.call(seconds)
	var ahead: Vector3 = path.call(seconds + 0.01) - here
	model.position = here
	model.quaternion = Basis.looking_at(ahead, Vector3.UP, true).get_rotation_quaternion()


## Carries the model along `path`, measuring every drawn frame.
func travel(duration: float) -> void:
	place()
	model.reset_physics_interpolation()
	_rests.assign(Array(tail.get_chain_bones()).map(_rest_of))
	_head_path = [_rests[0] - model.basis.z * 10.0, _rests[0]]
	bar = MotionCheck.new()
	bar.add_level(self)
	var is_planted := func(_limb: int) -> bool: return false
	bar.watch_creature(skeleton, [tail.get_chain_bones()], [], is_planted)
	skeleton.skeleton_updated.connect(_measure)
	await ticks(2)
	is_moving = true
	var end := seconds + duration
	while seconds < end - 0.0001:
		await ticks(1)
	is_moving = false
	await frames(1)
	skeleton.skeleton_updated.disconnect(_measure)


## Reads `joints` from the next drawn pose.
func look() -> void:
	skeleton.skeleton_updated.connect(_read_joints)
	await frames(2)
	skeleton.skeleton_updated.disconnect(_read_joints)


## How far the tip lies to the side of the line straight back from the head.
func tip_offset() -> float:
	return absf((joints[-1] - joints[0]).dot(model.basis.x.normalized()))


func check_followed(limit := 0.02) -> void:
	check(tip_offset() > 0.1 * model.scale.z, "the body is bent")
	check_at_most(worst_error, limit, "distance from the head's path")
	check_motion(bar, ["stretch", "turn"])


func _rest_of(bone: int) -> Vector3:
	var to_parent := model.get_parent_node_3d().global_transform.affine_inverse()
	return to_parent * skeleton.global_transform * skeleton.get_bone_global_rest(bone).origin


func _read_joints() -> void:
	var to_parent := model.get_parent_node_3d().get_global_transform_interpolated().affine_inverse()
	var placement := to_parent * skeleton.get_global_transform_interpolated()
	joints.clear()
	for bone in tail.get_chain_bones():
		joints.append(placement * skeleton.get_bone_global_pose(bone).origin)


func _measure() -> void:
	_read_joints()
	for index in range(1, joints.size()):
		var lifted := joints[index] + Vector3.UP * (_rests[0].y - _rests[index].y)
		worst_error = maxf(worst_error, _off_path(lifted) if lifted.is_finite() else INF)


func _off_path(point: Vector3) -> float:
	var nearest := INF
	for index in range(_head_path.size() - 1, 0, -1):
		var on := Geometry3D.get_closest_point_to_segment(
			point, _head_path[index - 1], _head_path[index]
		)
		nearest = minf(nearest, on.distance_to(point))
		if nearest < 0.00001:
			break
	return nearest

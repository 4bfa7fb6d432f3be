extends "../state/stage.gd"
## A stage that runs in the game's own time, with a short task for its node. Places are in the
## level's space, so the task is the same wherever that stands and however it moves.

const PIXELS_PER_METRE := 100.0
## The game moves these, so they stand under the level to ride it.
const CARRIED := ["SpiderLegRig", "SnakeTail", "SnakeSegments", "ArmAimRig"]

var kind: String
var bar: MotionCheck
## The arguments that each signal last came with.
var heard := {}
var is_running := false
var seconds := 0.0
## Whether a bone has been drawn that is not finite.
var has_broken_bone := false

var _home: Variant
var _head_home: Transform3D
var _head_path := PackedVector3Array()
var _tip := Vector3.ZERO


## Runs a callable in each physics tick, at its own place in the tree.
class Ticker:
	extends Node
	var tick: Callable

	func _init(callable: Callable) -> void:
		tick = callable

	func _physics_process(delta: float) -> void:
		tick.call(delta)


## `site` places, turns and scales the whole stage.
func prepare(of_kind: String, model: Node3D, site := Transform3D.IDENTITY) -> void:
	kind = of_kind
	assemble(kind, model)
	_home = body.transform
	if level is Node2D:
		var flat_site := Transform2D.IDENTITY.scaled(Vector2.ONE * site.basis.get_scale().x)
		level.transform = flat_site.translated(Vector2.RIGHT * site.origin.x * PIXELS_PER_METRE)
	else:
		level.transform = site
	match kind:
		"SnakeTail", "SnakeSegments":
			node.profile.wave_amplitude = 0.0
			# A duplicate finds its own `driven_node` by name.
			node.driven_node.name = "Head"
			_head_home = node.driven_node.transform
		"ProceduralTentacle":
			node.max_length *= site.basis.get_scale().x
		"SnakeDash":
			node.plane_normal = Vector3.ZERO
	add_child(Ticker.new(_tick))


func add_body() -> void:
	if kind not in CARRIED:
		body.transform = level.transform * _home
	(level if kind in CARRIED else self).add_child(body)
	adopt(body)


## Takes a body that is in the tree for the one to play with.
func adopt(new_body: Node) -> void:
	body = new_body
	body.set_physics_process(false)
	node = body.find_children("*", kind, true, false)[0]
	for each in ClassDB.class_get_signal_list(kind, true):
		node.connect(each.name, func(...values: Array) -> void: heard[each.name] = values)
	if skeleton:
		skeleton = body.find_children("*", "Skeleton3D", true, false)[0]
		skeleton.skeleton_updated.connect(_read_bones.bind(skeleton))


func solids() -> Array[Node]:
	return level.find_children("*", "StaticBody2D" if level is Node2D else "StaticBody3D", 0, 0)


## Ends the task, and puts the body back where it began, as a game does at a respawn.
func go_home() -> void:
	is_running = false
	for ending: String in ["release", "stop", "retract"]:
		if node.has_method(ending):
			node.call(ending)
	_steer(0.0, 0.0)
	await get_tree().physics_frame
	await get_tree().physics_frame
	body.global_transform = level.global_transform * _home
	if "velocity" in body:
		body.velocity *= 0.0
	if node.has_method("reset_trail") and node.driven_node:
		node.driven_node.transform = _head_home
		node.reset_trail()
	body.reset_physics_interpolation()


func begin() -> void:
	is_running = true
	seconds = 0.0
	heard.clear()
	_head_path.clear()
	match kind:
		"ClimbController":
			node.try_grab()
		"PhysicsClimber":
			node.start()
		"ProceduralTentacle":
			node.shoot(level.basis * Vector3(1, 0.2, 0))
		"SnakeDash":
			node.dash(level.basis.x)


## Starts the motion bar afresh, on a node that poses bones.
func watch() -> void:
	bar = MotionCheck.new() if skeleton else null
	if not bar:
		return
	bar.add_level(level)
	var is_never_planted := func(_limb: int) -> bool: return false
	match kind:
		"SpiderLegRig":
			var legs := range(node.get_leg_count())
			var tips := PackedVector3Array(legs.map(node.get_foot_offset))
			bar.watch_creature(skeleton, legs.map(node.get_leg_bones), tips, node.is_foot_planted)
		"SnakeTail":
			bar.watch_creature(skeleton, [node.get_chain_bones()], [], is_never_planted)
		"ArmAimRig":
			bar.watch_humanoid(skeleton, is_never_planted)
		_:
			bar.watch_humanoid(skeleton, node.is_limb_planted)


## The measures of the bar that mean something for this node.
func measures() -> Array:
	var of_any := ["depth", "limb_depth", "stretch", "turn"]
	match kind:
		"SnakeTail":
			return of_any
		"ArmAimRig":
			return of_any + ["wrong_bend"]
	return of_any + ["wrong_bend", "drift", "gap", "tilt"]


func place() -> Variant:
	var leader: Node = node.get_child(0) if kind == "SnakeSegments" else body
	return level.to_local(leader.global_position)


func is_done() -> bool:
	var is_so := false
	match kind:
		"ClimbController":
			is_so = is_holding() and place().x < -0.6
		"PhysicsClimber":
			is_so = is_holding() and place().y > 0.9 and heard.has("limb_planted")
		"SurfaceWalker3D":
			is_so = is_holding() and place().y > 1.5 and absf(place().z + 0.75) < 0.05
		"SurfaceWalker2D":
			is_so = is_holding() and place().y > 0.0 and absf(place().x - 60.0) < 2.0
		"SpiderLegRig":
			is_so = is_holding() and place().z > 1.0 and heard.has("foot_planted")
		"SnakeTail", "SnakeSegments":
			is_so = seconds > 1.0 and _tip_off_path() < 0.03
		"ArmAimRig":
			is_so = node.get_aim_weight() == 1.0
		"ProceduralTentacle":
			var reason: int = heard.get("released", [-1])[0]
			is_so = reason == ProceduralTentacle.RELEASE_ARRIVED and place().x > 3.0
		"SnakeDash":
			is_so = heard.get("dash_finished", [-1])[-1] == SnakeDash.END_TUNNEL
	return is_so


## Whether it has hold of the level.
func is_holding() -> bool:
	var is_so := false
	match kind:
		"ClimbController":
			is_so = node.is_climbing()
		"PhysicsClimber":
			is_so = node.is_climbing() and not node.is_falling()
		"SurfaceWalker3D", "SurfaceWalker2D":
			is_so = node.is_attached()
		"SpiderLegRig":
			is_so = range(node.get_leg_count()).any(node.is_foot_planted)
		"ProceduralTentacle":
			is_so = node.is_pulling_owner()
		"SnakeDash":
			is_so = node.is_in_tunnel()
	return is_so


## Whether it is in the middle of its task.
func is_under_way() -> bool:
	if kind in ["SnakeTail", "SnakeSegments", "ArmAimRig"]:
		return seconds > 0.1
	return is_holding() and (seconds > 0.4 or kind in ["ProceduralTentacle", "SnakeDash"])


func is_all_finite() -> bool:
	var nodes := [body] + body.find_children("*", "Node3D", true, false)
	return (
		not has_broken_bone and nodes.all(func(it: Node) -> bool: return it.transform.is_finite())
	)


func _tick(delta: float) -> void:
	if is_running and is_instance_valid(node) and node.is_inside_tree():
		seconds += delta
		_steer(1.0, delta)


func _steer(pace: float, delta: float) -> void:
	match kind:
		"ClimbController":
			node.move_input = Vector2.LEFT * pace
		"PhysicsClimber", "SurfaceWalker3D":
			node.move_input = Vector2(0, pace)
		"SurfaceWalker2D":
			node.move_input = pace
		"SpiderLegRig":
			body.position.z += delta
			body.rotate_y(0.5 * delta)
		"SnakeTail", "SnakeSegments":
			var way := Vector3.LEFT.rotated(Vector3.UP, 0.6 * seconds)
			node.move_direction = (level.basis * way).normalized() * pace
			if kind == "SnakeSegments":
				_note_ends(node.get_child(0).global_position, node.get_child(-1).global_position)
		"ArmAimRig":
			node.aim_direction = level.basis * Vector3(sin(seconds), 0.5, 1) * pace


func _read_bones(of: Skeleton3D) -> void:
	for bone in of.get_bone_count():
		has_broken_bone = has_broken_bone or not of.get_bone_pose(bone).is_finite()
	var chain: Variant = node.get_chain_bones() if kind == "SnakeTail" and is_running else null
	if chain:
		var ends := [chain[0], chain[-1]].map(of.get_bone_global_pose)
		_note_ends(of.global_transform * ends[0].origin, of.global_transform * ends[1].origin)


func _note_ends(head: Vector3, tip: Vector3) -> void:
	_head_path.append(level.to_local(head) * Vector3(1, 0, 1))
	_tip = level.to_local(tip) * Vector3(1, 0, 1)


func _tip_off_path() -> float:
	var nearest := INF
	for index in range(1, _head_path.size()):
		var on := Geometry3D.get_closest_point_to_segment(
			_tip, _head_path[index - 1], _head_path[index]
		)
		nearest = minf(nearest, on.distance_to(_tip))
	return nearest

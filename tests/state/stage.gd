extends SubViewport
## One copy of a small scene round one moving node, in a world of its own, and a game that plays it.

const Player := preload("../climb/player.gd")
const TICK := 1.0 / 60.0

var node: Node
## All that can be stood on.
var level: Node
## What moves.
var body: Node
var skeleton: Skeleton3D
var signal_count := 0
## How far the level has been moved.
var offset := Vector3.ZERO

## Gives the node its input for a tick.
var play := func(_tick: int) -> void: pass
## Puts a body that the game itself moves where it is after so many ticks.
var _place := func(_tick: int) -> void: pass


func build(kind: String, model: Node3D) -> void:
	assemble(kind, model)
	node.manual_step = true
	add_child(body)
	body.set_physics_process(false)
	for each in ClassDB.class_get_signal_list(kind, true):
		node.connect(each.name, _hear)


## Makes the level, and a body that is not yet in the tree.
func assemble(kind: String, model: Node3D) -> void:
	own_world_3d = true
	render_target_update_mode = UPDATE_DISABLED
	level = Node2D.new() if kind == "SurfaceWalker2D" else Node3D.new()
	add_child(level)
	if level is Node3D:
		block(Vector3(-20, -1, -20), Vector3(20, 0, 20))
	if model:
		skeleton = model.find_children("*", "Skeleton3D", true, false)[0]
	call("_build_" + kind.to_snake_case(), model)


func block(low: Vector3, high: Vector3, solid: PhysicsBody3D = null) -> PhysicsBody3D:
	solid = solid if solid else StaticBody3D.new()
	var shape := BoxShape3D.new()
	shape.size = high - low
	solid.position = (low + high) / 2.0
	_add_shape(solid, shape)
	level.add_child(solid)
	return solid


func steer(tick: int) -> void:
	_place.call(tick + 1)
	play.call(tick)


func run(from: int, to: int) -> void:
	for tick in range(from, to):
		steer(tick)
		node.step(TICK)


func rewind(tick: int, state: PackedByteArray) -> Error:
	_place.call(tick)
	return node.load_state(state)


func move_level(by: Vector3) -> void:
	offset += by
	level.position += Vector2(by.x, by.y) if level is Node2D else by


## The transform of each node that moves and is shown.
func transforms() -> Array:
	var nodes := [body] + body.find_children("*", "Node3D", true, false)
	var is_shown := func(it: Node) -> bool:
		return it.is_visible_in_tree() and not it.is_queued_for_deletion()
	return nodes.filter(is_shown).map(func(it: Node) -> Variant: return it.global_transform)


## Where each bone is drawn, or else each node, in world space.
func look() -> PackedVector3Array:
	var points := PackedVector3Array()
	if not skeleton:
		for at: Variant in transforms():
			points.append(at.origin if at is Transform3D else Vector3(at.origin.x, at.origin.y, 0))
		return points
	var read := func() -> void:
		points.clear()
		for bone in skeleton.get_bone_count():
			points.append(skeleton.global_transform * skeleton.get_bone_global_pose(bone).origin)
	skeleton.skeleton_updated.connect(read)
	for _frame in 3:
		await get_tree().process_frame
	skeleton.skeleton_updated.disconnect(read)
	await get_tree().physics_frame
	return points


func _hear(..._values: Array) -> void:
	signal_count += 1


func _add_shape(holder: Node, shape: Resource) -> Node:
	var collider: Node = CollisionShape2D.new() if shape is Shape2D else CollisionShape3D.new()
	collider.shape = shape
	holder.add_child(collider)
	return collider


func _add_character(at: Vector3) -> void:
	body = CharacterBody3D.new()
	body.position = at
	var capsule := CapsuleShape3D.new()
	capsule.radius = 0.3
	capsule.height = 1.8
	_add_shape(body, capsule).position.y = 0.9
	body.add_child(node)


func _build_climb_controller(model: Node3D) -> void:
	block(Vector3(-6, 0, -2), Vector3(0.4, 4, 0))
	block(Vector3(1.8, 0, -2), Vector3(8, 4, 0))
	level.add_child(HoldBaker.new())
	body = Player.new(model)
	body.position = Vector3(0, 2.0, 0.5)
	node = body.climb
	play = func(tick: int) -> void:
		node.move_input = Vector2.RIGHT if tick >= 45 else Vector2.ZERO
		if tick == 0:
			node.try_grab()
		elif tick == 45:
			node.jump()


func _build_physics_climber(model: Node3D) -> void:
	block(Vector3(-6, 0, -2), Vector3(6, 9, 0))
	body = Player.new(model)
	body.position = Vector3(0, 0.3, 0.55)
	body.climb.free()
	node = PhysicsClimber.new()
	body.add_child(node)
	play = func(tick: int) -> void:
		node.move_input = Vector2(0.3, 1)
		match tick:
			0:
				node.start()
			30:
				node.apply_impulse_at(Vector3.RIGHT * 60.0, node.get_center_of_mass())
			70:
				node.let_go()
			120:
				node.stop()


func _build_surface_walker_3d(_model: Node3D) -> void:
	block(Vector3(-3, 0, -3), Vector3(3, 9, -1))
	node = SurfaceWalker3D.new()
	body = CharacterBody3D.new()
	body.position.y = 0.25
	var ball := SphereShape3D.new()
	ball.radius = 0.25
	_add_shape(body, ball)
	body.add_child(node)
	play = func(tick: int) -> void:
		node.move_input = Vector2(0.2, 1)
		if tick == 45:
			node.detach(Vector3(0, 0, 1))


func _build_surface_walker_2d(_model: Node3D) -> void:
	var rock := StaticBody2D.new()
	var square := RectangleShape2D.new()
	square.size = Vector2(100, 100)
	_add_shape(rock, square)
	level.add_child(rock)
	node = SurfaceWalker2D.new()
	body = CharacterBody2D.new()
	body.position.y = -60
	_add_shape(body, CircleShape2D.new())
	body.add_child(node)
	play = func(tick: int) -> void:
		node.move_input = 1.0
		if tick == 45:
			node.detach(Vector2(100, 0))


func _build_spider_leg_rig(model: Node3D) -> void:
	node = SpiderLegRig.new()
	skeleton.add_child(node)
	body = model
	_place = func(tick: int) -> void:
		body.transform = Transform3D(
			Basis(Vector3.UP, 0.01 * tick), offset + Vector3.BACK * tick * TICK
		)


func _build_snake_tail(model: Node3D) -> void:
	node = SnakeTail.new()
	skeleton.add_child(node)
	body = model
	_slither(model)


func _build_snake_segments(_model: Node3D) -> void:
	node = SnakeSegments.new()
	for index in 6:
		var segment := Node3D.new()
		segment.position = Vector3(0, 0.1, 0.4 * index)
		node.add_child(segment)
	body = Node3D.new()
	body.add_child(node)
	_slither(node.get_child(0))


func _slither(head: Node3D) -> void:
	node.driven_node = head
	node.profile = SnakeProfile.new()
	node.profile.wave_amplitude = 0.05
	play = func(tick: int) -> void:
		node.move_direction = Vector3.LEFT.rotated(Vector3.UP, 0.03 * tick)


func _build_arm_aim_rig(model: Node3D) -> void:
	node = ArmAimRig.new()
	skeleton.add_child(node)
	body = model
	play = func(tick: int) -> void:
		node.aim_direction = Vector3(0, 0.5, 1).rotated(Vector3.UP, 0.03 * tick)


func _build_procedural_tentacle(_model: Node3D) -> void:
	block(Vector3(7, 0, -4), Vector3(8, 8, 4))
	node = ProceduralTentacle.new()
	node.position.y = 1.2
	_add_character(Vector3.UP * 0.1)
	play = func(tick: int) -> void:
		if tick == 0:
			node.shoot(Vector3(1, 0.2, 0))


func _build_snake_dash(model: Node3D) -> void:
	block(Vector3(0, 0, -9), Vector3(6, 0.65, 9))
	block(Vector3(0, 1.15, -9), Vector3(6, 9, 9))
	node = SnakeDash.new()
	node.plane_normal = Vector3.BACK
	node.add_child(model)
	# With no modifier it is never posed.
	skeleton = null
	_add_character(Vector3(-1.5, 0.02, 0))
	play = func(tick: int) -> void:
		if tick == 0:
			node.dash(Vector3.RIGHT)

extends ClamberTest
## A character with a tentacle, on a floor, whose script goes on walking it under gravity.

var body: CharacterBody3D
var tentacle: ProceduralTentacle
## The names of its signals in order, and the last arguments of each.
var heard: Array[String] = []
var arguments: Dictionary[String, Array] = {}


func _physics_process(delta: float) -> void:
	if is_instance_valid(body) and body.is_inside_tree():
		body.velocity.y -= 9.8 * delta
		if body.is_on_floor():
			body.velocity = body.velocity.move_toward(Vector3.UP * body.velocity.y, 30.0 * delta)
		body.move_and_slide()


## The tentacle is at (0, 1.2, 0).
func spawn() -> void:
	add_box(Vector3(0, -0.5, 0), Vector3(60, 1, 60))
	body = add_character(Vector3.ZERO)
	tentacle = ProceduralTentacle.new()
	tentacle.position.y = 1.2
	tentacle.grapple = GrappleProfile.new()
	body.add_child(tentacle)
	for event: String in ["attached", "missed", "released", "retracted"]:
		tentacle.connect(event, _hear.bind(event))
	# Threaded physics has no space for a body in the tick that adds it.
	set_physics_process(false)
	await ticks(1)
	set_physics_process(true)
	await ticks(3)


func add_character(at: Vector3) -> CharacterBody3D:
	var shape := CapsuleShape3D.new()
	shape.radius = 0.3
	shape.height = 1.8
	return _add_body(CharacterBody3D.new(), shape, at, 0.9)


func add_crate(at: Vector3, mass: float) -> RigidBody3D:
	var shape := BoxShape3D.new()
	shape.size = Vector3(0.8, 1.5, 0.8)
	var crate: RigidBody3D = _add_body(RigidBody3D.new(), shape, at + Vector3.UP * 0.75, 0.0)
	crate.mass = mass
	return crate


## A wall across +X whose near face is at `x`.
func add_wall(x: float) -> StaticBody3D:
	return add_box(Vector3(x + 0.5, 4, 0), Vector3(1, 8, 8))


func until(event: String) -> bool:
	for _tick in 4 * Engine.physics_ticks_per_second:
		if event in heard:
			break
		await ticks(1)
	return check(event in heard, "%s is among %s" % [event, heard])


func check_released(reason: int, collider: Node3D) -> void:
	check_eq(heard, ["attached", "released", "retracted"], "the signals")
	check_eq(arguments.get("released"), [reason, collider], "why it let go, and of what")


## The vertices as they were last drawn, in world space.
func drawn_points() -> PackedVector3Array:
	var points: PackedVector3Array = tentacle.bake_mesh().surface_get_arrays(0)[Mesh.ARRAY_VERTEX]
	return tentacle.get_mesh_instance().global_transform * points


func drawn_tip() -> Vector3:
	var profile := tentacle.profile if tentacle.profile else TentacleProfile.new()
	return drawn_points()[profile.rings * (profile.sides + 1) - 1]


func _hear(...values: Array) -> void:
	var event: String = values.pop_back()
	heard.append(event)
	arguments[event] = values


func _add_body(node: PhysicsBody3D, shape: Shape3D, at: Vector3, lift: float) -> PhysicsBody3D:
	var collider := CollisionShape3D.new()
	collider.shape = shape
	collider.position.y = lift
	node.add_child(collider)
	node.position = at
	add_child(node)
	return node

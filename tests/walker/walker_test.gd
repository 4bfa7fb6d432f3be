extends ClamberTest
## A 3D walker under a kinematic ball, and ways to walk it.

const RADIUS := 0.25
const LAPS := 20

var body: Node3D
var walker: SurfaceWalker3D
var detach_count := 0


func _enter_tree() -> void:
	walker = SurfaceWalker3D.new()


func add_walker(at: Vector3, carried: Node3D = CharacterBody3D.new()) -> void:
	body = carried
	var ball := SphereShape3D.new()
	ball.radius = RADIUS
	add_shape(body, ball, Vector3.ZERO)
	body.position = at
	body.add_child(walker)
	walker.detached.connect(func() -> void: detach_count += 1)
	add_child(body)
	await ticks(3)


func add_floor() -> StaticBody3D:
	return add_box(Vector3.DOWN / 2.0, Vector3(20, 1, 20))


func add_shape(holder: Node3D, shape: Shape3D, at: Vector3) -> void:
	var collider := CollisionShape3D.new()
	collider.shape = shape
	collider.position = at
	holder.add_child(collider)


func box(size: Vector3) -> BoxShape3D:
	var shape := BoxShape3D.new()
	shape.size = size
	return shape


## Walks `LAPS` times round `support` each way, and checks its speed in that node's own space.
func check_laps(support: Node3D) -> void:
	walker.speed = 9.0
	walker.ramp_time = 0.0
	for way: float in [1.0, -1.0]:
		walker.move_input = Vector2(0, way)
		var swept := 0.0
		var distance := 0.0
		var time := 0.0
		var before := support.to_local(body.global_position)
		while swept < LAPS * TAU and time < LAPS * 4.0:
			await ticks(1)
			var now := support.to_local(body.global_position)
			swept += before.angle_to(now)
			distance += before.distance_to(now)
			time += 1.0 / Engine.physics_ticks_per_second
			before = now
		check(swept >= LAPS * TAU, "every lap")
		check_near(distance / time / walker.speed, 1.0, 0.1, "share of its speed")
	check(walker.is_attached() and detach_count == 0, "never detached")

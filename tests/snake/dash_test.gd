extends ClamberTest
## What the dash tests share: a character with a snake's form, and tunnels for it.

const STANDING := Vector3(-1.5, 0, 0)
const WIDTH := 0.5
const MOVES := {
	"R": Vector3i.RIGHT,
	"U": Vector3i.UP,
	"F": Vector3i.BACK,
	"L": Vector3i.LEFT,
	"D": Vector3i.DOWN,
	"B": Vector3i.FORWARD,
}

var body: CharacterBody3D
var collider: CollisionShape3D
var figure: MeshInstance3D
var snake: Node3D
var skeleton: Skeleton3D
var tail: SnakeTail
var dash: SnakeDash
var heard := PackedStringArray()
var reason := -1


## A character 1.8 m tall, whose origin is at its feet. False where the model is absent.
func spawn(center := STANDING, file := "demo/snake.glb") -> bool:
	snake = load_model(file)
	if not snake:
		return false
	skeleton = snake.find_children("*", "Skeleton3D", true, false)[0]
	tail = SnakeTail.new()
	skeleton.add_child(tail)
	body = CharacterBody3D.new()
	collider = CollisionShape3D.new()
	var capsule := CapsuleShape3D.new()
	capsule.radius = 0.3
	capsule.height = 1.8
	collider.shape = capsule
	collider.position.y = 0.9
	body.add_child(collider)
	figure = MeshInstance3D.new()
	var mesh := CapsuleMesh.new()
	mesh.radius = 0.3
	mesh.height = 1.8
	figure.mesh = mesh
	collider.add_child(figure)
	dash = SnakeDash.new()
	dash.character = figure
	dash.add_child(snake)
	dash.dash_started.connect(_hear.bind("started").unbind(2))
	dash.tunnel_entered.connect(_hear.bind("tunnel").unbind(3))
	dash.turned_back.connect(_hear.bind("back").unbind(1))
	dash.dash_finished.connect(_on_finished)
	body.add_child(dash)
	body.position = center - collider.position
	add_child(body)
	return true


## Waits for the dash's end, and says whether that came.
func finish(most_ticks := 900) -> bool:
	for _tick in most_ticks:
		if not dash.is_dashing():
			break
		await ticks(1)
	return check(not dash.is_dashing(), "the dash ends")


func overlaps_level() -> bool:
	var query := PhysicsShapeQueryParameters3D.new()
	var capsule := CapsuleShape3D.new()
	capsule.radius = 0.295
	capsule.height = 1.79
	# Threaded physics gets the size through a queue. Asking a question empties that.
	PhysicsServer3D.shape_get_type(capsule.get_rid())
	query.shape = capsule
	query.transform = collider.global_transform
	query.exclude = [body.get_rid()]
	return not body.get_world_3d().direct_space_state.intersect_shape(query, 1).is_empty()


## The cells reached from `from` by moves such as "RRUL".
func walk(moves: String, from := Vector3i.ZERO) -> Array[Vector3i]:
	var cells: Array[Vector3i] = [from]
	for letter in moves:
		cells.append(cells[-1] + MOVES[letter])
	return cells


func center_of(cell: Vector3i, width := WIDTH) -> Vector3:
	return (Vector3(cell) + Vector3.RIGHT / 2.0) * width


## Walls of no thickness round each run of cells, with a mouth at the origin.
func add_tunnel(runs: Array, is_open := true, width := WIDTH) -> StaticBody3D:
	var doors := {[Vector3i.ZERO, Vector3i.LEFT]: true}
	for run: Array[Vector3i] in runs:
		for index in range(1, run.size()):
			doors[[run[index - 1], run[index] - run[index - 1]]] = true
			doors[[run[index], run[index - 1] - run[index]]] = true
		if is_open:
			doors[[run[-1], run[-1] - run[-2]]] = true
	var faces := PackedVector3Array()
	for run: Array[Vector3i] in runs:
		for cell in run:
			for side: Vector3i in MOVES.values():
				if not doors.has([cell, side]):
					faces.append_array(_wall(center_of(cell, width), Vector3(side) * width / 2.0))
	var shape := ConcavePolygonShape3D.new()
	shape.backface_collision = true
	shape.set_faces(faces)
	var walls := CollisionShape3D.new()
	walls.shape = shape
	var tunnel := StaticBody3D.new()
	tunnel.add_child(walls)
	add_child(tunnel)
	return tunnel


func _wall(center: Vector3, out: Vector3) -> PackedVector3Array:
	var u := Vector3(out.y, out.z, out.x)
	var v := Vector3(out.z, out.x, out.y)
	return (
		Transform3D(Basis(), center + out)
		* PackedVector3Array([u + v, u - v, -u - v, u + v, -u - v, v - u])
	)


func _hear(what: String) -> void:
	heard.append(what)


func _on_finished(_position: Vector3, _direction: Vector3, why: int) -> void:
	heard.append("finished")
	reason = why

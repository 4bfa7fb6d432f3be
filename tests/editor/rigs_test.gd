@tool
extends "editor_test.gd"
## Puts a node of any class where it belongs, in the open level.

const MODELS := {
	"ArmAimRig": "mannequin",
	"ClimbController": "mannequin",
	"PhysicsClimber": "mannequin",
	"SnakeTail": "snake",
	"SpiderLegRig": "spider",
}


## Under a body of its own that is 1.8 m tall, with a skeleton if it poses one.
func mount(type: String) -> Node:
	var is_flat := ClassDB.is_parent_class(type, "Node2D")
	var body := place(CharacterBody2D.new() if is_flat else CharacterBody3D.new(), type + "Body")
	var shape := place(CollisionShape2D.new() if is_flat else CollisionShape3D.new(), "Shape", body)
	shape.shape = CircleShape2D.new() if is_flat else CapsuleShape3D.new()
	if not is_flat:
		shape.shape.radius = 0.3
		shape.shape.height = 1.8
		shape.position.y = 0.9
		body.position.x = 10.0
	var parent := body
	if type in MODELS:
		var model := load_model("demo/%s.glb" % MODELS[type])
		var skeleton: Skeleton3D = (
			model.find_children("*", "Skeleton3D", true, false)[0].duplicate()
		)
		# Its meshes have no owner, and so are not saved.
		place(skeleton, "Skeleton", body)
		parent = skeleton if ClassDB.is_parent_class(type, "SkeletonModifier3D") else body
	var node := place(ClassDB.instantiate(type), type, parent)
	for index in 4 if node is SnakeSegments else 0:
		place(Node3D.new(), "Segment%d" % index, node).position.z = 0.5 * index
	return node

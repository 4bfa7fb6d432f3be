extends RefCounted
## Writes the files that are kept of a release, and the values that went into them.

const ApiList := preload("api_list.gd")
const Kept := preload("kept.gd")
const Unusual := preload("unusual.gd")

var _release: String
var _values := {}


func _init(release: String) -> void:
	_release = release


## A level is baked under `parent`, which must be in the tree.
func write(parent: Node) -> void:
	DirAccess.make_dir_recursive_absolute(Kept.path(_release, ""))
	_write_classes(_write_level(parent))
	_write_text(Kept.API, "\n".join(ApiList.lines()))
	_write_text(Kept.VALUES, JSON.stringify(_values, "\t"))


func _write_level(parent: Node) -> HoldSet:
	var level := Node3D.new()
	level.name = "Level"
	parent.add_child(level)
	_add_block(level, StaticBody3D.new(), "Wall", Vector3(0, 1.5, -0.5), Vector3(1.5, 3, 1))
	_add_block(level, AnimatableBody3D.new(), "Lift", Vector3(3, 3, 0), Vector3(0.5, 0.1, 0.5))
	_add_block(level, RigidBody3D.new(), "Crate", Vector3(-3, 3, 0), Vector3.ONE * 0.25)
	level.get_node("Crate").freeze = true
	_add(level, ClimbHold.new(), "Marker", level).position = Vector3(0, 2, 0)
	_add(level, NoClimbZone.new(), "Zone", level).position = Vector3(0.75, 3, -1)
	var baker: HoldBaker = _add(level, HoldBaker.new(), "HoldBaker", level)
	baker.bake()
	_save_scene(level, Kept.LEVEL, Kept.hold_values(baker))
	_save(baker.holds.duplicate(), Kept.HOLDS, Kept.hold_values(baker))
	level.queue_free()
	return baker.holds


func _write_classes(holds: HoldSet) -> void:
	var root := Node3D.new()
	root.name = "EveryNode"
	var unusual := Unusual.new(root, holds)
	var titles := Kept.classes()
	titles.sort()
	for title: String in titles:
		var object := unusual.make(title)
		if object is Resource and object is not HoldSet:
			_save(object, title.to_snake_case() + ".tres", Kept.values(object))
		if object.has_method("save_toml"):
			var file := title.to_snake_case() + ".toml"
			object.save_toml(Kept.path(_release, file))
			_keep(file, Kept.values(object))
	_save_scene(root, Kept.NODES, Kept.scene_values(root))
	root.free()


func _add(parent: Node, node: Node, title: String, level: Node) -> Node:
	node.name = title
	parent.add_child(node)
	node.owner = level
	return node


func _add_block(level: Node, body: Node3D, title: String, at: Vector3, size: Vector3) -> void:
	body.position = at
	var collider := CollisionShape3D.new()
	collider.shape = BoxShape3D.new()
	collider.shape.size = size
	_add(_add(level, body, title, level), collider, "Shape", level)


func _save_scene(root: Node, file: String, values: Dictionary) -> void:
	var scene := PackedScene.new()
	scene.pack(root)
	_save(scene, file, values)


func _save(resource: Resource, file: String, values: Dictionary) -> void:
	ResourceSaver.save(resource, Kept.path(_release, file))
	_keep(file, values)


func _keep(file: String, values: Dictionary) -> void:
	_values[file] = {}
	for key: String in values:
		_values[file][key] = var_to_str(values[key])


func _write_text(file: String, text: String) -> void:
	FileAccess.open(Kept.path(_release, file), FileAccess.WRITE).store_line(text)

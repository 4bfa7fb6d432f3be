@tool
extends "rigs_test.gd"
## Every stored property of every class, through undo, duplication, saving and inheritance.

const CONDITIONS := ["editor"]
const Classes := preload("classes.gd")
const BASE := FOLDER + "every_class.tscn"
const HEIR := FOLDER + "every_class_heir.tscn"
## Enough for the slowest of the nodes' watches to have run.
const SETTLING_TICKS := 62


## A node of each node class, and a node that holds each resource.
func _build() -> Dictionary[String, Object]:
	await open_level()
	await bake()
	var objects: Dictionary[String, Object] = {}
	for type: String in Classes.public():
		if ClassDB.is_parent_class(type, "Node"):
			objects[type] = mount(type)
		elif ClassDB.is_parent_class(type, "Resource"):
			objects[type] = ClassDB.instantiate(type)
			level.set_meta(type, objects[type])
	return objects


func _find(root: Node, type: String) -> Object:
	if root.has_meta(type):
		return root.get_meta(type)
	return root.get_node(type + "Body").find_child(type)


## A good value that is not the present one.
func _other(object: Object, it: Dictionary) -> Variant:
	var now: Variant = object.get(it.name)
	var others := {
		TYPE_STRING: 'A "name", é',
		TYPE_STRING_NAME: &"Name",
		TYPE_NODE_PATH: ^"../Shape",
		TYPE_VECTOR2: Vector2(0.125, 0.5),
		TYPE_VECTOR3: Vector3(0.25, 0.5, 1),
		TYPE_COLOR: Color.RED,
		TYPE_PACKED_BYTE_ARRAY: baker.holds.data,
		TYPE_ARRAY: Array([SpiderLeg.new()], TYPE_OBJECT, "SpiderLeg", null),
		TYPE_DICTIONARY: Dictionary({"Head": "Head"}, TYPE_STRING, "", null, TYPE_STRING, "", null),
	}
	match it.type:
		TYPE_BOOL:
			return not now
		TYPE_INT when it.hint != PROPERTY_HINT_RANGE:
			return 0 if now == 1 else 1
		TYPE_INT, TYPE_FLOAT:
			var ends: PackedFloat64Array = it.hint_string.split_floats(",")
			var middle: Variant = type_convert((ends[0] + ends[1]) / 2.0, it.type)
			return type_convert(ends[1], it.type) if is_equal_approx(middle, now) else middle
		TYPE_OBJECT:
			return _other_object(object, it)
	return others[it.type]


func _other_object(object: Object, it: Dictionary) -> Object:
	if it.hint == PROPERTY_HINT_NODE_TYPE:
		var type: String = "Node3D" if it.hint_string == "Node" else it.hint_string
		return place(ClassDB.instantiate(type), it.name, level.get_node(object.name + "Body"))
	var kinds := {"Material": "StandardMaterial3D", "Shape3D": "BoxShape3D"}
	var resource: Resource = ClassDB.instantiate(kinds.get(it.hint_string, it.hint_string))
	if resource is PackedScene:
		resource.pack(level.get_node("Block/Mesh"))
	return resource


## Its stored values as text, in which a copy's nodes and resources read as the original's do.
func _values(object: Object) -> Dictionary:
	var values := {}
	for it: Dictionary in Classes.properties(object.get_class(), PROPERTY_USAGE_STORAGE):
		var value: Variant = object.get(it.name)
		if value is Node:
			value = object.get_path_to(value) if object.is_inside_tree() else value.name
		values[it.name] = value.get_class() if value is Resource else value
		if value is Array:
			values[it.name] = value.size()
	return values


func _check_same(object: Object, values: Dictionary, when: String) -> void:
	var now := _values(object)
	var unlike := values.keys().filter(func(key): return str(now[key]) != str(values[key]))
	check_eq(unlike, [], "what differs in %s %s" % [object.get_class(), when])


func _change_all(objects: Dictionary[String, Object]) -> Dictionary:
	var changed := {}
	for type in objects:
		for it: Dictionary in Classes.properties(type, PROPERTY_USAGE_STORAGE):
			var before := _values(objects[type])
			edit(objects[type], it.name, _other(objects[type], it))
			var after := _values(objects[type])
			check(str(after[it.name]) != str(before[it.name]), "%s.%s is set" % [type, it.name])
			history().undo()
			_check_same(objects[type], before, "after undoing " + it.name)
			history().redo()
		changed[type] = _values(objects[type])
	return changed


func _reopen(path: String, is_inherited := false) -> void:
	EditorInterface.close_scene()
	await frames(2)
	EditorInterface.open_scene_from_path(path, is_inherited)
	await ticks(SETTLING_TICKS)
	level = EditorInterface.get_edited_scene_root()


func _save(path: String) -> String:
	EditorInterface.save_scene_as(path, false)
	return FileAccess.get_file_as_string(path)


func cases_a_scene_keeps_what_it_was_given() -> Array:
	return ["defaults", "changed"]


func test_a_scene_keeps_what_it_was_given(case: String) -> void:
	var objects := await _build()
	var values := {}
	for type in objects:
		values[type] = _values(objects[type])
	if case == "changed":
		values = _change_all(objects)
	var saved := _save(BASE)
	check("detected_bones" not in saved, "what was detected is not saved")

	await _reopen(BASE)
	for type in objects:
		var object := _find(level, type)
		_check_same(object, values[type], "after opening")
		if object is Node:
			await select(object)
	check(_save(BASE) == saved, "opening, selecting and saving change nothing")

	for type in objects:
		var object := _find(level, type)
		if object is Resource:
			_check_same(object.duplicate(true), values[type], "in a copy")
			continue
		var body := level.get_node(type + "Body")
		var copy := body.duplicate()
		level.add_child(copy)
		await ticks(1)
		var twin := copy.get_node(body.get_path_to(object))
		_check_same(twin, values[type], "in a copy")
		check_eq(twin.get_child_count(true), object.get_child_count(true), type + "'s children")
		copy.free()

	await _reopen(BASE, true)
	for type in objects:
		_check_same(_find(level, type), values[type], "in an inherited scene")
	var heir := _save(HEIR)
	check_eq(heir.count("[node "), 1, "the nodes that an inherited scene changes: " + heir)
	edit(_find(level, "ClimbController"), "collision_mask", 6)
	_save(HEIR)
	await _reopen(HEIR)
	check_eq(_find(level, "ClimbController").collision_mask, 6, "an inherited scene's own value")
	check(FileAccess.get_file_as_string(BASE) == saved, "the base scene is as it was")
	for path: String in [BASE, HEIR]:
		DirAccess.remove_absolute(path)

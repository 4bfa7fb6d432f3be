extends RefCounted
## Makes an object of any class with a good value, other than the default, in each stored property.

const Kept := preload("kept.gd")
const STAND_INS := {"Node": "Node3D", "Material": "StandardMaterial3D", "Shape3D": "BoxShape3D"}

## The parent and owner of each node that is made.
var _root: Node
var _holds: HoldSet
## Makes neighbouring values differ, so that two properties cannot be swapped unseen.
var _count := 0


func _init(root: Node, holds: HoldSet) -> void:
	_root = root
	_holds = holds


func make(title: String) -> Object:
	var object: Object = _add_node(title, title) if _is_node(title) else ClassDB.instantiate(title)
	for property: Dictionary in Kept.stored_properties(title):
		var usual: Variant = object.get(property.name)
		object.set(property.name, _value(title, property, usual))
		if object.get(property.name) == usual:
			push_error("%s.%s still has its default" % [title, property.name])
	return object


func _value(title: String, property: Dictionary, usual: Variant) -> Variant:
	_count += 1
	var text := '%s "é" %d' % [property.name, _count]
	var value: Variant
	match property.type:
		TYPE_BOOL:
			value = not usual
		TYPE_INT, TYPE_FLOAT:
			value = _number(property, usual)
		TYPE_STRING, TYPE_STRING_NAME:
			value = _conditions(usual) if title == "ClimbStrategy" else text
		TYPE_NODE_PATH:
			value = NodePath("../Path%d" % _count)
		TYPE_VECTOR2:
			value = Vector2(0.6, 0.8)
		TYPE_VECTOR3:
			value = Vector3(0.48, 0.6, 0.64)
		TYPE_COLOR:
			value = Color(0.25, 0.5, 0.75, 0.875)
		TYPE_PACKED_BYTE_ARRAY:
			value = _holds.data
		TYPE_ARRAY:
			value = usual.duplicate()
			value.append(make(usual.get_typed_class_name()))
		TYPE_DICTIONARY:
			value = usual.duplicate()
			value["Head"] = text
		TYPE_OBJECT:
			value = _object(property.hint_string, title + property.name.to_pascal_case())
	return value


## Near the default, where settings do not conflict.
func _number(property: Dictionary, usual: Variant) -> Variant:
	if property.hint == PROPERTY_HINT_ENUM:
		return (usual + 1) % property.hint_string.split(",").size()
	if property.hint != PROPERTY_HINT_RANGE:
		return 2 + _count if property.type == TYPE_INT else usual + 0.125
	var ends: PackedFloat64Array = property.hint_string.split_floats(",")
	var step := minf(ends[1] - ends[0], maxf(absf(usual), 1.0)) * (0.02 + 0.003 * (_count % 17))
	step = ceilf(step) if property.type == TYPE_INT else step
	var number: float = usual + step if usual + step <= ends[1] else usual - step
	return type_convert(snappedf(number, 0.00001), property.type)


## A strategy must still be one that climbs, so this waits for the same moments in other words.
func _conditions(usual: String) -> String:
	var conditions := usual.split(", ")
	if conditions.size() == 1:
		return usual.replace("right_hand", "left_foot").replace("left_hand", "right_foot")
	conditions.reverse()
	return ", ".join(conditions)


func _object(title: String, label: String) -> Object:
	title = STAND_INS.get(title, title)
	if _is_node(title):
		return _add_node(title, label)
	if ClassDB.class_get_api_type(title) == ClassDB.API_EXTENSION:
		return make(title)
	var resource: Resource = ClassDB.instantiate(title)
	resource.resource_name = label
	if resource is Curve:
		resource.add_point(Vector2.ZERO, 0.0, 1.5)
		resource.add_point(Vector2(0.25 + 0.03125 * (_count % 16), 0.75), 0.5, 0.25)
		resource.add_point(Vector2.ONE, 0.125, 0.0)
	elif resource is PackedScene:
		var content := Node3D.new()
		content.name = label
		resource.pack(content)
		content.free()
	return resource


func _add_node(title: String, label: String) -> Node:
	var node: Node = ClassDB.instantiate(title)
	node.name = label
	_root.add_child(node)
	node.owner = _root
	return node


func _is_node(title: String) -> bool:
	return ClassDB.is_parent_class(title, "Node")

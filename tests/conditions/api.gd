extends RefCounted
## Clamber's public classes and members, as the engine lists them. New ones come by themselves.


static func classes() -> Array:
	var is_ours := func(title: String) -> bool:
		var is_extension := ClassDB.class_get_api_type(title) == ClassDB.API_EXTENSION
		return is_extension and ClassDB.can_instantiate(title)
	return Array(ClassDB.get_class_list()).filter(is_ours)


static func methods(title: String) -> Array:
	var is_public := func(method: Dictionary) -> bool: return not method.name.begins_with("_")
	return ClassDB.class_get_method_list(title, true).filter(is_public)


static func properties(title: String) -> Array:
	var is_value := func(property: Dictionary) -> bool: return property.type != TYPE_NIL
	return ClassDB.class_get_property_list(title, true).filter(is_value)


## With plain arguments. Setters get what they have, and `load_state` gets the present state.
static func call_each_method(node: Node) -> void:
	var plain := {
		TYPE_FLOAT: 0.01,
		TYPE_VECTOR2: Vector2.UP,
		TYPE_VECTOR3: Vector3.UP,
		TYPE_PACKED_BYTE_ARRAY: node.save_state(),
	}
	for method: Dictionary in methods(node.get_class()):
		var arguments := []
		for argument: Dictionary in method.args:
			arguments.append(plain.get(argument.type, type_convert(null, argument.type)))
		if method.name.begins_with("set_") and method.name.trim_prefix("set_") in node:
			arguments = [node.get(method.name.trim_prefix("set_"))]
		node.callv(method.name, arguments)


## How many times longer than usual the seeded runs are.
static func effort() -> int:
	return maxi(OS.get_environment("CLAMBER_SEEDS").to_int(), 1)

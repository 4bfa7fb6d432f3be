@tool
## The addon's public classes, as ClassDB has them, so that a new one cannot be left out of a test.


static func public() -> Array:
	return Array(ClassDB.get_class_list()).filter(_is_public)


## The class's own properties, without the headings of its groups.
static func properties(type: String, usage := 0) -> Array:
	var is_wanted := func(it: Dictionary) -> bool:
		return it.type != TYPE_NIL and it.usage & usage == usage
	return ClassDB.class_get_property_list(type, true).filter(is_wanted)


static func _is_public(type: String) -> bool:
	var apis := [ClassDB.API_EXTENSION, ClassDB.API_EDITOR_EXTENSION]
	if ClassDB.class_get_api_type(type) not in apis:
		return false
	# ClassDB lists internal classes too, but a script cannot name one.
	var script := GDScript.new()
	script.source_code = "var sample: " + type
	Engine.print_error_messages = false
	var compiles := script.reload() == OK
	Engine.print_error_messages = true
	return compiles

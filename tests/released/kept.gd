extends RefCounted
## Where each release's files are kept, and what is read from one once it is loaded.

const Api := preload("../conditions/api.gd")
const FOLDER := "res://released/samples/"
const API := "api.txt"
const VALUES := "values.json"
const LEVEL := "baked_level.tscn"
const HOLDS := "baked_holds.tres"
const NODES := "every_node.tscn"


## The public classes, which are those with an icon. The rest are internal, and free to change.
static func classes() -> Array:
	var has_icon := func(title: String) -> bool:
		return FileAccess.file_exists("res://addons/clamber/icons/%s.svg" % title.to_snake_case())
	return Api.classes().filter(has_icon)


static func releases() -> Array:
	return Array(DirAccess.get_directories_at(FOLDER))


static func path(release: String, file: String) -> String:
	return FOLDER.path_join(release).path_join(file)


static func stored_properties(title: String) -> Array:
	var is_stored := func(it: Dictionary) -> bool: return it.usage & PROPERTY_USAGE_STORAGE != 0
	return Api.properties(title).filter(is_stored)


## Every stored value of the object and of our resources in it, by its path.
static func values(object: Object, prefix := "") -> Dictionary:
	# A later release may store the same holds in other bytes.
	if object is HoldSet:
		return {
			prefix + "holds": object.get_hold_count(), prefix + "ledges": object.get_ledge_count()
		}
	var found := {}
	for property: Dictionary in stored_properties(object.get_class()):
		found.merge(_flatten(object.get(property.name), prefix + property.name, object))
	return found


static func scene_values(root: Node) -> Dictionary:
	var found := {}
	for child in root.get_children():
		if child.get_class() in classes():
			found.merge(values(child, child.name + "."))
	return found


## The baker must be in the tree.
static func hold_values(baker: HoldBaker) -> Dictionary:
	var found := values(baker.holds)
	for index in baker.get_hold_count():
		found["hold %03d" % index] = [
			baker.get_hold_transform(index),
			baker.get_hold_width(index),
			baker.has_wall_below(index),
			baker.has_room_above(index),
		]
	return found


static func _flatten(value: Variant, key: String, holder: Object) -> Dictionary:
	var found := {}
	if value is Array:
		found[key] = value.size()
		for index: int in value.size():
			found.merge(_flatten(value[index], "%s.%d" % [key, index], holder))
	elif value is Dictionary:
		found[key] = value.keys().map(func(it: Variant) -> Array: return [it, value[it]])
	elif value is Node:
		found[key] = holder.get_path_to(value)
	elif value is Curve:
		found[key] = range(value.point_count).map(_curve_point.bind(value))
	elif value is Resource and value.get_class() in classes():
		found = values(value, key + ".")
	else:
		found[key] = [value.get_class(), value.resource_name] if value is Resource else value
	return found


static func _curve_point(index: int, curve: Curve) -> Array:
	return [
		curve.get_point_position(index),
		curve.get_point_left_tangent(index),
		curve.get_point_right_tangent(index),
	]

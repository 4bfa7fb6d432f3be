class_name Setting
extends RefCounted
## One number, on every node that a path such as "Climbers/*:profile:mass" leads to.

var property: StringName
## The nodes, or their profiles.
var holders: Array[Object] = []


## A node with no profile gets one, which has the defaults that it was using.
func _init(scene: Node, path: String) -> void:
	var parts := path.split(":")
	property = parts[-1]
	for node in scene.find_children("*", "", true, false):
		if not String(scene.get_path_to(node)).match(parts[0]) or parts[1] not in node:
			continue
		if parts.size() == 3 and node.get(parts[1]) == null:
			var type: StringName = _describe(node, parts[1]).class_name
			node.set(parts[1], ClassDB.instantiate(type))
		holders.append(node.get(parts[1]) if parts.size() == 3 else node)


func read() -> float:
	return holders[0].get(property)


func write(value: float) -> void:
	for holder in holders:
		holder.set(property, value)


## As the inspector has it.
func get_unit() -> String:
	var hint: String = _describe(holders[0], property).hint_string
	return hint.get_slice("suffix:", 1) if "suffix:" in hint else ""


func _describe(object: Object, title: StringName) -> Dictionary:
	var all := object.get_property_list()
	return all[all.find_custom(func(it: Dictionary) -> bool: return it.name == title)]

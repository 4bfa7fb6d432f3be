extends SceneTree
## Run in a blank project: makes each of the addon's nodes with its defaults, and frees it.


func _initialize() -> void:
	await process_frame
	for type in ClassDB.get_class_list():
		var is_ours := ClassDB.class_get_api_type(type) == ClassDB.API_EXTENSION
		if is_ours and ClassDB.can_instantiate(type) and ClassDB.is_parent_class(type, "Node"):
			var node: Node = ClassDB.instantiate(type)
			node.free()
	if GDExtensionManager.is_extension_loaded("res://addons/clamber/clamber.gdextension"):
		print("Clamber is loaded")
	quit()

@tool
extends ClamberTest
## Builds a scene in the real editor, and works its controls and reads its docks as a user would.

## Hidden, so that the editor does not list what the tests save.
const FOLDER := "res://.godot/editor_tests/"
## Long enough for the plugin's longest pause after an edit.
const PATIENCE := 400

var level: Node3D
var baker: HoldBaker


func _exit_tree() -> void:
	while EditorInterface.close_scene() == OK:
		pass


## Opens a new scene with a block that has 32 holds, and a selected baker.
func open_level() -> void:
	while EditorInterface.close_scene() == OK:
		pass
	await frames(2)
	DirAccess.make_dir_recursive_absolute(FOLDER)
	level = Node3D.new()
	level.name = "Level"
	EditorInterface.add_root_node(level)
	block("Block", Vector3(0, 1, 0), Vector3(2, 2, 2))
	baker = place(HoldBaker.new(), "HoldBaker")
	await select(baker)


func place(node: Node, title: String, parent: Node = level) -> Node:
	node.name = title
	parent.add_child(node)
	node.owner = level
	return node


func block(title: String, center: Vector3, size: Vector3, body: Node3D = null) -> Node3D:
	body = place(body if body else StaticBody3D.new(), title)
	body.position = center
	var visual: MeshInstance3D = place(MeshInstance3D.new(), "Mesh", body)
	visual.mesh = BoxMesh.new()
	visual.mesh.size = size
	if body is PhysicsBody3D:
		var collider: CollisionShape3D = place(CollisionShape3D.new(), "Shape", body)
		collider.shape = BoxShape3D.new()
		collider.shape.size = size
	return body


func select(node: Node) -> void:
	EditorInterface.get_selection().clear()
	EditorInterface.get_selection().add_node(node)
	EditorInterface.set_main_screen_editor("3D")
	await frames(3)


## Sets a property as the inspector does.
func edit(object: Object, property: StringName, value: Variant) -> void:
	var manager := EditorInterface.get_editor_undo_redo()
	manager.create_action("Set " + property, UndoRedo.MERGE_ENDS, level)
	manager.add_do_property(object, property, value)
	manager.add_undo_property(object, property, object.get(property))
	manager.commit_action()


func history() -> UndoRedo:
	var manager := EditorInterface.get_editor_undo_redo()
	return manager.get_history_undo_redo(manager.get_object_history_id(level))


## Presses the editor's own shortcut.
func undo(is_redo := false) -> void:
	var key := InputEventKey.new()
	key.keycode = KEY_Z
	key.command_or_control_autoremap = true
	key.shift_pressed = is_redo
	key.pressed = true
	get_tree().root.push_input(key)
	await frames(3)


func control(title: String) -> Control:
	return EditorInterface.get_base_control().find_child(title, true, false)


## The visible button of the bar or the legend whose text begins so.
func button(text: String) -> Button:
	for strip: String in ["ClamberBakeBar", "ClamberLegend"]:
		for found: Button in control(strip).find_children("*", "Button", true, false):
			if found.is_visible_in_tree() and found.text.begins_with(text):
				return found
	return null


func click(text: String) -> void:
	var found := button(text)
	if check(found != null and not found.disabled, "%s can be clicked" % text):
		if found.toggle_mode:
			found.button_pressed = not found.button_pressed
		found.pressed.emit()
	await frames(1)


func bake() -> void:
	await click("Bake Holds")
	await finish_baking()


func finish_baking() -> void:
	while button("Cancel"):
		OS.delay_msec(2)
		await frames(1)
	await frames(2)


func until(what: String, is_so: Callable) -> bool:
	for _frame in PATIENCE:
		if is_so.call():
			break
		await frames(1)
	return check(is_so.call(), what)


func legend() -> PackedStringArray:
	var texts := PackedStringArray()
	for child: Control in control("ClamberLegend").find_children("*", "Control", true, false):
		if child.is_visible_in_tree() and (child is Button or child is Label):
			texts.append(child.text)
	return texts


## The text behind the node's warning sign in the Scene dock.
func warning(node: Node = baker) -> String:
	var dock := EditorInterface.get_base_control().find_children("*", "SceneTreeDock", true, false)
	var sign := EditorInterface.get_editor_theme().get_icon("NodeWarning", "EditorIcons")
	for tree: Tree in dock[0].find_children("*", "Tree", true, false):
		var item := tree.get_root()
		while item:
			for index in item.get_button_count(0) if item.get_text(0) == node.name else 0:
				if item.get_button(0, index) == sign:
					return " ".join(item.get_button_tooltip_text(0, index).split("\n")).replace(
						"  ", " "
					)
			item = item.get_next_in_tree()
	return ""


## The world-space points of a node's gizmo, by their colour as `rrggbb`.
func drawn(node: Node3D = baker) -> Dictionary[String, Array]:
	var points: Dictionary[String, Array] = {}
	for gizmo in node.get_gizmos():
		for layer: Dictionary in gizmo.get_meta("clamber_drawn", []):
			var arrays: Array = layer.mesh.surface_get_arrays(0)
			for index: int in arrays[Mesh.ARRAY_VERTEX].size():
				var color: String = arrays[Mesh.ARRAY_COLOR][index].to_html(false)
				var point: Vector3 = layer.transform * arrays[Mesh.ARRAY_VERTEX][index]
				points.get_or_add(color, []).append(node.global_transform * point)
	return points


## The points that have the colour of this entry's swatch in the legend.
func drawn_as(entry: String) -> Array:
	var chip := button(entry)
	var source: String = chip.icon.get_source() if chip else ""
	return drawn().get(source.get_slice('fill="#', 1).left(6), [])


func bounds(points: Array) -> AABB:
	var box := AABB(points[0], Vector3.ZERO) if points else AABB()
	for point: Vector3 in points:
		box = box.expand(point)
	return box

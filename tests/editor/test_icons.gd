@tool
extends ClamberTest
## The classes' icons.

const CONDITIONS := ["editor"]
const Classes := preload("classes.gd")
const ADDON := "res://addons/clamber/"
## Godot's own, which it adapts to a light theme. The first base class that fits decides.
const COLORS := {"Node3D": "#fc7f7f", "Node2D": "#8da5f3", "Object": "#e0e0e0"}

var _extension := ConfigFile.new()


func _init() -> void:
	_extension.load(ADDON + "clamber.gdextension")


func test_each_public_class_has_one_and_no_other_is_listed() -> void:
	var public := Classes.public()
	var listed := Array(_extension.get_section_keys("icons"))
	check("ClimbController" in public, "the classes are found")
	check_eq(public.filter(func(type): return type not in listed), [], "classes with no icon")
	check_eq(listed.filter(func(type): return type not in public), [], "icons with no class")


func test_each_is_its_own_and_in_godots_style() -> void:
	var seen := []
	for type in _extension.get_section_keys("icons"):
		var path: String = ADDON + _extension.get_value("icons", type)
		var source := FileAccess.get_file_as_string(path)
		check(source not in seen, "%s has an icon of its own" % type)
		seen.append(source)
		var size := Vector2(16, 16) * EditorInterface.get_editor_scale()
		check_near(load(path).get_size(), size, 1.0, "the size of %s" % path)
		var bases := COLORS.keys().filter(func(base): return ClassDB.is_parent_class(type, base))
		check(COLORS[bases[0]] in source, "%s is drawn in %s" % [path, COLORS[bases[0]]])

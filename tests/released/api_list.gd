extends RefCounted
## The public API as lines of text. Each line is one thing that a game may rely on, so a compatible
## change only adds lines.

const Api := preload("../conditions/api.gd")
const Controls := preload("res://addons/clamber/scenes/controls.gd")
const Kept := preload("kept.gd")
const ADDON := "res://addons/clamber/"


static func lines() -> PackedStringArray:
	var found := _of_addon_files() + _of_xtask()
	for title: String in Kept.classes():
		found += _of_class(title)
	for action: StringName in Controls.KEYS:
		found.append("input action " + action)
	for setting: Dictionary in ProjectSettings.get_property_list():
		if setting.name.begins_with("clamber/"):
			found.append("project setting %s: %s" % [setting.name, _type(setting)])
	found.sort()
	return PackedStringArray(found)


## One line for each number of arguments that it takes, since an optional one may be added.
static func of_method(title: String, method: Dictionary) -> Array:
	var found := []
	var types: Array = method.args.map(_type)
	var required: int = types.size() - method.default_args.size()
	var kind := "static method" if method.flags & METHOD_FLAG_STATIC else "method"
	var start := "%s.%s %s" % [title, method.name, kind]
	for count in range(required, types.size() + 1):
		var arguments := ", ".join(types.slice(0, count))
		found.append("%s (%s) -> %s" % [start, arguments, _type(method["return"])])
	for index in range(required, types.size()):
		var value := var_to_str(method.default_args[index - required])
		found.append("%s argument %d defaults to %s" % [start, index + 1, value])
	return found


static func _of_class(title: String) -> Array:
	var found := []
	var base := title
	while base:
		# A member may move to a base class of ours.
		if ClassDB.class_get_api_type(base) == ClassDB.API_EXTENSION:
			found += _of_members(title, base)
		base = ClassDB.get_parent_class(base)
		if base:
			found.append("%s extends %s" % [title, base])
	if ClassDB.class_has_method(title, "load_toml"):
		var profile: Resource = ClassDB.instantiate(title)
		for key in RegEx.create_from_string(r"(?m)^(\w+) =").search_all(profile.to_toml()):
			found.append("%s TOML key %s" % [title, key.get_string(1)])
		for preset: String in profile.get_preset_names():
			found.append("%s preset %s" % [title, preset])
	return found


static func _of_members(title: String, holder: String) -> Array:
	var found := []
	for method: Dictionary in Api.methods(holder):
		found += of_method(title, method)
	for property: Dictionary in Api.properties(holder):
		found += _of_property(title, property)
	for it in ClassDB.class_get_signal_list(holder, true):
		found.append("%s.%s signal (%s)" % [title, it.name, ", ".join(it.args.map(_type))])
	for constant in ClassDB.class_get_integer_constant_list(holder, true):
		var value := ClassDB.class_get_integer_constant(holder, constant)
		found.append("%s.%s constant = %d" % [title, constant, value])
	return found


static func _of_property(title: String, property: Dictionary) -> Array:
	var found := ["%s.%s property: %s" % [title, property.name, _type(property)]]
	if property.hint == PROPERTY_HINT_ENUM and property.type == TYPE_INT:
		var value := -1
		for choice: String in property.hint_string.split(","):
			value = choice.get_slice(":", 1).to_int() if ":" in choice else value + 1
			var label := choice.get_slice(":", 0)
			found.append("%s.%s choice %s = %d" % [title, property.name, label, value])
	return found


static func _of_addon_files() -> Array:
	var found := []
	for folder: String in ["scenes/", "shaders/"]:
		for file in DirAccess.get_files_at(ADDON + folder):
			if file.get_extension() in ["tscn", "gdshader", "gdshaderinc"]:
				found.append(folder + file + " file")
			if file.ends_with(".tscn"):
				found += _of_scene(folder + file)
	return found


static func _of_scene(path: String) -> Array:
	var root: Node = load(ADDON + path).instantiate()
	var found := ["%s extends %s" % [path, root.get_class()]]
	for property in root.get_property_list():
		var exported := PROPERTY_USAGE_SCRIPT_VARIABLE | PROPERTY_USAGE_EDITOR
		if property.usage & exported == exported:
			found += _of_property(path, property)
	root.free()
	return found


## The commands and options that `cargo xtask help` lists.
static func _of_xtask() -> Array:
	var source := ProjectSettings.globalize_path("res://").path_join("../rust/xtask/src/main.rs")
	var usage := FileAccess.get_file_as_string(source).get_slice("Usage:", 1).get_slice('";', 0)
	var found := []
	var command := ""
	for word in RegEx.create_from_string(r"(?m)^  ([a-z]+)|  (--[a-z-]+)").search_all(usage):
		command = word.get_string(1) if word.get_string(1) else command
		found.append(("xtask %s %s" % [command, word.get_string(2)]).strip_edges())
	return found


static func _type(info: Dictionary) -> String:
	if info.type == TYPE_NIL:
		return "Variant" if info.usage & PROPERTY_USAGE_NIL_IS_VARIANT else "void"
	if info.type == TYPE_OBJECT and info.class_name:
		return info.class_name
	if info.type in [TYPE_ARRAY, TYPE_DICTIONARY] and info.hint_string:
		var items := Array(info.hint_string.split(";")).map(_item_type)
		return "%s[%s]" % [type_string(info.type), ", ".join(items)]
	return type_string(info.type)


## A hint names an item's type, or gives its number before a colon and then any class.
static func _item_type(hint: String) -> String:
	if ":" not in hint:
		return hint
	var type := hint.get_slice(":", 0).get_slice("/", 0).to_int()
	return hint.get_slice(":", 1) if type == TYPE_OBJECT else type_string(type)

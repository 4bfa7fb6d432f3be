extends RefCounted
## Finds the tests whose names hold every word of a filter.

const DEFAULT_TIME_LIMIT := 120


class Entry:
	var title: String
	var source: GDScript
	var method: String
	var arguments := []
	var conditions := ["default"]
	var time_limit := DEFAULT_TIME_LIMIT


var entries: Array[Entry] = []

var _words: PackedStringArray


func _init(prefix: String, filter: String) -> void:
	_words = filter.split(" ", false)
	# The editor runs only `@tool` scripts.
	_add_folder("res://editor/" if Engine.is_editor_hint() else "res://", prefix)


func _add_folder(folder: String, prefix: String) -> void:
	for file in DirAccess.get_files_at(folder):
		if file.begins_with(prefix) and file.ends_with(".gd") and _may_match(folder + file):
			_add_file(folder + file)
	for child in DirAccess.get_directories_at(folder):
		if child != "addons":
			_add_folder(folder + child + "/", prefix)


## A word with a slash in it starts with a path, which rules files out without compiling them.
func _may_match(path: String) -> bool:
	for word in _words:
		var start := word.get_slice("::", 0)
		if "::" in word and not start in path:
			return false
		if "/" in start and DirAccess.dir_exists_absolute("res://" + start.get_slice("/", 0)):
			if not start in path:
				return false
	return true


func _add_file(path: String) -> void:
	var source := load(path) as GDScript
	var sample: Object = source.new() if source and source.can_instantiate() else null
	if not sample is ClamberTest:
		push_error("%s must compile and extend ClamberTest" % path)
		return
	var methods := {}
	for method in source.get_script_method_list():
		if method.name.begins_with("test_"):
			methods[method.name] = true
	if methods.is_empty():
		push_error("%s has no test_* method" % path)
	for method: String in methods:
		_add_method(sample, method)
	sample.free()


func _add_method(sample: ClamberTest, method: String) -> void:
	var source: GDScript = sample.get_script()
	var title := "%s::%s" % [source.resource_path.trim_prefix("res://").get_basename(), method]
	var lister := "cases_" + method.trim_prefix("test_")
	if not sample.has_method(lister):
		_add(title, source, method, [])
		return
	var cases: Array = sample.call(lister)
	for case: Variant in cases:
		var label: Variant = case.get("name", case) if case is Dictionary else case
		_add("%s[%s]" % [title, label], source, method, [case])
	if cases.is_empty():
		# Run as a test, the lister either skips itself or fails for having checked nothing.
		_add(title, source, lister, [])


func _add(title: String, source: GDScript, method: String, arguments: Array) -> void:
	for word in _words:
		if not word in title:
			return
	var entry := Entry.new()
	var constants := source.get_script_constant_map()
	entry.title = title
	entry.source = source
	entry.method = method
	entry.arguments = arguments
	entry.conditions = constants.get("CONDITIONS", entry.conditions)
	entry.time_limit = constants.get("TIME_LIMIT", entry.time_limit)
	entries.append(entry)

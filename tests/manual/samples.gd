extends RefCounted
## Reads the code samples out of the manual.

const Models := preload("../harness/models.gd")


## Each sample in `language`, by a name such as `dash_2`: its page, and its place there.
static func in_language(language: String) -> Dictionary:
	var fence := RegEx.create_from_string("(?s)```%s\\n(.*?)```" % language)
	var samples := {}
	for page in pages():
		var found := fence.search_all(FileAccess.get_file_as_string(page))
		var title := page.get_file().get_basename().to_lower().replace("-", "_")
		for index in found.size():
			samples["%s_%d" % [title, index + 1]] = found[index].get_string(1)
	return samples


static func pages() -> PackedStringArray:
	var docs := Models.checkout().path_join("docs")
	var paths := PackedStringArray([Models.checkout().path_join("README.md")])
	for file in DirAccess.get_files_at(docs):
		paths.append(docs.path_join(file))
	return paths


## A sample is a whole script, some members of one, or some lines, which become the method `run`.
static func compile(sample: String) -> GDScript:
	var source := sample.replace("print(", "say(")
	if not (source.begins_with("func ") or "\nfunc " in source):
		source = "func run() -> void:\n" + source.indent("\t")
	if not source.begins_with("extends "):
		source = 'extends "res://manual/game.gd"\n' + source
	var script := GDScript.new()
	script.source_code = source
	return script if script.reload() == OK else null

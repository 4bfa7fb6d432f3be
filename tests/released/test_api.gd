extends ClamberTest
## Nothing that a release made public has gone, or changed so that a game would break.

const ApiList := preload("api_list.gd")
const Kept := preload("kept.gd")


func cases_every_member_is_still_there() -> Array:
	return Kept.releases()


func test_every_member_is_still_there(release: String) -> void:
	var kept := FileAccess.get_file_as_string(Kept.path(release, Kept.API)).split("\n", false)
	var present := ApiList.lines()
	for line in kept:
		check(line in present, "gone or changed since %s: %s" % [release, line])


func cases_a_change_to_a_method_is_judged() -> Array:
	return [
		{name = "optional argument", types = [TYPE_INT, TYPE_BOOL, TYPE_INT], defaults = [true, 1]},
		{name = "newly optional", types = [TYPE_INT, TYPE_BOOL], defaults = [0, true]},
		{name = "other default", types = [TYPE_INT, TYPE_BOOL], defaults = [false], breaks = true},
		{name = "newly required", types = [TYPE_INT, TYPE_BOOL], defaults = [], breaks = true},
		{name = "other type", types = [TYPE_STRING, TYPE_BOOL], defaults = [true], breaks = true},
		{name = "lost argument", types = [TYPE_INT], defaults = [], breaks = true},
	]


func test_a_change_to_a_method_is_judged(case: Dictionary) -> void:
	var changed := _lines(case.types, case.defaults)
	check_eq(not _lines([TYPE_INT, TYPE_BOOL], [true]).all(changed.has), "breaks" in case, "breaks")


func _lines(types: Array, defaults: Array) -> Array:
	var describe := func(type: int) -> Dictionary: return {type = type, usage = 0}
	var method := {name = "go", args = types.map(describe), default_args = defaults, flags = 0}
	return ApiList.of_method("Sample", method.merged({"return": describe.call(TYPE_NIL)}))

@tool
extends ClamberTest
## What every public class owes the inspector and the help.

const CONDITIONS := ["editor"]
const Classes := preload("classes.gd")
## More fields than this in a row need a heading.
const LONGEST_RUN := 12
## A property whose name ends so has a unit.
const MEASURES := ["_time", "_speed", "_distance", "gravity", "mass", "_frequency", "_angle"]
## Whole numbers that any value suits.
const UNBOUNDED := ["variation_seed"]
## They do nothing while playing.
const NO_DEBUG_DRAW := ["ClimbHold", "ClimbReachProbe", "NoClimbZone"]


func _page(type: String) -> String:
	var editor := EditorInterface.get_script_editor()
	editor.goto_help("class_name:" + type)
	for _frame in 100:
		await frames(1)
		for help: Control in editor.find_children("*", "EditorHelp", true, false):
			var text: String = help.find_child("*RichTextLabel*", false, false).get_parsed_text()
			if help.visible and type in text.get_slice("\n", 0):
				return text
	return ""


func test_the_help_describes_every_member() -> void:
	for type: String in Classes.public():
		var page := await _page(type)
		var members := (
			Classes.properties(type)
			+ ClassDB.class_get_signal_list(type, true)
			+ ClassDB.class_get_method_list(type, true)
		)
		var names := members.map(func(it: Dictionary) -> String: return it.name)
		names.append_array(ClassDB.class_get_integer_constant_list(type, true))
		var missing := names.filter(
			func(it: String) -> bool: return it[0] != "_" and it not in page
		)
		check_eq(missing, [], "what %s's page leaves out" % type)
		for fault: String in [
			"currently no description", "Variant", 'r"', "`", "[code]", "[member"
		]:
			var at := page.find(fault)
			check(at < 0, "%s's page is clean: %s" % [type, page.substr(maxi(at - 80, 0), 120)])


func test_numbers_have_ranges_and_units_and_long_lists_have_groups() -> void:
	for type: String in Classes.public():
		var run := 0
		for it: Dictionary in ClassDB.class_get_property_list(type, true):
			var title := "%s.%s" % [type, it.name]
			if it.usage & PROPERTY_USAGE_GROUP:
				run = 0
			elif it.usage & PROPERTY_USAGE_EDITOR:
				run += 1
				check(run <= LONGEST_RUN, title + " is in a short list")
				if it.type in [TYPE_INT, TYPE_FLOAT] and it.name not in UNBOUNDED:
					check(it.hint != PROPERTY_HINT_NONE, title + " has a range or choices")
				if MEASURES.any(it.name.ends_with) and it.type != TYPE_BOOL:
					check(it.hint_string.match("*suffix:?*"), title + " has a unit")


func test_nodes_have_a_debug_switch_and_show_their_bones() -> void:
	for type: String in Classes.public():
		var names := Classes.properties(type).map(func(it: Dictionary) -> String: return it.name)
		if ClassDB.is_parent_class(type, "Node") and type not in NO_DEBUG_DRAW:
			check("debug_draw" in names, type + " has debug_draw")
		if ClassDB.is_parent_class(type, "SkeletonModifier3D") or "skeleton" in names:
			check("detected_bones" in names, type + " has detected_bones")

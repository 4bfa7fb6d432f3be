@tool
extends "rigs_test.gd"
## Detected bones, drop-downs, hidden fields, and the warnings that go with them.

const CONDITIONS := ["editor"]


func _shown(property: String) -> bool:
	var fields := EditorInterface.get_inspector().find_children("*", "EditorProperty", true, false)
	return fields.any(func(it: EditorProperty) -> bool: return it.get_edited_property() == property)


func _choices(object: Object, property: String) -> String:
	var all := object.get_property_list()
	return all.filter(func(it: Dictionary) -> bool: return it.name == property)[0].hint_string


func cases_the_bones_that_were_found_are_shown() -> Array:
	return MODELS.keys()


func test_the_bones_that_were_found_are_shown(type: String) -> void:
	await open_level()
	var node := mount(type)
	await select(node)
	await ticks(2)
	var skeleton: Skeleton3D = level.find_child("Skeleton")
	var lines: PackedStringArray = node.detected_bones.split("\n")
	check_eq(lines.size(), {"SnakeTail": 1, "SpiderLegRig": 8}.get(type, 6), "lines")
	for line in lines:
		var bones := Array(line.get_slice(": ", 1).split(", "))
		var are_bones := bones.all(func(it: String) -> bool: return skeleton.find_bone(it) >= 0)
		check(are_bones or line.begins_with("Fingers"), line + " names bones")
	check_eq(warning(node), "", "the warning")
	var list := EditorInterface.get_inspector().find_children("*", "ClamberBoneList", true, false)
	var text: RichTextLabel = list[0].find_children("*", "RichTextLabel", false, false)[0]
	await until(
		"it is on show", func() -> bool: return text.get_parsed_text() == node.detected_bones
	)


func test_a_controller_says_what_is_wrong_with_its_character() -> void:
	await open_level()
	var climb: ClimbController = mount("ClimbController")
	var says := func(part: String) -> bool: return part in warning(climb)
	check("LeftHand," in _choices(climb, "bone_overrides").get_slice(";", 0), "parts to choose")
	check("Hips," in _choices(climb, "bone_overrides").get_slice(";", 1), "bones to choose")
	climb.bone_overrides = {"LeftHand": "Paw"}
	await until("a bad bone", says.bind('"Paw", but the skeleton has no such bone'))
	check_eq(climb.detected_bones, "", "the bones, with a bad one")
	climb.bone_overrides = {}
	edit(climb.get_node("../Shape"), "disabled", true)
	await until("no shape", says.bind("a CollisionShape3D"))
	edit(climb.get_node("../Shape"), "disabled", false)
	edit(climb, "wall_climb_enabled", true)
	edit(climb, "wall_climb_layers", 0)
	await until("no walls", says.bind("`wall_climb_layers` is empty"))
	edit(climb, "wall_climb_enabled", false)
	await until("it is mended", func() -> bool: return warning(climb) == "")


func cases_an_empty_mask_is_warned_of() -> Array:
	return ["ClimbController", "PhysicsClimber", "SpiderLegRig", "ProceduralTentacle", "SnakeDash"]


func test_an_empty_mask_is_warned_of(type: String) -> void:
	await open_level()
	var node := mount(type)
	edit(node, "collision_mask", 0)
	await until("a warning", func() -> bool: return "`collision_mask` is empty" in warning(node))


func test_a_leg_offers_its_skeletons_bones() -> void:
	await open_level()
	var rig: SpiderLegRig = mount("SpiderLegRig")
	var leg := SpiderLeg.new()
	rig.legs = [leg]
	await ticks(2)
	for property: String in ["root_bone", "foot_bone"]:
		check_eq(
			_choices(leg, property), rig.get_skeleton().get_concatenated_bone_names(), property
		)


func cases_a_field_is_shown_only_while_it_is_used() -> Array:
	var rows := [
		["ClimbController", "wall_climb_layers", "wall_climb_enabled", false, true],
		["ClimbAnimationMap", "vault_hand_window", "state_vault", &"", &"Vault"],
		["GrappleProfile", "momentum", "pull_speed", 0.0, 2.0],
		["HoldProfile", "render_layers", "geometry", 2, 0],
		["ProceduralTentacle", "preview_reach", "preview", 0, 2],
		["SnakeProfile", "wave_length", "wave_amplitude", 0.0, 0.04],
		["NoClimbZone", "size", "shape", BoxShape3D.new(), null],
	]
	return rows.map(func(row: Array) -> Dictionary: return {name = row[0], row = row})


func test_a_field_is_shown_only_while_it_is_used(case: Dictionary) -> void:
	await open_level()
	var row: Array = case.row
	var is_node := ClassDB.is_parent_class(row[0], "Node")
	var object: Object = mount(row[0]) if is_node else ClassDB.instantiate(row[0])
	object.set(row[2], row[3])
	EditorInterface.inspect_object(object)
	await until("its mode is shown", _shown.bind(row[2]))
	check(not _shown(row[1]), row[1] + " is hidden")
	object.set(row[2], row[4])
	await until(row[1] + " comes", _shown.bind(row[1]))
	object.set(row[2], row[3])
	await until(row[1] + " goes", func() -> bool: return not _shown(row[1]))

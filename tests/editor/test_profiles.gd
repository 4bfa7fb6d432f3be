@tool
extends "editor_test.gd"
## A profile's buttons in the inspector, and its help.

const CONDITIONS := ["editor"]

var profile: LegProfile


func _inspect() -> void:
	await open_level()
	profile = LegProfile.new()
	profile.stride = 0.5
	EditorInterface.edit_resource(profile)
	await frames(3)


func _part(type: String, index := 0) -> Node:
	return control("ClamberProfileBar").find_children("*", type, true, false)[index]


## Presses a button, and picks `path` in the dialog that it opens.
func _choose(index: int, path: String) -> void:
	var pressed: Button = _part("HFlowContainer").get_child(index)
	pressed.pressed.emit()
	var dialog: EditorFileDialog = pressed.get_child(0)
	check(dialog.visible, "the dialog opens")
	dialog.hide()
	dialog.file_selected.emit(path)
	await frames(2)


func test_a_preset_is_one_step_to_undo() -> void:
	await _inspect()
	var before := profile.to_toml()
	var robot := LegProfile.new()
	robot.load_preset("robot")
	var menu: PopupMenu = _part("MenuButton").get_popup()
	check_eq(menu.get_item_text(3), "Robot", "the last item")
	menu.index_pressed.emit(3)
	check_eq(profile.to_toml(), robot.to_toml(), "the profile")
	await undo()
	check_eq(profile.to_toml(), before, "the profile after undo")
	await undo(true)
	check_eq(profile.to_toml(), robot.to_toml(), "the profile after redo")


func test_the_buttons_save_and_load_and_show_a_fault() -> void:
	await _inspect()
	var path := FOLDER + "profile.toml"
	DirAccess.remove_absolute(path)
	await _choose(2, path)
	profile.stride = 1.0
	await _choose(1, path)
	check_eq(profile.stride, 0.5, "the stride from the file")
	FileAccess.open(path, FileAccess.WRITE).store_string("strde = 1")
	expect_error("Did you mean `stride`?")
	await _choose(1, path)
	var message: Label = control("ClamberProfileBar").get_child(1)
	check(message.visible and "profile.toml:1" in message.text, "the fault is shown")


func test_the_help_describes_each_setting() -> void:
	var editor := EditorInterface.get_script_editor()
	editor.goto_help("class_name:LegProfile")
	await frames(3)
	var text := ""
	for label: RichTextLabel in editor.find_children("*", "RichTextLabel", true, false):
		text += label.get_parsed_text()
	check("How far the body passes over a planted foot" in text, "a setting's help")
	check("Replaces every setting" in text, "a method's help")
	check("Variant" not in text, "settings have their own types")
	check("legs of a SpiderLegRig step" in text and 'r"' not in text, "the description is clean")

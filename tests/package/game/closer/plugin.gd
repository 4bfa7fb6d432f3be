@tool
extends EditorPlugin
## Closes the editor once it has imported the project, and has its help ready.
## A headless Godot that has just found an extension aborts if it quits before that.

const QUIET_FRAMES := 10

var _quiet_frames := 0


func _process(_delta: float) -> void:
	if "--close-when-imported" not in OS.get_cmdline_user_args():
		return
	var is_busy := EditorInterface.get_resource_filesystem().is_scanning()
	var is_imported := FileAccess.file_exists("res://character.glb.import")
	_quiet_frames = _quiet_frames + 1 if is_imported and not is_busy else 0
	if _quiet_frames == QUIET_FRAMES:
		# This waits for the thread that loads the help.
		EditorInterface.get_script_editor().goto_help("class_name:ClimbController")
	elif _quiet_frames == 2 * QUIET_FRAMES:
		get_tree().quit()

extends SceneTree
## Compiles every script under the folder given as the user argument, with untyped code an error.


func _initialize() -> void:
	ProjectSettings.set_setting("debug/gdscript/warnings/untyped_declaration", 2)
	ProjectSettings.set_setting("debug/gdscript/warnings/directory_rules", {})
	# GDScript reads its settings again when it hears of the change, at the end of the frame.
	await process_frame
	await process_frame
	_compile_folder(OS.get_cmdline_user_args()[0])
	quit()


func _compile_folder(folder: String) -> void:
	for file in DirAccess.get_files_at(folder):
		var path := folder.path_join(file)
		if file.ends_with(".gd") and file != "type_check.gd":
			ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	for child in DirAccess.get_directories_at(folder):
		_compile_folder(folder.path_join(child))

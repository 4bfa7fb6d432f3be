extends RefCounted
## Reads model files from outside the project, with no import.

const DEMO := "demo/"
## Animated models, in a folder beside the shared ones.
const REFERENCE := "../reference/"


static func shared_folder() -> String:
	var chosen := OS.get_environment("CLAMBER_MODELS")
	return chosen if chosen else checkout().path_join("../shared/models")


static func locate(path: String) -> String:
	if path.begins_with(DEMO):
		return checkout().path_join("demo_project/models").path_join(path.trim_prefix(DEMO))
	return shared_folder().path_join(path)


static func list(folder: String) -> Array:
	var paths := []
	for file in DirAccess.get_files_at(locate(folder + "/")):
		if file.get_extension() in ["glb", "gltf", "vrm", "fbx"]:
			paths.append(folder.path_join(file))
	return paths


static func read(path: String) -> Node3D:
	var is_fbx := path.get_extension() == "fbx"
	var document: GLTFDocument = FBXDocument.new() if is_fbx else GLTFDocument.new()
	var state: GLTFState = FBXState.new() if is_fbx else GLTFState.new()
	if document.append_from_file(locate(path), state) != OK:
		return null
	return document.generate_scene(state) as Node3D


static func checkout() -> String:
	return ProjectSettings.globalize_path("res://").trim_suffix("/").get_base_dir()

extends SceneTree
## Writes the demo's models to res://models. From the demo's folder:
##     godot --headless --script generator/generate.gd

const Model := preload("model.gd")
const Mannequin := preload("mannequin.gd")
const MannequinClips := preload("mannequin_clips.gd")
const Spider := preload("spider.gd")
const Snake := preload("snake.gd")


func _initialize() -> void:
	var mannequin := Mannequin.new()
	mannequin.clips = MannequinClips.new(mannequin.skeleton).make_library()
	var models: Array[Model] = [mannequin, Spider.new(), Snake.new()]
	var failures := 0
	for model in models:
		var path := "res://models/%s.glb" % model.title.to_lower()
		var error := _save(model.make_scene(), path)
		print("%s: %s" % [path, error_string(error)])
		failures += int(error != OK)
	quit(failures)


func _save(scene: Node3D, path: String) -> Error:
	var document := GLTFDocument.new()
	var state := GLTFState.new()
	state.bake_fps = MannequinClips.KEYS_PER_SECOND
	var error := document.append_from_scene(scene, state)
	if error == OK:
		error = document.write_to_filesystem(state, path)
	scene.free()
	return error

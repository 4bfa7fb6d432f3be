extends SceneTree
## Writes the demo's models to res://models. From the demo's folder:
##     godot --headless --script generator/generate.gd

const Mannequin := preload("mannequin.gd")
const MannequinClips := preload("mannequin_clips.gd")
const Hero := preload("hero.gd")
const HeroClips := preload("hero_clips.gd")
const Spider := preload("spider.gd")
const Snake := preload("snake.gd")
const Scenery := preload("scenery.gd")
const Crag := preload("crag.gd")


func _initialize() -> void:
	var mannequin := Mannequin.new()
	mannequin.clips = MannequinClips.new(mannequin.skeleton).make_library()
	var hero := Hero.new()
	hero.clips = HeroClips.new(hero.skeleton).make_library()
	var scenes: Array[Node3D] = [
		mannequin.make_scene(),
		hero.make_scene(),
		Spider.new().make_scene(),
		Snake.new().make_scene(),
		Scenery.make_rock(),
		Crag.new().make_scene(),
	]
	var failures := 0
	for scene in scenes:
		var path := "res://models/%s.glb" % scene.name.to_lower()
		var error := _save(scene, path)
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

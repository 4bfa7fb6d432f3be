extends "studio.gd"
## Takes the menu's pictures. From the demo's folder, once `cargo xtask demo` has put the addon
## there:
##     godot --resolution 832x468 --fixed-fps 60 --script generator/screenshot.gd -- --tour

const PATH := "res://menu/pictures/%s.jpg"
const SIZE := Vector2i(416, 234)
const QUALITY := 0.8
const FOV := 36.0
## For each scene: the tour's cue and the seconds after it, then the camera's place and its focus,
## from the scene's subject. With no place, the scene's own camera is used.
const SHOTS: Dictionary[String, Array] = {
	"climb": ["went round the tower", 1.05, Vector3(-1.8, 1.2, 5.0), Vector3(0.2, 1.2, 0)],
	"cliff": ["crossed the band", 3.2, Vector3(3.6, 1.8, 3.6), Vector3(0, 1.2, 0)],
	"first_person": ["crossed the band", 3.45],
	"ragdoll": ["", 4.0, Vector3(-3.2, 1.2, 7.4), Vector3(-0.7, 1.2, 0)],
	"spider": ["found 8 legs", 2.6, Vector3(-1.9, 1.0, 0.9), Vector3(0, 0.1, 0)],
	"swarm": ["began with", 2.2],
	"hero": ["crossed the ceiling", 0.0, Vector3(0.8, 0.4, 5.6), Vector3(0, 1.2, 0)],
	"snake": ["", 4.1, Vector3(-2.8, 2.2, 2.4), Vector3(0.7, 0.3, 0.4)],
	"asteroids": ["", 1.5],
}


func _initialize() -> void:
	for scene in SHOTS:
		var shot := SHOTS[scene]
		await open(scene)
		await skip_to(shot[0], shot[1])
		if shot.size() > 2:
			look(get_subject_position() + shot[2], get_subject_position() + shot[3], FOV)
		var image := await take(SIZE)
		print("%s: %s" % [PATH % scene, error_string(image.save_jpg(PATH % scene, QUALITY))])
		camera.clear_current()
	unload_current_scene()
	quit()

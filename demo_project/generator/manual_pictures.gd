extends "studio.gd"
## Takes the manual's pictures of passing moments. Run it as `screenshot.gd` is run.

const PATH := "res://../docs/images/%s.jpg"
const SIZE := Vector2i(640, 360)
## For each picture: its scene, a node's class and signal, the seconds after that, and then the
## camera's place and its focus, from the scene's subject. With no class, the signal is a cue of
## the tour's.
const SHOTS: Dictionary[String, Array] = {
	"dash": ["hero", "SnakeDash", "tunnel_entered", 0.1, Vector3(0, 1, 7), Vector3(0, 0.9, 0)],
	"tentacle":
	["hero", "ProceduralTentacle", "attached", 0.03, Vector3(0, 2, 9), Vector3(0, 2, 0)],
	"mantle":
	["cliff", "ClimbController", "mantle_started", 0.45, Vector3(4.5, 2, 2.5), Vector3(0, 1, 0)],
	"clips": ["cliff", "", "took the bare rock", 1.2, Vector3(2.5, 1.6, 4.5), Vector3(0, 1, 0)],
	"ghost": ["climb", "", "was prompted", 5.0, Vector3(-1.5, 2, 8), Vector3(1, 1.6, 0)],
}


func _initialize() -> void:
	for title in SHOTS:
		var shot := SHOTS[title]
		await open(shot[0])
		if shot[1]:
			await Signal(current_scene.find_children("*", shot[1], true, false)[0], shot[2])
		await skip_to("" if shot[1] else shot[2], shot[3])
		look(get_subject_position() + shot[4], get_subject_position() + shot[5], 36.0)
		var image := await take(SIZE)
		print("%s: %s" % [title, error_string(image.save_jpg(PATH % title, 0.8))])
	unload_current_scene()
	quit()

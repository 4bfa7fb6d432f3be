extends "studio.gd"
## Films the README's animated picture, which needs ffmpeg on the PATH. From the demo's folder,
## once `cargo xtask demo` has put the addon there:
##     godot --resolution 768x432 --fixed-fps 60 --script generator/reel.gd -- --tour

const PATH := "res://../docs/images/demo.webp"
const SIZE := Vector2i(768, 432)
const TICKS_PER_FRAME := 2
const QUALITY := 55
const FOV := 34.0
## A scene, its tour's cue, the seconds after that, the seconds to film, the camera's place and its
## focus. A camera that stands still keeps the file small.
const SHOTS: Array[Array] = [
	["climb", "climbed up and right", 0.0, 2.6, Vector3(-7.6, 4.4, 5.6), Vector3(-11.4, 4.0, 0)],
	["climb", "leapt up", 0.4, 3.5, Vector3(-15.4, 7.4, 5.8), Vector3(-11.6, 6.4, 0)],
	["climb", "went round the tower", 0.1, 2.4, Vector3(3.4, 4.6, 4.0), Vector3(6.6, 4.9, -2.2)],
	["spider", "found 8 legs", 1.2, 2.6, Vector3(-3.4, 2.7, 1.9), Vector3(0, 1.3, 1.1)],
	["snake", "", 3.4, 2.2, Vector3(-3.2, 2.6, 2.9), Vector3(0, 0, 0.1)],
]


func _initialize() -> void:
	var folder := DirAccess.create_temp("clamber_reel")
	var frames := folder.get_current_dir().path_join("%04d.png")
	var count := 0
	for shot in SHOTS:
		await open(shot[0])
		await skip_to(shot[1], shot[2])
		look(shot[4], shot[5], FOV)
		for tick in roundi(shot[3] * Engine.physics_ticks_per_second):
			await process_frame
			if tick % TICKS_PER_FRAME == 0:
				(await take(SIZE)).save_png(frames % count)
				count += 1
	unload_current_scene()
	quit(_encode(frames))


func _encode(frames: String) -> int:
	var rate := Engine.physics_ticks_per_second / float(TICKS_PER_FRAME)
	var arguments := PackedStringArray(["-v", "error", "-y", "-framerate", rate, "-i", frames])
	arguments.append_array(["-c:v", "libwebp_anim", "-quality", QUALITY, "-loop", 0])
	arguments.append(ProjectSettings.globalize_path(PATH))
	var output := []
	var status := OS.execute("ffmpeg", arguments, output, true)
	print("%s: %s" % [PATH, "OK" if status == 0 else "ffmpeg failed or is missing: %s" % [output]])
	return status

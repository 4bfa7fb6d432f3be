extends "climb_test.gd"
## Plays the demo's course by the demo's own script, and holds it to the motion bar.

const WALK_SPEED := 1.4
const ACTIONS := {&"jump": &"jump", &"mantle": &"try_mantle", &"lower": &"try_lower"}

var playthrough: Node
var held := &""
var seen := []


func play(rig: String):
	var demo := copy_of_demo()
	var course: Node3D = load(demo.get_current_dir() + "/climb/course.tscn").instantiate()
	var route: GDScript = load(demo.get_current_dir() + "/climb/playthrough.gd")
	ground()
	add_child(course)
	baker = course.get_node("HoldBaker")
	if not await spawn(rig, route.START):
		return
	playthrough = route.new()
	add_child(playthrough)
	playthrough.reported.connect(check)
	playthrough.reported.connect(name_the_stretch)
	await playthrough.play(player, player.climb, course)
	check_bar()


func _physics_process(delta):
	if not playthrough:
		return
	var climb := player.climb
	player.input = playthrough.stick
	climb.move_input = playthrough.stick
	if playthrough.button == &"grab" and not climb.is_climbing():
		climb.try_grab()
	elif playthrough.button != held and playthrough.button in ACTIONS:
		climb.call(ACTIONS[playthrough.button])
	held = playthrough.button
	var heading: Vector3 = playthrough.heading
	if heading:
		player.velocity = heading * WALK_SPEED + Vector3.UP * player.velocity.y
		var turn := angle_difference(player.rotation.y, atan2(-heading.x, -heading.z))
		player.rotation.y += clampf(turn, -8.0 * delta, 8.0 * delta)


## Says on which stretch each measure went over the bar.
func name_the_stretch(_went_well: bool, what: String):
	for failure in bar.get_failures():
		if failure not in seen and bar.get_figures().contacts > 0:
			seen.append(failure)
			note("by the time it %s: %s" % [what, failure])


## The demo is another project, so its files are copied and their paths pointed at the copy.
func copy_of_demo() -> DirAccess:
	var copy := DirAccess.create_temp("clamber_course")
	var root := copy.get_current_dir() + "/"
	var demo := ProjectSettings.globalize_path("res://").path_join("../demo_project")
	for folder in ["climb", "shared/materials"]:
		copy.make_dir_recursive(folder)
		for file in DirAccess.get_files_at(demo.path_join(folder)):
			var text := FileAccess.get_file_as_string(demo.path_join(folder).path_join(file))
			var target := FileAccess.open(root + folder.path_join(file), FileAccess.WRITE)
			target.store_string(text.replace("res://", root))
			target.close()
	return copy

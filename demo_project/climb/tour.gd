extends Tour
## Plays the whole course with a player's input actions, and races the rival on the way.

const Playthrough := preload("playthrough.gd")
const Race := preload("race.gd")

@export var course: Node3D
@export var race: Race
@export var prompt: Label3D

var _playthrough := Playthrough.new()
var _held := &""
var _prompts := {}
var _hand_path: Array[Vector3] = []


func _init() -> void:
	add_child(_playthrough)


func _play() -> void:
	_playthrough.reported.connect(report)
	get_tree().physics_frame.connect(_press_controls)
	Input.action_press("walk")
	await _playthrough.play(player, race.player.climb, course)
	report(race.times.size() == 2, "raced to the flag. " + race.text.replace("\n", ", "))
	report(_prompts.size() == 2, "was prompted to grab and to jump")
	await _watch_the_ghost()


## The player only starts the second race, and the ghost runs it.
func _watch_the_ghost() -> void:
	get_tree().physics_frame.disconnect(_press_controls)
	var ghost := race.ghost
	var first_time := race.times[race.player]
	await tap("restart")
	await push_until(Vector2.DOWN, race.player.is_on_wall, 4.0)
	await tap("grab")
	var seen := PackedVector3Array()
	while ghost.visible:
		seen.append(ghost.climb.get_limb_position(ClimbController.LIMB_LEFT_HAND))
		await get_tree().physics_frame
	var strays := Array(seen).filter(func(at: Vector3) -> bool: return not _was_hand_at(at)).size()
	var seconds := seen.size() / float(Engine.physics_ticks_per_second)
	var is_up := ghost.global_position.y > race.flag.global_position.y - 0.1
	report(
		is_up and strays == 0 and absf(seconds - first_time) < 0.2,
		"its ghost reached the flag in %.1f s, with %d ticks off its path" % [seconds, strays]
	)


func _was_hand_at(place: Vector3) -> bool:
	return _hand_path.any(func(at: Vector3) -> bool: return at.distance_to(place) < 0.001)


func _press_controls() -> void:
	_set_stick(_playthrough.stick + camera.to_stick(_playthrough.heading))
	if _held != _playthrough.button:
		if _held:
			Input.action_release(_held)
		_held = _playthrough.button
		if _held:
			Input.action_press(_held)
	_hand_path.append(race.player.climb.get_limb_position(ClimbController.LIMB_LEFT_HAND))
	if prompt.visible:
		_prompts[prompt.text] = true

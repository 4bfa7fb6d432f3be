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


func _init() -> void:
	add_child(_playthrough)


func _play() -> void:
	_playthrough.reported.connect(report)
	get_tree().physics_frame.connect(_press_controls)
	Input.action_press("walk")
	await _playthrough.play(player, race.player.climb, course)
	report(race.times.size() == 2, "raced to the flag. " + race.text.replace("\n", ", "))
	report(_prompts.size() == 2, "was prompted to grab and to jump")


func _press_controls() -> void:
	_set_stick(_playthrough.stick + camera.to_stick(_playthrough.heading))
	if _held != _playthrough.button:
		if _held:
			Input.action_release(_held)
		_held = _playthrough.button
		if _held:
			Input.action_press(_held)
	if prompt.visible:
		_prompts[prompt.text] = true

extends Node3D
## Plays the keys that docs/start.md names, and says "Climbed" only from the top of the tower.

const TOWER_HEIGHT := 4.4

var _plants := 0
var _has_hung := false

@onready var _body: CharacterBody3D = $Climber
@onready var _climb: ClimbController = $Climber/ClimbController


func _ready() -> void:
	_climb.limb_planted.connect(_count_plant.unbind(4))
	var fault := _load_preset()
	if not fault:
		fault = await _climb_tower()
	if "--expect-release" in OS.get_cmdline_user_args() and OS.is_debug_build():
		fault = "this is not the release template"
	if fault:
		push_error(fault)
	else:
		print("Climbed %.1f m in %d holds, with a preset" % [_body.position.y, _plants])
	get_tree().quit(1 if fault else 0)


func _load_preset() -> String:
	_climb.profile = ClimbProfile.new()
	if _climb.profile.load_preset("nimble") != OK:
		return _climb.profile.get_last_error()
	var is_default := _climb.profile.to_toml() == ClimbProfile.new().to_toml()
	return "the preset changed nothing" if is_default else ""


func _climb_tower() -> String:
	_press(KEY_W, true)
	for tick in 1800:
		await get_tree().physics_frame
		if tick in [90, 92]:
			_press(KEY_SPACE, tick == 90)
		_has_hung = _has_hung or _climb.get_climb_state() == ClimbController.STATE_BRACED
		if not _climb.is_climbing() and absf(_body.position.y - TOWER_HEIGHT) < 0.05:
			return "" if _has_hung and _plants >= 6 else "it reached the top without climbing"
	return "it stopped at %s, with refusal %d" % [_body.position, _climb.get_last_refusal()]


func _count_plant() -> void:
	_plants += 1


func _press(code: Key, is_down: bool) -> void:
	var key := InputEventKey.new()
	key.physical_keycode = code
	key.pressed = is_down
	Input.parse_input_event(key)

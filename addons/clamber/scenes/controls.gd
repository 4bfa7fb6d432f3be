extends RefCounted
## The ready-made scenes' input. To rebind an action, add one of the same name to the Input Map.

const KEYS: Dictionary[StringName, Array] = {
	&"clamber_left": [KEY_A, KEY_LEFT],
	&"clamber_right": [KEY_D, KEY_RIGHT],
	&"clamber_down": [KEY_S, KEY_DOWN],
	&"clamber_up": [KEY_W, KEY_UP],
	&"clamber_jump": [KEY_SPACE],
	&"clamber_drop": [KEY_C],
}
const BUTTONS: Dictionary[StringName, JoyButton] = {
	&"clamber_jump": JOY_BUTTON_A,
	&"clamber_drop": JOY_BUTTON_B,
}
## An axis, and which way along it.
const STICKS: Dictionary[StringName, Vector2i] = {
	&"clamber_left": Vector2i(JOY_AXIS_LEFT_X, -1),
	&"clamber_right": Vector2i(JOY_AXIS_LEFT_X, 1),
	&"clamber_down": Vector2i(JOY_AXIS_LEFT_Y, 1),
	&"clamber_up": Vector2i(JOY_AXIS_LEFT_Y, -1),
	&"clamber_look_left": Vector2i(JOY_AXIS_RIGHT_X, -1),
	&"clamber_look_right": Vector2i(JOY_AXIS_RIGHT_X, 1),
	&"clamber_look_down": Vector2i(JOY_AXIS_RIGHT_Y, 1),
	&"clamber_look_up": Vector2i(JOY_AXIS_RIGHT_Y, -1),
}


## Adds the actions that the project lacks, for this run only.
static func add_missing_actions() -> void:
	for action: StringName in KEYS.keys() + STICKS.keys():
		if not InputMap.has_action(action):
			InputMap.add_action(action)
			for event in _events_of(action):
				event.device = -1  # Any device.
				InputMap.action_add_event(action, event)


## X is right and Y is up, or forward.
static func get_move() -> Vector2:
	return Input.get_vector(&"clamber_left", &"clamber_right", &"clamber_down", &"clamber_up")


## X is right and Y is down, as for the mouse.
static func get_look() -> Vector2:
	return Input.get_vector(
		&"clamber_look_left", &"clamber_look_right", &"clamber_look_up", &"clamber_look_down"
	)


static func _events_of(action: StringName) -> Array[InputEvent]:
	var events: Array[InputEvent] = []
	for code: Key in KEYS.get(action, []):
		var key := InputEventKey.new()
		key.physical_keycode = code
		events.append(key)
	if action in BUTTONS:
		var button := InputEventJoypadButton.new()
		button.button_index = BUTTONS[action]
		events.append(button)
	if action in STICKS:
		var stick := InputEventJoypadMotion.new()
		stick.axis = STICKS[action].x as JoyAxis
		stick.axis_value = STICKS[action].y
		events.append(stick)
	return events

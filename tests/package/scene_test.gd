extends ClamberTest
## Puts a ready-made scene in the playground with a model under it, and works the real keys.

const SCENES := "res://addons/clamber/scenes/"

var playground: Node3D
var body: CharacterBody3D
var model: Node3D
var skeleton: Skeleton3D

var _held := {}


func _exit_tree() -> void:
	for code: Key in _held:
		hold(code, false)
	Input.flush_buffered_events()
	for action in InputMap.get_actions():
		if action.begins_with("clamber_"):
			InputMap.erase_action(action)


## An empty `path` drops no model in. False if skipped.
func start(scene: String, path: String, at := Vector3.ZERO, settings := {}) -> bool:
	if path and not model:
		model = load_model(path)
		if not model:
			return false
	playground = load(SCENES + "playground.tscn").instantiate()
	body = load(SCENES + scene).instantiate()
	body.position = at
	for setting: String in settings:
		body.set(setting, settings[setting])
	if model:
		body.add_child(model)
		skeleton = model.find_children("*", "Skeleton3D", true, false)[0]
	await frames(1)
	add_child(playground)
	add_child(body)
	film(body, 3.0, 30)
	await ticks(10)
	return true


func hold(code: Key, is_down := true) -> void:
	_held[code] = true
	var key := InputEventKey.new()
	key.physical_keycode = code
	key.pressed = is_down
	Input.parse_input_event(key)


func tap(code: Key) -> void:
	hold(code)
	await ticks(3)
	hold(code, false)
	await ticks(1)


func until(what: String, seconds: float, is_so: Callable) -> bool:
	for _tick in roundi(seconds * Engine.physics_ticks_per_second):
		if is_so.call():
			break
		await ticks(1)
	return check(is_so.call(), "%s, at %s" % [what, body.position])

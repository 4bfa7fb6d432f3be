@abstract class_name Tour
extends Node
## Plays a scene by pressing a player's own input actions, when it is run with
## [code]-- --tour[/code]. Prints what happened, and quits with 1 if any of it fell short.

signal reported(what: String)

const ARRIVED_WITHIN := 0.25

@export var player: Node3D
@export var camera: FollowCamera

var _has_failed := false


static func is_requested() -> bool:
	return "--tour" in OS.get_cmdline_user_args()


func _ready() -> void:
	if is_requested():
		await wait(0.5)
		await _play()
		await _try_the_tuner()
		get_tree().quit(int(_has_failed))


## Prints [param what], and fails the tour unless it [param went_well].
func report(went_well: bool, what: String) -> void:
	print("%s: %s%s" % [owner.name, "" if went_well else "FAILED: ", what])
	_has_failed = _has_failed or not went_well
	reported.emit(what)


func wait(seconds: float) -> void:
	await get_tree().create_timer(seconds, false, true).timeout


## Waits for [param is_done] to return true, and says whether it did in time.
func wait_until(is_done: Callable, seconds: float) -> bool:
	for tick in ceili(seconds * Engine.physics_ticks_per_second):
		if is_done.call():
			return true
		await get_tree().physics_frame
	return false


func tap(action: StringName) -> void:
	Input.action_press(action)
	await wait(0.1)
	Input.action_release(action)


## Holds the stick (x right, y up) until [param is_done], and says whether that came in time.
func push_until(stick: Vector2, is_done: Callable, seconds: float) -> bool:
	_set_stick(stick)
	var was_in_time := await wait_until(is_done, seconds)
	_set_stick(Vector2.ZERO)
	return was_in_time


## Steers to each of the markers under [param route], and says whether all were reached.
func follow(route: Node, seconds_each: float) -> bool:
	var has_arrived := true
	for marker: Marker3D in route.get_children():
		if has_arrived:
			has_arrived = await wait_until(_steer_to.bind(marker.global_position), seconds_each)
	_set_stick(Vector2.ZERO)
	return has_arrived


@abstract func _play() -> void


## Every scene has the same keys for its sliders, slow motion and the debug view.
func _try_the_tuner() -> void:
	var tuner := (owner.get_node("Hud") as Hud).tuner
	var switches: Array[StringName] = [&"tune", &"slow_motion", &"debug_view"]
	switches.map(_send)
	var tuned := 0
	for slider in tuner.sliders:
		var before := tuner.sliders[slider].read()
		slider.ratio = 0.0 if slider.ratio > 0.5 else 1.0
		var after := tuner.sliders[slider].read()
		tuned += int(after != before and is_equal_approx(after, slider.value))
	await wait(0.1)
	var has_view := func(node: Node) -> bool: return node.has_node("DebugView")
	var views := tuner.get_drawing_nodes().filter(has_view).size()
	var went_well := tuned == tuner.sliders.size() and views > 0 and Engine.time_scale < 1.0
	switches.map(_send)
	await wait(0.1)
	went_well = went_well and not tuner.get_drawing_nodes().any(has_view)
	var what := "moved %d sliders in slow motion, with %d debug views" % [tuned, views]
	report(went_well and Engine.time_scale == 1.0, what)


## Presses and releases an action, as events.
func _send(action: StringName) -> void:
	for is_pressed: bool in [true, false]:
		var event := InputEventAction.new()
		event.action = action
		event.pressed = is_pressed
		get_viewport().push_input(event)


func _steer_to(place: Vector3) -> bool:
	var way := camera.to_stick(place - player.global_position)
	_set_stick(way.normalized())
	return way.length() < ARRIVED_WITHIN


func _set_stick(stick: Vector2) -> void:
	_set_strength("move_right", stick.x)
	_set_strength("move_left", -stick.x)
	_set_strength("move_up", stick.y)
	_set_strength("move_down", -stick.y)


func _set_strength(action: StringName, strength: float) -> void:
	if strength > 0.0:
		Input.action_press(action, strength)
	else:
		Input.action_release(action)

extends Tour
## Through the yard, then along the cliff and up it. Every obstacle is met heading north, so the
## same stick serves in the third person and in the first.

const CLIFF_HEIGHT := 9.6
const TRAVERSE_HEIGHT := 1.0
const LEDGES_X := 0.2

@export var level: Node3D
## With a tree, the lap is played again with clips.
@export var tree: AnimationTree

var _kind := -1
var _states: Dictionary[int, bool] = {}
var _clips: Dictionary[StringName, bool] = {}

@onready var _body := player as CharacterBody3D
@onready var _climb: ClimbController = player.get_node("ClimbController")
@onready var _start := player.global_position


func _play() -> void:
	_climb.mantle_started.connect(_note_kind.unbind(4))
	get_tree().physics_frame.connect(_note_state)
	await _lap()
	if tree:
		var climbing_clips: Array[StringName] = [&"wall", &"mantle_low", &"mantle_high"]
		report(
			_clips.keys().all(func(clip: StringName) -> bool: return clip not in climbing_clips),
			"played no climbing clip"
		)
		await tap("switch_mode")
		await _go_to([Vector3(0.2, 0, 1), Vector3(0.2, 0, _start.z), _start])
		await _lap()
		report(_clips.has_all(climbing_clips), "played the climb loops and both mantle clips")


func _lap() -> void:
	await _cross_the_yard()
	await _go_to([Vector3(8.6, 0, -3.5), Vector3(5, 0, -2), Vector3(-7.4, 0, -1)])
	await _climb_the_cliff()


func _cross_the_yard() -> void:
	await _mantle("Fence", 0.0, ClimbController.MANTLE_VAULT, "vaulted the fence")
	await _mantle("Block100", 1.0, ClimbController.MANTLE_LOW, "mantled a low block")
	await _go_to([Vector3(5.4, 0, 6), Vector3(11.4, 0, 6)])
	await _mantle("Block200", 2.0, ClimbController.MANTLE_HIGH, "mantled a high block")
	await _go_to([Vector3(11.4, 0, 1.6), Vector3(8.5, 0, 1.4)])
	var slider: Node3D = level.get_node("Yard/Slider")
	await wait_until(func() -> bool: return absf(slider.position.x - 8.5) > 1.5, 8.0)
	await wait_until(func() -> bool: return absf(slider.position.x - 8.5) < 1.0, 8.0)
	await _mantle("Slider", 1.2, ClimbController.MANTLE_LOW, "mantled a moving block")
	await _go_to([Vector3(8.6, 0, -2.8)])
	await wait_until(_body.is_on_floor, 2.0)
	_states.clear()
	await _approach(level.get_node("Yard/RunWall"), 0.9)
	_set_stick(Vector2.DOWN)
	await tap("jump")
	_set_stick(Vector2.ZERO)
	await _finish()
	var has_run := ClimbController.STATE_WALL_RUNNING in _states
	report(has_run and _stands_at(3.0), "ran up a wall, to stand %s" % _height())


func _climb_the_cliff() -> void:
	await push_until(Vector2.DOWN, _body.is_on_wall, 3.0)
	await tap("grab")
	await push_until(Vector2.DOWN, func() -> bool: return player.position.y > TRAVERSE_HEIGHT, 5.0)
	report(_is_on_rock(), "took the bare rock and climbed it")
	var turned := func(least: float) -> bool: return -player.basis.z.x > least
	var is_round := await push_until(Vector2.RIGHT, turned.bind(0.85), 30.0)
	report(is_round and _is_on_rock(), "went round the buttress and through the inner corner")
	is_round = await push_until(
		Vector2.RIGHT, func() -> bool: return player.position.x > LEDGES_X, 20.0
	)
	report(is_round and _is_on_rock(), "went round the outer corner")
	_states.clear()
	await push_until(Vector2.DOWN, func() -> bool: return player.position.y > 5.5, 25.0)
	var has_hung := ClimbController.STATE_BRACED in _states
	report(has_hung and _is_on_rock(), "crossed the band by its holds, and took the rock again")
	await push_until(Vector2.DOWN, func() -> bool: return not _climb.is_climbing(), 20.0)
	await _finish()
	report(_stands_at(CLIFF_HEIGHT), "climbed the overhang, to stand %s" % _height())


func _mantle(obstacle: String, top: float, kind: int, what: String) -> void:
	_kind = -1
	await _approach(level.get_node("Yard/" + obstacle), 0.75)
	await tap("mantle")
	await _finish()
	report(_kind == kind and _stands_at(top), "%s, to stand %s" % [what, _height()])


## Runs north until the obstacle's face is [param gap] away.
func _approach(obstacle: Node3D, gap: float) -> void:
	var collider: CollisionShape3D = obstacle.get_node("Shape")
	var face := obstacle.position.z + (collider.shape as BoxShape3D).size.z / 2.0
	await push_until(Vector2.DOWN, func() -> bool: return player.position.z < face + gap, 4.0)


func _go_to(places: Array[Vector3]) -> void:
	for place in places:
		await wait_until(_steer_to.bind(place), 8.0)
	_set_stick(Vector2.ZERO)
	await wait_until(_body.is_on_floor, 3.0)
	await wait(0.3)


func _finish() -> void:
	await wait_until(func() -> bool: return not _climb.is_climbing(), 5.0)
	await wait(0.6)


func _stands_at(height: float) -> bool:
	return _body.is_on_floor() and absf(player.position.y - height) < 0.05


func _is_on_rock() -> bool:
	return _climb.get_climb_state() == ClimbController.STATE_WALL


func _height() -> String:
	return "%.2f m high" % absf(player.position.y)


func _note_kind(kind: int) -> void:
	_kind = kind


func _note_state() -> void:
	_states[_climb.get_climb_state()] = true
	if tree:
		var playback: AnimationNodeStateMachinePlayback = tree.get("parameters/playback")
		_clips[playback.get_current_node()] = true

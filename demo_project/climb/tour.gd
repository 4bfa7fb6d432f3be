extends Tour
## Up the keep, along the beam to the tower, down a row, and off.

const ROW_SPACING := 0.6
const BEAM_HEIGHT := 3.3
const BEAM_MIDDLE_X := 2.5
const TOWER_X := 5.0

@export var baker: HoldBaker

var _plant_count := 0

@onready var _body := player as CharacterBody3D
@onready var _climb: ClimbController = player.get_node("ClimbController")
@onready var _tree: AnimationTree = player.get_node("AnimationTree")


func _play() -> void:
	_climb.limb_planted.connect(_count_plant.unbind(4))
	await wait_until(baker.get_hold_count, 5.0)
	report(baker.get_hold_count() > 0, "baked %d holds from the ruin" % baker.get_hold_count())
	await _grab_the_wall()
	if _climb.is_climbing():
		await _climb_to(BEAM_HEIGHT, "climbed up")
		await _traverse_to(BEAM_MIDDLE_X, ClimbController.STATE_FREE, "hanging free from the beam")
		await _traverse_to(TOWER_X, ClimbController.STATE_BRACED, "braced on the tower")
		await _climb_to(BEAM_HEIGHT - ROW_SPACING, "climbed down")
		await _let_go()


func _grab_the_wall() -> void:
	Input.action_press("walk")
	await follow($Route, 5.0)
	Input.action_release("walk")
	await wait(0.3)
	await tap("grab")
	await wait(0.9)
	var is_braced := _climb.get_climb_state() == ClimbController.STATE_BRACED
	report(is_braced and _clip() == &"climb", "walked to the wall and grabbed a ledge")


func _climb_to(height: float, what: String) -> void:
	var stick := Vector2(0.0, signf(height - _hand_height()))
	var is_there := func() -> bool: return absf(_hand_height() - height) < 0.1
	await push_until(stick, is_there, 8.0)
	await wait(0.8)
	var has_stayed: bool = is_there.call()
	report(has_stayed, "%s until the hands were %.1f m high" % [what, _hand_height()])


func _traverse_to(x: float, state: int, what: String) -> void:
	var from := player.global_position.x
	var is_there := func() -> bool: return player.global_position.x > x
	var was_in_time := await push_until(Vector2.RIGHT, is_there, 15.0)
	await wait(0.8)
	var went_well := was_in_time and _climb.get_climb_state() == state
	report(went_well, "traversed %.1f m, to end %s" % [player.global_position.x - from, what])


func _let_go() -> void:
	await tap("let_go")
	var has_fallen := await wait_until(func() -> bool: return _clip() == &"fall", 1.0)
	var has_landed := await wait_until(_body.is_on_floor, 3.0)
	await wait(0.6)
	report(has_fallen and has_landed and _clip() == &"ground", "let go, fell and landed")
	report(_plant_count > 0, "planted a hand or a foot %d times" % _plant_count)


func _hand_height() -> float:
	var left := _climb.get_limb_position(ClimbController.LIMB_LEFT_HAND)
	var right := _climb.get_limb_position(ClimbController.LIMB_RIGHT_HAND)
	return (left.y + right.y) / 2.0


func _clip() -> StringName:
	var playback: AnimationNodeStateMachinePlayback = _tree.get("parameters/playback")
	return playback.get_current_node()


func _count_plant() -> void:
	_plant_count += 1

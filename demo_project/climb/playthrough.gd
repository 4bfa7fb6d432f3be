extends Node
## Plays the course from end to end, by saying what a player would press.
## The tour turns that into input actions, and the tests play it on other rigs.

## A stretch of the course is over.
signal reported(went_well: bool, what: String)

const START := Vector3(-11.0, 0.0, 0.5)
const LIFT_LOW := 5.5
const LIFT_HIGH := 8.0
## The longest that a stretch may take, in seconds.
const PATIENCE := 20.0

## Where to climb: x right, y up.
var stick := Vector2.ZERO
## Where to walk, in world space.
var heading := Vector3.ZERO
## The input action that is held down, if any.
var button := &""

var _body: CharacterBody3D
var _climb: ClimbController
var _course: Node3D
var _last_release := -1
var _is_lost := false


## Stops at the first stretch that fails, and says whether the end was reached.
func play(body: CharacterBody3D, climb: ClimbController, course: Node3D) -> bool:
	_body = body
	_climb = climb
	_course = course
	climb.released.connect(func(reason: int) -> void: _last_release = reason)
	await _climb_the_keep()
	await _cross_the_gatehouse()
	await _ride_the_machines()
	await _climb_down_the_mill()
	return not _is_lost


func _climb_the_keep() -> void:
	await _walk_to(START)
	await _press(&"grab", _is_hanging, "grabbed the keep")
	await _go(Vector2(0, 1), func() -> bool: return _hands().y > 2.7, "climbed up")
	await _go(Vector2(1, 1), func() -> bool: return _hands().y > 3.5, "climbed up and right")
	await _go(Vector2(-1, 1), func() -> bool: return _hands().y > 4.3, "climbed up and left")
	await _leap(Vector2(0, 1), func() -> bool: return _hands().y > 5.4, "leapt up")
	await _go(Vector2(0, 1), func() -> bool: return _hands().y > 6.6, "climbed the overhang")
	await _press(&"mantle", _has_let_go.bind(ClimbController.RELEASE_MANTLED), "mantled")
	await _walk_to(Vector3(-9.6, 0.0, -1.4))
	await _walk_to(Vector3(-8.35, 0.0, -1.4))
	await _press(&"lower", _is_hanging, "lowered into a hang")
	await _leap(Vector2(0, -1), func() -> bool: return _hands().y < 4.9, "dropped to a sill")


func _cross_the_gatehouse() -> void:
	await _go_right_to(-7.0, "turned an inner corner")
	await _go_right_to(-5.8, "crossed a gap")
	await _go_right_to(-3.4, "followed a sloping ledge")
	var is_free := func() -> bool: return _climb.get_climb_state() == ClimbController.STATE_FREE
	await _go_right_to(-1.8, "went out along the beam")
	await _go(Vector2.ZERO, is_free, "hung free")
	await _go(Vector2.RIGHT, func() -> bool: return _hands().z < -3.8, "turned an outer corner")
	await _leap(Vector2.ZERO, func() -> bool: return _hands().x > 3.5, "leapt to the tower behind")
	var is_crate_near := func() -> bool: return _hands().x > 5.1 and _would_land_on(^"Crate")
	await _go(Vector2.RIGHT, is_crate_near, "went round the tower")


func _ride_the_machines() -> void:
	var lift: Node3D = _course.get_node("Lift")
	var sails: Node3D = _course.get_node("Sails")
	await _leap(Vector2.RIGHT, func() -> bool: return _hands().x > 6.7, "leapt to the crate")
	var crate: Node3D = _course.get_node("Crate")
	var is_across := func() -> bool: return crate.to_local(_hands()).x > 0.0
	await _go(Vector2.RIGHT, is_across, "crossed the swinging crate")
	await _until(func() -> bool: return lift.position.y > LIFT_LOW + 0.6)
	await _until(func() -> bool: return lift.position.y < LIFT_LOW + 0.05)
	await _leap(Vector2.RIGHT, func() -> bool: return _hands().x > 9.0, "leapt to the lift")
	await _go_right_to(10.35, "crossed the lift")
	var is_sail_near := func() -> bool:
		var tilt := wrapf(sails.rotation_degrees.z, -45.0, 45.0)
		return lift.position.y > LIFT_HIGH - 0.05 and tilt > -12.0 and tilt < 0.0
	await _go(Vector2.ZERO, is_sail_near, "rode the lift")
	await _leap(Vector2.RIGHT, func() -> bool: return _hands().x > 11.1, "leapt to a sail")
	var has_tipped := _has_let_go.bind(ClimbController.RELEASE_HOLD_TIPPED)
	await _go(Vector2.ZERO, has_tipped, "rode the sail until it tipped")
	await _press(&"grab", _is_hanging, "caught the mill in the fall")


func _climb_down_the_mill() -> void:
	await _go_right_to(15.2, "went along the gallery")
	await _go(Vector2(1, -1), func() -> bool: return _hands().y < 3.3, "climbed down and right")
	await _go(Vector2(-1, -1), func() -> bool: return _hands().y < 2.5, "climbed down and left")
	await _go(Vector2.LEFT, func() -> bool: return _hands().x < 14.9, "went left")
	var has_stepped_off := _has_let_go.bind(ClimbController.RELEASE_STEPPED_OFF)
	await _go(Vector2(0, -1), has_stepped_off, "climbed down and stepped off")
	await _rest(0.6)


func _walk_to(place: Vector3) -> void:
	var has_arrived := func() -> bool:
		var way := (place - _body.global_position).slide(Vector3.UP)
		heading = way.normalized()
		return way.length() < 0.15
	if not await _until(has_arrived):
		_report(false, "walked to %s" % place)
	heading = Vector3.ZERO
	await _rest(0.3)


func _go_right_to(x: float, what: String) -> void:
	await _go(Vector2.RIGHT, func() -> bool: return _hands().x > x, what)


func _go(way: Vector2, is_there: Callable, what: String) -> void:
	stick = way.normalized()
	_report(await _until(is_there), what)
	stick = Vector2.ZERO


func _press(action: StringName, is_done: Callable, what: String) -> void:
	button = action
	_report(await _until(is_done), what)
	button = &""
	await _rest(0.6)


func _leap(way: Vector2, is_there: Callable, what: String) -> void:
	await _rest(0.3)
	stick = way
	button = &"jump"
	await _until(func() -> bool: return _climb.get_climb_state() == ClimbController.STATE_LEAPING)
	stick = Vector2.ZERO
	button = &""
	_report(await _until(_is_hanging) and is_there.call(), what)
	await _rest(0.3)


func _rest(seconds: float) -> void:
	await _until(func() -> bool: return false, seconds)


func _until(is_done: Callable, seconds := PATIENCE) -> bool:
	while seconds > 0.0 and not _is_lost:
		if is_done.call():
			return true
		await get_tree().physics_frame
		seconds -= get_physics_process_delta_time()
	return false


func _report(went_well: bool, what: String) -> void:
	if not _is_lost:
		_is_lost = not went_well
		var why := " (hands at %s, refusal %d)" % [_hands(), _climb.get_last_refusal()]
		reported.emit(went_well, what if went_well else what + why)


func _is_hanging() -> bool:
	return _climb.get_climb_state() in [ClimbController.STATE_BRACED, ClimbController.STATE_FREE]


func _would_land_on(part: NodePath) -> bool:
	var collider: Node = _climb.peek_jump().get("collider")
	return collider and _course.get_node(part) in [collider, collider.get_parent()]


func _has_let_go(reason: int) -> bool:
	return _last_release == reason and not _climb.is_climbing()


func _hands() -> Vector3:
	var left := _climb.get_limb_position(ClimbController.LIMB_LEFT_HAND)
	return (left + _climb.get_limb_position(ClimbController.LIMB_RIGHT_HAND)) / 2.0

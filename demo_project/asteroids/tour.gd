extends Tour
## Round an asteroid, then a jump to the tiles and along them.

const Bug := preload("bug.gd")

@export var bug: Bug
@export var patrols: Node

var _turned := 0.0
var _last_rotation := 0.0
var _fall_count := 0


func _play() -> void:
	for other: Bug in patrols.get_children():
		other.walker.detached.connect(func() -> void: _fall_count += 1)
	report(await push_until(Vector2.RIGHT, _has_turned.bind(TAU), 8.0), "lapped an asteroid")
	await tap("jump")
	report(not bug.walker.is_attached(), "jumped off")
	await wait_until(bug.walker.is_attached, 3.0)
	report(bug.walker.get_collider() is TileMapLayer, "stuck to the tiles")
	await wait(0.5)
	_turned = 0.0
	_last_rotation = bug.rotation
	report(await push_until(Vector2.LEFT, _has_turned.bind(3.0), 15.0), "turned over along them")
	var walking := patrols.get_children().filter(_is_walking).size()
	report(
		_fall_count == 0 and walking == patrols.get_child_count(),
		"%d bugs patrolled without a fall" % walking
	)


func _is_walking(other: Bug) -> bool:
	return other.walker.is_attached() and other.walker.get_velocity().length() > 10.0


func _has_turned(angle: float) -> bool:
	_turned += angle_difference(_last_rotation, bug.rotation)
	_last_rotation = bug.rotation
	return absf(_turned) >= angle

extends Tour
## Over the dunes and a rock, and up the ramp.

const LEG_COUNT := 8
const PLATFORM_HEIGHT := 1.2

@export var legs: SpiderLegRig

var _step_count := 0
var _fewest_planted := LEG_COUNT
var _lifted_legs: Dictionary[int, bool] = {}


func _play() -> void:
	report(legs.get_leg_count() == LEG_COUNT, "found %d legs" % legs.get_leg_count())
	legs.foot_planted.connect(_count_step.unbind(4))
	get_tree().physics_frame.connect(_watch_feet)
	var has_arrived := await follow($Route, 8.0)
	await wait(1.0)
	var height := player.global_position.y
	report(
		has_arrived and absf(height - PLATFORM_HEIGHT) < 0.1,
		"crossed the dunes, a rock and the ramp, to stand %.1f m up" % height
	)
	report(
		_lifted_legs.size() == LEG_COUNT and _step_count > 0,
		"took %d steps with %d legs" % [_step_count, _lifted_legs.size()]
	)
	report(_fewest_planted >= 2, "never stood on fewer than %d feet" % _fewest_planted)
	report(_count_planted() == LEG_COUNT, "came to rest on %d feet" % _count_planted())


func _watch_feet() -> void:
	_fewest_planted = mini(_fewest_planted, _count_planted())
	for leg in legs.get_leg_count():
		if not legs.is_foot_planted(leg):
			_lifted_legs[leg] = true


func _count_planted() -> int:
	return range(legs.get_leg_count()).filter(legs.is_foot_planted).size()


func _count_step() -> void:
	_step_count += 1

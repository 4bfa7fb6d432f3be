extends Tour
## Along the floor, up the wall, across the ceiling, and off.

@export var walker: SurfaceWalker3D
@export var legs: SpiderLegRig

var _step_count := 0
var _most_lean := 0.0


func _play() -> void:
	report(legs.get_leg_count() == 4 and legs.extension == 0.0, "stood with four legs folded away")
	legs.foot_planted.connect(_count_step.unbind(4))
	var is_up := await push_until(Vector2.RIGHT, func() -> bool: return player.position.y > 2.0, 6)
	report(is_up and legs.extension == 1.0, "grew its legs and climbed the wall")
	var has_crossed := await push_until(Vector2(0, 1), _is_on_ceiling, 6.0)
	if has_crossed:
		has_crossed = await push_until(
			Vector2.LEFT, func() -> bool: return player.position.x < -1, 6
		)
	await wait(1.0)
	var planted := range(4).filter(legs.is_foot_planted).size()
	report(has_crossed and planted == 4, "crossed the ceiling, and hung by %d legs" % planted)
	report(_step_count > 20 and _most_lean < 0.01, "stayed upright for %d steps" % _step_count)
	await tap("jump")
	var has_landed := await wait_until(walker.is_attached, 3.0)
	report(has_landed and legs.extension == 0.0, "dropped to the floor, and folded its legs")


func _is_on_ceiling() -> bool:
	return walker.get_surface_normal().y < -0.9


func _count_step() -> void:
	_step_count += 1
	_most_lean = maxf(_most_lean, player.global_basis.y.angle_to(Vector3.UP))

extends Tour
## Over the sphere and a spinning platform, up the wall, across the ceiling, and off.

const LEG_COUNT := 8

@export var legs: SpiderLegRig
@export var walker: SurfaceWalker3D

var _step_count := 0
var _fewest_planted := LEG_COUNT
var _trodden: Dictionary[StringName, bool] = {}


func _play() -> void:
	report(legs.get_leg_count() == LEG_COUNT, "found %d legs" % legs.get_leg_count())
	legs.foot_planted.connect(_count_step)
	get_tree().physics_frame.connect(_watch_feet)
	var has_arrived := await follow($Route, 10.0)
	report(has_arrived and &"Sphere" in _trodden, "crossed the sphere")
	await wait(1.5)
	var steps := _step_count
	await wait(1.0)
	report(&"Turntable" in _trodden and _step_count == steps, "rode a platform with still feet")
	var ahead := camera.to_stick(Vector3.FORWARD)
	var has_crossed := await push_until(ahead, _is_across_ceiling, 15.0)
	report(has_crossed and &"NorthWall" in _trodden, "climbed the wall, and onto the ceiling")
	report(_fewest_planted >= 2, "never stood on fewer than %d feet" % _fewest_planted)
	await tap("jump")
	await wait(2.5)
	report(
		player.global_position.y < 2.0 and _count_planted() == LEG_COUNT,
		"dropped, and came to rest on %d feet after %d steps" % [_count_planted(), _step_count]
	)


func _is_across_ceiling() -> bool:
	return walker.get_surface_normal().y < -0.9 and player.global_position.z > -4.5


func _watch_feet() -> void:
	_fewest_planted = mini(_fewest_planted, _count_planted())


func _count_planted() -> int:
	return range(legs.get_leg_count()).filter(legs.is_foot_planted).size()


func _count_step(_leg: int, _at: Vector3, _normal: Vector3, collider: Node3D) -> void:
	_step_count += 1
	_trodden[collider.name] = true

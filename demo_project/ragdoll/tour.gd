extends Tour
## Watches all five climb, shoves one, knocks it off, and sees it and the fastest start again.

@export var climbers: Node3D
@export var sight: Node3D

var _fall_count := 0


func _play() -> void:
	var from: Dictionary[RagdollClimber, float] = {}
	for climber: RagdollClimber in climbers.get_children():
		from[climber] = climber.get_height()
		climber.ragdoll.fell.connect(func() -> void: _fall_count += 1)
	await wait(8.0)
	for climber in from:
		var rise := climber.get_height() - from[climber]
		report(rise > 1.0, "%s rose %.1f m in 8 s" % [climber.preset, rise])
	await _knock_off(player as RagdollClimber)
	var first: RagdollClimber = climbers.get_child(0)
	var is_up := await wait_until(func() -> bool: return first.get_height() > first.TOP_HEIGHT, 30)
	var is_back := await wait_until(_is_starting.bind(first), 5.0)
	report(is_up and is_back, "%s reached the top, and started again" % first.preset)
	report(_fall_count == 1, "no other climber fell")


func _knock_off(climber: RagdollClimber) -> void:
	var has_hit := await _throw("fire", climber)
	await wait(1.0)
	report(has_hit and _fall_count == 0, "a light ball hit %s, which held on" % climber.preset)
	has_hit = await _throw("fire_heavy", climber)
	var has_fallen := await wait_until(func() -> bool: return climber.get_height() < 0.5, 2.5)
	report(has_hit and has_fallen and _fall_count == 1, "a heavy ball knocked it to the ground")
	report(await wait_until(_is_starting.bind(climber), 5.0), "it started again")


## Says whether the ball hit [param climber].
func _throw(action: StringName, climber: RagdollClimber) -> bool:
	await wait_until(_aim_at.bind(climber), 3.0)
	_set_stick(Vector2.ZERO)
	await tap(action)
	var ball: RigidBody3D = get_tree().get_nodes_in_group("balls").back()
	return await wait_until(func() -> bool: return climber in ball.get_colliding_bodies(), 1.0)


func _aim_at(climber: RagdollClimber) -> bool:
	var way := climber.ragdoll.get_center_of_mass() + Vector3.UP * 0.3 - sight.global_position
	var stick := Vector2(way.x, way.y)
	_set_stick(stick.normalized())
	return stick.length() < 0.12


func _is_starting(climber: RagdollClimber) -> bool:
	var ragdoll := climber.ragdoll
	return ragdoll.is_climbing() and not ragdoll.is_falling() and climber.get_height() < 1.5

extends Tour
## Along the floor, up the wall, across the ceiling, and off. Then through a tunnel as a snake,
## to haul in a spider and be hauled to a ring.

@export var walker: SurfaceWalker3D
@export var legs: SpiderLegRig
@export var dash: SnakeDash
@export var tentacle: ProceduralTentacle
@export var model: Node3D
@export var ring: Node3D
@export var enemy: Node3D

var _step_count := 0
var _most_lean := 0.0


func _play() -> void:
	await _crawl()
	await _dash_through_the_tunnel()
	await _pull_the_enemy()
	await _grapple()


func _crawl() -> void:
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


func _dash_through_the_tunnel() -> void:
	await push_until(Vector2.LEFT, func() -> bool: return player.position.x < -4.5, 3.0)
	await tap("dash")
	var has_entered := await wait_until(dash.is_in_tunnel, 1.0)
	report(has_entered and not model.visible, "dashed into the tunnel as a snake")
	await wait_until(walker.is_attached, 5.0)
	await wait(0.5)
	var is_whole := model.visible and model.scale.is_equal_approx(Vector3.ONE)
	is_whole = is_whole and legs.extension == 0.0
	report(is_whole and player.position.x < -14.5, "followed its bends, and stood up beyond it")


func _pull_the_enemy() -> void:
	await push_until(Vector2.LEFT, func() -> bool: return player.position.x < -18.0, 3.0)
	await wait(0.3)
	var stood := player.position
	var gap := stood.distance_to(enemy.position)
	var has_caught := await _shoot(Vector2.LEFT, enemy)
	var is_beaten := await wait_until(func() -> bool: return not enemy.visible, 2.0)
	var came := gap - stood.distance_to(enemy.position)
	var has_stayed := player.position.distance_to(stood) < 0.1
	report(has_caught and is_beaten and has_stayed and came > 2.0, "hauled a spider %.1f m" % came)
	await wait(0.5)


func _grapple() -> void:
	var has_caught := await _click_on(ring)
	await wait_until(func() -> bool: return not tentacle.is_pulling_owner(), 2.0)
	var gap := tentacle.global_position.distance_to(ring.global_position)
	report(has_caught and gap < 1.3, "clicked on a ring, and was hauled to %.1f m from it" % gap)
	await wait(0.1)
	report(await wait_until(walker.is_attached, 3.0), "let go, and landed")


## Aims with [param stick], shoots, and says whether that caught [param target].
func _shoot(stick: Vector2, target: Node3D) -> bool:
	Input.action_press("fire")
	_set_stick(stick)
	await wait(0.5)
	Input.action_release("fire")
	await wait(0.05)
	_set_stick(Vector2.ZERO)
	return await wait_until(func() -> bool: return tentacle.get_target() == target, 1.0)


## The same with the mouse, and no stick.
func _click_on(target: Node3D) -> bool:
	for is_pressed: bool in [true, false]:
		var click := InputEventMouseButton.new()
		click.button_index = MOUSE_BUTTON_LEFT
		click.pressed = is_pressed
		var seen := get_viewport().get_camera_3d().unproject_position(target.global_position)
		click.position = get_viewport().get_final_transform() * seen
		Input.parse_input_event(click)
		await wait(0.5 if is_pressed else 0.05)
	return await wait_until(func() -> bool: return tentacle.get_target() == target, 1.0)


func _is_on_ceiling() -> bool:
	return walker.get_surface_normal().y < -0.9


func _count_step() -> void:
	_step_count += 1
	_most_lean = maxf(_most_lean, player.global_basis.y.angle_to(Vector3.UP))

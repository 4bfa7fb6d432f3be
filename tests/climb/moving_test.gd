extends "climb_test.gd"
## What the tests of moving supports share.

## The reason of each release so far.
var releases := []


## Moves a body at each tick, before the character's own script.
class Mover:
	extends Node
	var velocity := Vector3.ZERO
	var spin := Vector3.ZERO

	func _init():
		process_physics_priority = -1

	func _physics_process(delta):
		var place: Transform3D = get_parent().global_transform
		if spin:
			place.basis = place.basis.rotated(spin.normalized(), spin.length() * delta)
		get_parent().global_transform = place.translated(velocity * delta)


## Makes `body` a box with these corners in the world, and its origin at `origin`.
func shaped(body: PhysicsBody3D, low: Vector3, high: Vector3, origin := (low + high) / 2.0):
	var still := block(low, high)
	body.position = origin
	for part in still.get_children():
		still.remove_child(part)
		part.position = still.position - origin
		body.add_child(part)
	still.free()
	add_child(body)
	return body


## A box that moves as its mover says.
func platform(low: Vector3, high: Vector3, origin := (low + high) / 2.0) -> Mover:
	var mover := Mover.new()
	shaped(AnimatableBody3D.new(), low, high, origin).add_child(mover)
	return mover


## Brings one of a mover's properties to `value` over a second.
func speed_up(mover: Mover, property: String, value: Vector3):
	var tween := create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
	tween.tween_property(mover, property, value, 1.0)
	await wait(1.1)


## Spawns a character that does not fall until it has climbed.
func hover(feet: Vector3, rig := MANNEQUIN):
	await spawn(rig, feet)
	player.position = feet
	player.velocity = Vector3.ZERO
	player.gravity = 0.0
	player.climb.grabbed.connect(func(_at, _normal, _collider): player.gravity = 9.8)
	player.climb.released.connect(func(reason): releases.append(reason))


func check_released(reason: int, seconds: float):
	var is_clear := []
	player.climb.released.connect(func(_reason): is_clear.append(overlaps().is_empty()))
	await go(Vector2.ZERO, seconds, func(): return not releases.is_empty())
	check_eq(releases, [reason], "why it let go")
	check_eq(is_clear, [true], "the body is left clear")


## What the character's body is more than `depth` into.
func overlaps(depth := 0.02) -> Array:
	var collider: CollisionShape3D = player.get_child(0)
	var query := PhysicsShapeQueryParameters3D.new()
	var shape := CapsuleShape3D.new()
	shape.radius = collider.shape.radius - depth
	shape.height = collider.shape.height - 2.0 * depth
	# Threaded physics gets the size through a queue, which a question empties.
	PhysicsServer3D.shape_get_type(shape.get_rid())
	query.shape = shape
	query.transform = collider.global_transform
	query.exclude = [player.get_rid()]
	return get_world_3d().direct_space_state.intersect_shape(query)

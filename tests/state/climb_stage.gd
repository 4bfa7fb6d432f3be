extends "stage.gd"
## The scenes in which the kept climbing states were saved. A state names its supports by their
## order here, and its holds by the level's shape, so a scene that has a kept state never changes.

## How far the moving support has come when its state is saved.
const SAVED_SHARE := 0.5

## Which `_lay_*` method makes the level.
var scene := ""
## The reason of each release, and whether each route arrived.
var releases := []
var arrivals := []

var _mover: PhysicsBody3D


## One tick, in which the game lets a body fall that is not climbing.
func tick() -> void:
	if not node.is_climbing():
		body.velocity.y -= body.gravity * TICK
		body.move_and_slide()
		if body.is_on_floor():
			body.velocity = Vector3.DOWN
	node.step(TICK)


func wait(seconds: float) -> void:
	for _tick in roundi(seconds / TICK):
		tick()


## Takes the scene's moving support, if it has one, this share of the way from where it was baked.
func move_support(share: float) -> void:
	if _mover:
		_mover.position = Vector3(0, 2.5, -1) + Vector3(1, 0.5, -2) * share
		_mover.rotation = Vector3(0, 0.6, 0.1) * share
		await get_tree().physics_frame


func _build_climb_controller(model: Node3D) -> void:
	body = Player.new(model)
	node = body.climb
	call("_lay_" + scene)
	level.add_child(HoldBaker.new())
	node.released.connect(releases.append)
	node.route_finished.connect(func(arrived: bool, _refusal: int): arrivals.append(arrived))


func _add_sill(x: float, y: float, width: float) -> void:
	block(Vector3(x - width / 2.0, y - 0.1, 0), Vector3(x + width / 2.0, y, 0.1))


func _add_wall(height: float) -> void:
	block(Vector3(-6, 0, -2), Vector3(6, height, 0))


func _lay_sills() -> void:
	_add_wall(12.0)
	_add_sill(0.5, 4.0, 2.4)
	_add_sill(0.5, 5.2, 2.4)
	_add_sill(-2.0, 5.4, 1.0)
	body.position = Vector3(0, 2.0, 0.55)


func _lay_low_sill() -> void:
	_add_wall(12.0)
	_add_sill(0, 2.2, 2.0)
	body.position = Vector3(0, 0, 0.55)


func _lay_bridge() -> void:
	block(Vector3(-2, 3.8, -2), Vector3(2, 4, 0))
	block(Vector3(-3, 0, -3), Vector3(-2, 12, 2))
	block(Vector3(2, 0, -3), Vector3(3, 12, 2))
	body.position = Vector3(0, 2.0, 0.4)


func _lay_wall() -> void:
	_add_wall(4.0)
	body.position = Vector3(0, 2.0, 0.5)


func _lay_bare_wall() -> void:
	_add_wall(4.0)
	node.wall_climb_enabled = true
	body.position = Vector3(0, 0, 0.4)


func _lay_short_wall() -> void:
	_add_wall(2.45)
	body.position = Vector3(0, 0, 0.9)


func _lay_step() -> void:
	_add_wall(1.1)
	body.position = Vector3(0, 0, 0.6)


func _lay_fence() -> void:
	block(Vector3(-1, 0, -0.1), Vector3(1, 0.95, 0))
	body.position = Vector3(0, 0, 0.7)


func _lay_moving_block() -> void:
	_mover = AnimatableBody3D.new()
	_mover.sync_to_physics = false
	block(Vector3(-2, 1, -2), Vector3(2, 4, 0), _mover)
	body.position = Vector3(0, 2.0, 0.5)

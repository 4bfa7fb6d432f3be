extends Node3D
## A side-scrolling hero. SurfaceWalker3D carries the body upright over any surface, and
## SpiderLegRig grows the legs by itself wherever that is too steep to stand on.

const RUN_SPEED := 4.0
const CRAWL_SPEED := 2.2
const JUMP_SPEED := 6.0
const PUSH_OFF_SPEED := 3.5
const TURN_SPEED := 14.0
const BLEND_RATE := 8.0

@export var walker: SurfaceWalker3D
@export var legs: SpiderLegRig
@export var tree: AnimationTree
@export var model: Node3D

var _facing := 1.0
var _crawl := Vector2.ZERO
var _fall := 0.0


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	walker.speed = lerpf(RUN_SPEED, CRAWL_SPEED, legs.extension)
	walker.move_direction = Vector3(stick.x, stick.y, 0.0)
	if Input.is_action_just_pressed("jump") and walker.is_attached():
		var normal := walker.get_surface_normal()
		var rise := JUMP_SPEED * clampf(normal.y + 0.7, 0.0, 1.0)
		walker.detach(Vector3(walker.get_velocity().x + normal.x * PUSH_OFF_SPEED, rise, 0.0))
	# On the legs it keeps its facing, so as to back away from what it fights.
	if legs.extension == 0.0 and absf(walker.get_velocity().x) > 0.1:
		_facing = signf(walker.get_velocity().x)
	model.rotation.y = move_toward(model.rotation.y, _facing * PI / 2.0, TURN_SPEED * delta)
	_animate(delta)


func _animate(delta: float) -> void:
	var blend := walker.get_blend_position()
	# The loops are made for a hero who faces right.
	_crawl = _crawl.lerp(blend * Vector2(_facing, 1.0), 1.0 - exp(-BLEND_RATE * delta))
	_fall = move_toward(_fall, float(not walker.is_attached()), BLEND_RATE * delta)
	tree.set("parameters/ground/blend_position", blend.length())
	tree.set("parameters/crawl/blend_position", _crawl)
	tree.set("parameters/falling/blend_amount", _fall)
	tree.set("parameters/crawling/blend_amount", legs.extension)

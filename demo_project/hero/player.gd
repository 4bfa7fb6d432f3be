extends CharacterBody3D
## A side-scrolling hero. SurfaceWalker3D carries the body upright over any surface, and
## SpiderLegRig grows the legs by itself wherever that is too steep to stand on. The dash and the
## tentacle each borrow the body from the walker. The capsule is larger than the figure, which
## leaves the legs room on a wall or a ceiling.

const RUN_SPEED := 4.0
const CRAWL_SPEED := 2.2
const JUMP_SPEED := 6.0
const PUSH_OFF_SPEED := 3.5
const TURN_SPEED := 14.0
const BLEND_RATE := 8.0

@export var walker: SurfaceWalker3D
@export var legs: SpiderLegRig
@export var dash: SnakeDash
@export var tentacle: ProceduralTentacle
@export var aim: ArmAimRig
@export var shoulder: Node3D
@export var tree: AnimationTree
@export var model: Node3D

var _facing := 1.0
var _crawl := Vector2.ZERO
var _fall := 0.0


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	var pushed := Vector3(stick.x, stick.y, 0.0)
	var way := pushed.normalized() if pushed else Vector3(_facing, 0.0, 0.0)
	dash.move_direction = pushed
	if Input.is_action_just_pressed("dash") and dash.dash(way):
		tentacle.retract()
	_use_tentacle(way)
	var is_free := not dash.is_dashing() and not tentacle.is_pulling_owner()
	if walker.enabled != is_free:
		walker.enabled = is_free
		if is_free:
			walker.detach(velocity)
	_walk(Vector3.ZERO if aim.aim_direction else pushed)
	_turn(delta)
	_animate(delta)


func _use_tentacle(way: Vector3) -> void:
	if dash.is_dashing():
		aim.aim_direction = Vector3.ZERO
	elif tentacle.get_state() != ProceduralTentacle.STATE_IDLE:
		if tentacle.get_state() != ProceduralTentacle.STATE_RETURNING:
			aim.aim_direction = tentacle.get_tip_position() - shoulder.global_position
	elif Input.is_action_pressed("fire"):
		aim.aim_direction = Target.assist(shoulder, way, tentacle.max_length)
	elif Input.is_action_just_released("fire"):
		tentacle.shoot(Target.assist(tentacle, way, tentacle.max_length))
	else:
		aim.aim_direction = Vector3.ZERO


func _walk(way: Vector3) -> void:
	walker.speed = lerpf(RUN_SPEED, CRAWL_SPEED, legs.extension)
	walker.move_direction = way
	if Input.is_action_just_pressed("jump") and walker.is_attached():
		var normal := walker.get_surface_normal()
		var rise := JUMP_SPEED * clampf(normal.y + 0.7, 0.0, 1.0)
		walker.detach(Vector3(walker.get_velocity().x + normal.x * PUSH_OFF_SPEED, rise, 0.0))


func _turn(delta: float) -> void:
	var ahead := aim.aim_direction.normalized().x
	if dash.is_dashing():
		ahead = dash.get_direction().x
	# On the legs it keeps its facing, so as to back away from what it fights.
	elif not aim.aim_direction and legs.extension == 0.0:
		ahead = walker.get_velocity().x
	if absf(ahead) > 0.1:
		_facing = signf(ahead)
	model.rotation.y = move_toward(model.rotation.y, _facing * PI / 2.0, TURN_SPEED * delta)


## The tree's `form` follows `dash.is_dashing()` by itself, through its transitions' expressions.
func _animate(delta: float) -> void:
	var blend := walker.get_blend_position()
	# The loops are made for a hero who faces right.
	_crawl = _crawl.lerp(blend * Vector2(_facing, 1.0), 1.0 - exp(-BLEND_RATE * delta))
	_fall = move_toward(_fall, float(not walker.is_attached()), BLEND_RATE * delta)
	tree.set("parameters/ground/blend_position", blend.length())
	tree.set("parameters/crawl/blend_position", _crawl)
	tree.set("parameters/falling/blend_amount", _fall)
	tree.set("parameters/crawling/blend_amount", legs.extension)

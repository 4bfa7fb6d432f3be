extends CharacterBody3D
## A side-scrolling hero. SurfaceWalker3D carries the body upright over any surface, and
## SpiderLegRig grows the legs by itself wherever that is too steep to stand on. The dash and the
## tentacle each borrow the body from the walker. The capsule is larger than the figure, which
## leaves the legs room on a wall or a ceiling.

const Arm := preload("arm.gd")

const RUN_SPEED := 4.0
const CRAWL_SPEED := 2.2
const JUMP_SPEED := 6.0
const PUSH_OFF_SPEED := 3.5
## It lands clear of the exit portal, which it would otherwise stand in and hide.
const HOP_SPEED := 2.0
const TURN_SPEED := 14.0
## Partly toward the camera, or the body would hide the arm when the hero faces left.
const FAR_ARM_YAW := -0.7

@export var walker: SurfaceWalker3D
@export var legs: SpiderLegRig
@export var dash: SnakeDash
@export var tentacle: ProceduralTentacle
@export var aim: ArmAimRig
@export var arm: Arm
@export var model: Node3D

## 1 to the right, and -1 to the left.
var facing := 1.0


func _ready() -> void:
	dash.dash_finished.connect(_hop.unbind(3))


func _physics_process(delta: float) -> void:
	var stick := Input.get_vector("move_left", "move_right", "move_down", "move_up")
	var pushed := Vector3(stick.x, stick.y, 0.0)
	var way := pushed.normalized() if pushed else Vector3(facing, 0.0, 0.0)
	dash.move_direction = pushed
	if Input.is_action_just_pressed("dash") and dash.dash(arm.pointed_or(way)):
		tentacle.retract()
	arm.use(way, not dash.is_dashing())
	var is_free := not dash.is_dashing() and not tentacle.is_pulling_owner()
	if walker.enabled != is_free:
		walker.enabled = is_free
		if is_free:
			walker.detach(velocity)
	_walk(Vector3.ZERO if aim.aim_direction else pushed)
	_turn(delta)


func _hop() -> void:
	velocity.y += HOP_SPEED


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
		facing = signf(ahead)
	var aims_with_far_arm := facing < 0.0 and aim.aim_direction and legs.extension == 0.0
	var yaw := FAR_ARM_YAW if aims_with_far_arm else facing * PI / 2.0
	model.rotation.y = move_toward(model.rotation.y, yaw, TURN_SPEED * delta)

extends CharacterBody3D
## A creature that walks on walls and ceilings. Add your own model as its child, and press play.

const Controls := preload("controls.gd")
const Model := preload("model.gd")
const OrbitCamera := preload("orbit_camera.gd")

## The radius of the ball that it rides in, as a share of how far its feet stand out.
const BALL_SHARE := 0.6

## The model is scaled to this width, from foot to foot. With 0 it keeps its own.
@export_range(0.0, 20.0, 0.01, "suffix:m") var span := 1.5
## Where the model's head points as it stands in this scene. A glTF model's is +Z.
@export var model_front := Vector3.MODEL_FRONT
@export_range(0.0, 20.0, 0.1, "suffix:m/s") var speed := 1.4:
	set(value):
		speed = value
		if walker:
			walker.speed = value
@export_range(0.0, 20.0, 0.1, "suffix:m/s") var jump_speed := 4.0
## How each leg steps. Empty leaves the SpiderLegRig's own.
@export var profile: LegProfile
## The order of the steps, and how the body follows them. Empty leaves the SpiderLegRig's own.
@export var gait: GaitProfile

## The model's own rig, or the one that was made for it. Null where there is no model.
var legs: SpiderLegRig

@onready var walker: SurfaceWalker3D = $SurfaceWalker3D
@onready var _camera: OrbitCamera = $OrbitCamera
@onready var _shape: CollisionShape3D = $Shape
@onready var _stand_in: Node3D = $StandIn


func _ready() -> void:
	Controls.add_missing_actions()
	walker.speed = speed
	var model := Model.new(self)
	_stand_in.visible = not model.root
	if model.root:
		_add_legs(model.skeleton)
		_fit_model(model)
	var radius := _shape.position.y
	_camera.frame(radius, 8.0 * radius)


func _physics_process(_delta: float) -> void:
	walker.move_direction = _camera.to_world(Controls.get_move())
	if not walker.is_attached():
		return
	if Input.is_action_just_pressed(&"clamber_jump"):
		walker.detach(walker.get_velocity() + walker.get_surface_normal() * jump_speed)
	elif Input.is_action_just_pressed(&"clamber_drop"):
		walker.detach(walker.get_surface_normal())


func _add_legs(skeleton: Skeleton3D) -> void:
	legs = skeleton.find_children("*", "SpiderLegRig", false, false).pop_front()
	if not legs:
		legs = SpiderLegRig.new()
		legs.name = "SpiderLegRig"
		skeleton.add_child(legs)
	if profile:
		legs.profile = profile
	if gait:
		legs.gait = gait


## Sizes the model, stands its feet round the origin facing forward, and fits the ball to it.
func _fit_model(model: Model) -> void:
	model.turn_to_face(model_front)
	var feet: Array[Vector3] = []
	var middle := Vector3.ZERO
	for leg in legs.get_leg_count():
		feet.append(model.get_rest(legs.get_foot_bone(leg)) * legs.get_foot_offset(leg))
		middle += feet[leg] / legs.get_leg_count()
	var reach := 0.0
	for foot in feet:
		reach = maxf(reach, foot.distance_to(middle))
	if reach <= 0.0:
		return
	var factor := span / (2.0 * reach) if span > 0.0 else 1.0
	model.root.position -= middle
	model.resize(factor)
	var ball := SphereShape3D.new()
	ball.radius = BALL_SHARE * reach * factor
	_shape.shape = ball
	_shape.position.y = ball.radius
	walker.refit()

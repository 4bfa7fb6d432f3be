extends CharacterBody3D
## A third-person climber. Add your own model as its child, and press play.

const Controls := preload("controls.gd")
const Model := preload("model.gd")
const OrbitCamera := preload("orbit_camera.gd")

const GROUND_ACCELERATION := 22.0
const AIR_ACCELERATION := 6.0
const TURN_RATE := 14.0

## The model is scaled to this height. With 0 it keeps its own.
@export_range(0.0, 10.0, 0.01, "suffix:m") var height := 1.8
@export_range(0.0, 20.0, 0.1, "suffix:m/s") var run_speed := 4.0
@export_range(0.0, 20.0, 0.1, "suffix:m/s") var jump_speed := 4.4
## How it climbs. Empty leaves the ClimbController's own.
@export var profile: ClimbProfile

var _model: Model
## Whether it gets onto the first top that it meets before it lands.
var _is_reaching := false

@onready var climb: ClimbController = $ClimbController
@onready var _camera: OrbitCamera = $OrbitCamera
@onready var _shape: CollisionShape3D = $Shape
@onready var _stand_in: Node3D = $StandIn


func _ready() -> void:
	Controls.add_missing_actions()
	if profile:
		climb.profile = profile
	_model = Model.new(self)
	_stand_in.visible = not _model.root
	if _model.root:
		_fit_model()
	var tall := 2.0 * _shape.position.y
	_camera.frame(0.75 * tall, 2.5 * tall)
	_warn_without_holds.call_deferred()


func _physics_process(delta: float) -> void:
	var direction := _camera.to_world(Controls.get_move())
	climb.move_direction = direction
	if Input.is_action_just_pressed(&"clamber_jump"):
		_jump()
	elif Input.is_action_just_pressed(&"clamber_drop"):
		_drop()
	elif _is_reaching:
		_is_reaching = not (is_on_floor() or climb.is_climbing() or climb.try_mantle())
	if not climb.is_climbing():
		_walk(direction * run_speed, delta)
	_camera.wall_normal = -climb.get_facing_direction() if _is_on_a_wall() else Vector3.ZERO
	_animate()


func _is_on_a_wall() -> bool:
	return climb.is_climbing() and climb.get_climb_state() != ClimbController.STATE_MANTLING


func _jump() -> void:
	if climb.is_climbing():
		climb.jump()
		return
	_is_reaching = not (climb.try_mantle() or climb.try_grab())
	if _is_reaching and is_on_floor():
		velocity.y = jump_speed


func _drop() -> void:
	_is_reaching = false
	if climb.is_climbing():
		climb.release()
	else:
		climb.try_lower()


func _walk(wanted: Vector3, delta: float) -> void:
	var acceleration := GROUND_ACCELERATION if is_on_floor() else AIR_ACCELERATION
	velocity = velocity.move_toward(wanted + Vector3.UP * velocity.y, acceleration * delta)
	velocity += get_gravity() * delta
	if wanted:
		var heading := atan2(-wanted.x, -wanted.z)
		global_rotation.y = lerp_angle(global_rotation.y, heading, 1.0 - exp(-TURN_RATE * delta))
	move_and_slide()


func _animate() -> void:
	var speed := Vector2(velocity.x, velocity.z).length()
	if climb.is_climbing() or (is_on_floor() and speed < 0.2):
		_model.play(["idle"])
	elif not is_on_floor():
		_model.play(["fall", "jump", "idle"])
	elif speed < 0.6 * run_speed:
		_model.play(["walk", "run", "idle"])
	else:
		_model.play(["run", "jog", "walk", "idle"])


## Sizes the model, stands it on the origin facing forward, and fits the capsule to it.
func _fit_model() -> void:
	var bounds := _model.get_bounds()
	if bounds.size.y <= 0.0:
		return
	var tall := height if height > 0.0 else bounds.size.y
	_model.root.position.y -= bounds.position.y
	_model.resize(tall / bounds.size.y)
	var capsule := CapsuleShape3D.new()
	capsule.radius = tall / 6.0
	capsule.height = tall
	_shape.shape = capsule
	_shape.position.y = tall / 2.0
	_model.turn_to_face(climb.get_facing_direction() * global_basis)


func _warn_without_holds() -> void:
	if is_inside_tree() and not get_tree().root.find_children("*", "HoldBaker", true, false):
		push_warning("%s has no ledges to hang from. Add a HoldBaker under the level." % name)

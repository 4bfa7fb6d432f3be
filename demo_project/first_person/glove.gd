extends Node3D
## Shows where a hand is. ClimbController places the limbs even where it has no bones to pose.

const TURN_RATE := 14.0

@export var climb: ClimbController
@export_enum("Left hand", "Right hand") var limb := 0

var _normal := Vector3.BACK

@onready var _shape: Node3D = $Shape


func _ready() -> void:
	climb.limb_planted.connect(_note_surface.unbind(1))
	if limb == ClimbController.LIMB_RIGHT_HAND:
		_shape.scale.x = -1.0


func _physics_process(delta: float) -> void:
	var was_visible := visible
	visible = climb.is_climbing()
	if not visible:
		return
	var body := climb.global_basis
	if not was_visible:
		_normal = body.z
	var fingers := (Vector3.UP - body.z).slide(_normal)
	if not fingers.is_zero_approx():
		var turn := Basis.looking_at(fingers, _normal).get_rotation_quaternion()
		quaternion = quaternion.slerp(turn, 1.0 - exp(-TURN_RATE * delta))
	global_position = climb.get_limb_position(limb)
	if not was_visible:
		reset_physics_interpolation()


func _note_surface(planted: int, _place: Vector3, normal: Vector3) -> void:
	if planted == limb:
		_normal = normal

class_name RagdollClimber
extends CharacterBody3D
## Climbs by one preset, and starts again from the foot of the wall after a fall or at the top.

const TOP_HEIGHT := 5.6
const PAUSE_SECONDS := 2.5

@export var preset := "crosswise"
## Of its name, and of its line in the plot.
@export var color := Color.WHITE

var _paused_for := 0.0

@onready var ragdoll: PhysicsClimber = $PhysicsClimber
@onready var _home := global_transform
@onready var _name: Label3D = $Name


func _ready() -> void:
	ragdoll.strategy = ClimbStrategy.new()
	ragdoll.strategy.load_preset(preset)
	ragdoll.fell.connect(func() -> void: _paused_for = 0.0)
	_name.text = preset
	_name.modulate = color
	_name.global_position = Vector3(_home.origin.x, TOP_HEIGHT + 1.75, 0.2)


func _physics_process(delta: float) -> void:
	if not ragdoll.is_climbing():
		ragdoll.start()
	var is_done := ragdoll.is_falling() or get_height() > TOP_HEIGHT or _paused_for > 0.0
	ragdoll.move_input = Vector2.ZERO if is_done else Vector2(0, 1)
	if is_done:
		_paused_for += delta
	if _paused_for > PAUSE_SECONDS:
		_paused_for = 0.0
		ragdoll.stop()
		global_transform = _home
		velocity = Vector3.ZERO
		reset_physics_interpolation()


func get_height() -> float:
	return ragdoll.get_center_of_mass().y

extends CharacterBody3D
## A spider that paces to and fro. Hauled in by the tentacle, it is beaten, and later comes back.

const PACE_METRES := 1.2
const SHRINK_SECONDS := 0.2
const AWAY_SECONDS := 4.0

@export var tentacle: ProceduralTentacle

var _way := 1.0

@onready var _home := global_transform
@onready var _walker: SurfaceWalker3D = $SurfaceWalker3D
@onready var _model: Node3D = $Spider
@onready var _shape: CollisionShape3D = $Shape


func _ready() -> void:
	tentacle.released.connect(_on_released)


func _physics_process(_delta: float) -> void:
	_walker.enabled = tentacle.get_target() != self and not _shape.disabled
	var strayed := global_position.x - _home.origin.x
	if absf(strayed) > PACE_METRES:
		_way = -signf(strayed)
	_walker.move_direction = Vector3(_way, 0.0, 0.0)


func _on_released(reason: int, collider: Node3D) -> void:
	if collider != self or reason != ProceduralTentacle.RELEASE_ARRIVED:
		return
	_shape.disabled = true
	var size := _model.scale
	var tween := create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
	tween.tween_property(_model, "scale", size * 0.1, SHRINK_SECONDS)
	tween.tween_callback(hide)
	tween.tween_callback(_come_back).set_delay(AWAY_SECONDS)
	tween.tween_property(_model, "scale", size, SHRINK_SECONDS)


func _come_back() -> void:
	global_transform = _home
	reset_physics_interpolation()
	_shape.disabled = false
	show()

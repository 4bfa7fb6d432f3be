extends "climber.gd"
## Replays the best run so far, by loading the states that the player saved in it. It is the
## player's sibling, so the paths to the holds in those states are right for it too.

## A longer run has been given up.
const LONGEST_SECONDS := 120.0

@export var original: ClimbController
@export var look: Material

var best_seconds := INF

var _best: Array[PackedByteArray] = []
var _run: Array[PackedByteArray] = []
var _is_recording := false
var _seconds := 0.0


func _ready() -> void:
	# After the player's controller, so that each state is of a finished tick.
	process_physics_priority = original.process_physics_priority + 1
	climb.manual_step = true
	climb.replaying = true
	for visual: MeshInstance3D in find_children("*", "MeshInstance3D"):
		visual.material_override = look
		visual.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF


func _physics_process(delta: float) -> void:
	_seconds += delta
	# By the clock, since a tick is shorter in slow motion.
	var tick := roundi(_seconds * Engine.physics_ticks_per_second) - 1
	_is_recording = _is_recording and _seconds < LONGEST_SECONDS
	if _is_recording and _run.size() <= tick:
		_run.append(original.save_state())
	visible = visible and tick < _best.size()
	if visible:
		climb.load_state(_best[maxi(tick, 0)])
		if not climb.is_climbing():
			_feel_for_the_floor()


## Records the player from now on, and replays the best run beside them.
func start_run() -> void:
	_run = []
	_seconds = 0.0
	_is_recording = true
	visible = not _best.is_empty()
	if visible:
		climb.profile = original.profile
		climb.load_state(_best[0])
		reset_physics_interpolation()


func finish_run() -> void:
	if _is_recording and _seconds < best_seconds:
		best_seconds = _seconds
		_best = _run
	_is_recording = false


## A state does not hold `is_on_floor()`, by which the clips are picked.
func _feel_for_the_floor() -> void:
	var recorded := global_position
	move_and_slide()
	global_position = recorded

extends AnimationTree
## Picks the clip under the climber. There is no climbing clip: the "climb" state plays the idle
## one, and ClimbController blends its own pose over it.

@export var body: CharacterBody3D
@export var climb: ClimbController

@onready var _playback: AnimationNodeStateMachinePlayback = get("parameters/playback")


func _physics_process(_delta: float) -> void:
	set("parameters/ground/blend_position", body.get_real_velocity().slide(Vector3.UP).length())
	var state := _pick_state()
	if _playback.get_current_node() != state:
		_playback.travel(state)


func _pick_state() -> StringName:
	if climb.get_climb_state() != ClimbController.STATE_NONE:
		return &"climb"
	if body.is_on_floor():
		return &"ground"
	return &"jump" if body.velocity.y > 0.0 else &"fall"

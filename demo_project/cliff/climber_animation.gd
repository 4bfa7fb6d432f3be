extends "../climb/climber_animation.gd"
## Switches the climber between its procedural pose and the mannequin's clips. With a map,
## ClimbController travels the tree while it climbs.

signal mode_changed(description: String)

@export var clip_map: ClimbAnimationMap


func _ready() -> void:
	_announce.call_deferred()


func _physics_process(delta: float) -> void:
	if Input.is_action_just_pressed("switch_mode"):
		climb.animation_map = null if climb.animation_map else clip_map
		_announce()
	super(delta)


func _pick_state() -> StringName:
	if climb.animation_map and climb.is_climbing():
		return _playback.get_current_node()
	return super()


func _announce() -> void:
	mode_changed.emit("Clips, with IK on top" if climb.animation_map else "Procedural")

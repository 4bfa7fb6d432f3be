extends Label3D
## Marks the hold that a grab would take or, during a climb, the one that a jump would land on.

## A peek costs as much as the move does, and a prompt need not be fresh at every tick.
const TICKS_BETWEEN_PEEKS := 4

@export var climb: ClimbController


func _physics_process(_delta: float) -> void:
	if Engine.get_physics_frames() % TICKS_BETWEEN_PEEKS != 0:
		return
	var hold := climb.peek_jump() if climb.is_climbing() else climb.peek_grab()
	visible = not hold.is_empty()
	if visible:
		var lip: Transform3D = hold.transform
		text = "Jump\n▼" if climb.is_climbing() else "Grab\n▼"
		global_position = lip.origin

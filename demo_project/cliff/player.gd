extends "../climb/player.gd"
## A player whose jump, at a run toward a tall wall, runs up it.


func _jump() -> void:
	var is_running := is_on_floor() and climb.move_input.length() > 0.7
	if climb.is_climbing() or not (is_running and climb.try_wall_run()):
		super()

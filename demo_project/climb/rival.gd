extends "climber.gd"
## A climber that finds its own way to a ledge, and gets onto the top behind it.

## The ledge to climb to.
@export var goal: Node3D
@export var shirt: Material


func _ready() -> void:
	climb.route_finished.connect(_on_route_finished)
	for visual: MeshInstance3D in find_children("*", "MeshInstance3D"):
		for surface in visual.mesh.get_surface_count():
			if visual.mesh.surface_get_material(surface).resource_name == "Shirt":
				visual.set_surface_override_material(surface, shirt)


func _physics_process(delta: float) -> void:
	if not climb.is_climbing():
		walk(Vector3.ZERO, delta)


## Says whether there is a way. Call it in a physics tick.
func set_off() -> bool:
	return not climb.find_route(goal.global_position).is_empty() and climb.follow_route()


func _on_route_finished(arrived: bool, _refusal: int) -> void:
	if arrived:
		climb.try_mantle()

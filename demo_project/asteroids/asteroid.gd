extends AnimatableBody2D
## Spins, and draws its collider.

const FILL := Color("b59c80")
const RIM := Color("f7efdf")

## In radians a second.
@export var spin := 0.0

@onready var _outline: CollisionPolygon2D = $Outline


func _physics_process(delta: float) -> void:
	rotation += spin * delta


func _draw() -> void:
	var corners := _outline.polygon
	draw_colored_polygon(corners, FILL)
	draw_polyline(corners + corners.slice(0, 1), RIM, 2.0, true)

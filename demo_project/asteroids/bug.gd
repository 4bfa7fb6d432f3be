extends CharacterBody2D
## A bug that SurfaceWalker2D carries. This script only gives it input and draws it.

const JUMP_SPEED := 420.0
const STRIDE := 26.0

@export var color := Color("2fbfa7")
## Its steady input, from -1 to 1. With 0 the player steers it.
@export var patrol := 0.0

var _phase := 0.0
var _facing := 1.0

@onready var walker: SurfaceWalker2D = $SurfaceWalker2D


func _physics_process(delta: float) -> void:
	walker.move_input = patrol if patrol else Input.get_axis("move_left", "move_right")
	if not patrol and walker.is_attached() and Input.is_action_just_pressed("jump"):
		walker.detach(walker.get_surface_normal() * JUMP_SPEED)
	if walker.move_input:
		_facing = signf(walker.move_input)
	if walker.is_attached():
		_phase += walker.get_velocity().length() * delta * TAU / STRIDE
	queue_redraw()


func _draw() -> void:
	draw_set_transform(Vector2.ZERO, 0.0, Vector2(_facing, 1.0))
	for leg in 4:
		var swing := _phase + leg * PI
		var hip := Vector2(leg * 4.0 - 6.0, 2.0)
		var foot := Vector2(hip.x * 1.8 + 4.0 * sin(swing), 13.0 - 3.0 * maxf(cos(swing), 0.0))
		draw_polyline([hip, Vector2(hip.x * 2.0, 5.0), foot], color.darkened(0.25), 2.0, true)
	draw_circle(Vector2(-2, -2), 9.0, color, true, -1.0, true)
	draw_circle(Vector2(8, -1), 6.0, color.lightened(0.25), true, -1.0, true)
	draw_circle(Vector2(10, -3), 1.6, Color.BLACK, true, -1.0, true)

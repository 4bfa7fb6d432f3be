class_name DemoScene
extends Node3D
## The root of a playable scene. It takes the mouse, and goes back to the menu on request.

## What [code]cargo xtask film[/code] keeps in the middle of its frames.
@export var film_subject: Node3D
## How large the subject is, in metres.
@export var film_size := 2.0


func _ready() -> void:
	if not Tour.is_requested():
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed("menu"):
		get_tree().change_scene_to_file("res://menu/menu.tscn")

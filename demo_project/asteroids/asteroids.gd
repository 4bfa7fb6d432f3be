extends Node2D
## Goes back to the menu on request.


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed("menu"):
		get_tree().change_scene_to_file("res://menu/menu.tscn")

extends Node3D
## Each button opens the scene that it is named after.

const SNAKE_RADIANS_PER_SECOND := 0.55

@onready var _scenes: Control = %Scenes
@onready var _quit: Button = %Quit
@onready var _snake_orbit: Node3D = $SnakeOrbit


func _ready() -> void:
	Input.mouse_mode = Input.MOUSE_MODE_VISIBLE
	for button: Button in _scenes.get_children():
		button.pressed.connect(_open.bind(button.name.to_snake_case()))
	_quit.pressed.connect(get_tree().quit)
	var first: Button = _scenes.get_child(0)
	first.grab_focus()


func _physics_process(delta: float) -> void:
	_snake_orbit.rotate_y(SNAKE_RADIANS_PER_SECOND * delta)


func _open(scene: String) -> void:
	get_tree().change_scene_to_file("res://%s/%s.tscn" % [scene, scene])

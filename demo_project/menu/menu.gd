extends Node3D
## A card for each scene, which opens it.

## Each scene's folder, and its title.
const SCENES: Dictionary[String, String] = {
	"climb": "Ledges and leaps",
	"cliff": "Cliff and mantle yard",
	"first_person": "First person",
	"ragdoll": "Ragdolls",
	"spider": "Spider",
	"swarm": "Swarm",
	"hero": "Side-scrolling hero",
	"snake": "Snake",
	"asteroids": "Asteroids, in 2D",
}
const CARD_SIZE := Vector2(224, 160)
const SNAKE_RADIANS_PER_SECOND := 0.55

@onready var _cards: Control = %Cards
@onready var _quit: Button = %Quit
@onready var _snake_orbit: Node3D = $SnakeOrbit


func _ready() -> void:
	Input.mouse_mode = Input.MOUSE_MODE_VISIBLE
	for scene in SCENES:
		_add_card(scene)
	_quit.pressed.connect(get_tree().quit)
	var first: Button = _cards.get_child(0)
	first.grab_focus()


func _physics_process(delta: float) -> void:
	_snake_orbit.rotate_y(SNAKE_RADIANS_PER_SECOND * delta)


func _add_card(scene: String) -> void:
	var card := Button.new()
	card.theme_type_variation = &"Card"
	card.custom_minimum_size = CARD_SIZE
	card.text = SCENES[scene]
	card.icon = load("res://menu/pictures/%s.jpg" % scene)
	card.expand_icon = true
	card.icon_alignment = HORIZONTAL_ALIGNMENT_CENTER
	card.vertical_icon_alignment = VERTICAL_ALIGNMENT_TOP
	card.pressed.connect(get_tree().change_scene_to_file.bind("res://%s/%s.tscn" % [scene, scene]))
	_cards.add_child(card)

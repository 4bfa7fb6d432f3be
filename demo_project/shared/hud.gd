class_name Hud
extends CanvasLayer
## What every scene has: a title, its controls, its settings, and the way back to the menu.

const COLUMN_STYLES: Array[StringName] = [&"", &"KeyLabel", &"QuietLabel"]

@export var title: String
@export_multiline var caption: String
## A row for each control: what it does, its keys, and its gamepad button.
@export var controls: Array[PackedStringArray]
## What the mouse and the right stick do. Left empty, the scene does not take the mouse.
@export var look_label := "Look"
## A row for each slider: its label, its path, its least value and its greatest. See [Setting].
@export var settings: Array[PackedStringArray]

@onready var tuner: Tuner = $Tuner
@onready var _title: Label = %Title
@onready var _caption: Label = %Caption
@onready var _table: GridContainer = %Table


func _ready() -> void:
	_title.text = title
	_caption.text = caption
	for row in controls:
		_add_cells(row)
	if look_label:
		_add_cells([look_label, "Mouse", "Right stick"])
	_add_cells(["Menu", "Esc", "Start"])
	tuner.opened_or_closed.connect(_share_mouse)
	_share_mouse(false)
	# Once the whole scene is ready, since a script may add what is to be tuned.
	tuner.fill.call_deferred(owner, settings)


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed("menu"):
		get_tree().change_scene_to_file("res://menu/menu.tscn")


func _share_mouse(is_tuning: bool) -> void:
	var is_taken := not (look_label.is_empty() or is_tuning or Tour.is_requested())
	Input.mouse_mode = Input.MOUSE_MODE_CAPTURED if is_taken else Input.MOUSE_MODE_VISIBLE


func _add_cells(texts: PackedStringArray) -> void:
	for column in texts.size():
		var label := Label.new()
		label.text = texts[column]
		label.theme_type_variation = COLUMN_STYLES[column]
		_table.add_child(label)

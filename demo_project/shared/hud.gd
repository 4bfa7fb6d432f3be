extends CanvasLayer
## Shows a scene's title and its controls.

const COLUMN_STYLES: Array[StringName] = [&"", &"KeyLabel", &"QuietLabel"]

@export var title: String
@export_multiline var caption: String
## A row for each control: what it does, its keys, and its gamepad button.
@export var controls: Array[PackedStringArray]
## What the mouse and the right stick do.
@export var look_label := "Look"

@onready var _title: Label = %Title
@onready var _caption: Label = %Caption
@onready var _table: GridContainer = %Table


func _ready() -> void:
	_title.text = title
	_caption.text = caption
	for row in controls:
		_add_cells(row)
	_add_cells([look_label, "Mouse", "Right stick", "Menu", "Esc", "Start"])


func _add_cells(texts: PackedStringArray) -> void:
	for column in texts.size():
		var label := Label.new()
		label.text = texts[column]
		label.theme_type_variation = COLUMN_STYLES[column % COLUMN_STYLES.size()]
		_table.add_child(label)

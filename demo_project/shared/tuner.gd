class_name Tuner
extends PanelContainer
## Live sliders for a scene's settings, with slow motion and the debug view.

signal opened_or_closed(is_open: bool)

const SLOW_MOTION := 0.2
## A whole crowd's would be slow, and unreadable.
const MOST_DEBUG_VIEWS := 32
const SLIDER_WIDTH := 150.0
## Enough for any figure, or a slider would change its length as it is dragged.
const FIGURE_WIDTH := 104.0

var sliders: Dictionary[HSlider, Setting] = {}

var _scene: Node

@onready var _table: GridContainer = %Sliders
@onready var _switches: Dictionary[StringName, Button] = {
	&"tune": %Tune, &"slow_motion": %SlowMotion, &"debug_view": %DebugView
}


func _exit_tree() -> void:
	Engine.time_scale = 1.0
	_set_clicks_play(true)


func _input(event: InputEvent) -> void:
	for action in _switches:
		if event.is_action_pressed(action):
			_switches[action].button_pressed = not _switches[action].button_pressed
	# The sticks go on playing, and the direction pad works the sliders.
	if event is InputEventJoypadMotion:
		accept_event()
	elif event is InputEventJoypadButton and event.is_action_pressed("tune") and _table.visible:
		for slider in sliders:
			slider.focus_mode = FOCUS_ALL
		_table.find_next_valid_focus().grab_focus()


## See [member Hud.settings].
func fill(scene: Node, rows: Array[PackedStringArray]) -> void:
	_scene = scene
	for row in rows:
		_add_slider(row[0], Setting.new(scene, row[1]), float(row[2]), float(row[3]))


func get_drawing_nodes() -> Array[Node]:
	var nodes := _scene.find_children("*", "", true, false)
	return nodes.filter(func(node: Node) -> bool: return "debug_draw" in node)


func _add_slider(title: String, setting: Setting, least: float, greatest: float) -> void:
	var label := Label.new()
	label.text = title
	var figure := Label.new()
	figure.theme_type_variation = &"KeyLabel"
	figure.custom_minimum_size.x = FIGURE_WIDTH
	var slider := HSlider.new()
	slider.min_value = least
	slider.max_value = greatest
	slider.step = pow(10.0, floorf(log((greatest - least) / 30.0) / log(10.0)))
	slider.value = setting.read()
	slider.focus_mode = FOCUS_NONE
	slider.mouse_filter = MOUSE_FILTER_PASS
	slider.custom_minimum_size.x = SLIDER_WIDTH
	slider.size_flags_horizontal = SIZE_EXPAND_FILL
	slider.size_flags_vertical = SIZE_SHRINK_CENTER
	var show_value := func(value: float) -> void:
		figure.text = "%.*f %s" % [step_decimals(slider.step), value, setting.get_unit()]
	show_value.call(slider.value)
	slider.value_changed.connect(show_value)
	slider.value_changed.connect(setting.write)
	for cell: Control in [label, slider, figure]:
		_table.add_child(cell)
	sliders[slider] = setting


func _on_tune_toggled(is_open: bool) -> void:
	_table.visible = is_open and not sliders.is_empty()
	opened_or_closed.emit(is_open)


func _on_slow_motion_toggled(is_on: bool) -> void:
	Engine.time_scale = SLOW_MOTION if is_on else 1.0


func _on_debug_view_toggled(is_on: bool) -> void:
	var nodes := get_drawing_nodes()
	for index in nodes.size():
		nodes[index].set("debug_draw", is_on and index < MOST_DEBUG_VIEWS)


## Players poll [Input], which hears of a click on a slider too.
func _set_clicks_play(should_play: bool) -> void:
	InputMap.load_from_project_settings()
	for action in InputMap.get_actions():
		for event in InputMap.action_get_events(action):
			if event is InputEventMouseButton and not should_play:
				InputMap.action_erase_event(action, event)

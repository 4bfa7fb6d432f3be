extends PanelContainer
## The crowd's controls, and what a frame costs.

const STEP := 50

@export var crowd: Crowd

var _frames := 0
var _since := Time.get_ticks_usec()

@onready var slider: HSlider = $Rows/Count
@onready var figures: Label = $Rows/Figures


func _ready() -> void:
	slider.value = crowd.count
	slider.value_changed.connect(func(value: float) -> void: crowd.count = roundi(value))
	$Rows/Detail.toggled.connect(func(is_on: bool) -> void: crowd.has_lod = is_on)
	$Rows/Casts.toggled.connect(func(is_on: bool) -> void: crowd.casts_less = is_on)


func _process(_delta: float) -> void:
	slider.value += (
		STEP
		* (
			int(Input.is_action_just_pressed("move_right"))
			- int(Input.is_action_just_pressed("move_left"))
		)
	)
	_frames += 1
	if _frames == 20:
		var now := Time.get_ticks_usec()
		figures.text = (
			"%d spiders, %.1f ms a frame"
			% [crowd.walkers.size(), (now - _since) / 1000.0 / _frames]
		)
		_frames = 0
		_since = now

extends Control
## Plots each climber's height over the last half minute, above a key to the limbs' lights.

const LimbLights := preload("limb_lights.gd")
const SAMPLE_SECONDS := 0.1
const SAMPLE_COUNT := 300
const TOP_METRES := 6
const MARGIN := 32.0
const KEY_HEIGHT := 56.0
const FONT_SIZE := 13

@export var climbers: Node3D

var _heights: Dictionary[RagdollClimber, Array] = {}
var _since_sample := 0.0


func _physics_process(delta: float) -> void:
	_since_sample += delta
	if _since_sample < SAMPLE_SECONDS:
		return
	_since_sample -= SAMPLE_SECONDS
	for climber: RagdollClimber in climbers.get_children():
		var heights: Array = _heights.get_or_add(climber, [])
		heights.append(climber.get_height())
		if heights.size() > SAMPLE_COUNT:
			heights.pop_front()
	queue_redraw()


func _draw() -> void:
	var quiet := get_theme_color("font_color", "QuietLabel")
	for metres in range(0, TOP_METRES + 1, 2):
		draw_line(_to_point(0, metres), _to_point(SAMPLE_COUNT, metres), Color(quiet, 0.25))
		_write("%d m" % metres, _to_point(0, metres) + Vector2(-MARGIN, 4), quiet)
	for climber in _heights:
		var points := PackedVector2Array()
		for height: float in _heights[climber]:
			points.append(_to_point(points.size(), height))
		if points.size() > 1:
			draw_polyline(points, climber.color, 1.5, true)
	var states := LimbLights.COLORS.keys()
	for index in states.size():
		var state: String = states[index]
		var at := Vector2(index % 3 * size.x / 3.0, size.y - 26.0 + floorf(index / 3.0) * 20.0)
		draw_circle(at + Vector2(5, -5), 5.0, LimbLights.COLORS[state], true, -1.0, true)
		_write(state, at + Vector2(16, 0), quiet)


func _to_point(sample: int, metres: float) -> Vector2:
	var x := lerpf(MARGIN, size.x, float(sample) / SAMPLE_COUNT)
	return Vector2(x, lerpf(size.y - KEY_HEIGHT, 8.0, metres / TOP_METRES))


func _write(text: String, at: Vector2, color: Color) -> void:
	draw_string(get_theme_default_font(), at, text, HORIZONTAL_ALIGNMENT_LEFT, -1, FONT_SIZE, color)

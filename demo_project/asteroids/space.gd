extends Node2D
## The night sky behind the rocks.

const SKY := Color("1d2230")
const STAR := Color("f7efdf")
const STAR_COUNT := 700
## Wider than the level, for a window of another shape.
const AREA := Rect2(-640, -360, 2560, 1440)


func _draw() -> void:
	draw_rect(AREA.grow(2000.0), SKY)
	var random := RandomNumberGenerator.new()
	random.seed = 1
	for _star in STAR_COUNT:
		var at := AREA.position + AREA.size * Vector2(random.randf(), random.randf())
		var size := random.randf_range(0.5, 1.5)
		draw_circle(at, size, Color(STAR, 0.4 * size), true, -1.0, true)

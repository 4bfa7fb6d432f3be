extends AnimationTree
## Blends the hero's clips. Its `form` follows `dash.is_dashing()` by itself, through its
## transitions' expressions.

const Player := preload("player.gd")
const BLEND_RATE := 8.0

@export var player: Player

var _crawl := Vector2.ZERO
var _fall := 0.0


func _physics_process(delta: float) -> void:
	var blend := player.walker.get_blend_position()
	# The loops are made for a hero who faces right.
	_crawl = _crawl.lerp(blend * Vector2(player.facing, 1.0), 1.0 - exp(-BLEND_RATE * delta))
	_fall = move_toward(_fall, float(not player.walker.is_attached()), BLEND_RATE * delta)
	set("parameters/ground/blend_position", blend.length())
	set("parameters/crawl/blend_position", _crawl)
	set("parameters/falling/blend_amount", _fall)
	set("parameters/crawling/blend_amount", player.legs.extension)

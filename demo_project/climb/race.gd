extends Label
## The race up the keep. It starts when the player takes hold of the keep from the ground.

const Climber := preload("climber.gd")
const Ghost := preload("ghost.gd")
const Rival := preload("rival.gd")

@export var player: Climber
@export var rival: Rival
@export var ghost: Ghost
@export var keep: Node3D
@export var flag: Node3D

## The seconds that each climber took, in the order of their arrival.
var times: Dictionary[Climber, float] = {}

var _is_running := false
var _seconds := 0.0
var _was_on_the_ground := true


func _ready() -> void:
	player.climb.grabbed.connect(_on_grabbed)


func _physics_process(delta: float) -> void:
	if Input.is_action_just_pressed("restart"):
		player.go_back()
	if player.is_on_floor() and not player.climb.is_climbing():
		_was_on_the_ground = player.global_position.y < 1.0
	if _is_running:
		_seconds += delta
		for climber: Climber in [player, rival]:
			var is_up := climber.global_position.y > flag.global_position.y - 0.1
			if is_up and not climber.climb.is_climbing():
				times.get_or_add(climber, _seconds)
		if player in times:
			ghost.finish_run()
		_is_running = times.size() < 2
		text = "%s\n%s" % [_line("You", player), _line("Rival", rival)]
		if ghost.best_seconds < INF:
			text += "\nGhost  %.1f s" % ghost.best_seconds


func _line(who: String, climber: Climber) -> String:
	var has_won: bool = climber in times and times.keys()[0] == climber
	return "%s%s  %.1f s" % ["Winner: " if has_won else "", who, times.get(climber, _seconds)]


func _on_grabbed(_place: Vector3, _normal: Vector3, collider: Node3D) -> void:
	if _was_on_the_ground and (collider == keep or keep.is_ancestor_of(collider)):
		_was_on_the_ground = false
		times.clear()
		_seconds = 0.0
		ghost.start_run()
		rival.go_back()
		_is_running = rival.set_off()

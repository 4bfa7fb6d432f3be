class_name Crowd
extends Node3D
## Keeps [member count] spiders wandering over the yard and whatever stands in it.

const SPIDER := preload("spider.tscn")
const RADIUS := 26.0
## Adding or steering them all in one tick would make that tick long.
const ADDED_PER_TICK := 4
const TICKS_PER_THOUGHT := 30

@export_range(0, 1000, 1) var count := 200
@export var has_lod := true
@export var lod_bias := 1.0
@export var casts_less := false

var walkers: Array[SurfaceWalker3D] = []
var legs: Array[SpiderLegRig] = []

var _random := RandomNumberGenerator.new()


func _ready() -> void:
	_random.seed = 1


func _physics_process(_delta: float) -> void:
	for _new in mini(count - walkers.size(), ADDED_PER_TICK):
		_add_spider()
	while walkers.size() > count:
		legs.pop_back()
		walkers.pop_back().get_parent().queue_free()
	for index in range(
		Engine.get_physics_frames() % TICKS_PER_THOUGHT, walkers.size(), TICKS_PER_THOUGHT
	):
		_think(walkers[index])
		legs[index].lod_enabled = has_lod
		legs[index].lod_bias = lod_bias
		legs[index].lod_casts = casts_less
		walkers[index].lod_casts = casts_less and has_lod


func _add_spider() -> void:
	var spider: Node3D = SPIDER.instantiate()
	var place := (
		Vector3.BACK.rotated(Vector3.UP, _random.randf() * TAU) * RADIUS * sqrt(_random.randf())
	)
	var ray := PhysicsRayQueryParameters3D.create(place + Vector3.UP * 20.0, place + Vector3.DOWN)
	spider.position = get_world_3d().direct_space_state.intersect_ray(ray).get("position", place)
	spider.rotation.y = _random.randf() * TAU
	add_child(spider)
	walkers.append(spider.get_node("Walker"))
	legs.append(spider.get_node("Model/Skeleton3D/Legs"))
	walkers[-1].speed = _random.randf_range(0.8, 1.5)
	walkers[-1].move_input = Vector2(0, 1)


func _think(walker: SurfaceWalker3D) -> void:
	var home := walker.to_local(global_position)
	if home.length() > RADIUS:
		walker.turn_input = clampf(atan2(home.x, -home.z), -1.0, 1.0)
	else:
		walker.turn_input = _random.randf_range(-0.3, 0.3)

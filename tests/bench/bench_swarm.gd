extends "benchmark.gd"
## Eight-legged spiders with walkers in a yard of blocks, seen from head height at its edge.

const TIME_LIMIT := 600
const COUNT := 500
const HALF_WIDTH := 40.0
const FRAME_MS := 16.6

var _model: Node3D


func test_five_hundred_spiders() -> void:
	_model = load_model("demo/spider.glb")
	_add_yard()
	var camera := Camera3D.new()
	camera.position = Vector3(0, 2, HALF_WIDTH - 2.0)
	add_child(camera)
	settling_frames = 90
	var spawners := {
		full = _add_spider.bind(false, false),
		default = _add_spider.bind(true, false),
		casts = _add_spider.bind(true, true),
	}
	var timings := await measure(COUNT, spawners)
	at_most("a frame with default settings", timings.default.median_frame / 1000.0, FRAME_MS, " ms")
	at_most("a frame with lod_casts", timings.casts.median_frame / 1000.0, FRAME_MS, " ms")


func test_walker() -> void:
	_add_yard()
	var spawn := func(crowd: Node3D, index: int): _add_body(crowd, index)
	await measure_at_scale({node = spawn})


func _add_yard() -> void:
	add_box(Vector3(0, -0.5, 0), Vector3(4 * HALF_WIDTH, 1, 4 * HALF_WIDTH))
	var random := RandomNumberGenerator.new()
	random.seed = 1
	for row in range(-3, 4):
		for column in range(-3, 4):
			var size := Vector3(random.randf_range(2, 4), random.randf_range(1, 4), 3)
			add_box(Vector3(10 * row, size.y / 2.0, 10 * column), size)


## Starts clear of the blocks, and walks in a circle that may meet one.
func _add_body(crowd: Node3D, index: int) -> SurfaceWalker3D:
	var body := Node3D.new()
	var place := Vector2(fmod(index * 0.7549, 1.0), fmod(index * 0.5698, 1.0)) * 2.0 - Vector2.ONE
	body.position = Vector3(place.x, 0, place.y) * HALF_WIDTH
	if absf(body.position.z - snappedf(body.position.z, 10.0)) < 2.5:
		body.position.z += (
			5.0 * float(absf(body.position.x - snappedf(body.position.x, 10.0)) < 3.0)
		)
	body.rotation.y = index
	var walker := SurfaceWalker3D.new()
	walker.speed = 1.0 + index % 5 * 0.1
	walker.radius = 0.45
	walker.move_input = Vector2(0, 1)
	walker.turn_input = 0.1 * sin(index)
	body.add_child(walker)
	crowd.add_child(body)
	return walker


func _add_spider(crowd: Node3D, index: int, has_lod: bool, casts_less: bool) -> void:
	var walker := _add_body(crowd, index)
	var model: Node3D = _model.duplicate()
	model.rotation.y = PI
	var legs := SpiderLegRig.new()
	legs.lod_enabled = has_lod
	legs.lod_casts = casts_less
	walker.lod_casts = casts_less
	model.find_children("*", "Skeleton3D", true, false)[0].add_child(legs)
	walker.add_sibling(model)
	if index == 0:
		check_eq(legs.get_leg_count(), 8, "legs")

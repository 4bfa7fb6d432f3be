extends ClamberTest
## The 2D walker on shapes and tiles.

const CONDITIONS := ["default", "threaded"]
const RADIUS := 8.0
const LAPS := 20
const TILE := 32
const TILES: Array[Vector2i] = [
	Vector2i(-2, 0),
	Vector2i(-1, 0),
	Vector2i(0, 0),
	Vector2i(1, 0),
	Vector2i(1, -1),
	Vector2i(-1, -1),
	Vector2i(0, -1),
	Vector2i(1, -2),
	Vector2i(-1, 1)
]

var body: CharacterBody2D
var walker: SurfaceWalker2D
var detach_count := 0


func _enter_tree() -> void:
	body = CharacterBody2D.new()
	walker = SurfaceWalker2D.new()


func cases_laps() -> Array:
	return ["circle", "square", "triangle", "outline", "tiles"]


func test_laps(kind: String) -> void:
	_add_level(kind)
	await _add_walker()
	walker.speed = 400.0
	walker.ramp_time = 0.0
	for way: float in [1.0, -1.0]:
		walker.move_input = way
		var swept := 0.0
		var distance := 0.0
		var tick_count := 0
		while swept * way < LAPS * TAU and tick_count < LAPS * 200:
			var before := body.position
			await ticks(1)
			swept += before.angle_to(body.position)
			distance += before.distance_to(body.position)
			tick_count += 1
		check(swept * way >= LAPS * TAU, "every lap, clockwise for positive input")
		check_near(distance * 60.0 / tick_count / walker.speed, 1.0, 0.1, "share of its speed")
	check(walker.is_attached() and detach_count == 0, "never detached")


func cases_rides() -> Array:
	return ["square", "tiles"]


func test_rides(kind: String) -> void:
	var level := _add_level(kind)
	await _add_walker()
	var place := body.position
	for _tick in 90:
		level.position += Vector2(5, 6)
		level.rotation += 0.03
		await ticks(1)
	check_near(level.to_local(body.position), place, 0.2, "its place aboard")
	check_near(body.rotation, level.rotation, 0.01, "its rotation")
	check(walker.get_collider() == level and detach_count == 0, "never detached")


func test_a_mirrored_hero_climbs_upright_and_jumps() -> void:
	_add_level("square")
	walker.keep_upright = true
	body.scale = Vector2(-1, 1)
	await _add_walker()
	walker.move_direction = Vector2.RIGHT
	await ticks(40)
	check_near(walker.get_surface_normal(), Vector2.RIGHT, 0.01, "on the wall")
	check_near(walker.get_blend_position(), Vector2(0, -1), 0.01, "going down")
	check_near(body.transform.x, Vector2.LEFT, 0.001, "still mirrored")
	check_near(body.transform.y, Vector2.DOWN, 0.001, "still upright")
	walker.detach(Vector2(100, 0))
	await ticks(30)
	check_near(walker.get_velocity(), Vector2(100, 490), 1.0, "falling")


func _add_walker() -> void:
	_add_circle(body, RADIUS)
	body.position = Vector2(0, -55)
	body.add_child(walker)
	walker.detached.connect(func() -> void: detach_count += 1)
	add_child(body)
	await ticks(30)


func _add_circle(holder: Node2D, radius: float) -> void:
	var circle := CircleShape2D.new()
	circle.radius = radius
	var collider := CollisionShape2D.new()
	collider.shape = circle
	holder.add_child(collider)


func _add_level(kind: String) -> Node2D:
	var level: Node2D = _tiles() if kind == "tiles" else StaticBody2D.new()
	if kind == "circle":
		_add_circle(level, 40.0)
	elif kind != "tiles":
		var collider := CollisionPolygon2D.new()
		var triangle := PackedVector2Array([Vector2(-40, -20), Vector2(160, -20), Vector2(-40, 25)])
		collider.polygon = _square(40.0) if kind == "square" else triangle
		if kind == "outline":
			collider.build_mode = CollisionPolygon2D.BUILD_SEGMENTS
		level.add_child(collider)
	add_child(level)
	return level


func _square(half: float) -> PackedVector2Array:
	return [Vector2(-half, -half), Vector2(half, -half), Vector2(half, half), Vector2(-half, half)]


func _tiles() -> TileMapLayer:
	var layer := TileMapLayer.new()
	layer.tile_set = TileSet.new()
	layer.tile_set.tile_size = Vector2i.ONE * TILE
	layer.tile_set.add_physics_layer()
	var source := TileSetAtlasSource.new()
	var image := Image.create_empty(TILE, TILE, false, Image.FORMAT_L8)
	source.texture = ImageTexture.create_from_image(image)
	layer.tile_set.add_source(source, 0)
	source.create_tile(Vector2i.ZERO)
	var tile := source.get_tile_data(Vector2i.ZERO, 0)
	tile.add_collision_polygon(0)
	tile.set_collision_polygon_points(0, 0, _square(TILE / 2.0))
	for cell in TILES:
		layer.set_cell(cell, 0, Vector2i.ZERO)
	return layer

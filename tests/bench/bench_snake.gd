extends "benchmark.gd"
## A hundred snakes that wind over the ground.

var _model: Node3D
var _chain: PackedInt32Array


func test_snake_tail() -> void:
	_model = load_model("demo/snake.glb")
	add_box(Vector3(0, -0.5, 0), Vector3(400, 1, 400))
	var sample := _model.duplicate()
	add_child(sample)
	_chain = _add_tail(_skeleton_of(sample)).get_chain_bones()
	sample.free()
	check(not _chain.is_empty(), "the snake has a chain")
	await compare(
		100,
		func(crowd: Node3D, index: int) -> void: _add_tail(_add_snake(crowd, index)),
		func(crowd: Node3D, index: int) -> void: add_floor(_add_snake(crowd, index), _chain),
		6.0
	)


func _add_snake(crowd: Node3D, index: int) -> Skeleton3D:
	var snake: Node3D = _model.duplicate()
	snake.position.x = index
	crowd.add_child(snake)
	each_tick(
		func() -> void:
			snake.rotation.y = sin(seconds * 3.0 + index)
			snake.position += snake.basis.z / 30.0
	)
	return _skeleton_of(snake)


func _add_tail(skeleton: Skeleton3D) -> SnakeTail:
	var tail := SnakeTail.new()
	skeleton.add_child(tail)
	return tail


func _skeleton_of(model: Node) -> Skeleton3D:
	return model.find_children("*", "Skeleton3D", true, false)[0]

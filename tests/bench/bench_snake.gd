extends "benchmark.gd"
## Snakes that wind over the ground, or lie still.

const ScriptedTail := preload("scripted_tail.gd")

const TIME_LIMIT := 600

var _model: Node3D
var _chain: PackedInt32Array


func test_winding() -> void:
	_set_up()
	var timings := await measure_at_scale(
		{
			floor = func(crowd: Node3D, index: int): add_floor(_add_snake(crowd, index), _chain),
			node = func(crowd: Node3D, index: int): _add_tail(_add_snake(crowd, index)),
			baseline = func(crowd: Node3D, index: int): _add_baseline(_add_snake(crowd, index)),
		}
	)
	judge_floor(timings, 6.0)


func test_at_rest() -> void:
	_set_up()
	var spawners := {
		floor =
		func(crowd: Node3D, index: int): add_floor(_skeleton_of(_add_model(crowd, index)), _chain),
		node = func(crowd: Node3D, index: int): _add_tail(_skeleton_of(_add_model(crowd, index))),
	}
	judge_floor(await measure(100, spawners), 3.0)


func test_the_baseline_follows() -> void:
	_set_up()
	var tips := {}
	for add: Callable in [_add_tail, _add_baseline]:
		var skeleton := _add_snake(self, 0)
		add.call(skeleton)
		var read := func():
			tips[add] = skeleton.to_global(skeleton.get_bone_global_pose(_chain[-1]).origin)
		skeleton.skeleton_updated.connect(read)
	await ticks(240)
	check_at_most(tips.values()[0].distance_to(tips.values()[1]), 0.05, "its tip from the node's")


func _set_up() -> void:
	_model = load_model("demo/snake.glb")
	add_box(Vector3(0, -0.5, 0), Vector3(400, 1, 400))
	var sample := _model.duplicate()
	add_child(sample)
	_chain = _add_tail(_skeleton_of(sample)).get_chain_bones()
	sample.free()
	check(not _chain.is_empty(), "the snake has a chain")


func _add_model(crowd: Node3D, index: int) -> Node3D:
	var snake: Node3D = _model.duplicate()
	snake.position = grid_place(index, 2.0)
	crowd.add_child(snake)
	return snake


func _add_baseline(skeleton: Skeleton3D) -> void:
	var tail := ScriptedTail.new()
	tail.bones = _chain
	skeleton.add_child(tail)


func _add_snake(crowd: Node3D, index: int) -> Skeleton3D:
	var snake := _add_model(crowd, index)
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

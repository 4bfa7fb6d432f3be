extends "conditions_test.gd"
## What a game does to a node in the middle of its work.

const Api := preload("api.gd")
const Ear := preload("ear.gd")
const NOSY_BODY := """extends %s
var node: Node
var moves := 0
func _notification(what: int) -> void:
	if what == NOTIFICATION_LOCAL_TRANSFORM_CHANGED and is_instance_valid(node):
		moves += int(node.enabled)
"""


func cases_added_in_mid_tick() -> Array:
	return MODELS.keys()


## In every other test it is added in a drawn frame.
func test_added_in_mid_tick(kind: String) -> void:
	await prepare(kind)
	await ticks(2)
	var add := func(_delta: float) -> void:
		if not trial.body.is_inside_tree():
			trial.add_body()
	trial.add_child(Trial.Ticker.new(add))
	await ticks(2)
	begin()
	await finish()


func cases_it_works_after_being() -> Array:
	var changes := ["duplicated", "reparented", "teleported", "switched off and on"]
	return for_each_node(changes.map(func(it: String) -> Dictionary: return {name = it}))


func test_it_works_after_being(case: Dictionary) -> void:
	await get_under_way(case.kind)
	await call("_be_" + case.name.get_slice(", ", 1).to_snake_case())
	await ticks(5)
	await start_over()


func cases_a_handler_calls() -> Array:
	var cases := []
	for kind: String in MODELS:
		if not ClassDB.class_get_signal_list(kind, true).is_empty():
			cases.append(kind)
	return for_each_node(
		[{name = "every method", only = cases}, {name = "queue_free", only = cases}]
	)


## Each signal that the task brings gets its own run, since the first handler changes all after it.
func test_a_handler_calls(case: Dictionary) -> void:
	var ear := Ear.new(self)
	await get_under_way(case.kind)
	await until(trial.is_done, "the task's end")
	await _end_the_task()
	for event: String in trial.heard.keys():
		trial.free()
		await prepare(case.kind)
		var calls := [0]
		var meddle := func(..._values: Array) -> void:
			calls[0] += 1
			if "queue_free" in case.name:
				trial.node.queue_free()
			elif calls[0] <= 2:
				Api.call_each_method(trial.node)
		trial.node.connect(event, meddle)
		await enter()
		if calls[0] == 0:
			trial.begin()
			await until(func() -> bool: return calls[0] > 0 or trial.is_done(), event)
		if calls[0] == 0:
			await _end_the_task()
		await ticks(5)
		check(calls[0] > 0 and trial.is_all_finite(), "all is finite after `%s`" % event)
	ear.close()


func cases_a_body_may_ask_its_node_as_it_is_moved() -> Array:
	return MODELS.keys().filter(func(kind: String) -> bool: return kind not in Trial.CARRIED)


func test_a_body_may_ask_its_node_as_it_is_moved(kind: String) -> void:
	await prepare(kind)
	await enter()
	var script := GDScript.new()
	script.source_code = NOSY_BODY % trial.body.get_class()
	script.reload()
	trial.body.set_script(script)
	trial.body.node = trial.node
	trial.body.set_notify_local_transform(true)
	begin()
	await finish()
	check(trial.body.moves > 0, "it heard of its moves")


func _end_the_task() -> void:
	var node := trial.node
	for ending: String in ["let_go", "release", "stop"]:
		if is_instance_valid(node) and node.has_method(ending):
			node.call(ending)
			await ticks(1)
	if is_instance_valid(node):
		node.set("enabled", false)
	await ticks(30)


func _be_duplicated() -> void:
	var original := trial.body
	var copy := original.duplicate(Node.DUPLICATE_GROUPS)
	original.add_sibling(copy)
	trial.bar = null
	trial.adopt(copy)
	original.free()


func _be_reparented() -> void:
	var holder: Node = Node2D.new() if trial.body is Node2D else Node3D.new()
	trial.level.add_child(holder)
	trial.body.reparent(holder)


func _be_teleported() -> void:
	var body := trial.body
	body.position.x -= 10000.0 if body is Node2D else 100.0
	var there: Variant = body.position
	await ticks(3)
	check(not trial.is_holding(), "it has let go")
	check_near(body.position, there, 50.0 if body is Node2D else 0.5, "it stays there")


func _be_switched_off_and_on() -> void:
	var switch := "active" if trial.node is SkeletonModifier3D else "enabled"
	trial.is_running = false
	trial.node.set(switch, false)
	await ticks(3)
	var left_at: Variant = trial.place()
	await ticks(5)
	check(not trial.is_holding() and trial.place() == left_at, "it has let go, and moves nothing")
	trial.node.set(switch, true)

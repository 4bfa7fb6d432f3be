@tool
extends SceneTree
## Runs the tests one by one. `cargo xtask` reads the log, keeps the time and gives the verdict.

const Catalog := preload("catalog.gd")
const Protocol := preload("protocol.gd")

const ENGINE_STATE: Array[StringName] = [
	&"time_scale",
	&"physics_ticks_per_second",
	&"max_physics_steps_per_frame",
	&"physics_jitter_fix",
	&"max_fps",
	&"print_error_messages",
]
const TREE_STATE: Array[StringName] = [&"paused", &"physics_interpolation"]

var _condition := Protocol.option("condition", "default")


func _initialize() -> void:
	RenderingServer.render_loop_enabled = false
	var catalog := Catalog.new(Protocol.option("prefix", "test_"), Protocol.option("filter"))
	if Protocol.option("film"):
		await _film(catalog.entries)
	else:
		for entry: Catalog.Entry in _under_this_condition(catalog.entries):
			await _run(entry)
	Protocol.say("done")
	quit()


## Also tells xtask which other conditions to launch.
func _under_this_condition(entries: Array[Catalog.Entry]) -> Array:
	var chosen := []
	for entry in entries:
		for condition: String in entry.conditions:
			if condition == _condition:
				chosen.append(entry)
			else:
				Protocol.say("condition", condition)
	return chosen.slice(Protocol.option("first").to_int())


func _film(entries: Array[Catalog.Entry]) -> void:
	if entries.size() == 1:
		await _run(entries[0])
		return
	for entry in entries:
		print(entry.title)
	push_error("the filter must name one test, but it matches %d" % entries.size())


func _run(entry: Catalog.Entry) -> void:
	await physics_frame
	Protocol.say("start", "%d %s" % [entry.time_limit, entry.title])
	var restorers := _restorers(Engine, ENGINE_STATE) + _restorers(self, TREE_STATE)
	var orphans := Node.get_orphan_node_ids().size()
	var test: ClamberTest = entry.source.new()
	test.name = "Test"
	test.launch_condition = _condition
	test.test_name = entry.title
	root.add_child(test)
	await test.callv(entry.method, entry.arguments)
	if not test.has_verdict():
		Protocol.say("fail", "the test made no check")
	test.queue_free()
	for restore in restorers:
		restore.call()
	# Deferred calls, and any errors that they raise, still belong to this test.
	await process_frame
	await process_frame
	orphans = Node.get_orphan_node_ids().size() - orphans
	if orphans > 0:
		Protocol.say("fail", "%d nodes leaked: they are neither in the tree nor freed" % orphans)
	Protocol.say("end")


func _restorers(object: Object, properties: Array[StringName]) -> Array[Callable]:
	var restorers: Array[Callable] = []
	for property in properties:
		restorers.append(object.set.bind(property, object.get(property)))
	return restorers

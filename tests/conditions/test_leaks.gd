extends "conditions_test.gd"
## Spawning and freeing leaves nothing behind.

const Api := preload("api.gd")
const TIME_LIMIT := 600
const SPAWNS := 10_000
const WARM_ROUNDS := 20

var _trials := {}


func test_ten_thousand_spawns() -> void:
	var classes := Api.classes()
	for kind: String in MODELS:
		await prepare(kind)
		await enter()
		_trials[kind] = [trial, trial.node.get_parent(), trial.body.transform]
		trial.node.free()
	await _spawn(classes, WARM_ROUNDS)
	var before := _usage()
	await _spawn(classes, ceili(float(SPAWNS) / classes.size()) * Api.effort())
	var after := _usage()
	note("objects, the engine's bytes and the process's: %s, then %s" % [before, after])
	check_eq(after[0], before[0], "objects")
	check_at_most(after[1] - before[1], 32 << 10, "the engine's growth in bytes")
	check_at_most(after[2] - before[2], 1 << 20, "the process's growth in bytes")


func _spawn(classes: Array, rounds: int) -> void:
	for _round in rounds:
		var nodes := []
		for title: String in classes:
			var made: Object = ClassDB.instantiate(title)
			if made is Node:
				nodes.append(made)
				_put_to_work(made)
		await ticks(1)
		for node: Node in nodes:
			node.free()
	await ticks(3)


func _put_to_work(node: Node) -> void:
	if node.get_class() not in _trials:
		_trials.SurfaceWalker3D[0].level.get_child(1).add_child(node)
		return
	var home: Array = _trials[node.get_class()]
	home[0].body.transform = home[2]
	home[1].add_child(node)
	home[0].node = node
	home[0].begin()
	home[0].is_running = false


## The engine does not count Rust's memory. The process's is known only on Linux.
func _usage() -> Array[int]:
	var pages := FileAccess.open("/proc/self/statm", FileAccess.READ)
	return [
		int(Performance.get_monitor(Performance.OBJECT_COUNT)),
		OS.get_static_memory_usage(),
		pages.get_line().get_slice(" ", 1).to_int() * 4096 if pages else 0,
	]

extends ClamberTest
## The base of the node benchmarks, which time whole frames. `cargo xtask bench` runs them.

const FloorModifier := preload("floor_modifier.gd")

const COUNTS: Array[int] = [1, 100, 1000]
const ROUNDS := 3
const SETTLING_FRAMES := 30
const TIMED_FRAMES := 120
## A slow crowd is timed for no longer than this in a round, and settles for no longer.
const MOST_MICROSECONDS := 3000000

## Game time since the present crowd was made.
var seconds := 0.0
var settling_frames := SETTLING_FRAMES

var _movers: Array[Callable] = []


## One crowd's frames, in microseconds.
class Timing:
	## The median frame, less the empty scene's, for each member of the crowd.
	var each := INF
	var median_frame := INF
	var worst_frame := INF
	## What each member holds of the heap, in the engine and in the addon.
	var bytes := 0.0


func _physics_process(delta: float) -> void:
	seconds += delta
	for mover in _movers:
		mover.call()


## Times a crowd of `count` for each spawner, by name, and prints it. A spawner takes a parent and
## an index, and adds one of its kind.
func measure(count: int, spawners: Dictionary) -> Dictionary:
	var empty := Timing.new()
	var timings := {}
	# They take turns, so that a busy spell hits them alike.
	for _round in ROUNDS:
		await _time_crowd(0, Callable(), empty)
		for kind: String in spawners:
			await _time_crowd(count, spawners[kind], timings.get_or_add(kind, Timing.new()))
	for kind: String in timings:
		var crowd: Timing = timings[kind]
		crowd.each = (crowd.median_frame - empty.median_frame) / count
		var figures := [count, kind, crowd.each, crowd.bytes / 1000.0]
		var frame := "a frame: median %d µs, worst %d µs" % [crowd.median_frame, crowd.worst_frame]
		note("%4d × %-8s %7.2f µs and %.1f kB each; " % figures + frame)
	return timings


## Measures `spawners` at every count, and judges how `node` scales. Gives the timings of 100.
func measure_at_scale(spawners: Dictionary) -> Dictionary:
	var timings := {}
	for count in COUNTS:
		timings[count] = await measure(count, spawners)
	at_most(
		"each of 1,000 over each of 100", timings[1000].node.each / timings[100].node.each, 1.3, "×"
	)
	return timings[100]


func judge_floor(timings: Dictionary, most_ratio: float) -> void:
	check(timings.floor.each > 0.0, "the floor costs more than an empty scene")
	at_most("node over floor", timings.node.each / timings.floor.each, most_ratio, "×")


func at_least(what: String, value: float, target: float, unit: String) -> void:
	_judge(value >= target, "%s: %.2f%s (target at least %s%s)" % [what, value, unit, target, unit])


## Prints a figure beside its target, and fails the benchmark where it is over.
func at_most(what: String, value: float, target: float, unit: String) -> void:
	_judge(value <= target, "%s: %.2f%s (target %s%s)" % [what, value, unit, target, unit])


## A member's place in rows of 32.
func grid_place(index: int, spacing: float) -> Vector3:
	return Vector3(index & 31, 0, -(index >> 5)) * spacing


## Calls `mover` on each physics tick, for as long as the present crowd lasts.
func each_tick(mover: Callable) -> void:
	_movers.append(mover)


## Makes a skeleton a floor: `bones` are written on each frame, and nothing is computed.
func add_floor(skeleton: Skeleton3D, bones: PackedInt32Array) -> void:
	var modifier := FloorModifier.new()
	modifier.bones = bones
	skeleton.add_child(modifier)


func _judge(is_met: bool, text: String) -> void:
	if check(is_met, "MISSED: " + text):
		note("met: " + text)


## Keeps the best of the rounds in `best`. A spike of the node's own comes back in every round.
func _time_crowd(count: int, spawn: Callable, best: Timing) -> void:
	var crowd := Node3D.new()
	add_child(crowd)
	seconds = 0.0
	var bytes := _heap_bytes()
	for index in count:
		spawn.call(crowd, index)
	await _time_frames(settling_frames)
	var times := await _time_frames(TIMED_FRAMES)
	best.bytes = (_heap_bytes() - bytes) / maxf(count, 1.0)
	_movers.clear()
	crowd.free()
	times.sort()
	best.median_frame = minf(best.median_frame, times[times.size() >> 1])
	best.worst_frame = minf(best.worst_frame, times[-1])


func _time_frames(count: int) -> PackedInt64Array:
	var times := PackedInt64Array()
	var end := _own_microseconds() + MOST_MICROSECONDS
	while times.size() < count and _own_microseconds() < end:
		var start := _own_microseconds()
		await get_tree().process_frame
		times.append(_own_microseconds() - start)
	return times


func _heap_bytes() -> int:
	return OS.get_static_memory_usage() + Performance.get_custom_monitor(&"Clamber/memory_bytes")


## A clock that, on Linux, stops while this thread waits for a core. Otherwise a busy machine
## would stretch long frames far more than short ones.
func _own_microseconds() -> int:
	var file := FileAccess.open("/proc/thread-self/schedstat", FileAccess.READ)
	var waited := file.get_line().get_slice(" ", 1).to_float() / 1000.0 if file else 0.0
	return Time.get_ticks_usec() - int(waited)

extends ClamberTest
## The base of the node benchmarks, which time whole frames. `cargo xtask bench` runs them.

const FloorModifier := preload("floor_modifier.gd")

const ROUNDS := 3
const SETTLING_FRAMES := 30
const TIMED_FRAMES := 120

## Game time since the present crowd was made.
var seconds := 0.0

var _movers: Array[Callable] = []


## One crowd's frames, in microseconds.
class Timing:
	## The median frame, less the empty scene's, for each member of the crowd.
	var each := INF
	var median_frame := INF
	var worst_frame := INF


func _physics_process(delta: float) -> void:
	seconds += delta
	for mover in _movers:
		mover.call()


## Times `count` of a node and as many of its floor, prints both, and fails where the node costs
## over `most_ratio` floors. Each spawner takes a parent and an index, and adds one of its kind.
func compare(count: int, spawn_node: Callable, spawn_floor: Callable, most_ratio: float) -> Timing:
	var empty := Timing.new()
	var floor_timing := Timing.new()
	var timing := Timing.new()
	# They take turns, so that a busy spell hits them alike.
	for _round in ROUNDS:
		await _time_crowd(0, spawn_floor, empty)
		await _time_crowd(count, spawn_floor, floor_timing)
		await _time_crowd(count, spawn_node, timing)
	for crowd: Timing in [timing, floor_timing]:
		crowd.each = (crowd.median_frame - empty.median_frame) / count
		var label := "node" if crowd == timing else "floor"
		var figures := [label, crowd.each, count, crowd.median_frame, crowd.worst_frame]
		note("%-5s %7.2f µs each; a frame of %d: median %d µs, worst %d µs" % figures)
	var ratio := timing.each / floor_timing.each
	check(floor_timing.each > 0.0, "the floor costs more than an empty scene")
	at_most("node over floor", ratio, most_ratio, "×")
	return timing


## Prints a figure beside its target, and fails the benchmark where it is over.
func at_most(what: String, value: float, target: float, unit: String) -> void:
	var text := "%s: %.2f%s (target %s%s)" % [what, value, unit, target, unit]
	if check(value <= target, "MISSED: " + text):
		note("met: " + text)


## Calls `mover` on each physics tick, for as long as the present crowd lasts.
func each_tick(mover: Callable) -> void:
	_movers.append(mover)


## Makes a skeleton a floor: `bones` are written on each frame, and nothing is computed.
func add_floor(skeleton: Skeleton3D, bones: PackedInt32Array) -> void:
	var modifier := FloorModifier.new()
	modifier.bones = bones
	skeleton.add_child(modifier)


## Keeps the best of the rounds in `best`. A spike of the node's own comes back in every round.
func _time_crowd(count: int, spawn: Callable, best: Timing) -> void:
	var crowd := Node3D.new()
	add_child(crowd)
	seconds = 0.0
	for index in count:
		spawn.call(crowd, index)
	await frames(SETTLING_FRAMES)
	var times := PackedInt64Array()
	for _frame in TIMED_FRAMES:
		var start := _own_microseconds()
		await get_tree().process_frame
		times.append(_own_microseconds() - start)
	_movers.clear()
	crowd.free()
	times.sort()
	best.median_frame = minf(best.median_frame, times[TIMED_FRAMES >> 1])
	best.worst_frame = minf(best.worst_frame, times[-1])


## A clock that, on Linux, stops while this thread waits for a core. Otherwise a busy machine
## would stretch long frames far more than short ones.
func _own_microseconds() -> int:
	var file := FileAccess.open("/proc/thread-self/schedstat", FileAccess.READ)
	var waited := file.get_line().get_slice(" ", 1).to_float() / 1000.0 if file else 0.0
	return Time.get_ticks_usec() - int(waited)

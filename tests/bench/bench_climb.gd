extends "benchmark.gd"
## Climbers that circle towers: along a sill, round a corner, and over a gap by a leap.

const Player := preload("../climb/player.gd")

const TIME_LIMIT := 600
const TOWER_SPACING := 8.0
const CRATES := 32000
const LAP_TICKS := 1600

var _model: Node3D
var _profile := ClimbProfile.new()
var _leaps := 0


## Calls `work` at a chosen place in the order of a tick.
class Hook:
	extends Node
	var work: Callable

	func _init(priority: int, callable: Callable) -> void:
		process_physics_priority = priority
		work = callable

	func _physics_process(_delta: float) -> void:
		work.call()


func _init() -> void:
	_profile.auto_leap = true


func test_mean_frame() -> void:
	_model = load_model("demo/mannequin.glb")
	for index in COUNTS[-1]:
		_add_tower(index)
	add_child(HoldBaker.new())
	await ticks(2)
	var bones := await _posed_bones()
	var tally := {"corners": 0}
	var spawn := func(crowd: Node3D, index: int) -> void:
		var player := _add_climber(crowd, index)
		player.climb.try_grab()
		player.tree_exiting.connect(func() -> void: tally.corners += int(player.basis.z.x > 0.5))
	judge_floor(await measure_at_scale({floor = _add_floor_figure.bind(bones), node = spawn}), 6.0)
	note("%d bones; %d leaps and %d corners in all" % [bones.size(), _leaps, tally.corners])
	check(mini(_leaps, tally.corners) > 50, "the crowd leapt and turned corners")


func test_not_climbing() -> void:
	_model = load_model("demo/mannequin.glb")
	var timings := await measure(100, {node = _add_climber})
	check(timings.node.each > 0.0, "it was timed")


func test_worst_tick_among_a_million_holds() -> void:
	_model = load_model("demo/mannequin.glb")
	_add_tower(0)
	_add_crates()
	var baker := HoldBaker.new()
	add_child(baker)
	baker.bake()
	await frames(SETTLING_FRAMES)
	check(baker.get_hold_count() >= 1000000, "a million holds")
	# Every round climbs alike, so a tick's least time is its cost without the machine's noise.
	var times := await _time_ticks()
	for _round in 2 * ROUNDS:
		var again := await _time_ticks()
		for tick in LAP_TICKS:
			times[tick] = mini(times[tick], again[tick])
	check(_leaps >= 4 * (2 * ROUNDS + 1), "it went round the tower")
	note("%d holds; the first grab, with its set-up: %d µs" % [baker.get_hold_count(), times[0]])
	times.remove_at(0)
	times.sort()
	note("median tick %d µs" % times[LAP_TICKS >> 1])
	at_most("worst tick", times[-1] / 1000.0, 0.5, " ms")


## The microseconds of each tick. The climber grabs in the first, and anew in the tenth.
func _time_ticks() -> PackedInt64Array:
	await ticks(1)
	var player := _add_climber(self, 0)
	var climb := player.climb
	var times := PackedInt64Array()
	var start := func() -> void:
		if times.size() == 9:
			climb.release()
		times.append(Time.get_ticks_usec())
		if not climb.is_climbing():
			climb.try_grab()
	var stop := func() -> void: times[-1] = Time.get_ticks_usec() - times[-1]
	player.add_child(Hook.new(climb.process_physics_priority - 1, start))
	player.add_child(Hook.new(climb.process_physics_priority + 1, stop))
	while times.size() < LAP_TICKS:
		await ticks(1)
	player.free()
	return times


## A tower with a sill round each corner.
func _add_tower(index: int) -> void:
	var middle := grid_place(index, TOWER_SPACING) + Vector3(0, 4, -2.5)
	add_box(middle, Vector3(5, 8, 5))
	for corner: Vector2 in [Vector2(1, 1), Vector2(1, -1), Vector2(-1, 1), Vector2(-1, -1)]:
		add_box(middle + 1.65 * Vector3(corner.x, 0, corner.y), Vector3(1.9, 0.1, 1.9))


func _add_crates() -> void:
	var buffer := PackedFloat32Array()
	for index in CRATES:
		var place := Vector2(index % 180 - 89.5, floori(index / 180.0) - 89.5) * 4.0
		buffer.append_array([2, 0, 0, place.x, 0, 2, 0, 0, 0, 0, 2, place.y])
	var crates := MultiMeshInstance3D.new()
	crates.multimesh = MultiMesh.new()
	crates.multimesh.transform_format = MultiMesh.TRANSFORM_3D
	crates.multimesh.mesh = BoxMesh.new()
	crates.multimesh.instance_count = CRATES
	crates.multimesh.buffer = buffer
	add_child(crates)


## The members of a crowd start all along a side, so that each frame has every kind of move.
func _start(index: int) -> Vector3:
	var along := fmod(index * 0.618, 1.0) * 3.0
	return (
		grid_place(index, TOWER_SPACING)
		+ Vector3(along + (-2.3 if along < 1.5 else -0.6), 2.1, 0.55)
	)


func _add_climber(parent: Node3D, index: int) -> Player:
	var player := Player.new(_model.duplicate())
	player.position = _start(index)
	parent.add_child(player)
	player.set_physics_process(false)
	player.climb.profile = _profile
	player.climb.move_input = Vector2.RIGHT
	player.climb.leapt.connect(func(_place, _normal, _collider): _leaps += 1)
	return player


func _add_floor_figure(crowd: Node3D, index: int, bones: PackedInt32Array) -> void:
	var figure: Node3D = _model.duplicate()
	figure.position = _start(index)
	crowd.add_child(figure)
	each_tick(func() -> void: figure.position.x += 0.01)
	add_floor(figure.find_children("*", "Skeleton3D", true, false)[0], bones)


## The bones that a climb moves from their rest.
func _posed_bones() -> PackedInt32Array:
	var player := _add_climber(self, 0)
	var skeleton := player.skeleton
	var posed := {}
	var look := func() -> void:
		for bone in skeleton.get_bone_count():
			if not skeleton.get_bone_pose(bone).is_equal_approx(skeleton.get_bone_rest(bone)):
				posed[bone] = true
	skeleton.skeleton_updated.connect(look)
	check(player.climb.try_grab(), "the grab")
	await ticks(60)
	player.free()
	_leaps = 0
	return PackedInt32Array(posed.keys())

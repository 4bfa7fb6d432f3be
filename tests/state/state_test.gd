extends ClamberTest
## The table of moving nodes, and ways to compare two runs of one.

const Stage := preload("stage.gd")
const MANNEQUIN := "demo/mannequin.glb"
## `at` is the tick of the save. `rides` says that a moved level takes the creature along.
const NODES := [
	{name = "ClimbController", model = MANNEQUIN, at = 68, signals = true, rides = true},
	{name = "SurfaceWalker3D", model = "", at = 30, signals = true, rides = true},
	{name = "SurfaceWalker2D", model = "", at = 30, signals = true, rides = true},
	{name = "SpiderLegRig", model = "demo/spider.glb", at = 40, signals = true, rides = true},
	{name = "SnakeTail", model = "demo/snake.glb", at = 40, signals = false, rides = false},
	{name = "SnakeSegments", model = "", at = 40, signals = false, rides = false},
	{name = "ArmAimRig", model = MANNEQUIN, at = 6, signals = false, rides = false},
	{name = "ProceduralTentacle", model = "", at = 24, signals = true, rides = false},
	{name = "SnakeDash", model = "demo/snake.glb", at = 14, signals = true, rides = true},
	{name = "PhysicsClimber", model = MANNEQUIN, at = 40, signals = true, rides = true},
]
const LAST_TICK := 130


func stage(case: Dictionary) -> Stage:
	await frames(1)
	var made := Stage.new()
	add_child(made)
	made.build(case.name, load_model(case.model) if case.model else null)
	await ticks(4)
	return made


## The state and the nodes' transforms after each tick.
func record(on: Stage, from: int, to: int) -> Array:
	var seen := []
	for tick in range(from, to):
		on.run(tick, tick + 1)
		seen.append([on.node.save_state(), on.transforms()])
	return seen


func check_same(a: Array, b: Array, what: String) -> void:
	var differing := range(a.size()).filter(func(tick: int) -> bool: return a[tick] != b[tick])
	check(a.size() == b.size() and differing.is_empty(), "%s differs at %s" % [what, differing])


func gap(a: PackedVector3Array, b: PackedVector3Array, offset := Vector3.ZERO) -> float:
	var worst := 0.0 if a.size() > 0 and a.size() == b.size() else INF
	for index in mini(a.size(), b.size()):
		worst = maxf(worst, b[index].distance_to(a[index] + offset))
	return worst

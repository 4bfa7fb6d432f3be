extends ClamberTest
## Runs each moving node through each row of a table. A row names the nodes that it is `only` for.

const Trial := preload("trial.gd")
const MANNEQUIN := "demo/mannequin.glb"
const MODELS := {
	ClimbController = MANNEQUIN,
	PhysicsClimber = MANNEQUIN,
	SurfaceWalker3D = "",
	SurfaceWalker2D = "",
	SpiderLegRig = "demo/spider.glb",
	SnakeTail = "demo/snake.glb",
	SnakeSegments = "",
	ArmAimRig = MANNEQUIN,
	ProceduralTentacle = "",
	SnakeDash = "demo/snake.glb",
}
const HUMANOIDS := ["ClimbController", "PhysicsClimber", "ArmAimRig"]
const RIGGED := ["ClimbController", "PhysicsClimber", "ArmAimRig", "SpiderLegRig", "SnakeTail"]
## In the game's seconds.
const PATIENCE := 8.0

var trial: Trial


func for_each_node(rows: Array) -> Array:
	var cases := []
	for row: Dictionary in rows:
		for kind: String in row.get("only", MODELS.keys()):
			cases.append(row.merged({kind = kind, name = "%s, %s" % [kind, row.name]}, true))
	return cases


## Makes the trial, all but its body.
func prepare(kind: String, site := Transform3D.IDENTITY, model: Node3D = null) -> void:
	await frames(1)
	trial = Trial.new()
	add_child(trial)
	trial.prepare(kind, model if model or not MODELS[kind] else load_model(MODELS[kind]), site)


func enter() -> void:
	trial.add_body()
	await ticks(4)


func begin() -> void:
	trial.watch()
	trial.begin()


func get_under_way(kind: String) -> void:
	await prepare(kind)
	await enter()
	begin()
	await until(trial.is_under_way, "getting under way")


func until(is_so: Callable, what: String) -> bool:
	for _tick in ceili(PATIENCE * Engine.physics_ticks_per_second / Engine.time_scale):
		if is_so.call():
			return check(true, what)
		await ticks(1)
	return check(false, "%s did not happen. It is at %s" % [what, trial.place()])


## `excused` is a measure of the bar that is left out.
func finish(excused := "") -> void:
	await until(trial.is_done, "the task's end")
	check(trial.is_all_finite(), "all is finite")
	if trial.bar:
		var counts := func(measure: String) -> bool: return measure != excused
		check_motion(trial.bar, trial.measures().filter(counts))


## Whatever was done to it, it can be put back and do its task.
func start_over() -> void:
	check(trial.is_all_finite(), "all is finite")
	await trial.go_home()
	await ticks(Engine.physics_ticks_per_second * 2 / 3)
	begin()
	await finish()

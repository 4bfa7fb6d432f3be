extends "conditions_test.gd"
## Tick rates, threads, frame rates, pauses and time scales.

const CONDITIONS := ["default", "fps30", "threaded+fps144"]
const CLOCKS := {
	"default":
	[
		{name = "30 ticks", ticks = 30},
		{name = "120 ticks", ticks = 120},
		{name = "four times as fast", time_scale = 4.0},
	],
	"fps30": [{name = "60 ticks"}],
	"threaded+fps144": [{name = "60 ticks"}, {name = "10 ticks", ticks = 10, interpolates = true}],
}


func cases_clock() -> Array:
	# Cases are listed in every launch, also in those that skip this file.
	return for_each_node(CLOCKS.get(Protocol.option("condition", "default"), CLOCKS.default))


func test_clock(case: Dictionary) -> void:
	Engine.physics_ticks_per_second = case.get("ticks", 60)
	Engine.time_scale = case.get("time_scale", 1.0)
	get_tree().physics_interpolation = case.get("interpolates", false)
	await prepare(case.kind)
	await enter()
	begin()
	await finish()


func cases_time_stands_still() -> Array:
	return MODELS.keys()


func test_time_stands_still(kind: String) -> void:
	await get_under_way(kind)
	for change: Array in [[get_tree(), "paused", true, false], [Engine, "time_scale", 0.0, 1.0]]:
		change[0].set(change[1], change[2])
		await frames(2)
		await ticks(1)
		var before := [trial.transforms(), await trial.look()]
		await ticks(10)
		check(before == [trial.transforms(), await trial.look()], "still, by `%s`" % change[1])
		change[0].set(change[1], change[3])
	await finish()

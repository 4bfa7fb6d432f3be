extends "course_test.gd"
## The whole course under the engine's settings.

const CONDITIONS := ["default", "threaded", "fps30", "threaded+fps30", "fps144"]
## Ticks a second, and the time scale.
const TIMINGS := {
	"default": [60, 4.0],
	"threaded": [60, 1.0],
	"fps30": [120, 1.0],
	"threaded+fps30": [30, 1.0],
	"fps144": [10, 1.0],
}


func test_mannequin():
	Engine.physics_ticks_per_second = TIMINGS[launch_condition][0]
	Engine.time_scale = TIMINGS[launch_condition][1]
	get_tree().physics_interpolation = true
	await play(MANNEQUIN)

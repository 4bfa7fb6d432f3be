extends "moving_test.gd"
## Ten minutes of seeded random input on other people's levels.

const TIME_LIMIT := 300
const TICK := 1.0 / 60.0
## The methods that a player calls, and how many times a second.
const VERBS := {
	"try_grab": 4.0,
	"jump": 0.5,
	"release": 0.08,
	"try_mantle": 0.25,
	"try_lower": 3.0,
	"try_wall_run": 0.5,
}
## The moves that each run must make.
const MOVES := {
	"leaps": ClimbController.STATE_LEAPING,
	"mantles": ClimbController.STATE_MANTLING,
	"lowerings": ClimbController.STATE_LOWERING,
	"wall runs": ClimbController.STATE_WALL_RUNNING,
}
## The longest that a climber may go on moving after the last input, in seconds.
const SETTLES_IN := 4.0

var random := RandomNumberGenerator.new()
var ticks_played := 0
var ticks_climbed := 0
var states := []
## Where the body was let go inside something, and where it passed through a surface.
var overlapping_releases := []
var crossings := []


func cases_ten_random_minutes():
	return [
		{"name": "castle", "scale": 8.0},
		{"name": "crypt", "scale": 1.0},
		{"name": "arena_zdm2", "scale": 1.0},
	]


func test_ten_random_minutes(case):
	if not add_level(case.name, case.scale):
		return
	await hover(Vector3.UP * 99)
	# The bones are measured in the core's run, at a fraction of the cost.
	bar = null
	player.climb.released.connect(check_clear)
	player.climb.state_changed.connect(func(state, _previous): states.append(state))
	random.seed = 1
	while ticks_played * TICK < 600.0:
		if respawn():
			await live()
	await run_up_walls()
	check_none(overlapping_releases, "overlapping_releases")
	check_none(crossings, "crossings")
	note("%d s in %d climbs" % [ticks_climbed * TICK, releases.size()])
	check(ticks_climbed > ticks_played / 2.0, "the run is mostly climbing")
	for move in MOVES:
		var count := states.count(MOVES[move])
		note("%d %s" % [count, move])
		check(count > 5, "it makes enough " + move)


func check_clear(reason: int):
	if overlaps(0.005):
		overlapping_releases.append("reason %d %s" % [reason, whereabouts()])


func whereabouts() -> String:
	return "at %s after states %s" % [player.position, states.slice(-4)]


## Most spawns are in the air, and a grab would nearly always come before a wall run.
func run_up_walls():
	for _try in 2000:
		if states.count(ClimbController.STATE_WALL_RUNNING) >= 10:
			return
		respawn()
		var from := player.position + player.basis.z * random.randf()
		var down := PhysicsRayQueryParameters3D.create(from, from + Vector3.DOWN * 50.0)
		down.exclude = [player.get_rid()]
		var below := get_world_3d().direct_space_state.intersect_ray(down)
		player.position = below.get("position", from) + Vector3.UP * 0.05
		if overlaps(0.0):
			continue
		player.move_and_collide(-player.basis.z * 2.0)
		await ticks(2)
		if player.climb.try_wall_run():
			await live()


## Puts the character before some hold, and says whether it could take it from there.
func respawn() -> bool:
	var hold := baker.get_hold_transform(random.randi() % baker.get_hold_count())
	var out := (hold.basis.z * Vector3(1, 0, 1)).normalized()
	player.position = hold.origin + out * 0.62 + Vector3.DOWN * 1.9
	player.position.y = maxf(player.position.y, 0.01)
	player.rotation = Vector3.UP * atan2(out.x, out.z)
	player.velocity = Vector3.ZERO
	return overlaps(0.0).is_empty() and not player.climb.peek_grab().is_empty()


func random_input() -> Vector2:
	var way := Vector2.from_angle(random.randi() % 8 * PI / 4.0)
	var inputs := [Vector2.ZERO, way, way, way * random.randf(), Vector2.RIGHT, Vector2.LEFT]
	return inputs[random.randi() % inputs.size()]


## Plays from one spawn until the character has been off the walls for a while.
func live():
	var idle := 0.0
	for _tick in random.randi_range(300, 1500):
		if random.randf() < TICK:
			player.input = random_input()
		for verb in VERBS:
			if random.randf() < VERBS[verb] * TICK:
				player.climb.call(verb)
		if player.is_on_floor():
			player.velocity = player.basis * Vector3(player.input.x, -0.5, -player.input.y) * 2.0
		await play_tick()
		idle = 0.0 if player.climb.is_climbing() else idle + TICK
		if idle > 1.5:
			break
	player.input = Vector2.ZERO
	await settle()
	player.climb.release()
	await wait(0.5)


func settle():
	var climb := player.climb
	for _tick in int(SETTLES_IN / TICK):
		var hangs := climb.get_climb_state() in [climb.STATE_BRACED, climb.STATE_FREE]
		if (
			not climb.is_climbing()
			or (hangs and climb.is_limb_planted(0) and climb.is_limb_planted(1))
		):
			return
		await play_tick()
	check(false, "it comes to rest at %s" % player.position)


func play_tick():
	var was_climbing := player.climb.is_climbing()
	var from := player.position
	await ticks(1)
	ticks_played += 1
	if not was_climbing:
		return
	ticks_climbed += 1
	if not (player.transform.is_finite() and player.hands().is_finite()):
		check(false, "it is finite after %s" % from)
	var middle := Vector3.UP * 0.9
	var path := PhysicsRayQueryParameters3D.create(from + middle, player.position + middle)
	path.exclude = [player.get_rid()]
	if from != player.position and get_world_3d().direct_space_state.intersect_ray(path):
		crossings.append(whereabouts())
